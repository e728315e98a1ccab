//! What release 0.1.0 saved opens whole. That release wrote everything in `tests/fixtures/version-1`, so no file there
//! is ever written again. The window's own files are tested with the window.

use cutfront::{read_front, read_job, write_front, write_job};
use serde_json::Value;

use crate::program::Folder;

const JOBS: [&str; 5] = ["strip", "fill", "sheets", "rolls", "outlines"];

fn saved() -> Folder {
    Folder::copy_of("tests/fixtures/version-1")
}

fn json(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// `new` may have more fields than `old`, and differs in no other way.
#[track_caller]
fn assert_holds(new: &Value, old: &Value, place: &str) {
    match (new, old) {
        (_, Value::Object(fields)) => {
            fields.iter().for_each(|(name, old)| assert_holds(&new[name], old, &format!("{place}.{name}")));
        }
        (Value::Array(new), Value::Array(old)) => {
            assert_eq!(new.len(), old.len(), "{place}");
            (0..old.len()).for_each(|at| assert_holds(&new[at], &old[at], &format!("{place}[{at}]")));
        }
        (Value::Number(new), Value::Number(old)) => assert_eq!(new.as_f64(), old.as_f64(), "{place}"),
        _ => assert_eq!(new, old, "{place}"),
    }
}

#[test]
fn a_job_of_each_task_keeps_every_field() {
    let folder = saved();
    for name in JOBS {
        write_job(folder.path("again.json"), &read_job(folder.path(&format!("{name}.ron"))).unwrap()).unwrap();
        assert_holds(&json(&folder, "again.json"), &json(&folder, &format!("{name}-front.json"))["job"], name);
    }
}

#[test]
fn a_front_of_each_task_keeps_every_plan_and_figure_and_can_be_exported() {
    let folder = saved();
    for name in JOBS.map(|name| format!("{name}-front.json")) {
        write_front(folder.path("again.json"), &read_front(folder.path(&name)).unwrap()).unwrap();
        assert_holds(&json(&folder, "again.json"), &json(&folder, &name), &name);
        folder.expect(&format!("export {name} --plan 1 --out plan.svg"), 0, &[]);
    }
}

#[test]
fn a_list_of_offcuts_is_stock_for_a_job() {
    let folder = saved();
    let (job, joined) = (read_job(folder.path("sheets.ron")).unwrap(), folder.convert("sheets.ron offcuts.csv", &[]));
    let offcuts = joined.stock[job.stock.len()..].iter().map(|stock| {
        assert_eq!((stock.quantity, stock.use_first), (Some(1), true));
        format!("{}, {}, {}x{}", stock.name, stock.material, stock.length.unwrap(), stock.width)
    });
    let wanted = [
        "Offcut of Maple plywood, Maple 3/4, 62.375x47.5",
        "Offcut of Maple plywood, Maple 3/4, 11.75x25.25",
        "Offcut of Maple plywood, Maple 3/4, 7.125x14.25",
        "Offcut of Birch plywood, Birch 1/4, 38.625x47.5",
        "Offcut of Birch plywood, Birch 1/4, 27.375x6.25",
    ];
    assert_eq!(offcuts.collect::<Vec<_>>(), wanted);
}

#[test]
fn a_study_goes_on_from_its_runs() {
    let folder = saved();
    let study = "study strip.ron --methods nfdh,nsga2:population=4 --evaluations 20 --out study --seeds";
    // A run that was made again would record other seconds.
    let kept = || ["study/runs.csv", "study/runs/strip/nsga2_population=4/seed-2.json"].map(|name| folder.read(name));
    let before = kept();
    std::fs::remove_file(folder.path("study/runs.csv")).unwrap();
    folder.expect(&format!("{study} 2"), 0, &[]);
    assert_eq!(kept(), before);
    folder.expect(&format!("{study} 3"), 0, &[]);
    assert!(folder.read("study/runs.csv").contains("strip,nfdh,3,") && kept()[1] == before[1]);
}
