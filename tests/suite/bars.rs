//! `auto` for bars, on tiny jobs against brute force, and on random and large ones.

use std::collections::BTreeSet;

use cutfront::{Cutter, Defect, Front, Job, LeastOffcut, Length, Measure, Part, Settings, Stock, Task, solve, verify};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

fn n(units: i32) -> Length {
    Length::whole(units)
}

fn job_of(stock: &[i32], parts: &[(i32, u32)]) -> Job {
    let mut job = Job::new(Task::Bars);
    job.stock.extend(stock.iter().map(|&length| Stock::bar(n(length))));
    for &(length, quantity) in parts {
        let mut part = Part::bar(n(length));
        part.quantity = quantity;
        job.parts.push(part);
    }
    job
}

fn settings(evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.evaluations, settings.threads) = (Some(evaluations), Some(1));
    settings
}

fn least(front: &Front, measure: Measure) -> f64 {
    front.plans.iter().filter_map(|plan| plan.value(measure)).fold(f64::INFINITY, f64::min)
}

/// A bar's stock, and the rows of its parts in order.
type Bar = (usize, Vec<usize>);

/// The missing length, the material and the setups of every way to add `pieces` to `bars`, or to leave them out.
fn every_plan(job: &Job, pieces: &[usize], bars: &mut Vec<Bar>, missing: i64, found: &mut BTreeSet<[i64; 3]>) {
    let (machine, whole) = (&job.machine, |length: Length| length.to_f64() as i64);
    let length = |bar: &Bar| whole(job.stock[bar.0].length.unwrap());
    let leftover = |bar: &Bar| {
        let taken: i64 = bar.1.iter().map(|&row| whole(job.parts[row].length + machine.kerf)).sum();
        length(bar) - 2 * whole(machine.trim) - taken
    };
    let Some((&piece, later)) = pieces.split_first() else {
        let material = bars.iter().map(length).sum::<i64>() - bars.iter().map(leftover).fold(0, i64::max);
        found.insert([missing, material, BTreeSet::from_iter(bars.iter()).len() as i64]);
        return;
    };
    let is_sound = |bar: &Bar| {
        leftover(bar) >= -whole(machine.kerf)
            && machine.max_lanes.is_none_or(|most| bar.1.len() <= most as usize)
            && machine.max_lane_kinds.is_none_or(|most| BTreeSet::from_iter(&bar.1).len() <= most as usize)
    };
    for at in 0..bars.len() {
        bars[at].1.push(piece);
        if is_sound(&bars[at]) {
            every_plan(job, later, bars, missing, found);
        }
        bars[at].1.pop();
    }
    for (row, stock) in job.stock.iter().enumerate() {
        let is_at_hand =
            stock.quantity.is_none_or(|most| bars.iter().filter(|bar| bar.0 == row).count() < most as usize);
        if is_at_hand && is_sound(&(row, vec![piece])) {
            bars.push((row, vec![piece]));
            every_plan(job, later, bars, missing, found);
            bars.pop();
        }
    }
    if job.stock.iter().any(|stock| stock.quantity.is_some()) {
        every_plan(job, later, bars, missing + whole(job.parts[piece].length), found);
    }
}

