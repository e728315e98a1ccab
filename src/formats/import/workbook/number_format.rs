//! What a workbook shows beside a number, where that changes its meaning: a unit, or the fractions of an inch.
//!
//! The cell's text gets it too, and so reads as it would after the sheet was saved as CSV, but with every digit.

use crate::formats::import::grid::{Cell, CellKind};
use crate::formats::import::heading::scale_named;
use crate::formats::import::vocabulary as words;
use crate::notation::{DecimalMark, Written};

/// No format that matters here is longer.
const LONGEST_CODE: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct NumberFormat {
    /// Such as `cm`, or `€/m²` after a price. Empty if there is none.
    unit: String,
    has_fraction: bool,
}

impl NumberFormat {
    /// From Excel's code, such as `0.0" cm"`, `General\ \m\m` or `# ??/??\"`.
    pub(super) fn of_code(code: &str) -> Self {
        let (mut digits, mut after) = (String::new(), String::new());
        let code: String = code.chars().take(LONGEST_CODE).collect::<String>().replace("General", "0");
        let mut characters = code.chars();
        while let Some(character) = characters.next() {
            match character {
                ';' => break,
                '"' => after.extend(characters.by_ref().take_while(|&each| each != '"')),
                '\\' => after.extend(characters.next()),
                '_' | '*' => _ = characters.next(),
                '[' => {
                    let inner: String = characters.by_ref().take_while(|&each| each != ']').collect();
                    if inner.starts_with(['<', '>', '=']) {
                        return Self::default();
                    }
                    after.extend(inner.strip_prefix('$').and_then(|symbol| symbol.split('-').next()));
                }
                '0'..='9' | '#' | '?' | '.' | ',' | '/' | '%' => {
                    // Text between the digits, as in `0"."0`, shows another number than the cell's.
                    if !digits.is_empty() && !after.trim_matches([' ', '-']).is_empty() {
                        return Self::default();
                    }
                    digits.push(character);
                    after.clear();
                }
                other => after.push(other),
            }
        }
        // So do a last comma, which divides by a thousand, and per cent.
        if digits.ends_with(',') || digits.contains('%') {
            return Self::default();
        }
        Self::new(&after, digits.contains('/'))
    }

    /// From the text that is `shown` for `number`, which is all that OpenDocument keeps in a cell.
    pub(super) fn of_shown(shown: &str, number: f64) -> Self {
        let end = shown.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1);
        let digits = &shown[shown.find(|c: char| c.is_ascii_digit()).unwrap_or(0)..end];
        let is_same = |mark| Written::parse(digits, mark).is_some_and(|read| (read.number - number).abs() <= 0.5);
        if DecimalMark::BOTH.into_iter().any(is_same) {
            Self::new(&shown[end..], digits.contains('/'))
        } else {
            Self::default()
        }
    }

    fn new(after: &str, has_fraction: bool) -> Self {
        let after = after.trim();
        let is_mark = matches!(after, "\"" | "''" | "″" | "”" | "'" | "′");
        let is_unit = words::words(after).iter().any(|word| scale_named(word).is_some());
        Self { unit: if is_mark || is_unit { after.to_owned() } else { String::new() }, has_fraction }
    }

    pub(super) fn apply(&self, cell: &mut Cell) {
        // A number that was typed as text is in its cell's unit too.
        let is_bare = |mark| Written::parse(&cell.text, mark).is_some_and(|written| written.unit.is_none());
        if *self == Self::default() || !cell.is_numeric() || !DecimalMark::BOTH.into_iter().any(is_bare) {
            return;
        }
        let number = cell.text.parse::<f64>().ok().filter(|_| cell.kind == CellKind::Number).unwrap_or_default();
        let denominator = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].into_iter().find(|each| (number * each).fract() == 0.0);
        if let Some(denominator) = denominator.filter(|_| self.has_fraction && number.fract() > 0.0) {
            cell.text = format!("{} {}/{denominator}", number.trunc(), number.fract() * denominator).into();
        }
        if !self.unit.is_empty() {
            cell.text = format!("{} {}", cell.text, self.unit).into();
        }
    }
}
