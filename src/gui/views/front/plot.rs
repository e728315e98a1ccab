//! The front as a plot: plans as points on a staircase, the population in grey, bounds as dashed lines, and earlier
//! runs for comparison.

use egui::{Align2, PointerButton, Stroke, Ui, vec2};

use super::axes::Axes;
use super::{boxing, by_hand, earlier_colour, points, purchases, run_name};
use crate::decide::Appraisal;
use crate::gui::kit::chart::{Axis, Chart, extent};
use crate::gui::kit::theme::{self, Colours};
use crate::gui::kit::words::Scale;
use crate::gui::state::{Commands, Run, State};
use crate::model::Task;
use crate::solvers::Generation;

const MOST_INDIVIDUALS: usize = 1500;

/// `pointed` is the place of a plan that is pointed at elsewhere. Returns that of the plan under the pointer.
pub(super) fn show(
    ui: &mut Ui,
    state: &State,
    run: &Run,
    axes: Axes,
    pointed: Option<usize>,
    commands: &mut Commands,
) -> Option<usize> {
    let (colours, appraisal, whole) = (Colours::of(ui), run.appraisal()?, ui.available_rect_before_wrap());
    let (front, chosen) = (&appraisal.front, appraisal.rate(run.chosen()?));
    let (points, population) = (axes.points(appraisal), population(run.shown()?, axes));
    let population = if axes.suit(appraisal, &front.job) { population } else { Vec::new() };
    let earlier = earlier_runs(state, appraisal, axes);

    let mut held: Vec<[f64; 2]> = points.iter().copied().chain(axes.point(&chosen)).collect();
    held.extend(axes.measured(appraisal, &run.latest()?.front));
    held.extend(state.choice.pins.iter().filter_map(|pin| axes.point(&pin.rated)));
    let by_hand = by_hand::all(state, appraisal, axes);
    held.extend(by_hand.iter().map(|plan| plan.point));
    let is_rival = |other: &Run| other.has_job_of(run) && other.locked() == run.locked();
    held.extend(earlier.iter().filter(|(other, _)| is_rival(other)).flat_map(|(_, points)| points));
    held.extend(lower_quartile(&population).filter(|_| run.is_searching() || run.is_rewound()));
    let bounds = axes.0.map(|scale| front.bound(scale.figure.measure()?));
    let [x, y] = [0, 1].map(|axis| {
        let scale = axes.0[axis];
        axis_around(
            appraisal,
            scale,
            held.iter().map(|point| point[axis]),
            bounds[axis].map(|bound| scale.apply(bound)),
        )
    });
    let chart = Chart::panned_with(PointerButton::Secondary, ui, "The front", state.jobs_opened, &x, &y);

    let mut taken = purchases::show(ui, &chart, appraisal, &points);
    boxing::show(ui, &chart, axes, appraisal, commands);
    for point in &population {
        chart.painter.circle_filled(chart.place(*point), 1.8, colours.faint.gamma_multiply(0.55));
    }
    chart.rules([0, 1].map(|axis| {
        let (scale, bound) = (axes.0[axis], bounds[axis]?);
        Some((scale.apply(bound), format!("bound {}", appraisal.text(scale.figure, bound))))
    }));
    let mut legend = Vec::new();
    // A run of the job as it was before a change shows only if it is near enough to compare.
    let is_in_sight = |points: &[[f64; 2]]| points.iter().any(|point| chart.frame().contains(chart.place(*point)));
    for (other, points) in earlier.iter().filter(|(_, points)| is_in_sight(points)) {
        let colour = earlier_colour(colours, other);
        chart.staircase(&outer_edge(points), Stroke::new(1.0, colour.gamma_multiply(0.5)));
        points.iter().for_each(|point| _ = chart.painter.circle_stroke(chart.place(*point), 3.0, (1.2, colour)));
        legend.push((run_name(other) + if other.has_job_of(run) { "" } else { ", before a change" }, colour));
    }
    chart.staircase(&outer_edge(&points), Stroke::new(1.5, colours.accent.gamma_multiply(0.55)));
    if !legend.is_empty() {
        legend.push((run_name(run), colours.accent));
        taken.extend(chart.legend(&legend, &held));
    } else if points.len() == 1 && !run.is_searching() && !run.is_rewound() {
        let text = match front.objectives.len() {
            1 if front.job.follows_contours() && front.job.task != Task::Sheets => {
                "No cuts or setups to trade here: this is the leanest plan."
            }
            1 => "One goal, so one plan. Add a goal to see a trade-off.",
            _ => "Nothing was found to trade: this plan is the best on every goal.",
        };
        // A bound in sight pushes the one point up to where the words would be.
        let (frame, is_high) = (chart.frame(), chart.place(points[0]).y < chart.frame().top() + 40.0);
        let top = frame.center_top() + vec2(0.0, if is_high { 48.0 } else { 8.0 });
        chart.painter.text(top, Align2::CENTER_TOP, text, theme::regular(12.5), colours.weak);
    }

    let points = points::Points::new(&chart, axes, appraisal, &state.choice);
    let hovered = points.under_pointer();
    points.paint(ui, &chosen, hovered.or(pointed));
    let first_by_hand = taken.len();
    by_hand.iter().for_each(|plan| taken.push(plan.paint(ui, &chart, &taken)));
    points.tags(ui, taken.clone());
    points.key(ui, whole);
    if by_hand
        .iter()
        .zip(&taken[first_by_hand..])
        .any(|(plan, &room)| plan.offer(ui, &chart, room, appraisal, commands))
    {
        return None;
    }
    points::offer(ui, &chart.response, &state.choice, appraisal, hovered?, commands);
    hovered
}

