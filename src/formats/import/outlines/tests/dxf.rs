//! The DXF reader.

use super::*;
use crate::model::Stock;

const SQUARE: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 10 10 20 10 10 0 20 10";

#[test]
fn a_file_without_a_unit_is_read_in_the_jobs_and_says_so() {
    let in_unit = |code: u8| file(&[("HEADER", &format!("9 $INSUNITS 70 {code}")), ("ENTITIES", SQUARE)]);
    for (code, job_unit, expected, is_assumed) in [
        (1, None, "10x10", false),
        (1, Some(Unit::Millimetre), "254x254", false),
        (5, None, "100x100", false),
        (2, None, "120x120", false),
        (0, Some(Unit::Inch), "10x10", true),
    ] {
        let (text, options) = (in_unit(code), DrawingOptions { job_unit, ..DrawingOptions::default() });
        assert_eq!(brief(&found_with(&text, &options)), [format!("1 file {expected}")]);
        assert_eq!(open(&text).unwrap().assumption(&options).is_some(), is_assumed);
    }
}

#[test]
fn every_kind_of_curve_has_its_area() {
    let weighted =
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678118 41 1 10 10 20 0 10 10 20 10 10 0 20 10";
    let corner = "0 LWPOLYLINE 10 0 20 10 10 0 20 0 10 10 20 0";
    let periodic: String = (0..11).map(|knot| format!("40 {knot} ")).collect();
    let square: String =
        [(0, 0), (6, 0), (6, 6), (0, 6)].iter().cycle().take(7).map(|(x, y)| format!("10 {x} 20 {y} ")).collect();
    let round: String = (0..36)
        .map(|step| Vector::heading(10.0 * f64::from(step)) * 10.0)
        .map(|at| format!("11 {} 21 {} ", at.x, at.y))
        .collect();
    for (words, expected) in [
        ("0 LWPOLYLINE 70 1 10 0 20 0 10 22 20 0 42 1 10 22 20 8 10 0 20 8 42 -1", 176.0),
        (
            "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 70 16 10 9 20 9 0 VERTEX 10 8 20 0 42 1 0 SEQEND",
            PI * 16.0,
        ),
        ("0 ARC 10 0 20 0 40 10 50 270 51 90 0 LINE 10 0 20 10 11 0 21 -10", PI * 50.0),
        ("0 ELLIPSE 10 5 20 5 11 12 21 16 40 0.5 41 0 42 6.283186", PI * 200.0),
        (&format!("{weighted} {corner}"), PI * 25.0),
        (&format!("0 SPLINE 70 3 71 3 {periodic} {square}"), 24.4),
        (&format!("0 SPLINE 70 1 71 3 {round}"), PI * 100.0),
    ] {
        assert_area(&entities(words), expected);
    }
}

#[test]
fn a_flipped_extrusion_mirrors_arcs_but_not_lines() {
    let rest = "0 LWPOLYLINE 10 -20 20 10 10 0 20 10 10 0 20 0 0 LINE 230 -1 10 0 20 0 11 -30 21 0";
    for arc in [
        "0 ARC 10 20 20 0 40 10 230 -1 50 0 51 90",
        "0 ELLIPSE 10 -20 20 0 11 -10 21 0 40 1 230 -1 41 0 42 1.5707963268",
    ] {
        assert_area(&entities(&format!("{arc} {rest}")), 200.0 + PI * 25.0);
    }
}

