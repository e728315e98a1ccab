//! The whole front of a handful of parts, by trying everything that a guillotine can do. For that cutter it is a proof.

mod pieces;

use self::pieces::{Interrupted, Pieces, Set, Subplate};
use crate::model::{Cutter, Task, Totals};
use crate::solvers::kernel::{Archive, Figures, Objectives, Outcome, Tactic, uses_offcuts_first};
use crate::solvers::order_cuts;
use crate::solvers::rectangles::engine::Worker;
use crate::solvers::rectangles::problem::{Problem, Size, X};
use crate::solvers::rectangles::tree::cutting::Saw;

const MOST_PARTS: u64 = 8;
/// It gives up beyond this many different pieces, or steps through whole plans.
const MOST_PIECES: u64 = 400_000;
/// The axis of the cut that made a whole sheet: neither.
const UNCUT: (usize, u32) = (2, 0);

pub(crate) struct Exact {
    pieces: Option<Pieces>,
    /// The patterns that are still to be worked out: a stock, and a subplate of it.
    waiting: Vec<(usize, Subplate)>,
    found: Vec<Choice>,
    spent: u64,
}

/// One way to cut one pattern.
#[derive(Clone, Copy)]
struct Choice {
    stock: usize,
    subplate: Subplate,
    way: usize,
    cuts: u32,
    leftover: Size,
}

impl Exact {
    pub(crate) fn new(problem: &Problem) -> Self {
        let pieces = (problem.part_count <= MOST_PARTS && !problem.has_rules)
            .then(|| Pieces::new(problem, problem.task == Task::Sheets));
        let mut waiting = Vec::new();
        for (pieces, (index, stock)) in pieces.iter().cycle().zip(problem.stocks.iter().enumerate()) {
            let subplate = |size, parts| (index, Subplate { size, parts, made: UNCUT });
            match problem.task {
                Task::Strip => waiting.extend(
                    pieces.lengths(pieces.all())[1..].iter().rev().map(|&x| subplate([x, stock.room[1]], pieces.all())),
                ),
                _ => waiting.extend(pieces.subsets(pieces.all()).map(|parts| subplate(stock.room, parts))),
            }
        }
        Self { pieces, waiting, found: Vec::new(), spent: 0 }
    }
}

impl Tactic<Problem> for Exact {
    fn share(&self, _: &Worker<'_>) -> f64 {
        if self.pieces.is_some() { 8.0 } else { 0.0 }
    }

    fn is_for_lean_end(&self) -> bool {
        false
    }

    fn advance(&mut self, worker: &mut Worker<'_>, (): &mut ()) -> Outcome {
        const ALLOWANCE: u64 = 500;
        let problem = worker.problem;
        let Some(pieces) = &mut self.pieces else { return Ok(()) };
        pieces.allowance = ALLOWANCE;
        self.spent += ALLOWANCE;
        worker.evaluations += 10;
        while let Some(&(stock, subplate)) = self.waiting.last() {
            let Ok(ways) = pieces.ways(problem, subplate) else { break };
            let choice = |(way, found): (usize, &pieces::Way)| Choice {
                stock,
                subplate,
                way,
                cuts: found.cuts,
                leftover: found.offcut,
            };
            self.found.extend(ways.iter().enumerate().map(choice));
            self.waiting.pop();
        }
        if self.waiting.is_empty() {
            let (objectives, best) = (worker.objectives, Archive::new(usize::MAX));
            let mut plans = Plans {
                problem,
                pieces,
                choices: &self.found,
                objectives,
                chosen: Vec::new(),
                best,
                allowance: MOST_PIECES,
            };
            let is_exhaustive = plans.extend(0, pieces.all()).is_ok();
            for chosen in plans.best.iter() {
                let pattern = |&(choice, repeat): &(Choice, u32)| {
                    let mut saw = Saw::new(worker.job, problem, choice.stock, choice.subplate.size);
                    pieces.cut(problem, &mut saw, choice.subplate, choice.way, [0, 0]);
                    let mut pattern = saw.finish(repeat);
                    order_cuts(worker.job, &mut pattern);
                    pattern
                };
                worker.offer_patterns(chosen.iter().map(pattern).collect());
            }
            // Ways are told apart by their number of cuts and their largest leftover, and by nothing else.
            let is_blind = problem.counts_length || problem.is_priced_by_sawing;
            worker.pool_mut().is_complete = is_exhaustive && problem.cutter == Cutter::Guillotine && !is_blind;
        }
        if self.waiting.is_empty() || self.spent > MOST_PIECES {
            self.pieces = None;
        }
        worker.spend(200 * ALLOWANCE)
    }
}

