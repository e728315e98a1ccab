//! Sound plans, each then broken in one way.

use super::*;
use crate::geometry::Axis::{self, X, Y};
use crate::geometry::Point;
use crate::model::{
    Along, Cut, Defect, FirstCut, Group, Lane, LeastOffcut, Outline, Part, Placement, Stock, Turn, Unplaced,
};

fn n(units: i32) -> Length {
    Length::whole(units)
}

fn cut(axis: Axis, at: i32, from: i32, to: i32) -> Cut {
    Cut { axis, at: n(at), from: n(from), to: n(to) }
}

/// A 100 × 50 sheet with a trim of 2 and a kerf of 1: a 40 × 46 part, then two of 30 × 20, one above the other.
fn sheet(cutter: Cutter) -> (Job, Plan) {
    let mut job = Job::new(Task::Sheets);
    (job.machine.cutter, job.machine.kerf, job.machine.trim) = (cutter, n(1), n(2));
    job.stock.push(Stock::sheet(n(100), n(50)));
    job.parts = vec![Part::rectangle(n(40), n(46)), Part { quantity: 2, ..Part::rectangle(n(30), n(20)) }];
    let placements =
        [(0, 2, 2), (1, 43, 2), (1, 43, 23)].map(|(part, x, y)| Placement::square(part, n(x), n(y), false));
    let cuts = vec![cut(X, 42, 2, 48), cut(X, 73, 2, 48), cut(Y, 22, 43, 73), cut(Y, 43, 43, 73)];
    let plan = Plan::new(&job, vec![Pattern { placements: placements.to_vec(), cuts, ..Pattern::on(0) }]);
    (job, plan)
}

fn strip() -> (Job, Plan) {
    let mut job = Job::new(Task::Strip);
    job.stock.push(Stock::roll(n(10)));
    job.parts.push(Part::rectangle(n(4), n(6)));
    let placements = vec![Placement::square(0, n(0), n(0), false)];
    let cuts = vec![cut(X, 4, 0, 10), cut(Y, 6, 0, 4)];
    let plan = Plan::new(&job, vec![Pattern { length: Some(n(4)), placements, cuts, ..Pattern::on(0) }]);
    (job, plan)
}

fn roll() -> (Job, Plan) {
    let mut job = Job::new(Task::Rolls);
    job.machine.kerf = n(1);
    job.stock.push(Stock::roll(n(10)));
    job.parts = vec![Part { quantity: 3, ..Part::rectangle(n(9), n(4)) }, Part::rectangle(n(20), n(5))];
    let lanes = vec![Lane { part: 0, y: n(0), pieces: 3 }, Lane { part: 1, y: n(5), pieces: 1 }];
    let plan = Plan::new(&job, vec![Pattern { length: Some(n(29)), lanes, ..Pattern::on(0) }]);
    (job, plan)
}

