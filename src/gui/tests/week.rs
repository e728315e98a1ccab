//! A cabinet shop's week, with a restart between the days, and the parts of it one by one.

use std::sync::Arc;

use super::*;
use crate::formats::native::{read_project, read_shop};
use crate::geometry::Length;
use crate::gui::state::{ChoiceCommand, RunCommand};
use crate::model::{Measure, Plan};
use crate::project::PlanSheets;

const KITCHENS: &str = "Customer,Cabinet,Part,Length,Width,Qty,Material
North,B1,Side,720,560,6,White 18
North,T1,Side,2100,560,2,White 18
North,B1,Door,715,597,2,Oak 19
South,B4,Side,720,560,6,White 18
South,T2,Side,2100,560,4,White 18
South,B4,Door,715,447,2,Oak 19
";

impl Window {
    fn menu(&mut self, menu: &str, item: &str) {
        self.click(menu);
        self.harness.get_all_by_label_contains(item).last().unwrap().click();
        self.settle();
    }

    fn open_path(&mut self, name: &str) {
        self.shortcut(Key::O);
        self.give_path(&self.path(name));
    }

    fn import(&mut self, name: &str, list: &str) {
        std::fs::write(self.path(name), list).unwrap();
        self.open_path(name);
        self.click("Import");
    }

    fn save_as(&mut self, name: &str) {
        self.shortcut(Key::S);
        self.give_path(&self.path(name));
    }

    /// Saves, quits, and opens the job again from the list of recent files.
    #[track_caller]
    fn next_day(mut self, name: &str) -> Self {
        self.shortcut(Key::S);
        let before = self.state().saved().unwrap();
        self.shortcut(Key::Q);
        assert!(self.state().may_quit);
        let mut window = self.restarted();
        window.click(name);
        window.wait_for_rest();
        let after = window.state().saved().unwrap();
        let plans = |saved: &crate::project::Saved| saved.all_plans().map(|front| (front.plans, front.chosen));
        assert_eq!((&after.project, plans(&after), &after.limits), (&before.project, plans(&before), &before.limits));
        assert!(after.pins.iter().map(|pin| &pin.1.plan).eq(before.pins.iter().map(|pin| &pin.1.plan)));
        assert!(!window.shows("Unsaved changes"));
        window
    }

    fn sheets(&self) -> &PlanSheets {
        self.state().choice.sheets.as_ref().unwrap()
    }

    /// The name of the stock of a sheet, and each of its parts as `Door North`, sorted.
    fn sheet(&self, number: usize) -> (String, Vec<String>) {
        let (sheets, job) = (self.sheets(), &self.front().job);
        let pattern = &sheets.plan.patterns[sheets.numbers.iter().position(|own| own.contains(&number)).unwrap()];
        let parts = pattern.placements.iter().map(|placed| &job.parts[placed.part]);
        let mut parts =
            Vec::from_iter(parts.map(|part| format!("{} {}", part.name, part.tags.get("Customer").unwrap_or(""))));
        parts.sort();
        (job.stock[pattern.stock].name.clone(), parts)
    }

    fn sheet_with(&self, part: &str) -> usize {
        let mut numbers = self.sheets().numbers.concat();
        numbers.sort_unstable();
        numbers.into_iter().find(|&number| self.sheet(number).1.iter().any(|name| name == part)).unwrap()
    }

    fn tick(&mut self, number: usize) {
        self.harness.get_by_label(&format!("Tick sheet {number} off as cut")).click_accesskit();
        self.settle();
    }

