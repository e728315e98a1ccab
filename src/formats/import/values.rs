//! What the text of one cell comes to: sides, a count, a price or a name.

use unicode_normalization::UnicodeNormalization;

use super::grid::Cell;
use super::vocabulary::{self as words, is_in};
use crate::notation::{DecimalMark, parse_number, split_size};

/// The sides in a cell such as `720 x 560`.
pub(super) fn sides_of(cell: &Cell) -> Vec<Cell> {
    // A Russian keyboard has a letter of its own for the x.
    split_size(&cell.text.replace(['х', 'Х'], "x"))
        .into_iter()
        .map(|side| Cell { text: side.into(), ..*cell })
        .collect()
}

/// A whole number from zero, as in `4`, `4.0`, `4x` or `1 200 pcs`.
pub(super) fn parse_count(text: &str, mark: DecimalMark) -> Option<f64> {
    let text: String = text.nfkc().collect();
    let number = text.trim_end_matches(|c: char| c.is_alphabetic() || matches!(c, '×' | '.' | ' '));
    let word = words::key(&text[number.len()..]);
    let count = parse_number(number.trim_start_matches(['x', '×']), mark)?;
    (is_counter(&word) && count >= 0.0 && count.fract() == 0.0).then_some(count)
}

/// Whether `key` may follow a count, as "pcs" does, or is empty.
pub(super) fn is_counter(key: &str) -> bool {
    key.is_empty() || ["x х pc off ea st u un pz", words::PIECES, words::QUANTITY].iter().any(|keys| is_in(keys, key))
}

/// A space that does not break looks like any other, and must not tell two customers or two groups apart.
pub(super) fn plain_spaces(text: &str) -> String {
    text.replace(['\u{A0}', '\u{202F}'], " ")
}

/// `name`, or if that is taken, `name (2)` or a later one.
pub(super) fn unused_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2_u64..).map(|number| format!("{name} ({number})"));
    [name.to_owned()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}

/// A number with or without a currency.
pub(super) fn parse_price(text: &str, mark: DecimalMark) -> Option<f64> {
    let is_currency = |c: char| c.is_ascii_uppercase() || c.is_whitespace() || "$€£¥₽".contains(c);
    let text = ["zł", "руб.", "руб", "р."].iter().find_map(|name| text.strip_suffix(name)).unwrap_or(text);
    parse_number(text.trim_matches(is_currency).trim_end_matches('-'), mark)
}
