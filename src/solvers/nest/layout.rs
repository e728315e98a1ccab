//! One material's share of a plan, with its figures.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::problem::Problem;
use crate::geometry::{Length, Vector};
use crate::model::{Job, Measure, Pattern, Placement, Plan, Task};

/// A part on a sheet. `at` is the corner of its box, from the corner of the usable area.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Seat {
    pub(super) form: usize,
    pub(super) at: Vector,
}

/// Parts that keep clear of each other on one sheet, or on the strip.
#[derive(Clone, Debug)]
pub(super) struct Sheet {
    pub(super) blank: usize,
    pub(super) repeat: u32,
    pub(super) seats: Arc<[Seat]>,
    /// Of its parts.
    pub(super) area: f64,
    /// How far along the stock they reach.
    pub(super) reach: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// No two hold the same parts on the same stock.
    pub(super) sheets: Vec<Sheet>,
    pub(super) figures: Figures,
}

/// The measures of a layout. Those of several materials add up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Figures {
    /// The area of the parts that are left out, and of those that are not.
    pub(super) missing: f64,
    pub(super) placed: f64,
    pub(super) length: f64,
    pub(super) sheets: f64,
    pub(super) area: f64,
    pub(super) material: f64,
    pub(super) cost: f64,
    pub(super) setups: f64,
}

impl Sheet {
    /// One sheet with these parts.
    pub(super) fn new(problem: &Problem, blank: usize, seats: Vec<Seat>) -> Self {
        let area = seats.iter().map(|seat| problem.kind_of(seat.form).area).sum();
        let reach = seats.iter().map(|seat| seat.at.x + problem.forms[seat.form].size.x).fold(0.0, f64::max);
        Self { blank, repeat: 1, seats: seats.into(), area, reach }
    }

    /// The kind of each part.
    pub(super) fn kinds<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = usize> + 'a {
        self.seats.iter().map(|seat| problem.forms[seat.form].kind)
    }

    /// The share of the usable area that its parts take.
    pub(super) fn density(&self, problem: &Problem) -> f64 {
        self.area / problem.stocks[self.blank].usable_area()
    }

    fn pattern(&self, job: &Job, problem: &Problem) -> Pattern {
        let (stock, (left, bottom)) = (problem.stocks[self.blank].stock, problem.corner);
        // Parts in contact must round the same way, so the threshold is one that no sum of sizes comes near.
        let ticks = |units: f64| Length::from_ticks((units * Length::TICKS as f64 + 0.4817) as i64);
        let placement = |seat: &Seat| Placement {
            part: problem.kind_of(seat.form).part,
            x: left + ticks(seat.at.x),
            y: bottom + ticks(seat.at.y),
            angle: problem.forms[seat.form].angle,
            mirrored: false,
        };
        let placements: Vec<Placement> = self.seats.iter().map(placement).collect();
        let length = placements.iter().filter(|_| job.task == Task::Strip).map(|placed| placed.rect(job).x1).max();
        Pattern { repeat: self.repeat, length, placements, ..Pattern::on(stock) }
    }

    fn of_pattern(problem: &Problem, blank: usize, pattern: &Pattern, kinds: &BTreeMap<usize, usize>) -> Option<Self> {
        let (left, bottom) = problem.corner;
        let seat = |placed: &Placement| {
            let at = Vector::new((placed.x - left).to_f64(), (placed.y - bottom).to_f64());
            Some(Seat { form: problem.form_at(*kinds.get(&placed.part)?, placed.angle)?, at })
        };
        let seats = pattern.placements.iter().map(seat).collect::<Option<_>>()?;
        Some(Self { repeat: pattern.repeat, ..Self::new(problem, blank, seats) })
    }
}