type Damage = (&'static str, fn(&mut Job, &mut Plan));

fn assert_each_is_found((job, plan): (Job, Plan), damages: &[Damage]) {
    assert_eq!(verify(&job, &plan), Ok(()));
    for (words, damage) in damages {
        let (mut job, mut plan) = (job.clone(), plan.clone());
        damage(&mut job, &mut plan);
        let fault = verify(&job, &plan).expect_err(words).to_string();
        assert!(fault.contains(words), "wanted '{words}', got '{fault}'");
    }
}

#[test]
fn measures_a_sheet_as_the_definitions_say() {
    let (_, plan) = sheet(Cutter::Guillotine);
    let figures =
        [Measure::Area, Measure::Offcut, Measure::Material, Measure::Cuts, Measure::CutLength, Measure::Waste];
    assert_eq!(plan.point(&figures), [5000.0, 1104.0, 3896.0, 4.0, 152.0, 0.392]);
}

#[test]
fn finds_faults_of_stock_and_quantity() {
    assert_each_is_found(
        sheet(Cutter::Guillotine),
        &[
            ("places no part", |_, plan| plan.patterns.clear()),
            ("holds no part", |_, plan| plan.patterns[0].placements.clear()),
            ("no stock 8", |_, plan| plan.patterns[0].stock = 7),
            ("no part 8", |_, plan| plan.patterns[0].placements[0].part = 7),
            ("cut no times", |_, plan| plan.patterns[0].repeat = 0),
            ("2 made, 1 due", |_, plan| plan.patterns[0].repeat = 2),
            ("2 made, 3 due", |job, _| job.parts[1].quantity = 3),
            ("1 made, 0 due", |job, _| job.parts[0].enabled = false),
            ("cannot be unplaced", |_, plan| plan.unplaced.push(Unplaced { part: 0, quantity: 2 })),
            ("wrong material", |job, _| job.parts[1].material = "Oak".into()),
            ("used 1 times", |job, _| job.stock[0].quantity = Some(0)),
            ("not used first", |job, _| job.stock.push(Stock { use_first: true, ..Stock::sheet(n(34), n(24)) })),
            ("a fill uses one sheet", |job, plan| (job.task, plan.patterns[0].repeat) = (Task::Fill, 2)),
            ("its cuts is 4, not 3", |_, plan| plan.values.extend([(Measure::Cuts, 3.0)])),
            ("its waste", |_, plan| plan.values.extend([(Measure::Waste, f64::NAN)])),
        ],
    );
}

#[test]
fn finds_faults_of_guillotine_patterns() {
    assert_each_is_found(
        sheet(Cutter::Guillotine),
        &[
            ("leaves the usable area", |_, plan| plan.patterns[0].placements[0].x = n(1)),
            ("against its rule", |job, plan| {
                (job.parts[0].turn, plan.patterns[0].placements[0].angle) = (Turn::None, 180.0)
            }),
            ("off the axes", |job, plan| (job.parts[0].turn, plan.patterns[0].placements[0].angle) = (Turn::Any, 45.0)),
            ("piece of its own", |_, plan| plan.patterns[0].placements[2].y = n(2)),
            ("piece of its own", |_, plan| plan.patterns[0].cuts.truncate(3)),
            ("cut 3 crosses no piece", |job, _| job.machine.kerf = n(2)),
            ("cut 2 crosses no piece", |_, plan| plan.patterns[0].cuts.swap(1, 2)),
            ("cut 1 crosses no piece", |_, plan| plan.patterns[0].cuts[0].to = n(47)),
            ("cut 3 is of stage 2", |job, _| job.machine.max_stages = Some(1)),
        ],
    );
}

#[test]
fn one_stage_more_may_trim_a_single_part() {
    let (mut job, mut plan) = sheet(Cutter::Guillotine);
    (job.machine.max_stages, job.parts[1].quantity) = (Some(1), 1);
    plan.patterns[0].placements.pop();
    plan.patterns[0].cuts.pop();
    assert_eq!(verify(&job, &Plan::new(&job, plan.patterns)), Ok(()));
}

#[test]
fn the_gap_between_contours_is_measured_from_corner_to_corner() {
    let mut job = Job::new(Task::Sheets);
    (job.machine.cutter, job.machine.kerf) = (Cutter::Contour, n(5));
    job.stock.push(Stock::sheet(n(100), n(50)));
    job.parts.push(Part { quantity: 2, ..Part::rectangle(n(10), n(10)) });
    let is_sound = |x, y| {
        let placements = [(0, 0), (x, y)].map(|(x, y)| Placement::square(0, n(x), n(y), false)).to_vec();
        verify(&job, &Plan::new(&job, vec![Pattern { placements, ..Pattern::on(0) }])).is_ok()
    };
    assert_eq!([is_sound(14, 14), is_sound(13, 13), is_sound(14, 5)], [true, false, false]);
}

#[test]
fn finds_faults_of_free_patterns() {
    assert_each_is_found(
        sheet(Cutter::Free),
        &[
            ("closer than the kerf", |_, plan| plan.patterns[0].placements[2].y = n(22)),
            ("closer than the kerf", |_, plan| plan.patterns[0].placements[1].x = n(10)),
            ("has no cut", |_, plan| plan.patterns[0].cuts[1].to = n(42)),
            ("has no cut", |_, plan| plan.patterns[0].cuts.truncate(3)),
            ("cut 3 enters part 1", |_, plan| plan.patterns[0].cuts[2].from = n(41)),
            ("cut 5 enters part 2", |_, plan| plan.patterns[0].cuts.push(cut(X, 50, 2, 48))),
            ("cut 1 leaves the usable area", |_, plan| plan.patterns[0].cuts[0].to = n(50)),
            ("lists cuts", |job, _| job.machine.cutter = Cutter::Contour),
        ],
    );
}

#[test]
fn finds_faults_of_strips() {
    assert_each_is_found(
        strip(),
        &[
            ("must free the strip", |_, plan| plan.patterns[0].cuts.reverse()),
            ("has no length", |_, plan| plan.patterns[0].length = None),
            ("used 2 times", |_, plan| plan.patterns.push(plan.patterns[0].clone())),
            ("has no cut", |job, plan| (job.machine.cutter, _) = (Cutter::Free, plan.patterns[0].cuts.remove(0))),
            ("cut 3 enters", |job, plan| {
                (job.machine.cutter, ()) = (Cutter::Free, plan.patterns[0].cuts.push(cut(X, 2, 0, 9)))
            }),
        ],
    );
}

#[test]
fn finds_faults_of_rolls() {
    assert_each_is_found(
        roll(),
        &[
            ("overlaps another", |_, plan| plan.patterns[0].lanes[1].y = n(4)),
            ("overlaps another or the trim", |job, _| job.machine.trim = n(1)),
            ("outruns", |_, plan| plan.patterns[0].length = Some(n(28))),
            ("too many lanes", |job, _| job.machine.max_lanes = Some(1)),
            ("too many kinds", |job, _| job.machine.max_lane_kinds = Some(1)),
            ("2 made, 3 due", |_, plan| plan.patterns[0].lanes[0].pieces = 2),
        ],
    );
}

#[test]
fn counts_turns_and_fences_and_prices_the_plan() {
    let (mut job, plan) = sheet(Cutter::Guillotine);
    job.stock[0].cost = Some(50.0);
    (job.rates.turn_seconds, job.rates.fence_seconds, job.rates.offcut_percent) = (Some(30.0), Some(20.0), Some(50.0));
    let figures = [Measure::Turns, Measure::Fences, Measure::Minutes, Measure::NetCost];
    // The two rips share a fence, and only the first of them takes up a piece.
    assert_eq!(plan.repriced(&job).point(&figures), [1.0, 3.0, 1.5, 50.0 - 0.005 * 1104.0]);
    // The leftovers are 24 × 46 and 30 × 4.
    job.rates.least_offcut = Some(LeastOffcut::new(n(4), n(25)));
    assert_eq!(plan.repriced(&job).value(Measure::NetCost), Some(44.88));
    job.stock[0].defects.push(Defect::new(n(80), n(10), n(1), n(1)));
    assert_eq!(plan.repriced(&job).point(&[Measure::Offcut, Measure::NetCost]), [120.0, 50.0 - 0.005 * 20.0]);
}

#[test]
fn finds_faults_against_the_rules_of_the_saw() {
    let (mut job, plan) = sheet(Cutter::Guillotine);
    (job.machine.first_cut, job.machine.max_rip) = (FirstCut::Rip, Some(n(20)));
    assert_each_is_found(
        (job, plan),
        &[
            ("cut 3 is a rip at 20", |job, _| job.machine.max_rip = Some(n(19))),
            ("leaves the usable area", |job, _| job.machine.trims.left = Some(n(3))),
            ("leaves the usable area", |job, _| {
                (job.machine.trims.top, job.stock[0].trims.top) = (Some(n(2)), Some(n(3)))
            }),
            ("part 2 lies on a defect", |job, _| job.stock[0].defects.push(Defect::new(n(72), n(42), n(5), n(5)))),
            ("mirrored against", |_, plan| plan.patterns[0].placements[0].mirrored = true),
            ("against first_cut", |job, plan| {
                // Until now the first part spanned the sheet, and so excused the crosscut.
                job.parts[0].width = n(20);
                plan.patterns[0].cuts.push(cut(Y, 22, 2, 42));
            }),
        ],
    );
}

#[test]
fn finds_faults_of_groups() {
    let (mut job, mut plan) = sheet(Cutter::Free);
    job.parts[1] = Part { group: "Pair".into(), ..Part::rectangle(n(30), n(20)) };
    job.parts.push(job.parts[1].clone());
    job.groups.push(Group::new("Pair", Along::Width));
    plan.patterns[0].placements[2].part = 2;
    assert_each_is_found(
        (job, plan),
        &[
            ("not in one row", |job, _| job.groups.clear()),
            ("not in one row", |_, plan| plan.patterns[0].placements[2].y = n(24)),
            ("not in one row", |_, plan| plan.patterns[0].placements.truncate(2)),
            ("is turned, and is in the group", |_, plan| plan.patterns[0].placements[1].angle = 180.0),
            ("a group has one quantity", |job, _| job.parts[2].quantity = 2),
        ],
    );
}

#[test]
fn finds_faults_on_a_remnant() {
    let ring = |corners: &[(i32, i32)]| corners.iter().map(|&(x, y)| Point { x: n(x), y: n(y) }).collect::<Vec<_>>();
    let mut job = Job::new(Task::Sheets);
    job.machine.cutter = Cutter::Contour;
    job.stock.push(Stock::remnant(Outline::new(ring(&[(0, 0), (320, 0), (0, 110)]), Vec::new())));
    job.stock[0].defects.push(Defect::new(n(200), n(35), n(3), n(3)));
    job.parts
        .push(Part { mirror: true, ..Part::outlined(Outline::new(ring(&[(0, 0), (290, 0), (290, 100)]), Vec::new())) });
    let placements = vec![Placement { mirrored: true, ..Placement::square(0, n(0), n(0), false) }];
    let plan = Plan::new(&job, vec![Pattern { placements, ..Pattern::on(0) }]);
    assert_eq!(plan.point(&[Measure::Area, Measure::Offcut]), [17_600.0, 0.0]);
    assert_each_is_found(
        (job, plan),
        &[
            ("leaves the usable area", |job, plan| {
                job.stock[0].defects.clear();
                plan.patterns[0].placements[0].mirrored = false;
            }),
            ("leaves the usable area", |job, _| job.machine.trim = n(1)),
            ("leaves the usable area", |job, _| {
                let hole = [(10, 10), (20, 10), (10, 20)].map(|(x, y)| Point { x: n(x), y: n(y) });
                job.stock[0].outline.iter_mut().for_each(|outline| outline.holes.push(hole.to_vec()));
            }),
            ("lies on a defect", |job, _| job.stock[0].defects[0].y = n(20)),
            ("needs the contour cutter", |job, _| job.machine.cutter = Cutter::Free),
        ],
    );
}
