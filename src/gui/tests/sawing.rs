//! A machine, its rules, defects and groups, as they are set in the window.

use egui::vec2;

use super::*;
use crate::geometry::Length;
use crate::model::{Along, Defect, FirstCut, Measure, Part, Stock, Task};

fn n(units: i32) -> Length {
    Length::whole(units)
}

/// Three drawer fronts and a shelf, from unpriced sheets.
fn drawers() -> Job {
    let mut job = Job::new(Task::Sheets);
    job.stock.push(Stock::sheet(n(2000), n(1000)));
    let part =
        |(name, length): (&str, i32)| Part { name: name.into(), quantity: 2, ..Part::rectangle(n(length), n(596)) };
    job.parts = [("Top", 140), ("Middle", 284), ("Bottom", 300), ("Shelf", 200)].map(part).to_vec();
    job
}

impl Window {
    fn pick_machine(&mut self, title: &str) {
        self.click("Kind of machine");
        self.click(title);
    }

    fn select_parts(&mut self, first: usize, last: usize) {
        self.click(&format!("Name of part {first}"));
        for _ in first..last {
            self.harness.key_press_modifiers(Modifiers::SHIFT, Key::ArrowDown);
            self.settle();
        }
    }
}

#[test]
fn a_machine_fills_in_rules_and_times_and_money_follows_the_first_price() {
    let mut window = Window::with(drawers());
    window.pick_machine("Sliding table saw");
    assert_eq!((window.job().machine.first_cut, window.job().rates.turn_seconds), (FirstCut::Rip, Some(15.0)));
    assert_eq!(window.job().objectives, [Measure::Sheets, Measure::Minutes]);
    window.click("Machine");
    window.fill("Reach of the fence", "900");
    window.click("A trim for each edge");
    window.fill("Trim at the top", "0");
    window.click("Rates");
    window.fill("Fence", "20");
    let job = window.job();
    assert_eq!(
        (job.machine.max_rip, job.machine.trims.top, job.rates.fence_seconds),
        (Some(n(900)), Some(n(0)), Some(20.0))
    );
    assert!(window.shows("stock is counted in sheets"));
    window.fill("Price of material", "12");
    assert_eq!(window.job().objectives, [Measure::NetCost, Measure::Minutes]);
    assert!(!window.shows("stock is counted in sheets"));
    window.shortcut(Key::Z);
    assert_eq!(window.job().objectives, [Measure::Sheets, Measure::Minutes]);
}

#[test]
fn every_machine_leaves_a_job_that_can_be_run() {
    let mut window = Window::with(drawers());
    for title in ["Vertical panel saw", "Beam saw", "Router or laser", "Slitter", "Sliding table saw"] {
        window.pick_machine(title);
        assert_eq!(window.job().check(), Ok(()), "{title}");
        assert_eq!(crate::model::MachineKind::of(window.job()).unwrap().title(), title);
    }
}

#[test]
fn a_job_without_goals_keeps_the_usual_ones_when_it_gains_rates() {
    let mut window = Window::with(drawers());
    window.click("Rates");
    window.fill("Cut", "8");
    window.fill("Price of material", "12");
    window.fill("Least offcut", "400 x 200");
    assert!(window.job().objectives.is_empty());
    assert_eq!(window.job().rates.least_offcut.map(|least| least.width), Some(n(200)));
}

#[test]
fn defects_are_drawn_and_typed_and_can_be_left_to_one_sheet() {
    let mut window = Window::with(drawers());
    window.click("Trims and defects");
    let sheet = window.harness.get_by_label("The stock, on which defects are drawn").rect();
    let at = |x: f32, y: f32| sheet.left_bottom() + vec2(x / 2000.0, -y / 1000.0) * sheet.size();
    window.drag(at(502.0, 398.0), at(698.0, 202.0));
    assert_eq!(window.job().stock[0].defects, [Defect::new(n(500), n(200), n(200), n(200))]);
    window.click("Add a defect");
    window.fill("X of defect 2", "1500");
    window.fill("Width of defect 2", "0");
    assert!(window.shows("A size must be above zero"));
    window.fill("Width of defect 2", "30");
    window.click("Remove defect 1");
    assert_eq!(window.job().stock[0].defects, [Defect::new(n(1500), n(0), n(50), n(30))]);
    window.click("Only one sheet has them");
    let rows: Vec<_> = window.job().stock.iter().map(|stock| (stock.quantity, stock.defects.len())).collect();
    assert_eq!(rows, [(Some(1), 1), (None, 0)]);
    window.fill("Trim at the left", "25");
    window.click("Back to the lists");
    assert!(window.shows("1 defect, own trims on 1"));
}

#[test]
fn selected_rows_become_a_block_that_a_sort_leaves_in_order() {
    let mut window = Window::with(drawers());
    window.select_parts(1, 3);
    window.click("Group for running grain");
    assert!(window.shows("The group G1 as one block of 724 × 596"));
    window.click("Side by side");
    window.fill("Name of the group", "B60");
    assert!(window.job().group_along("B60") == Along::Width && window.shows("B60 as one block of 300 × 1788"));
    assert_eq!(window.job().why_unplaced(0), "at 300 × 1788 its group \"B60\" is larger than any stock");
    window.click("Sort parts by name");
    let grouped = window.job().parts.iter().filter(|part| part.group == "B60").map(|part| part.name.as_str());
    assert!(grouped.eq(["Top", "Middle", "Bottom"]));
    window.select_parts(1, 1);
    window.click("Ungroup");
    assert!(window.job().blocks().is_empty() && window.job().groups.is_empty());
}

#[test]
fn grouping_splits_rows_into_equal_blocks_or_refuses() {
    let grouped = |quantities: &[u32]| {
        let mut job = drawers();
        job.parts.iter_mut().zip(quantities).for_each(|(part, &quantity)| part.quantity = quantity);
        let mut window = Window::with(job);
        window.select_parts(1, quantities.len());
        window.click("Group for running grain");
        let members = window.job().parts.iter().filter(|part| !part.group.is_empty());
        let members: Vec<String> = members.map(|part| format!("{} {}", part.quantity, part.name)).collect();
        assert_eq!(members.is_empty(), window.shows("do not make equal blocks"));
        members.join(", ")
    };
    assert_eq!(grouped(&[2, 4]), "2 Top, 2 Middle, 2 Middle");
    assert_eq!([grouped(&[3]), grouped(&[8])], ["1 Top, 1 Top, 1 Top", "4 Top, 4 Top"]);
    assert_eq!(grouped(&[2, 7]), "");
}
