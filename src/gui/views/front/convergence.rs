//! How the front of each run of this job got better, against evaluations or time.

use egui::{Id, Stroke, Ui};

use super::{earlier_colour, run_name};
use crate::gui::kit::chart::{Axis, Chart};
use crate::gui::kit::theme::Colours;
use crate::gui::kit::widgets;
use crate::gui::kit::words::{self, Scale};
use crate::gui::state::{Commands, Run, RunCommand, Runs};
use crate::model::Front;
use crate::notation;
use crate::run::{Effort, Quantity, Sample, Yardstick};

pub(super) struct Convergence {
    quantity: Quantity,
    effort: Effort,
    /// The curves, and what they were worked out from. Hypervolumes are too dear for every frame.
    curves: (Id, Vec<Vec<[f64; 2]>>),
}

impl Default for Convergence {
    fn default() -> Self {
        Self { quantity: Quantity::Hypervolume, effort: Effort::Evaluations, curves: (Id::NULL, Vec::new()) }
    }
}

pub(crate) fn effort_axis(effort: Effort, values: impl Iterator<Item = f64>) -> Axis {
    let title = if effort == Effort::Seconds { "Time (s)" } else { "Evaluations" };
    let axis = Axis::around(title.to_owned(), effort == Effort::Evaluations, values.chain([0.0]));
    Axis { low: axis.low / 6.0, high: axis.high + axis.low / 2.0, ..axis }
}

impl Convergence {
    /// From the right.
    pub(super) fn choosers(&mut self, ui: &mut Ui, run: &Run) {
        let Some(front) = run.latest().map(|generation| &generation.front) else { return };
        let efforts = [(Effort::Evaluations, "by evaluations"), (Effort::Seconds, "by time")];
        self.effort = widgets::choose(ui, "Along", 144.0, self.effort, &efforts).unwrap_or(self.effort);
        let best = front.objectives.iter().enumerate();
        let best = best.map(|(index, &measure)| {
            (Quantity::Best(index), format!("Best {}", front.job.worded(notation::title(measure)).to_lowercase()))
        });
        let whole =
            [(Quantity::Hypervolume, "Hypervolume"), (Quantity::Epsilon, "Additive ε"), (Quantity::Density, "Density")];
        let quantities: Vec<_> =
            whole.map(|(quantity, name)| (quantity, name.to_owned())).into_iter().chain(best).collect();
        let known = quantities.iter().map(|(quantity, _)| *quantity).find(|&quantity| quantity == self.quantity);
        self.quantity = known.unwrap_or(Quantity::Hypervolume);
        self.quantity = widgets::choose(ui, "Quantity", 128.0, self.quantity, &quantities).unwrap_or(self.quantity);
    }

    pub(super) fn show(&mut self, ui: &mut Ui, runs: &Runs, run: &Run, commands: &mut Commands) {
        let colours = Colours::of(ui);
        let compared: Vec<&Run> = runs.earlier.iter().filter(|other| other.has_job_of(run)).chain([run]).collect();
        let histories: Vec<_> = compared.iter().map(|run| &run.history).collect();
        let (Some(yardstick), Some(latest), Some(shown)) = (Yardstick::of(&histories), run.latest(), run.shown())
        else {
            return widgets::empty_state(
                ui,
                "A saved front has no history",
                "Run the job to watch it converge.",
                |_| {},
            );
        };
        let (front, quantity, effort) = (&latest.front, self.quantity, self.effort);
        let numbers: Vec<usize> = compared.iter().map(|run| run.number).collect();
        let source =
            Id::unique((numbers, front.evaluations, front.seconds.to_bits(), format!("{quantity:?} {effort:?}")));
        let measure = if let Quantity::Best(index) = quantity { front.objectives.get(index) } else { None };
        let scale = measure.zip(run.appraisal()).map(|(&measure, appraisal)| Scale::of(appraisal, measure.into()));
        if self.curves.0 != source {
            let shown = |[x, y]: [f64; 2]| [x, scale.map_or(100.0 * y, |scale| scale.apply(y))];
            let curve = |history| yardstick.curve(history, quantity, effort).into_iter().map(shown).collect();
            self.curves = (source, histories.into_iter().map(curve).collect());
        }
        let curves = &self.curves.1;
        widgets::aside(ui, explanation(quantity, front, &yardstick));
        let title = match (quantity, scale) {
            (_, Some(scale)) => scale.title(),
            (Quantity::Hypervolume, _) => "Hypervolume (%)".to_owned(),
            (Quantity::Epsilon, _) => "ε (%)".to_owned(),
            _ => "Density (%)".to_owned(),
        };
        let y = Axis::around(
            title,
            scale.is_some_and(|scale| scale.figure.is_count()),
            curves.iter().flatten().map(|point| point[1]),
        );
        let chart = Chart::show(
            ui,
            "Convergence",
            run.number as u64,
            &effort_axis(effort, curves.iter().flatten().map(|point| point[0])),
            &y,
        );

        let mut legend = Vec::new();
        for (other, curve) in compared.iter().zip(curves) {
            let Some(&end) = curve.last() else { continue };
            let colour = if other.number == run.number { colours.accent } else { earlier_colour(colours, other) };
            chart.staircase(curve, Stroke::new(if other.number == run.number { 2.0 } else { 1.3 }, colour));
            chart.painter.circle_filled(chart.place(end), 3.5, colour);
            legend.push((format!("{}  {}", run_name(other), crate::study::figure(end[1])), colour));
        }
        chart.legend(&legend, &curves.concat());
        if run.is_rewound() {
            let label = format!("generation {}", words::grouped(shown.number));
            chart.rules([Some((effort.of(&Sample::of(&shown.front)), label)), None]);
        }
        if let Some(pointer) = chart.response.interact_pointer_pos().filter(|_| chart.response.clicked()) {
            let spent = chart.value_at(pointer)[0];
            let next = run.history.generations().find(|generation| effort.of(&Sample::of(&generation.front)) >= spent);
            commands.run(RunCommand::Rewind(next.map(|generation| generation.number)));
        }
    }
}

fn explanation(quantity: Quantity, front: &Front, yardstick: &Yardstick) -> String {
    let figures = front.objectives.iter().zip(&yardstick.reference_point);
    let figures = figures.map(|(&measure, &value)| {
        format!(
            "{} {}",
            front.job.worded(notation::title(measure)).to_lowercase(),
            notation::figure(measure, value, &*front.job)
        )
    });
    let reference = figures.collect::<Vec<_>>().join(", ");
    match quantity {
        Quantity::Hypervolume => format!("More is better. Reference point: {reference}."),
        Quantity::Epsilon => format!("The gap to the best front of these runs, as a share of: {reference}."),
        Quantity::Best(_) => "The least that any plan of the front has.".to_owned(),
        Quantity::Density => "The share of the stock that the leanest plan turns into parts.".to_owned(),
    }
}
