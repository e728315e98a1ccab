//! From the rows of a table to parts and stock.

mod cells;
mod flaws;
mod kinds;
mod part;
mod skipping;
mod stock;
mod tags;
mod totals;

use std::collections::{BTreeMap, HashMap, HashSet};

use self::kinds::RowKind;
use super::columns::Columns;
use super::grid::{Cell, Hidden, Row};
use super::numbers::Numbers;
use super::report::Report;
use super::table::Table;
use super::vocabulary::{self as words, is_tick, yes_or_no};
use super::{Holds, Options, Role};
use crate::model::{Along, Group, Part, Stock, Tags, Unit, limits};

/// A column, and what is wrong with a row's cell in it.
type Fault = (usize, String);

/// Reads the rows of one table.
pub(super) struct Rows<'a> {
    pub(super) table: &'a Table,
    pub(super) index: usize,
    pub(super) holds: Holds,
    pub(super) columns: &'a Columns<'a>,
    pub(super) numbers: &'a Numbers<'a>,
    pub(super) options: &'a Options,
    /// The job's.
    pub(super) unit: Unit,
}

/// What the rows come to.
pub(super) struct Found {
    pub(super) parts: Vec<Part>,
    /// For drawings, the file of each part.
    pub(super) files: Vec<String>,
    pub(super) groups: Vec<Group>,
    pub(super) stock: Vec<Stock>,
}

/// What whole columns say about their empty cells and their ones.
struct Habits {
    /// Only some rows are ticked, so the others are off.
    is_off_if_empty: bool,
    /// Only some rows may turn, so the others may not.
    is_locked_if_empty: bool,
    bands_are_marks: bool,
    has_thicknesses: bool,
    has_materials: bool,
    /// The columns that make up a material, in an order that does not depend on their places.
    material_columns: Vec<usize>,
    /// Each with the name of its tag.
    tag_columns: Vec<(usize, String)>,
    /// What the titles say of every part.
    title_tags: Tags,
    /// The kinds of row, as keys, that mark stock in this table alone.
    stock_kinds: HashSet<String>,
    has_spanish_boards: bool,
    /// The numbers of the rows that are totals.
    totals: HashSet<usize>,
}

