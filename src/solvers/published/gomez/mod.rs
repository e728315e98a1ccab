//! Gomez and Terashima-Marín: forty heuristics for outlines on sheets, and rule sets that choose among them.
//!
//! From the bottom up: a `material` holds the `shape`s of one material; the `placer` finds a piece its place on a `sheet`;
//! the `selector` picks pieces and sheets for a `nest`; a `problem` lets `rules` pick the heuristic for each step; and
//! `training` evolves the rules, which a `validation` then tests.

mod cover;
mod groups;
mod heuristic;
mod material;
mod nest;
mod obstacles;
mod placer;
mod problem;
mod rules;
mod selector;
mod shape;
mod sheet;
#[cfg(test)]
mod tests;
mod training;
mod validation;
mod variation;

use std::sync::{Arc, LazyLock};

pub(crate) use self::heuristic::{Heuristic, Placing, Selection};
pub(crate) use self::problem::{Firings, Problem};
pub(crate) use self::rules::{FEATURES, GROUP, RuleFront, RuleSet, Score};
pub(crate) use self::training::{Stage, Training};
pub(crate) use self::validation::{EXTRA_SHEETS, Validation};
use crate::model::{Cutter, Job, Measure, Task};
use crate::solvers::{Method, MethodSpec, Parameter, Search};

/// Each piece is tried on every open sheet, so the work grows with the square of this.
const MOST_PIECES: u64 = 10_000;

const GROUP_PARAMETER: Parameter = Parameter::count("group", "The most parts that are tried together", GROUP, 1, GROUP);

const MOHH: MethodSpec = MethodSpec {
    name: "mohh",
    summary: "Trained rule sets that choose among forty heuristics, by Gomez and Terashima-Marín",
    tasks: &[Task::Sheets],
    parameters: &[],
    default_time: None,
    refusal,
    search: |search| {
        let given = search.settings.data.clone().and_then(|data| data.downcast().ok());
        solve_with(search, &given.unwrap_or_else(RuleFront::built_in).sets);
    },
};

static PAIRS: LazyLock<Vec<MethodSpec>> = LazyLock::new(|| {
    let spec = |heuristic: Heuristic| MethodSpec {
        name: heuristic.to_string().leak(),
        summary: format!("One of Gomez and Terashima-Marín's heuristics: {}", heuristic.title()).leak(),
        parameters: if heuristic.selection == Selection::DjangAndFinch { &[GROUP_PARAMETER] } else { &[] },
        search: |search| {
            let group = search.parameter(&GROUP_PARAMETER) as u32;
            solve_with(
                search,
                Heuristic::named(search.settings.method).map(|each| RuleSet::single(each, group)).as_slice(),
            );
        },
        ..MOHH
    };
    Heuristic::all().map(spec).collect()
});

/// In the order that menus show them.
pub(super) fn methods() -> impl Iterator<Item = &'static MethodSpec> {
    [&MOHH].into_iter().chain(PAIRS.iter())
}

/// The method that solves a job with every rule set of a front.
pub(crate) fn mohh() -> Method {
    Method(&MOHH)
}

impl Heuristic {
    /// The heuristic that `method` applies, if it is one of the forty pairs.
    pub(crate) fn of(method: Method) -> Option<Self> {
        Self::named(method.name())
    }

    fn named(name: &str) -> Option<Self> {
        PAIRS.iter().position(|spec| spec.name == name).map(Self::at)
    }

    pub(crate) fn method(self) -> Method {
        Method(&PAIRS[self.selection as usize * Placing::ALL.len() + self.placing as usize])
    }
}

fn refusal(job: &Job) -> Option<String> {
    let pieces: u64 = job.parts.iter().map(|part| u64::from(part.wanted())).sum();
    if job.machine.cutter != Cutter::Contour {
        return Some(format!("work with the {} cutter: it lists no cuts, and needs contour", job.machine.cutter));
    }
    (pieces > MOST_PIECES)
        .then(|| format!("take {pieces} parts: its limit is {MOST_PIECES}"))
        .or_else(|| super::refuse_rules(job))
}

/// Each set is one evaluation. The cheapest come first, so that a short run has whole plans to show.
fn solve_with(search: &mut Search<'_>, sets: &[RuleSet]) {
    let (mut problem, deadline) = (Problem::new(Arc::clone(&search.settings.job)), search.deadline());
    search.bound(Measure::Sheets, problem.least_sheets() as f64);
    let mut sets: Vec<&RuleSet> = sets.iter().collect();
    sets.sort_by(|a, b| a.score.effort.total_cmp(&b.score.effort));
    let mut population = Vec::new();
    for set in sets {
        let outcome = problem.solve(set, &|| deadline.has_passed());
        if outcome.is_cut_short && !population.is_empty() {
            break;
        }
        let plan = problem.plan(&outcome);
        population.push(plan.point(&search.settings.objectives));
        search.offer(plan);
        search.end_generation(1, population.clone());
        if search.is_over() {
            break;
        }
    }
}
