//! Lengths as the users of each unit write them.

use std::borrow::Borrow;

use crate::geometry::Length;
use crate::model::{Job, Unit};

/// The finest fraction of an inch that is ever shown.
const SIXTY_FOURTH: i64 = Length::TICKS / 64;

/// How lengths are written. A job gives its user's choices, and a bare unit the usual ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    pub(crate) unit: Unit,
    /// Whether inches are written with feet.
    feet: bool,
    /// The denominator to which brief inches are rounded, if one was chosen.
    finest_fraction: Option<u32>,
    /// Whether a size is a length alone, and so is an area.
    pub(crate) is_bars: bool,
}

impl From<Unit> for Style {
    fn from(unit: Unit) -> Self {
        Self { unit, feet: false, finest_fraction: None, is_bars: false }
    }
}

impl<J: Borrow<Job>> From<&J> for Style {
    fn from(job: &J) -> Self {
        let job @ Job { unit, display, .. } = job.borrow();
        Self {
            unit: *unit,
            feet: display.feet == Some(true),
            finest_fraction: display.finest_fraction,
            is_bars: job.is_bars(),
        }
    }
}

impl Style {
    /// In ticks: the finest step that is short to write, and the step to which other lengths are rounded.
    fn brevity(self) -> (i64, i64) {
        match (self.unit, self.finest_fraction) {
            (Unit::Millimetre, _) => (10_000, 100_000),
            (Unit::Centimetre, _) => (1_000, 10_000),
            (Unit::Metre, _) => (10, 100),
            (Unit::Inch, Some(parts @ 1..=64)) => (Length::TICKS / i64::from(parts), Length::TICKS / i64::from(parts)),
            (Unit::Inch, _) => (1_000, SIXTY_FOURTH),
            (Unit::None, _) => (100, 100),
        }
    }

    fn with_unit(self, text: String) -> String {
        match self.unit {
            Unit::Inch if !self.feet => text + "\"",
            Unit::Inch | Unit::None => text,
            unit => format!("{text} {unit}"),
        }
    }
}

/// A length exactly, and without its unit's name: `412.5`, `30 1/8`, or with feet `2' 6 1/8"`.
///
/// Inches are a decimal where no number of 64ths is exact.
pub(crate) fn length(length: Length, style: impl Into<Style>) -> String {
    let Style { unit, feet, .. } = style.into();
    match unit {
        Unit::Inch if length.ticks() % SIXTY_FOURTH == 0 => inches(length.ticks() / SIXTY_FOURTH, feet),
        Unit::Inch if feet => format!("{length}\""),
        _ => length.to_string(),
    }
}

/// [`length`] with its unit: `412.5 mm`, or `30 1/8"`.
pub(crate) fn length_with_unit(length: Length, style: impl Into<Style>) -> String {
    let style = style.into();
    style.with_unit(self::length(length, style))
}

/// [`length`] where that is short. Otherwise a tilde, and the nearest tenth of a millimetre or finest fraction.
pub(crate) fn brief_length(length: Length, style: impl Into<Style>) -> String {
    let style = style.into();
    let (finest_exact, step) = style.brevity();
    let nearest = Length::from_ticks((length.ticks() + step / 2).div_euclid(step) * step);
    if nearest == length || nearest == Length::ZERO || length.ticks() % finest_exact == 0 {
        self::length(length, style)
    } else {
        format!("~{}", self::length(nearest, style))
    }
}

/// [`brief_length`] with its unit.
pub(crate) fn brief_length_with_unit(length: Length, style: impl Into<Style>) -> String {
    let style = style.into();
    style.with_unit(brief_length(length, style))
}

/// `length` if it is short to write, and otherwise the next tenth of a millimetre or finest fraction above it.
pub(crate) fn rounded_up(length: Length, style: impl Into<Style>) -> Length {
    let ((finest_exact, step), ticks) = (style.into().brevity(), length.ticks());
    if ticks % finest_exact == 0 { length } else { Length::from_ticks(ticks.saturating_add((-ticks).rem_euclid(step))) }
}

/// Two brief lengths: `720 × 560`. On bars, and for what has no width, the length alone.
pub(crate) fn sides(length: Length, width: Length, style: impl Into<Style>) -> String {
    let style = style.into();
    match style.is_bars || width == Length::ZERO {
        true => brief_length(length, style),
        false => format!("{} × {}", brief_length(length, style), brief_length(width, style)),
    }
}

/// [`sides`] with their unit: `720 × 560 mm`.
pub(crate) fn size(length: Length, width: Length, style: impl Into<Style>) -> String {
    let style = style.into();
    style.with_unit(sides(length, width, style))
}

fn inches(sixty_fourths: i64, with_feet: bool) -> String {
    let sign = if sixty_fourths < 0 { "-" } else { "" };
    let (whole, rest) = (sixty_fourths.unsigned_abs() / 64, sixty_fourths.unsigned_abs() % 64);
    let (feet, inches) = if with_feet { (whole / 12, whole % 12) } else { (0, whole) };
    let mut words = Vec::new();
    if feet > 0 {
        words.push(format!("{feet}'"));
    }
    // After feet, a zero keeps 2' 0 1/2" from being read as two and a half feet.
    if inches > 0 || (feet > 0) == (rest > 0) {
        words.push(inches.to_string());
    }
    if rest > 0 {
        let halvings = rest.trailing_zeros();
        words.push(format!("{}/{}", rest >> halvings, 64 >> halvings));
    }
    let mark = if !with_feet || (feet > 0 && words.len() == 1) { "" } else { "\"" };
    format!("{sign}{}{mark}", words.join(" "))
}
