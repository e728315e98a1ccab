//! What lines are taken to be for, and the marks that come of them.

use super::*;
use crate::model::Colour;

const PLATE: &str = r#"<rect width="100" height="50"/>"#;
const DISC: &str = r#"cx="50" cy="25" r="10""#;

fn with_rules(rules: &str) -> DrawingOptions {
    DrawingOptions { rules: rules.split(',').map(|rule| rule.parse().unwrap()).collect(), ..DrawingOptions::default() }
}

#[test]
fn colours_and_fills_follow_the_conventions_of_laser_software() {
    for (outer, inner, expected) in [
        ("red", r#"stroke="red""#, None),
        ("red", r#"stroke="blue""#, Some("score 63")),
        ("#ed1c24", r##"stroke="#231f20""##, Some("engrave 63")),
        ("blue", r#"stroke="red""#, Some("score 63")),
        ("black", r#"stroke="blue""#, None),
        ("black", r#"stroke="red""#, None),
        ("black", r#"stroke="lime""#, Some("engrave 63")),
        ("black", r#"stroke="none" fill="black""#, Some("engrave 314²")),
        ("red", r#"stroke="none" fill="white""#, None),
        ("red", r#"stroke-dasharray="2 1""#, Some("score 63")),
        ("red", r#"class="engrave""#, Some("engrave 63")),
        ("red", r#"xmlns:s="s" s:cutType="pocket" s:cutDepth="0.25in""#, Some("pocket 314² 6.35 deep")),
    ] {
        let read = work(&page(&format!(r#"<g stroke="{outer}">{PLATE}<circle {DISC} {inner}/></g>"#)));
        assert_eq!(
            read,
            expected.map_or(vec!["1 file 100x50 -1"], |mark| vec!["1 file 100x50", mark]),
            "{outer} {inner}"
        );
    }
}

#[test]
fn a_layer_says_what_it_is_for_however_deep_it_lies_unless_it_names_a_part() {
    let wrapped = format!(r#"<g><g id="Cut">{PLATE}</g><g id="Engrave"><g id="g7"><circle {DISC}/></g></g></g>"#);
    assert_eq!(work(&page(&wrapped)), ["1 file 100x50", "engrave 63"]);
    let door = format!(r#"<g id="Pocket door">{PLATE}<circle {DISC}/></g><circle cx="200" r="20"/>"#);
    assert_eq!(
        work(&page(&format!(r#"{PLATE}<circle id="pocket" cx="200" r="20"/>"#))),
        ["1 file 1 100x50", "1 pocket 40x40"]
    );
    assert_eq!(work(&page(&door)), ["1 Pocket door 100x50 -1", "1 file 2 40x40"]);
}

#[test]
fn cad_layers_and_line_types_are_known() {
    let line = |more: &str| format!("0 LINE {more} 10 50 20 0 11 50 21 50");
    let circle = |more: &str| format!("0 CIRCLE {more} 10 50 20 25 40 10");
    let hatch = "0 HATCH 8 Gravur 91 1 92 1 93 2 72 1 10 40 20 25 11 60 21 25 72 2 10 50 20 25 40 10 50 0 51 180 73 0 97 0 75 0";
    for (outer, inner, expected) in [
        ("IV_OUTER_PROFILE", line("8 IV_BEND") + " 0 LINE 8 IV_TANGENT 10 47 20 0 11 47 21 50", &["", "bend 50"][..]),
        ("0", line("6 CENTER"), &[""]),
        ("0", line("8 Axes2"), &[""]),
        ("0", line("8 Own"), &["", "score 50"]),
        ("0", line("8 Patterned"), &[""]),
        ("0", line("6 DASHED"), &["", "bend 50"]),
        ("0", circle("8 Other 62 5"), &[" -1"]),
        ("Profile", circle("8 POCKET_6MM") + " 0 CIRCLE 8 Profile 10 50 20 25 40 2", &[" -1", "pocket 314² 6 deep"]),
        ("OCL_PART___18_000Z_OUTER", circle("8 OCL_PART___12_000Z"), &["", "pocket 314² 12 deep"]),
        ("OCL_PART___18_000Z_OUTER", circle("8 OCL_PART___18_000Z"), &[" -1"]),
        ("0", "0 POINT 8 Drill 10 9 20 9 0 POINT 10 20 20 9".to_owned(), &["", "drill 3"]),
        ("0", hatch.to_owned(), &["", "engrave 157²"]),
    ] {
        let tables = "0 LTYPE 2 Mine 49 9 49 -1 49 1 49 -1 0 LAYER 2 Patterned 6 MINE";
        let text = file(&[("TABLES", tables), ("ENTITIES", &(plate(outer, 100, 50) + &inner))]);
        let mut expected = Vec::from_iter(expected.iter().map(|&each| each.to_owned()));
        expected[0].insert_str(0, "1 file 100x50");
        assert_eq!(work(&text), expected, "{inner}");
    }
}

#[test]
fn a_rule_has_the_last_word_and_a_remembered_one_never_leaves_nothing() {
    let text = page(&format!(r#"{PLATE}<g id="A+B"><circle {DISC} stroke="blue"/></g>"#));
    assert_eq!(brief(&found_with(&text, &with_rules("#00f=cut"))), ["1 file 100x50 -1"]);
    let pocketed = found_with(&text, &with_rules("blue=ignore,a+b+solid=pocket:1/4in,dashed=cut"));
    assert_eq!(marks(&pocketed), ["pocket 314² 6.35 deep"]);
    assert_eq!(
        (&*pocketed.parts[0].marks[0].layer, pocketed.parts[0].marks[0].colour),
        ("A+B", Some(Colour([0, 0, 255])))
    );
    let rule = Rule::of(&pocketed.table[1].pen, Purpose::Ignore);
    assert_eq!((rule.to_string().parse(), rule.fits(&pocketed.table[0].pen)), (Ok(rule.clone()), false));
    let remembered = |rules| DrawingOptions { remembered: with_rules(rules).rules, ..DrawingOptions::default() };
    assert_eq!(marks(&found_with(&text, &remembered("blue=drill"))), ["drill 63"]);
    assert_eq!(brief(&found_with(&text, &remembered("red=score,blue=score"))), ["1 file 100x50"]);
    assert!("blue".parse::<Rule>().is_err() && "blue=burn".parse::<Rule>().is_err());
}

#[test]
fn a_living_hinge_is_slits_in_one_part() {
    let slits: String =
        (0..8).map(|at| format!("M{} -0.5v20m0 2v20M{}.8 50v-20m0-2v-20", 40 + 2 * at, 40 + 2 * at)).collect();
    assert_eq!(work(&paths(&["M0 0H100V50H0Z", &slits])), ["1 file 100x50", "cut 636"]);
}

#[test]
fn marks_end_at_the_edge_and_keep_out_of_openings() {
    let two = r#"<rect width="100" height="50"/><rect x="110" width="50" height="50"/><rect x="120" y="10" width="30" height="30"/>"#;
    let score = page(&format!(r#"{two}<path id="score" d="M-20 25H200M0 90H9"/>"#));
    assert_eq!(marks(&found(&score)), ["score 100", "score 20"]);
    assert_says(&score, "1 mark on no part, at (4.5, 90) (line 1, layer 'score')");
    let pockets = r#"<g id="pockets"><circle cy="25" r="10"/><rect x="115" y="5" width="40" height="40"/></g>"#;
    assert_eq!(marks(&found(&page(&format!("{two}{pockets}")))), ["pocket 157²", "pocket 700²"]);
}

#[test]
fn copies_are_one_part_only_if_their_marks_are_alike_too() {
    let copy = |(at, transform, mark): (usize, &str, &str)| {
        format!(
            r#"<g transform="translate({}) {transform}"><rect width="40" height="30"/><path stroke="blue" d="{mark}"/></g>"#,
            100 * at
        )
    };
    let copies = [(0, "", "M5 5h9"), (1, "rotate(90)", "M14 5h-9"), (2, "", "M5 6h9"), (3, "", "")];
    assert_eq!(parts(&page(&copies.map(copy).concat())), ["2 file 1 40x30", "1 file 2 40x30", "1 file 3 40x30"]);
}

#[test]
fn text_is_engraved_where_it_stands_or_told_to_be_ignored() {
    let text = |fill: &str| {
        page(&format!(
            r#"{PLATE}<text x="50" y="40" font-size="20" text-anchor="middle" stroke="none" fill="{fill}">HOH木</text>"#
        ))
    };
    let engraved = found(&text("black"));
    let [mark] = &engraved.parts[0].marks[..] else { panic!("{:?}", marks(&engraved)) };
    let bounds = crate::geometry::Bounds::around(mark.paths.iter().flat_map(|path| curve::chords(path, 0.01)));
    assert_eq!((mark.operation, mark.filled, mark.paths.len()), (Operation::Engrave, true, 4));
    assert!(
        (bounds.low.y - 10.0).abs() < 0.5
            && (bounds.size().y - 14.5).abs() < 1.0
            && (bounds.middle().x - 40.0).abs() < 1.0,
        "{bounds:?}"
    );
    assert_says(&text("black"), "1 letter that the font lacks");
    let remark = found(&text("red"));
    assert!(remark.parts[0].marks.is_empty() && remark.table[1].purpose == Purpose::Ignore);
}

#[test]
fn boxes_py_has_colours_of_its_own() {
    let body = format!(
        r#"<!-- Created with Boxes.py --><g stroke="black">{PLATE}<circle {DISC} stroke="blue"/>
        <path d="M5 5h9" stroke="cyan"/><rect x="200" width="9" height="9" stroke="red"/></g>"#
    );
    assert_eq!(work(&page(&body)), ["1 file 100x50 -1", "engrave 9"]);
}

#[test]
fn a_frame_in_a_pen_of_its_own_or_with_a_title_block_is_no_part() {
    let inside = "0 LWPOLYLINE 70 1 10 20 20 60 10 90 20 60 10 20 20 100 0 CIRCLE 10 30 20 70 40 3 ";
    assert_eq!(parts(&entities(&(plate("Border", 297, 210) + inside))), ["1 file 70x40 -1"]);
    let block = "0 LWPOLYLINE 10 200 20 0 10 200 20 30 10 297 20 30 0 TEXT 10 210 20 10 1 Scale";
    assert_eq!(parts(&entities(&(plate("0", 297, 210) + inside + block))), ["1 file 70x40 -1"]);
    assert_eq!(parts(&entities(&(plate("Frame", 297, 210) + "0 CIRCLE 10 30 20 70 40 3"))), ["1 file 297x210 -1"]);
    assert_eq!(
        parts(&page(&format!(r##"<rect width="500" height="500" fill="#eee" stroke="none"/>{PLATE}"##))),
        ["1 file 100x50"]
    );
    assert!(
        found(&page(&format!(r#"<rect x="-9" y="-9" width="200" height="99" stroke="black"/>{PLATE}"#)))
            .is_frame_likely
    );
    let lettered = format!(
        r#"{PLATE}<path stroke="none" fill="black" fill-rule="evenodd" d="M9 9h20v20h-20zM14 14h10v10h-10z"/>"#
    );
    assert_eq!(work(&page(&lettered)), ["1 file 100x50", "engrave 300²"]);
}
