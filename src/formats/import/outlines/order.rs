//! The list that says how many of each drawing are wanted, and in what.

use std::collections::HashMap;

use crate::formats::import::{List, Options, Reading};
use crate::model::{Part, Turn};

const DRAWINGS: [&str; 2] = ["dxf", "svg"];

/// What a list asks for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Order {
    /// For each drawing, the rows that name it. They have no size.
    pub(crate) rows: Vec<Vec<Part>>,
    /// What the rows name that fit no drawing.
    pub(crate) missing: Vec<String>,
}

/// A file's name without its folder, in small letters, and whether it had a drawing's ending to take off.
fn stem(text: &str) -> (String, bool) {
    let name = text.rsplit(['/', '\\']).next().unwrap_or_default().trim().to_lowercase();
    match name.rsplit_once('.') {
        Some((stem, ending)) if DRAWINGS.contains(&ending) => (stem.to_owned(), true),
        _ => (name, false),
    }
}

impl Order {
    /// Whether `list` is about the drawings with these `names`, and no cut list of its own.
    pub(crate) fn is_for(list: &List, names: &[&str]) -> bool {
        let reading = list.read(&Options { is_for_drawings: true, ..Options::default() });
        let names = Vec::from_iter(names.iter().map(|name| name.trim().to_lowercase()));
        let mut stems = reading.files.iter().map(|text| stem(text));
        !names.is_empty()
            && (list.lacks_sizes() && !reading.is_settled()
                || stems.any(|(stem, has_ending)| (has_ending || list.lacks_sizes()) && names.contains(&stem)))
    }

    /// `reading` is of a list that was read for drawings.
    pub(crate) fn new(reading: &Reading, names: &[&str]) -> Self {
        let numbers: HashMap<String, usize> =
            names.iter().map(|name| name.trim().to_lowercase()).zip(0..names.len()).rev().collect();
        let mut order = Self { rows: vec![Vec::new(); names.len()], missing: Vec::new() };
        for (row, file) in reading.parts.iter().zip(&reading.files) {
            let name = if stem(&row.name).0 == stem(file).0 { String::new() } else { row.name.clone() };
            match numbers.get(&stem(file).0) {
                Some(&drawing) => order.rows[drawing].push(Part { name, ..row.clone() }),
                None => order.missing.extend((row.wanted() > 0).then(|| file.clone())),
            }
        }
        order
    }

    /// `part` as `row` asks for it. `is_alone` is whether its drawing has no other kind.
    pub(crate) fn applied(part: &Part, row: &Part, is_alone: bool) -> Part {
        let own = |text: &String, usual: &String| if text.is_empty() { usual.clone() } else { text.clone() };
        let tags = part.tags.iter().chain(row.tags.iter()).map(|(name, text)| (name.to_owned(), text.to_owned()));
        Part {
            name: if is_alone { own(&row.name, &part.name) } else { part.name.clone() },
            material: own(&row.material, &part.material),
            quantity: part.quantity.saturating_mul(row.quantity),
            turn: if row.turn == Turn::default() { part.turn } else { row.turn },
            enabled: row.enabled,
            mirror: row.mirror,
            tags: tags.collect(),
            ..part.clone()
        }
    }
}
