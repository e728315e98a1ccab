//! The lean end for large quantities, by column generation (Gilmore and Gomory): a linear programme says how often to
//! cut each pattern and what each part is worth, a knapsack looks for patterns that pay at those prices, and a descent
//! places what is left after rounding down.

use std::collections::HashSet;

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::model::Measure;
use crate::solvers::covering::Covering;
use crate::solvers::kernel::{Figures, Outcome, Tactic};
use crate::solvers::rectangles::engine::Worker;
use crate::solvers::rectangles::problem::{PartKind, Problem, StockKind, area};
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::walk::descent::Descent;
use crate::solvers::rectangles::walk::knapsack::{Knapsack, Template, has_large_quantities};

/// A pivot takes time in the square of the kinds.
const MOST_KINDS: usize = 400;

#[derive(Default)]
pub(crate) struct Linear {
    programme: Option<Programme>,
    rounding: Option<Descent>,
    /// Knapsacks since the last rounding.
    attempts: usize,
    roundings: u32,
}

struct Programme {
    covering: Covering,
    templates: Vec<Template>,
    known: HashSet<(usize, u64)>,
    /// For each stock: its cost in typical parts, and its row if it is limited.
    stocks: Vec<(f64, Option<usize>)>,
}

impl Programme {
    fn new(worker: &Worker<'_>) -> Self {
        let (problem, objectives) = (worker.problem, worker.objectives);
        let price = |stock: &StockKind| {
            objectives.leanness(&Figures { missing: 0.0, totals: stock.unit })[1] + 1e-9 * stock.unit.area
        };
        let dearest = problem.stocks.iter().map(price).fold(0.0, f64::max);
        let largest = problem.stocks.iter().map(|stock| area(stock.room)).fold(0.0, f64::max) / problem.typical_area;
        let (mut limits, mut stocks) = (Vec::new(), Vec::new());
        for stock in &problem.stocks {
            let row = (stock.quantity != u32::MAX).then_some(problem.kinds.len() + limits.len());
            limits.extend(row.map(|_| f64::from(stock.quantity)));
            stocks.push((if stock.use_first { 1e-3 } else { 1.0 } * largest * price(stock) / dearest, row));
        }
        // Where the stock runs out, a part is missed by its area.
        let demand = |kind: &PartKind| (f64::from(kind.quantity), largest * (2.0 + 20.0 * f64::from(kind.weight)));
        let covering = Covering::new(&problem.kinds.iter().map(demand).collect::<Vec<_>>(), &limits);
        let mut programme = Self { covering, templates: Vec::new(), known: HashSet::new(), stocks };
        worker.pool.layouts.iter().for_each(|(_, layout)| programme.add_all(problem, layout));
        programme
    }

    fn add_all(&mut self, problem: &Problem, layout: &Layout) {
        for sheet in &layout.sheets {
            if !self.known.contains(&sheet.pattern_key(&layout.forest)) {
                self.add(Template::of(problem, &layout.forest, sheet.root, sheet.stock));
            }
        }
    }

    fn add(&mut self, template: Template) {
        if self.known.insert(template.key()) {
            let (cost, row) = self.stocks[template.stock];
            let yields = template.counts.iter().map(|&(kind, count)| (kind as usize, f64::from(count)));
            self.covering.add_column(cost, yields.chain(row.map(|row| (row, 1.0))));
            self.templates.push(template);
        }
    }

    /// Looks for patterns that pay at the present prices, starting from one that is in use.
    fn price(&mut self, worker: &mut Worker<'_>, steps: u32) -> Outcome {
        let problem = worker.problem;
        let values: Vec<f32> = (0..problem.kinds.len()).map(|row| self.covering.price(row) as f32).collect();
        let start = self.covering.amounts().choose(worker.random).map(|(column, _)| &self.templates[column]);
        let start = start.filter(|_| worker.random.random_bool(0.8));
        let stock = start.map_or_else(|| worker.random.random_range(0..problem.stocks.len()), |start| start.stock);
        let (cost, row) = self.stocks[stock];
        let least = (cost + row.map_or(0.0, |row| self.covering.price(row))) * (1.0 + 1e-5);
        let mut paying = Vec::new();
        Knapsack::new(worker, stock, &problem.quantities(), &values, start)
            .walk(worker, steps, least, |template| paying.push(template))?;
        paying.into_iter().rev().take(2).for_each(|template| self.add(template));
        Ok(())
    }

    /// Cuts each pattern as often as it is wanted in full, or now and then once less, and starts on the rest.
    fn round(&self, worker: &mut Worker<'_>, length: u64) -> Option<Descent> {
        let problem = worker.problem;
        let (mut layout, mut left) = (Layout::empty(problem, &[]), problem.quantities());
        let mut amounts: Vec<(usize, f64)> = self.covering.amounts().collect();
        amounts.sort_by(|a, b| b.1.total_cmp(&a.1));
        let doubt = worker.random.random_range(0.0..0.3);
        for (column, amount) in amounts {
            let template = &self.templates[column];
            let at_hand = problem.stocks[template.stock].quantity - layout.used(template.stock);
            let repeat = ((amount + 1e-6 - doubt) as u32).min(at_hand);
            template.cut(problem, &mut layout, &mut left, repeat);
        }
        Descent::completing(worker, layout, &left, length)
    }
}

impl Tactic<Problem> for Linear {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let problem = worker.problem;
        if !has_large_quantities(worker)
            || problem.kinds.len() + problem.stocks.len() > MOST_KINDS
            || worker.pool.is_lean_proven()
        {
            return 0.0;
        }
        // Rounding costs up to a sheet for each kind, so the programme says the more, the more sheets there are to a kind.
        (worker.pool.bound(Measure::Sheets) / problem.kinds.len() as f64).min(4.0)
            / (1.0 + f64::from(self.roundings) / 8.0)
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        if let Some(rounding) = self.rounding.as_mut().filter(|rounding| !rounding.is_over()) {
            return rounding.advance(worker);
        }
        let problem = worker.problem;
        let programme = self.programme.get_or_insert_with(|| Programme::new(worker));
        let rows = problem.kinds.len();
        let pivoting = (rows * rows + 2 * programme.templates.len()) as u64;
        if !programme.covering.solve(20) {
            return worker.spend(5 * pivoting);
        }
        self.attempts += 1;
        if self.attempts > (rows + 10) * (2 + self.roundings as usize) {
            (self.attempts, self.roundings) = (0, self.roundings + 1);
            self.rounding = programme.round(worker, 2000 * u64::from(self.roundings));
            worker.leanest().into_iter().for_each(|(_, layout)| programme.add_all(problem, &layout));
            return worker.spend(20 * pivoting);
        }
        programme.price(worker, 50 * (1 + self.roundings).min(8))?;
        worker.spend(pivoting)
    }
}
