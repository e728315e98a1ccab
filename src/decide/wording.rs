//! How a plan compares with another, and with what is possible, in words.

use super::{Appraisal, Figure, Rated};
use crate::model::Measure;
use crate::notation::Style;

/// What `rated` gives and gains against the leanest plan, such as "one more sheet ($38), 21 minutes less at the saw" or
/// "1.8 % more material, 23 fewer cuts". Nothing if it is level with that one.
pub(crate) fn trade(appraisal: &Appraisal, rated: &Rated) -> Option<String> {
    let leanest = &appraisal.plans[appraisal.leanest()];
    let (bought, leanness) = (purchase(appraisal, leanest, rated), Figure::from(appraisal.leanness()));
    let is_stock = |figure: Figure| figure == Figure::ToBuy || figure.measure().is_some_and(Measure::is_about_stock);
    let is_told = |figure: Figure| match figure {
        _ if !is_stock(figure) => false,
        // Beside money and minutes, the sheets and their price say it all.
        Figure::ToBuy | Figure::Measure(Measure::Sheets | Measure::Cost | Measure::NetCost) if bought.is_some() => true,
        _ => figure != leanness && !appraisal.objectives().any(|objective| objective == figure),
    };
    let others = appraisal.objectives().chain(appraisal.leading());
    let mut figures: Vec<Figure> = Vec::new();
    for figure in [leanness].into_iter().chain(others).filter(|&figure| !is_told(figure)) {
        figures.extend(Some(figure).filter(|figure| !figures.contains(figure)));
    }
    let changes = figures.into_iter().filter_map(|figure| {
        let (from, to) = (leanest.value(figure)?, rated.value(figure)?);
        differs(from, to).then(|| change(appraisal, figure, from, to))
    });
    let changes: Vec<String> = bought.iter().cloned().chain(changes).collect();
    let is_same = appraisal.sheets().is_some() && leanest.purchase == rated.purchase;
    let same = if is_same { "the same sheets, " } else { "" };
    (!changes.is_empty()).then(|| appraisal.front.job.worded(&format!("{same}{}", changes.join(", "))))
}

/// What `to` buys that `from` does not, and what that costs. Nothing if they buy the same.
fn purchase(appraisal: &Appraisal, from: &Rated, to: &Rated) -> Option<String> {
    let (before, after) = (from.purchase.sheets(), to.purchase.sheets());
    let sheets = match (after.abs_diff(before), if after > before { "more" } else { "fewer" }) {
        _ if from.purchase == to.purchase => return None,
        (0, _) => "as many sheets but other ones".to_owned(),
        (1, way) => format!("one {way} sheet"),
        (count, way) => format!("{count} {way} sheets"),
    };
    let (paid, due) = (from.estimate.stock, to.estimate.stock);
    let price = round_sum(appraisal, (due - paid).abs());
    Some(match () {
        () if !differs(paid, due) => sheets,
        () if due > paid && after > before => format!("{sheets} ({price})"),
        () => format!("{sheets} ({price} {})", if due > paid { "more" } else { "less" }),
    })
}

/// Money as it is said in passing: with no cents on a sum of ten or more.
fn round_sum(appraisal: &Appraisal, sum: f64) -> String {
    if sum >= 10.0 { appraisal.rates.with_currency(&format!("{sum:.0}")) } else { appraisal.text(Figure::Total, sum) }
}

fn differs(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-9 * a.abs().max(b.abs())
}

