//! `auto` for outlines.

use std::f64::consts::TAU;

use cutfront::{Cutter, Front, Job, Length, Measure, Outline, Part, Point, Settings, Task, Turn, solve, verify};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::{RngExt, SeedableRng};

use crate::jobs;

fn ring(corners: impl IntoIterator<Item = (f64, f64)>) -> Vec<Point> {
    corners
        .into_iter()
        .map(|(x, y)| Point { x: Length::from_f64(x).unwrap(), y: Length::from_f64(y).unwrap() })
        .collect()
}

fn shape(rings: &[&[(i32, i32)]], quantity: u32) -> Part {
    let mut rings = rings.iter().map(|corners| ring(corners.iter().map(|&(x, y)| (x.into(), y.into()))));
    let mut part = Part::outlined(Outline::new(rings.next().unwrap(), rings.collect()));
    part.quantity = quantity;
    part
}

fn nested(mut job: Job, gap: i32) -> Job {
    (job.machine.cutter, job.machine.kerf) = (Cutter::Contour, Length::whole(gap));
    job
}

fn budget(evaluations: u64, threads: usize) -> Settings {
    let mut settings = Settings::default();
    (settings.evaluations, settings.threads) = (Some(evaluations), Some(threads));
    settings
}

/// The fronts of several seeds.
fn fronts(job: &Job, evaluations: u64) -> impl Iterator<Item = Front> {
    (1..=4).map(move |seed| {
        let mut settings = budget(evaluations, 1);
        settings.seed = seed;
        solve(job, &settings).unwrap()
    })
}

/// The least of `measure` that every seed reaches.
fn least(job: &Job, measure: Measure, evaluations: u64) -> f64 {
    let least =
        |front: Front| front.plans.iter().map(|plan| plan.value(measure).unwrap()).fold(f64::INFINITY, f64::min);
    fronts(job, evaluations).map(least).fold(0.0, f64::max)
}

/// A random job of rectangles, most of which give way to stars of their size, some with a hole.
fn random_job(seed: u64) -> Job {
    let random = &mut Random::seed_from_u64(seed);
    let mut job = jobs::random_job(random);
    (job.machine.cutter, job.machine.max_stages) = (Cutter::Contour, None);
    job.objectives.retain(|measure| ![Measure::Cuts, Measure::CutLength].contains(measure));
    job.parts.truncate(12);
    for (index, part) in job.parts.iter_mut().enumerate() {
        part.quantity = part.quantity.min(20);
        let ([length, width], corners) = ([part.length, part.width].map(Length::to_f64), random.random_range(5..24));
        let mut star = |least: f64, most: f64| {
            ring((0..corners).map(|corner| {
                let (radius, angle) = (random.random_range(least..most), TAU * f64::from(corner) / f64::from(corners));
                (length * radius * angle.cos(), width * radius * angle.sin())
            }))
        };
        match index % 4 {
            0 | 1 => *part = with_outline(part, Outline::new(star(0.2, 0.5), Vec::new())),
            2 => *part = with_outline(part, Outline::new(star(0.48, 0.5), vec![star(0.3, 0.35)])),
            _ => {}
        }
    }
    job
}

fn with_outline(old: &Part, outline: Outline) -> Part {
    let mut part = Part::outlined(outline);
    (part.material, part.quantity, part.turn) = (old.material.clone(), old.quantity, old.turn);
    part
}

#[track_caller]
fn check(front: &Front, seed: u64) {
    for plan in &front.plans {
        assert_eq!(verify(&front.job, plan), Ok(()), "seed {seed}");
        for measure in jobs::MEASURES {
            let (bound, value) = (front.bound(measure).unwrap_or(0.0), plan.value(measure).unwrap_or(0.0));
            assert!(bound <= value + 1e-9 * value.max(1.0), "seed {seed}: {measure} {value} is below {bound}");
        }
    }
}

#[test]
fn random_jobs_give_sound_plans_above_their_bounds() {
    let mut solved = 0;
    for seed in 0..120 {
        match solve(&random_job(seed), &budget(2500, 1 + seed as usize % 2)) {
            Ok(front) => {
                check(&front, seed);
                solved += 1;
            }
            Err(error) => assert!(error.to_string().contains("fits"), "seed {seed}: {error}"),
        }
    }
    assert!(solved > 100, "{solved}");
}

