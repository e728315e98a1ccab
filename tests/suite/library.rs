//! What a Rust program can do beside solving: import, lay out a plan, price it and export it.

#[expect(dead_code, reason = "the test takes the place of its `main`")]
#[path = "../../examples/list_to_files.rs"]
mod example;

use std::sync::Arc;

use cutfront::{
    Axis, Cut, Cutter, ExportKind, ExportOptions, Front, Import, ImportError, Job, Lane, Length, Measure, Pattern,
    Placement, Plan, PlanError, Task, Unit, export, price, read_front, verify,
};
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::jobs::{part, random_job, sheets, strip};
use crate::program::{Folder, in_repository};

/// One sheet with each part at its `x`, `y` and angle.
fn sheet(places: &[(usize, i32, i32, f64)]) -> Pattern {
    let mut pattern = Pattern::new(0);
    let place = |&(part, x, y, angle)| Placement::new(part, Length::whole(x), Length::whole(y), angle);
    pattern.placements = places.iter().map(place).collect();
    pattern
}

#[test]
fn the_example_writes_every_format() {
    let folder = Folder::new();
    example::run(folder.root()).unwrap();
    let front = read_front(folder.path("front.json")).unwrap();
    assert_eq!((front.job.parts[0].length, front.plans[0].value(Measure::Sheets)), (Length::whole(1810), Some(1.0)));
    for kind in ExportKind::all() {
        assert!(!folder.read(&format!("{kind}.{}", kind.extension())).is_empty(), "{kind}");
        assert_eq!(kind.to_string().parse(), Ok(kind));
    }
    assert!(folder.read("placements.csv").contains("North"));
    assert!("png".parse::<ExportKind>().unwrap_err().to_string().contains("plan, labels"));
}

#[test]
fn a_list_in_doubt_adds_nothing_until_it_is_answered() {
    let folder = Folder::new().with("a.csv", "Length;Width\n1.200;600").with("b.csv", "Length,Width\n56A,1");
    let (mut job, mut import) = (Job::new(Task::Sheets), Import::open(folder.path("a.csv")).unwrap());
    let Err(ImportError::Question(question)) = import.add_to(&mut job) else { panic!("nothing was asked") };
    let bad_cell = Import::open(folder.path("b.csv")).unwrap().add_to(&mut job).unwrap_err();
    assert!(matches!(bad_cell, ImportError::File(_)) && bad_cell.to_string().contains("b.csv: row 2"));
    assert_eq!(job, Job::new(Task::Sheets));
    import.answer(question.answers.iter().find(|answer| answer.to_string() == "it is 1200").unwrap());
    import.add_to(&mut job).unwrap();
    import.of_stock().in_unit(Unit::Centimetre).add_to(&mut job).unwrap();
    assert_eq!((job.parts[0].length, job.stock[0].width), (Length::whole(1200), Length::whole(6000)));
}

#[test]
fn a_drawing_and_a_job_join_a_job() {
    let mut job = sheets(2000, 1000, Vec::new());
    Import::open(in_repository("instances/brackets.dxf")).unwrap().add_to(&mut job).unwrap();
    assert!(job.parts.iter().any(|part| part.outline.is_some()) && job.machine.cutter == Cutter::Contour);
    assert_eq!(job.check(), Ok(()));
    let mut job = Job::new(Task::Sheets);
    Import::open(in_repository("tests/fixtures/version-1/sheets.ron")).unwrap().add_to(&mut job).unwrap();
    assert_eq!(job.stock[0].width.to_f64(), 1219.2);
}

#[test]
fn a_plan_of_ones_own_is_cut_measured_and_priced() {
    let mut job = sheets(1000, 500, vec![part(400, 500, 3)]);
    let plan = Plan::from_patterns(&job, vec![sheet(&[(0, 0, 0, 0.0), (0, 400, 0, 0.0)])]).unwrap();
    assert_eq!([Measure::Cuts, Measure::Offcut].map(|measure| plan.value(measure)), [Some(2.0), Some(100_000.0)]);
    assert_eq!((plan.unplaced[0].quantity, price(&job, &plan).unwrap().total), (1, None));
    job.stock[0].cost = Some(50.0);
    (job.rates.offcut_percent, job.rates.cut_seconds, job.rates.hourly) = (Some(50.0), Some(90.0), Some(40.0));
    let price = price(&job, &plan).unwrap();
    let figures = [price.stock, price.offcuts, price.minutes.unwrap(), price.labour, price.total.unwrap()];
    assert_eq!(figures.map(|figure| (figure * 1e6).round() / 1e6), [50.0, 5.0, 3.0, 2.0, 47.0]);
}

