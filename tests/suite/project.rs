//! Projects and the shop on the command line.

use crate::program::{Folder, in_repository};

fn shop() -> Folder {
    let fixture = |name: &str| std::fs::read(in_repository(&format!("tests/fixtures/versions/{name}"))).unwrap();
    let folder =
        Folder::new().with("shop.ron", fixture("shop-1.ron")).with("week.cutfront", fixture("project-1.cutfront"));
    folder.with("hall.csv", "Part,Length,Width,Qty,Material\nFront,400,590,1,oak 19 mm\n")
}

#[test]
fn a_list_is_cut_from_the_rack_and_finished_once() {
    let folder = shop();
    folder.expect("solve hall.csv --shop shop.ron --evaluations 50 --out hall.cutfront", 0, &["Panel saw", "1 offcut"]);
    let done = folder.expect("finish hall.cutfront --shop shop.ron", 0, &[]).output;
    assert!(done.contains("1 offcut off the rack\n  Offcut 2:") && done.contains("Offcut 3: 497.3 × 600 mm"), "{done}");
    let rack = folder.read("shop.ron");
    folder.expect("finish hall.cutfront --shop shop.ron", 2, &["finished already"]);
    assert_eq!(folder.read("shop.ron"), rack);
    folder.expect("finish hall.cutfront --shop shop.ron --undo", 0, &[]);
    let listed = folder.expect("shop --shop shop.ron", 0, &[]).output;
    assert!(listed.contains("Offcut 2: 900.5 × 600 mm") && !listed.contains("Offcut 3"), "{listed}");

    std::fs::remove_file(folder.path("shop.ron")).unwrap();
    folder.expect("export hall.cutfront --out hall.pdf", 0, &[]);
    folder.expect("solve hall.csv --shop shop.ron", 1, &["no such file"]);
}

#[test]
fn a_project_is_solved_in_place_and_what_is_cut_stays_cut() {
    let folder = shop().with("late.csv", "Part,Length,Width,Material\nShelf,900,400,Birch\n");
    folder.expect("solve week.cutfront late.csv --evaluations 50 --out week.cutfront", 0, &[]);
    folder.expect("export week.cutfront --remaining --out rest.csv", 0, &[]);
    let rest = folder.read("rest.csv");
    assert!(
        rest.lines().count() == 3 && rest.contains("Shelf") && rest.contains("Door") && !rest.contains("spoiled"),
        "{rest}"
    );
    folder.expect("solve week.cutfront --unit in", 2, &["cannot change once a sheet is cut"]);
    folder.expect("solve hall.csv --shop shop.ron --shop-machine Laser", 2, &["it has \"Panel saw\""]);
}

#[test]
fn a_damaged_project_is_refused_with_the_place() {
    let text = shop().read("week.cutfront");
    for (old, new, told) in [
        ("\"layout\":1", "\"layout\":7", "there is no layout 7"),
        ("\"spoiled\":[0]", "\"spoiled\":[9]", "spoiled names a piece"),
        ("\"number\":2", "\"number\":1", "stands twice"),
        ("\"next\":4", "\"next\":2", "ids"),
        ("\"pins\":{\"A\":1}", "\"pins\":{\"A\":5}", "pins: there is no plan 5"),
        ("\"x\":5,", "\"x\":500,", "layouts[0]"),
        ("\"version\":1,\"project\"", "\"version\":2,\"project\"", "newer than this Cutfront"),
    ] {
        assert!(text.contains(old), "{old}");
        Folder::new().with("bad.cutfront", text.replacen(old, new, 1)).expect(
            "export bad.cutfront --out a.pdf",
            2,
            &[told],
        );
    }
}

#[test]
fn parts_with_no_material_take_that_of_the_only_stock() {
    let job = "(task: sheets, stock: [(length: 9, width: 9, material: \"Birch\")], parts: [(length: 2, width: 3)])";
    Folder::new().with("first.ron", job).expect("solve first.ron --evaluations 9", 0, &["cut from \"Birch\""]);
}
