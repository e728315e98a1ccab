//! `auto` under the rules of the saw, and on money and minutes.

use cutfront::{
    Along, Cutter, Defect, FirstCut, Group, Job, LeastOffcut, Length, Measure, Method, Settings, SolveError, Task, Turn,
};
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::{fronts, least, settings, worst};
use crate::jobs::{part, random_job, sheets, strip};

fn defect(x: i32, y: i32, length: i32, width: i32) -> Defect {
    let [x, y, length, width] = [x, y, length, width].map(Length::whole);
    Defect::new(x, y, length, width)
}

fn unturned(mut job: Job) -> Job {
    job.parts.iter_mut().for_each(|part| part.turn = Turn::None);
    job
}

fn with_rates(mut job: Job) -> Job {
    let rates = &mut job.rates;
    (rates.material_price, rates.offcut_percent, rates.speed) = (Some(12.0), Some(50.0), Some(15.0));
    (rates.cut_seconds, rates.turn_seconds, rates.fence_seconds) = (Some(8.0), Some(15.0), Some(12.0));
    job.objectives = vec![Measure::NetCost, Measure::Minutes];
    job
}

/// A random job with some of the rules, and as often as not with rates.
fn job_with_rules(random: &mut Random) -> Job {
    let mut job = random_job(random);
    job.parts.truncate(25);
    job.machine.first_cut = *[FirstCut::Any, FirstCut::Rip, FirstCut::Cross].choose(random).unwrap();
    job.machine.max_rip = random.random_bool(0.4).then(|| Length::whole(random.random_range(8..60)));
    job.machine.trims.top = random.random_bool(0.3).then(|| Length::whole(random.random_range(0..4)));
    for stock in &mut job.stock {
        stock.trims.left = random.random_bool(0.3).then(|| Length::whole(random.random_range(0..4)));
        for _ in 0..*[0, 0, 1, 3].choose(random).unwrap() {
            let [x, y, length, width] = [0..44, 0..34, 1..6, 1..6].map(|range| random.random_range(range));
            stock.defects.push(defect(x, y, length, width));
        }
    }
    for rows in job.parts.chunks_mut(3).take(random.random_range(0..3)) {
        let (name, first) = (format!("Group {}", job.groups.len()), rows[0].clone());
        for part in rows {
            (part.group, part.material, part.quantity) = (name.clone(), first.material.clone(), first.quantity);
            (part.length, part.width) = (part.length.min(Length::whole(15)), part.width.min(Length::whole(12)));
        }
        job.groups.push(Group::new(name, *[Along::Length, Along::Width].choose(random).unwrap()));
    }
    if random.random() {
        job = with_rates(job);
        job.rates.least_offcut =
            random.random_bool(0.6).then(|| LeastOffcut::new(Length::whole(20), Length::whole(10)));
        job.rates.setup_minutes = random.random_bool(0.3).then_some(2.0);
    }
    job
}

#[test]
fn random_jobs_keep_every_rule_and_leave_out_only_what_cannot_be_cut() {
    let (mut solved, mut left_out) = (0, Vec::new());
    for seed in 0..300 {
        let job = job_with_rules(&mut Random::seed_from_u64(seed));
        let front = match cutfront::solve(&job, &settings(if seed % 3 == 0 { 1 } else { 600 })) {
            Err(SolveError::NothingFits(_)) => continue,
            result => result.unwrap_or_else(|error| panic!("seed {seed}: {error}: {job:?}")),
        };
        solved += 1;
        for plan in &front.plans {
            assert_eq!(cutfront::verify(&job, plan), Ok(()), "seed {seed}");
            for (measure, bound) in front.objectives.iter().filter_map(|&of| Some((of, front.bound(of)?))) {
                assert!(
                    plan.value(measure).unwrap() >= bound * (1.0 - 1e-9),
                    "seed {seed}: {measure} is below {bound}"
                );
            }
        }
        // Rips that come first run the whole length, so with few stages the parts compete for a strip's width.
        let has_enough = match job.task {
            Task::Strip => job.machine.first_cut != FirstCut::Rip || job.machine.max_stages.is_none_or(|most| most > 2),
            _ => job.stock.iter().all(|stock| stock.quantity.is_none()),
        };
        for entry in front.plans[0].unplaced.iter().filter(|_| has_enough) {
            let (mut alone, group) = (job.clone(), &job.parts[entry.part].group);
            let rows = alone.parts.iter_mut().enumerate();
            rows.for_each(|(row, part)| {
                part.enabled &= row == entry.part || (!group.is_empty() && part.group == *group)
            });
            let result = cutfront::solve(&alone, &settings(1)).map(|front| front.plans.len());
            if !matches!(result, Err(SolveError::NothingFits(_))) {
                left_out.push(format!(
                    "seed {seed}, {:?}, {:?}, part {} {group}: {result:?}",
                    job.task, job.machine, entry.part
                ));
            }
        }
    }
    assert!(left_out.is_empty(), "{left_out:#?}");
    assert!(solved > 260, "{solved}");
}

