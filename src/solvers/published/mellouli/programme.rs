//! The paper's integer programme, (7) to (10), for one limit on the setups, solved a few nodes at a time.
//!
//! Its one huge M gives way to the most pieces that a lane could be asked for, which cuts off no optimum.

use microlp::{
    ComparisonOp, Error, OptimizationDirection, Problem, ResumeOptions, SolveOptions, SolveOutcome, Variable,
};

use crate::solvers::rolls::lengths::divide_up;
use crate::solvers::rolls::problem::{RollProblem, Run};

pub(super) struct Programme<'a> {
    problem: &'a RollProblem,
    patterns: &'a [Run],
    model: Problem,
    /// For each pattern and each of its orders, the paper's X: the pieces in a lane.
    pieces: Vec<Vec<Variable>>,
    outcome: Option<SolveOutcome>,
    pub(super) state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Open,
    Optimal,
    Infeasible,
    /// The solver met a numerical failure, so nothing is known.
    Failed,
}

impl<'a> Programme<'a> {
    pub(super) fn new(problem: &'a RollProblem, patterns: &'a [Run], most_setups: usize) -> Self {
        // Lengths and rates near 1 suit the solver's tolerances.
        let unit = problem.orders.iter().map(|order| order.pitch).max().unwrap_or(1) as f64;
        let top_rate = patterns.iter().map(|pattern| pattern.roll.rate).fold(f64::MIN_POSITIVE, f64::max);
        let mut model = Problem::new(OptimizationDirection::Minimize);
        let (mut made, mut setups, mut pieces) = (vec![Vec::new(); problem.orders.len()], Vec::new(), Vec::new());
        for pattern in patterns {
            let length = model.add_var(pattern.roll.rate / top_rate, (0.0, f64::INFINITY));
            let is_used = model.add_binary_var(0.0);
            setups.push((is_used, 1.0));
            let mut of_pattern = Vec::new();
            for lanes in pattern.lanes.iter() {
                let order = &problem.orders[lanes.order];
                let most = divide_up(order.quantity, lanes.count);
                let count = model.add_integer_var(0.0, (0, most as i32));
                let fit = [(count, order.pitch as f64 / unit), (length, -1.0), (is_used, -problem.kerf as f64 / unit)];
                model.add_constraint(fit, ComparisonOp::Le, 0.0);
                model.add_constraint([(count, 1.0), (is_used, -most as f64)], ComparisonOp::Le, 0.0);
                made[lanes.order].push((count, lanes.count as f64));
                of_pattern.push(count);
            }
            pieces.push(of_pattern);
        }
        for (made, order) in made.iter().zip(&problem.orders) {
            model.add_constraint(made, ComparisonOp::Ge, order.quantity as f64);
        }
        model.add_constraint(setups, ComparisonOp::Le, most_setups.min(patterns.len()) as f64);
        Self { problem, patterns, model, pieces, outcome: None, state: State::Open }
    }

    /// Searches up to so many more `nodes`.
    pub(super) fn advance(&mut self, nodes: u64) {
        let (mut start, mut resume) = (SolveOptions::default(), ResumeOptions::default());
        (start.node_limit, resume.node_limit) = (Some(nodes), Some(nodes));
        let result = match self.outcome.take() {
            Some(outcome) => outcome.resume_with(resume),
            None => self.model.solve_with(start),
        };
        self.state = match &result {
            Ok(outcome) if outcome.is_optimal() => State::Optimal,
            Ok(_) => State::Open,
            Err(Error::Infeasible) => State::Infeasible,
            Err(_) => State::Failed,
        };
        self.outcome = result.ok();
    }

    /// The best runs so far.
    pub(super) fn runs(&self) -> Option<Vec<Run>> {
        let solution = self.outcome.as_ref()?.solution()?;
        let run = |(pattern, pieces): (&Run, &Vec<Variable>)| {
            let lanes = pattern.lanes.iter().zip(pieces);
            let length = lanes
                .map(|(of, &count)| solution.var_value(count).round() as i64 * self.problem.orders[of.order].pitch);
            Run { length: length.max().unwrap_or(0), ..pattern.clone() }
        };
        Some(self.patterns.iter().zip(&self.pieces).map(run).filter(|run| run.length > 0).collect())
    }
}