#[test]
fn blocks_nest_and_repeat_and_hidden_layers_are_left_out() {
    let blocks = format!(
        "0 BLOCK 2 Plate 10 5 20 5 {SQUARE} 0 INSERT 2 *U1 10 5 20 5 0 CIRCLE 8 Old 10 1 20 1 40 0.5 0 ENDBLK \
         0 BLOCK 2 *U1 0 CIRCLE 10 0 20 0 40 2 0 ENDBLK"
    );
    let drawn = "0 INSERT 2 PLATE 10 0 20 0 50 90 70 3 71 2 44 20 45 20 0 INSERT 2 Plate 10 200 20 0 41 -2 42 2 \
                 0 CIRCLE 67 1 10 0 20 0 40 900 0 HATCH 0 CIRCLE 8 Bend_lines 10 0 20 0 40 800 \
                 0 CIRCLE 10 400 20 0 40 30 0 MTEXT 10 400 20 5 1 {\\fArial|b0;T\\U+00FCr}";
    let text = file(&[("TABLES", "0 LAYER 2 OLD 62 -7"), ("BLOCKS", &blocks), ("ENTITIES", drawn)]);
    let found = found(&text);
    assert_eq!(brief(&found), ["6 Plate 10x10 -1", "1 Plate 20x20 -1", "1 Tür 60x60"]);
    assert_eq!(found.copies[5].1.carry(Vector::new(5.0, 5.0)), Vector::new(-20.0, 40.0));
    let notes = found.notes.join("; ");
    assert!(["HATCH", "hidden (7,", "paper space"].iter().all(|word| notes.contains(word)), "{notes}");
    assert!(found.doubts[0].0.contains("layer 'Bend_lines'"), "{:?}", found.doubts);
}