    /// Clicks its way to an export, and returns what that writes.
    fn export(&mut self, clicks: &[&str], name: &str) -> String {
        clicks.iter().for_each(|name| self.click(name));
        self.click("Choose where…");
        self.give_path(&self.path(name));
        // A quote says what it could not price.
        if matches!(self.state().dialogs.last(), Some(crate::gui::state::Dialog::Message { .. })) {
            self.press(Key::Escape);
        }
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn rack(&self) -> Vec<(String, String)> {
        let rack = read_shop(&self.state().shop_path().unwrap()).unwrap().rack;
        rack.into_iter().map(|offcut| (offcut.name(), offcut.material)).collect()
    }
}

#[test]
fn a_week_from_the_quote_to_the_next_job() {
    // Monday: the two kitchens are quoted, and the shop's things are typed for the only time.
    let mut window = Window::new();
    window.import("kitchens.csv", KITCHENS);
    window.click("Show me");
    window.type_in("\t2440\t1220\t\tWhite 18\t40\n\t2440\t1220\t\tOak 19\t100\n");
    window.click("Machine");
    window.fill("Kerf", "3");
    window.fill("Trim", "10");
    window.click("Cut list");
    window.menu("Shop", "Machines…");
    window.fill("Name of the machine", "Table saw");
    window.click("Materials");
    window.click("Keep this job's materials");
    window.click("Oak 19 has a grain");
    window.click("Close");
    window.click("Colour by");
    window.click("Colour by Customer");
    window.solve();
    window.press(Key::Home);
    window.shortcut(Key::K);
    window.apply(Command::Choose(ChoiceCommand::Limit(Measure::Sheets.into(), Some(6.0))));
    let figures = |window: &Window| [Measure::Sheets, Measure::Cost].map(|measure| window.chosen(measure));
    assert_eq!(figures(&window), [6.0, 300.0]);
    let quote = window.export(&["Export…", "Quote (CSV)"], "quote.csv");
    assert!(
        ["Total,,,,,300.00", "Customer,North,10,", "Customer,South,12,"].iter().all(|line| quote.contains(line)),
        "{quote}"
    );
    window.save_as("kitchens");

    // Tuesday: four sheets are cut, the oak among them.
    let mut window = window.next_day("kitchens.cutfront");
    let oak = window.sheet_with("Door North");
    let cut = Vec::from_iter([oak].into_iter().chain((1..=6).filter(|&number| number != oak)).take(4));
    cut.iter().for_each(|&number| window.tick(number));
    assert!(window.shows("4 of 6 cut") && !window.shows("Out of date"));
    let white = |window: &Window| Vec::from_iter(cut[1..].iter().map(|&number| window.sheet(number)));
    let as_cut = white(&window);

    // Wednesday: a door is spoiled, a shelf is added, and the power fails.
    let mut window = window.next_day("kitchens.cutfront");
    window.click("Spoiled parts…");
    window.fill("Find", "south");
    window.click(&format!("Spoil one Door of sheet {oak}"));
    window.click("Close");
    window.click("Filter by tag");
    window.click("North");
    window.click("Add a part");
    window.type_in("Shelf\t500\t200\t1\tWhite 18\n");
    window.click("Plan the rest");
    window.wait_for_rest();
    assert!(window.shows("to print"));
    let mut window = window.restarted();
    window.click("Restore");
    assert_eq!((figures(&window), white(&window)), ([6.0, 300.0], as_cut));
    assert_eq!(window.sheet(oak).1, ["Door (spoiled) South", "Door North", "Door North", "Door South"]);
    let rest = Vec::from_iter(window.sheets().remaining().map(|number| window.sheet(number)));
    assert!(rest.contains(&(format!("Leftover of sheet {oak}"), vec!["Door South".to_owned()])), "{rest:?}");
    assert!(rest.iter().any(|(stock, parts)| stock.starts_with("Leftover") && parts == &["Shelf North"]), "{rest:?}");
    let wanted = 12 * 720 * 560 + 6 * 2100 * 560 + 2 * 715 * (597 + 447) + 500 * 200;
    assert!((window.chosen(Measure::Waste) - (1.0 - f64::from(wanted) / (6.0 * 2440.0 * 1220.0))).abs() < 1e-12);

    // Thursday: the job is finished, by mistake and then for good.
    let mut window = window.next_day("kitchens.cutfront");
    let listed: u32 = {
        let list = window.export(&["Keep offcuts…"], "offcuts.csv");
        let quantity = list.lines().next().unwrap().split(',').position(|title| title == "Quantity").unwrap();
        list.lines().skip(1).map(|line| line.split(',').nth(quantity).unwrap().parse::<u32>().unwrap()).sum()
    };
    let finish = |window: &mut Window| ["Finish the job…", "Finish"].map(|name| window.click(name));
    finish(&mut window);
    assert!(window.rack().len() == listed as usize && window.sheets().remaining().next().is_none());
    window.click("Take the finish back");
    assert_eq!(window.rack(), []);
    finish(&mut window);
    let rack = window.rack();

    // Friday: the next job needs only its list.
    let mut window = window.next_day("kitchens.cutfront");
    assert!(window.shows("Take the finish back"));
    window.import("hall.csv", "Part,Length,Width,Qty,Material\nFront,400,200,1,oak 19 mm\n");
    let job = window.job();
    assert!(
        job.machine.kerf == Length::whole(3) && !job.parts[0].turn.allows(90.0) && job.stock[0].cost == Some(100.0)
    );
    window.solve();
    let used = (window.sheet(1).0, "Oak 19".to_owned());
    assert!(rack.contains(&used) && window.chosen(Measure::Cost) == 0.0, "{used:?}");
    window.menu("Shop", "Finish the job…");
    window.click("Finish");
    window.give_path(&window.path("hall"));
    assert!(
        !window.rack().contains(&used) && read_project(&window.path("hall.cutfront")).unwrap().project.has_cut_sheets()
    );
}

#[test]
fn a_first_job_needs_three_parts_and_a_stock() {
    let mut window = Window::new();
    window.shortcut(Key::N);
    window.type_in("Side\t700\t300\t2\nTop\t600\t300\t1\nShelf\t560\t280\t3\n");
    window.click("Add stock");
    window.type_in("Board\t2440\t1220\t\tBirch\n");
    window.solve();
    assert!(window.chosen(Measure::Sheets) == 1.0 && window.run().chosen().unwrap().unplaced.is_empty());
}

#[test]
fn a_filter_hides_rows_from_sight_and_from_harm() {
    let mut window = Window::new();
    window.import("kitchens.csv", KITCHENS);
    window.click("Filter by tag");
    window.click("B4");
    assert!(window.shows("2 of 6 rows") && !window.shows("Name of part 5"));
    window.click("Quantity of part 4");
    window.type_in("7\n8\n");
    window.click("Add a column");
    window.click("Note");
    window.click("Length of part 4");
    window.shortcut(Key::A);
    window.shortcut(Key::D);
    let quantities = |window: &Window| Vec::from_iter(window.job().parts.iter().map(|part| part.quantity));
    assert!(quantities(&window) == [6, 2, 2, 7, 4, 8, 7, 8] && window.shows("Note of part 4"));
    window.shortcut(Key::A);
    window.shortcut(Key::Delete);
    assert_eq!(quantities(&window), [6, 2, 2, 4]);
}

#[test]
fn another_plan_cannot_be_cut_from_and_a_tick_can_be_undone() {
    let mut window = Window::solved("Kitchen in inches", 300);
    let own = Arc::clone(window.run().chosen().unwrap());
    let mut other = Plan::clone(&own);
    other.patterns.remove(0);
    window.tick(1);
    window.apply(Command::Run(RunCommand::Pick(Arc::new(Plan::new(&window.front().job, other.patterns)))));
    window.tick(2);
    assert!(window.shows("Sheet 1 was cut from another plan") && window.sheets().project.sheets.len() == 1);
    window.click("Back to the plan being cut");
    assert!(Arc::ptr_eq(window.run().chosen().unwrap(), &own));
    window.shortcut(Key::Z);
    assert!(!window.sheets().project.has_cut_sheets() && !window.shows("Unsaved changes"));
}

#[test]
fn two_windows_lose_nothing_of_each_other() {
    let mut first = Window::solved("Kitchen in inches", 100);
    first.save_as("kitchen");
    let (own, file) = (first.path("cutfront"), first.path("kitchen.cutfront"));
    let harness = Harness::builder().with_size([1280.0, 720.0]);
    let harness = harness.build_eframe(|creation| App::new(&creation.egui_ctx, Some(own), Some(file)));
    let mut second = Window { harness, folder: tempfile::tempdir().unwrap() };
    second.wait_for_rest();
    [&mut first, &mut second].into_iter().for_each(|window| window.menu("Shop", "Rack of offcuts…"));
    for (window, material) in [(&mut first, "Ash"), (&mut second, "Elm")] {
        window.harness.get_by_role_and_label(Role::TextInput, "Material").click();
        window.settle();
        window.type_in(&format!("{material}\t30\t20\n"));
    }
    first.click("Delete Offcut 1");
    first.click("Bring Offcut 1 back");
    assert_eq!(first.rack(), [("Offcut 1", "Ash"), ("Offcut 2", "Elm")].map(|(a, b)| (a.to_owned(), b.to_owned())));

    for window in [&mut first, &mut second] {
        window.click("Close");
        window.tick(1);
        window.shortcut(Key::S);
    }
    assert!(second.shows("was changed by another window") && second.shows("Unsaved changes"));
}
