//! The rules of the saw, tags and remnants, as exports show them.

use super::*;
use crate::drawing::{Colouring, Frame};
use crate::geometry::{Axis, Point};
use crate::model::{Cut, Defect, Outline, Part, Pattern, Placement};
use crate::verify::verify;

/// A sheet whose left edge alone is trimmed. A strip of 6 comes off it, then two drawer fronts of one group, and the
/// rest holds a defect.
fn drawers() -> (Job, Plan) {
    let n = Length::whole;
    let mut job = Job::new(Task::Sheets);
    (job.machine.kerf, job.machine.trims.left) = (n(4), Some(n(15)));
    let defects = vec![Defect::new(n(900), n(50), n(30), n(20))];
    job.stock.push(Stock { defects, ..Stock::sheet(n(1000), n(500)) });
    let part = |name: &str, cabinet| Part {
        name: name.into(),
        group: "Drawers".into(),
        tags: [("Customer", "Müller"), ("Cabinet", cabinet)].into_iter().collect(),
        ..Part::rectangle(n(200), n(300))
    };
    job.parts = vec![part("Upper", "B1"), part("Lower", "B2")];
    let placements = [(0, 25), (1, 229)].map(|(part, x)| Placement::square(part, n(x), n(0), false)).to_vec();
    let (x, y) = (Axis::X, Axis::Y);
    let cuts = [(x, 21, 0, 500), (y, 300, 25, 1000), (x, 225, 0, 300), (x, 429, 0, 300)];
    let cuts = cuts.map(|(axis, at, from, to)| Cut { axis, at: n(at), from: n(from), to: n(to) }).to_vec();
    let plan = Plan::new(&job, vec![Pattern { placements, cuts, ..Pattern::on(0) }]);
    verify(&job, &plan).unwrap();
    (job, plan)
}

#[test]
fn a_fence_is_shown_where_it_changes_and_a_narrow_one_is_a_trim() {
    let front = front(drawers());
    // The steps may stand in two blocks.
    let prose = paper::prose(&paper::plan_pages(&front)).replace("|Step|Cut|Piece|Fence|Blade|Result", "");
    let steps = "–|Trim|1000 × 500|15 off the left|1|Trim|985 × 500|10 off the left|↻ 2|Rip|975 × 500|300|300|Offcut|\
                 ↻ 3|Cross|975 × 300|200|225|#1 Upper|4|Cross|771 × 300|429|#2 Lower";
    for expected in [steps, "1000 × 500|1|left 15|1", "1 defect", "2|Lower|200 × 300|1|↔ with Drawers|Müller|B2"] {
        assert!(prose.contains(expected), "{expected} is not in {prose}");
    }
    let cuts = rows(&front, Kind::Cuts);
    assert!(cuts[1].ends_with(",21,0,500,,no,no,10") && cuts[4].ends_with(",429,0,300,200,no,no,"), "{cuts:?}");
}

#[test]
fn a_part_that_is_narrow_itself_keeps_its_fence() {
    let (mut job, mut plan) = drawers();
    job.parts.push(Part::rectangle(Length::whole(6), Length::whole(500)));
    plan.patterns[0].placements.push(Placement::square(2, Length::whole(15), Length::ZERO, false));
    assert_eq!(saw_steps(&job, &plan.patterns[0])[1].setting(), Some(Length::whole(6)));
}

#[test]
fn an_offcut_knows_its_clean_edges_and_holds_no_defect() {
    // The right and top edges are the factory's, and the leftover beside the drawers has the defect.
    assert_eq!(rows(&front(drawers()), Kind::Offcuts)[1..], ["Offcut,,975,196,1,yes,0,,0,"]);
}

