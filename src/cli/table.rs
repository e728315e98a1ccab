//! A front as text.

use crate::decide::{self, Appraisal, Figure, Limits};
use crate::model::{Front, Job, Measure, Rates, Unit};

/// The plans, one to a row, with the leading figures first and their names last. Below stand the bounds, and what
/// the suggested plan trades.
pub(super) fn render(front: &Front) -> String {
    let appraisal = Appraisal::new(front, &front.job.rates, &Limits::default(), None);
    let figures = &appraisal.in_order();
    let row = |label: String, value: &dyn Fn(Figure) -> Option<f64>| -> Vec<String> {
        let cells = figures.iter().map(|&each| value(each).map(|value| figure(each, value)).unwrap_or_default());
        std::iter::once(label).chain(cells).collect()
    };
    let headings = figures.iter().map(|&figure| heading(figure, &front.job));
    let mut rows = vec![(std::iter::once("plan".to_owned()).chain(headings).collect(), String::new())];
    for (place, rated) in appraisal.plans.iter().enumerate() {
        let mark = if rated.plan.proven { "*" } else { "" };
        let names = appraisal.names_of(place).map(|name| front.job.worded(name.words()).to_lowercase());
        let names: Vec<String> =
            (place == appraisal.suggested).then(|| "suggested".to_owned()).into_iter().chain(names).collect();
        rows.push((row(format!("{mark}{}", place + 1), &|figure| rated.value(figure)), names.join(", ")));
    }
    let bound = |figure: Figure| front.bound(figure.measure()?);
    if figures.iter().any(|&figure| bound(figure).is_some()) {
        rows.push((row("bound".to_owned(), &bound), String::new()));
    }
    let widths: Vec<usize> = (0..=figures.len())
        .map(|column| rows.iter().map(|(row, _)| row[column].chars().count()).max().unwrap_or(0))
        .collect();
    let mut text = String::new();
    for (row, names) in rows {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
        text += cells.chain([names]).collect::<Vec<_>>().join("  ").trim_end();
        text.push('\n');
    }
    if let Some(trade) = decide::trade(&appraisal, &appraisal.plans[appraisal.suggested]) {
        text += &format!("plan {} against the leanest: {trade}\n", appraisal.suggested + 1);
    }
    let proof = match front.proven {
        true => "; the front is proven optimal",
        false if front.plans.iter().any(|plan| plan.proven) => "; * is proven optimal",
        false => "",
    };
    text + &format!(
        "{}, seed {}: {} evaluations in {:.2} s{proof}\n",
        front.method, front.seed, front.evaluations, front.seconds
    )
}

pub(super) fn progress_line(front: &Front) -> String {
    let mut line = format!("{:.1} s, {} in the front", front.seconds, front.plans.len());
    for &measure in &front.objectives {
        if let Some(best) = front.plans.iter().filter_map(|plan| plan.value(measure)).min_by(f64::total_cmp) {
            line += &format!(", {measure} from {}", figure(measure.into(), best));
        }
    }
    line
}

fn heading(figure: Figure, job: &Job) -> String {
    let unit = job.unit;
    match figure {
        Figure::ToBuy => "to_buy".to_owned(),
        Figure::Total => "total_cost".to_owned(),
        Figure::UnitCost => format!("unit_cost (/{}²)", Rates::yardstick(unit).1),
        Figure::Measure(measure) => match measure {
            _ if unit == Unit::None => measure.to_string(),
            Measure::Length | Measure::CutLength => format!("{measure} ({unit})"),
            Measure::Area | Measure::Material | Measure::Offcut if job.is_bars() => format!("{measure} ({unit})"),
            Measure::Area | Measure::Material | Measure::Offcut => format!("{measure} ({unit}²)"),
            _ => measure.to_string(),
        },
    }
}

fn figure(figure: Figure, value: f64) -> String {
    match figure {
        Figure::Measure(Measure::Waste) => format!("{:.2}%", 100.0 * value),
        Figure::Measure(Measure::Cost | Measure::NetCost) => format!("{value:.2}"),
        Figure::TIME => format!("{value:.1}"),
        Figure::Total | Figure::UnitCost => format!("{value:.*}", decide::decimals_of_money(value)),
        _ if figure.is_count() || value >= 1e6 => format!("{value:.0}"),
        _ => format!("{value:.4}").trim_end_matches('0').trim_end_matches('.').to_owned(),
    }
}
