//! From a drawing to a machine file.

use egui_kittest::kittest::Queryable;

use super::*;
use crate::formats::import::{self, DrawingOptions, Opened};
use crate::model::{Cutter, Operation, Turn, Unit};

const BRACKETS: &str = include_str!("../../../../instances/brackets.dxf");

fn dropped(window: &mut Window, name: &str, text: &str) {
    std::fs::write(window.path(name), text).unwrap();
    let file = std::sync::Arc::new(Dropped(window.path(name)));
    window.harness.input_mut().dropped_files.push(file);
    window.wait_until(|state| !state.dialogs.is_empty());
}

#[test]
fn a_laser_shop_with_a_dxf() {
    let mut window = Window::new();
    dropped(&mut window, "brackets.dxf", BRACKETS);
    assert!(window.shows("Flange, 180 × 180 mm · 7 holes") && window.shows("Dimensions, Grey lines · 3: ignore"));
    window.fill("Quantity of Flange", "2");
    window.fill("Sheet length, mm", "1200");
    window.fill("Gap, mm", "4");
    window.click("Import and run");
    window.wait_for_rest();
    let job = window.job().clone();
    assert_eq!((job.machine.cutter, job.machine.kerf), (Cutter::Contour, Length::whole(4)));
    assert_eq!(job.stock[0].length, Some(Length::whole(1200)));
    assert_eq!(job.parts.iter().find(|part| part.name == "Flange").unwrap().quantity, 2);

    window.shortcut(Key::E);
    window.click("Machine file (SVG)");
    window.click("Choose where…");
    window.give_path(&window.path("nest.svg"));
    let Ok(Opened::Drawing(nest)) = import::open(&window.path("nest.svg")) else { panic!("no machine file") };
    let cut = nest.read(&DrawingOptions { turn: Turn::Any, ..DrawingOptions::default() }).unwrap();
    let census = |parts: &[crate::model::Part]| {
        let mut kinds: Vec<_> =
            parts.iter().map(|part| ((part.area().to_f64() / 100.0).round() as u64, part.quantity)).collect();
        kinds.sort_unstable();
        kinds
    };
    assert_eq!(census(&cut.parts), census(&job.parts));
}

#[test]
fn the_preview_tells_what_it_assumed_and_skipped_and_takes_another_unit() {
    let mut window = Window::new();
    let shapes = r#"<circle id="Disc" r="2"/><path id="Hook" d="M9 0h50v50h-50v-20" fill="none" stroke="red"/>"#;
    dropped(&mut window, "discs.svg", &format!("<svg>{shapes}</svg>"));
    assert!(
        window.shows("96 pixels to the inch") && window.shows("'Hook' (line 1) is open between (9, 0) and (9, 30)")
    );
    window.click("The drawing's unit");
    window.click("Inches");
    window.fill("Sets of the drawing", "3");
    window.click("Import and run");
    window.wait_for_rest();
    let job = window.job().clone();
    assert_eq!(
        (job.unit, job.parts.len(), job.parts[0].length, job.parts[0].quantity),
        (Unit::Inch, 1, Length::whole(4), 3)
    );

    window.click("Length of part 1");
    window.type_in("7\n");
    assert!(window.shows("size comes from its outline") && *window.job() == job);
    window.click("Turn of part 1");
    assert_eq!(window.job().parts[0].turn, Turn::Any);

    dropped(&mut window, "tab.svg", r#"<svg width="2in" viewBox="0 0 2 1"><path d="M0 0H2L1 1Z"/></svg>"#);
    window.click("Import and run");
    assert_eq!(Vec::from_iter(window.job().parts.iter().map(|part| &*part.name)), ["Disc", "tab"]);
}

#[test]
fn of_files_that_are_dropped_together_only_the_one_in_a_false_unit_is_read_in_another() {
    let mut window = Window::new();
    let disc = |radius: u32| {
        format!(
            "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC 0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 {radius} 0 ENDSEC"
        )
    };
    for (name, radius) in [("true.dxf", 2), ("false.dxf", 100)] {
        std::fs::write(window.path(name), disc(radius).replace(' ', "\n")).unwrap();
        let file = std::sync::Arc::new(Dropped(window.path(name)));
        window.harness.input_mut().dropped_files.push(file);
    }
    window.wait_until(|state| !state.dialogs.is_empty() && state.doing().is_none());
    window.click("Read it in mm");
    window.click("Import and run");
    window.wait_for_rest();
    assert_eq!(Vec::from_iter(window.job().parts.iter().map(|part| part.length.to_f64())), [200.0, 101.6]);
}

const COASTER: &str = r#"<svg width="200mm" viewBox="0 0 200 200"><g fill="none">
    <rect id="Coaster" width="90" height="90" stroke="red"/><circle cx="45" cy="45" r="30" stroke="blue"/></g></svg>"#;

#[test]
fn what_a_colour_is_for_can_be_changed_and_is_remembered() {
    let mut window = Window::new();
    dropped(&mut window, "coaster.svg", COASTER);
    assert!(window.shows("Blue lines, 1 drawn: score"));
    window.click("Operation for Blue lines");
    window.click("Pocket");
    window.fill("Depth for Blue lines", "2");
    window.click("Import and run");
    window.wait_for_rest();
    dropped(&mut window, "another.svg", &COASTER.replace("90", "80"));
    window.click("Import and run");
    window.wait_for_rest();
    let marks =
        Vec::from_iter(window.job().parts.iter().flat_map(|part| &part.marks).map(|mark| (mark.operation, mark.depth)));
    assert_eq!(marks, [(Operation::Pocket, Some(Length::whole(2))); 2]);
}

#[test]
fn a_folder_of_drawings_with_a_list_and_then_a_remnant() {
    let mut window = Window::new();
    std::fs::create_dir(window.path("order")).unwrap();
    let list = "File;Qty;Material;Thickness\nlid.svg;3;Steel;2\nBASE;2;Steel;4\n";
    let shape = |size| COASTER.replace("90", size).replace("id=", "class=");
    for (name, text) in
        [("lid.svg", shape("90")), ("base.svg", shape("95")), ("old.svg", shape("99")), ("order.csv", list.to_owned())]
    {
        std::fs::write(window.path("order").join(name), text).unwrap();
    }
    window.click("File");
    window.harness.get_by_label_contains("Open a folder of drawings").click();
    window.settle();
    window.give_path(&window.path("order"));
    window.wait_until(|state| !state.dialogs.is_empty());
    window.fill("Quantity of old", "1");
    window.fill("Material of old", "Brass 1 mm");
    window.click("Import and run");
    window.wait_for_rest();
    let parts = Vec::from_iter(
        window.job().parts.iter().map(|part| format!("{} {} {}", part.quantity, part.name, part.material)),
    );
    assert_eq!(parts, ["2 base Steel 4 mm", "3 lid Steel 2 mm", "1 old Brass 1 mm"]);
    assert_eq!((window.job().stock.len(), &*window.job().name), (3, "order"));

    dropped(
        &mut window,
        "rest.svg",
        r#"<svg width="400mm" viewBox="0 0 400 400"><path d="M0 0H300V100H100V300H0Z"/></svg>"#,
    );
    window.click("The shapes are");
    window.click("Remnants of stock");
    window.fill("Material of rest", "Steel 2 mm");
    window.click("Add as stock");
    let remnant = &window.job().stock[3];
    assert_eq!((remnant.outline.as_ref().unwrap().boundary.len(), remnant.quantity), (6, Some(1)));
    assert_eq!((&*remnant.material, window.job().parts.len()), ("Steel 2 mm", 3));
}
