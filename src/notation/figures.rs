//! The figures of a plan, for reading rather than for typing.

use super::Style;
use crate::model::{Measure, Unit};

/// Enough to tell neighbouring plans apart.
const SIGNIFICANT_DIGITS: i32 = 5;

/// A measure's name for a heading, such as "Cut length".
pub(crate) fn title(measure: Measure) -> &'static str {
    match measure {
        Measure::Length => "Length",
        Measure::Sheets => "Sheets",
        Measure::Area => "Area",
        Measure::Offcut => "Offcut",
        Measure::Material => "Material",
        Measure::Cost => "Cost",
        Measure::Waste => "Waste",
        Measure::Cuts => "Cuts",
        Measure::CutLength => "Cut length",
        Measure::Setups => "Setups",
        Measure::Effort => "Effort",
        Measure::NetCost => "Net cost",
        Measure::Minutes => "Minutes",
        Measure::Turns => "Turns",
        Measure::Fences => "Fence settings",
    }
}

/// A plan's figure with its unit, at a size that people read easily, such as "12.4 m²" or "7.3 %".
pub(crate) fn figure(measure: Measure, value: f64, style: impl Into<Style>) -> String {
    let (factor, name) = scale(measure, value, style);
    let number = value * factor;
    match measure {
        Measure::Waste => format!("{:.1} {name}", number.max(0.0)),
        Measure::Cost | Measure::NetCost => format!("{number:.2}"),
        Measure::Minutes => format!("{number:.1} {name}"),
        _ if measure.is_count() => format!("{number:.0}"),
        _ if name.is_empty() => significant(number, 4),
        _ => format!("{} {name}", significant(number, if name == "mm" { 1 } else { 3 })),
    }
}

/// What to multiply figures of about `value` by, and the name of the unit that they then have, which may be empty.
pub(crate) fn scale(measure: Measure, value: f64, style: impl Into<Style>) -> (f64, &'static str) {
    let Style { unit, is_bars, .. } = style.into();
    let metres = unit.millimetres().unwrap_or(1.0) / 1000.0;
    let is_length = is_bars || matches!(measure, Measure::Length | Measure::CutLength);
    match measure {
        Measure::Waste => (100.0, "%"),
        Measure::Minutes => (1.0, "min"),
        Measure::Cost | Measure::NetCost => (1.0, ""),
        _ if measure.is_count() || unit == Unit::None => (1.0, ""),
        _ if is_length && unit == Unit::Inch && value >= 240.0 => (1.0 / 12.0, "ft"),
        _ if is_length && unit != Unit::Inch && value * metres >= 10.0 => (metres, "m"),
        _ if is_length => (1.0, unit.word()),
        _ if unit == Unit::Inch && value < 144.0 => (1.0, "in²"),
        _ if unit == Unit::Inch => (1.0 / 144.0, "ft²"),
        _ if value > 0.0 && value * metres * metres < 0.1 => (metres * metres * 1e4, "cm²"),
        _ => (metres * metres, "m²"),
    }
}

fn significant(number: f64, most_decimals: i32) -> String {
    let whole_digits = number.abs().max(1.0).log10().floor() as i32 + 1;
    let decimals = (SIGNIFICANT_DIGITS - whole_digits).clamp(0, most_decimals) as usize;
    let text = format!("{number:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}
