//! A job of bars in the window, from typing it to the rack.

use super::*;
use crate::geometry::Length;
use crate::model::{LeastOffcut, Part, Stock, Task};
use crate::project::Project;

#[test]
fn a_chop_saw_takes_the_widths_away_and_a_panel_saw_gives_them_back() {
    let (mut job, n) = (Job::new(Task::Sheets), Length::whole);
    job.stock.push(Stock::sheet(n(4800), n(89)));
    job.parts.push(Part { quantity: 5, ..Part::rectangle(n(2100), n(89)) });
    let mut window = Window::with(job);
    assert!(window.shows("Width of stock 1"));
    window.click("Kind of machine");
    window.click("Chop saw, for bars");
    assert_eq!((window.job().task, window.job().check()), (Task::Bars, Ok(())));
    assert!(!window.shows("Width of stock 1") && !window.shows("Turn of part 1"));
    window.solve();
    assert!(window.shows("Tick bar 1 off as cut") && window.shows("Pattern 1, 2 bars"));
    window.click("Kind of machine");
    window.click("Vertical panel saw");
    assert_eq!((window.job().parts[0].width, window.job().parts[0].tags.is_empty()), (n(89), true));
}

#[test]
fn the_offcuts_of_bars_go_on_the_rack_and_serve_bars_alone() {
    let (mut job, n) = (Job::new(Task::Bars), Length::whole);
    job.stock.push(Stock::bar(n(6000)));
    job.parts.push(Part { quantity: 2, ..Part::bar(n(2100)) });
    let mut window = Window::with(job.clone());
    window.solve();
    window.click("Tick bar 1 off as cut");
    let (mut shop, path) = (window.state().shop.clone(), window.path("other-shop.ron"));
    shop.finish(&Project::clone(window.state().project().unwrap()), LeastOffcut::usual(&job)).unwrap();
    crate::formats::native::change_shop(&path, |empty| empty.rack.clone_from(&shop.rack)).unwrap();
    let shop = crate::formats::native::read_shop(&path).unwrap();
    let mut of_sheets = Job { task: Task::Sheets, ..job.clone() };
    assert_eq!((shop.restock(&mut job, None).len(), shop.restock(&mut of_sheets, None).len()), (1, 0));
    assert_eq!((job.stock[1].length, job.stock[1].use_first, job.check()), (Some(n(1800)), true, Ok(())));
}
