//! Cut lists on the command line, and the program's own CSV files as lists again.

use cutfront::{Along, Defect, Front, Group, Job, Length, Pattern, Placement, Plan, Stock, Task, write_front};

use crate::jobs::{part, sheets};
use crate::program::Folder;

fn lists() -> Folder {
    Folder::copy_of("tests/fixtures/lists")
}

#[test]
fn two_lists_and_a_rack_make_one_job() {
    let folder = lists().with("south.csv", lists().read("kitchens.csv").replace("North", "South"));
    let job = folder.convert("kitchens.csv south.csv rack.csv", &["'Fronts (2)'"]);
    assert_eq!(job.check(), Ok(()));
    let whose = |row: usize| ["Customer", "Cabinet", "List"].map(|name| job.parts[row].tags.get(name).unwrap());
    assert_eq!([whose(0), whose(9)], [["North", "B1", "kitchens"], ["South", "B4", "south"]]);
    assert!(job.parts.iter().all(|part| part.material == "Oak 18"));
    assert_eq!((job.groups.len(), job.stock[0].defects.len(), job.stock[1].use_first), (2, 2, true));
}

#[test]
fn jobs_that_are_merged_keep_their_groups_apart() {
    let folder = lists();
    folder.expect("convert kitchens.csv --out a.ron", 0, &[]);
    let job = folder.convert("a.ron a.ron", &["'Fronts (2)'"]);
    assert_eq!(job.groups, ["Fronts", "Fronts (2)"].map(|name| Group::new(name, Along::Width)));
}

#[test]
fn only_materials_and_tags_may_have_several_columns() {
    let folder = Folder::new().with("list.csv", "a,b,c,d,e,f\nOak,dry,700,400,Hall,Left");
    folder.expect("convert list.csv --columns name,,length,length --out job.json", 2, &["length is given twice"]);
    folder.expect("convert list.csv --columns a=name,b=name --out job.json", 2, &["name is given twice"]);
    let part = folder.convert("list.csv --columns material,material,length,width,tag,tag", &[]).parts.remove(0);
    assert_eq!((&*part.material, Vec::from_iter(part.tags.iter())), ("Oak dry", vec![("e", "Hall"), ("f", "Left")]));
}

#[test]
fn rows_that_may_be_sheets_are_settled_by_a_flag() {
    let folder = Folder::new().with("list.csv", "Type,Length,Width\nSheet,2500,1250\nDoor,700,400");
    folder.expect("convert list.csv --out job.json", 2, &["--sheet-rows stock"]);
    assert_eq!(folder.convert("list.csv --sheet-rows stock", &[]).stock.len(), 1);
}

#[test]
fn lists_of_lengths_make_a_job_of_bars() {
    let folder = lists().with("tubes.csv", "Name,Length,Qty\nRail,1490,8");
    let flags = "--stock 6000 --machine chop-saw --defect 200@1500 --rate least_offcut=500 --max-lanes 4";
    assert!(!folder.expect(&format!("convert tubes.csv {flags} --out a.ron"), 0, &[]).messages.contains("ignore"));
    let job = folder.convert("tubes.csv --stock 6000", &["the task is bars"]);
    assert_eq!((job.task, job.check(), &job.stock[..]), (Task::Bars, Ok(()), &[Stock::bar(Length::whole(6000))][..]));
    folder.expect("convert tubes.csv --stock 2800x2070 --out a.ron", 2, &["a LENGTH alone", "need a width"]);
    folder.expect("convert tubes.csv bookcase.csv --out a.ron", 2, &["--rows bars or --rows sheets"]);
    let job = folder.convert("tubes.csv bookcase.csv --stock 6000 --rows bars", &["switched off", "'Gable'"]);
    assert_eq!((job.check(), job.parts.iter().filter(|part| part.enabled).count(), job.parts.len()), (Ok(()), 1, 4));
}

#[test]
fn packing_solvers_defects_come_whether_they_are_named_or_not() {
    let folder = lists().with("flaws.csv", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,1,2,3,4");
    let named = folder.convert("tiles_items.csv tiles_bins.csv flaws.csv", &["1 defect"]);
    folder.expect("convert tiles_items.csv flaws.csv --out job.json", 2, &["flaws.csv", "bins"]);
    std::fs::rename(folder.path("flaws.csv"), folder.path("tiles_defects.csv")).unwrap();
    assert_eq!(
        (named.stock[0].defects.len(), folder.convert("tiles_items.csv tiles_bins.csv", &[]).stock),
        (1, named.stock)
    );
}

const NAMES: [&str; 16] = [
    "Total",
    "# spare",
    "#A",
    "#N/A",
    "=1+1",
    "'=quoted",
    "=\"x\"",
    "-",
    "a\u{2028}b",
    "3/4\" ply, \"A\"; 1,2,3",
    "Length",
    "Sheet",
    "1.200",
    "sep=;",
    "Tür 板",
    "'Tis",
];

/// A row for each of the names, which is also its material and its tag, and an offcut of it that no part fits.
fn awkward_job() -> Job {
    let mut job = sheets(1000, 4000, Vec::new());
    for (name, row) in NAMES.into_iter().zip(1..) {
        let mut part = part(300 + row, 200, 2);
        part.name = name.to_owned();
        part.tags.set(["Customer", "Length", "#"][row as usize % 3], name);
        job.parts.push(part);
        let mut offcut = Stock::sheet(Length::from_f64(100.125).unwrap(), Length::whole(50 + row));
        (offcut.name, offcut.material, offcut.quantity, offcut.use_first) = (name.into(), name.into(), Some(1), true);
        (offcut.trims.left, offcut.trims.top) = (Some(Length::ZERO), Length::from_f64(2.5));
        offcut.defects = [1, 20]
            .map(|at| Defect::new(Length::whole(at), Length::whole(2), Length::whole(3), Length::whole(4)))
            .into();
        job.stock.push(offcut);
    }
    (job.parts[0].group, job.parts[1].group) = ("# pair".to_owned(), "# pair".to_owned());
    job.groups.push(Group::new("# pair", Along::Width));
    job
}

#[test]
fn our_own_lists_read_back_whatever_a_name_holds() {
    let (folder, job) = (Folder::new(), awkward_job());
    let (mut sheet, mut y) = (Pattern::new(0), Length::ZERO);
    for (index, part) in job.parts.iter().enumerate() {
        sheet.placements.push(Placement::new(index, Length::ZERO, y, 0.0));
        y += part.width;
    }
    sheet.repeat = 2;
    let front = Front::from_plan(&job, &Plan::from_patterns(&job, vec![sheet]).unwrap()).unwrap();
    write_front(folder.path("front.json"), &front).unwrap();
    let again = |kind: &str| {
        folder.expect(&format!("export front.json --kind {kind} --out a.csv"), 0, &[]);
        folder.convert("a.csv", &[])
    };
    let orders = again("orders");
    assert_eq!((&orders.parts, &orders.groups), (&job.parts, &job.groups));
    assert!(again("offcuts").stock.ends_with(&job.stock[1..]));
    let placed = again("placements").parts;
    for part in &job.parts {
        let same =
            placed.iter().filter(|each| (&each.name, each.length, &each.tags) == (&part.name, part.length, &part.tags));
        assert_eq!(same.map(|each| each.quantity).sum::<u32>(), 2, "{}", part.name);
    }
}