impl Rows<'_> {
    pub(super) fn read(&self, report: &mut Report) -> Found {
        let (habits, model) = (self.habits(report), self.model_row());
        let (mut parts, mut stock) = (Vec::new(), Vec::new());
        for row in &self.table.rows {
            if row.is_commented_out || (row.hidden.is_some() && self.options.skips_hidden_rows) {
                parts.extend(self.switched_off(row, model, &habits, report).map(|part| (row, part)));
                continue;
            }
            let outcome = self.check_cell_count(row, model).and_then(|()| {
                if let Some(reason) = self.reason_to_skip(row, &habits) {
                    report.remark(reason, row.number, self.label(row));
                    return Ok(());
                }
                self.check_for_errors(row)?;
                match self.kind(row, &habits) {
                    RowKind::Stock | RowKind::Offcut => stock.extend(self.stock(row, &habits, report)?),
                    _ => parts.push((row, self.part(row, &habits, report)?)),
                }
                self.remark_on(row, &habits, report);
                Ok(())
            });
            outcome.unwrap_or_else(|fault| self.refuse(row, fault, report));
        }
        self.drop_unlabelled_total(&mut parts, report);
        self.settle_sizes(&parts, report);
        let groups = self.groups(&parts, report);
        if !self.options.is_for_drawings {
            return Found { parts: merge_equal(parts, report), files: Vec::new(), groups, stock };
        }
        let file = |row| self.cell(row, Role::File).or(self.cell(row, Role::Name)).map_or("", |(_, cell)| &cell.text);
        let (files, parts) = parts.into_iter().map(|(row, part)| (file(row).to_owned(), part)).unzip();
        Found { parts, files, groups, stock }
    }

    fn refuse(&self, row: &Row, (column, problem): Fault, report: &mut Report) {
        let text = format!("row {}, {}: {problem}", row.number, self.table.describe_column(column));
        report.refuse(text, Some((self.index, row.number, column)));
    }

    /// A row that is out of use stays in the job, switched off, if it is a part. It raises no problem.
    fn switched_off(&self, row: &Row, model: Option<&Row>, habits: &Habits, report: &mut Report) -> Option<Part> {
        let is_part = self.reason_to_skip(row, habits).is_none()
            && !matches!(self.kind(row, habits), RowKind::Stock | RowKind::Offcut)
            && self.check_cell_count(row, model).and_then(|()| self.check_for_errors(row)).is_ok();
        let part = is_part.then(|| self.part(row, habits, &mut Report::default()).ok()).flatten();
        let remark = match (row.is_commented_out, &part) {
            (true, Some(_)) => "switched off with #",
            (true, None) => "skipped as comments",
            (false, _) => "left out, since they are hidden",
        };
        report.remark(remark, row.number, self.label(row));
        part.map(|part| Part { enabled: false, ..part })
    }

    /// Says why a row that was read might have been meant otherwise.
    fn remark_on(&self, row: &Row, habits: &Habits, report: &mut Report) {
        let is_marked =
            |row: &Row| row.cells.first().is_some_and(|cell| cell.text.starts_with('#') && !cell.is_guarded);
        let remarks = [
            (row.hidden == Some(Hidden::ByFilter), "hidden by a filter, but read like the others"),
            (row.hidden == Some(Hidden::ByHand), "hidden, but read like the others"),
            (self.kind(row, habits) == RowKind::Timber, "read as parts, though marked as solid wood"),
            (self.is_named_total(row), "read, since their sizes are not the totals of the rows above"),
            (is_marked(row), "read, since the # seems to belong to a name (a space after it switches a row off)"),
        ];
        for (_, remark) in remarks.into_iter().filter(|&(holds, _)| holds) {
            report.remark(remark, row.number, self.label(row));
        }
    }

    /// The groups whose direction is given and is not the usual one.
    fn groups(&self, parts: &[(&Row, Part)], report: &mut Report) -> Vec<Group> {
        let mut directions = BTreeMap::new();
        for (row, part) in parts.iter().filter(|(_, part)| !part.group.is_empty()) {
            let outcome = self.group_along(row).and_then(|along| {
                let Some((column, along)) = along else { return Ok(()) };
                let &mut (first, first_along) = directions.entry(&part.group).or_insert((row.number, along));
                let problem = || format!("row {first} lays the same group along the {first_along}");
                if along == first_along { Ok(()) } else { Err((column, problem())) }
            });
            if part.enabled {
                outcome.unwrap_or_else(|fault| self.refuse(row, fault, report));
            }
        }
        let unusual = directions.into_iter().filter(|(_, (_, along))| *along != Along::default());
        unusual.map(|(name, (_, along))| Group::new(name, along)).collect()
    }

    fn habits(&self, report: &mut Report) -> Habits {
        let cells = |role| self.columns.of(role).into_iter().flat_map(|column| self.table.column(column));
        let all =
            |role, test: fn(&str) -> bool| cells(role).next().is_some() && cells(role).all(|cell| test(&cell.text));
        let mut material_columns: Vec<usize> =
            (0..self.columns.roles.len()).filter(|&column| self.columns.roles[column] == Role::Material).collect();
        material_columns
            .sort_by_key(|&column| words::place_in(words::GRADE, &words::words(&self.table.headings[column])));
        Habits {
            is_off_if_empty: all(Role::Enabled, is_tick),
            is_locked_if_empty: all(Role::Turn, |text| yes_or_no(text) == Some(true)),
            bands_are_marks: Role::BANDS.into_iter().flat_map(cells).all(|cell| yes_or_no(&cell.text).is_some()),
            has_thicknesses: cells(Role::Thickness).next().is_some(),
            has_materials: cells(Role::Material).next().is_some(),
            material_columns,
            tag_columns: self.columns.tags(),
            title_tags: self.read_titles(report),
            stock_kinds: self.stock_kinds(report),
            has_spanish_boards: self.has_kind("tablero"),
            totals: self.find_totals(),
        }
    }

    /// The row's cell for `role`, unless it is empty.
    fn cell<'r>(&self, row: &'r Row, role: Role) -> Option<(usize, &'r Cell)> {
        let column = self.columns.of(role)?;
        row.cells.get(column).filter(|cell| !cell.text.is_empty()).map(|cell| (column, cell))
    }

    fn text<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.cell(row, role).map_or("", |(_, cell)| &cell.text)
    }

    /// What a note calls the row.
    fn label<'r>(&self, row: &'r Row) -> &'r str {
        let first_text = || row.filled().find(|cell| !cell.is_numeric());
        let name = self
            .cell(row, Role::Name)
            .map(|(_, cell)| cell)
            .filter(|_| self.table.rows.first().is_some_and(|first| first.number <= row.number));
        name.or_else(first_text).map_or("", |cell| &cell.text)
    }
}

/// Some programs write a row for each piece. Rows that are alike in all but quantity become one part, unless
/// they are in a group, where each row has its place.
fn merge_equal(rows: Vec<(&Row, Part)>, report: &mut Report) -> Vec<Part> {
    let (mut parts, mut places) = (Vec::<Part>::new(), HashMap::new());
    for (row, part) in rows {
        let bands = part.banding.sides().map(|side| side.map(|band| (band.name.clone(), band.thickness)));
        let texts = (part.name.clone(), part.material.clone(), part.tags.clone());
        let key = (texts, part.length, part.width, part.turn, part.mirror, part.enabled, bands);
        let place = if part.group.is_empty() { *places.entry(key).or_insert(parts.len()) } else { parts.len() };
        match parts.get_mut(place).filter(|first| first.quantity + part.quantity <= limits::PIECES_IN_ORDER) {
            Some(first) => {
                first.quantity += part.quantity;
                report.remark("added to an equal row above", row.number, &part.name);
            }
            None => parts.push(part),
        }
    }
    parts
}
