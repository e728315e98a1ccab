//! The spelling of a table's numbers and the unit of its sizes, worked out from all its cells together.

use std::collections::BTreeSet;

use super::columns::Columns;
use super::grid::{Cell, CellKind, Row};
use super::heading::{Scale, scale_named};
use super::report::{Report, quote};
use super::table::Table;
use super::values::{parse_count, parse_price, sides_of};
use super::vocabulary as words;
use super::{Answer, Options, Role};
use crate::model::Unit;
use crate::notation::{DecimalMark, Written, convert_units};

/// No part or sheet is longer, in millimetres. This settles that 412.125 mm has decimals, and so has 2.440 m.
const LONGEST_LIKELY: f64 = 20_000.0;
/// A reading that makes a size shorter than this is asked about, whatever speaks for it.
const SHORTEST_LIKELY: f64 = 10.0;

/// How the numbers of one table are read.
pub(super) struct Numbers<'a> {
    table: &'a Table,
    unit_column: Option<usize>,
    title_scale: Option<Scale>,
    /// For numbers that can be read either way.
    mark: DecimalMark,
    /// The unit of sizes that name none.
    pub(super) bare_unit: Unit,
    /// The unit that the sizes name, if all name the same.
    pub(super) named_unit: Option<Unit>,
}

impl<'a> Numbers<'a> {
    pub(super) fn settle(table: &'a Table, columns: &Columns<'_>, options: &Options, report: &mut Report) -> Self {
        let mut numbers = Self {
            table,
            unit_column: columns.of(Role::Unit),
            title_scale: table.title_scale(),
            mark: DecimalMark::Point,
            bare_unit: options.bare_unit.or(options.job_unit).unwrap_or_default(),
            named_unit: None,
        };
        let sizes = [Role::Length, Role::Width, Role::Size].map(|role| columns.of(role));
        let sizes: Vec<(usize, bool)> = sizes
            .iter()
            .zip([false, false, true])
            .filter_map(|(column, is_pair)| Some(((*column)?, is_pair)))
            .collect();
        numbers.settle_unit(&sizes, options, report);
        numbers.mark = options.decimal_mark.unwrap_or_else(|| numbers.find_mark(&sizes, columns, report));
        numbers
    }

    /// Every size in the table: its row, its column, and its text.
    fn sizes(&self, columns: &[(usize, bool)]) -> impl Iterator<Item = (&'a Row, usize, Cell)> {
        self.table.live_rows().flat_map(move |row| {
            let cells = columns.iter().filter_map(|&(column, is_pair)| Some((column, row.cells.get(column)?, is_pair)));
            cells.flat_map(move |(column, cell, is_pair)| {
                let sides = if is_pair { sides_of(cell) } else { vec![cell.clone()] };
                sides.into_iter().take(2).map(move |side| (row, column, side))
            })
        })
    }

    fn settle_unit(&mut self, columns: &[(usize, bool)], options: &Options, report: &mut Report) {
        let (mut named, mut bare, mut has_bare_fraction) = (BTreeSet::new(), None, false);
        for (row, column, cell) in self.sizes(columns) {
            match self.length(row, column, &cell) {
                Some(Written { unit: Some(unit), .. }) => drop(named.insert(unit)),
                Some(written) => {
                    has_bare_fraction |= written.has_fraction;
                    bare.get_or_insert((row.number, cell.text));
                }
                None => {}
            }
        }
        self.named_unit = named.first().copied().filter(|_| named.len() == 1 && bare.is_none());
        let other =
            named.iter().copied().chain(has_bare_fraction.then_some(Unit::Inch)).find(|&unit| unit != self.bare_unit);
        if let (Some((row, text)), Some(other)) = (bare, other) {
            let cause = format!(
                "{} in row {row} has no unit, and the list also has sizes in {}",
                quote(&text),
                long_name(other)
            );
            if options.bare_unit.is_some() {
                report.note(format!("{cause}: those without one were read in {}", long_name(self.bare_unit)));
            } else {
                let answers = [other, self.bare_unit]
                    .map(|unit| (format!("they are in {}", long_name(unit)), Answer::BareUnit(unit)));
                report.ask(format!("{cause}: what is the unit of those without one?"), answers);
            }
        }
        if let Some((unit, _)) = self.title_scale.filter(|&(unit, _)| unit != self.bare_unit && named.contains(&unit)) {
            report.note(format!("a title gives the unit, so the sizes were read in {}", long_name(unit)));
        }
    }

