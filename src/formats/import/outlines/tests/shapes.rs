//! From lines to parts, whatever the format.

use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::formats::native::{Syntax, job_text, parse_job};
use crate::model::{Job, Task};

pub(super) const BRACKETS: &str = include_str!("../../../../../instances/brackets.dxf");

#[test]
fn loose_lines_join_in_any_order_and_direction_and_keep_their_size() {
    let random = &mut SmallRng::seed_from_u64(1);
    let corners = [(0.0, 0.0), (50.0, 0.0), (100.0, 0.0), (100.0, 60.0), (0.0, 60.0)].map(|(x, y)| Vector::new(x, y));
    for _ in 0..40 {
        let mut line = |(from, to): (Vector, Vector)| {
            let miss = (to - from).unit() * random.random_range(-0.04..0.04);
            let [a, b] = if random.random_bool(0.5) { [from, to + miss] } else { [to, from + miss] };
            format!("M{} {}L{} {}", a.x, a.y, b.x, b.y)
        };
        let mut lines: Vec<String> = ring::sides(&corners).map(&mut line).collect();
        lines.extend(["M100 0V60", "M20 20A5 5 0 0 0 30 20", "M20 20A5 5 0 0 1 30 20"].map(str::to_owned));
        lines.shuffle(random);
        assert_eq!(parts(&paths(&Vec::from_iter(lines.iter().map(String::as_str)))), ["1 file 100x60 -1"], "{lines:?}");
    }
}

