//! Machines, the rules of a saw and the shop's rates, on the command line.

use cutfront::{Defect, FirstCut, Length, Measure, read_front};

use crate::program::Folder;

const LIST: &str = "Name,Length,Width,Quantity\nSide,720,560,4\nShelf,560,300,5\n";

fn n(units: i32) -> Length {
    Length::whole(units)
}

#[test]
fn a_machine_gives_rules_times_and_goals_and_other_flags_change_them() {
    let folder = Folder::new().with("parts.csv", LIST);
    let plain = "parts.csv --stock 2440x1220 --machine sliding-saw";
    assert_eq!(folder.convert(plain, &["counted in sheets"]).objectives, [Measure::Sheets, Measure::Minutes]);
    let rules = "--kerf 4 --first-cut cross --max-rip 65cm --trims left=0,top=15 --defect 480,300,40x20";
    let rates = "--rate material_price=12 --rate fence_seconds=20 --rate least_offcut=500x100 --rate currency=CHF";
    let job = folder.convert(&format!("{plain} {rules} {rates}"), &[]);
    let (machine, rates) = (&job.machine, &job.rates);
    assert_eq!((machine.kerf, machine.max_stages, machine.first_cut), (n(4), Some(3), FirstCut::Cross));
    assert_eq!((machine.max_rip, machine.trims.left, machine.trims.right), (Some(n(650)), Some(n(0)), None));
    assert_eq!(job.stock[0].defects, [Defect::new(n(480), n(300), n(40), n(20))]);
    assert_eq!((rates.turn_seconds, rates.fence_seconds), (Some(15.0), Some(20.0)));
    assert_eq!((rates.least_offcut.unwrap().width, rates.currency.as_deref()), (n(100), Some("CHF")));
    assert_eq!(job.objectives, [Measure::NetCost, Measure::Minutes]);
}

#[test]
fn a_bad_rule_or_rate_is_refused_by_name() {
    let folder = Folder::new().with("parts.csv", LIST);
    for (flags, words) in [
        ("--trims middle=3", "left, right, bottom, top"),
        ("--trims left=-3", "--trims left=-3 must be zero or more"),
        ("--max-rip 0", "max_rip must be above zero"),
        ("--defect 5,5", "X,Y,LENGTHxWIDTH"),
        ("--defect 2:5,5,9x9", "the job has 1"),
        ("--defect 5000,5,9x9", "off the stock"),
        ("--rate wages=9", "hourly"),
        ("--rate hourly=-1", "rates.hourly must be zero or more"),
        ("--machine slitter --task sheets", "--machine slitter cannot cut"),
        ("--objectives net_cost", "nothing has a price"),
        ("--objectives minutes", "the rates give no time"),
    ] {
        folder.expect(&format!("solve parts.csv --stock 2440x1220 {flags}"), 2, &[words]);
    }
}

#[test]
fn the_table_suggests_the_plan_of_least_total_cost() {
    let folder = Folder::new().with("parts.csv", LIST);
    let rates = "--rate material_price=12 --rate cut_seconds=30 --rate hourly=90";
    let line = format!("solve parts.csv --stock 2440x1220 {rates} --evaluations 2000 --threads 1 --out front.json");
    let table = folder.expect(&line, 0, &[]).output;
    let headings: Vec<&str> = table.split_whitespace().take(5).collect();
    assert_eq!(headings, ["plan", "sheets", "net_cost", "minutes", "total_cost"]);
    let rows: Vec<&str> = table.lines().filter(|row| row.contains("suggested")).collect();
    let [row] = rows[..] else { panic!("{table}") };
    let number: usize = row.split_whitespace().next().unwrap().trim_start_matches('*').parse().unwrap();
    let total =
        |plan: &cutfront::Plan| plan.value(Measure::NetCost).unwrap() + 1.5 * plan.value(Measure::Minutes).unwrap();
    let plans = read_front(folder.path("front.json")).unwrap().plans;
    assert!(plans.len() > 1 && plans.iter().all(|plan| total(&plans[number - 1]) <= total(plan) + 1e-9), "{table}");
}

#[test]
fn a_misspelt_group_is_pointed_out() {
    let parts = r#"[(length: 5, width: 5, group: "Pair"), (length: 5, width: 5, group: "pair")]"#;
    let folder = Folder::new().with("a.ron", format!(r#"(task: sheets, parts: {parts}, groups: [(name: "Doors")])"#));
    folder.convert("a.ron", &["part 2 is alone in its group \"pair\"", "\"Doors\", which no part is in"]);
}