#[test]
fn tiny_jobs_give_the_front_of_brute_force_and_prove_it() {
    let mut with_a_choice = 0;
    for seed in 0..80 {
        let mut random = SmallRng::seed_from_u64(seed);
        let stock: Vec<i32> = (0..random.random_range(1..=2)).map(|_| random.random_range(40..70)).collect();
        let parts = [3, 2, 2].map(|most| (random.random_range(6..36), random.random_range(most - 1..=most)));
        let mut job = job_of(&stock, &parts);
        (job.machine.kerf, job.machine.trim) = (n(random.random_range(0..3)), n(random.random_range(0..2)));
        job.machine.max_lanes = random.random_bool(0.3).then_some(3);
        job.machine.max_lane_kinds = random.random_bool(0.3).then_some(2);
        job.stock[0].quantity = random.random_bool(0.3).then_some(2);
        let pieces: Vec<usize> = (0..3).flat_map(|row| vec![row; parts[row].1 as usize]).collect();
        let mut all = BTreeSet::new();
        every_plan(&job, &pieces, &mut Vec::new(), 0, &mut all);
        let mut due: Vec<[i64; 3]> = Vec::new();
        for plan in all {
            if due.last().is_none_or(|last| last[0] == plan[0] && last[2] > plan[2]) {
                due.push(plan);
            }
        }
        let front = solve(&job, &settings(2000)).unwrap();
        let figures = front.plans.iter().map(|plan| {
            let missing = plan.unplaced.iter().map(|of| i64::from(parts[of.part].0) * i64::from(of.quantity)).sum();
            [missing, plan.value(Measure::Material).unwrap() as i64, plan.value(Measure::Setups).unwrap() as i64]
        });
        assert_eq!(figures.collect::<Vec<_>>(), due, "seed {seed}");
        assert!(front.proven, "seed {seed}");
        with_a_choice += usize::from(due.len() > 1);
    }
    assert!(with_a_choice > 10, "{with_a_choice}");
}

/// A job that may use every field that bars have.
fn random_job(seed: u64) -> Job {
    let mut random = SmallRng::seed_from_u64(seed);
    let parts: Vec<_> =
        (0..random.random_range(1..25)).map(|_| (random.random_range(40..2600), random.random_range(1..14))).collect();
    let stock: Vec<i32> = (0..random.random_range(2..7)).map(|_| random.random_range(2000..6500)).collect();
    let mut job = job_of(&stock, &parts);
    let machine = &mut job.machine;
    machine.cutter = [Cutter::Free, Cutter::Contour].get(random.random_range(0..8)).copied().unwrap_or_default();
    (machine.kerf, machine.trim) =
        (Length::from_f64(random.random_range(0.0..5.0)).unwrap(), n(random.random_range(0..20)));
    machine.trims.right = random.random_bool(0.3).then_some(n(80));
    machine.max_lanes = random.random_bool(0.3).then(|| random.random_range(1..6));
    machine.max_lane_kinds = random.random_bool(0.3).then(|| random.random_range(1..4));
    machine.stack = random.random_range(1..4);
    let is_priced = random.random_bool(0.5);
    for (row, stock) in job.stock.iter_mut().enumerate() {
        stock.material = if row == 1 { "Oak".into() } else { String::new() };
        stock.use_first = row > 1 && random.random_bool(0.4);
        stock.quantity = (stock.use_first || random.random_bool(0.3)).then(|| random.random_range(1..9));
        stock.cost = (is_priced && !stock.use_first).then(|| random.random_range(10.0..40.0));
        for _ in 0..random.random_range(0..3) * u32::from(random.random_bool(0.3)) {
            stock.defects.push(Defect::on_bar(n(random.random_range(0..2000)), n(random.random_range(1..200))));
        }
    }
    for part in job.parts.iter_mut().skip(1) {
        if random.random_bool(0.15) {
            (part.group, part.quantity) = ("Run".into(), 2);
        } else if random.random_bool(0.3) {
            part.material = "Oak".into();
        }
    }
    job.parts[0].length = n(300);
    let rates = &mut job.rates;
    (rates.material_price, rates.offcut_percent) = (Some(6.5), Some(50.0));
    rates.least_offcut = random.random_bool(0.5).then(|| LeastOffcut::new(n(400), n(1)));
    (rates.setup_minutes, rates.cut_seconds, rates.fence_seconds) = (Some(2.0), Some(10.0), Some(8.0));
    let goals: [&[Measure]; 4] = [&[], &[Measure::NetCost, Measure::Minutes], &[Measure::Sheets], &[Measure::Setups]];
    job.objectives = goals[random.random_range(0..4)].to_vec();
    job
}

#[test]
fn random_jobs_pass_verify_and_keep_to_their_bounds() {
    for seed in 0..60 {
        let job = random_job(seed);
        let front = solve(&job, &settings(400)).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        for plan in &front.plans {
            verify(&job, plan).unwrap();
            for (measure, bound) in crate::jobs::MEASURES
                .iter()
                .chain(&front.objectives)
                .filter_map(|&measure| Some((measure, front.bound(measure)?)))
            {
                assert!(plan.value(measure).unwrap() >= bound - 1e-6, "seed {seed}: {measure} is below {bound}");
            }
        }
    }
}

