//! The lean end: solves the linear programme, fixes what it nearly decides, and solves it again for the rest.
//!
//! The first dive is for all the parts, and proves the bound. Later ones cut the worst bars of a lean layout anew, with
//! some others, and may hold one bar short so that its leftover grows.

use std::collections::BTreeSet;
use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::model::Measure;
use crate::solvers::bars::bounds;
use crate::solvers::bars::engine::Worker;
use crate::solvers::bars::knapsack::Knapsack;
use crate::solvers::bars::layout::{BarPattern, Layout, draw, made_by};
use crate::solvers::bars::problem::{Lot, Problem};
use crate::solvers::bars::relaxation::{Column, Demand, Relaxation};
use crate::solvers::kernel::{Outcome, Tactic};

/// The most kinds and stocks for which the whole programme is solved. A pivot takes time in their square.
const MOST_ROWS: usize = 500;
/// The most kinds that a later dive takes on, and the most stocks beside those that they come from.
const MOST_KINDS: f64 = 110.0;
const OTHER_STOCKS: usize = 8;
/// How often a dive may take a choice back.
const RETREATS: u32 = 4;
/// An offcut costs this share of its price, since it has to be used anyway.
const OFFCUT_PRICE: f64 = 0.01;

#[derive(Default)]
pub(super) struct Diving {
    dive: Option<Dive>,
    /// As lean as the leanest but for its leftover, so that dives can wander.
    layout: Option<Arc<Layout>>,
    knapsack: Knapsack,
    dives: u32,
    /// Dives since the last that gained anything.
    fruitless: u32,
}

struct Dive {
    relaxation: Relaxation,
    fixed: Vec<BarPattern>,
    /// The most that the relaxation may cost.
    budget: f64,
    /// Whether the relaxation is that of all the parts and stock.
    is_whole: bool,
    /// The state before the last choice, and the other choices, the best last.
    fork: Option<Fork>,
    retreats: u32,
}

struct Fork {
    demand: Demand,
    columns: Vec<Column>,
    fixed: usize,
    budget: f64,
    choices: Vec<Column>,
}

impl Tactic<Problem> for Diving {
    fn share(&self, worker: &Worker<'_>) -> f64 {
        let Some((leanest, _)) = worker.pool.layouts.leanest() else { return 0.0 };
        let meets = |measure| {
            let measure = if measure == Measure::Material { Measure::Area } else { measure };
            worker.objectives.value(leanest, measure) <= worker.pool.bound(measure) * (1.0 + 1e-9)
        };
        let need = if leanest.missing == 0.0 && worker.objectives.of_stock().all(meets) { 0.3 } else { 3.0 };
        if worker.pool.is_lean_proven() { 0.0 } else { need / (1.0 + f64::from(self.fruitless) / 20.0).min(15.0) }
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        let problem = worker.problem;
        let Some(mut dive) = self.dive.take().or_else(|| self.begin(worker)) else { return Ok(()) };
        let is_solved = dive.relaxation.advance(problem, &mut self.knapsack);
        let (in_all, holds) = &dive.relaxation.values;
        if dive.is_whole && !holds.is_empty() && is_solved {
            let bounds = bounds::from_values(problem, worker.objectives, *in_all, holds);
            worker.pool_mut().raise_bounds(&bounds);
        }
        if !is_solved || dive.go_on(worker) {
            self.dive = Some(dive);
        } else if dive.relaxation.cost() <= dive.budget {
            self.end(worker, dive.fixed);
        }
        worker.spend(std::mem::take(&mut self.knapsack.work))
    }
}

