//! Names for screen readers, reach by keyboard, small windows, and what is remembered.

use std::collections::BTreeSet;

use egui::accesskit::Action;
use egui::{Rect, vec2};
use egui_kittest::kittest::NodeT;

use super::*;
use crate::formats::export::Kind;

impl Window {
    /// The role, the name and the place of everything that can be clicked.
    fn controls(&self) -> Vec<(Role, String, Rect)> {
        let nodes = self.harness.root().children_recursive();
        let controls = nodes.filter(|node| {
            let data = node.accesskit_node().data().clone();
            let takes = |action| data.supports_action(action) && !data.is_disabled();
            takes(Action::Click) && takes(Action::Focus) && data.bounds().is_some()
        });
        let named = |node: egui_kittest::Node<'_>| {
            let own = node.accesskit_node();
            (own.role(), own.label().or(own.value()).unwrap_or_default(), node.rect())
        };
        controls.map(named).collect()
    }

    /// Shows each view in turn to `look`.
    fn tour(&mut self, mut look: impl FnMut(&Self, &str)) {
        look(self, "the start");
        let steps = "Hotel batch order|Machine|Goals|Method: automatic|Rates|Cut list|Parallel|Convergence|Limits|\
                     To pull|Yield|Layout|Tick sheet 1 off as cut|Spoiled parts…|Leftovers|Close|Finish the job…|Cancel|\
                     Pin|Compare|Back to the front|Export…|Cancel|Keep offcuts…|\
                     Cancel|Study|Train rule sets";
        for step in steps.split('|') {
            self.harness.get_all_by_label(step).last().unwrap().click_accesskit();
            self.settle();
            self.wait_for_rest();
            look(self, step);
        }
    }
}

#[test]
fn every_control_has_a_name() {
    let (mut seen, mut nameless) = (0, Vec::new());
    Window::new().tour(|window, view| {
        let controls = window.controls();
        seen += controls.len();
        let lacking = controls.into_iter().filter(|(_, name, _)| name.trim().is_empty());
        nameless.extend(lacking.map(|(role, _, rect)| format!("{role:?} at {rect:?} after {view}")));
    });
    assert!(seen > 500 && nameless.is_empty(), "of {seen}: {nameless:#?}");
}

#[test]
fn no_control_sticks_out_at_the_side_of_a_small_window_at_double_scale() {
    let mut window = Window::new();
    window.harness.set_pixels_per_point(2.0).set_size(vec2(960.0, 600.0));
    window.settle();
    let mut beyond = Vec::new();
    window.tour(|window, view| {
        let controls = window.controls().into_iter().filter(|(_, _, rect)| rect.left() < 0.0 || rect.right() > 960.5);
        beyond.extend(controls.map(|(_, name, rect)| format!("{name} at {rect:?} after {view}")));
    });
    assert!(beyond.is_empty(), "{beyond:#?}");
}

#[test]
fn the_slider_of_a_small_window_keeps_clear_of_its_neighbours() {
    let mut window = Window::solved("Mellouli", 3000);
    window.harness.set_size(vec2(960.0, 600.0));
    window.settle();
    let rects = ["Keep going", "Generation", "Full speed"].map(|name| window.harness.get_by_label(name).rect());
    assert!(rects.is_sorted_by(|a, b| a.right() <= b.left()), "{rects:?}");
}

#[test]
fn tab_reaches_every_button() {
    let mut window = Window::solved("Mellouli", 3000);
    window.click("Machine");
    window.press(Key::Escape);
    let mut reached = BTreeSet::new();
    for _ in 0..120 {
        window.press(Key::Tab);
        let focused = window.harness.root().children_recursive().filter(|node| node.is_focused());
        reached.extend(focused.filter_map(|node| node.accesskit_node().label()));
    }
    let missed: Vec<_> = window.controls().into_iter().filter(|(_, name, _)| !reached.contains(name)).collect();
    assert!(reached.len() > 30 && missed.is_empty(), "{missed:#?}");
}

#[test]
fn the_window_and_the_budget_are_remembered() {
    let mut window = Window::solved("Duct", 100);
    window.shortcut(Key::E);
    window.click("CAD file (DXF)");
    window.click("Cancel");
    window.click("Goals");
    window.fill("Time limit", "42");
    window.harness.set_size(vec2(1500.0, 900.0));
    window.settle();
    drop(window.harness);
    let state = State::new(egui::Context::default(), Some(window.folder.path().join("cutfront")));
    assert_eq!((state.settings.time, state.export_kind), (Some(Duration::from_secs(42)), Kind::Dxf));
    assert_eq!(state.preferences.window.size, [1500.0, 900.0]);
}
