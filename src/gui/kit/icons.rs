//! Icons, drawn as lines on a grid of 16, so that they are sharp at any scale and need no font.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, vec2};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Icon {
    Play,
    Stop,
    Pause,
    Step,
    Plus,
    Close,
    Check,
    Duplicate,
    Bin,
    Undo,
    Redo,
    Left,
    Right,
    Up,
    Down,
    Fit,
    Gallery,
    Folder,
    File,
    Paste,
    Export,
    Sidebar,
    Warning,
    Info,
    Pin,
    Lock,
    Unlocked,
    Columns,
    Onward,
    Move,
    Group,
    Defect,
}

type Line = &'static [(f32, f32)];

impl Icon {
    /// Convex shapes that are filled.
    fn solids(self) -> &'static [Line] {
        match self {
            Self::Play => &[&[(4., 2.5), (13.5, 8.), (4., 13.5)]],
            Self::Stop => &[&[(3.5, 3.5), (12.5, 3.5), (12.5, 12.5), (3.5, 12.5)]],
            Self::Pause => {
                &[&[(4., 3.), (7., 3.), (7., 13.), (4., 13.)], &[(9., 3.), (12., 3.), (12., 13.), (9., 13.)]]
            }
            Self::Step => &[&[(3., 3.), (10.5, 8.), (3., 13.)], &[(11., 3.), (13., 3.), (13., 13.), (11., 13.)]],
            Self::Lock => &[&[(3., 7.), (13., 7.), (13., 14.), (3., 14.)]],
            _ => &[],
        }
    }

    #[rustfmt::skip]
    fn lines(self) -> &'static [Line] {
        match self {
            Self::Play | Self::Stop | Self::Pause | Self::Step => &[],
            Self::Plus => &[&[(8., 3.), (8., 13.)], &[(3., 8.), (13., 8.)]],
            Self::Close => &[&[(4., 4.), (12., 12.)], &[(12., 4.), (4., 12.)]],
            Self::Check => &[&[(3.5, 8.5), (6.5, 11.5), (12.5, 4.5)]],
            Self::Duplicate => &[&[(6., 6.), (14., 6.), (14., 14.), (6., 14.), (6., 6.)], &[(4., 10.), (2., 10.), (2., 2.), (10., 2.), (10., 4.)]],
            Self::Bin => &[&[(2.5, 4.5), (13.5, 4.5)], &[(4., 4.5), (4.7, 14.), (11.3, 14.), (12., 4.5)], &[(6., 4.5), (6., 2.), (10., 2.), (10., 4.5)]],
            Self::Undo => &[&[(6., 3.), (3., 6.), (6., 9.)], &[(3., 6.), (10., 6.), (12.3, 7.), (13.2, 9.5), (12.3, 12.), (10., 13.), (7., 13.)]],
            Self::Redo => &[&[(10., 3.), (13., 6.), (10., 9.)], &[(13., 6.), (6., 6.), (3.7, 7.), (2.8, 9.5), (3.7, 12.), (6., 13.), (9., 13.)]],
            Self::Left => &[&[(10., 3.5), (5.5, 8.), (10., 12.5)]],
            Self::Right => &[&[(6., 3.5), (10.5, 8.), (6., 12.5)]],
            Self::Up => &[&[(4., 10.), (8., 6.), (12., 10.)]],
            Self::Down => &[&[(4., 6.), (8., 10.), (12., 6.)]],
            Self::Fit => &[&[(2., 6.), (2., 2.), (6., 2.)], &[(10., 2.), (14., 2.), (14., 6.)], &[(14., 10.), (14., 14.), (10., 14.)], &[(6., 14.), (2., 14.), (2., 10.)]],
            Self::Gallery => &[&[(2., 3.), (14., 3.), (14., 13.), (2., 13.), (2., 3.)], &[(8., 3.), (8., 13.)], &[(2., 8.), (14., 8.)]],
            Self::Folder => &[&[(1.5, 3.), (6., 3.), (7.5, 5.), (14.5, 5.), (14.5, 13.), (1.5, 13.), (1.5, 3.)]],
            Self::File => &[&[(3.5, 2.), (9., 2.), (12.5, 5.5), (12.5, 14.), (3.5, 14.), (3.5, 2.)], &[(9., 2.), (9., 5.5), (12.5, 5.5)]],
            Self::Paste => &[&[(5.5, 3.), (3., 3.), (3., 14.5), (13., 14.5), (13., 3.), (10.5, 3.)], &[(5.5, 1.5), (10.5, 1.5), (10.5, 5.), (5.5, 5.), (5.5, 1.5)]],
            Self::Export => &[&[(8., 2.), (8., 10.)], &[(4.8, 7.), (8., 10.2), (11.2, 7.)], &[(2.5, 10.5), (2.5, 13.5), (13.5, 13.5), (13.5, 10.5)]],
            Self::Sidebar => &[&[(2., 3.), (14., 3.), (14., 13.), (2., 13.), (2., 3.)], &[(6.5, 3.), (6.5, 13.)]],
            Self::Warning => &[&[(8., 2.), (14.5, 13.5), (1.5, 13.5), (8., 2.)], &[(8., 6.), (8., 9.7)], &[(8., 10.8), (8., 12.1)]],
            Self::Info => &[&[(8., 7.), (8., 11.5)], &[(8., 4.4), (8., 5.8)]],
            Self::Pin => &[&[(5., 2.), (11., 2.)], &[(6., 2.), (6., 6.5), (3.5, 10.), (12.5, 10.), (10., 6.5), (10., 2.)], &[(8., 10.), (8., 14.5)]],
            Self::Lock => &[&[(5., 7.), (5., 4.5), (6., 2.7), (8., 2.), (10., 2.7), (11., 4.5), (11., 7.)]],
            Self::Unlocked => &[&[(3.5, 7.5), (12.5, 7.5), (12.5, 13.5), (3.5, 13.5), (3.5, 7.5)], &[(5., 7.5), (5., 4.5), (6., 2.7), (8., 2.), (10., 2.7), (10.8, 4.)]],
            Self::Columns => &[&[(2., 3.), (6.5, 3.), (6.5, 13.), (2., 13.), (2., 3.)], &[(9.5, 3.), (14., 3.), (14., 13.), (9.5, 13.), (9.5, 3.)]],
            Self::Group => &[&[(1.5, 4.), (14.5, 4.), (14.5, 12.), (1.5, 12.), (1.5, 4.)], &[(5., 4.), (5., 12.)], &[(9.75, 4.), (9.75, 12.)]],
            Self::Defect => &[&[(1.5, 3.), (14.5, 3.), (14.5, 13.), (1.5, 13.), (1.5, 3.)], &[(8., 5.5), (12., 9.5)], &[(12., 5.5), (8., 9.5)]],
            Self::Move => &[&[(8., 1.5), (8., 14.5)], &[(1.5, 8.), (14.5, 8.)], &[(6., 3.5), (8., 1.5), (10., 3.5)], &[(6., 12.5), (8., 14.5), (10., 12.5)], &[(3.5, 6.), (1.5, 8.), (3.5, 10.)], &[(12.5, 6.), (14.5, 8.), (12.5, 10.)]],
            Self::Onward => &[&[(3.5, 3.5), (8., 8.), (3.5, 12.5)], &[(8.5, 3.5), (13., 8.), (8.5, 12.5)]],
        }
    }

    pub(crate) fn paint(self, painter: &Painter, centre: Pos2, size: f32, colour: Color32) {
        let scale = size / 16.0;
        let place = |line: &[(f32, f32)]| line.iter().map(|&(x, y)| centre + vec2(x - 8.0, y - 8.0) * scale).collect();
        let stroke = Stroke::new(1.3 * scale.max(1.0), colour);
        painter.extend(self.solids().iter().map(|solid| Shape::convex_polygon(place(solid), colour, Stroke::NONE)));
        painter.extend(self.lines().iter().map(|line| match line.split_last() {
            Some((last, rest)) if rest.first() == Some(last) => Shape::closed_line(place(rest), stroke),
            _ => Shape::line(place(line), stroke),
        }));
        if self == Self::Info {
            painter.circle_stroke(centre, 6.3 * scale, stroke);
        }
    }
}

