//! The measures of a layout of one material. They add up over materials.

use std::cmp::Ordering;

use super::problem::Problem;
use super::target::Target;
use crate::model::{Job, Measure, Plan, Task};
use crate::pareto::Archive;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Figures {
    /// The area of the parts that are left out.
    pub(crate) missing: f64,
    pub(crate) length: f64,
    pub(crate) sheets: f64,
    pub(crate) area: f64,
    pub(crate) material: f64,
    pub(crate) cost: f64,
    pub(crate) cuts: f64,
    pub(crate) cut_length: f64,
    pub(crate) setups: f64,
}

/// What a run minimises.
#[derive(Clone, Debug)]
pub(crate) struct Aims {
    pub(crate) objectives: Vec<Measure>,
    pub(crate) task: Task,
}

/// Objective values, with zeros where there are fewer than three objectives.
pub(crate) type Point = [f64; 3];

/// Compares figures one after the other.
pub(crate) fn in_order(a: &[f64], b: &[f64]) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}

impl Figures {
    /// The true figures of a plan for the parts of one material.
    pub(crate) fn of_plan(job: &Job, problem: &Problem, plan: &Plan) -> Self {
        let made = plan.made(job);
        let value = |measure| plan.value(measure).unwrap_or(0.0);
        Self {
            missing: problem.area_of(
                (0..).zip(&problem.kinds).map(|(index, kind)| (index, kind.quantity - made[kind.part] as u32)),
            ),
            length: value(Measure::Length),
            sheets: value(Measure::Sheets),
            area: value(Measure::Area),
            material: value(Measure::Material),
            cost: value(Measure::Cost),
            cuts: value(Measure::Cuts),
            cut_length: value(Measure::CutLength),
            setups: value(Measure::Setups),
        }
    }

    /// Counts a pattern that is cut `repeat` times with `cuts` each. On a strip it takes up `length`.
    pub(crate) fn add_stock(&mut self, problem: &Problem, supply: usize, repeat: u32, length: i64, cuts: u32) {
        let (supply, is_strip) = (&problem.supplies[supply], problem.task == Task::Strip);
        let amount = if is_strip { problem.true_length(length) } else { f64::from(repeat) };
        *if is_strip { &mut self.length } else { &mut self.sheets } += amount;
        self.area += amount * supply.area;
        self.cost += amount * supply.cost;
        self.cuts += f64::from(repeat.div_ceil(problem.stack)) * f64::from(cuts);
    }

    /// The figures once all the stock is counted, given the area of the `offcut`.
    pub(crate) fn settle(self, offcut: f64) -> Self {
        // Sums in another order differ in their last digits, which must not pass for an improvement.
        let [area, cost] = [self.area, self.cost].map(|sum| f64::from_bits((sum.to_bits() + (1 << 7)) & !0xFF));
        Self { area, cost, material: area - offcut, ..self }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self {
            missing: self.missing + other.missing,
            length: self.length + other.length,
            sheets: self.sheets + other.sheets,
            area: self.area + other.area,
            material: self.material + other.material,
            cost: self.cost + other.cost,
            cuts: self.cuts + other.cuts,
            cut_length: self.cut_length + other.cut_length,
            setups: self.setups + other.setups,
        }
    }

    /// Orders layouts whose objectives are equal, as the front does.
    fn tie_rank(&self) -> [f64; 6] {
        [self.missing, self.material, self.area, self.cost, self.cuts, self.setups]
    }
}

impl Aims {
    pub(crate) fn new(task: Task, objectives: &[Measure]) -> Self {
        Self { objectives: objectives.to_vec(), task }
    }

    pub(crate) fn has(&self, measure: Measure) -> bool {
        self.objectives.contains(&measure)
    }

    /// Whether layouts of this task have a figure for `measure`.
    pub(crate) fn counts(&self, measure: Measure) -> bool {
        match measure {
            Measure::Length => self.task == Task::Strip,
            Measure::Sheets => self.task != Task::Strip,
            _ => !matches!(measure, Measure::Offcut | Measure::Effort),
        }
    }

