//! The published rectangle methods, through the library's interface.

use cutfront::{Cutter, Front, Job, Length, Measure, Method, Part, Settings, SolveError, Stock, Task, Turn};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

const EVOLUTIONARY: [&str; 3] = ["nsga2", "spea2", "ibea"];
const CUTTERS: [Cutter; 3] = [Cutter::Guillotine, Cutter::Free, Cutter::Contour];

fn settings(method: &str, evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    settings.method = method.parse::<Method>().expect("a known method");
    settings.evaluations = Some(evaluations);
    settings
}

/// Solves, and checks every plan once more.
fn solve(job: &Job, settings: &Settings) -> Front {
    let front = cutfront::solve(job, settings).unwrap_or_else(|error| panic!("{}: {error}\n{job:?}", settings.method));
    front.plans.iter().for_each(|plan| assert_eq!(cutfront::verify(job, plan), Ok(())));
    front
}

fn job_of(task: Task, stock: (i32, i32), parts: &[(i32, i32, u32)]) -> Job {
    let mut job = Job::new(task);
    job.stock.push(Stock::sheet(Length::whole(stock.0), Length::whole(stock.1)));
    for &(length, width, quantity) in parts {
        let mut part = Part::rectangle(Length::whole(length), Length::whole(width));
        part.quantity = quantity;
        job.parts.push(part);
    }
    job
}

/// A job with every rule in play. Its first part always fits, and its last never does.
fn awkward_job(task: Task, cutter: Cutter, random: &mut SmallRng) -> Job {
    let mut parts = vec![(5, 4, 2)];
    for _ in 0..random.random_range(0..8) {
        parts.push((random.random_range(1..26), random.random_range(1..26), random.random_range(1..4)));
    }
    parts.push((50, 50, 1));
    let mut job = job_of(task, (37, 22), &parts);
    job.machine.cutter = cutter;
    job.machine.kerf = Length::from_f64([0.0, 0.5, 2.0][random.random_range(0..3)]).expect("a length");
    job.machine.trim = Length::whole(random.random_range(0..3));
    job.stock[0].cost = Some(2.5);
    if task == Task::Strip {
        job.stock.push(Stock::roll(Length::whole(31)));
        job.stock[1].material = "felt".to_owned();
    }
    for part in &mut job.parts[1..] {
        part.turn = [Turn::None, Turn::Half, Turn::Quarter, Turn::Any][random.random_range(0..4)];
        part.material = ["", "", "felt"][random.random_range(0..3)].to_owned();
    }
    if cutter != Cutter::Contour && random.random_bool(0.3) {
        job.objectives = vec![Measure::Cost, Measure::CutLength, Measure::Waste];
    }
    job
}

fn assert_honours_every_rule(methods: &[&str], task: Task, cutters: &[Cutter]) {
    let mut random = SmallRng::seed_from_u64(7);
    for round in 0..45 {
        let job = awkward_job(task, cutters[round % cutters.len()], &mut random);
        for method in methods {
            let settings = settings(method, 130);
            let front = solve(&job, &settings);
            assert!((1..=130).contains(&front.evaluations), "{method}");
            assert_eq!(front.plans, solve(&job, &settings).plans, "{method} did not repeat");
            let is_unplaced = |part| front.plans[0].unplaced.iter().any(|entry| entry.part == part);
            assert_eq!((is_unplaced(0), is_unplaced(job.parts.len() - 1)), (false, task == Task::Strip));
        }
    }
}

fn points(front: &Front) -> Vec<Vec<f64>> {
    let point = |plan: &cutfront::Plan| front.objectives.iter().filter_map(|&measure| plan.value(measure)).collect();
    front.plans.iter().map(|plan| point(plan)).collect()
}

#[test]
fn the_evolutionary_strip_methods_honour_every_rule() {
    assert_honours_every_rule(&EVOLUTIONARY, Task::Strip, &CUTTERS);
}

#[test]
fn the_level_heuristics_honour_every_rule() {
    assert_honours_every_rule(&["nfdh", "ffdh", "split"], Task::Strip, &CUTTERS);
}

#[test]
fn the_fill_methods_honour_every_rule() {
    assert_honours_every_rule(&["wdh1", "wdh2", "iff"], Task::Fill, &CUTTERS);
}

#[test]
fn obea_honours_every_rule() {
    assert_honours_every_rule(&["obea"], Task::Strip, &[Cutter::Free, Cutter::Contour]);
}

#[test]
fn the_level_heuristics_give_the_lengths_worked_out_on_paper() {
    let mut job = job_of(Task::Strip, (1, 10), &[(5, 6, 1), (4, 7, 1), (3, 4, 1), (2, 3, 1), (1, 2, 1)]);
    job.parts.iter_mut().for_each(|part| part.turn = Turn::None);
    let length = |method| solve(&job, &settings(method, 1)).plans[0].value(Measure::Length);
    assert_eq!(["nfdh", "ffdh", "split"].map(length), [12.0, 10.0, 10.0].map(Some));
}

