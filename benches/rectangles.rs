//! The inner loops of `auto` for rectangles. Each job is one on which a single tactic has most of the work, and the
//! counters give evaluations or parts a second.

#[expect(dead_code, reason = "the tests use the other jobs")]
#[path = "../tests/suite/jobs.rs"]
mod jobs;

use cutfront::{Cutter, Front, Job, Part, Settings, Task};
use divan::Bencher;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

fn main() {
    divan::main();
}

fn parts(kinds: usize, quantity: u32) -> Vec<Part> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..kinds).map(|_| jobs::part(random.random_range(40..400), random.random_range(40..400), quantity)).collect()
}

fn solve(job: &Job, evaluations: u64, threads: usize) -> Front {
    let mut settings = Settings::default();
    (settings.evaluations, settings.threads) = (Some(evaluations), Some(threads));
    cutfront::solve(job, &settings).expect("the job is sound")
}

fn search(bencher: Bencher<'_, '_>, job: &Job, threads: usize) {
    const EVALUATIONS: u64 = 100_000;
    bencher.counter(EVALUATIONS).bench_local(|| solve(job, EVALUATIONS, threads));
}

#[divan::bench(args = [1, 2], sample_count = 3)]
fn walk_on_a_strip(bencher: Bencher<'_, '_>, threads: usize) {
    search(bencher, &jobs::strip(1_000, parts(50, 1)), threads);
}

#[divan::bench(args = [1, 2], sample_count = 3)]
fn walk_on_sheets(bencher: Bencher<'_, '_>, threads: usize) {
    search(bencher, &jobs::sheets(900, 600, parts(100, 1)), threads);
}

#[divan::bench(sample_count = 3)]
fn column_generation(bencher: Bencher<'_, '_>) {
    search(bencher, &jobs::sheets(900, 600, parts(30, 200)), 1);
}

#[divan::bench(sample_count = 3)]
fn assembly(bencher: Bencher<'_, '_>) {
    let mut job = jobs::sheets(900, 600, parts(30, 3));
    job.task = Task::Fill;
    search(bencher, &job, 1);
}

#[divan::bench(sample_count = 3)]
fn skyline(bencher: Bencher<'_, '_>) {
    let mut job = jobs::strip(1_000, parts(50, 1));
    job.machine.cutter = Cutter::Free;
    search(bencher, &job, 1);
}

#[divan::bench(sample_count = 3)]
fn bands(bencher: Bencher<'_, '_>) {
    search(bencher, &jobs::strip(5_000, parts(2_000, 1)), 1);
}

#[divan::bench(sample_count = 3)]
fn jigsaw(bencher: Bencher<'_, '_>) {
    search(bencher, &jobs::jigsaw(3_000, &mut Xoshiro256PlusPlus::seed_from_u64(1)), 1);
}

#[divan::bench(args = [200, 2_000, 20_000], sample_count = 10)]
fn first_plan(bencher: Bencher<'_, '_>, count: usize) {
    let job = jobs::strip(5_000, parts(count, 1));
    bencher.counter(count).bench_local(|| solve(&job, 1, 1));
}

#[divan::bench(args = [200, 20_000], sample_count = 10)]
fn verify(bencher: Bencher<'_, '_>, count: usize) {
    let front = solve(&jobs::strip(5_000, parts(count, 1)), 1, 1);
    bencher.counter(count).bench_local(|| cutfront::verify(&front.job, &front.plans[0]));
}
