//! Changing a plan by hand, with the mouse and with the keyboard.

use std::sync::Arc;

use egui::{PointerButton, Pos2, pos2, vec2};

use super::*;
use crate::drawing::{Scene, View};
use crate::geometry::Length;
use crate::gui::kit::picture;
use crate::gui::state::Next;
use crate::model::{FirstCut, Measure, Part, Pattern, Placement, Plan, Stock, Task, Turn};
use crate::verify::verify;

/// A name, and `x, y, length, width`.
type Laid = (&'static str, i32, i32, i32, i32);

/// The patterns' parts, on sheets of 1000 × 600 with a kerf of 4.
const SHEETS: [&[Laid]; 2] = [
    &[("Side", 0, 0, 600, 300), ("Shelf", 604, 0, 300, 200), ("Door", 0, 304, 400, 200)],
    &[("Back", 0, 0, 500, 600), ("Rail", 504, 0, 200, 100)],
];

impl Window {
    /// With the plan of `SHEETS`, ready to be changed.
    fn by_hand(change: impl FnOnce(&mut Job)) -> Self {
        let mut job = Job::new(Task::Sheets);
        job.stock.push(Stock { name: "Birch".into(), ..Stock::sheet(Length::whole(1000), Length::whole(600)) });
        job.machine.kerf = Length::whole(4);
        let mut patterns = vec![Pattern::on(0); 2];
        for (pattern, parts) in patterns.iter_mut().zip(SHEETS) {
            for &(name, x, y, length, width) in parts {
                let [x, y, length, width] = [x, y, length, width].map(Length::whole);
                pattern.placements.push(Placement::square(job.parts.len(), x, y, false));
                job.parts.push(Part { name: name.into(), ..Part::rectangle(length, width) });
            }
        }
        let mut front = crate::solve(&job, &budget("auto", 1)).unwrap();
        change(&mut job);
        patterns.iter_mut().for_each(|pattern| pattern.cuts = crate::edit::derive_cuts(&job, pattern).unwrap());
        (front.plans, front.proven) = (vec![Arc::new(Plan::new(&job, patterns))], false);
        front.job = Arc::new(job);
        let mut window = Self::new();
        window.apply(Command::Leave(Next::Front(Box::new(front))));
        window.click("Change by hand");
        window
    }

    fn plan(&self) -> Arc<Plan> {
        let plan = self.run().chosen().unwrap();
        assert_eq!(verify(&self.front().job, plan), Ok(()));
        Arc::clone(plan)
    }

    /// The pattern that the part of this name lies in, and its corner.
    fn place_of(&self, name: &str) -> Option<(usize, f64, f64)> {
        self.plan().patterns.iter().enumerate().find_map(|(index, pattern)| {
            let placed = pattern.placements.iter().find(|placed| self.front().job.parts[placed.part].name == name)?;
            Some((index, placed.x.to_f64(), placed.y.to_f64()))
        })
    }

    /// Where a place of the large sheet is on the screen.
    fn on_sheet(&self, x: f64, y: f64) -> Pos2 {
        let (job, room) = (&self.front().job, self.harness.get_by_label_contains("The sheet to change").rect());
        let scene = Scene::new(job, &self.plan().patterns[0], self.state().export_options(job).least_offcut);
        let [x, y] = View::fit(&scene, picture::frame(room.shrink2(vec2(4.0, 0.0)))).point([x, y]);
        pos2(x as f32, y as f32)
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        self.send(Event::PointerMoved(pos));
        self.send(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
    }

    /// Presses at `from` and goes to `to`, without letting go.
    fn carry(&mut self, from: Pos2, to: Pos2) {
        self.button(from, true);
        self.send(Event::PointerMoved(from + vec2(12.0, 0.0)));
        self.send(Event::PointerMoved(to));
    }

    /// Goes to `to` and lets go at once, before a sheet's card can open.
    fn drop_at(&mut self, from: Pos2, to: Pos2) {
        self.carry(from, from + vec2(12.0, 0.0));
        self.harness.event(Event::PointerMoved(to));
        self.send(Event::PointerButton {
            pos: to,
            button: PointerButton::Primary,
            pressed: false,
            modifiers: Modifiers::NONE,
        });
    }

    fn shifted(&mut self, key: Key) {
        self.harness.key_press_modifiers(Modifiers::SHIFT, key);
        self.settle();
    }
}

#[test]
fn a_dragged_part_snaps_and_the_plan_stands_beside_the_front_until_it_is_undone() {
    let mut window = Window::by_hand(|_| {});
    let before = window.plan();
    window.drop_at(window.on_sheet(754.0, 100.0), window.on_sheet(560.0, 410.0));
    assert_eq!(window.place_of("Shelf"), Some((0, 404.0, 304.0)));
    assert_eq!(window.front().plans, [Arc::clone(&before)]);
    assert_ne!(window.plan().value(Measure::CutLength), before.value(Measure::CutLength));
    window.click("Done");
    assert!(window.state().panes.shows_job && window.shows("Changed by hand") && window.shows("Point: By hand"));
    window.shortcut(Key::Z);
    assert!(window.plan() == before && !window.shows("Point: By hand"));
    window.shortcut(Key::Y);
    assert_eq!(window.place_of("Shelf"), Some((0, 404.0, 304.0)));
}

#[test]
fn parts_are_dragged_to_other_sheets_onto_each_other_aside_and_back() {
    let mut window = Window::by_hand(|_| {});
    window.drop_at(window.on_sheet(754.0, 100.0), window.centre_of("2 · Birch"));
    assert_eq!(window.place_of("Shelf"), Some((1, 504.0, 104.0)));
    window.drop_at(window.on_sheet(200.0, 400.0), window.on_sheet(200.0, 100.0));
    assert_eq!([window.place_of("Door"), window.place_of("Side")], [Some((0, 0.0, 0.0)), Some((0, 0.0, 204.0))]);
    window.drop_at(window.on_sheet(200.0, 100.0), window.centre_of("Aside"));
    assert!(window.place_of("Door").is_none() && window.shows("Door: it was set aside."));

    // Held over a card, the part opens that sheet.
    window.carry(window.centre_of("Put back Door"), window.centre_of("New · Birch"));
    window.settle();
    window.button(window.on_sheet(790.0, 495.0), false);
    assert_eq!(window.place_of("Door"), Some((2, 600.0, 400.0)));
    assert_eq!(window.state().by_hand().count(), 1);
}

#[test]
fn a_move_that_cannot_be_cut_says_why_before_and_after_it_is_let_go() {
    const WHY: &str = "Freeing Side and Door would take 3 stages of cuts, and the saw is limited to 2.";
    let mut window = Window::by_hand(|job| {
        (job.machine.first_cut, job.machine.max_stages, job.parts[0].turn) = (FirstCut::Rip, Some(2), Turn::None);
    });
    let (before, across_the_rip) = (window.plan(), window.on_sheet(754.0, 302.0));
    window.carry(window.on_sheet(754.0, 100.0), across_the_rip);
    assert!(window.shows(WHY));
    window.button(across_the_rip, false);
    assert!(window.shows(WHY));

    let free = window.on_sheet(754.0, 404.0);
    window.carry(window.on_sheet(754.0, 100.0), free);
    assert!(!window.shows(WHY));
    window.press(Key::Escape);
    window.button(free, false);
    window.press(Key::ArrowLeft);
    window.click("Turn");
    assert!(window.shows("Side may not be turned: it must lie along the grain."));
    assert_eq!(window.plan(), before);
}

#[test]
fn the_keyboard_does_all_that_the_mouse_does() {
    let mut window = Window::by_hand(|_| {});
    window.press(Key::ArrowRight);
    window.press(Key::ArrowRight);
    assert!(window.shows("Shelf selected"));
    window.shifted(Key::ArrowRight);
    window.shortcut(Key::ArrowUp);
    assert_eq!(window.place_of("Shelf"), Some((0, 700.0, 1.0)));
    window.press(Key::R);
    assert!(window.plan().patterns[0].placements.iter().any(|placed| (placed.part, placed.angle) == (1, 90.0)));
    window.shifted(Key::PageDown);
    assert_eq!(window.place_of("Shelf"), Some((1, 504.0, 104.0)));
    window.press(Key::S);
    window.press(Key::PageUp);
    window.press(Key::ArrowUp);
    window.press(Key::ArrowUp);
    window.press(Key::S);
    assert_eq!([window.place_of("Shelf").unwrap().0, window.place_of("Door").unwrap().0], [0, 1]);
    window.press(Key::Delete);
    assert_eq!(window.place_of("Shelf"), None);
    window.harness.get_by_label("Put back Shelf").focus();
    window.settle();
    window.press(Key::Enter);
    assert!(window.plan().unplaced.is_empty() && window.shows("Shelf selected"));
}

#[test]
fn a_locked_sheet_neither_gives_nor_takes_a_part() {
    let mut window = Window::by_hand(|_| {});
    window.click("Done");
    window.click("Lock sheet 2");
    window.click("Change by hand");
    let before = window.plan();
    window.drop_at(window.on_sheet(754.0, 100.0), window.centre_of("2 · Birch"));
    assert!(window.shows("This sheet is cut or locked"));
    window.click("2 · Birch");
    window.drop_at(window.on_sheet(600.0, 50.0), window.on_sheet(800.0, 400.0));
    assert_eq!(window.plan(), before);
}

#[test]
fn a_plan_by_hand_is_pinned_ticked_off_and_there_again_after_a_restart() {
    let mut window = Window::by_hand(|_| {});
    window.drop_at(window.on_sheet(754.0, 100.0), window.centre_of("2 · Birch"));
    for button in ["Done", "Pin", "Tick sheet 2 off as cut"] {
        window.click(button);
    }
    let (plan, path) = (window.plan(), window.path("birch.cutfront"));
    window.shortcut(Key::S);
    window.give_path(&path);

    let mut window = window.restarted();
    window.shortcut(Key::O);
    window.give_path(&path);
    assert_eq!(window.plan(), plan);
    assert!(window.shows("Changed by hand") && window.shows("Unpin A") && window.shows("1 of 2 cut"));
    assert!(!window.front().plans.contains(&plan));
}
