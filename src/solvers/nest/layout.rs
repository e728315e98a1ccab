//! One material's share of a plan, with its figures.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::problem::{Fit, Position, Problem};
use super::shape::Attitude;
use crate::geometry::{Length, Vector};
use crate::model::{Job, Pattern, Placement, SharedCut, SharedSide, Task, Totals};
use crate::solvers::kernel::{Figures, uses_offcuts_first};

/// Parts that keep clear of each other on one sheet, or on the strip.
#[derive(Clone, Debug)]
pub(super) struct Sheet {
    pub(super) stock: usize,
    pub(super) repeat: u32,
    pub(super) positions: Arc<[Position]>,
    /// Of its parts.
    pub(super) area: f64,
    /// How far along the stock they reach.
    pub(super) reach: f64,
    /// Worked out when it is first wanted, once for all copies.
    sharing: Arc<Sharing>,
}

#[derive(Debug, Default)]
struct Sharing {
    length: OnceLock<f64>,
    aligned: OnceLock<Arc<[Position]>>,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// No two hold the same parts on the same stock.
    pub(super) sheets: Vec<Sheet>,
    pub(super) figures: Figures,
}

impl Sheet {
    /// One sheet with these parts.
    pub(super) fn new(problem: &Problem, stock: usize, positions: Vec<Position>) -> Self {
        let area = positions.iter().map(|position| problem.kind_of(position.form).area).sum();
        let reach =
            positions.iter().map(|position| position.at.x + problem.forms[position.form].size.x).fold(0.0, f64::max);
        Self { stock, repeat: 1, positions: positions.into(), area, reach, sharing: Arc::default() }
    }

    pub(super) fn repeated(self, repeat: u32) -> Self {
        Self { repeat, ..self }
    }

    /// The length of the cuts that its parts share, as far as their longest edges tell.
    fn shared_length(&self, problem: &Problem) -> f64 {
        *self.sharing.length.get_or_init(|| {
            let sides = self.positions.iter().enumerate().flat_map(|(placement, &Position { form, at })| {
                let side =
                    move |&[from, to]: &[Vector; 2]| SharedSide { placement, ring: 0, from: from + at, to: to + at };
                problem.forms[form].edges.iter().map(side)
            });
            let cuts = SharedCut::among(&Vec::from_iter(sides), problem.gap);
            cuts.iter().map(|cut| (cut.length() * 1e4).round()).sum::<f64>() / 1e4
        })
    }

    /// This sheet with its parts where `align` puts them. That is asked only once, so it must always answer alike.
    pub(super) fn aligned(&self, problem: &Problem, align: impl FnOnce() -> Vec<Position>) -> Self {
        Self::new(problem, self.stock, self.sharing.aligned.get_or_init(|| align().into()).to_vec())
            .repeated(self.repeat)
    }

    /// The kind of each part.
    pub(super) fn kinds<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = usize> + 'a {
        self.positions.iter().map(|position| problem.forms[position.form].kind)
    }

    /// The share of the usable area that its parts take.
    pub(super) fn density(&self, problem: &Problem) -> f64 {
        self.area / problem.stocks[self.stock].room.area
    }

    pub(super) fn pattern(&self, job: &Job, problem: &Problem) -> Pattern {
        let (stock, (left, bottom)) = (problem.stocks[self.stock].row, problem.stocks[self.stock].room.corner);
        // Parts in contact must round the same way, so the threshold is one that no sum of sizes comes near.
        let ticks = |units: f64| Length::from_ticks((units * Length::TICKS as f64 + 0.4817) as i64);
        let placements = |&Position { form, at }: &Position| {
            let (x, y, Attitude { angle, mirrored }) =
                (left + ticks(at.x), bottom + ticks(at.y), problem.forms[form].attitude);
            let members = problem.kind_of(form).members.iter();
            members.map(move |&(part, along, across)| Placement { part, x: x + along, y: y + across, angle, mirrored })
        };
        let placements: Vec<Placement> = self.positions.iter().flat_map(placements).collect();
        let length = placements.iter().filter(|_| job.task == Task::Strip).map(|placed| placed.rect(job).x1).max();
        Pattern { repeat: self.repeat, length, placements, ..Pattern::on(stock) }
    }

    /// `kinds` has the kind of each row, and none for a part that follows the first of its group.
    fn of_pattern(
        problem: &Problem,
        stock: usize,
        pattern: &Pattern,
        kinds: &BTreeMap<usize, Option<usize>>,
    ) -> Option<Self> {
        let (left, bottom) = problem.stocks[stock].room.corner;
        let position = |placed: &Placement| {
            let at = Vector::new((placed.x - left).to_f64(), (placed.y - bottom).to_f64());
            let attitude = Attitude { angle: placed.angle, mirrored: placed.mirrored };
            Some(Position { form: problem.form_at((*kinds.get(&placed.part)?)?, attitude)?, at })
        };
        let positions = pattern
            .placements
            .iter()
            .filter(|placed| kinds.get(&placed.part) != Some(&None))
            .map(position)
            .collect::<Option<_>>()?;
        Some(Self { repeat: pattern.repeat, ..Self::new(problem, stock, positions) })
    }
}

