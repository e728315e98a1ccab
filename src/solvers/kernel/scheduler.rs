//! Threads and rounds. Workers search, while the caller's thread merges their finds and keeps the front.
//!
//! On a budget of evaluations, all workers report before any goes on, and are heard in a fixed order, so the run repeats.
//! Against the clock, none waits for another.

use std::sync::Arc;
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::bounds::state_bounds;
use super::combine::Combiner;
use super::engine::Engine;
use super::objectives::Figures;
use super::parallel::in_parallel;
use super::pool::Pool;
use super::search::Search;
use super::tactic::{self, Tactics};
use super::worker::{Line, Report, Round, Worker};
use crate::model::{Pattern, Plan, Totals};

/// Against the clock, adding up and checking plans gets at most about one part of the time in this many.
const SEARCH_FOR_CHECK: u32 = 12;
/// The most layouts that a generation shows beside the front.
const POPULATION: usize = 60;

/// Searches the `problems`, one for each material, until the run is over. It goes on from the `known` plans.
pub(crate) fn schedule<'p, E: Engine, S>(
    search: &mut Search<'_>,
    problems: &'p [E],
    known: &[Arc<Plan>],
    tactics: impl Fn(&'p E, &mut Worker<'_, E>) -> (Tactics<'p, E, S>, S) + Sync,
) {
    let mut scheduler = Scheduler::begin(search, problems, known);
    if scheduler.end_generation(search) {
        return;
    }
    let (settings, objectives, deadline) = (search.settings, search.objectives, search.deadline());
    let (reporter, reports) = unbounded();
    std::thread::scope(|scope| {
        let (mut lines, mut workers) = (Vec::new(), Vec::new());
        for _ in 0..settings.threads {
            let (worker, (sender, rounds), reports) = (lines.len(), unbounded(), reporter.clone());
            let (mut random, run, tactics) =
                (search.random(worker as u64), (settings, &objectives, &deadline), &tactics);
            let work = move || {
                if let Ok(mut worker) = Worker::begin(run, problems, &mut random, Line { worker, reports, rounds }) {
                    let Err(_) = tactic::work(&mut worker, problems, tactics);
                    worker.hand_in(true);
                }
            };
            // If the system refuses a thread, the others do its share.
            if let Ok(worker) = std::thread::Builder::new().spawn_scoped(scope, work) {
                lines.push(sender);
                workers.push(worker);
            }
        }
        drop(reporter);
        scheduler.lead(search, lines, &reports);
        for worker in workers {
            // Passing a panic on as it is keeps its message.
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

struct Scheduler<'p, E: Engine> {
    problems: &'p [E],
    pools: Vec<Arc<Pool<E::Layout>>>,
    combiner: Combiner,
    generations: usize,
    /// What has come in since the last generation.
    has_news: bool,
    evaluations: u64,
    samples: Vec<(usize, Figures)>,
}

impl<'p, E: Engine> Scheduler<'p, E> {
    /// Gives every material its first layouts, whatever the deadline.
    fn begin(search: &Search<'_>, problems: &'p [E], known: &[Arc<Plan>]) -> Self {
        let (job, objectives, deadline) = (search.job(), search.objectives, search.deadline());
        let stream = |material: usize| search.random((search.settings.threads + material) as u64);
        let mut starts: Vec<_> = problems.iter().enumerate().map(|(at, problem)| (problem, stream(at), None)).collect();
        in_parallel(search.settings.threads, &mut starts, |(problem, random, start)| {
            let mut pool = Pool::new(job, *problem, &objectives);
            for plan in known {
                let own = plan.patterns.iter().filter(|pattern| problem.material().holds(pattern));
                let patterns: Vec<Pattern> = own.cloned().collect();
                if let Some(layout) = problem.read(job, &patterns).filter(|_| !patterns.is_empty()) {
                    pool.offer_layout(problem.figures(&layout), || Arc::new(layout));
                }
                pool.offer_patterns(job, *problem, patterns);
            }
            let (before, layouts) = (pool.clone(), problem.first_layouts(random));
            layouts.into_iter().for_each(|layout| _ = pool.offer_layout(problem.figures(&layout), || Arc::new(layout)));
            pool.cut_new_layouts(job, *problem, &before, &deadline);
            *start = Some(Arc::new(pool));
        });
        let pools = starts.into_iter().filter_map(|(.., start)| start).collect();
        let (combiner, generations, samples) = Default::default();
        Self { problems, pools, combiner, generations, has_news: true, evaluations: E::FIRST_EVALUATIONS, samples }
    }

    fn lead(
        &mut self,
        search: &mut Search<'_>,
        lines: Vec<Sender<Round<E::Layout>>>,
        reports: &Receiver<Report<E::Layout>>,
    ) {
        let (must_repeat, deadline) = (search.settings.evaluations.is_some(), search.deadline());
        let (mut work, mut generation_due, workers) = (*E::ROUND.start(), Duration::ZERO, lines.len() as u64);
        let send = |worker: usize, pools: &[Arc<Pool<E::Layout>>], work, left: u64| {
            let evaluations = left / workers + u64::from((worker as u64) < left % workers);
            // A worker that has gone has said so in a report.
            let _ = lines[worker].send(Round { pools: pools.to_vec(), work, evaluations });
        };
        let (mut is_over, mut is_first) = (lines.is_empty(), true);
        while !is_over {
            if must_repeat || std::mem::take(&mut is_first) {
                (0..lines.len()).for_each(|worker| send(worker, &self.pools, work, search.evaluations_left()));
            }
            let mut round = Vec::new();
            for report in reports.iter().take(lines.len()) {
                is_over |= report.is_last;
                if must_repeat {
                    round.push(report);
                } else {
                    let worker = report.worker;
                    self.learn(report);
                    send(worker, &self.pools, work, u64::MAX);
                }
                if is_over {
                    break;
                }
            }
            round.sort_by_key(|report| report.worker);
            round.into_iter().for_each(|report| self.learn(report));
            let start = deadline.elapsed();
            if !is_over && (must_repeat || start >= generation_due || search.is_held()) {
                is_over = self.end_generation(search);
                generation_due = start + deadline.elapsed().saturating_sub(start) * SEARCH_FOR_CHECK;
            }
            work = (work + work / 4).min(*E::ROUND.end());
        }
        drop(lines);
        reports.iter().for_each(|report| self.learn(report));
        if self.has_news || self.evaluations > 0 {
            self.end_generation(search);
        }
    }

    fn learn(&mut self, report: Report<E::Layout>) {
        for (material, pool) in report.pools {
            self.has_news |= Arc::make_mut(&mut self.pools[material]).absorb(&pool);
        }
        self.evaluations += report.evaluations;
        self.samples.extend(report.samples);
    }

    /// Brings the front up to date, and says whether the run is over.
    fn end_generation(&mut self, search: &mut Search<'_>) -> bool {
        let part_area = self.problems.iter().map(|problem| problem.material().part_area).sum();
        state_bounds(search, part_area, self.pools.iter().map(|pool| &pool.bounds));
        let is_complete = self.pools.iter().all(|pool| pool.is_complete);
        if std::mem::take(&mut self.has_news) || is_complete {
            let is_all_offered = self.combiner.offer(search, &self.pools);
            if is_complete && is_all_offered {
                search.prove();
            }
        }
        let population = self.population(search);
        search.end_generation(std::mem::take(&mut self.evaluations), population);
        self.combiner.share_focus(search, &mut self.pools, self.generations);
        self.generations += 1;
        search.is_over() || is_complete
    }

    /// The objective values of layouts that the workers passed through, with the other materials at their leanest.
    fn population(&mut self, search: &Search<'_>) -> Vec<Vec<f64>> {
        let leanest = |pool: &Pool<_>| pool.plans.leanest().map(|(figures, _)| figures.totals).unwrap_or_default();
        let all = self.pools.iter().map(|pool| leanest(pool)).sum::<Totals>();
        let stride = self.samples.len().div_ceil(POPULATION).max(1);
        let point = |(material, sample): (usize, Figures)| {
            let totals = all - leanest(&self.pools[material]) + sample.totals;
            search.objectives.shown(search.objectives.point(&totals))
        };
        std::mem::take(&mut self.samples).into_iter().step_by(stride).map(point).collect()
    }
}
