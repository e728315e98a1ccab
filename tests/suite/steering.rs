//! Focusing a run, going on from a front, and locking patterns.

use std::sync::Arc;

use cutfront::{
    Control, Focus, Front, Job, Length, Measure, Plan, Settings, SolveError, Stock, Task, solve, solve_watched, verify,
};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::jobs;

use crate::program::instance;

fn settings(method: &str, evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.method, settings.evaluations, settings.threads) = (method.parse().unwrap(), Some(evaluations), Some(1));
    settings
}

fn going_on(start: &Front, evaluations: u64) -> Settings {
    let mut settings = settings(&start.method, evaluations);
    settings.start = Some(start.clone());
    settings
}

fn is_covered(plan: &Plan, front: &Front) -> bool {
    let covers = |kept: &Arc<Plan>| front.objectives.iter().all(|&measure| kept.value(measure) <= plan.value(measure));
    front.plans.iter().any(covers)
}

fn refusal(job: &Job, settings: &Settings) -> String {
    match solve(job, settings) {
        Err(SolveError::Settings(reason)) => reason,
        other => panic!("{other:?}"),
    }
}

/// The fronts of the examples for rolls, and of random jobs of the other tasks.
#[cfg(test)]
fn fronts(count: u64) -> impl Iterator<Item = Front> {
    let random = (0..count).map(|seed| ("auto", jobs::random_job(&mut Random::seed_from_u64(seed))));
    let rolls = [("auto", instance("box-plant.ron")), ("pfga", instance("mellouli.ron"))];
    random.chain(rolls).filter_map(|(method, job)| solve(&job, &settings(method, 300)).ok())
}

#[test]
fn going_on_loses_no_plan_and_adds_up_the_effort() {
    for start in fronts(40).chain([solve(&instance("strip.ron"), &settings("nsga2", 300)).unwrap()]) {
        let front = solve(&start.job, &going_on(&start, 300)).unwrap();
        assert!(front.seconds > start.seconds && (front.evaluations >= start.evaluations + 300 || front.proven));
        let places_more = front.plans[0].unplaced != start.plans[0].unplaced;
        assert!(places_more || start.plans.iter().all(|plan| is_covered(plan, &front)), "{:?}", start.job);
        assert!(front.plans.iter().all(|plan| verify(&front.job, plan).is_ok()));
    }
}

#[test]
fn going_on_draws_other_random_numbers() {
    let (job, mut populations) = (instance("strip.ron"), Vec::new());
    let start = solve(&job, &settings("nsga2", 50)).unwrap();
    for settings in [settings("nsga2", 50), going_on(&start, 50), going_on(&start, 50)] {
        solve_watched(&job, &settings, &Control::default(), |seen| populations.push(seen.population)).unwrap();
    }
    assert!(populations[0] != populations[1] && populations[1] == populations[2]);
}

#[test]
fn auto_goes_on_from_the_layouts_that_it_is_given() {
    for (name, measure) in
        [("strip.ron", Measure::Length), ("kitchen-mm.ron", Measure::NetCost), ("box-plant.ron", Measure::Area)]
    {
        // Steps this short get nowhere from nothing, so whatever they gain is built on the step before.
        let (job, step) = (instance(name), 400);
        let mut front = solve(&job, &settings("auto", step)).unwrap();
        let mut from_nothing = Vec::new();
        for seed in 1..=12 {
            front = solve(&job, &going_on(&front, step)).unwrap();
            let mut fresh = settings("auto", step);
            fresh.seed = seed;
            from_nothing.push(solve(&job, &fresh).unwrap());
        }
        let leanest = |front: &Front| front.plans[0].value(measure);
        assert!(from_nothing.iter().all(|fresh| leanest(&front) <= leanest(fresh)), "{name}");
    }
}

#[test]
fn a_front_of_another_job_is_refused() {
    let mut job = instance("glass.ron");
    let settings = going_on(&solve(&job, &settings("auto", 1)).unwrap(), 1);
    job.name.push('2');
    assert!(solve(&job, &settings).is_ok());
    job.parts[0].quantity += 1;
    assert!(refusal(&job, &settings).contains("are not those of the job"));
}

#[test]
fn every_plan_begins_with_the_locked_patterns() {
    let (mut random, mut locks) = (Random::seed_from_u64(1), 0);
    for start in fronts(60).filter(|front| matches!(front.job.task, Task::Sheets | Task::Rolls)) {
        let (plan, mut settings) = (start.plans.choose(&mut random).unwrap(), going_on(&start, 300));
        let count = random.random_range(1..=plan.patterns.len());
        settings.locked = plan.patterns.sample(&mut random, count).cloned().collect();
        let front = solve(&start.job, &settings).unwrap();
        assert!(is_covered(plan, &front) || front.plans[0].unplaced != plan.unplaced, "{:?}", start.job);
        (settings.start, settings.locked[0].repeat) = (None, settings.locked[0].repeat.div_ceil(2));
        let fresh = solve(&start.job, &settings);
        assert!(fresh.is_ok() || refusal(&start.job, &settings).contains("offcut"));
        for front in fresh.into_iter().chain([front]) {
            assert!(front.job == start.job && !front.proven);
            for plan in &front.plans {
                assert_eq!((verify(&front.job, plan), &plan.patterns[1..count]), (Ok(()), &settings.locked[1..]));
                assert_eq!(plan.patterns[0].placements, settings.locked[0].placements);
            }
            // Bounds are for every plan of the job, so for those without the locked patterns too.
            for (plan, measure) in start.plans.iter().flat_map(|plan| jobs::MEASURES.map(|measure| (plan, measure))) {
                assert!(front.bound(measure).is_none_or(|bound| bound <= plan.value(measure).unwrap() * (1.0 + 1e-9)));
            }
            locks += 1;
        }
    }
    assert!(locks > 40, "{locks}");
}