#[test]
fn strips_and_rolls_get_their_length() {
    let mut job = strip(500, vec![part(400, 250, 2)]);
    let plan = Plan::from_patterns(&job, vec![sheet(&[(0, 0, 0, 90.0), (0, 250, 0, 0.0)])]).unwrap();
    assert_eq!(plan.value(Measure::Length), Some(650.0));
    (job.task, job.machine.kerf) = (Task::Rolls, Length::whole(5));
    let mut run = Pattern::new(0);
    run.lanes.push(Lane::new(0, Length::ZERO, 2));
    assert_eq!(Plan::from_patterns(&job, vec![run]).unwrap().value(Measure::Length), Some(805.0));
}

#[test]
fn what_cannot_be_cut_is_refused_with_its_reason() {
    let job = sheets(300, 300, vec![part(200, 100, 4)]);
    let pinwheel = sheet(&[(0, 0, 0, 0.0), (0, 200, 0, 90.0), (0, 100, 200, 0.0), (0, 0, 100, 90.0)]);
    let mut wrongly_cut = sheet(&[(0, 0, 0, 0.0)]);
    wrongly_cut.cuts.push(Cut::new(Axis::X, Length::whole(100), Length::ZERO, Length::whole(300)));
    assert!(matches!(Plan::from_patterns(&job, vec![wrongly_cut]), Err(PlanError::Fault(_))));
    for (pattern, reason) in [
        (pinwheel, "pattern 1: no cut from edge to edge"),
        (sheet(&[(0, 0, 0, 0.0), (0, 50, 50, 0.0)]), "would lie on"),
        (sheet(&[(1, 0, 0, 0.0)]), "no part 2"),
        (Pattern::new(7), "no stock 8"),
    ] {
        let error = Plan::from_patterns(&job, vec![pattern]).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_front_that_was_changed_is_not_exported() {
    let (folder, job) = (Folder::new(), sheets(300, 300, vec![part(200, 100, 1)]));
    let mut front =
        Front::from_plan(&job, &Plan::from_patterns(&job, vec![sheet(&[(0, 0, 0, 0.0)])]).unwrap()).unwrap();
    Arc::make_mut(&mut front.job).parts[0].length = Length::whole(301);
    for (plan, reason) in [(0, "usable area"), (1, "no plan 2")] {
        let refusal = export(&front, plan, "dxf".parse().unwrap(), &ExportOptions::default(), folder.path("a.dxf"));
        assert!(refusal.unwrap_err().to_string().contains(reason) && !folder.path("a.dxf").exists());
    }
}

#[test]
fn any_patterns_give_a_sound_plan_or_an_error() {
    let (mut random, mut plans) = (SmallRng::seed_from_u64(1), 0);
    for _ in 0..3_000 {
        let job = random_job(&mut random);
        let length = |random: &mut SmallRng| {
            let units = [0.0, 0.0, 5.0, 10.0, 40.0, -1.0, 8e9, -8e9, 1e9].choose(random).unwrap();
            Length::from_f64(*units).unwrap_or(job.machine.trim)
        };
        let mut pattern = Pattern::new(random.random_range(0..2));
        pattern.repeat = *[1, 1, 1, 0, u32::MAX].choose(&mut random).unwrap();
        for _ in 0..random.random_range(0..3) {
            let (part, angle) =
                (random.random_range(0..3), *[0.0, 0.0, 90.0, 45.0, f64::NAN].choose(&mut random).unwrap());
            let [x, y, z] = [(); 3].map(|()| length(&mut random));
            match random.random_range(0..10) {
                0 => pattern.lanes.push(Lane::new(part, y, *[0, 1, u64::MAX].choose(&mut random).unwrap())),
                1 => pattern.cuts.push(Cut::new(Axis::Y, x, y, z)),
                2 => pattern.length = Some(x),
                _ => pattern.placements.push(Placement::new(part, x, y, angle)),
            }
        }
        if let Ok(plan) = Plan::from_patterns(&job, vec![pattern]) {
            assert_eq!(verify(&job, &plan), Ok(()));
            plans += 1;
        }
    }
    assert!(plans > 0);
}
