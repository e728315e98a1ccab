//! What the text of one cell comes to: sides, a count or a price.

use unicode_normalization::UnicodeNormalization;

use super::grid::Cell;
use super::vocabulary::{self as words, is_in};
use crate::notation::{DecimalMark, parse_number, split_size};

/// The sides in a cell such as `720 x 560`.
pub(super) fn sides_of(cell: &Cell) -> Vec<Cell> {
    split_size(&cell.text).into_iter().map(|side| Cell { text: side.into(), kind: cell.kind }).collect()
}

/// A whole number from zero, as in `4`, `4.0`, `4x` or `1 200 pcs`.
pub(super) fn parse_count(text: &str, mark: DecimalMark) -> Option<f64> {
    let text: String = text.nfkc().collect();
    let number = text.trim_end_matches(|c: char| c.is_alphabetic() || matches!(c, '×' | '.' | ' '));
    let word = words::key(&text[number.len()..]);
    let is_counter = word.is_empty()
        || is_in("x pc off ea st u un pz", &word)
        || is_in(words::PIECES, &word)
        || is_in(words::QUANTITY, &word);
    let count = parse_number(number.trim_start_matches(['x', '×']), mark)?;
    (is_counter && count >= 0.0 && count.fract() == 0.0).then_some(count)
}

/// A number with or without a currency.
pub(super) fn parse_price(text: &str, mark: DecimalMark) -> Option<f64> {
    let is_currency = |c: char| c.is_ascii_uppercase() || c.is_whitespace() || "$€£¥".contains(c);
    parse_number(text.trim_matches(is_currency).trim_end_matches('-'), mark)
}