fn change(appraisal: &Appraisal, figure: Figure, from: f64, to: f64) -> String {
    let (size, either) = ((to - from).abs(), |more, less| if to > from { more } else { less });
    let (job, style) = (&appraisal.front.job, Style::from(&*appraisal.front.job));
    match figure {
        Figure::TIME => {
            let time =
                if (1.5..90.0).contains(&size) { format!("{size:.0} minutes") } else { figure.text(size, style) };
            format!("{time} {} at the {}", either("more", "less"), if job.is_sawn() { "saw" } else { "machine" })
        }
        Figure::Total => format!("{} {} in all", round_sum(appraisal, size), either("dearer", "cheaper")),
        Figure::UnitCost => format!("{} {}", appraisal.text(figure, size), either("dearer", "cheaper")),
        // Where the sheets differ they are told instead, so what is left is the offcuts.
        Figure::NET_COST if job.task.is_sheets_or_bars() => {
            format!("offcuts worth {} {}", round_sum(appraisal, size), either("less", "more"))
        }
        Figure::Measure(Measure::Cost | Measure::NetCost) => {
            format!("{} {} for stock", round_sum(appraisal, size), either("more", "less"))
        }
        Figure::ToBuy => change(appraisal, Measure::Sheets.into(), from, to),
        Figure::Measure(measure) if measure.is_count() && measure != Measure::Effort => {
            format!("{size} {} {}", either("more", "fewer"), noun(measure, size))
        }
        Figure::Measure(Measure::Waste) => format!("{} points {} waste", percent(size), either("more", "less")),
        Figure::Measure(measure) => {
            let amount = if from > 0.0 { percent(size / from) + " %" } else { figure.text(size, style) };
            format!("{amount} {} {}", either("more", "less"), noun(measure, size))
        }
    }
}

/// A share in hundredths, with enough decimals that a small one is not taken for none.
fn percent(share: f64) -> String {
    match 100.0 * share {
        hundredths if hundredths < 0.005 => "under 0.01".to_owned(),
        hundredths if hundredths < 0.095 => format!("{hundredths:.2}"),
        hundredths if hundredths < 19.95 => format!("{hundredths:.1}"),
        hundredths => format!("{hundredths:.0}"),
    }
}

/// What `amount` of `measure` is made of.
fn noun(measure: Measure, amount: f64) -> &'static str {
    match measure {
        Measure::Fences if amount == 1.0 => "fence setting",
        Measure::Fences => "fence settings",
        Measure::Sheets | Measure::Cuts | Measure::Setups | Measure::Turns if amount == 1.0 => {
            measure.word().trim_end_matches('s')
        }
        Measure::Area => "stock",
        Measure::CutLength => "cutting",
        _ => measure.word(),
    }
}

/// The step from one value to another with its sign, such as "+0.4 m²", unless they are level.
pub(crate) fn difference(figure: Figure, from: f64, to: f64, style: impl Into<Style>) -> Option<String> {
    let size = (to - from).abs();
    let text = match figure {
        Figure::Measure(Measure::Waste) => percent(size) + " points",
        _ => figure.text(size, style),
    };
    differs(from, to).then(|| format!("{}{text}", if to > from { '+' } else { '−' }))
}

/// How far `rated` is from the bound on `measure`, if one is proven, such as "No plan can use fewer than 14 sheets,
/// and this one uses 1 more."
pub(crate) fn gap(appraisal: &Appraisal, rated: &Rated, measure: Measure) -> Option<String> {
    let bound = appraisal.front.bound(measure).filter(|bound| bound.is_finite() && *bound > 0.0)?;
    let (value, figure) = (rated.value(measure.into())?, appraisal.text(measure.into(), bound));
    let (verb, least) = match measure {
        Measure::Sheets => ("use", format!("fewer than {figure} {}", noun(measure, bound))),
        Measure::Cuts | Measure::Setups | Measure::Turns | Measure::Fences => {
            ("take", format!("fewer than {figure} {}", noun(measure, bound)))
        }
        Measure::Minutes => ("take", format!("less than {figure}")),
        Measure::Cost | Measure::NetCost => ("cost", format!("less than {figure} in stock")),
        Measure::Waste => ("waste", format!("less than {figure}")),
        Measure::Length => ("use", format!("a length below {figure}")),
        _ => ("use", format!("less than {figure} of {}", noun(measure, bound))),
    };
    let rest = match measure {
        _ if value < bound || !differs(bound, value) => "this one gets there".to_owned(),
        Measure::Waste => format!("this one is {} points above", percent(value - bound)),
        _ if measure.is_count() => format!("this one {verb}s {} more", value - bound),
        _ => format!("this one is {} % above", percent(value / bound - 1.0)),
    };
    Some(appraisal.front.job.worded(&format!("No plan can {verb} {least}; {rest}.")))
}
