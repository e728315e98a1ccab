//! Gives each column of a table its role, from the headings taken together and from what the user chose.

mod doubts;
mod senses;

use std::collections::BTreeMap;

use super::grid::Cell;
use super::heading::{RANK_CODE, RANK_GRADE, RANK_OWNER, Sense, explicit_tag};
use super::report::Report;
use super::table::Table;
use super::values::{parse_count, unused_name};
use super::{Answer, Holds, Options, Role};
use crate::notation::{DecimalMark, Written};

/// How many rows show what kind of values a column has.
const SAMPLE: usize = 500;

pub(super) struct Columns<'a> {
    table: &'a Table,
    index: usize,
    /// What the user chose.
    chosen: BTreeMap<usize, Role>,
    pub(super) roles: Vec<Role>,
    /// The first column of each role.
    places: BTreeMap<Role, usize>,
}

impl<'a> Columns<'a> {
    /// The roles for the table at `index`.
    pub(super) fn assign(table: &'a Table, index: usize, holds: Holds, options: &Options, report: &mut Report) -> Self {
        let count = table.headings.len();
        let chosen = options.columns.range((index, 0)..(index, count)).map(|(&(_, column), &role)| (column, role));
        let mut columns =
            Self { table, index, chosen: chosen.collect(), roles: vec![Role::Ignore; count], places: BTreeMap::new() };
        for (column, role) in columns.chosen.clone() {
            columns.set(column, role);
        }
        let senses = columns.settle_senses(options.task, report);
        let holds_only =
            Some(holds).filter(|_| !table.has_sense(Sense::Is(Role::Kind)) && columns.of(Role::Kind).is_none());
        for &role in Role::ALL.iter().filter(|role| role.applies_to(holds_only, options)) {
            match role {
                Role::Tag => columns.give_tags(&senses, report),
                _ => columns.give(role, &senses, report),
            }
        }
        if report.questions.is_empty() && !options.is_for_drawings {
            columns.ask_for_sizes(holds, options, report);
        }
        if report.questions.is_empty() && report.problems.is_empty() {
            columns.doubt_thickness(report);
            columns.ask_for_quantity(report);
            let unused: Vec<String> = columns.unused().map(|column| table.describe_column(column)).collect();
            if !unused.is_empty() {
                report.note(format!("not used: {}", unused.join(", ")));
            }
        }
        columns
    }

    pub(super) fn of(&self, role: Role) -> Option<usize> {
        self.places.get(&role).copied()
    }

    fn set(&mut self, column: usize, role: Role) {
        self.roles[column] = role;
        self.places.entry(role).or_insert(column);
    }

    pub(super) fn is_chosen(&self, column: usize) -> bool {
        self.chosen.contains_key(&column)
    }

    /// The columns that hold something, and that neither a heading nor the user has accounted for.
    fn unused(&self) -> impl Iterator<Item = usize> {
        let is_open = |&column: &usize| self.roles[column] == Role::Ignore && !self.is_chosen(column);
        (0..self.roles.len()).filter(is_open).filter(|&column| self.table.column(column).next().is_some())
    }

    /// The column's first values, if most of them are numbers.
    fn numbers(&self, column: usize) -> Option<Vec<f64>> {
        let cells: Vec<&Cell> = self.table.column(column).take(SAMPLE).collect();
        let numbers: Vec<f64> = cells.iter().filter_map(|cell| roughly(&cell.text)).collect();
        (2 * numbers.len() > cells.len()).then_some(numbers)
    }

