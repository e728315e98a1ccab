//! `auto` on strips, fills and sheets, with seeds and evaluation budgets.

mod brute_force;
mod saw;

use std::sync::Arc;

use cutfront::{Control, Cutter, Front, Job, Length, Measure, Part, Settings, SolveError, Stock, Task, Turn};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::jobs::{self, jigsaw, part, random_job, sheets, strip, tiny_job};

fn settings(evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.evaluations, settings.threads) = (Some(evaluations), Some(2));
    settings
}

#[track_caller]
fn solve(job: &Job, evaluations: u64) -> Front {
    cutfront::solve(job, &settings(evaluations)).unwrap_or_else(|error| panic!("{error}: {job:?}"))
}

/// The fronts of several seeds.
fn fronts(job: &Job, evaluations: u64) -> impl Iterator<Item = Front> {
    (1..=3).map(move |seed| {
        let mut settings = settings(evaluations);
        settings.seed = seed;
        cutfront::solve(job, &settings).unwrap_or_else(|error| panic!("{error}: {job:?}"))
    })
}

/// The least of `measure` that every seed reaches.
fn worst(job: &Job, measure: Measure, evaluations: u64) -> f64 {
    fronts(job, evaluations).map(|front| least(&front, measure)).fold(0.0, f64::max)
}

fn least(front: &Front, measure: Measure) -> f64 {
    front.plans.iter().filter_map(|plan| plan.value(measure)).fold(f64::INFINITY, f64::min)
}

fn points(front: &Front) -> Vec<Vec<f64>> {
    front
        .plans
        .iter()
        .map(|plan| front.objectives.iter().filter_map(|&measure| plan.value(measure)).collect())
        .collect()
}

