//! Columns that hold a rule of the saw, and PackingSolver's files of them.

use std::fs;

use super::*;
use crate::geometry::Length;
use crate::model::{Along, Defect, Group, Stock, Task, Unit};

fn defect([x, y, length, width]: [i32; 4]) -> Defect {
    Defect::new(Length::whole(x), Length::whole(y), Length::whole(length), Length::whole(width))
}

/// Left, right, bottom and top.
fn trims(stock: &Stock) -> [Option<f64>; 4] {
    stock.trims.edges().map(|trim| trim.map(Length::to_f64))
}

fn sheet(headings: &str, cells: &str) -> String {
    format!("Stock\nLength\tWidth\t{headings}\n2800\t2000\t{cells}")
}

#[test]
fn rows_of_a_group_keep_their_order_and_their_direction() {
    let reading = settled(
        "Length,Width,Grain group,Group direction,Mirror\n\
         600,140,Drawers,across,\n600,140,Drawers,,yes\n700,300,Doors,length,\n600,140,-,,\n600,140,,,",
    );
    let groups: Vec<_> = reading.parts.iter().map(|part| (&*part.group, part.quantity, part.mirror)).collect();
    assert_eq!(groups, [("Drawers", 1, false), ("Drawers", 1, true), ("Doors", 1, false), ("", 2, false)]);
    assert_eq!(reading.groups, [Group::new("Drawers", Along::Width)]);
    let rows = |last| format!("Length,Width,Group,Group along\n6,1,A,width\n6,1,A,{last}");
    assert_says(&refusal(rows("length")), &["row 3, column 4", "row 2 lays the same group along the width"]);
    assert_says(&refusal(rows("up")), &["'up' is not a direction"]);
}

#[test]
fn a_plain_group_is_a_tag_and_says_so() {
    let reading = settled("Length,Width,Group\n600,140,Base");
    assert_eq!((&*reading.parts[0].group, reading.parts[0].tags.get("Group")), ("", Some("Base")));
    assert_says(&reading.notes.concat(), &["the role 'group'"]);
}

#[test]
fn each_edge_has_its_own_trim() {
    let read = |headings, cells| trims(&settled(sheet(headings, cells)).stock[0]);
    assert_eq!(read("Trim left\tTOP_TRIM\tTrim right (cm)", "0\t7,5\t1"), [Some(0.0), Some(10.0), None, Some(7.5)]);
    assert_eq!(read("Besäumung\tRand unten", "10\t0"), [Some(10.0), Some(10.0), Some(0.0), Some(10.0)]);
    assert_says(&refusal(sheet("Trim left", "-1")), &["'-1' is not a trim"]);
    assert_says(&refusal(sheet("Trim top (m)", "10")), &["leaves nothing"]);
}

#[test]
fn defects_are_read_in_each_spelling_or_refused() {
    for cell in ["50x40@700x300", "5 x 4 cm at 700, 300", "700 300 50 40", "(700,300,50,40)"] {
        let stock = settled(sheet("Defects", &format!("{cell}; 1x2@0x0"))).stock;
        assert_eq!(stock[0].defects, [defect([700, 300, 50, 40]), defect([0, 0, 1, 2])], "{cell}");
    }
    assert_says(&refusal(sheet("Defects", "50x40@2800x0")), &["row 3, column 3", "off the stock"]);
    assert_says(&refusal(sheet("Defects", "1x2@0x0; knot")), &["'knot' is not a defect"]);
    assert_says(&settled(sheet("Defects", "scratched")).notes.concat(), &["not used: column 3"]);
}

#[test]
fn trims_and_defects_turn_with_a_sheet_whose_grain_runs_across() {
    let stock = settled(sheet("Grain\tTrim left\tDefects", "across\t9\t50x40@700x300")).stock.remove(0);
    assert_eq!((stock.length, stock.width), (Some(Length::whole(2000)), Length::whole(2800)));
    assert_eq!((trims(&stock), stock.defects), ([None, None, Some(9.0), None], vec![defect([1660, 700, 40, 50])]));
}

#[test]
fn packing_solver_needs_no_numbers_and_brings_its_defects() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(format!("a_{name}.csv")), text).unwrap();
    write("items", "WIDTH,HEIGHT,COPIES\n31,17,3\n");
    write("bins", "WIDTH,HEIGHT,LEFT_TRIM,LEFT_TRIM_TYPE\n90,60,2,Hard\n90,60,2,Hard\n");
    write("defects", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,1,10,20,3,4\n");
    for name in ["a_items.csv", "a_bins.csv", "a_defects.csv"] {
        let Ok(Opened::Benchmark(benchmark)) = open(&folder.path().join(name)) else { panic!("{name}") };
        let job = benchmark.job(Task::Sheets, None).0;
        assert_eq!((job.unit, brief(&job.parts)), (Unit::None, vec!["3  31x17".to_owned()]));
        let bins: Vec<_> = job.stock.iter().map(|bin| (bin.quantity, trims(bin)[0], bin.defects.clone())).collect();
        assert_eq!(bins, [(Some(1), Some(2.0), vec![]), (Some(1), Some(2.0), vec![defect([10, 20, 3, 4])])]);
    }
    write("defects", "BIN,X,Y,WIDTH,HEIGHT\n2,10,20,3,4\n");
    let error = open(&folder.path().join("a_items.csv")).unwrap_err().to_string();
    assert_says(&error, &["a_defects.csv", "row 2", "none of the 2 bins"]);
    assert!(!list("WIDTH,HEIGHT,COPIES\n31,17,3").is_benchmark());
}
