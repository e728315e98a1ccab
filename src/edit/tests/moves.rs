//! Each move, with the place that it must come to.

use super::{Bench, outline, point, spot};
use crate::edit::{Destination, Draft, Editor, Heading, Refusal, Source, Spot};
use crate::geometry::{Axis, Length, Point};
use crate::model::{Cutter, Defect, Job, Measure, Part, Stock, Task, Turn};

const RIGHT: Heading = Heading { axis: Axis::X, is_rising: true };
const LEFT: Heading = Heading { axis: Axis::X, is_rising: false };

/// Drags the part at `from` until its corner is at `to`, with a snap of 4.
fn drag(from: Spot, sheet: Destination, to: Point) -> impl FnOnce(Editor<'_>) -> Result<Draft, Refusal> {
    let source = Source::Placed(from);
    move |editor| editor.let_go(source, &editor.movable(source).at(to), sheet, Length::whole(4), None)
}

fn turn(at: Spot) -> impl FnOnce(Editor<'_>) -> Result<Draft, Refusal> {
    move |editor| editor.turn(at, &editor.movable(Source::Placed(at)).turned(editor.job, 90.0)?)
}

#[test]
fn a_part_snaps_to_edges_and_to_one_kerf_from_a_neighbour() {
    let mut bench = Bench::new(&[&[[0, 0, 30, 20], [60, 30, 20, 20]]]);
    for (wanted, snapped) in [((35, 3), (32, 0)), ((26, -9), (32, 0)), ((55, 25), (55, 22)), ((99, 38), (80, 40))] {
        bench.make(drag(spot(0, 1), Destination::Of(0), point(wanted.0, wanted.1))).unwrap();
        assert_eq!(bench.place_of(1), (0, point(snapped.0, snapped.1)));
    }
}

#[test]
fn the_last_part_to_leave_a_sheet_takes_it_out_of_the_plan_and_a_new_one_comes_last() {
    let mut bench = Bench::new(&[&[[0, 0, 30, 20]], &[[0, 0, 40, 60]]]);
    let landing = bench.make(|editor| editor.send(Source::Placed(spot(0, 0)), Destination::Of(1)));
    assert_eq!((landing, bench.place_of(0)), (Ok(Some(spot(0, 1))), (0, point(42, 0))));
    assert_eq!(bench.plan.value(Measure::Sheets), Some(1.0));
    bench.make(|editor| editor.send(Source::Placed(spot(0, 0)), Destination::New(0))).unwrap();
    assert_eq!(bench.place_of(1), (1, point(0, 0)));
    bench.job.stock[0].quantity = Some(2);
    assert_eq!(
        bench.make(|editor| editor.send(Source::Placed(spot(0, 0)), Destination::New(0))),
        Err(Refusal::OutOfStock)
    );
}

#[test]
fn a_part_that_may_lie_anywhere_fills_a_gap_and_spares_the_large_leftover() {
    let mut bench = Bench::with(&[&[[0, 0, 60, 20]], &[[0, 0, 38, 20]]], |job, _| job.parts[1].turn = Turn::None);
    assert_eq!(bench.make(|editor| editor.send(Source::Placed(spot(1, 0)), Destination::New(0))), Ok(None));
    let words = bench.refusal(|editor| editor.send_to_any(Source::Placed(spot(1, 0)), [Destination::New(0)]));
    assert_eq!(words, "no other sheet has room for B");
    bench.make(|editor| editor.send(Source::Placed(spot(1, 0)), Destination::Of(0))).unwrap();
    assert_eq!(bench.place_of(1), (0, point(62, 0)));
}