/// Cutfront's mark on a grid of 16, as left, top, right and bottom: three parts whose corners make a front.
const MARK: [[f32; 4]; 3] = [[3., 3., 6., 13.], [6.7, 6.5, 9.7, 13.], [10.4, 10., 13.4, 13.]];
const MARK_GROUND: Color32 = Color32::from_rgb(0x2f, 0x6f, 0xe4);
const MARK_ROUNDING: f32 = 3.5;

pub(crate) fn paint_mark(painter: &Painter, rect: Rect) {
    let scale = rect.width() / 16.0;
    painter.rect(rect, MARK_ROUNDING * scale, MARK_GROUND, Stroke::NONE, StrokeKind::Inside);
    for [left, top, right, bottom] in MARK {
        let part = Rect::from_min_max(rect.min + vec2(left, top) * scale, rect.min + vec2(right, bottom) * scale);
        painter.rect_filled(part, 0.0, Color32::WHITE);
    }
}

/// The mark as the window's icon.
pub(crate) fn window_icon() -> egui::IconData {
    const SIDE: u32 = 128;
    let pixel = |index: u32| {
        let [x, y] = [index % SIDE, index / SIDE].map(|at| (at as f32 + 0.5) * 16.0 / SIDE as f32);
        let [beyond_x, beyond_y] = [x, y].map(|at| ((at - 8.0).abs() - (8.0 - MARK_ROUNDING)).max(0.0));
        if MARK.iter().any(|&[left, top, right, bottom]| (left..right).contains(&x) && (top..bottom).contains(&y)) {
            Color32::WHITE
        } else if beyond_x.hypot(beyond_y) <= MARK_ROUNDING {
            MARK_GROUND
        } else {
            Color32::TRANSPARENT
        }
    };
    let rgba = (0..SIDE * SIDE).flat_map(|index| pixel(index).to_array()).collect();
    egui::IconData { rgba, width: SIDE, height: SIDE }
}
