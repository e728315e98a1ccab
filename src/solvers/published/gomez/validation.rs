//! The paper's test of a front: every rule set solves every job, and is held against the best single heuristic.

use super::heuristic::Heuristic;
use super::problem::Problem;
use super::rules::{RuleFront, RuleSet, Score, undominated};
use super::training::solve_all;
use crate::solvers::Control;

/// The classes of a job by the sheets that it took beyond those of its best single heuristic.
pub(crate) const EXTRA_SHEETS: [&str; 6] = ["fewer", "0", "1", "2", "3", "more"];

pub(crate) struct Validation {
    /// The sets that no other beats on both sheets and effort, with their scores on these jobs.
    pub(crate) front: RuleFront,
    /// For each of those sets, the jobs in each class of [`EXTRA_SHEETS`].
    pub(crate) extra_sheets: Vec<[u32; 6]>,
    /// The forty heuristics, each as a set of one rule, in the order of the paper's table.
    pub(crate) singles: Vec<RuleSet>,
    /// For each of those, the jobs in each class.
    pub(crate) singles_extra_sheets: Vec<[u32; 6]>,
}

impl Validation {
    /// `group` is the limit for the single heuristics. `None` if `control` stopped it.
    pub(crate) fn hold(
        front: &RuleFront,
        problems: &mut [Problem],
        group: u32,
        threads: usize,
        control: &Control,
    ) -> Option<Self> {
        let singles = Heuristic::all().map(|heuristic| RuleSet::single(heuristic, group));
        let unscored = front.sets.iter().map(|set| RuleSet { score: Score::default(), ..set.clone() });
        let mut sets: Vec<RuleSet> = singles.chain(unscored).collect();
        let assignments = vec![(0..sets.len()).collect(); problems.len()];
        let mut tallies = vec![[0; 6]; sets.len()];
        for scores in solve_all(problems, &sets, &assignments, threads, control)? {
            let best = scores[..Heuristic::COUNT].iter().map(|score| score.sheets).fold(f64::INFINITY, f64::min);
            for ((set, totals), score) in sets.iter_mut().zip(&mut tallies).zip(scores) {
                set.score.add(score);
                totals[((score.sheets - best).clamp(-1.0, 4.0) + 1.0) as usize] += 1;
            }
        }
        let (trained, trained_tallies) = (sets.split_off(Heuristic::COUNT), tallies.split_off(Heuristic::COUNT));
        // Equal totals of sheets must tie, whatever rounding did to their running means.
        let total_sheets = |score: &Score| (score.sheets * f64::from(score.jobs)).round();
        let kept = undominated(&trained.iter().map(|set| set.score).collect::<Vec<_>>(), total_sheets);
        let line = format!("Filtered with jobs: {}, sets: {}, kept: {}", problems.len(), trained.len(), kept.len());
        Some(Self {
            front: RuleFront {
                origin: front.origin.iter().cloned().chain([line]).collect(),
                sets: kept.iter().map(|&index| trained[index].clone()).collect(),
            },
            extra_sheets: kept.iter().map(|&index| trained_tallies[index]).collect(),
            singles: sets,
            singles_extra_sheets: tallies,
        })
    }
}
