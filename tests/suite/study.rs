//! `cutfront study` and `cutfront generate`, as a researcher runs them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use cutfront::{Measure, Settings};
use tempfile::TempDir;

const STUDY: &str = "study jobs --methods nsga2,spea2:population=10,nfdh --seeds 5 --evaluations 300";

/// Runs Cutfront in `folder`, and returns its status and everything that it printed.
fn cutfront(folder: &TempDir, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cutfront"));
    let output = command.args(arguments.split(' ')).current_dir(folder).output().expect("the program starts");
    (output.status.code().unwrap_or(-1), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
}

fn succeed(folder: &TempDir, arguments: &str) -> String {
    let (status, text) = cutfront(folder, arguments);
    assert_eq!(status, 0, "{text}");
    text
}

fn folder_with_jobs() -> TempDir {
    let folder = tempfile::tempdir().expect("a folder");
    fs::create_dir(folder.path().join("jobs")).expect("a folder");
    succeed(&folder, "generate nice --parts 12 --out jobs/nice_12.ron");
    succeed(&folder, "generate path --parts 9 --seed 3 --out jobs/=path&9.json");
    folder
}

fn read(folder: &TempDir, path: impl AsRef<Path>) -> String {
    fs::read_to_string(folder.path().join(path)).expect("a report")
}

/// The rows of runs.csv that do not depend on the clock.
fn results(folder: &TempDir, out: &str) -> BTreeMap<String, f64> {
    let text = read(folder, format!("{out}/runs.csv"));
    let rows = text.lines().skip(1).filter(|row| !row.contains(",seconds,")).filter_map(|row| row.rsplit_once(','));
    rows.map(|(key, value)| (key.to_owned(), value.parse().expect("a number"))).collect()
}

#[test]
fn a_study_reports_the_same_runs_that_solve_makes() {
    let folder = folder_with_jobs();
    assert!(succeed(&folder, &format!("{STUDY} --out out")).contains("The runs and their reports are in out."));
    let results = results(&folder, "out");
    assert_eq!(results.len(), 30 * 8);
    let mut settings = Settings::default();
    (settings.method, settings.seed, settings.evaluations) = ("nsga2".parse().unwrap(), 4, Some(300));
    let front =
        cutfront::solve(&cutfront::read_job(folder.path().join("jobs/nice_12.ron")).unwrap(), &settings).unwrap();
    assert_eq!(Some(results["nice_12,nsga2,4,least_length"]), front.plans[0].value(Measure::Length));
    let fourth = read(&folder, "out/fronts/nice_12/nsga2.txt").split("\n\n").nth(3).unwrap().to_owned();
    let line = |plan: &cutfront::Plan| {
        format!("{} {}", plan.value(Measure::Length).unwrap(), plan.value(Measure::Cuts).unwrap())
    };
    assert_eq!(fourth.lines().collect::<Vec<_>>(), front.plans.iter().map(|plan| line(plan)).collect::<Vec<_>>());
    for figure in ["attainment", "hypervolume", "convergence_hypervolume", "convergence_multiplicative_epsilon"] {
        let svg = read(&folder, format!("out/figures/path-9/{figure}.svg"));
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert_eq!(document.descendants().filter(|node| node.has_tag_name("polyline")).count(), 3);
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{figure}");
        assert!(read(&folder, "out/report.md").contains(&format!("(figures/path-9/{figure}.svg)")));
    }
    assert!(read(&folder, "out/tables.tex").contains("\nnice\\_12 & "));
}

#[test]
fn the_method_that_wins_every_run_is_named_the_better_on_every_indicator() {
    let folder = folder_with_jobs();
    succeed(
        &folder,
        "study jobs/nice_12.ron --methods nsga2:generations=1:population=2,nsga2:generations=60 --seeds 6 --out out",
    );
    let tests = read(&folder, "out/tests.csv");
    assert_eq!(tests.lines().filter(|row| row.ends_with(",nsga2:generations=60")).count(), 4, "{tests}");
}

#[test]
fn shards_and_a_resumed_study_come_to_the_same_results() {
    let folder = folder_with_jobs();
    succeed(&folder, &format!("{STUDY} --out whole"));
    assert!(succeed(&folder, &format!("{STUDY} --out parts --shard 3/3")).starts_with("parts holds 10 of 30 runs."));
    assert!(succeed(&folder, &format!("{STUDY} --out parts --shard 1/3")).starts_with("parts holds 20 of 30 runs."));
    succeed(&folder, &format!("{STUDY} --out parts --shard 2/3 --threads 1"));
    assert_eq!(results(&folder, "parts"), results(&folder, "whole"));
    // A run that is made again would record other seconds.
    let kept = read(&folder, "parts/runs/nice_12/nsga2/seed-1.json");
    fs::remove_dir_all(folder.path().join("parts/runs/path-9")).unwrap();
    fs::remove_file(folder.path().join("parts/runs.csv")).unwrap();
    succeed(&folder, &format!("{STUDY} --out parts"));
    assert_eq!(results(&folder, "parts"), results(&folder, "whole"));
    assert_eq!(read(&folder, "parts/runs/nice_12/nsga2/seed-1.json"), kept);
}

#[test]
fn runs_made_on_other_terms_are_never_mixed_in() {
    let folder = folder_with_jobs();
    succeed(&folder, "study jobs --methods nfdh --seeds 1 --evaluations 5 --out out");
    for (flags, cause) in
        [("--evaluations 6", "another budget"), ("--evaluations 5 --cutter free", "another job of this name")]
    {
        let (status, text) = cutfront(&folder, &format!("study jobs --methods nfdh --out out {flags}"));
        assert!(status == 2 && text.contains(&format!("seed-1.json: this run was made with {cause}")), "{text}");
    }
}

#[test]
fn bad_flags_are_refused_with_their_cause_before_anything_is_written() {
    let folder = folder_with_jobs();
    for (arguments, cause) in [
        ("study jobs --methods nsga2,wdh1", "path-9: the method wdh1 cannot solve the task strip"),
        ("study jobs --methods nsga2,nsga2", "the method nsga2 is named twice"),
        ("study jobs --methods nsga2:population=1", "population must be a whole number from 2"),
        ("study jobs --methods nsga2:population", "'population' is not a name and a number"),
        ("study jobs jobs/nice_12.ron --methods nfdh", "two jobs are named nice_12"),
        ("study jobs --methods nfdh --shard 0/2", "give i/n with i from 1 to n"),
        ("study . --methods nfdh", "holds no .json, .ron or .txt file"),
        ("generate nice --parts 0", "the number of parts must be from 1"),
        ("generate nice --parts 5 --length 500", "must itself keep to the aspect ratio of 4"),
        ("generate nice --parts 5 --area-ratio NaN", "must be from 2 to 1000000"),
        ("generate nice --parts 50 --length 0.000002 --width 0.000002", "no piece can be cut again"),
    ] {
        let (status, text) = cutfront(&folder, &format!("{arguments} --out out.json"));
        assert!(status == 2 && text.contains(cause), "{arguments}: {text}");
        assert!(!folder.path().join("out.json").exists());
    }
}

#[test]
fn a_generated_job_repeats_and_has_the_optimum_that_it_claims() {
    let folder = tempfile::tempdir().unwrap();
    let claim = succeed(&folder, "generate nice --parts 4 --length 80 --width 60 --out a.ron");
    assert_eq!(claim, "a.ron: the optimal plan has length 80, 4 cuts and no waste\n");
    succeed(&folder, "generate nice --parts 4 --length 80 --width 60 --out b.ron");
    assert_eq!(read(&folder, "a.ron"), read(&folder, "b.ron"));
    succeed(&folder, "study a.ron --methods nsga2 --evaluations 1000 --seeds 20 --out out");
    assert_eq!(read(&folder, "out/fronts/a/best.txt"), "# length cuts\n80 4\n\n");
}