/// Goes through every choice of patterns and repeats.
struct Plans<'a> {
    problem: &'a Problem,
    pieces: &'a Pieces,
    choices: &'a [Choice],
    chosen: Vec<(Choice, u32)>,
    objectives: &'a Objectives,
    best: Archive<Vec<(Choice, u32)>>,
    allowance: u64,
}

impl Plans<'_> {
    /// Tries the plan so far, and every way to add choices from `first` on for the parts that are `left`.
    fn extend(&mut self, first: usize, left: Set) -> Result<(), Interrupted> {
        self.allowance = self.allowance.checked_sub(1).ok_or(Interrupted)?;
        if !self.chosen.is_empty() && self.uses_offcuts_first() {
            self.best.offer(self.objectives.score(&self.figures(left)), || self.chosen.clone());
        }
        for (index, &choice) in self.choices.iter().enumerate().skip(first).take_while(|_| left != 0) {
            let mut rest = left;
            for repeat in 1..=self.problem.stocks[choice.stock].quantity - self.used(choice.stock) {
                let Some(fewer) = self.without(rest, choice.subplate.parts) else { break };
                rest = fewer;
                self.chosen.push((choice, repeat));
                self.extend(index + 1, rest)?;
                self.chosen.pop();
            }
        }
        Ok(())
    }

    fn bits(&self, parts: Set) -> impl Iterator<Item = usize> + use<> {
        (0..self.pieces.kinds.len()).filter(move |bit| parts >> bit & 1 == 1)
    }

    /// What is `left` after taking parts of the same kinds as `parts`, if it has them.
    fn without(&self, left: Set, parts: Set) -> Option<Set> {
        let kinds = &self.pieces.kinds;
        self.bits(parts)
            .try_fold(left, |left, bit| Some(left & !(1 << self.bits(left).find(|&own| kinds[own] == kinds[bit])?)))
    }

    fn used(&self, stock: usize) -> u32 {
        self.chosen.iter().filter(|(choice, _)| choice.stock == stock).map(|(_, repeat)| repeat).sum()
    }

    fn uses_offcuts_first(&self) -> bool {
        let Problem { stocks, kinds, .. } = self.problem;
        let on_other_stock = self.chosen.iter().filter(|(choice, _)| !stocks[choice.stock].use_first);
        let parts = on_other_stock.fold(0, |parts, (choice, _)| parts | choice.subplate.parts);
        let is_passed_over = |offcut: usize| {
            self.bits(parts).any(|bit| kinds[self.pieces.kinds[bit] as usize].fits(stocks[offcut].room))
        };
        uses_offcuts_first(stocks, |stock| self.used(stock), is_passed_over)
    }

    fn figures(&self, left: Set) -> Figures {
        let problem = self.problem;
        let missing = problem.area_of(self.bits(left).map(|bit| (self.pieces.kinds[bit], 1)));
        let of_pattern = |&(choice, repeat): &(Choice, u32)| {
            let stock = problem.stock_totals(choice.stock, repeat, choice.subplate.size[X]);
            let cuts = choice.cuts + u32::from(problem.task == Task::Strip);
            Totals { cuts: stock.loads * f64::from(cuts), setups: 1.0, ..stock }
        };
        let offcuts = self.chosen.iter().map(|(choice, _)| (choice.leftover, choice.stock));
        let offcut = offcuts.max_by(|a, b| problem.leftover_area(a.0).total_cmp(&problem.leftover_area(b.0)));
        problem.settle(missing, self.chosen.iter().map(of_pattern).sum(), offcut)
    }
}