impl Diving {
    fn begin(&mut self, worker: &mut Worker<'_>) -> Option<Dive> {
        let (problem, leanest) = (worker.problem, Arc::clone(&worker.pool.layouts.leanest()?.1));
        let leanness = |layout: &Layout| worker.objectives.leanness(&layout.figures(problem));
        let rank = |layout: &Layout| (layout.missing, problem.price(&layout.patterns) * (1.0 - 1e-9));
        let holds_short = worker.values_offcuts() && leanest.missing == 0.0 && worker.random.random_bool(0.5);
        let own = self.layout.take().filter(|own| rank(own) <= (leanest.missing, problem.price(&leanest.patterns)));
        let own = own.filter(|own| !holds_short || leanness(own) <= leanness(&leanest));
        let layout = Arc::clone(self.layout.insert(own.unwrap_or(leanest)));
        (self.dives, self.fruitless) = (self.dives + 1, self.fruitless + 1);
        self.knapsack.work += 400 * layout.patterns.len() as u64;
        let rows = problem.kinds.len() + problem.stocks.len();
        let is_whole = self.dives == 1 && rows <= if worker.number() == 0 { MOST_ROWS } else { MOST_KINDS as usize };
        let (fixed, freed) = if is_whole { (Vec::new(), layout.patterns.clone()) } else { split(worker, &layout) };
        let mut parts = made_by(&freed);
        if layout.missing > 0.0 {
            let left = problem.left_by(&fixed);
            let mut others: Vec<usize> = (0..left.len()).filter(|&kind| left[kind] > 0).collect();
            others.shuffle(worker.random);
            others.truncate(if is_whole { usize::MAX } else { MOST_KINDS as usize / 2 });
            let kinds: BTreeSet<usize> = others.into_iter().chain(parts.iter().map(|of| of.0)).collect();
            parts = kinds.into_iter().map(|kind| (kind, left[kind])).collect();
        }
        let at_hand = problem.at_hand(&fixed);
        let mut others: Vec<usize> = (0..at_hand.len()).filter(|&stock| at_hand[stock] > 0).collect();
        others.shuffle(worker.random);
        others.truncate(if is_whole { usize::MAX } else { OTHER_STOCKS });
        let stocks: BTreeSet<usize> = others.into_iter().chain(freed.iter().map(|of| of.stock)).collect();
        let price =
            |stock: usize| problem.prices[stock] * if problem.stocks[stock].use_first { OFFCUT_PRICE } else { 1.0 };
        let mut lots: Vec<_> = stocks.iter().map(|&stock| (problem.lot(stock, at_hand[stock]), price(stock))).collect();
        let lot_of = |pattern: &BarPattern| stocks.range(..pattern.stock).count();
        let mut budget: f64 = freed.iter().map(|of| price(of.stock) * f64::from(of.repeat)).sum();
        if let Some(emptiest) = freed.iter().max_by_key(|of| of.leftover).filter(|_| holds_short && !is_whole) {
            let spare = |of: &BarPattern| (problem.capacity(of.stock) - of.load) as f64 * f64::from(of.repeat);
            let slack = freed.iter().map(spare).sum::<f64>() - spare(emptiest) / f64::from(emptiest.repeat);
            let gain = slack.min(emptiest.load as f64) * worker.random.random_range(0.0..1.3_f64).min(1.0).powi(3);
            draw(&mut lots[lot_of(emptiest)].0.count, 1);
            let capacity = emptiest.load - (gain as i64 / problem.step).max(1) * problem.step;
            lots.push((Lot { stock: emptiest.stock, capacity: capacity.max(0), count: 1 }, 0.0));
            budget -= price(emptiest.stock);
        }
        let budget = if layout.missing > 0.0 { f64::INFINITY } else { budget * (1.0 + 1e-7) + 1e-6 };
        let columns = freed.into_iter().map(|pattern| (lot_of(&pattern), pattern));
        let relaxation = Relaxation::new(problem, Demand { parts, lots }, columns);
        Some(Dive { relaxation, fixed, budget, is_whole, fork: None, retreats: 0 })
    }

    fn end(&mut self, worker: &mut Worker<'_>, patterns: Vec<BarPattern>) {
        let leanness = |worker: &Worker<'_>| worker.pool.layouts.leanest().map(|of| worker.objectives.leanness(&of.0));
        let before = leanness(worker);
        self.layout = worker.report(patterns);
        if leanness(worker) < before {
            self.fruitless /= 2;
        }
    }
}

