//! Lengths as people type them: decimals, fractions, feet and inches, with or without a unit.

use unicode_normalization::char::decompose_compatible;

use super::number::split_sign;
use super::{DecimalMark, convert_units, parse_number};
use crate::geometry::{Length, Rounding};
use crate::model::{Unit, limits};

/// No length takes more characters than this.
const LONGEST_TEXT: usize = 80;

const FEET: &[&str] = &["'", "feet", "foot", "ft.", "ft"];

/// A name stands before any that it ends in.
const UNIT_NAMES: &[(Unit, &[&str])] = &[
    (Unit::Millimetre, &["mm", "millimetres", "millimeters", "millimetre", "millimeter", "millimetri", "мм"]),
    (
        Unit::Centimetre,
        &["cm", "centimetres", "centimeters", "centimetre", "centimeter", "zentimeter", "centimetri", "см"],
    ),
    (Unit::Metre, &["m", "metres", "meters", "metre", "meter", "metri", "м"]),
    (
        Unit::Inch,
        &[
            "\"",
            "in",
            "inches",
            "inch",
            "zoll",
            "pouces",
            "po",
            "pulgadas",
            "pulg",
            "polegadas",
            "pol",
            "pollici",
            "дюйм",
            "cali",
        ],
    ),
];

/// A length as it was written, before the job's unit is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Written {
    pub(crate) number: f64,
    /// The unit that the text names. Feet have become inches.
    pub(crate) unit: Option<Unit>,
    /// Whether it has a fraction, as sizes in inches do.
    pub(crate) has_fraction: bool,
}

/// Why a number is no length in some job. It is worded to follow the number's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Misfit {
    #[error("has a unit, and the job has none")]
    HasUnit,
    #[error("is beyond the limit of {}", limits::SIZE)]
    TooLarge,
}

/// Why a text is no length.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum LengthError {
    #[error("give a length such as {}", examples(*.0))]
    Empty(Unit),
    #[error("'{text}' is not a length such as {}", examples(*unit))]
    Unreadable { text: String, unit: Unit },
    #[error("'{text}' could mean {point} or {comma}: type one of those")]
    Ambiguous { text: String, point: f64, comma: f64 },
    #[error("'{text}' {misfit}")]
    Misfit { text: String, misfit: Misfit },
}

/// For a field that only shows the reason beside itself.
impl From<LengthError> for String {
    fn from(error: LengthError) -> Self {
        error.to_string()
    }
}

fn examples(unit: Unit) -> &'static str {
    match unit {
        Unit::Inch => "30.125, 30 1/8 or 2' 6 1/8\"",
        Unit::None => "412.5",
        _ => "412.5 or 41.25 cm",
    }
}

impl Written {
    /// The length that `text` spells where `mark` is the decimal mark.
    pub(crate) fn parse(text: &str, mark: DecimalMark) -> Option<Self> {
        if text.len() > LONGEST_TEXT {
            return None;
        }
        let plain = plain_characters(text);
        // Drawing programs put a tilde before a size that they have rounded.
        let (sign, text) = split_sign(plain.trim().trim_start_matches(['~', '≈']).trim_start());
        let written = Self::in_one_unit(text, mark).or_else(|| Self::in_feet(text, mark))?;
        Some(Self { number: sign * written.number, ..written })
    }

    fn in_one_unit(text: &str, mark: DecimalMark) -> Option<Self> {
        let without_stop = text.strip_suffix('.').unwrap_or(text);
        let mut named = UNIT_NAMES.iter().flat_map(|(unit, names)| {
            names.iter().filter_map(|name| Some((without_stop.strip_suffix(name)?, Some(*unit))))
        });
        let (amount, unit) = named.next().unwrap_or((text, None));
        Some(Self { number: parse_amount(amount, mark)?, unit, has_fraction: amount.contains('/') })
    }

    fn in_feet(text: &str, mark: DecimalMark) -> Option<Self> {
        let (feet, rest) = FEET.iter().find_map(|name| text.split_once(name))?;
        let inches = match rest.trim() {
            "" => 0.0,
            rest => {
                let inches = Self::in_one_unit(rest.strip_prefix('-').unwrap_or(rest), mark)?;
                (inches.unit.is_none_or(|unit| unit == Unit::Inch) && inches.number < 12.0).then_some(inches.number)?
            }
        };
        let number = 12.0 * parse_amount(feet, mark)? + inches;
        Some(Self { number, unit: Some(Unit::Inch), has_fraction: text.contains('/') })
    }

    /// This length in a job whose unit is `unit`.
    pub(crate) fn in_unit(self, unit: Unit, rounding: Rounding) -> Result<Length, Misfit> {
        if unit == Unit::None && self.unit.is_some() {
            return Err(Misfit::HasUnit);
        }
        let number = convert_units(self.number, self.unit.unwrap_or(unit), unit);
        let length = Length::rounded(number, rounding).filter(|_| number.abs() <= limits::SIZE.to_f64());
        length.ok_or(Misfit::TooLarge)
    }
}