#[test]
fn rings_nest_and_neighbours_may_touch() {
    let circles: String = [50, 40, 30, 20, 10, 50].map(|radius| format!(r#"<circle r="{radius}"/>"#)).concat();
    let found = found(&page(&circles));
    assert_eq!(brief(&found), ["1 file 1 100x100 -1", "1 file 2 60x60 -1", "1 file 3 20x20"]);
    assert_eq!(found.notes, ["left out: 1 line drawn over an equal one"]);
    assert_eq!(parts(&paths(&["M0 0H40L0 30Z", "M40 0V30H0Z"])), ["2 file 40x30"]);
}

#[test]
fn a_frame_is_a_part_unless_it_is_dropped() {
    let text = page(r#"<rect x="-50" y="-50" width="100" height="100"/><circle r="30"/><circle r="10"/>"#);
    assert!(found(&text).is_frame_likely);
    let options = DrawingOptions { drops_frame: true, ..DrawingOptions::default() };
    assert_eq!(brief(&found_with(&text, &options)), ["1 file 60x60 -1"]);
}

#[test]
fn copies_are_one_part_only_where_the_turn_rule_allows_and_never_mirrored() {
    let copy = |(index, transform): (usize, &str)| {
        let shape = "M0 0H40A5 5 0 0 1 40 10H10V25H0Z M3 3h2v2h-2Z";
        format!(r#"<path transform="translate({}) {transform}" d="{shape}"/>"#, 100 * index)
    };
    let transforms = ["", "", "rotate(180)", "rotate(90)", "rotate(33)", "scale(-1 1)", "scale(1.001)"];
    let text = page(&transforms.into_iter().enumerate().map(copy).collect::<String>());
    for (turn, first) in [(Turn::None, 2), (Turn::Half, 3), (Turn::Quarter, 4), (Turn::Any, 5)] {
        let found = found_with(&text, &DrawingOptions { turn, ..DrawingOptions::default() });
        assert_eq!((found.parts[0].quantity, found.parts.len()), (first, 8 - first as usize), "{turn}");
    }
    assert_eq!(parts(&paths(&["M0 0H20H40V30Z", "M140 30L100 0H140Z"])), ["2 file 40x30"]);
}

#[test]
fn a_faulty_outline_is_skipped_with_its_holes_and_its_place() {
    let found = found(&paths(&[
        "M0 0L40 40V0L0 40Z",
        "M100 10H190V90H110V25",
        "M140 40h9v9Z",
        "M200 0h50v50h-50Z M240 20h20v9h-20Z",
        "M300 0H340",
        "M340 0V30H300V0",
        "M340 30l9 9",
    ]));
    assert_eq!(brief(&found), ["1 file 40x30"]);
    let expected = [
        "the outline (line 1) crosses or touches itself at (20, 20)",
        "the outline with 1 hole (line 2) is open between (100, 10) and (110, 25)",
        "the outline with 1 hole (line 4) has a hole that meets the boundary or another hole at (250, 20)",
    ];
    assert_eq!(faults(&found), expected);
    assert_eq!(found.doubts[0].0, "left out: 1 stray line on no part, at (344.5, 34.5) (line 7)");
}

#[test]
fn cusps_and_thin_walls_are_sound() {
    for data in [
        "M0 0A10 10 0 0 1 20 0A10 10 0 0 1 40 0L20 30Z",
        "M0 0A30 30 0 0 1 60 0A10 10 0 0 0 40 0A20 20 0 0 0 0 0Z",
        "M0 0A20 20 0 0 1 40 0H50V-30H-10V30H20V0A10 10 0 0 0 0 0Z",
        "M20 0C20 -20 -20 -5 20 30C60 -5 20 -20 20 0Z",
        "M0 0A50 50 0 0 1 100 0A50 50 0 0 1 0 0Z M.2 0A49.8 49.8 0 0 1 99.8 0A49.8 49.8 0 0 1 .2 0Z",
    ] {
        assert_eq!(parts(&paths(&[data])).len(), 1, "{data}");
        let job = Job { parts: found(&paths(&[data])).parts, ..Job::new(Task::Sheets) };
        assert_eq!(job_text(&job, Syntax::Ron).err(), None, "{data}");
    }
}

#[test]
fn curves_outlast_a_file_and_a_change_of_unit_but_not_a_change_of_their_polygon() {
    let job = Job { parts: found(BRACKETS).parts, ..Job::new(Task::Sheets) };
    for &unit in Unit::ALL {
        let converted = notation::convert_job(&job, unit);
        for syntax in [Syntax::Ron, Syntax::Json] {
            assert_eq!(parse_job(&job_text(&converted, syntax).unwrap()).unwrap(), converted);
        }
        for (part, back) in job.parts.iter().zip(&notation::convert_job(&converted, Unit::Millimetre).parts) {
            assert!((area(back) / area(part) - 1.0).abs() < 1e-6 && area(back) < back.area().to_f64(), "{}", part.name);
        }
    }
    let with = |curves: &str| {
        parse_job(&format!(
            "(task: sheets, parts: [(outline: [(0, 0), (9, 0), (0, 9)], curves: (tolerance: 0.1, {curves}))])"
        ))
    };
    assert!(with("outline: [[0, 0, -0.01], [9, 0], [0, 9]]").is_ok());
    for (curves, word) in [
        ("outline: [[0, 0, 0.01], [9, 0], [0, 9]]", "leave the polygon at"),
        ("outline: [[0, 0], [8, 0], [0, 9]]", "corner (9, 0)"),
        ("outline: [[0, 0, 1, 1], [9, 0], [0, 9]]", "4 numbers"),
        ("outline: [[0, 0], [9, 0], [0, 9]], holes: [[[1, 1, 1], [2, 2, 1]]]", "1 holes"),
    ] {
        assert!(with(curves).unwrap_err().to_string().contains(word), "{curves}");
    }
}

#[test]
fn the_example_job_is_what_its_drawing_gives() {
    let job = parse_job(include_str!("../../../../../instances/brackets.ron")).unwrap();
    let shapes = |parts: &[Part]| Vec::from_iter(parts.iter().map(|part| (part.name.clone(), part.outline.clone())));
    assert_eq!(shapes(&job.parts), shapes(&found(BRACKETS).parts));
}
