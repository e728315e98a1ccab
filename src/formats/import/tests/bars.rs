//! Lists of lengths, alone and beside sheets.

use super::*;
use crate::geometry::Length;
use crate::model::{Defect, Task};

const MIXED: &str = "Name,Length,Width,Qty\nSide,720,560,2\nRail,1490,,8";

fn on(task: Task) -> Options {
    Options { task: Some(task), ..Options::default() }
}

#[test]
fn lengths_without_widths_are_bars_and_a_section_is_their_material() {
    for heading in ["Profile", "Querschnitt", "Size"] {
        let reading = settled(format!("Name;Material;{heading};Length;Qty\nRail;S235;40x40x2;1490;8\nTotal;;;11920;8"));
        assert_eq!((reading.is_of_bars, brief(&reading.parts)), (true, vec!["8 Rail 1490x1".to_owned()]));
        assert_eq!(reading.parts[0].material, "S235 40x40x2");
    }
    assert!(settled("Length\n1490\n700").is_of_bars);
    assert_eq!(settled("Length,Width,Section\n700,400,A").parts[0].tags.get("Section"), Some("A"));
    assert_says(&list("Length,Qty\n1490,8").read(&on(Task::Sheets)).problems[0].text, &["width", "bars"]);
    assert_eq!(answers("Length,Qty,Leveys\n1490,8,60").1[0], ["8  1490x60"]);
}

#[test]
fn a_list_of_bars_has_trims_defects_and_prices() {
    let bar = settled("Length,Quantity,Price per m,Use first,Trim,Defects\n6000,3,2.5,yes,10,200@1500").stock.remove(0);
    let ten = Some(Length::whole(10));
    assert_eq!(
        (bar.length, bar.width, bar.quantity, bar.cost),
        (Some(Length::whole(6000)), Length::whole(1), Some(3), Some(15.0))
    );
    assert_eq!(
        (bar.trims.edges(), bar.defects),
        ([ten, ten, None, None], vec![Defect::on_bar(Length::whole(1500), Length::whole(200))])
    );
}

#[test]
fn a_list_of_both_shapes_loses_neither() {
    assert_says(&answers(MIXED).0, &["row 3 has no width"]);
    for (shape, task, enabled, other) in
        [(Shape::Sheets, Task::Sheets, [true, false], "'Rail'"), (Shape::Bars, Task::Bars, [false, true], "'Side'")]
    {
        let (reading, mut job) =
            (settled_with(MIXED, &Options { shape: Some(shape), ..Options::default() }), Job::new(task));
        assert_says(&reading.notes.concat(), &["switched off", other]);
        assert_eq!(reading.is_of_bars, task == Task::Bars);
        reading.add_to(&mut job, None);
        job.set_task(Task::Sheets);
        assert_eq!(
            (brief(&job.parts)[0].as_str(), [job.parts[0].enabled, job.parts[1].enabled]),
            ("2 Side 720x560", enabled)
        );
    }
    assert_eq!(list(MIXED).read(&on(Task::Bars)).questions[0].answers.len(), 1);
}

#[test]
fn on_bars_no_two_widths_share_a_material() {
    let parts = settled_with("Length,Width,Thickness,Material\n900,60,20,Oak\n900,80,20,Oak", &on(Task::Bars)).parts;
    assert_eq!(brief(&parts), ["1  900x1"; 2]);
    assert_eq!([&parts[0].material, &parts[1].material], ["Oak 20 mm, 60 wide", "Oak 20 mm, 80 wide"]);
}
