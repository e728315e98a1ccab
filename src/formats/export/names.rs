//! Names of files that any system takes.

use std::path::{Path, PathBuf};

use crate::drawing::tables;
use crate::model::{Job, Pattern};

/// The words of `text`, joined by hyphens. A decimal stays one, since 1.5 mm is not 15 mm.
pub(super) fn words_of(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let is_digit = |index: usize| letters.get(index).is_some_and(char::is_ascii_digit);
    let kept = letters.iter().enumerate().map(|(index, &letter)| match letter {
        '.' | ',' if is_digit(index.wrapping_sub(1)) && is_digit(index + 1) => '.',
        _ if letter.is_alphanumeric() => letter,
        _ => ' ',
    });
    let name: Vec<char> = String::from_iter(kept).split_whitespace().collect::<Vec<_>>().join("-").chars().collect();
    // The end of a long name is kept too, since a thickness stands there.
    let (head, tail) = (name.len().min(32), name.len().saturating_sub(16).max(32));
    name[..head].iter().chain(name.iter().skip(tail)).collect()
}

/// Padded with zeros, so that `count` files sort in order. `more` follows the number.
pub(super) fn numbered(path: &Path, number: usize, count: usize, more: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:0digits$}{more}", digits = count.to_string().len()));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

/// Such as `_Birch-18-mm_x3`: the material, whose name holds the thickness, and how often the pattern is cut.
pub(super) fn description(job: &Job, pattern: &Pattern) -> String {
    match words_of(&tables::material(job, pattern.stock).replace('"', "in")).as_str() {
        "" => format!("_x{}", pattern.repeat),
        material => format!("_{material}_x{}", pattern.repeat),
    }
}
