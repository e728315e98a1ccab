//! `auto` for outlines.

use std::f64::consts::TAU;

use cutfront::{
    Along, Cutter, Defect, Front, Group, Job, LeastOffcut, Length, Measure, Outline, Part, Point, Settings, Stock,
    Task, Turn, solve, verify,
};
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

/// [`random_job`], with remnants, defects, groups, mirrored parts, trims for single edges, shared cuts and rates.
fn random_job_with_rules(seed: u64) -> Job {
    let (mut job, random) = (random_job(seed), &mut Random::seed_from_u64(!seed));
    let size =
        |random: &mut Random, most: f64| Length::from_f64((random.random_range(0.0..most) * 4.0).ceil() / 4.0).unwrap();
    job.machine.shared_cuts = random.random();
    job.machine.trims.top = random.random_bool(0.3).then(|| size(random, 5.0));
    for stock in &mut job.stock {
        let [length, width] = [stock.length.unwrap(), stock.width].map(Length::to_f64);
        if job.task != Task::Strip && random.random() {
            let mut remnant = Stock::remnant(random_remnant(random, length, width));
            (remnant.material, remnant.cost) = (stock.material.clone(), stock.cost);
            (remnant.quantity, remnant.use_first) = (stock.quantity, stock.use_first);
            *stock = remnant;
        } else if random.random() {
            (stock.trims.left, stock.trims.bottom) = (Some(size(random, 5.0)), Some(Length::ZERO));
        }
        for _ in 0..random.random_range(0..4) {
            let [x, y, along, across] = [0.6 * length, 0.6 * width, 6.0, 6.0].map(|most| size(random, most));
            stock.defects.push(Defect::new(x, y, along, across));
        }
    }
    job.parts.iter_mut().for_each(|part| part.mirror = random.random());
    if random.random() {
        for _ in 0..random.random_range(1..4) {
            let mut part = Part::rectangle(size(random, 25.0), size(random, 20.0));
            (part.material, part.group, part.quantity) = (job.parts[0].material.clone(), "Row".into(), 3);
            job.parts.push(part);
        }
        job.groups.extend(random.random_bool(0.5).then(|| Group::new("Row", Along::Width)));
    }
    if random.random() {
        let rates = &mut job.rates;
        (rates.material_price, rates.offcut_percent, rates.speed) = (Some(900.0), Some(50.0), Some(0.5));
        (rates.setup_minutes, rates.sheet_seconds, rates.cut_seconds) = (Some(2.0), Some(30.0), Some(1.0));
        rates.least_offcut = random.random_bool(0.5).then(|| LeastOffcut::new(Length::whole(30), Length::whole(10)));
        job.objectives = vec![Measure::NetCost, Measure::Minutes];
    }
    job
}

/// A sheet without a corner, or a rough disc. Either may have a hole.
fn random_remnant(random: &mut Random, length: f64, width: f64) -> Outline {
    let (x, y, corners) = (random.random_range(0.1..0.45), random.random_range(0.1..0.9), random.random_range(7..60));
    let boundary = if random.random() {
        vec![(x, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, y), (x, y)]
    } else {
        let corner = |corner: i32| {
            let (radius, angle) = (random.random_range(0.45..0.6), TAU * f64::from(corner) / f64::from(corners));
            (0.5 + radius * angle.cos(), 0.5 + radius * angle.sin())
        };
        (0..corners).map(corner).collect()
    };
    let scaled = |corners: Vec<(f64, f64)>| ring(corners.into_iter().map(|(x, y)| (x * length, y * width)));
    let hole = random.random_bool(0.5).then(|| scaled(vec![(0.5, 0.4), (0.7, 0.45), (0.55, 0.6)]));
    Outline::new(scaled(boundary), Vec::from_iter(hole))
}

fn remnant(corners: &[(i32, i32)]) -> Stock {
    let mut stock = Stock::remnant(shape(&[corners], 1).outline.unwrap());
    stock.quantity = Some(1);
    stock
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
        for measure in jobs::MEASURES.into_iter().chain([Measure::NetCost, Measure::Minutes]) {
            let (bound, value) = (front.bound(measure).unwrap_or(0.0), plan.value(measure).unwrap_or(0.0));
            assert!(bound <= value + 1e-9 * value.max(1.0), "seed {seed}: {measure} {value} is below {bound}");
        }
    }
}

#[test]
fn random_jobs_give_sound_plans_above_their_bounds() {
    for make in [random_job, random_job_with_rules] {
        let mut solved = 0;
        for seed in 0..120 {
            match solve(&make(seed), &budget(2500, 1 + seed as usize % 2)) {
                Ok(front) => {
                    check(&front, seed);
                    solved += 1;
                }
                Err(error) => assert!(error.to_string().contains("fits"), "seed {seed}: {error}"),
            }
        }
        assert!(solved > 100, "{solved}");
    }
}

#[test]
fn a_run_on_two_threads_repeats() {
    for (seed, job) in (0..8).flat_map(|seed| [(seed, random_job(seed)), (seed, random_job_with_rules(seed))]) {
        let [first, second] = [(); 2].map(|()| solve(&job, &budget(6000, 2)).ok().map(|front| front.plans));
        assert_eq!(first, second, "seed {seed}");
    }
}