#[test]
fn every_plan_of_random_jobs_holds_and_respects_the_bounds() {
    let mut solved = 0;
    for seed in 0..250 {
        let job = random_job(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let front = match cutfront::solve(&job, &settings(1_000)) {
            Err(SolveError::NothingFits(_)) => continue,
            result => result.unwrap_or_else(|error| panic!("seed {seed}: {error}: {job:?}")),
        };
        solved += 1;
        for plan in &front.plans {
            assert_eq!(cutfront::verify(&job, plan), Ok(()), "seed {seed}");
            assert_eq!(plan.unplaced.is_empty(), front.plans[0].unplaced.is_empty(), "seed {seed}");
        }
        for measure in jobs::MEASURES {
            let bound = front.bound(measure).unwrap_or(0.0);
            assert!(least(&front, measure) >= bound * (1.0 - 1e-9), "seed {seed}: {measure} is below {bound}");
        }
        let points = points(&front);
        assert!(points.is_sorted(), "seed {seed}");
        for (index, point) in points.iter().enumerate() {
            let covers = |earlier: &Vec<f64>| earlier.iter().zip(point).all(|(a, b)| a <= b);
            assert!(!points[..index].iter().any(covers), "seed {seed}: {points:?}");
        }
    }
    assert!(solved > 220);
}

#[test]
fn tiny_jobs_give_the_front_of_a_brute_force_search_and_prove_it() {
    let mut traded = 0;
    for seed in 0..150 {
        let job = tiny_job(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let front = solve(&job, 1_000_000);
        let rounded = |points: Vec<Vec<f64>>| -> Vec<Vec<i64>> {
            points.iter().map(|point| point.iter().map(|value| (value * 1e6).round() as i64).collect()).collect()
        };
        assert_eq!(rounded(points(&front)), rounded(brute_force::front(&job)), "seed {seed}: {job:?}");
        assert!(front.proven && front.evaluations < 100_000, "seed {seed}");
        traded += usize::from(front.plans.len() > 1);
    }
    assert!(traded > 40, "only {traded} fronts had more than one plan");
}

#[test]
fn a_seed_and_a_budget_repeat() {
    for seed in 0..25 {
        let job = random_job(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let plans = || cutfront::solve(&job, &settings(4_000)).map(|front| (front.plans, front.evaluations));
        assert_eq!(plans(), plans(), "seed {seed}");
    }
}

#[test]
fn the_order_of_the_rows_makes_no_difference() {
    let mut job = sheets(100, 70, (1..=20).map(|step| part(10 + step, 40 - step, 2)).collect());
    let before = points(&solve(&job, 5_000));
    job.parts.reverse();
    assert_eq!(points(&solve(&job, 5_000)), before);
}

#[test]
fn a_cut_up_square_is_put_together_again() {
    let job = jigsaw(300, &mut Xoshiro256PlusPlus::seed_from_u64(1));
    assert!(worst(&job, Measure::Length, 60_000) <= 100.0);
}

#[test]
fn many_unrelated_parts_waste_little() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let job =
        strip(3_000, (0..600).map(|_| part(random.random_range(50..500), random.random_range(50..500), 1)).collect());
    let waste = worst(&job, Measure::Waste, 80_000);
    assert!(waste < 0.012, "{waste}");
}

#[test]
fn portions_of_a_long_strip_keep_to_the_stages() {
    for stages in 1..=3 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(stages.into());
        let parts = (0..200).map(|_| part(random.random_range(20..90), random.random_range(20..90), 1));
        let mut job = strip(3_000, parts.collect());
        job.machine.max_stages = Some(stages);
        assert!(solve(&job, 40_000).plans.iter().all(|plan| cutfront::verify(&job, plan).is_ok()));
    }
}

#[test]
fn large_quantities_come_as_few_patterns_at_the_optimum() {
    // These two patterns leave no waste: 60 × 100 with two of 40 × 50, and 70 × 100 with four of 30 × 25.
    let job = sheets(100, 100, vec![part(60, 100, 700), part(40, 50, 1_400), part(70, 100, 300), part(30, 25, 1_200)]);
    for front in fronts(&job, 30_000) {
        assert_eq!((front.plans[0].value(Measure::Sheets), front.plans[0].patterns.len()), (Some(1_000.0), 2));
    }
}

#[test]
fn a_free_cutter_finds_a_pinwheel_that_a_guillotine_cannot_cut() {
    let mut job = sheets(70, 70, vec![part(40, 30, 2), part(30, 40, 2), part(10, 10, 1)]);
    job.parts.iter_mut().for_each(|part| part.turn = Turn::None);
    assert_eq!(worst(&job, Measure::Sheets, 20_000), 2.0);
    job.machine.cutter = Cutter::Free;
    assert_eq!(worst(&job, Measure::Sheets, 20_000), 1.0);
}

#[test]
fn a_fill_is_as_full_as_it_can_be_and_its_front_runs_down_to_one_part() {
    let mut job = sheets(57, 60, vec![part(12, 9, 40)]);
    job.task = Task::Fill;
    for front in fronts(&job, 60_000) {
        // Rows of one direction hold 30, and the area has room for no more than 31.
        assert_eq!((front.plans[0].patterns[0].placements.len(), least(&front, Measure::Cuts)), (31, 2.0));
    }
}

#[test]
fn offcuts_go_first_and_the_cheaper_stock_next() {
    let mut job = sheets(100, 100, vec![part(50, 50, 14)]);
    let stock = |side, cost, use_first: bool| {
        let mut stock = Stock::sheet(Length::whole(side), Length::whole(side));
        (stock.cost, stock.use_first, stock.quantity) = (Some(cost), use_first, use_first.then_some(2));
        stock
    };
    job.stock = vec![stock(150, 100.0, false), stock(100, 30.0, false), stock(60, 20.0, true)];
    for front in fronts(&job, 10_000) {
        assert_eq!((front.objectives[0], least(&front, Measure::Cost)), (Measure::Cost, 130.0));
        for plan in &front.plans {
            assert_eq!(
                plan.patterns.iter().filter(|pattern| pattern.stock == 2).map(|pattern| pattern.repeat).sum::<u32>(),
                2
            );
        }
    }
}

#[test]
fn when_one_size_runs_out_the_rest_is_still_planned_leanly() {
    let mut job = sheets(100, 100, vec![part(150, 150, 2), part(60, 40, 12), part(40, 60, 8), part(100, 20, 5)]);
    job.stock.push(Stock::sheet(Length::whole(150), Length::whole(150)));
    job.stock[1].quantity = Some(1);
    for front in fronts(&job, 20_000) {
        let unplaced: Vec<_> = front.plans[0].unplaced.iter().map(|entry| (entry.part, entry.quantity)).collect();
        assert_eq!(unplaced, [(0, 1)]);
        assert!(least(&front, Measure::Sheets) <= 9.0);
    }
}

#[test]
fn stacking_counts_the_cuts_of_equal_sheets_once() {
    let mut job = sheets(100, 50, vec![part(50, 50, 24)]);
    job.machine.stack = 4;
    assert_eq!(worst(&job, Measure::Cuts, 5_000), 3.0);
}

#[test]
fn a_stopped_run_keeps_its_front_and_plans_keep_their_identity() {
    let job =
        strip(90, (1..40).map(|step| Part::rectangle(Length::whole(3 + step), Length::whole(45 - step))).collect());
    let (control, mut seen) = (Control::default(), Vec::new());
    let front = cutfront::solve_watched(&job, &settings(u64::MAX), &control, |generation| {
        seen = generation.front.plans;
        control.stop();
    });
    let plans = front.map(|front| front.plans).unwrap_or_default();
    assert!(!plans.is_empty() && plans.iter().zip(&seen).all(|(a, b)| Arc::ptr_eq(a, b)));
}
