//! What a quote charges beyond the job's rates. It changes no plan.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Rates, Unit, limits};
use crate::geometry::{Length, Rounding};

/// Like rates, prices of banding are by the metre in a metric job, and by the foot in inches.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the fields of quote")]
pub(crate) struct QuoteTerms {
    /// Added to the sum of all the costs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) markup_percent: Option<f64>,
    /// For any band that has no price of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) band_price: Option<f64>,
    /// By the band's name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) band_prices: BTreeMap<String, f64>,
    /// What each banded edge takes beyond its length, both ends together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) band_overhang: Option<Length>,
    /// The name of the tag among whose texts the total is shared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) share_by: Option<String>,
}

impl QuoteTerms {
    pub(crate) const MOST_MARKUP: f64 = 10_000.0;

    /// The terms that give the same money once a job's unit has changed.
    pub(crate) fn converted(&self, from: Unit, to: Unit) -> Self {
        let factor = from.millimetres().zip(to.millimetres()).map_or(1.0, |(old, new)| old / new);
        let [old, new] = [from, to].map(Rates::yardstick);
        let growth = if old.1 == new.1 { 1.0 } else { new.0 / (old.0 * factor) };
        let length = |old: Length| Length::rounded(old.to_f64() * factor, Rounding::Nearest).unwrap_or(Length::MAX);
        Self {
            band_price: self.band_price.map(|price| price * growth),
            band_prices: self.band_prices.iter().map(|(name, price)| (name.clone(), price * growth)).collect(),
            band_overhang: self.band_overhang.map(length),
            ..self.clone()
        }
    }

    /// Each field that holds a value that no job may, with what is wrong, worded to follow the field's name.
    pub(crate) fn bad_values(&self) -> Vec<(&'static str, String)> {
        let fields = [
            ("quote.markup_percent", self.markup_percent, Self::MOST_MARKUP),
            ("quote.band_price", self.band_price, Rates::MOST),
            ("quote.band_overhang", self.band_overhang.map(Length::to_f64), limits::SIZE.to_f64()),
        ];
        let prices = self.band_prices.values().map(|&price| ("quote.band_prices", Some(price), Rates::MOST));
        let faults = fields.into_iter().chain(prices).filter_map(|(field, value, most)| {
            let value = value.filter(|value| !(0.0..=most).contains(value))?;
            Some((field, format!("must be from 0 to {most}, not {value}")))
        });
        faults.collect()
    }
}