#[test]
fn one_sheet_of_a_repeated_pattern_changes_and_joins_it_again_when_changed_back() {
    let mut bench =
        Bench::with(&[&[[0, 0, 30, 20]]], |job, patterns| (job.parts[0].quantity, patterns[0].repeat) = (3, 3));
    let before = bench.plan.clone();
    bench.fixed = vec![2];
    assert_eq!(bench.make(|editor| editor.step(spot(0, 0), RIGHT)), Ok(Some(spot(1, 0))));
    assert_eq!(bench.plan.patterns.iter().map(|pattern| pattern.repeat).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(bench.make(|editor| editor.step(spot(0, 0), RIGHT)), Err(Refusal::Fixed));
    assert_eq!(bench.make(|editor| editor.send(Source::Placed(spot(1, 0)), Destination::Of(0))), Err(Refusal::Fixed));
    bench.make(|editor| editor.step(spot(1, 0), LEFT)).unwrap();
    assert_eq!(bench.plan, before);
}

#[test]
fn a_swap_in_a_full_row_pushes_the_parts_between_along() {
    let mut bench = Bench::new(&[&[[0, 0, 46, 60], [48, 0, 30, 60], [80, 0, 20, 60]]]);
    let landing = bench.make(|editor| editor.swap(Source::Placed(spot(0, 0)), spot(0, 2))).unwrap().unwrap();
    assert_eq!([2, 1, 0].map(|part| bench.place_of(part).1), [point(0, 0), point(22, 0), point(54, 0)]);
    assert_eq!(bench.plan.patterns[0].placements[landing.placement].part, 0);
    let mut bench = Bench::new(&[&[[0, 0, 78, 40], [80, 0, 20, 40], [0, 42, 10, 18], [12, 42, 88, 18]]]);
    let words = bench.refusal(|editor| editor.swap(Source::Placed(spot(0, 2)), spot(0, 0)));
    assert_eq!(words, "A does not fit in place of C");
}

#[test]
fn a_swap_between_sheets_turns_a_part_if_it_may_and_must() {
    let sheets: [&[[i32; 4]]; 2] = [&[[0, 0, 78, 60], [80, 0, 20, 60]], &[[0, 0, 50, 20]]];
    let swap = |editor: Editor<'_>| editor.swap(Source::Placed(spot(1, 0)), spot(0, 1));
    let mut bench = Bench::new(&sheets);
    bench.make(swap).unwrap();
    assert_eq!([bench.place_of(2), bench.place_of(1)], [(0, point(80, 0)), (1, point(0, 0))]);
    let mut bench = Bench::with(&sheets, |job, _| job.parts[2].turn = Turn::None);
    assert_eq!(bench.refusal(swap), "C does not fit in place of B");
}

#[test]
fn a_part_that_is_set_aside_is_unplaced_until_it_is_put_back() {
    let mut bench = Bench::new(&[&[[0, 0, 30, 20], [32, 0, 30, 20]]]);
    bench.make(|editor| editor.set_aside(spot(0, 0))).unwrap();
    assert_eq!((bench.editor().aside(), bench.plan.unplaced.len()), (vec![(0, 1)], 1));
    assert_eq!(bench.make(|editor| editor.set_aside(spot(0, 0))), Err(Refusal::LastPart));
    bench.make(|editor| editor.swap(Source::Aside(0), spot(0, 0))).unwrap();
    assert_eq!((bench.editor().aside(), bench.place_of(0)), (vec![(1, 1)], (0, point(32, 0))));
    bench.make(|editor| editor.send(Source::Aside(1), Destination::Of(0))).unwrap();
    assert!(bench.plan.unplaced.is_empty());
    assert_eq!(
        bench.refusal(|editor| editor.send(Source::Aside(1), Destination::Of(0))),
        "every piece of B is in the plan already"
    );
}

#[test]
fn a_turn_keeps_to_the_grain_and_a_group_moves_as_one() {
    let mut bench = Bench::with(&[&[[0, 0, 30, 20], [32, 0, 10, 15], [0, 22, 30, 10], [70, 0, 30, 10]]], |job, _| {
        (job.parts[0].group, job.parts[1].group, job.parts[2].turn) = ("Pair".into(), "Pair".into(), Turn::None);
    });
    assert_eq!(bench.refusal(turn(spot(0, 1))), "A may not be turned: the grain runs on through its group");
    assert_eq!(bench.refusal(turn(spot(0, 2))), "C may not be turned: it must lie along the grain");
    let landing = bench.make(turn(spot(0, 3))).unwrap().unwrap();
    assert_eq!(bench.plan.patterns[0].placements[landing.placement].angle, 90.0);
    bench.make(drag(spot(0, 1), Destination::Of(0), point(1, 39))).unwrap();
    assert_eq!([0, 1].map(|part| bench.place_of(part).1), [point(0, 40), point(32, 40)]);
}

#[test]
fn defects_materials_and_offcuts_are_kept_to() {
    let mut bench = Bench::with(&[&[[0, 0, 10, 10]], &[[0, 0, 10, 10]]], |job, patterns| {
        let [x, y, length, width] = [40, 10, 40, 40].map(Length::whole);
        job.stock.push(Stock { use_first: true, quantity: Some(1), ..job.stock[0].clone() });
        job.stock.push(Stock { material: "Oak".into(), ..job.stock[0].clone() });
        job.stock[0].defects.push(Defect::new(x, y, length, width));
        patterns[1].stock = 1;
    });
    assert_eq!(bench.refusal(drag(spot(0, 0), Destination::Of(0), point(55, 25))), "A would lie on a defect");
    bench.make(drag(spot(0, 0), Destination::Of(0), point(33, 25))).unwrap();
    assert_eq!(bench.place_of(0), (0, point(30, 25)));
    assert_eq!(
        bench.refusal(drag(spot(0, 0), Destination::New(2), point(0, 0))),
        "A is of another material than this sheet"
    );
    let words = bench.refusal(|editor| editor.send(Source::Placed(spot(1, 0)), Destination::Of(0)));
    assert_eq!(words, "offcuts are used first, and A fits one that would lie unused");
}

#[test]
fn a_strip_ends_with_its_last_part() {
    let mut bench = Bench::with(&[&[[0, 0, 30, 20], [32, 0, 25, 20]]], |job, patterns| {
        (job.task, patterns[0].length) = (Task::Strip, Some(Length::whole(57)));
    });
    bench.make(drag(spot(0, 1), Destination::Of(0), point(2, 24))).unwrap();
    assert_eq!(bench.plan.value(Measure::Length), Some(30.0));
    bench.make(drag(spot(0, 1), Destination::Of(0), point(500, 0))).unwrap();
    assert_eq!(bench.plan.value(Measure::Length), Some(57.0));
}

fn wedges(job: &mut Job) {
    job.machine.cutter = Cutter::Contour;
    job.machine.kerf = Length::whole(3);
    for part in &mut job.parts {
        *part = Part { name: part.name.clone(), ..Part::outlined(outline(&[&[(0, 0), (16, 0), (0, 12)]])) };
    }
}

#[test]
fn an_outline_slides_until_it_is_one_kerf_from_a_slanted_side() {
    let mut bench = Bench::with(&[&[[0, 0, 1, 1], [60, 0, 1, 1]]], |job, patterns| {
        wedges(job);
        patterns[0].placements[1].angle = 180.0;
    });
    // A step of 5 along x opens a gap of 3.
    bench.make(|editor| editor.step(spot(0, 1), LEFT)).unwrap();
    assert_eq!(bench.place_of(1), (0, point(5, 0)));
    let words = bench.refusal(|editor| editor.nudge(spot(0, 1), LEFT, Length::whole(1)));
    assert_eq!(words, "B would lie on A, or leave no room for the cut between them");
    bench.make(|editor| editor.step(spot(0, 1), RIGHT)).unwrap();
    assert_eq!(bench.place_of(1), (0, point(84, 0)));
    bench.make(drag(spot(0, 1), Destination::Of(0), point(8, 1))).unwrap();
    let Point { x, y } = bench.place_of(1).1;
    assert!((0.6 * x.to_f64() + 0.8 * y.to_f64() - 3.0).abs() < 1e-5, "{x}, {y}");
}

#[test]
fn an_outline_flips_if_it_may_and_keeps_the_trim_from_a_remnant() {
    let mut bench = Bench::with(&[&[[2, 2, 1, 1]]], |job, _| {
        wedges(job);
        job.machine.trim = Length::whole(2);
        job.stock[0] = Stock::remnant(outline(&[&[(0, 0), (50, 0), (50, 30), (100, 30), (100, 60), (0, 60)]]));
    });
    let flip =
        |editor: Editor<'_>| editor.turn(spot(0, 0), &editor.movable(Source::Placed(spot(0, 0))).flipped(editor.job)?);
    assert_eq!(bench.refusal(flip), "A may not lie face down");
    bench.job.parts[0].mirror = true;
    bench.make(flip).unwrap();
    assert!(bench.plan.patterns[0].placements[0].mirrored);
    bench.make(|editor| editor.step(spot(0, 0), RIGHT)).unwrap();
    assert_eq!(bench.place_of(0), (0, point(32, 2)));
    let words = bench.refusal(drag(spot(0, 0), Destination::Of(0), point(75, 3)));
    assert_eq!(words, "A would reach over the edge of the stock, or into its trim");
}
