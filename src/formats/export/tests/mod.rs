//! Exports, read back as their users would.

mod bars;
mod marks;
mod nests;
mod paper;
mod quote;
mod rules;

use std::collections::HashSet;
use std::sync::Arc;

use super::*;
use crate::drawing::{Numbering, samples, tables};
use crate::geometry::Length;
use crate::model::{Cutter, Job, Measure, Plan, Stock, Task, Unit};

fn front((job, plan): (Job, Plan)) -> Front {
    Front {
        job: Arc::new(job),
        method: "auto".into(),
        seed: 1,
        seconds: 0.0,
        evaluations: 0,
        objectives: vec![Measure::Area],
        bounds: Default::default(),
        plans: vec![Arc::new(plan)],
        proven: false,
        chosen: None,
    }
}

fn subject<'a>(front: &'a Front, options: &'a Options) -> Subject<'a> {
    let mut subject = Subject::new(front, 0, Kind::Pdf, options).unwrap();
    subject.date = "2026-03-09".to_owned();
    subject
}

fn bytes(front: &Front, kind: Kind) -> Vec<u8> {
    render(&subject(front, &Options::usual(&front.job)), kind, &Fonts::default()).unwrap()
}

fn text(front: &Front, kind: Kind) -> String {
    String::from_utf8(bytes(front, kind)).unwrap()
}

fn rows(front: &Front, kind: Kind) -> Vec<String> {
    text(front, kind).lines().map(str::to_owned).collect()
}

#[test]
fn every_kind_is_written_for_every_job_and_twice_the_same() {
    for seed in 0..8 {
        let front = front(samples::random(seed));
        for &kind in Kind::ALL {
            let written = bytes(&front, kind);
            assert!(written.len() > 20 && written == bytes(&front, kind), "{seed}: {kind:?}");
            assert_eq!(written.starts_with(b"%PDF"), kind.extension() == "pdf");
        }
    }
}

#[test]
fn the_drawing_is_true_to_scale_and_has_its_layers() {
    for seed in 0..40 {
        let front = front(samples::random(seed));
        let (job, svg) = (&*front.job, text(&front, Kind::Svg));
        let document = roxmltree::Document::parse(&svg).unwrap();
        let root = document.root_element();
        let layers: Vec<_> = root.children().filter(|node| node.has_tag_name("g")).collect();
        assert_eq!(
            layers.iter().map(|layer| layer.attribute("id").unwrap()).collect::<Vec<_>>(),
            ["stock", "parts", "cuts", "labels"]
        );
        let units = root.attribute("viewBox").unwrap().split(' ').nth(2).unwrap();
        if !matches!(job.unit, Unit::None | Unit::Metre) {
            assert_eq!(root.attribute("width").unwrap(), format!("{units}{}", job.unit));
        }
        let drawn = layers[1].descendants().filter(|node| node.has_attribute("data-part"));
        let drawn =
            drawn.map(|rect| ["x", "y", "width", "height"].map(|name| rect.attribute(name).unwrap().to_owned()));
        let placed = front.plans[0].patterns.iter().flat_map(|pattern| {
            let rects = pattern.placements.iter().map(|placement| placement.rect(job));
            rects.map(|rect| {
                [rect.x0, job.stock[pattern.stock].width - rect.y1, rect.length(), rect.width()]
                    .map(|each| each.to_string())
            })
        });
        assert!(job.task == Task::Rolls || drawn.eq(placed), "{seed}");
    }
}

