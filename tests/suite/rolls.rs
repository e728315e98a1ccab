//! The three methods for rolls: the paper's example, tiny jobs against brute force, and seeded jobs with every option.

use cutfront::{
    Control, Front, Job, Length, Measure, Part, Plan, Settings, SolveError, Stock, Task, solve, solve_watched, verify,
};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const PAPER_FRONT: [(f64, f64); 4] = [(5.0, 4278.75), (4.0, 4280.0), (3.0, 4341.0), (2.0, 4575.0)];

use crate::program::instance;

fn settings(method: &str, evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.method, settings.evaluations, settings.threads) = (method.parse().unwrap(), Some(evaluations), Some(2));
    settings
}

#[cfg(test)]
fn value(plan: &Plan, measure: Measure) -> f64 {
    plan.value(measure).unwrap()
}

/// Setups and area, from the leanest plan on.
fn points(front: &Front) -> Vec<(f64, f64)> {
    front.plans.iter().map(|plan| (value(plan, Measure::Setups), value(plan, Measure::Area))).collect()
}

fn least(front: &Front, measure: Measure, most_setups: f64) -> f64 {
    let plans = front.plans.iter().filter(|plan| value(plan, Measure::Setups) <= most_setups);
    plans.map(|plan| value(plan, measure)).fold(f64::INFINITY, f64::min)
}

/// Orders are length, width and quantity.
fn job_of(rolls: &[i32], orders: impl IntoIterator<Item = (i32, i32, u32)>) -> Job {
    let mut job = Job::new(Task::Rolls);
    job.stock.extend(rolls.iter().map(|&width| Stock::roll(Length::whole(width))));
    for (length, width, quantity) in orders {
        let mut part = Part::rectangle(Length::whole(length), Length::whole(width));
        part.quantity = quantity;
        job.parts.push(part);
    }
    job
}

fn board_job(orders: usize, random: &mut Random) -> Job {
    let order = |_| (random.random_range(600..2400), random.random_range(250..1150), random.random_range(250..3000));
    let mut job = job_of(&[2200, 2000], (0..orders).map(order));
    job.machine.max_lanes = Some(6);
    job
}

fn add_machine_rules(job: &mut Job, random: &mut Random) {
    job.machine.kerf = Length::whole(random.random_range(0..2));
    job.machine.trim = Length::whole(random.random_range(0..2));
    job.machine.max_lanes = random.random_bool(0.5).then(|| random.random_range(1..6));
    job.machine.max_lane_kinds = random.random_bool(0.5).then(|| random.random_range(1..4));
}

/// The least `measure` for one, two and three setups, from every pattern at every length. Sizes must be whole.
fn brute_force(job: &Job, measure: Measure) -> [f64; 3] {
    let whole = |length: Length| length.to_f64() as u32;
    let (kerf, machine) = (whole(job.machine.kerf), &job.machine);
    let mut runs: Vec<(f64, [u32; 3])> = Vec::new();
    for code in 1..125 {
        let lanes = [code % 5, code / 5 % 5, code / 25];
        let width: u32 = job.parts.iter().zip(lanes).map(|(part, count)| (whole(part.width) + kerf) * count).sum();
        let rolls = job.stock.iter().filter(|roll| width - kerf + 2 * whole(machine.trim) <= whole(roll.width));
        let rate = |roll: &Stock| if measure == Measure::Cost { roll.cost.unwrap_or(0.0) } else { roll.width.to_f64() };
        let rate = rolls.map(rate).fold(f64::INFINITY, f64::min);
        let kinds = lanes.iter().filter(|&&count| count > 0).count() as u32;
        if lanes.iter().sum::<u32>() <= machine.max_lanes.unwrap_or(99) && kinds <= machine.max_lane_kinds.unwrap_or(9)
        {
            let made =
                |length: u32| [0, 1, 2].map(|at| lanes[at] * ((length + kerf) / (whole(job.parts[at].length) + kerf)));
            runs.extend((1..50).map(|length| (rate * f64::from(length), made(length))));
        }
    }
    runs.retain(|(cost, _)| cost.is_finite());
    let mut reached = std::collections::BTreeMap::from([([0, 1, 2].map(|at| job.parts[at].quantity), 0.0)]);
    [(); 3].map(|()| {
        for (due, cost) in reached.clone() {
            for (run_cost, made) in &runs {
                let best = reached.entry([0, 1, 2].map(|at| due[at].saturating_sub(made[at]))).or_insert(f64::INFINITY);
                *best = f64::min(*best, cost + run_cost);
            }
        }
        reached.get(&[0; 3]).copied().unwrap_or(f64::INFINITY)
    })
}