    /// Gives `role` to the best column for it, unless the user has given it to one.
    fn give(&mut self, role: Role, senses: &[Option<(Role, u8)>], report: &mut Report) {
        let has_face = self.of(Role::Length).is_some() && self.of(Role::Width).is_some();
        if self.of(role).is_some() || role == Role::Ignore || (role == Role::Size && has_face) {
            return;
        }
        let candidates = senses.iter().enumerate().filter_map(|(column, sense)| {
            let (_, rank) = sense.filter(|&(meant, _)| meant == role)?;
            Some(((self.table.column(column).next().is_none(), rank), column))
        });
        let candidates: Vec<((bool, u8), usize)> = candidates.collect();
        let Some(&(best, first)) = candidates.iter().min() else { return };
        self.set(first, role);
        for &(_, column) in candidates.iter().filter(|((_, rank), _)| *rank == RANK_GRADE) {
            self.set(column, role);
        }
        let equals: Vec<usize> =
            candidates.iter().filter(|(rank, _)| *rank == best).map(|&(_, column)| column).collect();
        let differs = |&column: &usize| self.table.live_rows().any(|row| row.text(column) != row.text(first));
        if matches!(role, Role::Length | Role::Width | Role::Size | Role::Quantity | Role::Cost)
            && equals.iter().any(differs)
        {
            let answers = equals.iter().map(|&column| self.answer(vec![(column, role)]));
            report.ask(format!("more than one column could give the {}", role.word()), answers);
        }
    }

    /// Makes a tag of each column that is headed as one, and of each name in words that has lost to a better one.
    fn give_tags(&mut self, senses: &[Option<(Role, u8)>], report: &mut Report) {
        for column in self.unused().collect::<Vec<_>>() {
            let is_tag = match senses[column] {
                Some((Role::Name, rank)) => rank < RANK_CODE || self.names_owner(column),
                sense => sense.is_some_and(|(role, _)| role == Role::Tag),
            };
            if is_tag {
                self.set(column, Role::Tag);
            }
            if is_tag && self.table.senses[column].sense == Some(Sense::Group) {
                let column = self.table.describe_column(column);
                report.note(format!("{column} became a tag: give it the role 'group' if the grain is to run on"));
            }
        }
    }

    fn names_owner(&self, column: usize) -> bool {
        let heading = self.table.senses[column];
        heading.sense == Some(Sense::Is(Role::Name)) && heading.rank == RANK_OWNER
    }

    /// The columns that give tags, each with a name of its own. A customer or an order is a tag even where it has to
    /// serve as the name.
    pub(super) fn tags(&self) -> Vec<(usize, String)> {
        let is_tag = |&column: &usize| match self.roles[column] {
            Role::Name => self.names_owner(column) && !self.is_chosen(column),
            role => role == Role::Tag,
        };
        let mut tags: Vec<(usize, String)> = Vec::new();
        for column in (0..self.roles.len()).filter(is_tag) {
            let heading = &self.table.headings[column];
            let name = match explicit_tag(heading).unwrap_or(heading.trim_end_matches([':', '*', ' '])) {
                "" => format!("Column {}", column + 1),
                name => name.to_owned(),
            };
            tags.push((column, unused_name(&name, |name| tags.iter().any(|(_, taken)| taken == name))));
        }
        tags
    }

    fn is_whole(&self, column: usize) -> bool {
        // A number such as 1.200 may be whole.
        let is_whole = |cell: &Cell| DecimalMark::BOTH.iter().any(|&mark| parse_count(&cell.text, mark).is_some());
        let cells: Vec<&Cell> = self.table.column(column).take(SAMPLE).collect();
        2 * cells.iter().filter(|cell| is_whole(cell)).count() > cells.len()
    }

    /// Whether the column runs 1, 2, 3 and on, or does so from 0.
    fn counts_rows(&self, column: usize) -> bool {
        self.numbers(column).is_some_and(|numbers| {
            (numbers.len() > 2 || numbers[0] == 0.0)
                && numbers[0] <= 1.0
                && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
        })
    }

    fn answer(&self, roles: Vec<(usize, Role)>) -> (String, Answer) {
        let spell = |&(column, role): &(usize, Role)| {
            format!("{}: {}", self.table.describe_column(column), role.title().to_lowercase())
        };
        (roles.iter().map(spell).collect::<Vec<_>>().join(", "), Answer::Columns(self.index, roles))
    }
}

/// A cell's number in whichever spelling reads it: good enough to tell columns apart.
fn roughly(text: &str) -> Option<f64> {
    DecimalMark::BOTH.iter().find_map(|&mark| Written::parse(text, mark)).map(|written| written.number)
}
