//! The plan's patterns and the fresh sheets, as cards to click and to drop a part on.

use egui::accesskit::Role;
use egui::{Align, Rect, Response, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::drag::{Drag, Target};
use super::scenes::Scenes;
use crate::drawing::{Numbering, View, tables};
use crate::edit::{Destination, Editor};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::picture;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::paint_text;
use crate::gui::views::layout::{Drawn, ticks};
use crate::project::PlanSheets;

pub(super) const WIDTH: f32 = 152.0;
const GAP: f32 = 6.0;
const HEAD: f32 = 20.0;
/// In points: how near the list's end a dragged part scrolls it, and by how much in a frame.
const EDGE: f32 = 24.0;
const SCROLL: f32 = 8.0;

pub(super) struct Card {
    pub(super) sheet: Destination,
    /// Such as `3–5 · Birch 18` or `New · Birch 18`.
    pub(super) name: String,
}

#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    pub(super) editor: Editor<'a>,
    pub(super) drawn: &'a Drawn,
    pub(super) scenes: &'a Scenes,
    pub(super) shown: Destination,
    pub(super) drag: Option<&'a Drag>,
}

impl List<'_> {
    /// Returns the sheet that was clicked or is under the pointer, and whether it was clicked. If it `reveals` the
    /// shown sheet, it scrolls there.
    pub(super) fn show(self, ui: &mut Ui, cards: &[Card], reveals: bool) -> Option<(Destination, bool)> {
        let (largest, pane) = (self.drawn.largest(), ui.available_rect_before_wrap());
        let width = WIDTH - 2.0 * GAP - 4.0;
        let card = vec2(width, HEAD + GAP + ((width - 2.0 * GAP) * largest.y / largest.x).clamp(20.0, 64.0));
        let mut pointed: Option<(Destination, bool)> = None;
        ScrollArea::vertical().id_salt("sheets").auto_shrink(false).show(ui, |ui| {
            let height = (card.y + GAP) * cards.len() as f32 + GAP;
            let (whole, _) = ui.allocate_exact_size(vec2(WIDTH - 4.0, height), Sense::hover());
            for (rank, &Card { sheet, ref name }) in cards.iter().enumerate() {
                let rect = Rect::from_min_size(whole.min + vec2(GAP, GAP + (card.y + GAP) * rank as f32), card);
                if reveals && sheet == self.shown {
                    ui.scroll_to_rect(rect.expand(GAP), None);
                }
                if ui.is_rect_visible(rect) {
                    let response = self.card(ui, rect, sheet, name);
                    if response.clicked() || (pointed.is_none() && ui.rect_contains_pointer(rect)) {
                        pointed = Some((sheet, response.clicked()));
                    }
                }
            }
            let pointer = ui.input(|input| input.pointer.latest_pos());
            if let Some(pointer) = pointer.filter(|&pointer| self.drag.is_some() && pane.contains(pointer)) {
                let way = f32::from(pointer.y < pane.top() + EDGE) - f32::from(pointer.y > pane.bottom() - EDGE);
                if way != 0.0 {
                    ui.scroll_with_delta_animation(vec2(0.0, way * SCROLL), egui::style::ScrollAnimation::none());
                    ui.request_repaint();
                }
            }
        });
        pointed
    }

    fn card(self, ui: &Ui, rect: Rect, sheet: Destination, name: &str) -> Response {
        let (colours, painter, job) = (Colours::of(ui), ui.painter(), self.editor.job);
        let response = ui.interact(rect, ui.scope_id().with(sheet), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, sheet == self.shown, name));
        let prospect = self.drag.and_then(|drag| drag.over(Target::Card(sheet)));
        let outline = match prospect {
            Some((is_allowed, _)) => Stroke::new(2.0, if is_allowed { colours.good } else { colours.error }),
            None if sheet == self.shown || response.has_focus() => Stroke::new(1.5, colours.accent),
            None if response.hovered() => Stroke::new(1.0, colours.weak),
            None => colours.hairline(),
        };
        painter.rect(rect, 5.0, colours.backdrop, outline, StrokeKind::Inside);
        let (mut head, below) = rect.shrink2(vec2(GAP, 0.0)).split_top_bottom_at_y(rect.top() + HEAD);
        if self.editor.is_fixed(sheet) {
            Icon::Lock.paint(painter, head.right_center() - vec2(6.0, 0.0), 12.0, colours.weak);
            head.max.x -= 16.0;
        } else if let Destination::Of(index) = sheet
            && let repeat @ 2.. = self.editor.plan.patterns[index].repeat
        {
            paint_text(painter, head, Align::Max, &format!("× {repeat}"), theme::strong(11.0), colours.accent);
            head.max.x -= 32.0;
        }
        paint_text(painter, head, Align::Min, name, theme::regular(11.0), colours.weak);
        let own = self.scenes.of(self.drawn, sheet);
        let scene = prospect.and_then(|(_, scene)| scene).unwrap_or(&own);
        picture::paint(ui, scene, &View::thumbnail(scene, picture::frame(below.with_max_y(below.bottom() - GAP))));
        response.on_hover_ui(|ui| {
            ui.label(match sheet {
                Destination::Of(index) => self.drawn.facts(index),
                Destination::New(stock) => {
                    format!("Drop a part here to take more of {}", tables::stock_label(job, stock))
                }
            });
        })
    }
}

/// The patterns in the order of their sheets' numbers, and then the fresh sheets.
pub(super) fn cards(editor: Editor<'_>, sheets: &PlanSheets) -> Vec<Card> {
    let fresh = editor.sheets().filter(|sheet| matches!(sheet, Destination::New(_)));
    let card = |sheet| {
        let numbers = match sheet {
            Destination::Of(index) => Numbering::list(sheets.numbers[index].iter().copied()),
            Destination::New(_) => "New".to_owned(),
        };
        let stock = editor.stock(sheet);
        let name = Some(editor.job.stock[stock].name.clone()).filter(|name| !name.is_empty());
        Card { sheet, name: format!("{numbers} · {}", name.unwrap_or_else(|| tables::stock_label(editor.job, stock))) }
    };
    ticks::order(sheets).into_iter().map(Destination::Of).chain(fresh).map(card).collect()
}
