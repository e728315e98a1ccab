//! Materials as people spell them.

use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

use super::{DecimalMark, Written, convert_units, thickness_in};
use crate::model::Unit;

/// Thicknesses are one if they differ by no more than this many micrometres, and no more than a hundredth.
const MOST_NOISE: i64 = 60;

/// The words of a material's name. They are the same for names that differ only in case, spacing or "mm".
pub(crate) fn material_key(name: &str) -> Vec<String> {
    let spaced =
        name.trim_end_matches('.').nfkc().collect::<String>().to_lowercase().replace(',', ".").replace('_', " ");
    let without_unit = |word: &str| {
        let number = word.strip_suffix("mm").or(word.strip_suffix("мм"));
        number.filter(|number| !number.ends_with(char::is_alphabetic)).unwrap_or(word).to_owned()
    };
    spaced.split_whitespace().map(without_unit).filter(|word| !word.is_empty()).collect()
}

/// A material whose name holds its thickness.
pub(crate) struct Gauged {
    /// The [`material_key`] of the other words.
    pub(crate) key: Vec<String>,
    pub(crate) micrometres: i64,
    /// How many digits the thickness is written with.
    pub(crate) digits: usize,
}

impl Gauged {
    /// A number without a unit counts only at the end. It is in millimetres, unless it is a fraction, or a small one where the `unit` is inches.
    pub(crate) fn of(name: &str, unit: Unit) -> Option<Self> {
        let parse = |text: &str| {
            let readings = DecimalMark::BOTH.iter().filter_map(|&mark| Written::parse(text, mark));
            readings.min_by(|a, b| a.number.total_cmp(&b.number))
        };
        let mut starts = [0].into_iter().chain(name.match_indices([' ', '_']).map(|(at, _)| at + 1));
        let text = thickness_in(name).or_else(|| starts.find_map(|at| parse(&name[at..]).map(|_| &name[at..])))?;
        let (written, (before, after)) = (parse(text)?, name.rsplit_once(text)?);
        let is_in_inches = written.has_fraction || (unit == Unit::Inch && written.number < 3.0);
        let unit = written.unit.unwrap_or(if is_in_inches { Unit::Inch } else { Unit::Millimetre });
        let micrometres = (1e3 * convert_units(written.number, unit, Unit::Millimetre)).round();
        let digits = text.chars().filter(|c| c.is_numeric()).count();
        (1.0..1e6).contains(&micrometres).then(|| Self {
            key: material_key(&format!("{before} {after}")),
            micrometres: micrometres as i64,
            digits,
        })
    }

    /// The thicknesses, in micrometres, that differ from its own by no more than a drawing program's noise.
    pub(crate) fn noise(&self) -> RangeInclusive<i64> {
        let noise = MOST_NOISE.min(self.micrometres / 100);
        self.micrometres - noise..=self.micrometres + noise
    }
}

/// Whether two names differ only in spelling, or by noise in their thickness.
pub(crate) fn is_same_material(a: &str, b: &str, unit: Unit) -> bool {
    let is_near = |(a, b): (Gauged, Gauged)| a.key == b.key && a.noise().contains(&b.micrometres);
    material_key(a) == material_key(b) || Gauged::of(a, unit).zip(Gauged::of(b, unit)).is_some_and(is_near)
}