/// A length that someone typed into a job whose unit is `unit`.
///
/// A point is always a decimal point here, since that is how lengths are shown.
pub(crate) fn parse_length(text: &str, unit: Unit, rounding: Rounding) -> Result<Length, LengthError> {
    let text = text.trim();
    let written = match DecimalMark::BOTH.map(|mark| Written::parse(text, mark)) {
        [Some(point), Some(comma)] if point != comma && text.contains(',') => {
            return Err(LengthError::Ambiguous { text: text.to_owned(), point: point.number, comma: comma.number });
        }
        [Some(written), _] | [None, Some(written)] => written,
        [None, None] if text.is_empty() => return Err(LengthError::Empty(unit)),
        [None, None] => return Err(LengthError::Unreadable { text: text.to_owned(), unit }),
    };
    written.in_unit(unit, rounding).map_err(|misfit| LengthError::Misfit { text: text.to_owned(), misfit })
}

/// The sides in `720 x 560` or `72 × 56 × 1.8 cm`. A unit at the end holds for all that name none.
pub(crate) fn split_size(text: &str) -> Vec<String> {
    let sides: Vec<&str> = text.splitn(4, ['x', 'X', '×', '*']).map(str::trim).collect();
    let unit_of = |side: &str| DecimalMark::BOTH.iter().find_map(|&mark| Written::parse(side, mark)?.unit);
    let last = sides.last().map(|last| plain_characters(last)).unwrap_or_default();
    let is_feet = FEET.iter().any(|name| last.ends_with(name));
    let shared = unit_of(&last).map(|unit| if is_feet { "ft" } else { unit.word() });
    let with_unit = |side: &&str| match shared.filter(|_| unit_of(side).is_none()) {
        Some(unit) => format!("{side} {unit}"),
        None => (*side).to_owned(),
    };
    sides.iter().map(with_unit).collect()
}

/// The last length with a unit in a material's name, which is where its thickness is kept: `18 mm` in `Birch 18 mm`.
pub(crate) fn thickness_in(material: &str) -> Option<&str> {
    let gaps = || material.match_indices([' ', '_', '(', ')']).map(|(at, _)| at);
    let starts: Vec<usize> = [0].into_iter().chain(gaps().map(|at| at + 1)).collect();
    let ends: Vec<usize> = gaps().chain([material.len()]).collect();
    // At most three words, as in `1 1/8 in`. A longer length is the size of a sheet.
    let phrases =
        (0..ends.len()).rev().flat_map(|last| (last.saturating_sub(2)..=last).map(move |first| (first, last)));
    phrases.map(|(first, last)| &material[starts[first]..ends[last]]).find(|phrase| {
        let written = DecimalMark::BOTH.iter().find_map(|&mark| Written::parse(phrase, mark));
        let millimetres = written.and_then(|written| Some(written.number * written.unit?.millimetres()?));
        millimetres.is_some_and(|millimetres| millimetres > 0.0 && millimetres < 200.0)
    })
}

/// The unit that a word in small letters names.
pub(crate) fn unit_named(word: &str) -> Option<Unit> {
    UNIT_NAMES.iter().find(|(_, names)| names.contains(&word)).map(|(unit, _)| *unit)
}

/// A number without a sign, a proper fraction, or a whole number and such a fraction.
fn parse_amount(text: &str, mark: DecimalMark) -> Option<f64> {
    let text = text.trim();
    if text.starts_with(['-', '−', '+']) {
        return None;
    }
    let Some((before, denominator)) = text.split_once('/') else { return parse_number(text, mark) };
    let (whole, numerator) = before.trim_end().rsplit_once([' ', '-']).unwrap_or(("0", before));
    let digits = |text: &str| text.trim().parse::<u32>().ok().filter(|_| !text.contains('+'));
    let (whole, numerator) = (digits(whole.trim_end_matches([' ', '-']))?, digits(numerator)?);
    // Neither 560/720, which is two sizes, nor 111/4, which has lost a space, is a fraction that anyone means.
    let denominator =
        digits(denominator).filter(|&below| numerator < below && matches!(below, 2..=16 | 32 | 64 | 128))?;
    Some(f64::from(whole) + f64::from(numerator) / f64::from(denominator))
}

/// Small letters, straight quotes, plain spaces, and ½ as 1/2.
fn plain_characters(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '′' | '’' | '‘' | '´' => plain.push('\''),
            '″' | '”' | '“' => plain.push('"'),
            '–' | '‑' => plain.push('-'),
            '⁄' => plain.push('/'),
            '¼'..='¾' | '⅐'..='⅞' => {
                plain.push(' ');
                decompose_compatible(character, |each| plain.push(if each == '⁄' { '/' } else { each }));
            }
            '！'..='～' => decompose_compatible(character, |each| plain.push(each.to_ascii_lowercase())),
            _ if character.is_whitespace() => plain.push(' '),
            _ => plain.extend(character.to_lowercase()),
        }
    }
    plain.replace("''", "\"")
}