#[test]
fn a_run_on_two_threads_repeats() {
    for seed in 0..8 {
        let [first, second] =
            [(); 2].map(|()| solve(&random_job(seed), &budget(6000, 2)).ok().map(|front| front.plans));
        assert_eq!(first, second, "seed {seed}");
    }
}

#[test]
fn a_run_goes_on_around_a_locked_pattern() {
    let jobs = (0..40).map(|seed| (seed, random_job(seed))).filter(|(_, job)| job.task == Task::Sheets);
    let mut locks = 0;
    for (seed, job) in jobs {
        let (Ok(start), mut settings) = (solve(&job, &budget(800, 1)), budget(800, 1)) else { continue };
        (settings.locked, settings.start) = (vec![start.plans[0].patterns[0].clone()], Some(start));
        let front = solve(&job, &settings).unwrap();
        check(&front, seed);
        assert!(front.plans.iter().all(|plan| plan.patterns[0] == settings.locked[0]), "seed {seed}");
        locks += 1;
    }
    assert!(locks > 10, "{locks}");
}

#[test]
fn concave_parts_fit_exactly() {
    let corner = shape(&[&[(0, 0), (20, 0), (20, 10), (10, 10), (10, 20), (0, 20)]], 4);
    // A strip shrinks by random steps, so it only comes near 40. Unless the parts interlock, it takes 50 or more.
    assert!(least(&nested(jobs::strip(30, vec![corner.clone()]), 0), Measure::Length, 30_000) < 50.0);
    assert_eq!(least(&nested(jobs::sheets(30, 20, vec![corner]), 0), Measure::Sheets, 30_000), 2.0);
}

#[test]
fn a_part_goes_into_a_hole_only_at_the_full_gap() {
    let frame = shape(&[&[(0, 0), (40, 0), (40, 40), (0, 40)], &[(8, 8), (32, 8), (32, 32), (8, 32)]], 1);
    let sheets = |side, gap| {
        let job = jobs::sheets(40, 40, vec![frame.clone(), jobs::part(side, side, 1)]);
        least(&nested(job, gap), Measure::Sheets, 5000)
    };
    assert_eq!([sheets(24, 0), sheets(20, 2), sheets(21, 2)], [1.0, 1.0, 2.0]);
}

#[test]
fn each_turn_rule_allows_its_own_nests() {
    let mut wedge = shape(&[&[(0, 0), (30, 0), (0, 10)]], 2);
    let mut sheets = |turn, length, width| {
        wedge.turn = turn;
        let front = solve(&nested(jobs::sheets(length, width, vec![wedge.clone()]), 0), &budget(5000, 1));
        front.ok().and_then(|front| front.plans[0].value(Measure::Sheets))
    };
    assert_eq!([sheets(Turn::None, 30, 10), sheets(Turn::Half, 30, 10)], [Some(2.0), Some(1.0)]);
    assert_eq!([sheets(Turn::Half, 10, 30), sheets(Turn::Quarter, 10, 30)], [None, Some(1.0)]);
    assert!(sheets(Turn::Quarter, 26, 26).is_none() && sheets(Turn::Any, 26, 26).is_some());
}

#[test]
fn a_batch_trades_material_for_setups() {
    let parts = vec![
        shape(&[&[(0, 0), (45, 0), (0, 35)]], 41),
        shape(&[&[(0, 0), (40, 0), (40, 12), (12, 12), (12, 30), (0, 30)]], 29),
        shape(&[&[(0, 0), (22, 0), (28, 16), (6, 16)]], 67),
    ];
    let job = nested(jobs::sheets(100, 70, parts), 1);
    let of_boxes = least(&job, Measure::Material, 1);
    for front in fronts(&job, 30_000) {
        assert_eq!(front.objectives, [Measure::Material, Measure::Setups]);
        let [lean, simple] = [0, front.plans.len() - 1]
            .map(|at| [Measure::Material, Measure::Setups].map(|measure| front.plans[at].value(measure).unwrap()));
        // A pattern for each kind would do, and any nest at all beats the parts' boxes.
        assert!(simple[1] <= 3.0 && lean[0] < 0.8 * of_boxes, "seed {}: {lean:?} and {simple:?}", front.seed);
    }
}

#[test]
fn a_fill_takes_more_than_the_boxes_would() {
    let mut job = nested(jobs::sheets(60, 40, vec![shape(&[&[(0, 0), (30, 0), (0, 19)]], 50)]), 0);
    job.task = Task::Fill;
    // Four boxes fit, which waste 0.525.
    assert!(least(&job, Measure::Waste, 10_000) < 0.3);
}