/// The layouts that the method is working on. It tells only their objectives, so they show only on those axes.
fn population(generation: &Generation, axes: Axes) -> Vec<[f64; 2]> {
    let objectives = &generation.front.objectives;
    let columns = axes.0.map(|scale| objectives.iter().position(|&measure| scale.figure == measure.into()));
    let point = |values: &Vec<f64>| {
        let [x, y] = [0, 1].map(|axis| Some(axes.0[axis].apply(*values.get(columns[axis]?)?)));
        Some([x?, y?])
    };
    generation.population.iter().take(MOST_INDIVIDUALS).filter_map(point).collect()
}

/// The last front of each earlier run whose figures can stand on the same axes.
fn earlier_runs<'a>(state: &'a State, appraisal: &Appraisal, axes: Axes) -> Vec<(&'a Run, Vec<[f64; 2]>)> {
    let job = &appraisal.front.job;
    let points = |other: &'a Run| {
        let front = &other.latest()?.front;
        let is_comparable = (front.job.unit, front.job.task) == (job.unit, job.task);
        Some((other, axes.measured(appraisal, front))).filter(|(_, points)| is_comparable && !points.is_empty())
    };
    state.runs.earlier.iter().filter_map(points).collect()
}

/// The point with a quarter of `points` below it on each axis. With that in sight, so is the best of a population.
fn lower_quartile(points: &[[f64; 2]]) -> Option<[f64; 2]> {
    let [x, y] = [0, 1].map(|axis| {
        let mut values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 4).copied()
    });
    Some([x?, y?])
}

/// A bound is in sight unless it lies so far off that the front would shrink to a speck.
fn axis_around(
    appraisal: &Appraisal,
    scale: Scale,
    values: impl Iterator<Item = f64> + Clone,
    bound: Option<f64>,
) -> Axis {
    let (least, most) = extent(values.clone()).unwrap_or_default();
    let near = bound.filter(|bound| most == least || least - bound <= 1.5 * (most - least));
    let currency = appraisal.rates.currency.as_ref().filter(|_| scale.figure.is_money() && scale.unit.is_empty());
    let title = currency.map_or(scale.title(), |currency| format!("{} ({currency})", scale.title()));
    Axis::around(title, scale.figure.is_count(), values.chain(near))
}

/// The points that no other beats on both axes, from left to right.
fn outer_edge(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut edge = points.to_vec();
    edge.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut lowest = f64::INFINITY;
    edge.retain(|&[_, y]| {
        let is_lower = y < lowest;
        lowest = lowest.min(y);
        is_lower
    });
    edge
}