#[test]
fn a_seed_repeats_and_a_locked_pattern_stays() {
    let (job, mut settings) =
        (job_of(&[6000], &[(2210, 14), (1730, 23), (1190, 31), (870, 17), (455, 40)]), settings(600));
    settings.threads = Some(2);
    let first = solve(&job, &settings).unwrap();
    assert_eq!(solve(&job, &settings).unwrap().plans, first.plans);
    let locked = first.plans[0].patterns[0].clone();
    settings.locked = vec![locked.clone()];
    assert!(solve(&job, &settings).unwrap().plans.iter().all(|plan| plan.patterns.contains(&locked)));
}

#[test]
fn bars_that_were_cut_in_three_are_put_together_again() {
    let mut random = SmallRng::seed_from_u64(3);
    let triplet = |_| {
        let first = random.random_range(380..490);
        let second = random.random_range(250..(1000 - first) / 2);
        [first, second, 1000 - first - second].map(|length| (length, 1))
    };
    let mut job = job_of(&[1000], &(0..15).flat_map(triplet).collect::<Vec<_>>());
    job.objectives = vec![Measure::Sheets];
    assert!(least(&solve(&job, &settings(1)).unwrap(), Measure::Sheets) > 15.0);
    let front = solve(&job, &settings(50_000)).unwrap();
    assert_eq!((least(&front, Measure::Sheets), front.proven), (15.0, true));
}

#[test]
fn the_linear_programme_proves_what_lengths_alone_do_not() {
    // No bar holds three of the longer parts, though their lengths add up to 53 bars.
    let mut job = job_of(&[100], &Vec::from_iter((35..50).map(|length| (length, 8)).chain([(7, 30)])));
    job.objectives = vec![Measure::Sheets];
    assert_eq!(solve(&job, &settings(1)).unwrap().bound(Measure::Sheets), Some(53.0));
    assert_eq!(solve(&job, &settings(5000)).unwrap().bound(Measure::Sheets), Some(60.0));
}

#[test]
fn the_first_plan_of_ten_thousand_lengths_wastes_little() {
    let mut random = SmallRng::seed_from_u64(1);
    let parts: Vec<_> = (0..10_000).map(|_| (random.random_range(100..3000), random.random_range(1..4))).collect();
    let front = solve(&job_of(&[6000], &parts), &settings(1)).unwrap();
    assert!(least(&front, Measure::Waste) < 0.01 && front.plans[0].unplaced.is_empty());
}

#[test]
fn a_file_needs_no_widths_and_prices_go_by_the_metre() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("bars.ron"), include_str!("../fixtures/bars.ron"));
    std::fs::write(&path, text).unwrap();
    let job = cutfront::read_job(&path).unwrap();
    assert_eq!(job.parts[1].tags.get("Width"), Some("40"));
    cutfront::write_job(&path, &job).unwrap();
    assert_eq!(cutfront::read_job(&path).unwrap(), job);
    let front = solve(&job, &settings(200)).unwrap();
    // One bar at 5 a metre, less half the price of the 1483 that its offcut has beyond the least.
    assert!((least(&front, Measure::NetCost) - (30.0 - 2.5 * 1.483)).abs() < 1e-9);
    let plan = &front.plans[0];
    assert_eq!((plan.patterns[0].placements[0].x, plan.value(Measure::Turns)), (n(500), None));

    type Change = fn(&mut Job);
    let faults: [(Change, &str); 3] = [
        (|job| job.machine.max_lanes = Some(1), "more than max_lanes"),
        (|job| job.machine.max_lane_kinds = Some(1), "more than max_lane_kinds"),
        (|job| job.parts[0].width = n(2), "every width is 1"),
    ];
    for (change, words) in faults {
        let mut job = job.clone();
        change(&mut job);
        assert!(verify(&job, plan).unwrap_err().to_string().contains(words), "{words}");
    }
}
