//! The words of cut lists in English, German, French, Spanish, Portuguese, Italian, Dutch, Polish and Russian.
//!
//! Each list holds keys with spaces between them. A key is in small letters, without accents, and with the words of a
//! phrase run together. Keys match whole, never in part: "Edge length 1" is no length.

mod cells;
mod headings;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub(super) use self::cells::*;
pub(super) use self::headings::*;

/// No heading or keyword is longer.
pub(super) const LONGEST_TEXT: usize = 200;

/// Whether `key` is one of `keys`.
pub(super) fn is_in(keys: &str, key: &str) -> bool {
    !key.is_empty()
        && keys.match_indices(key).any(|(at, _)| {
            let (before, after) = (&keys[..at], &keys[at + key.len()..]);
            (before.is_empty() || before.ends_with(' ')) && (after.is_empty() || after.starts_with(' '))
        })
}

/// Where among `keys` the first of `words` stands.
pub(super) fn place_in(keys: &str, words: &[String]) -> Option<usize> {
    keys.split(' ').position(|key| words.iter().any(|word| word == key))
}

/// The words of `text` as keys. A word also ends where a capital or a number begins, as in `canRotate` or `L1`.
pub(super) fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut last = ' ';
    for character in text.chars().take(LONGEST_TEXT).nfkd().filter(|&c| !is_combining_mark(c)) {
        if character.is_alphanumeric() {
            let is_capital = last.is_lowercase() && last != 'ß' && character.is_uppercase();
            let goes_on = last.is_alphanumeric() && last.is_numeric() == character.is_numeric() && !is_capital;
            let small = match character {
                'ß' => "ss".to_owned(),
                // Unicode does not take its stroke for an accent.
                'ł' | 'Ł' => "l".to_owned(),
                _ => character.to_lowercase().to_string(),
            };
            match words.last_mut() {
                Some(word) if goes_on => *word += &small,
                _ => words.push(small),
            }
        }
        last = character;
    }
    words
}

/// All of `text` as one key.
pub(super) fn key(text: &str) -> String {
    words(text).concat()
}

/// Yes or no, if `text` says either.
pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    let text = text.strip_suffix(".0").or(text.strip_suffix(",0")).unwrap_or(text);
    match key(text).as_str() {
        _ if is_tick(text) => Some(true),
        _ if is_dash(text) => Some(false),
        key if is_in(YES, key) && (key != "1" || text == "1") => Some(true),
        key => is_in(NO, key).then_some(false),
    }
}

pub(super) fn is_tick(text: &str) -> bool {
    matches!(text, "x" | "X" | "х" | "Х" | "+" | "✓" | "✔" | "☑")
}

/// Whether `text` is what people put in a cell that does not apply.
pub(super) fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "--" | "–" | "—" | "n/a" | "N/A" | "NA" | "null" | "NULL")
}
