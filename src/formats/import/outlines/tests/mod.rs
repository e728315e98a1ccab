//! Drawings as programs write them, and as nobody should.

mod dxf;
mod fuzz;
mod mending;
mod operations;
mod shapes;
mod svg;

use std::f64::consts::PI;

use super::trace::{Origin, Trace};
use super::*;
use crate::geometry::curve::{self, Span};
use crate::geometry::ring;
use crate::model::Operation;

/// An SVG whose numbers are millimetres.
fn page(body: &str) -> String {
    let root =
        r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" fill="none" stroke="red""#;
    format!(r#"<svg {root} width="500mm" height="500mm" viewBox="0 0 500 500">{body}</svg>"#)
}

fn paths(data: &[&str]) -> String {
    page(&data.iter().map(|data| format!("<path d=\"{data}\"/>\n")).collect::<String>())
}

/// A DXF file from codes and values with spaces between them. `~` stands for a space within a value.
fn file(sections: &[(&str, &str)]) -> String {
    let words: String = sections.iter().map(|(name, words)| format!("0 SECTION 2 {name} {words} 0 ENDSEC ")).collect();
    (words + "0 EOF").split_whitespace().map(|word| format!("{}\r\n", word.replace('~', " "))).collect()
}

fn entities(words: &str) -> String {
    file(&[("ENTITIES", words)])
}

/// A DXF's rectangle from the origin, on a layer.
fn plate(layer: &str, length: u32, width: u32) -> String {
    format!("0 LWPOLYLINE 8 {layer} 70 1 10 0 20 0 10 {length} 20 0 10 {length} 20 {width} 10 0 20 {width} ")
}

fn open(text: &str) -> Result<Drawing> {
    if super::dxf::is_dxf(text) { super::dxf::read("file", text) } else { super::svg::read("file", text) }
}

fn found_with(text: &str, options: &DrawingOptions) -> Found {
    open(text).unwrap().read(options).unwrap()
}

fn found(text: &str) -> Found {
    found_with(text, &DrawingOptions::default())
}

/// Each part as `2 Plate 40x30`, and then `-1` for a hole.
fn brief(found: &Found) -> Vec<String> {
    let spell = |part: &Part| {
        let holes = part.outline.as_ref().map_or(0, |outline| outline.holes.len());
        let holes = if holes > 0 { format!(" -{holes}") } else { String::new() };
        format!("{} {} {}x{}{holes}", part.quantity, part.name, part.length, part.width)
    };
    found.parts.iter().map(spell).collect()
}

/// The parts of a drawing that has no fault.
#[track_caller]
fn parts(text: &str) -> Vec<String> {
    let found = found(text);
    assert!(found.skipped.is_empty(), "{:?}", faults(&found));
    brief(&found)
}

/// Each mark of each part as `score 160`, with the length of its lines, or as `pocket 707² 6 deep`, with its area.
fn marks(found: &Found) -> Vec<String> {
    let spell = |mark: &crate::model::Mark| {
        let lines =
            Vec::from_iter(mark.paths.iter().map(|path| Trace::new(path.clone(), &Origin::default()).polyline(1e-4)));
        let is_island = |own: &Vec<Vector>| {
            lines.iter().filter(|other| *other != own && ring::encloses(other, own[0])).count() % 2 == 1
        };
        let area: f64 =
            lines.iter().map(|line| ring::signed_area(line).abs() * if is_island(line) { -1.0 } else { 1.0 }).sum();
        let length: f64 = lines.iter().flat_map(|line| line.windows(2)).map(|side| (side[1] - side[0]).length()).sum();
        let size = if mark.filled { format!("{area:.0}²") } else { format!("{length:.0}") };
        format!("{} {size}{}", mark.operation, mark.depth.map_or_else(String::new, |depth| format!(" {depth} deep")))
    };
    found.parts.iter().flat_map(|part| &part.marks).map(spell).collect()
}

/// The parts of a drawing that has no fault, and then their marks.
#[track_caller]
fn work(text: &str) -> Vec<String> {
    [parts(text), marks(&found(text))].concat()
}

#[track_caller]
fn assert_says(text: &str, words: &str) {
    let Found { notes, doubts, .. } = found(text);
    let said = Vec::from_iter(notes.into_iter().chain(doubts.into_iter().map(|doubt| doubt.0))).join("; ");
    assert!(said.contains(words), "{words:?} is not in: {said}");
}

fn faults(found: &Found) -> Vec<&str> {
    found.skipped.iter().map(|fault| &*fault.text).collect()
}

/// The area within its true curves.
fn area(part: &Part) -> f64 {
    part.spans().iter().map(|spans| ring::signed_area(&curve::chords(spans, 1e-5))).sum()
}

#[track_caller]
fn assert_area(text: &str, expected: f64) {
    let found = found(text);
    let [part] = &found.parts[..] else { panic!("{:?} {:?}", brief(&found), faults(&found)) };
    assert!((area(part) / expected - 1.0).abs() < 1e-4, "{} is not {expected}", area(part));
}

#[track_caller]
fn assert_refused(text: &str, words: &[&str]) {
    let problem = open(text).and_then(|drawing| drawing.read(&DrawingOptions::default())).unwrap_err().to_string();
    assert!(words.iter().all(|word| problem.contains(word)), "{words:?} are not all in: {problem}");
}
