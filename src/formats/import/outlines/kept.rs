//! The rules that are kept beside drawings, for all that lie in that folder: a text file with one rule on each line.

use std::path::{Path, PathBuf};

use super::pen::Rule;
use crate::formats::import::encoding;
use crate::formats::{FileError, read_bytes, write_atomically};

const FILE: &str = "cutfront-operations.txt";
const HEADING: &str = "// What the lines are for in the drawings of this folder, as for Cutfront's --operations.\n";

pub(crate) fn rules_file(drawing: &Path) -> PathBuf {
    drawing.with_file_name(FILE)
}

pub(crate) fn kept_rules(drawing: &Path) -> Result<Vec<Rule>, FileError> {
    let path = rules_file(drawing);
    if !path.is_file() {
        return Ok(Vec::new());
    }
    let bytes = read_bytes(&path, 1)?;
    let (text, _) = encoding::decode(&bytes).map_err(|error| FileError::invalid(&path, error))?;
    let lines = encoding::numbered_lines(&text).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with("//"));
    lines
        .map(|(number, line)| {
            line.parse().map_err(|error| FileError::invalid(&path, format!("line {number}: {error}")))
        })
        .collect()
}

/// Adds `rules` to those that are kept beside `drawing`.
pub(crate) fn keep_rules(drawing: &Path, rules: &[Rule]) -> Result<(), FileError> {
    let mut kept = kept_rules(drawing)?;
    rules.iter().for_each(|rule| rule.clone().add_to(&mut kept));
    let text = kept.iter().fold(HEADING.to_owned(), |text, rule| format!("{text}{rule}\n"));
    write_atomically(&rules_file(drawing), text.as_bytes())
}
