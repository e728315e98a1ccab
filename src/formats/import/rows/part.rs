//! A row as a part, with its turn, its grain group and its edge bands.

use super::cells::misread;
use super::{Fault, Habits, Rows};
use crate::formats::import::grid::{Cell, Row};
use crate::formats::import::heading::{RANK_FINISHED, RANK_RAW, Sense};
use crate::formats::import::report::Report;
use crate::formats::import::values::plain_spaces;
use crate::formats::import::vocabulary::{self as words, is_dash, is_in, yes_or_no};
use crate::formats::import::{Answer, Role, Sizes, banding};
use crate::geometry::{Length, Rounding};
use crate::model::{Along, Banding, Part, Turn};

impl Rows<'_> {
    pub(super) fn part(&self, row: &Row, habits: &Habits, report: &mut Report) -> Result<Part, Fault> {
        let (length, width) =
            if self.options.is_for_drawings { Default::default() } else { self.sizes(row, Rounding::Down, true)? };
        let quantity = self.quantity(row)?;
        let enabled = self.flag(row, Role::Enabled)?.unwrap_or(!habits.is_off_if_empty);
        if !enabled {
            report.remark("switched off", row.number, self.label(row));
        } else if quantity.is_none() && self.columns.of(Role::Quantity).is_some() {
            report.remark("taken once, for want of a quantity", row.number, self.label(row));
        }
        let mut part = Part {
            name: self.text(row, Role::Name).to_owned(),
            material: self.material(row, habits, report)?,
            quantity: quantity.unwrap_or(1),
            turn: self.turn(row, habits, report)?,
            enabled,
            mirror: self.flag(row, Role::Mirror)?.unwrap_or(false),
            group: plain_spaces(self.group(row)),
            tags: self.tags(row, habits, report),
            banding: self.banding(row, habits, report),
            ..Part::rectangle(length.unwrap_or_default(), width)
        };
        if width == Length::ZERO && !self.options.is_for_drawings {
            if enabled {
                self.note_lack_of_width(row, report);
            }
            // A bar has no edges to band, and no way to lie but along.
            return Ok(Part { banding: Banding::default(), ..part });
        }
        if self.options.sizes == Some(Sizes::Finished) && !self.has_rank(RANK_RAW) {
            let column = Role::BANDS.into_iter().chain([Role::Banding]).find_map(|role| self.cell(row, role));
            banding::take_off(&mut part)
                .map_err(|problem| (column.map_or(0, |(column, _)| column), problem.to_owned()))?;
        }
        if let Some(is_across) = self.grain_is_across(row, report)? {
            part.turn = Turn::None;
            if is_across {
                banding::turn_quarter(&mut part);
            }
        }
        Ok(part)
    }

    /// The name of its grain group, or nothing.
    fn group<'r>(&self, row: &'r Row) -> &'r str {
        let is_name = |cell: &&Cell| {
            cell.is_guarded
                || yes_or_no(&cell.text) != Some(false)
                || cell.text.chars().count() == 1 && cell.text.starts_with(char::is_alphabetic)
        };
        self.cell(row, Role::Group).map(|(_, cell)| cell).filter(is_name).map_or("", |cell| &cell.text)
    }

    /// The side of the stock along which the row lays its group, with the column that says so.
    pub(super) fn group_along(&self, row: &Row) -> Result<Option<(usize, Along)>, Fault> {
        let Some((column, cell)) = self.cell(row, Role::GroupAlong).filter(|(_, cell)| !is_dash(&cell.text)) else {
            return Ok(None);
        };
        match words::key(&cell.text) {
            key if is_in(words::ALONG, &key) => Ok(Some((column, Along::Length))),
            key if is_in(words::ACROSS, &key) => Ok(Some((column, Along::Width))),
            _ => Err(misread(column, cell, "a direction: write length or width")),
        }
    }

    fn turn(&self, row: &Row, habits: &Habits, report: &mut Report) -> Result<Turn, Fault> {
        let Some((column, cell)) = self.cell(row, Role::Turn) else {
            if habits.is_locked_if_empty {
                report.remark("may not turn, since only other rows say that they may", row.number, self.label(row));
            }
            return Ok(if habits.is_locked_if_empty { Turn::None } else { Turn::default() });
        };
        match (yes_or_no(&cell.text), words::key(&cell.text).as_str()) {
            (Some(true), _) | (_, "allowrotation" | "allowed" | "free" | "90") => Ok(Turn::Quarter),
            (Some(false), _) | (_, "norotation" | "locked" | "fixed") => Ok(Turn::None),
            (_, "180") => Ok(Turn::Half),
            // MaxCut leaves it to the material, whose grain the list does not give. Not turning spoils nothing.
            (_, "2" | "sameassheet" | "sameasmaterial") => {
                report.remark("may not turn, in case the material has a grain", row.number, self.label(row));
                Ok(Turn::None)
            }
            _ => cell.text.parse().map_err(|_| misread(column, cell, "yes, no, half, quarter or any")),
        }
    }

    fn banding(&self, row: &Row, habits: &Habits, report: &mut Report) -> Banding {
        let counted = banding::counted(self.text(row, Role::Banding)).unwrap_or_else(|| {
            report.remark("edge banding left out, since it names no sides", row.number, self.text(row, Role::Banding));
            Banding::default()
        });
        let [bottom, right, top, left] = std::array::from_fn(|side| {
            let named = banding::band(self.text(row, Role::BANDS[side]), habits.bands_are_marks, self.unit);
            let mut band = named.or_else(|| counted.sides()[side].cloned())?;
            if band.thickness == Length::ZERO {
                band.thickness = self.options.band_thickness.unwrap_or_default();
            }
            Some(band)
        });
        Banding { bottom, top, left, right }
    }

    fn has_rank(&self, rank: u8) -> bool {
        let column = self.columns.of(Role::Length).or(self.columns.of(Role::Size));
        column.is_some_and(|column| self.table.senses[column].rank == rank)
    }

    /// Asks whether the bands come off the sizes where the list hints that they do, and otherwise says that they did not.
    pub(super) fn settle_sizes(&self, parts: &[(&Row, Part)], report: &mut Report) {
        let mut banded = parts.iter().filter(|(_, part)| !part.banding.is_empty());
        if banded.clone().next().is_none() || (self.has_rank(RANK_RAW) && self.options.sizes != Some(Sizes::Finished)) {
            return;
        }
        let marks = self.table.senses.iter().position(|heading| heading.sense == Some(Sense::WithBands));
        let is_marked = |(row, _): &(&Row, Part)| marks.is_some_and(|column| yes_or_no(row.text(column)) == Some(true));
        match self.options.sizes {
            None if self.has_rank(RANK_FINISHED) || banded.any(is_marked) => {
                let answers =
                    [("take the bands' thickness off", Sizes::Finished), ("cut them as they stand", Sizes::Cut)];
                let text = "the sizes seem to be finished sizes, which include the edge bands".to_owned();
                report.ask(text, answers.map(|(label, sizes)| (label.to_owned(), Answer::Sizes(sizes))));
            }
            None => report.note("the sizes are cut as they stand: the edge bands were not taken off".to_owned()),
            Some(_) if self.has_rank(RANK_RAW) => {
                report.note("the list gives the sizes that are cut, so no band was taken off".to_owned())
            }
            Some(_) => {}
        }
    }
}
