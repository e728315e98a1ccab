mod drawings;
mod lists;
mod version_1;

use egui::{Event, Key, ViewportEvent, ViewportId};

use super::{Window, example};
use crate::formats::native::read_project;
use crate::geometry::Length;
use crate::gui::state::{Command, Errand};

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

fn edited() -> Window {
    let mut window = Window::with(example("Duct"));
    window.click("Quantity of part 1");
    window.type_in("17\n");
    window
}

fn open(window: &mut Window, name: &str) {
    window.shortcut(Key::O);
    window.give_path(&window.path(name));
}

#[test]
fn a_pasted_list_is_asked_about_and_then_read() {
    let mut window = Window::new();
    window.send(Event::Paste("Name\tLength\tWidth\tQty\tRemark\nSide\t1.200\t560\t4\t2\n".into()));
    window.click("Import");
    assert!(window.state().document.is_none(), "1.200 has two readings");
    window.click("It is 1200");
    window.click("Column 5");
    window.click("Quantity");
    window.click("Import");
    let part = &window.job().parts[0];
    assert_eq!((part.length, part.quantity), (Length::whole(1200), 2));
}

#[test]
fn lists_of_parts_and_stock_that_are_dropped_together_make_one_job() {
    let mut window = Window::new();
    for (name, text) in [("parts.csv", "Length,Width\n600,400\n"), ("stock.csv", "Length,Width\n2440,1220\n")] {
        std::fs::write(window.path(name), text).unwrap();
        let file = std::sync::Arc::new(Dropped(window.path(name)));
        window.harness.input_mut().dropped_files.push(file);
    }
    window.wait_until(|state| state.dialogs.len() == 2);
    (0..2).for_each(|_| window.click("Import"));
    assert_eq!((window.job().parts.len(), window.job().stock.len(), window.job().check()), (1, 1, Ok(())));
}

#[test]
fn closing_with_changes_asks_first() {
    let mut window = edited();
    let ask_to_close = |window: &mut Window| {
        window.harness.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
        window.settle();
    };
    ask_to_close(&mut window);
    window.click("Cancel");
    assert!(!window.state().may_quit);
    ask_to_close(&mut window);
    window.click("Save");
    window.give_path(&window.path("ducts"));
    assert!(window.state().may_quit);
    assert_eq!(read_project(&window.path("ducts.cutfront")).unwrap().project.job.parts[0].quantity, 17);

    let mut window = window.restarted();
    assert!(!window.shows("Restore"));
    window.click("ducts.cutfront");
    window.wait_for_rest();
    assert_eq!(window.job().parts[0].quantity, 17);
}

#[test]
fn unsaved_work_is_offered_back_until_it_is_deleted() {
    let mut window = edited();
    window.click("Add a part");
    window.type_in("Half typed\t300\t");
    let job = window.job().clone();
    let mut window = window.restarted();
    window.click("Not now");
    let mut window = window.restarted();
    window.click("Restore");
    assert_eq!(*window.job(), job);
    let mut window = window.restarted();
    window.click("Delete it");
    assert!(!window.restarted().shows("Restore"));
}

#[test]
fn a_failed_write_is_reported_and_loses_nothing() {
    let mut window = edited();
    let path = window.path("old.ron");
    std::fs::write(&path, "old").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    window.shortcut(Key::Q);
    window.click("Save");
    window.give_path(&path);
    window.click("Replace");
    assert!(window.shows("The job was not saved") && window.shows("read-only"));
    assert!(!window.state().may_quit && window.shows("Unsaved changes"));
    assert_eq!(std::fs::read_to_string(path).unwrap(), "old");
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_job_open() {
    let mut window = edited();
    std::fs::write(window.path("bad.ron"), "(task: strip, colour: 3)").unwrap();
    open(&mut window, "bad.ron");
    assert!(window.shows("colour"));
    assert_eq!(window.job().parts[0].quantity, 17);
}

#[test]
fn a_saved_front_reopens_with_its_job_and_its_chosen_plan() {
    let mut window = Window::with(example("Mellouli"));
    window.solve();
    window.press(Key::End);
    window.fill("Job name", "Named after the run");
    let (job, chosen) = (window.job().clone(), window.run().chosen().unwrap().clone());
    window.apply(Command::Browse(Errand::SaveFront));
    window.give_path(&window.path("front.json"));
    let mut window = window.restarted();
    window.click("Delete it");
    open(&mut window, "front.json");
    assert_eq!((window.job(), window.run().chosen()), (&job, Some(&chosen)));
}

#[test]
fn kept_offcuts_become_stock_of_the_next_job() {
    let mut window = Window::with(example("Kitchen in inches"));
    window.solve();
    window.click("Keep offcuts…");
    window.click("Choose where…");
    window.give_path(&window.path("offcuts.csv"));
    open(&mut window, "offcuts.csv");
    window.click("Import");
    let (old, new) = window.job().stock.split_at(2);
    assert_eq!(old, example("Kitchen in inches").stock);
    assert!(!new.is_empty() && new.iter().all(|stock| stock.use_first && stock.width < Length::whole(48)));
}
