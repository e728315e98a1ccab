//! On the plot, a band behind the plans that buy the same stock, with the sheets that they buy.

use egui::{Align2, Pos2, Rect, Stroke, Ui, pos2, vec2};

use crate::decide::Appraisal;
use crate::gui::kit::chart::Chart;
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::widgets::one_line;
use crate::gui::views::plan::purchase_colour;

/// How far a band reaches beyond its points.
const MARGIN: f32 = 11.0;
/// More bands than these would be read by nobody.
const MOST: usize = 8;

/// `points` are the plans', in their order. Returns the room that the labels take.
pub(super) fn show(ui: &Ui, chart: &Chart, appraisal: &Appraisal, points: &[[f64; 2]]) -> Vec<Rect> {
    let (colours, mut taken) = (Colours::of(ui), Vec::new());
    if appraisal.purchases.len() > MOST || points.len() != appraisal.plans.len() || points.len() < 2 {
        return taken;
    }
    let centres: Vec<Pos2> = points.iter().map(|&point| chart.place(point)).collect();
    let mut bands = Vec::new();
    for (index, places) in appraisal.purchases.iter().enumerate() {
        let mut stops: Vec<Pos2> = places.iter().map(|&place| centres[place]).collect();
        stops.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        // Opaque, so that the joints do not show.
        let (tint, path) = (colours.backdrop.lerp_to_gamma(purchase_colour(colours, index), 0.2), staircase(&stops));
        path.iter().for_each(|&corner| _ = chart.painter.circle_filled(corner, MARGIN, tint));
        path.windows(2)
            .for_each(|step| _ = chart.painter.line_segment([step[0], step[1]], Stroke::new(2.0 * MARGIN, tint)));
        bands.push(stops);
    }
    for (index, stops) in bands.iter().enumerate() {
        let in_sight: Vec<Pos2> = stops.iter().copied().filter(|&stop| chart.frame().contains(stop)).collect();
        let words = appraisal.front.job.worded(&appraisal.plans[appraisal.purchases[index][0]].purchase.words());
        let words = if bands.len() == 1 { format!("All buy {words}") } else { words };
        let text = one_line(&chart.painter, &words, theme::strong(11.5), f32::INFINITY);
        // A front has no points below it and to the left, where the names of plans do not go either.
        let sides = [
            (Align2::RIGHT_TOP, vec2(-0.9, 0.9)),
            (Align2::CENTER_TOP, vec2(0.0, 1.2)),
            (Align2::RIGHT_CENTER, vec2(-1.3, 0.0)),
            (Align2::LEFT_BOTTOM, vec2(1.2, -1.2)),
            (Align2::LEFT_CENTER, vec2(1.4, 0.0)),
            (Align2::RIGHT_BOTTOM, vec2(-0.9, -1.2)),
        ];
        let (before, after) = in_sight.split_at(in_sight.len() / 2);
        let spots = sides.into_iter().flat_map(|(anchor, way)| {
            let size = text.size();
            after.iter().chain(before).map(move |&stop| anchor.anchor_size(stop + MARGIN * way, size))
        });
        let harm = |rect: &Rect| {
            let points = centres.iter().filter(|centre| rect.expand(8.0).contains(**centre)).count();
            let labels = taken.iter().filter(|other| other.intersects(*rect)).count();
            points + 8 * labels + 64 * usize::from(!chart.frame().contains_rect(*rect))
        };
        if let Some(rect) = spots.min_by_key(harm) {
            chart.painter.galley(rect.min, text, purchase_colour(colours, index));
            taken.push(rect);
        }
    }
    taken
}

/// The corners of the steps from each of `stops` to the next, as the front's own line takes them.
fn staircase(stops: &[Pos2]) -> Vec<Pos2> {
    let steps = stops.windows(2).flat_map(|pair| [pos2(pair[1].x, pair[0].y), pair[1]]);
    stops.first().copied().into_iter().chain(steps).collect()
}