#[test]
fn a_grid_of_equal_parts_takes_one_setting_each_way() {
    let job = with_rates(unturned(sheets(2440, 1220, vec![part(600, 300, 12)])));
    assert_eq!(worst(&job, Measure::Fences, 3_000), 2.0);
}

#[test]
fn searching_for_minutes_beats_searching_for_cuts() {
    let mut random = Random::seed_from_u64(1);
    let sides = [300, 450, 560, 720];
    let parts = (0..14).map(|_| part(random.random_range(200..900), *sides.choose(&mut random).unwrap(), 3));
    let job = with_rates(sheets(2800, 2070, parts.collect()));
    let mut by_cuts = job.clone();
    by_cuts.objectives = vec![Measure::Material, Measure::Cuts];
    for (priced, plain) in fronts(&job, 20_000).zip(fronts(&by_cuts, 20_000)) {
        assert!(least(&priced, Measure::Minutes) < least(&plain, Measure::Minutes), "seed {}", priced.seed);
    }
}

#[test]
fn of_two_plans_with_the_same_sheet_the_one_with_the_large_offcut_is_cheaper() {
    let mut job = with_rates(unturned(sheets(2000, 1000, vec![part(500, 500, 4)])));
    (job.stock[0].cost, job.rates.least_offcut) =
        (Some(100.0), Some(LeastOffcut::new(Length::whole(400), Length::whole(200))));
    // Half the sheet is left in one piece, less the least offcut, at half its price.
    assert_eq!(worst(&job, Measure::NetCost, 3_000), 77.0);
}

#[test]
fn parts_go_round_a_defect_with_every_cutter() {
    for cutter in [Cutter::Guillotine, Cutter::Free, Cutter::Contour] {
        let mut job = sheets(100, 100, vec![part(47, 47, 4)]);
        (job.machine.cutter, job.stock[0].defects) = (cutter, vec![defect(47, 47, 5, 5)]);
        assert_eq!(worst(&job, Measure::Sheets, 2_000), 1.0, "{cutter}");
        let mut job = strip(10, vec![part(10, 10, 3)]);
        (job.machine.cutter, job.stock[0].defects) = (cutter, vec![defect(15, 4, 2, 2)]);
        assert_eq!(worst(&job, Measure::Length, 2_000), 37.0, "{cutter}");
    }
}

#[test]
fn a_part_that_is_wider_than_the_fence_reaches_is_ripped_from_its_other_side() {
    let mut job = unturned(sheets(200, 120, vec![part(200, 70, 1), part(200, 20, 1)]));
    job.machine.max_rip = Some(Length::whole(25));
    for front in fronts(&job, 2_000) {
        let wide = front.plans[0].patterns[0].placements.iter().find(|placed| placed.part == 0).unwrap();
        assert_eq!((front.plans[0].value(Measure::Sheets), wide.y), (Some(1.0), Length::whole(50)));
    }
}

#[test]
fn a_published_method_names_the_rule_that_it_cannot_keep() {
    type Rule = fn(&mut Job);
    let rules: [(&str, Rule); 4] = [
        ("first_cut", |job| job.machine.first_cut = FirstCut::Rip),
        ("max_rip", |job| job.machine.max_rip = Some(Length::whole(5))),
        ("defects", |job| job.stock[0].defects.push(defect(1, 1, 1, 1))),
        ("Doors", |job| job.parts.iter_mut().for_each(|part| part.group = "Doors".to_owned())),
    ];
    for (method, task) in [("nsga2", Task::Strip), ("ffdh", Task::Strip), ("iff", Task::Fill)] {
        for (word, impose) in rules {
            let (mut job, mut settings) = (sheets(50, 40, vec![part(10, 8, 2), part(6, 8, 2)]), Settings::default());
            (job.task, settings.method) = (task, method.parse::<Method>().unwrap());
            impose(&mut job);
            let error = cutfront::solve(&job, &settings).unwrap_err();
            assert!(matches!(&error, SolveError::Settings(text) if text.contains(word)), "{method}: {error}");
        }
    }
}