impl Layout {
    /// Sheets with the same parts become one pattern, and empty ones are dropped.
    pub(super) fn new(problem: &Problem, sheets: impl IntoIterator<Item = Sheet>) -> Self {
        let mut patterns = BTreeMap::<(usize, Vec<usize>), Sheet>::new();
        for sheet in sheets.into_iter().filter(|sheet| sheet.repeat > 0 && !sheet.positions.is_empty()) {
            let mut kinds: Vec<usize> = sheet.kinds(problem).collect();
            kinds.sort_unstable();
            let kept = patterns.entry((sheet.stock, kinds)).or_insert_with(|| Sheet { repeat: 0, ..sheet.clone() });
            let repeat = kept.repeat + sheet.repeat;
            if sheet.reach < kept.reach {
                *kept = sheet;
            }
            kept.repeat = repeat;
        }
        let mut sheets: Vec<Sheet> = patterns.into_values().collect();
        sheets.sort_by(|a, b| b.repeat.cmp(&a.repeat).then(b.area.total_cmp(&a.area)));
        let mut layout = Self { sheets, figures: Figures::default() };
        layout.figures = layout.measure(problem);
        layout
    }

    /// What `patterns` do with the problem's material, unless a part lies at an angle that the search does not know.
    pub(super) fn of_patterns(problem: &Problem, patterns: &[Pattern]) -> Option<Self> {
        let rows = problem.kinds.iter().enumerate().flat_map(|(index, kind)| {
            kind.members.iter().map(move |&(row, ..)| (row, (row == kind.row()).then_some(index)))
        });
        let kinds = rows.collect();
        let sheets = patterns.iter().filter_map(|pattern| {
            let stock = problem.stocks.iter().position(|stock| stock.row == pattern.stock)?;
            Some(Sheet::of_pattern(problem, stock, pattern, &kinds))
        });
        Some(Self::new(problem, sheets.collect::<Option<Vec<_>>>()?))
    }

    pub(super) fn patterns<'a>(&'a self, job: &'a Job, problem: &'a Problem) -> impl Iterator<Item = Pattern> + 'a {
        self.sheets.iter().map(|sheet| sheet.pattern(job, problem))
    }

    fn measure(&self, problem: &Problem) -> Figures {
        let missing = problem.area_of(&spare_parts(problem, &self.sheets));
        let (setups, part_area) = (self.sheets.len() as f64, problem.material.part_area - missing);
        let mut totals = Totals { setups, part_area, ..Totals::default() };
        for sheet in &self.sheets {
            let (stock, loads) = (&problem.stocks[sheet.stock], f64::from(sheet.repeat.div_ceil(problem.stack)));
            let amount = if problem.task == Task::Strip { sheet.reach } else { f64::from(sheet.repeat) };
            let mut work: Totals = sheet.kinds(problem).map(|kind| problem.kinds[kind].work).sum();
            work.contour -= if problem.shares_cuts { sheet.shared_length(problem) } else { 0.0 };
            totals += Totals { loads, ..stock.unit * amount } + work * loads;
            if problem.task == Task::Sheets && sheet.reach + problem.gap + 1e-7 >= stock.room.clean_from {
                let end = [(stock.room.size.x - sheet.reach - problem.gap).max(0.0), stock.room.size.y];
                let [length, width] = end.map(|side| Length::from_f64(side).unwrap_or_default());
                let worth = problem.tariff.worth(stock.unit.price / stock.unit.area, length, width);
                if problem.tariff.counts_every_leftover() {
                    totals.worth += worth * amount;
                } else if end[0] * end[1] > totals.offcut {
                    totals.worth = worth;
                }
                totals.offcut = totals.offcut.max(end[0] * end[1]);
            }
        }
        // The order of the parts must not show in the last digits.
        totals.contour = (totals.contour * 1e4).round() / 1e4;
        Figures::rounded(missing, totals)
    }

    /// Whether no part is cut from new stock while an offcut that it fits lies unused.
    pub(super) fn uses_offcuts_first(&self, problem: &Problem) -> bool {
        let on_new_stock = || self.sheets.iter().filter(|sheet| !problem.stocks[sheet.stock].use_first);
        let is_passed_over = |stock: usize| {
            on_new_stock()
                .flat_map(|sheet| sheet.kinds(problem))
                .any(|kind| problem.kinds[kind].fits[stock] == Fit::Yes)
        };
        let spare = spare_stock(problem, &self.sheets);
        uses_offcuts_first(&problem.stocks, |stock| problem.stocks[stock].quantity - spare[stock], is_passed_over)
    }
}

/// How many parts of each kind are on none of the `sheets`.
pub(super) fn spare_parts(problem: &Problem, sheets: &[Sheet]) -> Vec<u32> {
    let mut spare = problem.quantities();
    for sheet in sheets {
        sheet.kinds(problem).for_each(|kind| spare[kind] -= sheet.repeat);
    }
    spare
}

/// How many sheets of each stock the `sheets` leave.
pub(super) fn spare_stock(problem: &Problem, sheets: &[Sheet]) -> Vec<u32> {
    let mut spare: Vec<u32> = problem.stocks.iter().map(|stock| stock.quantity).collect();
    sheets.iter().for_each(|sheet| spare[sheet.stock] -= sheet.repeat);
    spare
}
