//! Marks on their way to a machine.

use super::*;
use crate::geometry::Point;
use crate::model::{Colour, Mark, Operation, Part, Pattern, Placement};

fn mark(operation: Operation, layer: &str, colour: Option<[u8; 3]>, corners: &[(i32, i32)]) -> Mark {
    let corners = corners.iter().map(|&(x, y)| Point { x: Length::whole(x), y: Length::whole(y) }).collect();
    Mark { layer: layer.into(), colour: colour.map(Colour), ..Mark::new(operation, &[corners]) }
}

/// A lid of 100 × 60 at (10, 20), face down and then turned by a quarter.
fn lid() -> Front {
    let (n, mut job) = (Length::whole, Job::new(Task::Sheets));
    job.machine.cutter = Cutter::Contour;
    job.stock.push(Stock::sheet(n(300), n(200)));
    let pocket = mark(Operation::Pocket, "", None, &[(70, 10), (90, 10), (90, 30), (70, 10)]);
    let marks = vec![
        mark(Operation::Cut, "parts", Some([0, 0, 0]), &[(50, 5), (50, 55)]),
        mark(Operation::Score, "Fold/1", Some([0, 0xff, 0]), &[(10, 5), (30, 5)]),
        mark(Operation::Engrave, "HOLES", Some([0xff, 0, 0]), &[(10, 40), (20, 50)]),
        Mark { depth: Some(n(6)), filled: true, ..pocket },
    ];
    job.parts.push(Part { mirror: true, marks, ..Part::rectangle(n(100), n(60)) });
    let placements = vec![Placement { mirrored: true, ..Placement::square(0, n(10), n(20), true) }];
    let plan = Plan::new(&job, vec![Pattern { placements, ..Pattern::on(0) }]);
    front((job, plan))
}

#[test]
fn marks_are_mirrored_and_turned_with_their_part_and_come_before_its_outline() {
    let front = lid();
    let paths = tool_paths(&front.job, &front.plans[0].patterns[0]);
    let roles = [Role::Mark(1), Role::Mark(2), Role::Mark(3), Role::Mark(0), Role::Outline];
    assert_eq!(paths.iter().map(|path| path.role).collect::<Vec<_>>(), roles);
    let mut ends = [paths[0].spans[0].from, paths[0].spans[0].to].map(|end| (end.x as i32, end.y as i32));
    ends.sort_unstable();
    assert_eq!(ends, [(65, 90), (65, 110)]);
    assert_eq!(text(&front, Kind::Svg).matches("fill-rule=\"evenodd\"").count(), 4);
}

#[test]
fn a_mark_keeps_its_layer_and_colour_unless_it_would_be_cut_through() {
    let svg = text(&lid(), Kind::MachineSvg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let marks = document.descendants().filter(|node| node.has_attribute("data-mark-of")).map(|path| {
        let layer = path.parent().unwrap().attributes().find(|each| each.name() == "label").unwrap().value();
        [layer, path.attribute("stroke").unwrap(), path.attribute("fill").unwrap()].join(" ")
    });
    let expected = ["ENGRAVE #000000 none", "Fold_1 #00ff00 none", "POCKET_6MM none #808080", "SLITS #ff0000 none"];
    assert_eq!(Vec::from_iter(marks), expected);
    assert!(svg.contains("shaper:cutDepth=\"6mm\""));
    let dxf = rows(&lid(), Kind::Dxf).join("|");
    for expected in
        ["  8|Fold_1| 62|3|420|65280", "  8|ENGRAVE| 62|1|", "  2|POCKET_6MM", "1000|Operation=pocket|1000|Depth=6"]
    {
        assert!(dxf.contains(expected), "{expected} is not in {dxf}");
    }
    assert_eq!([dxf.matches("  8|PARTS").count(), dxf.matches("  8|HOLES").count()], [1, 0]);
}

#[test]
fn different_work_never_shares_a_layer_or_a_colour() {
    let mut job = Job::clone(&lid().job);
    let line = [(1, 1), (9, 9)];
    let long = "Ebene für die Gravur der Vorderseite, die einen sehr langen Namen hat und ihn behält";
    job.parts[0].marks = Vec::from_iter((0..24).map(|count| Mark {
        depth: Some(Length::whole(1 + count / 2)),
        ..mark(
            [Operation::Engrave, Operation::Score][count as usize % 2],
            ["Layer 12", long][count as usize % 3 / 2],
            Some([0, 0, 255]),
            &line,
        )
    }));
    for (is_r12, longest) in [(true, 31), (false, 60)] {
        let layers = mark_layers::MarkLayers::new(&job, is_r12);
        let layers: Vec<_> = job.parts[0].marks.iter().map(|mark| layers.of(mark)).collect();
        assert_eq!(layers.iter().map(|layer| &layer.name).collect::<HashSet<_>>().len(), 24);
        assert_eq!(layers.iter().map(|layer| layer.colour).collect::<HashSet<_>>().len(), 24);
        assert!(layers.iter().all(|layer| layer.name.chars().count() <= longest && (layer.name.is_ascii() || !is_r12)));
    }
}
