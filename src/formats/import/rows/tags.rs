//! Whose part it is: the tags in a row's cells, and those that a title gives to every row.

use super::{Habits, Rows};
use crate::formats::import::grid::{CellKind, Row};
use crate::formats::import::heading::{Heading, RANK_OWNER, Sense};
use crate::formats::import::report::Report;
use crate::formats::import::values::plain_spaces;
use crate::formats::import::vocabulary::is_dash;
use crate::formats::import::{Holds, Role};
use crate::model::Tags;

/// How many rows above the headings may give tags.
const MOST_TITLES: usize = 20;

impl Rows<'_> {
    pub(super) fn tags(&self, row: &Row, habits: &Habits, report: &mut Report) -> Tags {
        let mut tags = habits.title_tags.clone();
        for (column, name) in &habits.tag_columns {
            match row.cells.get(*column).filter(|cell| !cell.text.is_empty()) {
                Some(cell) if matches!(cell.kind, CellKind::Error | CellKind::Formula) => {
                    report.remark("a tag left out, since its formula has no result", row.number, &cell.text);
                }
                Some(cell) if cell.is_guarded || !is_dash(&cell.text) => tags.set(name, plain_spaces(&cell.text)),
                _ => {}
            }
        }
        tags
    }

    /// The tags in titles such as "Customer: North". Other titles are skipped.
    pub(super) fn read_titles(&self, report: &mut Report) -> Tags {
        let mut tags = Tags::default();
        for (index, row) in self.table.titles.iter().enumerate() {
            let found = if self.holds == Holds::Parts && index < MOST_TITLES { tags_in(row) } else { Vec::new() };
            let remark = if found.is_empty() { "skipped above the headings" } else { "a tag for every part" };
            report.remark(remark, row.number, self.label(row));
            found.into_iter().for_each(|(name, text)| tags.set(name, plain_spaces(text)));
        }
        tags
    }
}

/// A name and its text stand in one cell with a colon between them, or in two cells.
fn tags_in(row: &Row) -> Vec<(&str, &str)> {
    let (mut cells, mut found) = (row.filled().peekable(), Vec::new());
    while let Some(cell) = cells.next() {
        let (name, text) =
            cell.text.split_once(':').map_or((&*cell.text, None), |(name, text)| (name, Some(text.trim())));
        let heading = Heading::parse(name);
        let is_owner = heading.sense == Some(Sense::Is(Role::Name)) && heading.rank == RANK_OWNER;
        // "Project 12" is a title of its own, and no name of what stands beside it.
        let is_name = (is_owner || (text.is_some() && heading.sense == Some(Sense::Is(Role::Tag))))
            && !name.contains(char::is_numeric);
        if is_name {
            let beside = || {
                cells.next_if(|next| !next.text.contains(':') && next.kind != CellKind::Error).map(|next| &*next.text)
            };
            found.extend(
                text.filter(|text| !text.is_empty()).or_else(beside).map(|text| (name.trim_matches(['#', ' ']), text)),
            );
        }
    }
    found
}