    /// A figure that orders layouts as `measure` does.
    pub(crate) fn value(&self, figures: &Figures, measure: Measure) -> f64 {
        match measure {
            Measure::Length => figures.length,
            Measure::Sheets => figures.sheets,
            Measure::Waste if self.task == Task::Fill => figures.missing,
            Measure::Area | Measure::Waste => figures.area,
            Measure::Material => figures.material,
            Measure::Cost => figures.cost,
            Measure::Cuts => figures.cuts,
            Measure::CutLength => figures.cut_length,
            Measure::Setups => figures.setups,
            _ => 0.0,
        }
    }

    pub(crate) fn point(&self, figures: &Figures) -> Point {
        let mut point = [0.0; 3];
        for (value, &measure) in point.iter_mut().zip(&self.objectives) {
            *value = self.value(figures, measure);
        }
        point
    }

    /// The objectives that count stock rather than work.
    pub(crate) fn lean_measures(&self) -> impl Iterator<Item = Measure> {
        let is_work = |measure: &Measure| matches!(measure, Measure::Cuts | Measure::CutLength | Measure::Setups);
        self.objectives.iter().copied().filter(move |measure| !is_work(measure))
    }

    /// Orders layouts by the parts that they leave out, then by the first objective that counts stock.
    pub(crate) fn leanness(&self, figures: &Figures) -> [f64; 4] {
        let first = self.lean_measures().next().map_or(0.0, |measure| self.value(figures, measure));
        [figures.missing, first, figures.material, figures.cuts]
    }
}

/// The undominated layouts of one material. Except in a fill, leaving out less comes before every objective.
#[derive(Clone, Debug)]
pub(crate) struct Ranking<T> {
    aims: Aims,
    archive: Archive<(Figures, T)>,
    capacity: usize,
    /// The least part area that has been left out.
    missing: f64,
}

impl<T> Ranking<T> {
    pub(crate) fn new(aims: &Aims, capacity: usize) -> Self {
        Self { aims: aims.clone(), archive: Archive::new(capacity), capacity, missing: f64::INFINITY }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &(Figures, T)> + Clone {
        self.archive.entries().iter().map(|(_, entry)| entry)
    }

    pub(crate) fn leanest(&self) -> Option<&(Figures, T)> {
        self.iter().reduce(|a, b| if self.aims.leanness(&b.0) < self.aims.leanness(&a.0) { b } else { a })
    }

    pub(crate) fn takes(&self, figures: &Figures) -> bool {
        if self.aims.task != Task::Fill && figures.missing != self.missing {
            return figures.missing < self.missing;
        }
        self.archive.takes(&self.aims.point(figures), |(kept, _)| figures.tie_rank() < kept.tie_rank())
    }

    /// Adds the item that `make` gives, if its figures earn it a place, and says whether they did.
    pub(crate) fn offer(&mut self, figures: Figures, make: impl FnOnce() -> T) -> bool {
        self.offer_sparing(None, figures, make)
    }

    /// As [`Self::offer`], and thinning spares the `target`.
    pub(crate) fn offer_sparing(
        &mut self,
        target: Option<&Target>,
        figures: Figures,
        make: impl FnOnce() -> T,
    ) -> bool {
        if !self.takes(&figures) {
            return false;
        }
        if self.aims.task != Task::Fill && figures.missing < self.missing {
            (self.archive, self.missing) = (Archive::new(self.capacity), figures.missing);
        }
        let favour = |(figures, _): &(Figures, T)| target.map_or(1.0, |target| target.favour(figures));
        self.archive.insert_favouring(self.aims.point(&figures).to_vec(), (figures, make()), favour);
        true
    }

    pub(crate) fn clear(&mut self) {
        *self = Self::new(&self.aims, self.capacity);
    }
}
