//! The parts and the stock of one material, ready for the search. Positions count from the corner of the usable area.

use std::ops::Range;

use super::shape::{self, Form};
use crate::geometry::{Area, Length, Vector, ring};
use crate::model::{Job, Tariff, Task, Totals};
use crate::solvers::kernel::{self, Material};
use crate::solvers::{Deadline, in_parallel};

/// The most steps in a quarter turn for a part that turns freely, and the most forms that such steps may add up to.
const MOST_STEPS: usize = 6;
const MOST_FORMS: usize = 4000;

pub(super) struct Problem {
    pub(super) material: Material,
    pub(super) tariff: Tariff,
    pub(super) task: Task,
    /// The wanted parts that fit some stock, the largest first.
    pub(super) kinds: Vec<PartKind>,
    pub(super) stocks: Vec<StockKind>,
    /// Empty until [`Self::shape`] is through.
    pub(super) forms: Vec<Form>,
    pub(super) gap: f64,
    pub(super) stack: u32,
    /// For each stock, what the trim adds to a part's position.
    pub(super) corners: Vec<(Length, Length)>,
}

pub(super) struct PartKind {
    /// Its place among the job's parts.
    pub(super) part: usize,
    pub(super) quantity: u32,
    pub(super) area: f64,
    exact_area: Area,
    /// What cutting one out takes.
    pub(super) work: Totals,
    /// The area of its hull, by which large parts are told from small ones.
    pub(super) bulk: f64,
    pub(super) forms: Range<usize>,
    /// For each stock, whether it fits.
    pub(super) fits: Vec<bool>,
}

/// Its room is what the trim leaves. A strip is infinitely long.
pub(super) type StockKind = kernel::StockKind<Vector>;

impl Problem {
    pub(super) fn for_each_material(job: &Job) -> Vec<Self> {
        Material::all(job).into_iter().map(|material| Self::new(job, material)).collect()
    }

    fn new(job: &Job, material: Material) -> Self {
        let stocks = material.stock_kinds(job, |_, usable| {
            let length = if job.task == Task::Strip { f64::INFINITY } else { usable.length().to_f64() };
            Vector::new(length, usable.width().to_f64())
        });
        let corners = material.stock_kinds(job, |_, usable| (usable.x0, usable.y0)).iter().map(|it| it.room).collect();
        let kinds = material.parts.iter().map(|&row| (row, &job.parts[row])).map(|(row, part)| PartKind {
            part: row,
            quantity: part.wanted(),
            area: part.area().to_f64(),
            exact_area: part.area(),
            bulk: ring::signed_area(&ring::hull(part.corners())),
            work: part.contour_work(),
            forms: 0..0,
            fits: stocks.iter().map(|stock| job.fits(part, &job.stock[stock.row])).collect(),
        });
        let mut kinds: Vec<PartKind> = kinds.collect();
        kinds.sort_by(|a, b| b.bulk.total_cmp(&a.bulk));
        let (tariff, task, gap, stack) = (Tariff::new(job), job.task, job.machine.kerf.to_f64(), job.machine.stack);
        Self { material, tariff, task, kinds, stocks, forms: Vec::new(), gap, stack, corners }
    }

    /// Works out the forms of every kind, and says whether it got through before the deadline.
    pub(super) fn shape(&mut self, job: &Job, threads: usize, deadline: &Deadline) -> bool {
        let least_hole = self.kinds.iter().map(|kind| kind.area).fold(f64::INFINITY, f64::min) * (1.0 - 1e-9);
        let steps = (MOST_FORMS / (4 * self.kinds.len())).saturating_sub(2).min(MOST_STEPS) as u32;
        let mut shaped: Vec<(usize, Vec<Form>)> = (0..self.kinds.len()).map(|kind| (kind, Vec::new())).collect();
        in_parallel(threads, &mut shaped, |(kind, forms)| {
            if deadline.has_passed() {
                return;
            }
            let part = &job.parts[self.kinds[*kind].part];
            let cover = shape::cover(part, least_hole);
            let slants: Vec<f64> =
                self.stocks.iter().filter_map(|stock| job.slant(part, &job.stock[stock.row])).collect();
            let all = shape::angles(part, &cover, &slants, steps).into_iter();
            let fitting = |form: &Form| self.stocks.iter().any(|stock| form.fits(stock.room));
            *forms = all.map(|angle| Form::new(*kind, part, &cover, angle)).filter(fitting).collect();
        });
        for (kind, forms) in shaped {
            self.kinds[kind].forms = self.forms.len()..self.forms.len() + forms.len();
            self.forms.extend(forms);
        }
        !deadline.has_passed()
    }

    pub(super) fn kind_of(&self, form: usize) -> &PartKind {
        &self.kinds[self.forms[form].kind]
    }

    /// The form of `kind` that looks as it does at `angle`.
    pub(super) fn form_at(&self, kind: usize, angle: f64) -> Option<usize> {
        let at = |angle: f64| self.kinds[kind].forms.clone().find(|&form| self.forms[form].angle == angle);
        // A right angle at which a part fits is missing only if it looks the same as at an earlier one.
        let turns = if angle % 90.0 == 0.0 { &[360.0, 180.0, 90.0][..] } else { &[360.0] };
        turns.iter().find_map(|&turn| at(angle.rem_euclid(turn)))
    }

    pub(super) fn quantities(&self) -> Vec<u32> {
        self.kinds.iter().map(|kind| kind.quantity).collect()
    }

    /// The area of so many parts of each kind. The same area gives the very same number.
    pub(super) fn area_of(&self, counts: &[u32]) -> f64 {
        self.kinds.iter().zip(counts).map(|(kind, &count)| kind.exact_area.times(count.into())).sum::<Area>().to_f64()
    }

    pub(super) fn part_count(&self) -> u64 {
        self.material.part_count
    }
}

impl StockKind {
    pub(super) fn usable_area(&self) -> f64 {
        self.room.x * self.room.y
    }
}

impl Form {
    pub(super) fn fits(&self, room: Vector) -> bool {
        self.size.x <= room.x && self.size.y <= room.y
    }
}
