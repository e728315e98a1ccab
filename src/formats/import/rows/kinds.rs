//! What a row is, where a column says so: a part, stock, or something that is not cut.

use std::collections::{BTreeSet, HashSet};

use super::{Habits, Rows};
use crate::formats::import::grid::Row;
use crate::formats::import::report::{Report, quote};
use crate::formats::import::vocabulary::{self as words, is_in};
use crate::formats::import::{Answer, Holds, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowKind {
    Part,
    /// A part of solid wood.
    Timber,
    Stock,
    /// Stock that is used first.
    Offcut,
    /// Hardware, edging or veneer.
    NotCut,
}

impl Rows<'_> {
    pub(super) fn kind(&self, row: &Row, habits: &Habits) -> RowKind {
        match words::key(self.text(row, Role::Kind)) {
            key if is_in(words::NOT_CUT, &key) => RowKind::NotCut,
            // In Portuguese a "chapa" is a sheet, and in Spanish beside "tablero" it is veneer.
            key if key == "chapa" && habits.has_spanish_boards => RowKind::NotCut,
            key if is_in(words::OFFCUT_KINDS, &key) => RowKind::Offcut,
            key if self.holds == Holds::Stock || is_in(words::STOCK_KINDS, &key) => RowKind::Stock,
            key if habits.stock_kinds.contains(&key) => RowKind::Stock,
            key if is_in(words::TIMBER, &key) => RowKind::Timber,
            _ => RowKind::Part,
        }
    }

    pub(super) fn has_kind(&self, key: &str) -> bool {
        self.columns
            .of(Role::Kind)
            .is_some_and(|column| self.table.column(column).any(|cell| words::key(&cell.text) == key))
    }

    /// "Sheet" marks stock beside "Part", and the material of a part beside "Solid wood". Beside other words it is asked.
    pub(super) fn stock_kinds(&self, report: &mut Report) -> HashSet<String> {
        let Some(column) = self.columns.of(Role::Kind).filter(|_| self.holds == Holds::Parts) else {
            return HashSet::new();
        };
        let rows = || self.table.live_rows().filter(|row| row.has_numbers(1) && !self.is_named_total(row));
        let kinds: BTreeSet<String> = rows().map(|row| words::key(row.text(column))).collect();
        let has = |keys: &str| kinds.iter().any(|kind| is_in(keys, kind));
        let keys = if has(words::SHEET_KINDS) { words::SHEET_KINDS } else { words::PANEL_KINDS };
        let is_of_materials = words::words(&self.table.headings[column])
            .iter()
            .any(|word| word.starts_with("mat") || word.starts_with("мат"));
        let is_explained = |kind: &String| {
            [keys, words::NOT_CUT, words::TIMBER, words::STOCK_KINDS, words::OFFCUT_KINDS]
                .iter()
                .any(|keys| is_in(keys, kind))
        };
        let Some(first) = rows().find(|row| is_in(keys, &words::key(row.text(column)))) else { return HashSet::new() };
        let holds = match self.options.sheet_rows {
            Some(holds) => holds,
            None if is_of_materials || has(words::STOCK_KINDS) || kinds.iter().all(is_explained) => Holds::Parts,
            None if keys == words::SHEET_KINDS && (has(words::PART_KINDS) || has(words::PANEL_KINDS)) => Holds::Stock,
            // Among doors and shelves, a panel is one more kind of part.
            None if keys == words::PANEL_KINDS && !has(words::PART_KINDS) => Holds::Parts,
            None => {
                let text =
                    format!("row {} is of the kind {}: are such rows stock?", first.number, quote(first.text(column)));
                let answers = [("they are stock", Holds::Stock), ("they are parts", Holds::Parts)];
                report.ask(text, answers.map(|(label, holds)| (label.to_owned(), Answer::SheetRows(holds))));
                Holds::Parts
            }
        };
        kinds.into_iter().filter(|kind| holds == Holds::Stock && is_in(keys, kind)).collect()
    }
}