#[test]
fn a_run_goes_on_around_a_locked_pattern() {
    let jobs = (0..30)
        .flat_map(|seed| [(seed, random_job(seed)), (seed, random_job_with_rules(seed))])
        .filter(|(_, job)| job.task == Task::Sheets);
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

#[test]
fn rectangles_fill_a_remnant_but_keep_the_trim_from_its_inner_edges() {
    let placed = |side, trim| {
        let mut job = nested(jobs::sheets(1, 1, vec![jobs::part(side, side, 4)]), 0);
        job.stock = vec![remnant(&[(0, 0), (60, 0), (60, 30), (30, 30), (30, 60), (0, 60)])];
        job.machine.trim = Length::whole(trim);
        fronts(&job, 2000).map(|front| front.plans[0].patterns[0].placements.len()).min()
    };
    assert_eq!([placed(30, 0), placed(26, 2), placed(20, 5)], [Some(3); 3]);
    let mut job = nested(jobs::sheets(1, 1, vec![jobs::part(27, 27, 1)]), 0);
    job.stock = vec![remnant(&[(0, 0), (60, 0), (60, 30), (30, 30), (30, 60), (0, 60)])];
    job.machine.trim = Length::whole(2);
    let error = solve(&job, &budget(2000, 1)).unwrap_err().to_string();
    assert!(error.contains("no room was found for it on a remnant"), "{error}");
}

#[test]
fn a_part_is_mirrored_only_where_that_is_allowed() {
    let mut job = nested(jobs::sheets(1, 1, vec![shape(&[&[(0, 0), (27, 0), (27, 9)]], 1)]), 0);
    (job.stock, job.parts[0].turn) = (vec![remnant(&[(0, 0), (30, 0), (0, 10)])], Turn::Half);
    assert!(solve(&job, &budget(2000, 1)).is_err());
    job.parts[0].mirror = true;
    assert!(fronts(&job, 1).all(|front| front.plans[0].patterns[0].placements[0].mirrored));
}

#[test]
fn a_remnant_is_used_first_by_a_part_whose_box_does_not_fit_it() {
    let mut job = nested(jobs::sheets(100, 100, vec![shape(&[&[(0, 0), (27, 0), (0, 27)]], 3)]), 1);
    job.stock.push(remnant(&[(0, 0), (30, 0), (0, 30)]));
    job.stock[1].use_first = true;
    for front in [1, 3000].into_iter().flat_map(|evaluations| fronts(&job, evaluations)) {
        assert!(front.plans.iter().all(|plan| plan.patterns.iter().any(|pattern| pattern.stock == 1)));
    }
}

#[test]
fn a_defect_may_lie_in_a_hole_or_a_hollow() {
    let frame = shape(&[&[(0, 0), (40, 0), (40, 40), (0, 40)], &[(8, 8), (32, 8), (32, 32), (8, 32)]], 2);
    let mut job = nested(jobs::strip(40, vec![frame]), 2);
    job.stock[0].defects.push(Defect::new(Length::whole(8), Length::whole(8), Length::whole(24), Length::whole(24)));
    // Beyond the defect they would take 114.
    assert!(least(&job, Measure::Length, 5000) < 83.0);
}

#[test]
fn a_part_lies_in_the_corner_that_a_group_leaves() {
    let mut parts = vec![jobs::part(20, 40, 2), jobs::part(38, 10, 2), shape(&[&[(0, 0), (38, 0), (0, 28)]], 2)];
    parts[..2].iter_mut().for_each(|part| part.group = "Front".into());
    assert_eq!(least(&nested(jobs::sheets(60, 40, parts), 2), Measure::Sheets, 5000), 2.0);
}

#[test]
fn shared_cuts_are_sought_for_wedges_and_for_rectangles() {
    let wedges = shape(&[&[(0, 0), (40, 0), (0, 30)]], 8);
    // In pairs the wedges share 5 / 24 of their contour, and in two rows of four the rectangles 3 / 10.
    for (part, most) in [(wedges, 0.79), (jobs::part(40, 30, 8), 0.73)] {
        let mut job = nested(jobs::sheets(200, 70, vec![part]), 1);
        (job.rates.speed, job.objectives) = (Some(1.0), vec![Measure::Material, Measure::Minutes]);
        let apart = least(&job, Measure::Minutes, 1);
        job.machine.shared_cuts = true;
        let shared = least(&job, Measure::Minutes, 10_000);
        assert!(shared < most * apart, "{shared} of {apart}");
    }
}

#[test]
fn the_end_of_every_sheet_counts_for_the_net_cost() {
    let mut job = nested(jobs::sheets(100, 40, vec![shape(&[&[(0, 0), (60, 0), (0, 40)]], 6)]), 0);
    (job.stock[0].cost, job.rates.offcut_percent, job.objectives) = (Some(100.0), Some(100.0), vec![Measure::NetCost]);
    job.rates.least_offcut = Some(LeastOffcut::new(Length::whole(40), Length::whole(10)));
    // Three pairs leave three ends, each worth 30.
    assert!(least(&job, Measure::NetCost, 20_000) < 212.0);
}
