//! A walk with a little less stock than its best layout uses, until all the parts fit again; and then with less still.
//!
//! It may work on a portion of a layout while the rest stays as it is.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::goal::Goal;
use super::walker::Walker;
use crate::model::{Measure, Task};
use crate::solvers::kernel::Figures;
use crate::solvers::kernel::Outcome;
use crate::solvers::rectangles::engine::{TIME_SLICE, Worker};
use crate::solvers::rectangles::greedy;
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::slots::Prices;

/// A cut has a small price even here, since it costs next to nothing in material and saves many.
const PRICES: Prices = Prices { roughness: 0.2, piece: 0.015, edge: 0.0, sawing: None };
const TEMPERATURE: f32 = 0.045;

pub(crate) struct Descent {
    walker: Walker,
    /// The figures that it has to beat.
    pub(crate) record: Figures,
    /// The rest of the layout, and the best of the portion so far.
    portion: Option<(Layout, Layout)>,
    /// Whether the portion has improved since the whole was last reported, and at which step that was.
    has_news: bool,
    reported_at: u64,
    steps: u64,
    /// How many steps it takes in all.
    length: u64,
}

impl Descent {
    /// On all of `layout`, or beside a `rest` that stays as it is.
    pub(crate) fn new(worker: &mut Worker<'_>, mut layout: Layout, rest: Option<Layout>, length: u64) -> Self {
        let problem = worker.problem;
        layout.sheets.iter_mut().for_each(|sheet| sheet.is_stretch = problem.task == Task::Strip && rest.is_some());
        let record = layout.figures(problem);
        let portion = rest.map(|rest| (rest, layout.clone()));
        let goal = Self::goal(worker, &record);
        let mut walker = Walker::new(problem, layout, goal, worker.random);
        walker.temperature = TEMPERATURE;
        Self { walker, record, portion, has_news: false, reported_at: 0, steps: 0, length }
    }

    /// Finds a good place for the `counts` of each kind that `rest` leaves out. If there are none, reports `rest`.
    pub(crate) fn completing(worker: &mut Worker<'_>, mut rest: Layout, counts: &[u32], length: u64) -> Option<Self> {
        let problem = worker.problem;
        rest.spare.0.clear();
        let portion = greedy::lay_out(problem, rest.remainder(problem, counts), rest.sheets.len() % 2);
        worker.report(&rest.joined(problem, &portion));
        (!portion.sheets.is_empty()).then(|| Self::new(worker, portion, Some(rest), length))
    }

    pub(crate) fn is_on_whole(&self) -> bool {
        self.portion.is_none()
    }

    pub(crate) fn is_over(&self) -> bool {
        self.steps >= self.length
    }

    /// Less stock than `record` uses; or, where the stock ran out, as often as not just more parts placed.
    fn goal(worker: &mut Worker<'_>, record: &Figures) -> Goal {
        let (problem, objectives) = (worker.problem, worker.objectives);
        let mut goal = Goal::open(problem, PRICES);
        if record.missing == 0.0 || worker.random.random() {
            // With one size of stock, less material is no worse by any measure, and gives the search a slope.
            let mut measure = Measure::Material;
            if let Some(objective) = objectives.of_stock().choose(worker.random).filter(|_| problem.stocks.len() > 1) {
                goal.limit(problem, objective, record, 1.0);
                measure = if worker.random.random_bool(0.8) { objective } else { measure };
            }
            goal.limit(problem, measure, record, 1.0 - 1e-5);
        }
        goal
    }

    /// Takes some steps.
    pub(crate) fn advance(&mut self, worker: &mut Worker<'_>) -> Outcome {
        let (problem, objectives) = (worker.problem, worker.objectives);
        while self.walker.work < TIME_SLICE && !self.is_over() {
            self.steps += 1;
            worker.evaluations += 1;
            if !self.walker.goal.is_choosy && self.steps.is_multiple_of(32) {
                self.walker.press_for_spare_parts(problem, self.steps.is_multiple_of(1024));
            }
            if !self.walker.step(problem, worker.random) || self.walker.layout.missing(problem) > self.record.missing {
                continue;
            }
            let layout = &self.walker.layout;
            if !layout.obeys_rules(problem) {
                continue;
            }
            let figures = if self.is_on_whole() { worker.report(layout) } else { layout.figures(problem) };
            let is_within_goal = self.walker.goal.limits_stock();
            if is_within_goal || objectives.leanness(&figures) < objectives.leanness(&self.record) {
                (self.record, self.has_news) = (figures, true);
                if let Some((_, best)) = &mut self.portion {
                    best.clone_from(layout);
                }
                let goal = Self::goal(worker, &figures);
                self.walker.pursue(problem, goal, worker.random);
            }
        }
        // Putting the whole together takes time, so it is done ever more seldom.
        let is_due = self.is_over() || self.steps >= 2 * self.reported_at + 500;
        if let Some((rest, best)) = self.portion.as_ref().filter(|_| is_due && self.has_news) {
            (self.reported_at, self.has_news) = (self.steps, false);
            worker.report(&rest.joined(problem, best));
            self.walker.work += 10 * u64::from(rest.forest.span());
        }
        worker.spend(std::mem::take(&mut self.walker.work))
    }
}
