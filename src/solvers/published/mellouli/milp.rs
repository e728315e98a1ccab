//! The exact front, from one integer programme for each number of setups.
//!
//! The programmes take turns, so that a time limit leaves each with a plan. One more has no limit on the setups, and
//! tells where the front ends.

use super::patterns;
use super::programme::{Programme, State};
use crate::model::{Job, Measure};
use crate::solvers::kernel::{Material, Objectives, state_bounds};
use crate::solvers::rolls::lengths::Lengths;
use crate::solvers::rolls::packing::fewest_setups;
use crate::solvers::rolls::problem::{RollProblem, Run};
use crate::solvers::rolls::relaxation::Relaxation;
use crate::solvers::rolls::weighting::{Weighting, sums, weightings};
use crate::solvers::{Search, in_parallel};

/// Beyond these, not even the first linear programme ends promptly.
const MOST_ORDERS: usize = 30;
const MOST_PATTERNS: usize = 300;
/// The nodes of one turn, times the patterns. A node counts as an evaluation.
const TURN: u64 = 2_000;

/// The programme for one limit on the setups.
struct Level<'a> {
    most_setups: usize,
    programme: Programme<'a>,
    /// What its turn may take.
    nodes: u64,
}

pub(super) fn refusal(job: &Job) -> Option<String> {
    let orders = job.parts.iter().filter(|part| part.wanted() > 0).count();
    let objectives = Objectives::new(job, &job.objectives_or_default());
    if let [first, second, ..] = sums(&objectives)[..] {
        return Some(format!("trade {first} against {second}: its programme has one objective beside the setups"));
    } else if orders > MOST_ORDERS {
        return Some(format!("take {orders} orders: its limit is {MOST_ORDERS}"));
    }
    // The window asks about jobs that are still being typed.
    job.check().ok()?;
    let problem = &weightings(job, &Material::all(job), &objectives)[0].problem;
    let is_too_large = problem.is_narrowed || patterns::list(problem, MOST_PATTERNS).is_none();
    is_too_large.then(|| format!("list every pattern of these {orders} orders: its limit is {MOST_PATTERNS} patterns"))
}

pub(super) fn search(search: &mut Search<'_>) {
    let (job, objectives) = (search.job(), search.objectives);
    let weighting = &weightings(job, &Material::all(job), &objectives)[0];
    let (problem, fewest) = (&weighting.problem, fewest_setups(&weighting.problem));
    let Some(patterns) = patterns::list(problem, MOST_PATTERNS) else { return };
    state_bounds(search, problem.part_area, [&weighting.bounds(job, &Relaxation::solved(problem).prices)].into_iter());
    search.bound(Measure::Setups, fewest as f64);

    let level =
        |most_setups| Level { most_setups, programme: Programme::new(problem, &patterns, most_setups), nodes: 0 };
    let counts_setups = objectives.depend_on(|totals| &mut totals.setups);
    // By setups, and last the one with no limit.
    let mut levels: Vec<Level> = (fewest..=problem.orders.len()).filter(|_| counts_setups).map(level).collect();
    levels.push(level(usize::MAX));
    let mut turns = 0;
    while !search.is_over() || turns == 0 {
        let mut open: Vec<&mut Level> =
            levels.iter_mut().filter(|level| level.programme.state == State::Open).collect();
        let first = turns % open.len().max(1);
        open.rotate_left(first);
        open.truncate(search.settings.threads);
        let mut nodes_left = search.evaluations_left();
        for level in &mut open {
            level.nodes = (TURN / patterns.len() as u64).min(nodes_left);
            nodes_left -= level.nodes;
        }
        open.retain(|level| level.nodes > 0);
        in_parallel(search.settings.threads, &mut open, |level| level.programme.advance(level.nodes));
        turns += open.len();
        let nodes = search.evaluations_left() - nodes_left;

        let is_complete = offer(search, weighting, &levels);
        let limited = &levels[..levels.len() - 1];
        let is_settled = |level: &Level| level.programme.state != State::Open;
        if is_complete && weighting.measure.is_some() && problem.kerf == 0 {
            search.prove();
        }
        search.end_quick_generation(nodes, || (Vec::new(), None));
        let has_failed = levels.iter().any(|level| level.programme.state == State::Failed);
        if is_complete || (levels.iter().all(is_settled) && (has_failed || !counts_setups)) {
            return;
        } else if let Some(top) = limited.last().filter(|top| is_settled(top) && !has_failed) {
            // Whole pieces can make use of more setups than there are orders.
            let next = top.most_setups + 1;
            if next <= patterns.len() {
                levels.insert(levels.len() - 1, level(next));
            } else if levels.iter().all(is_settled) {
                return;
            }
        }
    }
}

/// Offers the plan of every level, and says whether those are all that belong in the front.
fn offer(search: &mut Search<'_>, weighting: &Weighting, levels: &[Level]) -> bool {
    let (job, problem) = (search.job(), &weighting.problem);
    let counts_only_setups = search.settings.objectives == [Measure::Setups];
    let solved = |level: &Level| level.programme.runs().map(|runs| Lengths::default().complete(problem, runs));
    let unlimited = levels.last().filter(|level| level.programme.state == State::Optimal);
    let least = unlimited.and_then(solved).map(|runs| cost(problem, &runs));
    // The least cost with fewer setups than the level at hand, while that is known.
    let mut with_fewer = Some(f64::INFINITY);
    let mut is_complete = false;
    for level in levels {
        let state = level.programme.state;
        let Some(runs) = solved(level) else {
            with_fewer = with_fewer.filter(|_| state == State::Infeasible);
            continue;
        };
        let cost = cost(problem, &runs);
        let is_optimal = state == State::Optimal && runs.len() <= level.most_setups;
        let is_next = level.most_setups < usize::MAX || levels.len() == 1;
        // A plan with fewer setups could save a kerf by running one of its patterns twice.
        let margin = 1e-12 * cost + runs.iter().map(|run| run.roll.rate * problem.kerf as f64).fold(0.0, f64::max);
        let mut plan = problem.plan(job, &runs);
        // Minutes weigh setups against length, so the best plan for its setups may still be beaten.
        plan.proven = weighting.measure.is_some()
            && !search.objectives.has(Measure::Minutes)
            && is_optimal
            && is_next
            && with_fewer.is_some_and(|with_fewer| cost + margin < with_fewer);
        search.offer(plan);
        with_fewer = with_fewer.filter(|_| is_optimal && is_next).map(|_| cost);
        is_complete |=
            with_fewer.is_some() && (counts_only_setups || least.is_some_and(|least| cost <= least * (1.0 + 1e-12)));
    }
    is_complete
}

/// Without the kerf that ends each run.
fn cost(problem: &RollProblem, runs: &[Run]) -> f64 {
    runs.iter().map(|run| run.roll.rate * (run.length - problem.kerf) as f64).sum()
}