#[test]
fn tags_groups_and_defects_reach_every_format() {
    let front = front(drawers());
    let options = Options::usual(&front.job);
    let scene = subject(&front, &options).scene(&front.plans[0].patterns[0]);
    assert_eq!(scene.groups, [Frame::new(25.0, 0.0, 404.0, 300.0)]);
    let labels: Vec<_> = pdf::label_pages(&subject(&front, &options)).unwrap().collect();
    assert!(paper::prose(&labels).replace('|', " ").contains("Customer: Müller · Cabinet: B2"));
    assert!(text(&front, Kind::Svg).contains(">Müller · B1 · Drawers</text>"));
    let dxf = rows(&front, Kind::Dxf).join("|");
    assert!(dxf.contains("1000|Customer=Müller|1000|Cabinet=B2") && dxf.contains("DEFECTS|100|AcDbPolyline"));
    for kind in [Kind::Placements, Kind::Orders] {
        let rows = rows(&front, kind);
        assert!(rows[0].ends_with(",Grain group,Group along,Tag: Customer,Tag: Cabinet"), "{rows:?}");
        assert!(rows[2].ends_with(",Drawers,length,Müller,B2"), "{rows:?}");
    }
}

#[test]
fn parts_with_one_text_in_the_chosen_tag_share_a_colour() {
    let fills = |tag: &str| {
        let (mut job, plan) = drawers();
        job.display.colour_by = Some(tag.to_owned());
        let (is_coloured, svg) = (Colouring::tag(&job).is_some(), text(&front((job, plan)), Kind::Svg));
        let document = roxmltree::Document::parse(&svg).unwrap();
        let parts = document.descendants().filter(|node| node.has_attribute("data-part"));
        (is_coloured, parts.map(|part| part.attribute("fill")).collect::<HashSet<_>>().len())
    };
    assert_eq!(["Customer", "Cabinet", "Room"].map(fills), [(true, 1), (true, 2), (false, 2)]);
}

#[test]
fn a_remnant_and_a_mirrored_part_keep_their_shapes_and_their_sense() {
    let ell = |side, leg| {
        let corners = [(0, 0), (side, 0), (side, leg), (leg, leg), (leg, side), (0, side)];
        Outline::new(corners.map(|(x, y)| Point { x: Length::whole(x), y: Length::whole(y) }).to_vec(), Vec::new())
    };
    let mut job = Job::new(Task::Sheets);
    job.machine.cutter = Cutter::Contour;
    job.stock.push(Stock { material: "Steel 1.5 mm".into(), ..Stock::remnant(ell(400, 200)) });
    job.parts.push(Part { mirror: true, material: "Steel 1.5 mm".into(), ..Part::outlined(ell(100, 40)) });
    let placements = vec![Placement { mirrored: true, ..Placement::square(0, Length::ZERO, Length::ZERO, false) }];
    let plan = Plan::new(&job, vec![Pattern { placements, ..Pattern::on(0) }]);
    verify(&job, &plan).unwrap();
    let front = front((job, plan));
    let svg = text(&front, Kind::MachineSvg);
    assert!(svg.contains("M 0 400 L 400 400 L 400 200 L 200 200 L 200 0 L 0 0 Z"), "{svg}");
    assert!(svg.contains("M 0 400 L 100 400 L 100 300 L 60 300 L 60 360 L 0 360 Z"), "{svg}");
    assert!(svg.contains("data-material=\"Steel 1.5 mm\" data-thickness=\"1.5 mm\" data-repeat=\"1\""), "{svg}");
    assert!(text(&front, Kind::Svg).contains("face down") && rows(&front, Kind::Placements)[1].ends_with(",yes"));
    let options = Options { descriptive_names: true, ..Options::usual(&front.job) };
    assert_eq!(
        destinations(&front, 0, Kind::Dxf, &options, Path::new("a.dxf")),
        [Path::new("a-1_Steel-1.5-mm_x1.dxf")]
    );
}

#[test]
fn release_12_has_only_lines_arcs_and_plain_text() {
    let (mut job, plan) = samples::flanges();
    job.parts[0].name = "Tür".into();
    let front = front((job, plan));
    let options = Options { dxf_r12: true, ..Options::usual(&front.job) };
    let dxf = dxf::drawing(&subject(&front, &options));
    let lines: Vec<&str> = dxf.split("ENTITIES\r\n").nth(1).unwrap().lines().collect();
    let kinds: HashSet<&str> = lines.chunks(2).filter(|pair| pair[0] == "  0").map(|pair| pair[1]).collect();
    assert_eq!(kinds, ["LINE", "CIRCLE", "TEXT", "ENDSEC", "EOF"].into());
    assert!(dxf.is_ascii() && dxf.contains("AC1009") && dxf.contains("T\\U+00FCr") && !dxf.contains("AcDb"));
}
