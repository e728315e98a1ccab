use std::sync::Arc;

use egui::Key;

use super::{Window, budget, example};
use crate::examples::EXAMPLES;
use crate::geometry::Length;
use crate::gui::state::{Command, Next, Phase, RunCommand, State};
use crate::model::{Job, Measure, Part, Stock, Task};

fn generation(state: &State) -> u64 {
    state.runs.present.as_ref().and_then(|run| run.latest()).map_or(0, |generation| generation.number)
}

/// A run that goes on until it is stopped, held at its first generation.
fn held_run() -> Window {
    let mut window = Window::with(example("Duct"));
    window.apply(Command::SetSettings(budget("nsga2", u64::MAX)));
    window.press(Key::F7);
    window.wait_until(|state| generation(state) > 0);
    window
}

#[test]
fn an_example_runs_with_one_click_and_a_point_is_exported() {
    let mut window = Window::new();
    window.click("A box plant's day");
    window.wait_for_rest();
    let last = window.front().plans.len() - 1;
    assert_ne!(window.run().chosen_place(), Some(last), "the test needs a plan other than the suggested one");
    window.click(&format!("Point {}", last + 1));
    assert_eq!(window.run().chosen_place(), Some(last));

    window.click("Export…");
    window.click("Drawing (SVG)");
    window.click("Choose where…");
    window.give_path(&window.path("plan"));
    let (front, path) = (window.front(), window.path("expected.svg"));
    let options = window.state().export_options(&front.job);
    crate::formats::export::write(front, last, crate::formats::export::Kind::Svg, &options, &path).unwrap();
    assert_eq!(std::fs::read(window.path("plan.svg")).unwrap(), std::fs::read(path).unwrap());
}

#[test]
fn the_terms_of_a_quote_are_kept_in_the_job_and_need_no_new_run() {
    let (n, mut job) = (Length::whole, Job::new(Task::Sheets));
    job.stock.push(Stock { cost: Some(40.0), ..Stock::sheet(n(1000), n(500)) });
    job.parts.push(Part::rectangle(n(400), n(300)));
    let mut window = Window::with(job);
    window.solve();
    window.click("Export…");
    window.click("Quote (CSV)");
    window.fill("Markup", "25");
    assert!(window.shows("Total 50.00") && !window.state().runs.is_stale);
    assert_eq!(window.job().quote.markup_percent, Some(25.0));
    window.click("Choose where…");
    window.give_path(&window.path("quote"));
    assert!(std::fs::read_to_string(window.path("quote.csv")).unwrap().contains("Total,,,,,50.00"));
}

#[test]
fn every_example_shows_in_every_view_and_then_rests() {
    let mut window = Window::new();
    for example in EXAMPLES.iter().filter(|example| example.method().1.is_zero()) {
        window.apply(Command::SetSettings(budget("auto", 200)));
        window.apply(Command::Leave(Next::Example(example)));
        window.wait_for_rest();
        assert!(window.shows("Pattern 1"), "{}", example.file.title);
        let yields = if window.shows("Orders") { "Orders" } else { "Yield" };
        for tab in ["Machine", "Goals", "Convergence", "To pull", yields] {
            window.click(tab);
        }
        assert!(window.shows("Reference point"), "{}", example.file.title);
    }
    window.harness.remove_cursor();
    window.harness.run();
}

#[test]
fn rows_and_arrow_keys_walk_along_the_front() {
    let mut window = Window::with(example("Mellouli"));
    window.solve();
    window.click("Plan 1");
    window.press(Key::ArrowLeft);
    assert_eq!(window.run().chosen_place(), Some(0));
    window.press(Key::ArrowRight);
    assert!(window.shows("Plan 2 of"));
    window.press(Key::End);
    assert_eq!(window.run().chosen_place(), Some(window.front().plans.len() - 1));
}

#[test]
fn a_pick_outlives_later_generations_and_stop_keeps_the_front() {
    let mut window = held_run();
    window.click("Plan 1");
    let picked = Arc::clone(window.run().chosen().unwrap());
    window.click("Resume");
    window.wait_until(|state| state.runs.present.as_ref().unwrap().chosen_place().is_none());
    window.click("Stop");
    window.wait_for_rest();
    assert_eq!(window.run().phase(), Phase::Stopped);
    assert!(Arc::ptr_eq(window.run().chosen().unwrap(), &picked));
    window.click("Take the nearest plan on it");
    assert!(window.run().chosen_place().is_some());
}

#[test]
fn a_run_can_be_stepped_and_wound_back() {
    let mut window = held_run();
    let first = window.front().clone();
    assert_eq!(generation(window.state()), 1);
    for expected in [2, 3] {
        window.click("Step one generation");
        window.wait_until(|state| generation(state) >= expected);
        assert_eq!(generation(window.state()), expected);
    }
    window.apply(Command::Run(RunCommand::Rewind(Some(1))));
    assert_eq!(*window.front(), first);
}

#[test]
fn an_earlier_run_stays_and_can_be_gone_back_to() {
    let mut window = Window::with(example("Duct"));
    for method in ["auto", "nsga2"] {
        window.apply(Command::SetSettings(budget(method, 500)));
        window.solve();
    }
    window.click("Run 2");
    window.click("Go to run 1: automatic");
    assert_eq!(window.front().method, "auto");
    assert_eq!(window.state().runs.earlier[0].latest().unwrap().front.method, "nsga2");
}

#[test]
fn an_edit_puts_the_front_out_of_date_until_it_is_undone() {
    let mut window = Window::with(example("Duct"));
    window.solve();
    window.fill("Job name", "Another name");
    assert!(!window.shows("Out of date"));
    window.click("Enabled of part 1");
    assert!(window.shows("Out of date"));
    window.click("Undo");
    assert!(!window.shows("Out of date"));
}

#[test]
fn unplaced_parts_and_failures_give_their_reasons() {
    let mut job = example("Signs");
    job.task = crate::model::Task::Sheets;
    job.parts[0].length = Length::whole(9000);
    let mut window = Window::with(job);
    window.solve();
    assert!(window.shows("2 parts not placed") && window.shows("larger than any stock"));

    window.apply(Command::Edit(Box::new(|job| job.parts.truncate(1))));
    window.solve();
    assert!(window.shows("No part fits the stock"));
    assert_eq!(window.front().job.parts.len(), 8, "the last front stays");
}

#[test]
fn goals_are_one_to_three() {
    let mut window = Window::with(example("Kitchen in millimetres"));
    window.click("Goals");
    for measure in ["Setups", "Sheets"] {
        window.click(measure);
    }
    assert_eq!(window.job().objectives, [Measure::NetCost, Measure::Minutes, Measure::Setups]);
    for measure in ["Setups", "Minutes", "Net cost"] {
        window.click(measure);
    }
    window.solve();
    assert_eq!((&window.front().objectives[..], window.front().plans.len()), (&[Measure::NetCost][..], 1));
}

#[test]
fn a_study_compares_methods_and_writes_its_reports() {
    let mut window = Window::with(example("Duct"));
    window.click("Study");
    window.fill("Seeds", "2");
    window.fill("Time limit", "1000");
    window.fill("Evaluations", "200");
    window.solve();
    assert!(window.shows("Finished 6 of 6 runs") && window.shows("auto – nsga2"));
    window.click("Write the reports…");
    window.give_path(&window.path("study"));
    assert!(std::fs::read_to_string(window.path("study/report.md")).unwrap().contains("spea2"));
}