/// The patterns of `layout` that stay, and those that are cut anew: some wasteful ones, and some by chance.
fn split(worker: &mut Worker<'_>, layout: &Layout) -> (Vec<BarPattern>, Vec<BarPattern>) {
    let problem = worker.problem;
    let most_kinds = (MOST_KINDS * worker.random.random_range(0.25..1.0)) as usize;
    let mut patterns = layout.patterns.clone();
    patterns.shuffle(worker.random);
    let waste = |of: &BarPattern| (problem.capacity(of.stock) - of.load) as f64;
    let mut wasteful: Vec<_> =
        patterns.iter().enumerate().map(|(at, of)| (waste(of) * worker.random.random_range(0.2..1.0), at)).collect();
    wasteful.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut kinds, mut places) = (BTreeSet::new(), BTreeSet::new());
    for at in wasteful.iter().zip(0..).flat_map(|(&(_, wasteful), any)| [wasteful, any]) {
        if kinds.len() >= most_kinds && places.len() > 2 || places.len() >= most_kinds {
            break;
        }
        kinds.extend(patterns[at].counts.iter().map(|of| of.0));
        places.insert(at);
    }
    let freed = places.into_iter().rev().map(|at| patterns.swap_remove(at)).collect();
    (patterns, freed)
}

impl Dive {
    /// Fixes some bars of a solved relaxation, or takes the last choice back. Says whether there is more to solve.
    fn go_on(&mut self, worker: &mut Worker<'_>) -> bool {
        self.is_whole = false;
        if self.relaxation.cost() > self.budget {
            self.retreats += 1;
            return self.retreats <= RETREATS && self.choose(worker.problem);
        }
        let (mut demand, columns) = (self.relaxation.demand.clone(), self.relaxation.best_columns());
        let mut amounts: Vec<(Column, f64)> =
            self.relaxation.amounts().map(|(of, amount)| (of.clone(), amount)).collect();
        worker.spent += 600 * columns.len() as u64;
        let fixed = self.fixed.len();
        for (column, amount) in &amounts {
            self.fix(worker.problem, &mut demand, column, (amount + 1e-6) as u32);
        }
        if self.fixed.len() > fixed {
            (self.fork, self.relaxation) = (None, Relaxation::new(worker.problem, demand, columns));
            return true;
        }
        amounts.iter_mut().for_each(|(_, amount)| *amount *= worker.random.random_range(0.8..1.0));
        amounts.sort_by(|a, b| a.1.total_cmp(&b.1));
        let choices = amounts.into_iter().map(|(column, _)| column).collect();
        self.fork = Some(Fork { demand, columns, fixed, budget: self.budget, choices });
        self.choose(worker.problem)
    }

    /// Fixes one bar of the next choice at the fork, if there is one.
    fn choose(&mut self, problem: &Problem) -> bool {
        let Some(fork) = &mut self.fork else { return false };
        let Some(column) = fork.choices.pop() else { return false };
        self.fixed.truncate(fork.fixed);
        self.budget = fork.budget;
        let (mut demand, columns) = (fork.demand.clone(), fork.columns.clone());
        self.fix(problem, &mut demand, &column, 1);
        self.relaxation = Relaxation::new(problem, demand, columns);
        true
    }

    /// Cuts up to so many `bars` of a column, as far as `demand` has the parts for them.
    fn fix(&mut self, problem: &Problem, demand: &mut Demand, (lot, pattern): &Column, bars: u32) {
        let Some(pattern) = demand.trimmed(problem, *lot, pattern).filter(|_| bars > 0) else { return };
        let rows: Vec<_> =
            pattern.counts.iter().filter_map(|&(kind, count)| Some((demand.row(kind)?, count))).collect();
        let lasts = rows.iter().map(|&(row, count)| demand.parts[row].1 / count);
        let repeat = lasts.fold(bars.min(demand.lots[*lot].0.count), u32::min);
        rows.iter().for_each(|&(row, count)| demand.parts[row].1 -= count * repeat);
        demand.parts.retain(|part| part.1 > 0);
        draw(&mut demand.lots[*lot].0.count, repeat);
        self.budget -= demand.lots[*lot].1 * f64::from(repeat);
        self.fixed.push(pattern.times(repeat));
    }
}
