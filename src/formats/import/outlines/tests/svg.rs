//! The SVG reader.

use super::*;

#[test]
fn the_unit_comes_from_the_root_or_else_from_the_maker() {
    let inkscape = r#"xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" inkscape:version"#;
    for (before, root, expected) in [
        ("", r#"width="36cm" height="9cm" viewBox="-9 5 720 180""#, "720x360"),
        ("", r#"width="100mm" height="900mm" viewBox="0 0 1000 1000""#, "144x72"),
        ("", r#"width="100mm" height="200mm" viewBox="0 0 1000 1000" preserveAspectRatio="none""#, "144x144"),
        ("", r#"height="10in" viewBox="0 0 1440 720""#, "20x10"),
        ("", r#"width="210mm" height="297mm""#, "381x190.5"),
        ("", r#"width="100%" viewBox="0 0 50 50""#, "381x190.5"),
        ("", r#"width="100" height="100" viewBox="0 0 50 50""#, "762x381"),
        ("", &format!(r#"{inkscape}="0.91 r13725""#), "406.4x203.2"),
        ("", &format!(r#"{inkscape}="1.3""#), "381x190.5"),
        ("", r#"id="Ebene_1" viewBox="0 0 50 50""#, "508x254"),
        ("<!-- Generator: Adobe Illustrator 27 -->", r#"viewBox="0 0 50 50""#, "508x254"),
    ] {
        let text = format!(r#"{before}<svg {root}><rect width="1440" height="720"/></svg>"#);
        assert_eq!(parts(&text), [format!("1 file {expected}")], "{root}");
    }
}

#[test]
fn every_command_of_a_path_is_followed() {
    for (data, expected) in [
        ("M0,0 40,0 40,30z", 600.0),
        ("m5 5h4e1v30l-40-30", 600.0),
        ("M0 0a10 10 0 1020 0z", PI * 50.0),
        ("M0 0A1 1 0 0 1 20 0Z", PI * 50.0),
        ("M0 0A10 10 0 1 1 10 10V0Z", PI * 75.0),
        ("M0 0A20 10 90 0 0 0 40Z", PI * 100.0),
        ("M0 0Q15 30 30 0T60 0V-50H0Z", 3000.0),
        ("M0 0c0 20 30 20 30 0s30-20 30 0V-50H0Z", 3000.0),
        ("M0 0C0 20 30 20 30 0Z", 360.0),
        ("M0 0H50V50H0Zm10 10h.5.5v10h-1z", 2490.0),
    ] {
        assert_area(&page(&format!(r#"<path d="{data}"/>"#)), expected);
    }
    assert_area(&page(r#"<rect width="40" height="20" rx="99"/>"#), PI * 200.0);
    assert_area(&page(r#"<rect width="40" height="20" ry="5"/>"#), 700.0 + PI * 25.0);
    assert_area(&page(r#"<circle r="10" transform="skewX(30) scale(2 1)"/>"#), PI * 200.0);
}

#[test]
fn y_runs_up_in_a_part_and_transforms_apply_from_the_inside() {
    let corners = |body: &str| {
        let corners = found(&page(body)).parts[0].rings().remove(0);
        BTreeSet::from_iter(corners.iter().map(|corner| (corner.x as i32, corner.y as i32)))
    };
    assert_eq!(corners(r#"<polygon points="0,0 40,0 0,30"/>"#), [(0, 0), (0, 30), (40, 30)].into());
    let turned = r#"<g transform="scale(2,1)"><polygon transform="rotate(90 5 5)" points="0,0 40,0 0,30"/></g>"#;
    assert_eq!(corners(turned), [(60, 0), (0, 40), (60, 40)].into());
}

#[test]
fn copies_are_counted_and_what_is_hidden_is_left_out() {
    let text = page(
        r##"<style>/* a */ .off, g#old rect { display: none } .on { visibility: visible }</style>
        <rect width="100%" height="100%" fill="#fff" stroke="none"/>
        <defs><circle id="Disc" r="5"/><symbol id="Tile" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol></defs>
        <use href="#Disc" x="50"/><use xlink:href="#Disc" x="70"/><use href="#Tile" y="40" width="20" height="20"/>
        <circle class="a off" r="99"/><g id="old"><rect width="7" height="7"/></g><circle r="98" stroke="none"/>
        <g visibility="hidden"><circle r="97"/><circle class="on" cx="300" r="5"/></g><circle r="96" style="opacity:0"/>
        <clipPath><circle r="95"/></clipPath><text x="400" y="400">Note</text>"##,
    );
    assert_eq!(parts(&text), ["3 Disc 10x10", "1 Tile 20x20"]);
    let left_out = "left out: the page's background (line 2), what is hidden (5, from line 5)";
    assert_eq!(found(&text).notes, [left_out]);
}

#[test]
fn a_filled_path_is_closed_as_it_is_seen() {
    assert_area(&page(r#"<path d="M0 0H40V30" fill="black" stroke="none"/>"#), 600.0);
}

#[test]
fn a_fault_names_its_line() {
    assert_refused(&page("\n<path d=\"M0 0 L5 x\"/>"), &["line 2, <path>", "a number is missing at 'x'"]);
    assert_refused(&page("\n\n<g transform=\"spin(4)\"/>"), &["line 3", "'spin(4)' is no transform"]);
    assert_refused(&page("<rect width=\"2em\"/>"), &["width", "'2em'"]);
    assert_refused(&page("<use href=\"other.svg#a\"/>"), &["'other.svg#a' is not in this file"]);
    assert_refused(&page("<g>"), &["cannot be read", "1:"]);
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_one() {
    assert_refused(&page(r##"<g id="a"><use href="#a"/></g>"##), &["contains itself"]);
    assert_refused(&page(&("<g>".repeat(5000) + &"</g>".repeat(5000))), &["100 deep"]);
    let level =
        |level: usize| format!(r#"<g id="l{level}">{}</g>"#, format!(r##"<use href="#l{}"/>"##, level + 1).repeat(10));
    let ballast = format!(r#"<g id="l12" class="{}"/>"#, "x".repeat(9000));
    assert_refused(&page(&((0..12).map(level).collect::<String>() + &ballast)), &["too large"]);
    assert_refused(&page(r#"<circle r="1e300"/>"#), &["beyond the limit"]);
    assert_refused(&page(&r#"<circle r="1e8"/>"#.repeat(20)), &["more corners than the limit"]);
    assert_refused(r#"<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><svg>&b;</svg>"#, &["entities"]);
}

#[test]
fn styles_cascade_as_the_standard_says() {
    let with = |sheet: &str, circle: &str| {
        parts(&page(&format!(
            r#"<style>{sheet}</style><rect width="90" height="50"/><g><circle cx="30" cy="25" r="9" {circle}/></g>"#
        )))
    };
    for (sheet, circle, is_hidden) in [
        (".a { display: none !important }", r#"class="a" style="display:inline""#, true),
        (".a { display: none }", r#"class="a" style="display:inline""#, false),
        (".a { display: none !important }", r#"class="a" style="display:inline !important""#, false),
        ("#b { display: inline } circle.a { display: none }", r#"class="a" id="b""#, false),
        ("[data-role=guide] { stroke: none }", r#"data-role="guide""#, true),
        ("[data-role='guide'] { stroke: none }", r#"data-role="cut""#, false),
        ("svg > circle { display: none }", "", false),
        ("rect + g > circle:first-child { stroke-opacity: 0 }", "", true),
        ("@media print { circle { display: none } } @import 'a.css'; g { fill: none }", "", false),
        ("circle { font: 3px/1.2 'A B'; -x: {}; stroke: rgba(0, 0, 0, 0) }", "", true),
        ("circle { stroke-width: 0px }", "", true),
        ("* { stroke-width: 0 }", "", false),
        ("", r#"style="font-family:@Arial;stroke:transparent""#, true),
    ] {
        assert_eq!(
            with(sheet, circle),
            [if is_hidden { "1 file 90x50" } else { "1 file 90x50 -1" }],
            "{sheet} {circle}"
        );
    }
}

#[test]
fn a_percentage_is_of_the_nearest_viewport() {
    assert_eq!(
        parts(&page(r#"<svg width="200" height="50%"><rect width="50%" height="10%"/></svg>"#)),
        ["1 file 100x25"]
    );
}

#[test]
fn a_rectangle_in_points_has_the_size_that_was_meant() {
    let text = |side| {
        format!(r#"<svg data-name="Layer 1" viewBox="0 0 300 300"><rect width="{side}" height="141.73"/></svg>"#)
    };
    assert_eq!([parts(&text(283.46)), parts(&text(283.5))].concat(), ["1 file 100x50", "1 file 100.0125x50"]);
}

#[test]
fn filled_shapes_have_the_outline_that_is_seen() {
    let filled = |body: &str| page(&format!(r#"<g stroke="none" fill="black">{body}</g>"#));
    let (plate, same_way, other_way) = ("M0 0H100V50H0Z", "M20 10H50V40H20Z", "M20 10V40H50V10Z");
    for (body, expected) in [
        (format!(r#"<path d="{plate}{same_way}"/>"#), 5000.0),
        (format!(r#"<path d="{plate}{other_way}"/>"#), 4100.0),
        (format!(r#"<path d="{plate}M90 10H120V40H90Z" stroke="black"/>"#), 5600.0),
        (format!(r#"<path d="{plate}{same_way}" fill-rule="evenodd"/>"#), 4100.0),
        (format!(r#"<path d="{plate}"/><path d="{same_way}" fill="white"/>"#), 4100.0),
        (format!(r#"<path d="{plate}"/><circle cx="100" cy="25" r="10"/>"#), 5000.0 + 50.0 * PI),
        (r#"<rect y="40" width="90" height="20"/><rect x="35" width="20" height="80"/>"#.to_owned(), 3000.0),
    ] {
        assert_area(&filled(&body), expected);
    }
    assert_eq!(
        parts(&filled(r#"<rect width="40" height="30"/><rect x="40" width="40" height="30"/>"#)),
        ["2 file 40x30"]
    );
    let unstyled =
        r#"<svg width="99mm" viewBox="0 0 99 99"><rect width="90" height="50"/><circle cx="20" cy="20" r="5"/></svg>"#;
    assert_eq!(parts(unstyled), ["1 file 90x50 -1"]);
}