impl Layout {
    /// Sheets with the same parts become one pattern, and empty ones are dropped.
    pub(super) fn new(problem: &Problem, sheets: impl IntoIterator<Item = Sheet>) -> Self {
        let mut patterns = BTreeMap::<(usize, Vec<usize>), Sheet>::new();
        for sheet in sheets.into_iter().filter(|sheet| sheet.repeat > 0 && !sheet.seats.is_empty()) {
            let mut kinds: Vec<usize> = sheet.kinds(problem).collect();
            kinds.sort_unstable();
            let kept = patterns.entry((sheet.blank, kinds)).or_insert_with(|| Sheet { repeat: 0, ..sheet.clone() });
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

    /// What `plan` does with the problem's material, unless a part lies at an angle that the search does not know.
    pub(super) fn of_plan(problem: &Problem, plan: &Plan) -> Option<Self> {
        let kinds = problem.kinds.iter().enumerate().map(|(index, kind)| (kind.part, index)).collect();
        let sheets = plan.patterns.iter().filter_map(|pattern| {
            let blank = problem.stocks.iter().position(|blank| blank.stock == pattern.stock)?;
            Some(Sheet::of_pattern(problem, blank, pattern, &kinds))
        });
        Some(Self::new(problem, sheets.collect::<Option<Vec<_>>>()?))
    }

    pub(super) fn patterns<'a>(&'a self, job: &'a Job, problem: &'a Problem) -> impl Iterator<Item = Pattern> + 'a {
        self.sheets.iter().map(|sheet| sheet.pattern(job, problem))
    }

    fn measure(&self, problem: &Problem) -> Figures {
        let missing = problem.area_of(&spare_parts(problem, &self.sheets));
        let mut figures = Figures { missing, setups: self.sheets.len() as f64, ..Figures::default() };
        let mut offcut = 0.0_f64;
        for (blank, left) in problem.stocks.iter().zip(spare_stock(problem, &self.sheets)) {
            let sheets = f64::from(blank.quantity - left);
            let length = self.sheets.iter().filter(|_| problem.task == Task::Strip).map(|strip| strip.reach).sum();
            let amount = if problem.task == Task::Strip { length } else { sheets };
            let (area, cost) = (amount * blank.area, amount * blank.cost);
            figures = figures.plus(&Figures { length, sheets, area, cost, ..Figures::default() });
        }
        for sheet in &self.sheets {
            let room = problem.stocks[sheet.blank].room;
            figures.placed += sheet.area * f64::from(sheet.repeat);
            if problem.task == Task::Sheets {
                offcut = offcut.max((room.x - sheet.reach - problem.gap) * room.y);
            }
        }
        Figures { material: figures.area - offcut, ..figures }
    }

    /// Whether no part is cut from new stock while an offcut that it fits lies unused.
    pub(super) fn uses_offcuts_first(&self, problem: &Problem) -> bool {
        let on_new_stock = || self.sheets.iter().filter(|sheet| !problem.stocks[sheet.blank].use_first);
        let is_passed_over = |(blank, left): (usize, u32)| {
            problem.stocks[blank].use_first
                && left > 0
                && on_new_stock().flat_map(|sheet| sheet.kinds(problem)).any(|kind| problem.kinds[kind].fits[blank])
        };
        !spare_stock(problem, &self.sheets).into_iter().enumerate().any(is_passed_over)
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
    let mut spare: Vec<u32> = problem.stocks.iter().map(|blank| blank.quantity).collect();
    sheets.iter().for_each(|sheet| spare[sheet.blank] -= sheet.repeat);
    spare
}

impl Figures {
    pub(super) fn plus(&self, other: &Self) -> Self {
        Self {
            missing: self.missing + other.missing,
            placed: self.placed + other.placed,
            length: self.length + other.length,
            sheets: self.sheets + other.sheets,
            area: self.area + other.area,
            material: self.material + other.material,
            cost: self.cost + other.cost,
            setups: self.setups + other.setups,
        }
    }

    /// None for a measure that contour cutting does not have.
    pub(super) fn value(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Length => Some(self.length),
            Measure::Sheets => Some(self.sheets),
            Measure::Area => Some(self.area),
            Measure::Offcut => Some(self.area - self.material),
            Measure::Material => Some(self.material),
            Measure::Cost => Some(self.cost),
            Measure::Waste => Some(1.0 - self.placed / self.area),
            Measure::Setups => Some(self.setups),
            _ => None,
        }
    }

    /// Its place on the `objectives`, in terms that add up over materials: with the parts given, waste goes by area.
    pub(super) fn point(&self, objectives: &[Measure]) -> Vec<f64> {
        let value = |&measure: &Measure| self.value(if measure == Measure::Waste { Measure::Area } else { measure });
        objectives.iter().map(|measure| value(measure).unwrap_or(0.0)).collect()
    }

    /// Orders layouts from the leanest on.
    pub(super) fn leanness(&self, objectives: &[Measure]) -> [f64; 3] {
        [self.missing, if objectives.contains(&Measure::Cost) { self.cost } else { 0.0 }, self.material]
    }
}
