//! The ways of searching, and how a worker shares its time among them and among the materials.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::convert::Infallible;

use super::engine::Engine;
use super::worker::{Outcome, Worker};

/// One way of searching a material. A worker's tactics for one material share a `S`, for working memory.
pub(crate) trait Tactic<E: Engine, S = ()> {
    /// How much of a worker's time it deserves now, beside the others; 0 for none.
    fn share(&self, worker: &Worker<'_, E>) -> f64;

    /// Whether it works on the lean end of the front alone, and so has to give way to a focus elsewhere.
    fn is_for_lean_end(&self) -> bool {
        true
    }

    /// Searches for a time slice: a small part of a round if it can stop that soon. It [spends](Worker::spend) its work.
    fn advance(&mut self, worker: &mut Worker<'_, E>, scratch: &mut S) -> Outcome;
}

pub(crate) type Tactics<'a, E, S = ()> = Vec<Box<dyn Tactic<E, S> + 'a>>;

/// One material's tactics, each with the work that it has had, divided by its share.
struct Mix<'a, E, S> {
    tactics: Vec<(f64, Box<dyn Tactic<E, S> + 'a>)>,
    scratch: S,
}

impl<E: Engine, S> Mix<'_, E, S> {
    /// Gives a time slice to the tactic that is furthest behind its share.
    fn advance(&mut self, worker: &mut Worker<'_, E>) -> Outcome {
        let (before, evaluations, lean_share) = (worker.spent, worker.all_evaluations(), worker.pool.lean_share());
        let shares = self.tactics.iter_mut().map(|(had, tactic)| {
            (tactic.share(worker) * if tactic.is_for_lean_end() { lean_share } else { 1.0 }, had, tactic)
        });
        let next = shares.filter(|(share, ..)| *share > 0.0).min_by(|a, b| a.1.total_cmp(b.1));
        // Even an empty slice moves the run on.
        let least_work = E::ROUND.start() / 250;
        if let Some((share, had, tactic)) = next {
            tactic.advance(worker, &mut self.scratch)?;
            let now = *had;
            *had += (worker.spent - before + least_work) as f64 / share;
            // A tactic that has been resting does not make up for it afterwards.
            self.tactics.iter_mut().for_each(|(had, _)| *had = had.max(now));
        }
        worker.evaluations += u64::from(worker.all_evaluations() == evaluations);
        worker.spend(least_work)
    }
}

/// Searches until the run is over. `tactics` is asked when a material first comes up.
pub(super) fn work<'a, 'p, E: Engine, S>(
    worker: &mut Worker<'a, E>,
    problems: &'p [E],
    tactics: impl Fn(&'p E, &mut Worker<'a, E>) -> (Tactics<'p, E, S>, S),
) -> Outcome<Infallible> {
    let mut mixes: Vec<Option<Mix<'p, E, S>>> = problems.iter().map(|_| None).collect();
    // With many materials, each worker begins at a different one.
    let first = worker.number() * problems.len() / worker.settings.threads;
    let mut queue: BinaryHeap<_> =
        (0..problems.len()).map(|material| Reverse((u64::from(material < first), material))).collect();
    worker.spend(0)?;
    while let Some(Reverse((had, material))) = queue.pop() {
        worker.take_up(material);
        if worker.pool.is_complete {
            mixes[material] = None;
            continue;
        }
        let mix = mixes[material].get_or_insert_with(|| {
            let (tactics, scratch) = tactics(&problems[material], worker);
            Mix { tactics: tactics.into_iter().map(|tactic| (0.0, tactic)).collect(), scratch }
        });
        let before = worker.spent;
        mix.advance(worker)?;
        // A material gets time by the root of its parts, so that a small one is not starved.
        let weight = (problems[material].material().part_count as f64).sqrt();
        queue.push(Reverse((had + 1 + ((worker.spent - before) as f64 * 64.0 / weight) as u64, material)));
    }
    loop {
        worker.end_round()?;
    }
}