#[test]
fn an_evolutionary_method_stops_early_only_with_the_optimum() {
    let jigsaw = job_of(Task::Strip, (1, 10), &[(7, 4, 1), (6, 3, 1), (4, 6, 1), (10, 2, 1)]);
    // Its few layouts are all among the first population.
    let pair = job_of(Task::Strip, (1, 10), &[(4, 4, 1), (4, 6, 1)]);
    for (method, seed) in EVOLUTIONARY.into_iter().flat_map(|method| (1..=6).map(move |seed| (method, seed))) {
        let mut settings = settings(method, 1);
        (settings.evaluations, settings.seed) = (None, seed);
        settings.parameters.insert("generations".to_owned(), 120.0);
        let front = solve(&jigsaw, &settings);
        assert_eq!([front.evaluations < 6_000, points(&front) == [[9.0, 4.0]]], [front.proven; 2], "{method} {seed}");
        let front = solve(&pair, &settings);
        assert!(front.proven && points(&front) == [[4.0, 2.0]], "{method} {seed}");
    }
}

#[test]
fn each_evolutionary_method_ends_ahead_of_its_first_population() {
    let parts: Vec<_> = (0..30).map(|index| (4 + index * 7 % 13, 3 + index * 5 % 11, 1)).collect();
    for method in ["nsga2", "spea2", "ibea", "obea", "wdh1", "wdh2", "iff"] {
        let is_fill = ["wdh1", "wdh2", "iff"].contains(&method);
        let mut job = job_of(if is_fill { Task::Fill } else { Task::Strip }, (41, 37), &parts);
        job.machine.cutter = if method == "obea" { Cutter::Contour } else { Cutter::Guillotine };
        for seed in 1..=3 {
            let [first, last] = [10, 5_000].map(|evaluations| {
                let mut settings = settings(method, evaluations);
                settings.seed = seed;
                solve(&job, &settings).plans[0].value(Measure::Waste).unwrap()
            });
            assert!(last < first, "{method} {seed}: from {first} to {last}");
        }
    }
}

#[test]
fn the_population_is_scored_as_the_plans_are() {
    let mut random = SmallRng::seed_from_u64(8);
    for round in 0..80 {
        let (task, method) = [(Task::Strip, "nsga2"), (Task::Fill, "wdh1")][round / 2 % 2];
        let job = awkward_job(task, CUTTERS[round % 2], &mut random);
        let mut seen = Vec::new();
        let watch = |generation: cutfront::Generation| seen = generation.population;
        let front = cutfront::solve_watched(&job, &settings(method, 50), &Default::default(), watch).unwrap();
        for point in points(&front) {
            let is_close = |other: &Vec<f64>| point.iter().zip(other).all(|(a, b)| (a - b).abs() < 1e-9);
            assert!(seen.iter().any(is_close), "{point:?} is not among {seen:?}");
        }
    }
}

#[test]
fn islands_spend_the_budget_exactly_and_agree_on_any_number_of_threads() {
    let job = job_of(Task::Strip, (1, 30), &[(7, 4, 5), (9, 13, 4), (11, 5, 6), (3, 8, 5)]);
    let on_threads = |threads, evaluations| {
        let mut settings = settings("nsga2", evaluations);
        settings.threads = Some(threads);
        settings.parameters.extend([("islands".to_owned(), 3.0), ("migration_interval".to_owned(), 5.0)]);
        let front = solve(&job, &settings);
        assert_eq!(front.evaluations, evaluations);
        front.plans
    };
    for evaluations in [1, 2, 4_001] {
        assert_eq!(on_threads(1, evaluations), on_threads(3, evaluations));
    }
}

#[test]
fn a_rule_that_a_method_cannot_honour_is_named() {
    let mut job = job_of(Task::Strip, (1, 10), &[(3, 4, 2)]);
    job.machine.max_stages = Some(2);
    let refusal = "the method nsga2 cannot keep to max_stages 2: its cuts nest to any depth";
    assert_eq!(cutfront::solve(&job, &settings("nsga2", 10)), Err(SolveError::Settings(refusal.to_owned())));
    let refusal = cutfront::solve(&job, &settings("obea", 10)).unwrap_err().to_string();
    assert!(refusal.starts_with("the method obea cannot keep to a guillotine"), "{refusal}");
    (job.machine.cutter, job.parts[0].quantity) = (Cutter::Free, 2_001);
    let refusal = cutfront::solve(&job, &settings("obea", 10)).unwrap_err().to_string();
    assert_eq!(refusal, "the method obea cannot take 2001 parts: its limit is 2000");
}