    /// The decimal mark that the unambiguous numbers show. It is asked for if they show none, or both, and it matters.
    fn find_mark(&self, sizes: &[(usize, bool)], columns: &Columns<'_>, report: &mut Report) -> DecimalMark {
        let (mut shown, mut doubt) = ([false; 2], None);
        let mut is_tiny = [false; 2];
        let mut weigh = |row: &Row, cell: &Cell, readings: [Option<f64>; 2], millimetres: Option<f64>| match readings {
            _ if cell.kind != CellKind::Text => {}
            [Some(_), None] => shown[0] = true,
            [None, Some(_)] => shown[1] = true,
            [Some(point), Some(comma)] if point != comma => {
                let smaller = usize::from(comma < point);
                // Where commas part the cells, they are seldom the decimal mark as well.
                shown[0] |= self.table.separator == Some(',') && cell.text.contains(',');
                shown[smaller] |= millimetres.is_some_and(|each| each * point.max(comma) > LONGEST_LIKELY);
                is_tiny[smaller] |= millimetres.is_some_and(|each| each * point.min(comma) < SHORTEST_LIKELY);
                doubt.get_or_insert_with(|| (row.number, cell.text.clone(), [point, comma]));
            }
            _ => {}
        };
        for (row, column, cell) in self.sizes(sizes).filter(|(.., cell)| cell.text.contains([',', '.'])) {
            let (unit, factor) = self.scale(row, column).unwrap_or((self.bare_unit, 1.0));
            let readings = DecimalMark::BOTH.map(|mark| Written::parse(&cell.text, mark));
            let (unit, factor) =
                readings[0].and_then(|written| written.unit).map_or((unit, factor), |unit| (unit, 1.0));
            let millimetres = factor * unit.millimetres().unwrap_or(1.0);
            weigh(row, &cell, readings.map(|written| written.map(|written| written.number)), Some(millimetres));
        }
        for row in self.table.live_rows() {
            let cell = |role| columns.of(role).and_then(|column| row.cells.get(column));
            if let Some(cell) = cell(Role::Quantity) {
                // 1.200 can only be a count if the point groups digits, but 2.5 is a mistake and shows nothing.
                weigh(row, cell, DecimalMark::BOTH.map(|mark| parse_count(&cell.text, mark)), None);
            }
            if let Some(cell) = cell(Role::Cost) {
                weigh(row, cell, DecimalMark::BOTH.map(|mark| parse_price(&cell.text, mark)), None);
            }
            if let Some(cell) = cell(Role::Thickness) {
                let readings =
                    DecimalMark::BOTH.map(|mark| Written::parse(&cell.text, mark).map(|written| written.number));
                weigh(row, cell, if readings.contains(&None) { readings } else { [None; 2] }, None);
            }
        }
        let found = usize::from(shown == [false, true]);
        let Some((row, text, values)) = doubt else { return DecimalMark::BOTH[found] };
        if shown[0] == shown[1] || is_tiny[found] {
            let answers = values
                .iter()
                .zip(DecimalMark::BOTH)
                .map(|(value, mark)| (format!("it is {value}"), Answer::DecimalMark(mark)));
            report.ask(format!("{} in row {row} could be {} or {}", quote(&text), values[0], values[1]), answers);
        } else if !text.contains(&values[found].to_string())
            || text.trim_end_matches(|c: char| !c.is_numeric()).ends_with("000")
        {
            report.note(format!(
                "{} in row {row} was read as {}, and others like it in the same way",
                quote(&text),
                values[found]
            ));
        }
        DecimalMark::BOTH[found]
    }

    /// The unit that a cell has from its heading, its row or a title.
    fn scale(&self, row: &Row, column: usize) -> Option<Scale> {
        let of_row = || match row.text(self.unit_column?) {
            "\"" => Some((Unit::Inch, 1.0)),
            text => scale_named(&words::key(text)),
        };
        self.table.senses[column].scale.or_else(of_row).or(self.title_scale)
    }

    /// Reads a cell with the table's decimal mark, or with the other if only that makes sense of it.
    pub(super) fn read<T>(&self, cell: &Cell, parse: impl Fn(&str, DecimalMark) -> Option<T>) -> Option<T> {
        match cell.kind {
            CellKind::Number => parse(&cell.text, DecimalMark::Point),
            CellKind::Text => parse(&cell.text, self.mark)
                .or_else(|| DecimalMark::BOTH.iter().find_map(|&mark| parse(&cell.text, mark))),
            CellKind::Date | CellKind::Formula | CellKind::Error => None,
        }
    }

    /// The length in a cell, with the unit that it or its surroundings name.
    pub(super) fn length(&self, row: &Row, column: usize, cell: &Cell) -> Option<Written> {
        let written = self.read(cell, Written::parse)?;
        Some(match self.scale(row, column).filter(|_| written.unit.is_none()) {
            Some((unit, factor)) => Written { number: written.number * factor, unit: Some(unit), ..written },
            None => written,
        })
    }

    /// How many of `unit` a price in `column` is for, if its heading gives a price by length.
    pub(super) fn priced_length(&self, column: usize, unit: Unit) -> Option<f64> {
        self.table.senses[column].scale.map(|(priced, factor)| convert_units(factor, priced, unit))
    }
}

fn long_name(unit: Unit) -> &'static str {
    match unit {
        Unit::Inch => "inches",
        Unit::None => "no unit",
        _ => unit.word(),
    }
}
