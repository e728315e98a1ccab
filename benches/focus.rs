//! What a focus gains inside its box, at equal time. `cargo bench --no-default-features --bench focus -- SECONDS SEEDS`
//!
//! As when a box is dragged in the window, there is a front already: each seed begins with a run of half the time. That
//! gives three boxes: upper limits on the first two objectives that take in the lean, the middle and the far third of
//! its front. The search goes on from there on one thread, once with no focus and once for each box. A front's score is
//! its hypervolume within the limits, as a share of the box that reaches to the best values found.

#![expect(clippy::print_stdout, reason = "the table is the result")]

#[expect(dead_code, reason = "the tests use the other jobs")]
#[path = "../tests/suite/jobs.rs"]
mod jobs;

use std::path::Path;
use std::time::Duration;

use cutfront::{Control, Focus, Front, Job, Length, Part, Plan, Settings, Stock, Task};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

type Point = [f64; 2];

fn main() {
    let mut numbers = std::env::args().filter_map(|argument| argument.parse::<f64>().ok());
    let time = Duration::from_secs_f64(numbers.next().unwrap_or(1.0));
    let seeds = numbers.next().unwrap_or(5.0) as u64;
    println!("{:<22} {:>15} {:>15} {:>15}", "Without → with focus", "lean third", "middle third", "far third");
    let mut pairs = Vec::new();
    for (name, job) in jobs() {
        let runs: Vec<_> = (1..=seeds).map(|seed| compare(&job, time, seed)).collect();
        let scores = [0, 1, 2].map(|third| runs.iter().map(|boxes| boxes[third]).collect::<Vec<_>>());
        let cells = scores.each_ref().map(|pairs| format!("{:.2} → {:.2}", mean(pairs, 0), mean(pairs, 1)));
        println!("{name:<22} {:>15} {:>15} {:>15}", cells[0], cells[1], cells[2]);
        pairs.extend(scores.into_iter().flatten());
    }
    let [better, worse] = [[0, 1], [1, 0]].map(|[a, b]| pairs.iter().filter(|pair| pair[a] + 1e-9 < pair[b]).count());
    println!(
        "Mean {:.3} → {:.3}. Of {} pairs, focus is better in {better} and worse in {worse}.",
        mean(&pairs, 0),
        mean(&pairs, 1),
        pairs.len()
    );
}

fn mean(pairs: &[[f64; 2]], side: usize) -> f64 {
    pairs.iter().fold(0.0, |sum, pair| sum + pair[side]) / pairs.len() as f64
}

fn jobs() -> Vec<(&'static str, Job)> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut parts = |kinds: usize, lengths: [i32; 2], widths: [i32; 2], most: u32| -> Vec<Part> {
        let mut side = |[least, most]: [i32; 2]| random.random_range(least..=most);
        (0..kinds).map(|_| jobs::part(side(lengths), side(widths), side([1, most as i32]) as u32)).collect()
    };
    let small = [40, 400];
    let mut rolls = |orders| {
        let mut job = Job::new(Task::Rolls);
        job.stock = [2200, 2000].map(|width| Stock::roll(Length::whole(width))).into();
        (job.parts, job.machine.max_lanes) = (parts(orders, [600, 2400], [250, 1150], 3000), Some(6));
        job
    };
    let (few_orders, many_orders) = (rolls(40), rolls(100));
    let mut fill = jobs::sheets(1500, 1000, parts(40, small, small, 3));
    fill.task = Task::Fill;
    let example = |name| cutfront::read_job(Path::new(env!("CARGO_MANIFEST_DIR")).join("instances").join(name));
    vec![
        ("strip, 50 parts", jobs::strip(1000, parts(50, small, small, 1))),
        ("strip, 40 kinds", jobs::strip(1000, parts(40, small, small, 5))),
        ("fill, 40 kinds", fill),
        ("sheets, 100 parts", jobs::sheets(1200, 800, parts(100, small, small, 1))),
        ("sheets, batches", jobs::sheets(1200, 800, parts(20, small, small, 200))),
        ("sheets, kitchen-mm", example("kitchen-mm.ron").expect("the example is sound")),
        ("outlines, brackets", example("brackets.ron").expect("the example is sound")),
        ("rolls, 40 orders", few_orders),
        ("rolls, 100 orders", many_orders),
    ]
}

/// For each box, the scores without and with focus.
fn compare(job: &Job, time: Duration, seed: u64) -> [[f64; 2]; 3] {
    let start = run(job, time / 2, seed, None, None);
    let first = points(&start);
    let go_on = |focus| points(&run(job, time, seed, Some(start.clone()), focus));
    let plain = go_on(None);
    [0, 1, 2].map(|third| {
        let [leaner, simpler] = [third, third + 1].map(|end| first[end * (first.len() - 1) / 3]);
        let limit = [simpler[0], leaner[1]];
        let focus = (0..2).fold(Focus::default(), |focus, axis| focus.with(start.objectives[axis], 0.0..=limit[axis]));
        let focused = go_on(Some(focus));
        // The second objective is a count, and half a step lets plans on its limit score.
        let corner = [limit[0], limit[1] + 0.5];
        let inside = || plain.iter().chain(&focused).filter(|point| is_within(point, corner));
        let best = [0, 1].map(|axis| inside().map(|point| point[axis]).fold(f64::INFINITY, f64::min));
        let whole = hypervolume(&[best], corner).max(f64::MIN_POSITIVE);
        [&plain, &focused].map(|front| hypervolume(front, corner) / whole)
    })
}

fn run(job: &Job, time: Duration, seed: u64, start: Option<Front>, focus: Option<Focus>) -> Front {
    let (mut settings, control) = (Settings::default(), Control::default());
    (settings.time, settings.seed, settings.threads, settings.start) = (Some(time), seed, Some(1), start);
    control.focus(focus);
    cutfront::solve_watched(job, &settings, &control, |_| {}).expect("the job is sound")
}

/// The front on its first two objectives, from the lean end on.
fn points(front: &Front) -> Vec<Point> {
    let point = |plan: &Plan| [0, 1].map(|axis| plan.value(front.objectives[axis]).unwrap_or(0.0));
    let mut points: Vec<Point> = front.plans.iter().map(|plan| point(plan)).collect();
    points.dedup_by(|point, leaner| point[1] >= leaner[1]);
    points
}

fn is_within(point: &Point, corner: Point) -> bool {
    point[0] <= corner[0] && point[1] <= corner[1]
}

fn hypervolume(front: &[Point], corner: Point) -> f64 {
    let mut ceiling = corner[1];
    let slab = |point: &Point| (corner[0] - point[0]) * (std::mem::replace(&mut ceiling, point[1]) - point[1]);
    front.iter().filter(|point| is_within(point, corner)).map(slab).sum()
}