#[test]
fn the_machine_file_has_only_closed_unfilled_paths() {
    let svg = text(&front(samples::bookcase()), Kind::MachineSvg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let size = ["width", "height", "viewBox"].map(|name| document.root_element().attribute(name).unwrap());
    assert_eq!(size, ["1000mm", "500mm", "0 0 1000 500"]);
    let facts = ["data-material", "data-repeat"].map(|name| document.root_element().attribute(name).unwrap());
    assert_eq!(facts, ["Birch", "3"]);
    let shapes = document.root_element().descendants().filter(|node| node.is_element() && !node.has_children());
    let shapes: Vec<_> = shapes.map(|path| ["d", "fill", "stroke"].map(|name| path.attribute(name).unwrap())).collect();
    let expected = [
        ["M 0 500 L 1000 500 L 1000 0 L 0 0 Z", "none", "#f36926"],
        ["M 310 490 L 310 10 L 10 10 L 10 490 Z", "none", "#ff0000"],
        ["M 314 490 L 714 490 L 714 290 L 314 290 Z", "none", "#ff0000"],
    ];
    assert_eq!(shapes, expected);
}

#[test]
fn the_dxf_has_its_unit_closed_parts_and_literal_text() {
    let (mut job, plan) = samples::bookcase();
    job.parts[0].name = "%%d ^J \\U+0041\n0".into();
    let lines = rows(&front((job, plan)), Kind::Dxf);
    let pairs: Vec<String> =
        lines.chunks(2).map(|pair| format!("{}={}", pair[0].trim().parse::<u16>().unwrap(), pair[1])).collect();
    let all = pairs.join(" ");
    for expected in [
        "9=$INSUNITS 70=4",
        "8=PARTS 100=AcDbPolyline 90=4 70=1 10=314 20=10 10=714 20=10 10=714 20=210 10=314 20=210",
        "8=CUTS 100=AcDbLine 10=312 20=10 11=312 21=490",
        "8=BANDING 100=AcDbLine 10=310 20=10 11=310 21=490",
        "1=#1 %%%%%%d ^ J \\U+005CU+0041 0",
    ] {
        assert!(all.contains(expected), "{expected} is not in {all}");
    }
    let handles: Vec<_> = pairs.iter().filter(|pair| pair.starts_with("5=")).collect();
    assert_eq!(handles.iter().collect::<HashSet<_>>().len(), handles.len());
}

#[test]
fn the_tables_hold_the_plan_and_no_formula() {
    let (mut job, plan) = samples::bookcase();
    (job.parts[0].name, job.parts[1].name) = ("=SUM(A1,A2)".into(), " @Tür".into());
    let sheets = front((job, plan));
    assert!(text(&sheets, Kind::Placements).starts_with("\u{feff}Pattern,Repeat,Stock,Material,Stock length (mm),"));
    let placed = [
        "1,3,Birch,,1000,500,1,\"'=SUM(A1,A2)\",480,300,10,10,90,Oak,,,",
        "1,3,Birch,,1000,500,2,' @Tür,400,200,314,10,0,,,,",
    ];
    assert_eq!(rows(&sheets, Kind::Placements)[1..], placed);
    assert_eq!(rows(&sheets, Kind::Cuts)[3], "1,3,Birch,,1000,500,3,2,rip,y,210,314,714,200,yes,yes,");
    assert_eq!(rows(&sheets, Kind::Figures)[1], "1,1500000,3,130560,1369440,0.552,9,4080,1,3,9,0,no");
    let rolls = front(samples::cartons());
    assert_eq!(rows(&rolls, Kind::Placements)[3], "1,1,,,50198,1000,2,Lid,700,350,3,614,71");
    assert_eq!(rows(&rolls, Kind::Cuts)[1], "1,1,,,50198,1000,1,8");
    assert_eq!(rows(&rolls, Kind::Orders)[2], "2,Lid,,700,350,65,71,6,0");
}

#[test]
fn kept_offcuts_are_the_new_ones_and_those_still_on_the_rack() {
    let (mut job, plan) = samples::bookcase();
    let old = Stock::sheet(Length::whole(190), Length::whole(90));
    job.stock.push(Stock { name: "Old".into(), quantity: Some(2), use_first: true, ..old });
    let expected = [
        "Name,Material,Length (mm),Width (mm),Quantity,Use first,Trim left (mm),Trim right (mm),Trim bottom (mm),Trim top (mm)",
        "Offcut of Birch,,272,480,3,yes,0,0,0,0",
        "Offcut of Birch,,400,276,3,yes,0,0,0,0",
        "Old,,190,90,2,yes,,,,",
    ];
    assert_eq!(rows(&front((job, plan)), Kind::Offcuts), expected);
}

#[test]
fn a_strip_is_freed_before_it_is_trimmed_and_a_contour_has_no_steps() {
    let mut strips = 0;
    for (job, plan) in (0..80).map(samples::random) {
        let (pattern, is_trimmed) = (&plan.patterns[0], job.machine.trim > Length::ZERO);
        let steps = saw_steps(&job, pattern);
        let trims = if job.task == Task::Strip { 2 } else { 4 } * usize::from(is_trimmed && job.lists_cuts());
        assert_eq!(steps.len(), pattern.cuts.len() + trims);
        if job.machine.cutter == Cutter::Guillotine {
            assert_eq!(steps.iter().map(|step| step.frees.len()).sum::<usize>(), pattern.placements.len());
            if job.task == Task::Strip && is_trimmed {
                assert_eq!(steps[..3].iter().map(|step| step.number).collect::<Vec<_>>(), [Some(1), None, None]);
                strips += 1;
            }
        }
    }
    assert!(strips > 0);
}

#[test]
fn what_cannot_be_shown_is_told() {
    let (mut job, plan) = samples::bookcase();
    (job.parts[0].name, job.parts[1].name) = ("Tür Ω Ж e\u{301}\t½".into(), "木\u{7}".into());
    let front = front((job, plan));
    let told = |kind| notes(&subject(&front, &Options::usual(&front.job)), kind, &Fonts::default());
    assert_eq!(told(Kind::Pdf), ["□ stands for characters that cannot be shown (U+0007, U+6728), in part 2."]);
    assert_eq!(told(Kind::Svg), ["□ stands for characters that cannot be shown (U+0007), in part 2."]);
    assert!(text(&front, Kind::Svg).contains(">#2 木□</text>"));
}

#[test]
fn file_names_are_safe_and_sort_in_order() {
    let (mut job, _) = samples::bookcase();
    job.name = "../Küche: 2/3?".into();
    assert_eq!(Kind::Labels.file_name(&job), "Küche-2-3-labels.pdf");
    assert_eq!(names::numbered(Path::new("out/a.b.svg"), 3, 12, ""), Path::new("out/a.b-03.svg"));
}

#[test]
fn machine_files_cut_from_the_inside_out_and_keep_curves() {
    let front = front(samples::flanges());
    let svg = text(&front, Kind::MachineSvg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let paths = document.descendants().filter_map(|node| {
        let mut commands: Vec<char> = node.attribute("d")?.chars().filter(char::is_ascii_uppercase).collect();
        commands.dedup();
        let role = node.attributes().find(|each| each.name().starts_with("data-"))?;
        Some(format!("{} {} {}", role.name(), role.value(), String::from_iter(commands)))
    });
    assert_eq!(Vec::from_iter(paths), ["data-part 2 MLZ", "data-hole-of 1 MAZ", "data-part 1 MAZ", "data-part 3 MCZ"]);
    let lines = rows(&front, Kind::Dxf);
    let is_cut = |entity: &&[String]| ["PARTS", "HOLES"].contains(&&*entity[8]) && entity[6] == "AcDbEntity";
    let entities: Vec<String> =
        lines.windows(9).filter(is_cut).map(|entity| format!("{} {}", entity[0], entity[8])).collect();
    assert_eq!(entities, ["LWPOLYLINE PARTS", "CIRCLE HOLES", "CIRCLE PARTS", "SPLINE PARTS"]);
    assert!(lines.join(" ").contains("AcDbCircle  10 90  20 90  40 50 "));
    Kind::ALL.iter().for_each(|&kind| assert!(bytes(&front, kind).len() > 20));
}

#[test]
fn drawings_and_machine_files_read_back_as_the_parts_where_they_lie() {
    use crate::formats::import::{self, DrawingOptions, Opened};
    use crate::geometry::{Bounds, curve};
    let (front, folder) = (front(samples::flanges()), tempfile::tempdir().unwrap());
    let sizes = |rings: Vec<Vec<curve::Span>>| {
        let size = |ring: &Vec<curve::Span>| Bounds::around(curve::chords(ring, 0.1)).size();
        let mut sizes: Vec<String> =
            rings.iter().map(size).map(|size| format!("{:.4}x{:.4}", size.x, size.y)).collect();
        sizes.sort();
        sizes
    };
    let cut = sizes(tool_paths(&front.job, &front.plans[0].patterns[0]).into_iter().map(|ring| ring.spans).collect());
    for kind in [Kind::MachineSvg, Kind::Dxf, Kind::Svg] {
        let path = folder.path().join("plan");
        std::fs::write(&path, bytes(&front, kind)).unwrap();
        let Ok(Opened::Drawing(drawing)) = import::open(&path) else { panic!("{kind:?} is no drawing") };
        let found = drawing.read(&DrawingOptions::default()).unwrap();
        assert_eq!(sizes(found.parts.iter().flat_map(|part| part.spans()).collect()), cut, "{kind:?}");
    }
}
