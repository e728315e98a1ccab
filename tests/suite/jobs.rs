//! Jobs for tests and benchmarks.

use cutfront::{Cutter, Job, Length, Measure, Part, Stock, Task, Turn};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngExt};

pub(crate) const MEASURES: [Measure; 9] = [
    Measure::Length,
    Measure::Sheets,
    Measure::Area,
    Measure::Material,
    Measure::Cost,
    Measure::Waste,
    Measure::Cuts,
    Measure::CutLength,
    Measure::Setups,
];

pub(crate) fn part(length: i32, width: i32, quantity: u32) -> Part {
    let mut part = Part::rectangle(Length::whole(length), Length::whole(width));
    part.quantity = quantity;
    part
}

pub(crate) fn strip(width: i32, parts: Vec<Part>) -> Job {
    let mut job = Job::new(Task::Strip);
    (job.stock, job.parts) = (vec![Stock::roll(Length::whole(width))], parts);
    job
}

pub(crate) fn sheets(length: i32, width: i32, parts: Vec<Part>) -> Job {
    let mut job = Job::new(Task::Sheets);
    (job.stock, job.parts) = (vec![Stock::sheet(Length::whole(length), Length::whole(width))], parts);
    job
}

fn length(units: f64) -> Length {
    Length::from_f64(units).unwrap_or_default()
}

/// A square of 100 cut into `count` parts, whose sides are then rounded down to four decimals.
pub(crate) fn jigsaw(count: usize, random: &mut impl Rng) -> Job {
    let mut pieces = vec![[100.0_f64; 2]];
    while pieces.len() < count {
        pieces.sort_by(|a, b| (a[0] * a[1]).total_cmp(&(b[0] * b[1])));
        let [a, b] = pieces.pop().unwrap_or_default();
        let (long, short, share) = (a.max(b), a.min(b), random.random_range(0.25..0.75));
        pieces.extend([[long * share, short], [long * (1.0 - share), short]]);
    }
    let side = |side: f64| length((side * 1e4).floor() / 1e4);
    strip(100, pieces.iter().map(|piece| Part::rectangle(side(piece[0]), side(piece[1]))).collect())
}

fn pick<T: Copy>(random: &mut impl Rng, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}

/// A job with any of the options, from a few parts to thousands.
pub(crate) fn random_job(random: &mut impl Rng) -> Job {
    let mut job = Job::new(pick(random, &[Task::Strip, Task::Fill, Task::Sheets, Task::Sheets]));
    job.machine.cutter =
        pick(random, &[Cutter::Guillotine, Cutter::Guillotine, Cutter::Guillotine, Cutter::Free, Cutter::Contour]);
    job.machine.kerf = length(pick(random, &[0.0, 0.0, 0.125, 3.0]));
    job.machine.trim = length(pick(random, &[0.0, 0.0, 2.5]));
    job.machine.max_stages = pick(random, &[None, None, Some(1), Some(2), Some(3), Some(4)]);
    job.machine.stack = pick(random, &[1, 1, 3]);
    let materials = &["", "Oak"][..if job.task == Task::Fill { 1 } else { random.random_range(1..=2) }];
    let (step, is_priced) = (pick(random, &[10.0, 1.0, 0.001]), random.random());
    let size =
        |random: &mut dyn Rng, least: f64, most: f64| length((random.random_range(least..most) / step).ceil() * step);
    for material in materials {
        for _ in 0..if job.task == Task::Sheets { random.random_range(1..=3) } else { 1 } {
            let mut stock = Stock::sheet(size(random, 50.0, 200.0), size(random, 40.0, 120.0));
            stock.material = (*material).to_owned();
            stock.quantity = pick(random, &[None, None, Some(1), Some(5)]);
            stock.cost = (is_priced && random.random_bool(0.8)).then(|| random.random_range(1.0..50.0));
            stock.use_first = stock.quantity.is_some() && random.random_bool(0.3);
            job.stock.push(stock);
        }
    }
    let (kinds, most_copies) = pick(random, &[(3, 3), (12, 4), (40, 1), (6, 150), (260, 2)]);
    for _ in 0..random.random_range(kinds / 2 + 1..=kinds) {
        let mut part = Part::rectangle(size(random, 3.0, 80.0), size(random, 3.0, 50.0));
        part.material = pick(random, materials).to_owned();
        part.quantity = random.random_range(1..=most_copies);
        part.turn = pick(random, &[Turn::Quarter, Turn::Quarter, Turn::Any, Turn::Half, Turn::None]);
        part.enabled = job.parts.is_empty() || random.random_bool(0.95);
        job.parts.push(part);
    }
    if random.random() {
        let applies = |measure: &Measure| {
            job.objectives = vec![*measure];
            job.check().is_ok()
        };
        let mut measures: Vec<Measure> = MEASURES.into_iter().filter(applies).collect();
        measures.shuffle(random);
        job.objectives = measures[..random.random_range(1..=3)].to_vec();
    }
    job
}

/// A guillotine job in small whole numbers, with at most four parts, each of which fits every stock.
pub(crate) fn tiny_job(random: &mut impl Rng) -> Job {
    let mut job = Job::new(pick(random, &[Task::Strip, Task::Fill, Task::Sheets]));
    job.machine.kerf = Length::whole(random.random_range(0..=1));
    job.machine.max_stages = pick(random, &[None, None, Some(1), Some(2)]);
    job.machine.stack = random.random_range(1..=2);
    for _ in 0..if job.task == Task::Sheets { random.random_range(1..=2) } else { 1 } {
        job.stock
            .push(Stock::sheet(Length::whole(random.random_range(5..=9)), Length::whole(random.random_range(5..=8))));
    }
    for &quantity in
        [&[1, 1, 1, 1][..], &[2, 1, 1], &[2, 2], &[3, 1], &[1, 1, 1]].choose(random).copied().unwrap_or_default()
    {
        job.parts.push(part(random.random_range(1..=5), random.random_range(1..=5), quantity));
        job.parts.last_mut().into_iter().for_each(|part| part.turn = pick(random, &[Turn::Quarter, Turn::None]));
    }
    job
}
