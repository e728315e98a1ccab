//! Drawings on the command line.

use cutfront::{Cutter, Job, Length, Operation};

use crate::program::Folder;

const LID: &str = r#"<rect width="90" height="60"/><circle cx="30" cy="30" r="9" stroke="blue"/>"#;

fn svg(body: &str) -> String {
    format!(r#"<svg width="400mm" viewBox="0 0 400 400" fill="none" stroke="red">{body}</svg>"#)
}

fn operations(job: &Job) -> Vec<(Operation, Option<Length>)> {
    job.parts.iter().flat_map(|part| &part.marks).map(|mark| (mark.operation, mark.depth)).collect()
}

#[test]
fn the_guess_is_told_and_can_be_changed_and_remembered() {
    let folder = Folder::new().with("lid.svg", svg(LID)).with("other.svg", svg(LID));
    let guessed = folder.convert("lid.svg", &["score   blue lines (1), by the colour"]);
    assert_eq!(operations(&guessed), [(Operation::Score, None)]);
    assert_eq!(folder.convert("lid.svg --operations blue=cut", &[]).parts[0].outline.as_ref().unwrap().holes.len(), 1);
    folder.expect(
        "convert lid.svg --operations green=cut --out job.json",
        2,
        &["no drawing has such lines", "no layer+blue+solid"],
    );
    folder.expect(
        "convert lid.svg --operations blue=pocket:deep --out job.json",
        2,
        &["--operations blue=pocket:deep"],
    );
    folder.convert("lid.svg --operations blue=pocket:2 --remember", &["cutfront-operations.txt"]);
    let later = folder.convert("other.svg --unit cm", &["as chosen before"]);
    assert_eq!(operations(&later), [(Operation::Pocket, Length::from_f64(0.2))]);
}

#[test]
fn a_folder_takes_its_quantities_and_materials_from_the_list_in_it() {
    let list = "Drawing,Quantity,Material,Thickness\nLID.svg,3,Steel,2\nbase,2,Steel,4\nlid,1,Brass,1\n";
    let folder = Folder::new().with("lid.svg", svg(LID)).with("base.svg", svg(&LID.replace("90", "99")));
    let folder = folder.with("old.svg", svg(r#"<path d="M0 0H50V50"/>"#)).with("order.csv", list);
    for inputs in [".", "order.csv base.svg lid.svg old.svg"] {
        let job = folder.convert(&format!("{inputs} --stock 500x500 --sets 2"), &["old.svg: left out"]);
        let parts =
            Vec::from_iter(job.parts.iter().map(|part| format!("{} {} {}", part.quantity, part.name, part.material)));
        assert_eq!(parts, ["4 base Steel 4 mm", "6 lid Steel 2 mm", "2 lid Brass 1 mm"]);
        assert_eq!(job.stock.len(), 3);
    }
    let folder = folder.with("order.csv", format!("{list}hinge.dxf,1,Steel,2"));
    folder.expect("convert . --out job.json", 2, &["order.csv", "there is no drawing \"hinge.dxf\""]);
}

#[test]
fn a_remnant_comes_from_a_drawing() {
    let folder = Folder::new().with("parts.csv", "Length,Width,Material\n50,40,Birch\n");
    let folder = folder.with("rest.svg", svg(r#"<path d="M20 20H220V120H120V220H20Z"/>"#));
    let job = folder.convert("parts.csv --remnant rest.svg", &["read 1 remnant"]);
    let [remnant] = &job.stock[..] else { panic!("{:?}", job.stock) };
    assert_eq!((remnant.outline.as_ref().unwrap().boundary.len(), remnant.width), (6, Length::whole(200)));
    assert_eq!((&*remnant.material, remnant.quantity, job.machine.cutter), ("Birch", Some(1), Cutter::Contour));
    folder.expect("convert parts.csv --remnant parts.csv --out job.json", 2, &["no SVG or DXF"]);
}

#[test]
fn a_unit_that_makes_every_part_too_large_must_be_confirmed() {
    let words =
        "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC 0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 15 0 ENDSEC 0 EOF";
    let folder = Folder::new().with("disc.dxf", words.replace(' ', "\n"));
    let line = "disc.dxf --unit mm --stock 1000x600";
    folder.expect(&format!("convert {line} --out job.json"), 2, &["larger than the stock", "--drawing-unit mm"]);
    assert_eq!(folder.convert(&format!("{line} --drawing-unit in"), &[]).parts[0].length, Length::whole(762));
}

#[test]
fn marks_read_back_from_a_machine_file() {
    let more = r#"<path d="M60 0v25m0 5v25m3 5v-25m0-5v-25"/><circle id="pocket 2mm" cx="75" cy="30" r="5"/>
        <rect x="5" y="5" width="9" height="5" fill="black" stroke="none"/><path d="M50 0V60" stroke-dasharray="2"/>"#;
    let folder = Folder::new().with("lid.svg", svg(&format!("{LID}{more}")));
    let sorted = |job: &Job| {
        let mut marks = Vec::from_iter(job.parts[0].marks.iter().map(|mark| (mark.operation, mark.depth, mark.filled)));
        marks.sort();
        marks.dedup();
        (marks, job.parts.len(), job.parts[0].quantity)
    };
    let drawn = sorted(&folder.convert("lid.svg --sets 2 --stock 300x200 --kerf 3", &[]));
    assert_eq!(drawn.0.len(), 4);
    folder.expect("solve job.json --evaluations 200 --threads 1 --out front.json", 0, &[]);
    for (flags, file) in [("--kind machine ", "nest.svg"), ("", "nest.dxf")] {
        folder.expect(&format!("export front.json --plan 1 {flags}--out {file}"), 0, &[]);
        assert_eq!(sorted(&folder.convert(file, &[])), drawn, "{file}");
    }
}