#[test]
fn auto_finds_the_papers_three_points_and_the_fourth() {
    let front = solve(&instance("mellouli.ron"), &settings("auto", 20_000)).unwrap();
    assert_eq!(points(&front), PAPER_FRONT);
    assert_eq!((front.bound(Measure::Area), front.bound(Measure::Setups)), (Some(4278.5), Some(2.0)));
}

#[test]
fn milp_proves_the_papers_front() {
    let front = solve(&instance("mellouli.ron"), &settings("milp", 1_000_000)).unwrap();
    assert_eq!(points(&front), PAPER_FRONT);
    assert!(front.proven && front.plans.iter().all(|plan| plan.proven));
}

#[test]
fn milp_cut_short_marks_only_what_it_has_proven() {
    let front = solve(&instance("mellouli.ron"), &settings("milp", 700)).unwrap();
    let proven: Vec<_> = points(&front).into_iter().zip(&front.plans).filter(|(_, plan)| plan.proven).collect();
    assert!(!front.proven && front.evaluations == 700 && (1..4).contains(&proven.len()), "{:?}", points(&front));
    assert!(proven.iter().all(|(point, _)| PAPER_FRONT.contains(point)));
}

#[test]
fn milp_says_why_it_refuses_a_job() {
    let refusal = |job: &Job| match solve(job, &settings("milp", 1)) {
        Err(SolveError::Settings(reason)) => reason,
        other => panic!("{other:?}"),
    };
    let mut random = Random::seed_from_u64(1);
    assert!(refusal(&board_job(20, &mut random)).contains("300 patterns"));
    assert!(refusal(&board_job(40, &mut random)).contains("take 40 orders"));
    let mut job = board_job(3, &mut random);
    job.objectives = vec![Measure::Area, Measure::Length];
    assert!(refusal(&job).contains("trade length against area"));
}

#[test]
fn pfga_comes_within_two_percent_and_stops_by_the_papers_rules() {
    let mut own_limit = settings("pfga", 1);
    own_limit.evaluations = None;
    let job = instance("mellouli.ron");
    let front = solve(&job, &own_limit).unwrap();
    let excess = PAPER_FRONT.map(|(setups, area)| least(&front, Measure::Area, setups) / area - 1.0);
    assert!(excess.iter().sum::<f64>() / 4.0 < 0.02, "{excess:?}");
    // Generations of 20 N, and ten of them after the last gain.
    assert!(front.evaluations.is_multiple_of(80) && (880..8000).contains(&front.evaluations));
    own_limit.parameters.insert("patience".into(), 1000.0);
    assert_eq!(solve(&job, &own_limit).unwrap().evaluations, 2000 * 4);
}

#[test]
fn tiny_jobs_agree_with_brute_force() {
    let mut misses = Vec::new();
    for seed in 0..24 {
        let mut random = Random::seed_from_u64(seed);
        let rolls = [random.random_range(16..20), random.random_range(11..16)];
        let order = |_| (random.random_range(2..8), random.random_range(4..10), random.random_range(1..7));
        let mut job = job_of(&rolls, (0..3).map(order));
        add_machine_rules(&mut job, &mut random);
        job.stock.iter_mut().for_each(|roll| roll.cost = Some(random.random_range(5..12).into()));
        let measure = if seed % 3 == 0 { Measure::Cost } else { Measure::Area };
        job.objectives = vec![measure, Measure::Setups];
        let wanted = brute_force(&job, measure);
        for (method, evaluations) in [("auto", 4000), ("milp", 100_000)] {
            let front = solve(&job, &settings(method, evaluations)).unwrap();
            let found = [1.0, 2.0, 3.0].map(|setups| least(&front, measure, setups));
            // With a kerf, brute force also splits a run in two to save one, so only the first plan is compared.
            let first = wanted.iter().position(|least| least.is_finite()).unwrap();
            let last = if job.machine.kerf == Length::ZERO { 2 } else { first };
            if found[..=last] != wanted[..=last] {
                misses.push((method, seed));
            }
            assert!(found.iter().zip(wanted).all(|(found, wanted)| *found >= wanted), "{method}, seed {seed}");
            assert!(front.bound(measure).unwrap() <= wanted[2], "{method}, seed {seed}");
            for plan in front.plans.iter().filter(|plan| plan.proven && value(plan, Measure::Setups) <= 3.0) {
                assert_eq!(value(plan, measure), wanted[value(plan, Measure::Setups) as usize - 1], "seed {seed}");
            }
        }
    }
    assert_eq!(misses, []);
}

