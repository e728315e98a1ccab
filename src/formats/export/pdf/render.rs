//! Paints laid-out pages into a PDF.

use krilla::color::rgb;
use krilla::destination::XyzDestination;
use krilla::geom::{Path, PathBuilder, Point, Transform};
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, FillRule};
use krilla::surface::Surface;

use super::super::{ExportError, Paper};
use super::fonts::{Run, Shaper};
use super::{Fonts, Page};
use crate::drawing::{Colour, Frame, Shape, Stroke, Text, font, is_closed};
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Bend, Span};

pub(super) fn render(
    title: &str,
    paper: Paper,
    pages: impl IntoIterator<Item = Page>,
    fonts: &Fonts,
) -> Result<Vec<u8>, ExportError> {
    let shaper = fonts.shaper()?;
    let [width, height] = paper.size();
    let settings = PageSettings::from_wh(width as f32, height as f32).expect("paper has a size");
    let (mut document, mut outline) = (krilla::Document::new(), Outline::new());
    for (index, page) in pages.into_iter().enumerate() {
        let mut sheet = document.start_page_with(settings.clone());
        let mut surface = sheet.surface();
        for (clip, shapes) in &page.groups {
            let clip = clip.as_ref().and_then(rectangle);
            clip.iter().for_each(|clip| surface.push_clip_path(clip, &FillRule::NonZero));
            shapes.iter().for_each(|shape| draw(&mut surface, shape, &shaper));
            clip.iter().for_each(|_| surface.pop());
        }
        for (name, y) in page.bookmarks {
            outline.push_child(OutlineNode::new(name, XyzDestination::new(index, Point::from_xy(0.0, y as f32))));
        }
    }
    document.set_outline(outline);
    document.set_metadata(Metadata::new().title(title.to_owned()).creator("Cutfront".to_owned()));
    document.finish().map_err(|error| ExportError::Pdf(format!("{error:?}")))
}

/// A hundredth of a point is finer than any printer, and keeps the file small.
fn printed(point: [f64; 2]) -> [f32; 2] {
    point.map(|value| ((value * 100.0).round() / 100.0) as f32)
}

fn curved_path(paths: &[Vec<Span>], map: &Affine) -> Option<Path> {
    let (mut path, place) = (PathBuilder::new(), |point: Vector| printed([point.x, point.y]));
    for ring in paths {
        let [x, y] = place(map.carry(ring.first()?.from));
        path.move_to(x, y);
        for span in ring.iter().flat_map(Span::without_arcs).map(|span| span.carried(map)) {
            let [x, y] = place(span.to);
            if let Bend::Cubic(first, second) = span.bend {
                let ([x1, y1], [x2, y2]) = (place(first), place(second));
                path.cubic_to(x1, y1, x2, y2, x, y);
            } else {
                path.line_to(x, y);
            }
        }
        if is_closed(ring) {
            path.close();
        }
    }
    path.finish()
}

fn path(points: &[[f64; 2]], is_closed: bool) -> Option<Path> {
    let mut points = points.iter().copied().map(printed);
    let (mut path, [x, y]) = (PathBuilder::new(), points.next()?);
    path.move_to(x, y);
    points.for_each(|[x, y]| path.line_to(x, y));
    if is_closed {
        path.close();
    }
    path.finish()
}

fn rectangle(&Frame { x0, y0, x1, y1 }: &Frame) -> Option<Path> {
    path(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]], true)
}

fn set_inks(surface: &mut Surface<'_>, shape: &Shape, fill: Option<Colour>, stroke: Option<Stroke>) {
    let paint = |Colour([red, green, blue]): Colour| rgb::Color::new(red, green, blue).into();
    // Letters are drawn with the rule that fonts are made for.
    let rule = if matches!(shape, Shape::Text(_)) { FillRule::NonZero } else { FillRule::EvenOdd };
    let dash = if let Shape::Linework { dash, .. } = shape { *dash } else { None };
    surface.set_fill(fill.map(|colour| Fill { paint: paint(colour), rule, ..Fill::default() }));
    surface.set_stroke(stroke.map(|pen| paint::Stroke {
        paint: paint(pen.colour),
        width: pen.width as f32,
        miter_limit: 2.0,
        dash: dash.map(|dash| paint::StrokeDash { array: vec![dash as f32; 2], offset: 0.0 }),
        ..Default::default()
    }));
}

fn draw(surface: &mut Surface<'_>, shape: &Shape, shaper: &Shaper<'_>) {
    let (path, fill, stroke) = match shape {
        Shape::Box { frame, fill, stroke } => (rectangle(frame), *fill, *stroke),
        Shape::Figure { figure, map, fill, stroke } => (curved_path(&figure.rings, map), *fill, *stroke),
        Shape::Linework { linework, map, fill, stroke, .. } => (curved_path(&linework.paths, map), *fill, *stroke),
        Shape::Line { from, to, stroke } => (path(&[*from, *to], false), None, Some(*stroke)),
        Shape::Text(text) => (None, Some(text.colour), None),
    };
    set_inks(surface, shape, fill, stroke);
    path.iter().for_each(|path| surface.draw_path(path));
    shape.text().into_iter().for_each(|text| write(surface, text, shaper));
}

fn write(surface: &mut Surface<'_>, text: &Text, shaper: &Shaper<'_>) {
    let runs = shaper.shape(&text.text, text.weight);
    let ([x, y], size) = (text.at.map(|value| value as f32), text.size as f32);
    if text.turned {
        surface.push_transform(&Transform::from_rotate_at(-90.0, x, y));
    }
    let mut start = x - text.align.share() as f32 * size * runs.iter().map(Run::width).sum::<f32>();
    for run in runs {
        let at = Point::from_xy(start, y + font::BASELINE as f32 * size);
        start += run.width() * size;
        surface.draw_glyphs(at, &run.glyphs, run.font, &run.text, size, false);
    }
    if text.turned {
        surface.pop();
    }
}
