//! Anything by which plans can be compared: a measure, or what follows from the rates.

use crate::model::{Measure, Rates};
use crate::notation::{self, Style};

/// Less is better, except for the offcut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Figure {
    Measure(Measure),
    /// The sheets that are used, but for offcuts at hand.
    ToBuy,
    /// Stock and work together.
    Total,
    /// The total for a square metre of parts, in a fill.
    UnitCost,
}

impl From<Measure> for Figure {
    fn from(measure: Measure) -> Self {
        Self::Measure(measure)
    }
}

impl Figure {
    pub(crate) const TIME: Self = Self::Measure(Measure::Minutes);
    pub(crate) const NET_COST: Self = Self::Measure(Measure::NetCost);

    pub(crate) fn measure(self) -> Option<Measure> {
        if let Self::Measure(measure) = self { Some(measure) } else { None }
    }

    pub(crate) fn is_count(self) -> bool {
        self == Self::ToBuy || self.measure().is_some_and(Measure::is_count)
    }

    pub(crate) fn is_money(self) -> bool {
        matches!(self, Self::Measure(Measure::Cost | Measure::NetCost) | Self::Total | Self::UnitCost)
    }

    /// A most means nothing for the one figure of which more is better.
    pub(crate) fn can_be_limited(self) -> bool {
        self != Self::Measure(Measure::Offcut)
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::TIME => "Time",
            Self::Measure(measure) => notation::title(measure),
            Self::ToBuy => "Sheets to buy",
            Self::Total => "Total cost",
            Self::UnitCost => "Unit cost",
        }
    }

    /// What to multiply figures of about `value` by, and the name of the unit that they then have, which may be empty.
    pub(crate) fn scale(self, value: f64, style: impl Into<Style>) -> (f64, &'static str) {
        let style = style.into();
        match (self, Rates::yardstick(style.unit).1) {
            (Self::TIME, _) if value >= 600.0 => (1.0 / 60.0, "h"),
            (Self::Measure(measure), _) => notation::scale(measure, value, style),
            (Self::UnitCost, "m") => (1.0, "per m²"),
            (Self::UnitCost, "ft") => (1.0, "per ft²"),
            (Self::ToBuy | Self::Total | Self::UnitCost, _) => (1.0, ""),
        }
    }

    /// Such as "12.4 m²" or "2 h 05 min".
    pub(crate) fn text(self, value: f64, style: impl Into<Style>) -> String {
        let style = style.into();
        match self {
            Self::TIME => clock(value),
            Self::Measure(measure) => notation::figure(measure, value, style),
            Self::ToBuy => format!("{value:.0}"),
            _ => format!("{value:.*} {}", decimals_of_money(value), self.scale(value, style).1).trim_end().to_owned(),
        }
    }

    /// [`Self::text`], with the currency of `rates` before money.
    pub(crate) fn text_at(self, value: f64, style: impl Into<Style>, rates: &Rates) -> String {
        let text = self.text(value, style);
        if self.is_money() { rates.with_currency(&text) } else { text }
    }
}

/// Two, or as many as a small sum needs to show two digits.
pub(crate) fn decimals_of_money(value: f64) -> usize {
    if value > 1e-8 { (1.0 - value.log10().floor()).max(2.0) as usize } else { 2 }
}

/// A span of time as people say it.
fn clock(minutes: f64) -> String {
    match ((minutes * 60.0).round() as u64, minutes.round() as u64) {
        (seconds @ 0..60, _) => format!("{seconds} s"),
        (seconds @ 60..600, _) if seconds % 60 != 0 => format!("{} min {:02} s", seconds / 60, seconds % 60),
        (_, minutes @ 0..60) => format!("{minutes} min"),
        (_, minutes) if minutes % 60 == 0 => format!("{} h", minutes / 60),
        (_, minutes) => format!("{} h {:02} min", minutes / 60, minutes % 60),
    }
}
