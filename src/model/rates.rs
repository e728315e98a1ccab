//! What a shop's material and time cost.

use serde::{Deserialize, Serialize};

use super::{BAR_WIDTH, Unit, limits};
use crate::geometry::{Length, Rounding};

/// The prices and times from which a plan's money and minutes follow.
///
/// Prices of areas and speeds are by the metre in a metric job, by the foot in inches, and else by the job's unit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the fields of rates")]
#[non_exhaustive]
pub struct Rates {
    /// The price of a square metre of any stock, or of a metre of any bar, that has no price of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material_price: Option<f64>,
    /// How much of its price a leftover is still worth, from 0 to 100.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offcut_percent: Option<f64>,
    /// Every leftover that holds this counts, by its area less this one. Without it, each material's largest does, whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_offcut: Option<LeastOffcut>,
    /// The time for each cut, or along contours for each pierce.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_seconds: Option<f64>,
    /// The time to take up or turn a piece at the saw.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub turn_seconds: Option<f64>,
    /// The time to set a fence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fence_seconds: Option<f64>,
    /// The time to load a sheet, or a stack of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet_seconds: Option<f64>,
    /// The time to set up for each pattern.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub setup_minutes: Option<f64>,
    /// The metres that are cut in a minute; on rolls, that are run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// The price of an hour of the machine and its crew.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hourly: Option<f64>,
    /// The sign or code that stands beside sums of money, such as `$` or `CHF`. It changes no figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub currency: Option<String>,
}

/// The smallest leftover that is worth keeping, whichever way it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a length and a width")]
#[non_exhaustive]
pub struct LeastOffcut {
    /// One side.
    pub length: Length,
    /// The other. On bars it is 1, and a file need not give it.
    #[serde(default = "LeastOffcut::no_width")]
    pub width: Length,
}

impl LeastOffcut {
    /// A least offcut of this size.
    pub fn new(length: Length, width: Length) -> Self {
        Self { length, width }
    }

    /// What stands for a width that a file leaves out, until the job's task is known.
    fn no_width() -> Length {
        Length::from_ticks(-1)
    }

    /// Whether a leftover of this size holds it.
    pub(crate) fn fits_in(self, length: Length, width: Length) -> bool {
        (length >= self.length && width >= self.width) || (length >= self.width && width >= self.length)
    }
}

impl Rates {
    /// The most that a rate may be. With the least speed, it keeps every sum finite.
    pub(crate) const MOST: f64 = 1e12;
    pub(crate) const LEAST_SPEED: f64 = 1e-9;

    /// The most characters in a currency's sign.
    pub(crate) const LONGEST_CURRENCY: usize = 8;

    /// A sum of money with two decimals and the currency, such as `$38.00` or `CHF 38.00`.
    pub(crate) fn money(&self, sum: f64) -> String {
        self.with_currency(&format!("{sum:.2}"))
    }

    /// `digits` with the currency before them, and any sign before that.
    pub(crate) fn with_currency(&self, digits: &str) -> String {
        let currency = self.currency.as_deref().unwrap_or_default().trim();
        let gap = if currency.ends_with(char::is_alphabetic) { " " } else { "" };
        let (sign, digits) = digits.strip_prefix('-').map_or(("", digits), |digits| ("−", digits));
        format!("{sign}{currency}{gap}{digits}")
    }

    /// The rates from which minutes follow, with the speed last.
    pub(crate) fn times(&self) -> [Option<f64>; 6] {
        [self.setup_minutes, self.sheet_seconds, self.cut_seconds, self.turn_seconds, self.fence_seconds, self.speed]
    }

    /// Whether any time is given, so that plans have minutes.
    pub(crate) fn has_times(&self) -> bool {
        self.times().iter().any(Option::is_some)
    }

    /// The length by which rates are given in a job of `unit`: how many of that unit it holds, and its symbol.
    pub(crate) fn yardstick(unit: Unit) -> (f64, &'static str) {
        match unit.millimetres() {
            None => (1.0, "unit"),
            Some(_) if unit == Unit::Inch => (12.0, "ft"),
            Some(millimetres) => (1000.0 / millimetres, "m"),
        }
    }