#[test]
fn a_strip_is_locked_one_material_at_a_time() {
    let mut job = jobs::strip(10, vec![jobs::part(4, 5, 3), jobs::part(3, 5, 2)]);
    let mut settings = settings("auto", 100);
    settings.locked = solve(&job, &settings).unwrap().plans[0].patterns.clone();
    assert_eq!(refusal(&job, &settings), "a pattern cannot be locked: a plan of this strip job has only one");
    job.stock.push(Stock::roll(Length::whole(7)));
    job.parts.push(jobs::part(2, 7, 4));
    (job.stock[1].material, job.parts[2].material) = ("Felt".into(), "Felt".into());
    let front = solve(&job, &settings).unwrap();
    assert_eq!(
        (&front.plans[0].patterns[0], front.plans[0].patterns[1].length),
        (&settings.locked[0], Some(Length::whole(8)))
    );
    job.parts[0].quantity = 4;
    assert_eq!(refusal(&job, &settings), "the locked patterns do not suit the job: they leave parts for stock 1");
}

#[test]
fn locks_that_do_not_suit_the_job_are_named() {
    let mut job = jobs::sheets(10, 10, vec![jobs::part(10, 5, 4)]);
    let mut settings = settings("auto", 100);
    settings.locked = solve(&job, &settings).unwrap().plans[0].patterns.clone();
    assert_eq!(solve(&job, &settings).unwrap().plans[0].patterns, settings.locked);
    let reason = |job: &Job| refusal(job, &settings).replace("the locked patterns do not suit the job: ", "");
    job.stock[0].quantity = Some(1);
    assert_eq!(reason(&job), "stock 1 is used 2 times");
    (job.stock[0].quantity, job.parts[0].quantity) = (None, 3);
    assert_eq!(reason(&job), "part 1: 4 made, 3 due");
    job.parts[0].quantity = 4;
    job.stock.push(Stock::sheet(Length::whole(10), Length::whole(6)));
    (job.stock[1].quantity, job.stock[1].use_first) = (Some(1), true);
    assert!(reason(&job).starts_with("a locked part fits an offcut"));
    settings.locked[0].stock = 2;
    assert!(refusal(&job, &settings).ends_with("a part or a stock that it does not have"));
}

/// The front, and the mean of the first objective over the layouts passed through.
#[cfg(test)]
fn focused(job: &Job, settings: &Settings, focus: Focus) -> (Front, f64) {
    let (control, mut seen) = (Control::default(), Vec::new());
    let front = solve_watched(job, settings, &control, |generation| {
        control.focus(Some(focus.clone()));
        seen.extend(generation.population.iter().map(|point| point[0]));
    });
    (front.unwrap(), seen.iter().sum::<f64>() / seen.len() as f64)
}

#[test]
fn a_focus_set_during_a_run_draws_auto_into_its_box() {
    for (name, seed) in
        ["strip.ron", "box-plant.ron"].into_iter().flat_map(|name| (1..=4).map(move |seed| (name, seed)))
    {
        let (job, mut settings) = (instance(name), settings("auto", 40_000));
        settings.seed = seed;
        let pilot = solve(&job, &settings).unwrap();
        let measure = pilot.objectives[0];
        let [most, far] = [1, 3].map(|quarter| pilot.plans[pilot.plans.len() * quarter / 4].value(measure).unwrap());
        let boxes = [f64::NEG_INFINITY..=most, far..=f64::INFINITY].map(|range| Focus::default().with(measure, range));
        let [lean, loose] = boxes.map(|focus| focused(&job, &settings, focus).1);
        assert!(lean < loose, "{name} {seed}: {lean} against {loose}");
    }
}

#[test]
fn any_box_is_safe_and_a_published_method_ignores_it() {
    let mut random = Random::seed_from_u64(2);
    let ends = [f64::NEG_INFINITY, -1.0, 0.0, 0.2, 1.0, 3.0, 40.0, 1e5, f64::INFINITY, f64::NAN];
    for plain in fronts(30) {
        let mut focus = Focus::default();
        for &measure in jobs::MEASURES.sample(&mut random, 3) {
            focus = focus.with(measure, *ends.choose(&mut random).unwrap()..=*ends.choose(&mut random).unwrap());
        }
        let settings = settings(&plain.method, 300);
        let (front, _) = focused(&plain.job, &settings, focus);
        assert!(front.plans.iter().all(|plan| verify(&front.job, plan).is_ok()));
        assert!(settings.method.can_focus() || front.plans == plain.plans);
    }
}
