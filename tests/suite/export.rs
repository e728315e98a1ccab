//! `cutfront export`, run as a user would.

use std::fs;

use serde_json::{Value, json};

use crate::program::Folder;

/// A door and a shelf, on a sheet each or on one together.
fn front() -> Value {
    let place = |part, x| json!({"part": part, "x": x, "y": 0, "angle": 0});
    let cut = |at| json!({"axis": "x", "at": at, "from": 0, "to": 500});
    let sheet = |placements, cuts| json!({"stock": 0, "repeat": 1, "placements": placements, "cuts": cuts});
    let apart = [sheet(vec![place(0, 0)], vec![cut(400.0)]), sheet(vec![place(1, 0)], vec![cut(187.125)])];
    let together = [sheet(vec![place(0, 0), place(1, 400)], vec![cut(400.0), cut(587.125)])];
    json!({
        "version": 1, "method": "auto", "seed": 1, "seconds": 0, "evaluations": 0, "objectives": ["sheets"],
        "job": {
            "version": 1, "task": "sheets",
            "stock": [{"name": "Birch", "material": "=Ply", "length": 1000, "width": 500}],
            "parts": [
                {"name": "Door", "material": "=Ply", "length": 400, "width": 500},
                {"name": "Shelf", "material": "=Ply", "length": 187.125, "width": 500},
            ],
        },
        "plans": [{"values": {}, "patterns": together}, {"values": {}, "patterns": apart}],
    })
}

fn folder_with(front: &Value) -> Folder {
    Folder::new().with("front.json", front.to_string())
}

/// The exit status, standard output and standard error.
fn export(folder: &Folder, flags: &str) -> (i32, String, String) {
    let outcome = folder.run(&format!("export front.json {flags}"));
    (outcome.status, outcome.output, outcome.messages)
}

#[test]
fn the_ending_chooses_the_format() {
    let folder = folder_with(&front());
    for (name, start) in [("a.pdf", "%PDF-"), ("a.SVG", "<?xml"), ("a.dxf", "  0\r\nSECTION"), ("a.csv", "Pattern,")] {
        assert_eq!(export(&folder, &format!("--out {name}")), (0, format!("{name}\n"), String::new()));
        assert!(folder.read(name).starts_with(start), "{name}");
    }
}

#[test]
fn the_plan_is_the_one_named_or_else_the_one_chosen_or_else_the_first() {
    let patterns = |front: &Value, flags: &str| {
        let folder = folder_with(front);
        assert_eq!(export(&folder, &format!("--out a.svg{flags}")).0, 0);
        folder.read("a.svg").matches(">Pattern ").count()
    };
    let mut chosen = front();
    chosen["chosen"] = json!(1);
    assert_eq!([patterns(&front(), ""), patterns(&front(), " --plan 2")], [1, 2]);
    assert_eq!([patterns(&chosen, ""), patterns(&chosen, " --plan 1")], [2, 1]);
}

#[test]
fn patterns_go_into_files_of_their_own_on_request_and_for_a_machine() {
    let folder = folder_with(&front());
    assert_eq!(export(&folder, "--plan 2 --separate --out a.csv").1, "a-1.csv\na-2.csv\n");
    assert!(folder.read("a-2.csv").contains("Shelf") && !folder.read("a-2.csv").contains("Door"));
    assert!(export(&folder, "--plan 1 --separate --out a.csv").2.contains("a-2.csv is left from an earlier export"));
    assert_eq!(export(&folder, "--plan 2 --kind machine --out m.svg").1, "m-1.svg\nm-2.svg\n");
    assert_eq!(export(&folder, "--plan 1 --kind machine --out m.svg").1, "m.svg\n");
}

#[test]
fn paper_and_label_sheets_set_the_size_of_the_page() {
    let folder = folder_with(&front());
    for (flags, size) in [("", "595.276 841.89"), (" --paper letter", "612 792"), (" --label-sheet 5160", "612 792")] {
        assert_eq!(export(&folder, &format!("--out a.pdf{flags}")).0, 0);
        assert!(folder.read("a.pdf").contains(&format!("[0 0 {size}]")), "{flags}");
    }
}