#[test]
fn every_method_keeps_every_rule_and_bound() {
    use Measure::{Area, Cost, Material, Setups, Waste};
    let measures = [Measure::Length, Area, Material, Cost, Waste, Setups];
    for seed in 0..90 {
        let mut random = Random::seed_from_u64(seed);
        let rolls: Vec<i32> = (0..random.random_range(2..6)).map(|_| random.random_range(60..200)).collect();
        let (count, most) = (random.random_range(1..10), *[3, 500, 5_000_000].choose(&mut random).unwrap());
        let order = |_| (random.random_range(1..90), random.random_range(8..130), random.random_range(0..most));
        let mut job = job_of(&rolls, (0..count).map(order).chain([(7, 30, 5), (7, 300, 5)]));
        add_machine_rules(&mut job, &mut random);
        for (index, roll) in job.stock.iter_mut().enumerate() {
            roll.cost = (index == 0 || random.random_bool(0.8)).then(|| random.random_range(0.0..3.0));
            roll.material = if index % 2 == 1 && seed % 2 == 1 { "kraft".into() } else { String::new() };
        }
        for part in &mut job.parts[..count] {
            part.material.clone_from(&job.stock.choose(&mut random).unwrap().material);
            part.enabled = random.random_bool(0.9);
        }
        let objectives = random.random_range(1..=3);
        job.objectives = measures.sample(&mut random, objectives).copied().collect();
        let fits = |part: &Part| {
            job.stock
                .iter()
                .any(|roll| roll.material == part.material && part.width + job.machine.trim * 2 <= roll.width)
        };
        let misfits = job.parts.iter().filter(|part| part.enabled && part.quantity > 0 && !fits(part)).count();

        let mut fronts = ["auto", "pfga"].map(|method| solve(&job, &settings(method, 1000)).unwrap()).to_vec();
        match solve(&job, &settings("milp", 100)) {
            Err(SolveError::Settings(_) | SolveError::NoPlan(_)) => {}
            front => fronts.push(front.unwrap()),
        }
        for plan in fronts.iter().flat_map(|front| &front.plans) {
            assert_eq!((verify(&job, plan), plan.unplaced.len()), (Ok(()), misfits), "seed {seed}");
            for (front, measure) in fronts.iter().flat_map(|front| measures.map(|measure| (front, measure))) {
                assert!(
                    front.bound(measure).is_none_or(|bound| bound <= value(plan, measure)),
                    "seed {seed}: {measure}"
                );
            }
        }
    }
}

#[test]
fn a_seed_repeats_and_another_differs() {
    let job = board_job(14, &mut Random::seed_from_u64(2));
    for method in ["auto", "pfga"] {
        let mut settings = settings(method, 15_001);
        let first = solve(&job, &settings).unwrap();
        assert_eq!((first.evaluations, &first.plans), (15_001, &solve(&job, &settings).unwrap().plans));
        settings.seed = 2;
        assert_ne!(first.plans, solve(&job, &settings).unwrap().plans);
    }
}

#[test]
fn the_front_of_a_plants_day_runs_from_the_fewest_setups_to_the_bound() {
    let front = solve(&instance("box-plant.ron"), &settings("auto", 30_000)).unwrap();
    let points = points(&front);
    assert!(points[0].1 < 1.001 * front.bound(Measure::Area).unwrap(), "{points:?}");
    assert_eq!(Some(points[points.len() - 1].0), front.bound(Measure::Setups));
    assert!((10..=18).all(|setups| points.iter().any(|point| point.0 == f64::from(setups))), "{points:?}");
}

#[test]
fn a_run_that_is_stopped_at_once_has_a_plan_even_for_thousands_of_orders() {
    let (job, control) = (board_job(2000, &mut Random::seed_from_u64(3)), Control::default());
    let front = solve_watched(&job, &Settings::default(), &control, |_| control.stop()).unwrap();
    assert!(front.evaluations == 0 && front.plans[0].unplaced.is_empty());
}

#[test]
fn a_job_with_a_perfect_plan_ends_proven() {
    let front = solve(&job_of(&[100], [(10, 30, 40), (20, 40, 10)]), &settings("auto", u64::MAX)).unwrap();
    assert!(front.proven);
    assert_eq!(points(&front), [(1.0, 20_000.0)]);
}

#[test]
fn threads_on_a_vast_roll_make_a_plan_of_modest_size() {
    let job = job_of(&[10_000_000], [(3, 1, 100_000_000), (5, 2, 7)]);
    for method in ["auto", "pfga"] {
        let front = solve(&job, &settings(method, 200)).unwrap();
        assert!(front.plans.iter().flat_map(|plan| &plan.patterns).all(|pattern| pattern.lanes.len() <= 1000));
        // All the lanes that the machine could cut, in one run.
        assert!(front.bound(Measure::Area).unwrap_or(0.0) <= 33.0 * 1e7);
    }
}
