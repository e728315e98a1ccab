//! From a front to a choice.

use std::sync::Arc;

use egui::{PointerButton, Pos2, vec2};
use egui_kittest::kittest::NodeT;

use super::*;
use crate::model::Measure;

impl Window {
    pub(super) fn solved(title: &str, evaluations: u64) -> Self {
        let mut window = Self::with(example(title));
        window.apply(Command::SetSettings(budget("auto", evaluations)));
        window.solve();
        window
    }

    pub(super) fn chosen(&self, measure: Measure) -> f64 {
        self.run().chosen().unwrap().value(measure).unwrap()
    }

    pub(super) fn drag(&mut self, from: Pos2, to: Pos2) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let (start, moved) = (Event::PointerMoved(from), Event::PointerMoved(to));
        [start, button(from, true), moved, button(to, false)].into_iter().for_each(|event| self.send(event));
    }

    pub(super) fn centre_of(&self, name: &str) -> Pos2 {
        self.harness.get_by_label(name).rect().center()
    }
}

#[test]
fn a_balanced_plan_is_preselected_and_the_ends_have_names() {
    let mut window = Window::solved("Mellouli", 20_000);
    assert_eq!(window.chosen(Measure::Setups), 3.0);
    assert!(window.shows("Against the leanest: 1.5 % more stock, 2 fewer setups."));
    window.click("Fewest setups");
    assert_eq!(window.chosen(Measure::Setups), 2.0);
    window.click("Least stock");
    assert!(window.chosen(Measure::Setups) == 5.0 && window.shows("This is the leanest plan"));
    assert!(window.shows("No plan can use less than"));
}

#[test]
fn a_change_of_rates_moves_the_cheapest_with_no_new_run() {
    let mut window = Window::solved("Mellouli", 20_000);
    window.click("Add your rates to see time and money");
    window.fill("Price of material", "1");
    window.fill("Hourly rate", "60");
    for (minutes, setups) in [("0.5", 5.0), ("30", 4.0), ("100", 3.0), ("600", 2.0)] {
        window.fill("Setup", minutes);
        window.click("Cheapest");
        assert_eq!(window.chosen(Measure::Setups), setups, "at {minutes} minutes");
    }
    assert!(window.shows("Total cost: 5775.00") && window.run().number == 1 && !window.shows("Out of date"));
    window.shortcut(Key::S);
    window.give_path(&window.path("rated.ron"));
    assert_eq!(crate::formats::read_job(window.path("rated.ron")).unwrap().rates.setup_minutes, Some(600.0));
}

#[test]
fn four_pins_stand_side_by_side_and_outlive_the_run() {
    let mut window = Window::solved("A box plant", 500);
    window.press(Key::Home);
    for _ in 0..5 {
        window.shortcut(Key::K);
        window.press(Key::ArrowRight);
    }
    assert!(window.state().choice.pins.len() == 4 && window.shows("Four plans are pinned already"));
    let first = Arc::clone(&window.state().choice.pins[0].rated.plan);
    window.apply(Command::SetSettings(budget("auto", 4000)));
    window.solve();
    window.click("Compare");
    let setups = |pin: usize| window.state().choice.pins[pin].rated.plan.value(Measure::Setups).unwrap();
    assert!(window.shows(&format!("Setups of B: {} −{}", setups(1), setups(0) - setups(1))));
    window.click("Choose A");
    assert!(Arc::ptr_eq(window.run().chosen().unwrap(), &first));
}

#[test]
fn a_box_dragged_during_a_run_sets_limits_and_focuses_the_search() {
    let mut window = Window::solved("Mellouli", 20_000);
    window.apply(Command::SetSettings(budget("auto", u64::MAX)));
    window.click("Keep going");
    window.press(Key::F6);
    let (second, third) = (window.centre_of("Point 2"), window.centre_of("Point 3"));
    window.drag(second - vec2(2.0, 8.0), third + vec2(8.0, 8.0));
    assert!(window.run().is_focused() && window.shows("Searching within limits"));
    assert_eq!(Vec::from_iter(window.run().appraisal().unwrap().allowed()), [1, 2]);
    window.click("Clear the limits");
    assert!(!window.run().is_focused());
}

#[test]
fn any_two_figures_can_be_the_axes_and_three_goals_have_parallel_ones() {
    let mut window = Window::solved("Duct", 3000);
    assert!(window.centre_of("Point 1").x < window.centre_of("Point 2").x);
    window.click("Axes");
    window.click("Across: Cuts");
    window.press(Key::Escape);
    assert!(window.centre_of("Point 1").x > window.centre_of("Point 2").x);
    let mut window = Window::solved("Hotel", 3000);
    window.click("Parallel");
    assert!(!window.shows("Point 1") && window.shows("in parallel coordinates"));
}

#[test]
fn the_cuts_of_every_task_can_be_stepped_through() {
    for title in ["Duct", "Window glass", "A box plant", "Steel"] {
        let mut window = Window::solved(title, 300);
        if let Some(card) = window.harness.query_by_label_contains("Pattern 1, ") {
            card.click();
            window.settle();
        }
        window.click(if title == "A box plant" { "Show the knives" } else { "Show the cuts" });
        // The rows of the cut list go on after a colon, and are there at every step.
        let is_at_second = |window: &Window| {
            ["Cut", "Knife", "Contour"].map(|step| format!("{step} 2 of")).iter().any(|step| {
                let nodes = window.harness.query_all_by_label_contains(step).map(|node| node.accesskit_node());
                nodes.filter_map(|node| node.label().or(node.value())).any(|text| !text.contains(": "))
            })
        };
        // Up to four trim cuts come first.
        let mut steps = (0..6).map(|_| {
            window.click("Next step");
            is_at_second(&window)
        });
        assert!(steps.any(|is_there| is_there), "{title}");
        window.click("Previous step");
        assert!(!is_at_second(&window), "{title}");
    }
}

#[test]
fn a_row_lights_its_part_and_a_part_its_row() {
    let mut window = Window::solved("Duct", 300);
    window.click("Name of part 2");
    let (name, quantity) = (window.job().parts[1].name.clone(), window.job().parts[1].quantity);
    assert!(window.shows(&format!("{name}: {quantity} pieces")));
    window.click("Show all parts again");
    assert_eq!(window.state().choice.lit, None);
    window.harness.get_by_label_contains("Pattern 1: ").click();
    window.settle();
    assert!(window.state().choice.lit.is_some());
}

#[test]
fn a_locked_pattern_stays_while_the_rest_is_solved_again() {
    for title in ["Kitchen in inches", "A box plant", "Steel"] {
        let mut window = Window::solved(title, 300);
        let pattern = window.run().chosen().unwrap().patterns[1].clone();
        let numbers = window.state().choice.sheets.as_ref().unwrap().numbers[1].clone();
        let name = crate::project::named(window.job(), &numbers);
        let padlock = window.harness.get_by_label(&format!("Lock {name}")).rect().size();
        window.click(&format!("Lock {name}"));
        assert_eq!(window.harness.get_by_label(&format!("Unlock {name}")).rect().size(), padlock, "{title}");
        window.click("Solve the rest");
        window.wait_for_rest();
        assert!(window.run().number == 2 && window.shows("1 pattern locked"), "{title}");
        assert!(window.front().plans.iter().all(|plan| plan.patterns[0] == pattern), "{title}");
        assert_eq!(window.state().choice.sheets.as_ref().unwrap().numbers[0], numbers, "{title}");
    }
}
