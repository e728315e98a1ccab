//! Bars in every export.

use super::paper::{plan_pages, prose};
use super::*;
use crate::formats::native::parse_job;
use crate::geometry::Axis;
use crate::model::{Cut, Pattern, Placement};

/// Three tubes of 6000, each with two rails of 1490 and a stile of 2000, and an offcut of 991.
fn tubes() -> Front {
    let job = parse_job(
        "(name: \"Gate\", task: bars, machine: (kerf: 3, trim: 10), stock: [(name: \"Tube\", length: 6000)],
          parts: [(name: \"Rail\", length: 1490, quantity: 6), (name: \"Stile\", length: 2000, quantity: 3)])",
    );
    let (job, n) = (job.unwrap(), Length::whole);
    let placements = [(1, 10), (0, 2013), (0, 3506)].map(|(part, x)| Placement::square(part, n(x), n(0), false));
    let cuts = [2010, 3503, 4996].map(|at| Cut { axis: Axis::X, at: n(at), from: n(0), to: n(1) });
    let plan = Plan::new(
        &job,
        vec![Pattern { repeat: 3, placements: placements.into(), cuts: cuts.into(), ..Pattern::on(0) }],
    );
    crate::verify::verify(&job, &plan).unwrap();
    front((job, plan))
}

#[test]
fn paper_has_a_row_for_each_pattern_and_speaks_of_no_sheet_or_width() {
    let prose = prose(&plan_pages(&tubes()));
    for expected in [
        "Bars|3",
        "Length|18 m",
        "Bars 1–3 of 3",
        "Cut 3 bars",
        "2 × 1490 #1 Rail",
        "keep the offcut of 991",
        "Blade at 2010 · 3503",
    ] {
        assert!(prose.contains(expected), "{expected} is not in {prose}");
    }
    assert!(!["heet", "idth", "× 1|", "²"].iter().any(|word| prose.contains(word)), "{prose}");
}

#[test]
fn tables_have_no_columns_across_the_bar() {
    let front = tubes();
    assert_eq!(
        rows(&front, Kind::Placements)[..2],
        [
            "Pattern,Repeat,Stock,Material,Stock length (mm),Part,Name,Length (mm),X (mm)",
            "1,3,Tube,,6000,2,Stile,2000,10"
        ]
    );
    assert_eq!(rows(&front, Kind::Cuts)[3], "1,3,Tube,,6000,3,4996,1490,no,");
    assert_eq!(
        rows(&front, Kind::Offcuts),
        [
            "Name,Material,Length (mm),Quantity,Use first,Trim left (mm),Trim right (mm)",
            "Offcut of Tube,,991,3,yes,0,0"
        ]
    );
}

#[test]
fn every_kind_is_written_and_the_drawings_name_the_parts() {
    let front = tubes();
    assert!(Kind::ALL.iter().all(|&kind| bytes(&front, kind).len() > 20));
    for kind in [Kind::Svg, Kind::Dxf] {
        assert_eq!(text(&front, kind).matches("#1 Rail").count(), 2, "{kind:?}");
    }
}