#[test]
fn kept_offcuts_are_stock_for_the_next_job() {
    let folder = folder_with(&front());
    assert_eq!(export(&folder, "--kind offcuts --out rack.csv").0, 0);
    fs::write(folder.path("parts.csv"), "Name,Material,Length,Width,Quantity\nRail,=Ply,400,80,2\n").unwrap();
    folder.expect("convert parts.csv rack.csv --task sheets --out next.json", 0, &[]);
    let stock = &serde_json::from_str::<Value>(&folder.read("next.json")).unwrap()["stock"];
    let offcut = json!({"name": "Offcut of Birch", "material": "=Ply", "length": 412.875, "width": 500, "quantity": 1, "use_first": true, "trims": {"left": 0}});
    assert_eq!(*stock, json!([offcut]));
    assert!(
        export(&folder, "--kind offcuts --least-offcut 60cmx10cm --out rack.csv")
            .2
            .contains("no offcut of at least 600 × 100 mm")
    );
}

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let folder = folder_with(&front());
    for (flags, status, cause) in [
        ("--plan 3 --out a.svg", 2, "the front has 2 plans"),
        ("--plan 0 --out a.svg", 2, "counted from 1"),
        ("--out a.png", 2, ".pdf, .svg, .dxf or .csv"),
        ("--kind cuts --out a.pdf", 2, "written as .csv"),
        ("--skip-labels 2 --out a.svg", 2, "--kind labels"),
        ("--kind figures --separate --out a.csv", 2, "--separate"),
        ("--kind labels --skip-labels 21 --out a.pdf", 2, "has 21"),
        ("--least-offcut big --out a.pdf", 2, "--least-offcut big"),
        ("--font front.json --out a.pdf", 2, "not a TrueType or OpenType font"),
        ("--kind cuts --out front.json", 2, "would replace the front"),
        ("--out nowhere/a.svg", 1, "cannot write nowhere"),
    ] {
        let (found, _, errors) = export(&folder, flags);
        assert!(found == status && errors.contains(cause), "{flags}: {found}, {errors}");
    }
    assert_eq!(fs::read_dir(folder.root()).unwrap().count(), 1);
}

#[test]
fn flags_choose_sheets_names_and_the_terms_of_a_quote() {
    let mut priced = front();
    priced["job"]["stock"][0]["cost"] = json!(40);
    priced["job"]["parts"][0]["tags"] = json!({"Room": "Hall"});
    priced["job"]["quote"] = json!({"markup_percent": 10});
    let folder = folder_with(&priced);
    assert_eq!(export(&folder, "--plan 2 --sheets 2 --descriptive-names --r12 --out a.dxf").1, "a-2_Ply_x1.dxf\n");
    assert!(folder.read("a-2_Ply_x1.dxf").contains("AC1009"));
    assert_eq!(export(&folder, "--kind quote --out a.csv").0, 0);
    assert!(folder.read("a.csv").contains("Total,,,,,44.00,"));
    assert_eq!(export(&folder, "--kind quote --markup 50 --share-by room --currency CHF --out a.csv").0, 0);
    assert!(folder.read("a.csv").contains("Share by Room,Hall,1,part,,40.88,CHF,"), "{}", folder.read("a.csv"));
    for (flags, cause) in [
        ("--sheets 2 --out b.pdf", "its last is sheet 1"),
        ("--sheets 3-1 --out b.pdf", "such as 3, 3-8 or 3-"),
        ("--kind quote --remaining --out b.pdf", "takes no --remaining"),
        ("--r12 --out b.svg", "--r12 goes with a .dxf file"),
        ("--colour-by Customer --out b.svg", "no tag \"Customer\"; it has Room"),
        ("--kind quote --markup -5 --out b.pdf", "quote.markup_percent"),
        ("--kind quote --band-price cheap --out b.pdf", "--band-price cheap"),
        ("--finest-fraction 10 --out b.pdf", "display.finest_fraction"),
    ] {
        let (status, _, errors) = export(&folder, flags);
        assert!(status == 2 && errors.contains(cause), "{flags}: {status}, {errors}");
    }
}

#[test]
fn the_terms_of_a_quote_and_the_display_survive_both_spellings() {
    let mut job = front()["job"].clone();
    job["quote"] =
        json!({"markup_percent": 12.5, "band_prices": {"Oak": 1.4}, "band_overhang": 40, "share_by": "Order"});
    job["display"] = json!({"feet": true, "finest_fraction": 16, "colour_by": "Customer"});
    let folder = Folder::new().with("a.json", job.to_string());
    assert_eq!(
        [folder.run("convert a.json --out b.ron").status, folder.run("convert b.ron --out c.json").status],
        [0, 0]
    );
    let read: Value = serde_json::from_str(&folder.read("c.json")).unwrap();
    assert_eq!([&read["quote"], &read["display"]], [&job["quote"], &job["display"]]);
}