#[test]
fn a_fault_names_its_line() {
    assert_refused(&entities("0 CIRCLE 10 0 20 0 40 1,5"), &["line 6, CIRCLE", "'1,5' on line 12"]);
    assert_refused(&entities("0 CIRCLE 10 0 x 0"), &["line 9", "'x'", "group code"]);
    assert_refused(&entities("0 LINE 10 0 20 0 11 4"), &["LINE", "21 is missing"]);
    assert_refused(&entities("0 INSERT 2 Nut"), &["line 6", "no block 'Nut'"]);
    assert_refused(&entities("0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1"), &["4 knots"]);
    assert_refused(entities(SQUARE).split("0\r\nENDSEC").next().unwrap(), &["cut short at line 24"]);
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_one() {
    let with =
        |block: &str, insert: &str| file(&[("BLOCKS", &format!("0 BLOCK 2 A {block} 0 ENDBLK")), ("ENTITIES", insert)]);
    assert_refused(&with("0 INSERT 2 A", "0 INSERT 2 A"), &["'A' contains itself"]);
    assert_refused(&with("", "0 INSERT 2 A 70 1e18 71 1e18"), &["too large"]);
    assert_refused(&with(SQUARE, "0 INSERT 2 A 70 400 71 400"), &["limit of 500000"]);
}

#[test]
fn a_sketch_on_a_side_is_read_in_its_own_plane() {
    let side = |axis: u8, circle: &str| {
        let corners = [(0, 0), (150, 0), (100, 70), (0, 70)];
        let line = |((a, z), (b, top))| {
            let other = 3 - axis;
            format!("0 LINE {axis}0 {a} {other}0 9 30 {z} {axis}1 {b} {other}1 9 31 {top} ")
        };
        entities(&(ring::sides(&corners).map(line).collect::<String>() + circle))
    };
    for text in [
        side(1, "0 CIRCLE 10 -30 20 35 30 9 40 8 210 0 220 1 230 0"),
        side(1, "0 CIRCLE 10 30 20 35 30 -9 40 8 210 0 220 -1 230 0"),
        side(2, "0 CIRCLE 10 30 20 35 30 9 40 8 210 1 220 0 230 0"),
    ] {
        assert_area(&text, 8750.0 - 64.0 * PI);
        let hole = &found(&text).parts[0].spans()[1];
        assert_eq!(Span::whole_circle(hole), Some((Vector::new(30.0, 35.0), 8.0)));
    }
    assert_area(&side(2, ""), 8750.0);
}

#[test]
fn text_is_in_the_code_page_that_the_header_names() {
    for (page, encoding, name) in [
        ("ANSI_1251", encoding_rs::WINDOWS_1251, "Бок"),
        ("ANSI_1250", encoding_rs::WINDOWS_1250, "Półka"),
        ("ANSI_932", encoding_rs::SHIFT_JIS, "側板"),
    ] {
        let drawn = format!("{} 0 TEXT 10 5 20 5 1 {name}", plate("0", 90, 50));
        let text = file(&[("HEADER", &format!("9 $DWGCODEPAGE 3 {page}")), ("ENTITIES", &drawn)]);
        let bytes = encoding.encode(&text).0;
        let text = crate::formats::import::outlines::dxf::in_stated_code_page(&bytes).unwrap();
        assert_eq!(parts(&text), [format!("1 {name} 90x50")]);
    }
}

#[test]
fn garment_pieces_have_their_sizes_quantities_grain_and_folds() {
    let piece = |name: &str, size: &str, quantity: &str, lines: &str| {
        format!(
            "0 BLOCK 2 {name}{size} {lines} 0 TEXT 8 1 1 Piece~Name:~{name} 0 TEXT 8 1 1 Size:~{size} \
             0 TEXT 8 1 1 Quantity:~{quantity} 0 ENDBLK "
        )
    };
    let sleeve = |length: u8| {
        format!(
            "0 LWPOLYLINE 8 1 70 1 10 0 20 0 10 6 20 0 10 4 20 {length} 10 0 20 {length} 0 LINE 8 7 10 2 20 1 11 2 21 5 \
             0 POINT 8 2 10 0 20 0 0 POINT 8 4 10 0 20 4 30 1 50 0 0 CIRCLE 8 14 10 2 20 3 40 1"
        )
    };
    let half = format!("{} 0 LINE 8 6 10 0 20 0 11 20 21 0", plate("1", 20, 8));
    let blocks = [
        piece("Sleeve", "S", "1,1", &sleeve(16)),
        piece("Sleeve", "M", "2", &sleeve(18)),
        piece("Back", "M", "1", &half),
    ];
    let text = file(&[("BLOCKS", &blocks.concat()), ("ENTITIES", "0 INSERT 2 SleeveS 0 TEXT 1 UNITS:~ENGLISH")]);
    assert_eq!(parts(&text), ["1 Sleeve S 16x6", "2 Sleeve M 18x6", "1 Back M 20x16", "1 Sleeve S mirrored 16x6"]);
    let found = found(&text);
    assert_eq!(
        Vec::from_iter(found.parts.iter().map(|part| part.turn)),
        [Turn::Half, Turn::Half, Turn::Quarter, Turn::Half]
    );
    assert_eq!(marks(&found), ["score 1"; 3]);
    assert_eq!(open(&text).unwrap().unit(&DrawingOptions::default()), Unit::Inch);
    assert_refused(&text.replace("1,1", "many"), &["BLOCK", "'many'"]);
}

#[test]
fn a_stated_unit_that_makes_no_sense_is_questioned() {
    let doubt = |code: u8, length, room: Option<i32>| {
        let text = file(&[("HEADER", &format!("9 $INSUNITS 70 {code}")), ("ENTITIES", &plate("0", length, 1))]);
        let options = DrawingOptions { job_unit: Some(Unit::Millimetre), ..DrawingOptions::default() };
        let doubt = open(&text).unwrap().doubt(
            &options,
            &found_with(&text, &options).parts,
            &Vec::from_iter(room.map(|room| Stock::sheet(Length::whole(room), Length::whole(600)))),
        )?;
        Some((doubt.likely.map(|scale| scale.to_string()).unwrap_or_default(), doubt.is_grave))
    };
    assert_eq!(doubt(1, 140, Some(1000)), Some(("mm".to_owned(), true)));
    assert_eq!(doubt(6, 140, None), Some(("mm".to_owned(), false)));
    assert_eq!(doubt(4, 2, Some(1000)), Some(("in".to_owned(), true)));
    assert_eq!(doubt(4, 1400, Some(1000)), Some((String::new(), false)));
    assert_eq!([doubt(1, 14, Some(1000)), doubt(4, 140, None)], [None, None]);
}
