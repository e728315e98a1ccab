//! Rule sets: points in the space of states, each labelled with a heuristic. The nearest point decides.

use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::heuristic::Heuristic;

/// The paper's eight features, each from 0 to 1, in the order of [`FEATURES`].
pub(crate) type State = [f64; 8];

/// A short name for each feature, and what it measures.
pub(crate) const FEATURES: [(&str, &str); 8] = [
    ("Boxy", "the share of the pieces left that fill at least 90 % of their box"),
    ("Fair", "the share of the pieces left that fill from 50 to 90 % of their box"),
    ("Spiky", "the share of the pieces left that fill less than half of their box"),
    ("Huge", "the share of the pieces left that are over half a sheet"),
    ("Large", "the share of the pieces left that are from a third to half of a sheet"),
    ("Medium", "the share of the pieces left that are from a quarter to a third of a sheet"),
    ("Small", "the share of the pieces left that are at most a quarter of a sheet"),
    ("Left", "the share of all pieces that are still to be placed"),
];

/// The most pieces that `djd` tries together: the paper's figure, and the limit.
pub(crate) const GROUP: u32 = 5;

/// What the paper calls a block.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rule {
    pub(crate) state: State,
    pub(crate) heuristic: Heuristic,
}

/// What the paper calls a hyper-heuristic.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RuleSet {
    #[serde(default)]
    pub(crate) score: Score,
    /// The most pieces that `djd` tries together.
    pub(crate) group: u32,
    /// Never empty.
    pub(crate) rules: Vec<Rule>,
}

/// Means over the jobs that a rule set has solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Score {
    pub(crate) jobs: u32,
    pub(crate) sheets: f64,
    /// The mean over a plan's sheets of the square of each one's share of waste.
    pub(crate) squared_waste: f64,
    pub(crate) effort: f64,
}

/// Rule sets that trade waste against effort, from the most effort to the least.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RuleFront {
    /// A line for each training or test that it came from.
    pub(crate) origin: Vec<String>,
    pub(crate) sets: Vec<RuleSet>,
}

impl RuleSet {
    /// The set that always applies `heuristic`.
    pub(super) fn single(heuristic: Heuristic, group: u32) -> Self {
        Self { score: Score::default(), group, rules: vec![Rule { state: State::default(), heuristic }] }
    }

    /// The place of the rule that is nearest to `state`; of equals, the first.
    pub(super) fn nearest(&self, state: &State) -> usize {
        let distance = |rule: &Rule| rule.state.iter().zip(state).map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
        let distances = self.rules.iter().map(distance).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }

    /// Whether the two are the same but for their scores.
    pub(crate) fn has_the_rules_of(&self, other: &Self) -> bool {
        (self.group, &self.rules) == (other.group, &other.rules)
    }
}

impl Score {
    /// Takes in the score of one more job: the paper's equation 7.
    pub(super) fn add(&mut self, next: Self) {
        let count = f64::from(self.jobs);
        let mean = |so_far: f64, next: f64| (so_far * count + next) / (count + 1.0);
        *self = Self {
            jobs: self.jobs + 1,
            sheets: mean(self.sheets, next.sheets),
            squared_waste: mean(self.squared_waste, next.squared_waste),
            effort: mean(self.effort, next.effort),
        };
    }
}

impl RuleFront {
    /// The front that `mohh` comes with.
    pub(crate) fn built_in() -> Arc<Self> {
        static FRONT: LazyLock<Arc<RuleFront>> = LazyLock::new(|| {
            #[derive(Deserialize)]
            struct File {
                origin: Vec<String>,
                sets: Vec<RuleSet>,
            }
            let file: File = ron::from_str(include_str!("../../../../assets/rules.ron")).expect("a test reads it");
            Arc::new(RuleFront { origin: file.origin, sets: file.sets })
        });
        Arc::clone(&FRONT)
    }

    /// Adds the sets of `other` that are new. None is dropped, since scores from different jobs do not compare.
    pub(crate) fn merge(&mut self, other: Self) {
        self.origin.extend(other.origin);
        for set in other.sets {
            if !self.sets.iter().any(|known| known.has_the_rules_of(&set)) {
                self.sets.push(set);
            }
        }
        self.sets.sort_by(|a, b| b.score.effort.total_cmp(&a.score.effort));
    }
}

/// The places of the `scores` that no other beats on both `first` and effort, from the most effort to the least.
pub(super) fn undominated(scores: &[Score], first: impl Fn(&Score) -> f64) -> Vec<usize> {
    let mut archive = crate::pareto::NonDominated::new(usize::MAX);
    for (index, score) in scores.iter().enumerate() {
        let point = vec![first(score), score.effort];
        if archive.takes(&point, |_| false) {
            archive.insert(point, index);
        }
    }
    archive.entries().iter().map(|(_, index)| *index).collect()
}
