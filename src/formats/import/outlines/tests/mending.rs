//! What is put right on the way from lines to parts.

use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::*;

const PLATE: &str = "M0 0H100V50H0Z";

#[test]
fn tiny_loops_at_corners_go() {
    for notch in [
        "V14.1C40 14.2 39.8 14 39.9 14H60.1C60.2 14 60 14.2 60 14.1V10",
        "V14C40 14.1 39.9 14 40 14H60C60.1 14 60 14.1 60 14V10",
        "V14.3a.3 .3 0 1 1-.3-.3H60.3a.3 .3 0 1 1-.3 .3V10",
    ] {
        let text = paths(&[&format!("M10 10H40{notch}H90V60H10Z")]);
        assert_area(&text, 3920.0);
        assert_eq!(work(&text), ["1 file 80x50"]);
        assert_says(&text, "removed 2 tiny loops");
    }
}

#[test]
fn small_gaps_and_holding_tabs_are_closed_and_told() {
    let careless = paths(&["M.4 0H100", "M100 .5V50.3", "M100 50H0V.2", "M20 20H30V30H20V20.5"]);
    assert_eq!(work(&careless), ["1 file 100x50 -1"]);
    assert_says(&careless, "closed 4 small gaps");
    let tabbed = paths(&["M50 0H0V50H50", "M52 0H100V50H52", "M20 24A9 9 0 0 1 37.944 24M20 26A9 9 0 0 0 37.944 26"]);
    assert_eq!(work(&tabbed), ["1 file 100x50 -1"]);
    assert_says(&tabbed, "closed 4 holding tabs, which a machine file will cut through");
    let knock_out = paths(&[PLATE, "M20 24V10H40V24M20 26V40H40V26"]);
    assert_eq!(work(&knock_out), ["1 file 100x50", "cut 96"]);
    let wide = paths(&["M50 0H0V50H100V0H58"]);
    assert_eq!(faults(&found(&wide)), ["the outline (line 1) is open between (50, 0) and (58, 0)"]);
    let options = DrawingOptions { widest_gap: Some(Length::whole(8)), ..DrawingOptions::default() };
    assert_eq!(brief(&found_with(&wide, &options)), ["1 file 100x50"]);
}

#[test]
fn the_holes_of_a_faulty_part_never_become_parts() {
    let (hole, sound) = ("M10 10h9v9h-9Z", "M200 0h30v20h-30Z");
    for faulty in [
        "M40 0H0V50H40M48 0H100V50H48",
        "M0 0H45M55 0H100M100 9V50H60M50 50H0V9",
        "M0 0L100 50V0L0 50Z",
        "M0 0H30V30H0Z M25 -60H150V25H25Z",
    ] {
        let found = found(&paths(&[faulty, if faulty.contains('L') { "M5 20h9v9h-9Z" } else { hole }, sound]));
        assert_eq!((brief(&found), found.skipped.len()), (vec!["1 file 30x20".to_owned()], 1), "{faulty}");
    }
}

#[test]
fn parts_that_share_edges_fall_apart_as_the_material_would() {
    for (lines, expected) in [
        (&[PLATE, "M30 0V50"][..], &["1 file 1 30x50", "1 file 2 70x50"][..]),
        (&[PLATE, "M50 -.4V50.4", "M0 25H100"], &["4 file 50x25"]),
        (&[PLATE, "M100 10H140V40H100", "M110 20h9v9h-9Z"], &["1 file 1 100x50", "1 file 2 40x30 -1"]),
        (&["M-5 0H65M-5 20H65M0 -5V25M30 -5V25M60 -5V25"], &["2 file 30x20"]),
        (&["M0 0A20 20 0 0 1 40 0A20 20 0 0 1 0 0Z", "M0 0H40"], &["2 file 40x20"]),
        (&[PLATE, "M40 15h20v20h-20Z", "M50 0V15M50 35V50"], &["2 file 50x50"]),
        (&[PLATE, "M20 10h20v20h-20Z", "M20 10L40 30"], &["1 file 100x50 -1"]),
        (&["M-2 0H100V50H0V-.5"], &["1 file 100x50"]),
        (&[PLATE, "M10 0H60", "M50 -9V59", "M15 20h10v10h-10Z", "M12 25H28"], &["1 file 100x50 -1"]),
    ] {
        assert_eq!(work(&paths(lines)), expected, "{lines:?}");
    }
}

#[test]
fn any_guillotine_layout_in_loose_lines_gives_its_pieces() {
    for seed in 0..20 {
        let (random, mut pieces) = (&mut SmallRng::seed_from_u64(seed), vec![[0, 0, 400, 300]]);
        for _ in 0..8 {
            let (at, axis) = (random.random_range(0..pieces.len()), random.random_range(0..2));
            let mut other = pieces[at];
            if other[axis + 2] - other[axis] >= 20 {
                other[axis] = random.random_range(other[axis] + 5..other[axis + 2] - 5);
                pieces[at][axis + 2] = other[axis];
                pieces.push(other);
            }
        }
        let sides = |&[x0, y0, x1, y1]: &[i32; 4]| {
            [
                format!("M{x0} {y0}H{x1}"),
                format!("M{x1} {y0}V{y1}"),
                format!("M{x0} {y1}H{x1}"),
                format!("M{x0} {y1}V{y0}"),
            ]
        };
        let mut lines = Vec::from_iter(pieces.iter().flat_map(sides));
        lines.shuffle(random);
        let found = found(&paths(&Vec::from_iter(lines.iter().map(String::as_str))));
        let mut read =
            Vec::from_iter(found.parts.iter().flat_map(|part| vec![area(part).round() as i32; part.quantity as usize]));
        let mut drawn = Vec::from_iter(pieces.iter().map(|[x0, y0, x1, y1]| (x1 - x0) * (y1 - y0)));
        read.sort_unstable();
        drawn.sort_unstable();
        assert_eq!((read, marks(&found)), (drawn, Vec::new()), "{lines:?}");
    }
}

#[test]
fn holes_that_overlap_or_touch_the_edge_are_what_a_cutter_leaves() {
    let keyhole = page(
        r#"<rect width="100" height="50"/><circle cx="30" cy="25" r="10"/><rect x="30" y="15" width="30" height="20"/>"#,
    );
    assert_area(&keyhole, 4400.0 - 50.0 * PI);
    assert!(found(&keyhole).parts[0].outline.as_ref().unwrap().curves().is_some());
    let notched = paths(&[PLATE, "M20 0h10v5h-10Z"]);
    assert_area(&notched, 4950.0);
    assert_says(&notched, "made a notch of 1 hole");
    assert_eq!(work(&paths(&["M0 0H50V20V0H100V50H0Z"])), ["1 file 100x50", "cut 20"]);
}

#[test]
fn a_remnant_keeps_within_its_curves() {
    let disc = &found(&page(r#"<circle r="100"/><circle r="20"/>"#)).parts[0];
    let (stock, exact) = (remnant(disc), PI * 9600.0);
    let area = stock.outline.as_ref().unwrap().area().to_f64();
    assert!(area < exact && area > 0.997 * exact && disc.area().to_f64() > exact, "{area}");
    assert_eq!((stock.quantity, stock.width), (Some(1), Length::whole(200)));
}