    /// The rates that give the same times and money once a job's unit has changed.
    pub(crate) fn converted(&self, from: Unit, to: Unit) -> Self {
        let ([old, new], is_bare) = ([from, to].map(Self::yardstick), from == Unit::None || to == Unit::None);
        let size = |length: f64, unit: Unit| length * unit.millimetres().filter(|_| !is_bare).unwrap_or(1.0);
        let growth = if old.1 == new.1 { 1.0 } else { size(new.0, to) / size(old.0, from) };
        let side = |side: Length| {
            Length::rounded(size(side.to_f64(), from) / size(1.0, to), Rounding::Down).unwrap_or(Length::MAX)
        };
        let least = |least: LeastOffcut| LeastOffcut::new(side(least.length), side(least.width));
        Self {
            least_offcut: self.least_offcut.map(|old| if from == to { old } else { least(old) }),
            material_price: self.material_price.map(|price| price * growth * growth),
            speed: self.speed.map(|speed| speed / growth),
            ..self.clone()
        }
    }

    /// [`Self::converted`], for bars: their price goes by the length, and their width stays.
    pub(crate) fn converted_for_bars(&self, from: Unit, to: Unit) -> Self {
        let mut rates = self.converted(from, to);
        let growth = Self { speed: Some(1.0), ..Self::default() }.converted(from, to).speed.map_or(1.0, f64::recip);
        rates.material_price = self.material_price.map(|price| price * growth);
        rates.least_offcut.iter_mut().for_each(|least| least.width = BAR_WIDTH);
        rates
    }

    /// Each field that holds a value that no job may, with what is wrong, worded to follow the field's name.
    pub(crate) fn bad_values(&self) -> Vec<(&'static str, String)> {
        let Self { material_price, offcut_percent, cut_seconds, sheet_seconds, setup_minutes, speed, hourly, .. } =
            *self;
        let fields = [
            ("rates.material_price", material_price, 0.0, Self::MOST),
            ("rates.offcut_percent", offcut_percent, 0.0, 100.0),
            ("rates.cut_seconds", cut_seconds, 0.0, Self::MOST),
            ("rates.turn_seconds", self.turn_seconds, 0.0, Self::MOST),
            ("rates.fence_seconds", self.fence_seconds, 0.0, Self::MOST),
            ("rates.sheet_seconds", sheet_seconds, 0.0, Self::MOST),
            ("rates.setup_minutes", setup_minutes, 0.0, Self::MOST),
            ("rates.speed", speed, Self::LEAST_SPEED, Self::MOST),
            ("rates.hourly", hourly, 0.0, Self::MOST),
        ];
        let faults = fields.into_iter().filter_map(|(field, value, least, most)| {
            let value = value.filter(|value| !(least..=most).contains(value))?;
            let range = match () {
                () if value > most => format!("{most} at most"),
                () if least > 0.0 => "above zero".to_owned(),
                () => "zero or more".to_owned(),
            };
            Some((field, format!("must be {range}, not {value}")))
        });
        let mut sides = self.least_offcut.into_iter().flat_map(|least| [least.length, least.width]);
        let least_offcut = sides.find(|side| !(Length::ZERO..=limits::SIZE).contains(side));
        let least_offcut = least_offcut.map(|side| match side == LeastOffcut::no_width() {
            true => ("rates.least_offcut", "needs a width, except on bars".to_owned()),
            false => ("rates.least_offcut", format!("must have sides from 0 to {}, not {side}", limits::SIZE)),
        });
        let is_no_sign =
            |sign: &&String| sign.chars().count() > Self::LONGEST_CURRENCY || sign.contains(char::is_control);
        let currency = self.currency.as_ref().filter(is_no_sign).map(|_| {
            ("rates.currency", format!("must be a sign or code of {} characters at most", Self::LONGEST_CURRENCY))
        });
        faults.chain(least_offcut).chain(currency).collect()
    }
}
