//! On the plot, a patch behind the plans that buy the same stock, with the sheets that they buy.

use egui::{Align2, Pos2, Rect, Shape, Stroke, Ui, pos2, vec2};

use crate::decide::Appraisal;
use crate::geometry::{Vector, ring};
use crate::gui::kit::chart::Chart;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::one_line;
use crate::gui::views::plan::purchase_colour;

/// How far a patch reaches beyond its points.
const MARGIN: f64 = 11.0;
/// More patches than these would be read by nobody.
const MOST: usize = 8;

/// `points` are the plans', in their order. Returns the room that the labels take.
pub(super) fn show(ui: &Ui, chart: &Chart, appraisal: &Appraisal, points: &[[f64; 2]]) -> Vec<Rect> {
    let (colours, mut taken) = (Colours::of(ui), Vec::new());
    if appraisal.purchases.len() > MOST || points.len() != appraisal.plans.len() || points.len() < 2 {
        return taken;
    }
    let centres: Vec<Pos2> = points.iter().map(|&point| chart.place(point)).collect();
    for (index, places) in appraisal.purchases.iter().enumerate() {
        let (colour, patch) = (purchase_colour(colours, index), patch(places.iter().map(|&place| centres[place])));
        let around = Rect::from_points(&patch);
        let top = patch.iter().copied().min_by(|a, b| a.y.total_cmp(&b.y)).unwrap_or_default();
        let bottom = patch.iter().copied().max_by(|a, b| a.y.total_cmp(&b.y)).unwrap_or_default();
        let edge = Stroke::new(1.0, colour.gamma_multiply(0.35));
        chart.painter.add(Shape::convex_polygon(patch, colour.gamma_multiply(0.13), edge));
        if !chart.frame().intersects(around) {
            continue;
        }
        let words = appraisal.plans[places[0]].purchase.words();
        let words = if appraisal.purchases.len() == 1 { format!("All buy {words}") } else { words };
        let text = one_line(&chart.painter, &words, theme::strong(11.5), f32::INFINITY);
        // A front has no points below it and to the left, where the names of plans do not go either.
        let spots = [
            (Align2::RIGHT_CENTER, bottom + vec2(-18.0, -4.0)),
            (Align2::CENTER_TOP, bottom + vec2(0.0, 2.0)),
            (Align2::RIGHT_CENTER, top + vec2(-16.0, 11.0)),
            (Align2::LEFT_CENTER, around.center() + vec2(24.0, -12.0)),
            (Align2::CENTER_BOTTOM, top - vec2(0.0, 2.0)),
        ];
        let harm = |rect: &Rect| {
            let points = centres.iter().filter(|centre| rect.expand(6.0).contains(**centre)).count();
            let labels = taken.iter().filter(|other| other.intersects(*rect)).count();
            points + 8 * labels + 64 * usize::from(!chart.frame().contains_rect(*rect))
        };
        let rect = spots.map(|(anchor, at)| anchor.anchor_size(at, text.size())).into_iter().min_by_key(harm);
        let rect = rect.unwrap_or(around);
        chart.painter.galley(rect.min, text, colour);
        taken.push(rect);
    }
    taken
}

/// The convex outline that keeps the margin around `centres`.
fn patch(centres: impl Iterator<Item = Pos2>) -> Vec<Pos2> {
    let around = |centre: Pos2| {
        let centre = Vector::new(centre.x.into(), centre.y.into());
        (0..24).map(move |step| centre + Vector::heading(15.0 * f64::from(step)) * MARGIN)
    };
    ring::hull(centres.flat_map(around)).into_iter().map(|corner| pos2(corner.x as f32, corner.y as f32)).collect()
}
