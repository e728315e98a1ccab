//! Cutfront's own files: whatever is saved opens again, and whatever is refused is refused with its place.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use cutfront::{
    Along, Band, Cutter, Defect, FileError, FirstCut, Group, Job, LeastOffcut, Length, Measure, Outline, Part, Point,
    Settings, Stock, Task, Trims, Turn, Unit, read_front, read_job, write_front, write_job,
};
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use tempfile::tempdir;

use crate::program::in_repository;

fn kept(name: &str) -> PathBuf {
    in_repository("tests/fixtures/versions").join(name)
}

fn length(units: f64) -> Length {
    Length::from_f64(units).unwrap()
}

/// What `read` makes of a file that holds `text`.
fn open<T>(text: impl AsRef<[u8]>, read: fn(PathBuf) -> Result<T, FileError>) -> Result<T, String> {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("file"), text).unwrap();
    read(folder.path().join("file")).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, String>, words: &[&str]) {
    let message = result.unwrap_err();
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} are not all in: {message}");
}

struct Dice(SmallRng);

impl Dice {
    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.0.random::<bool>().then(|| make(self))
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.0).unwrap()
    }

    fn text(&mut self) -> String {
        self.one_of(&["", "Side", "3/4\" \\ 'ply'", "Tür 板 🪚", "two\nlines\t\0", "None", "=1+1", "// (x: 1)"]).into()
    }

    fn size(&mut self) -> Length {
        let millionths = self.0.random_range(1..=10_000_000_000_000_u64) >> self.0.random_range(0..44);
        length(millionths.max(1) as f64 / 1e6)
    }

    fn count(&mut self) -> u32 {
        self.one_of(&[1, 2, 77, 100_000_000])
    }

    fn band(&mut self) -> Band {
        let mut band = Band::default();
        (band.name, band.thickness) = (self.text(), self.maybe(Self::size).unwrap_or_default());
        band
    }

    fn part(&mut self) -> Part {
        let mut part = Part::rectangle(self.size(), self.size());
        if self.0.random_ratio(1, 4) {
            let corner = |x, y| Point { x: length(x), y: length(y) };
            let mut outline = Outline::default();
            outline.boundary = vec![corner(-5.0, 0.0), corner(40.25, 0.0), corner(0.0, 30.000_001)];
            outline.holes.extend(self.maybe(|_| vec![corner(1.0, 1.0), corner(2.0, 1.0), corner(1.0, 2.0)]));
            part = Part::outlined(outline);
        }
        (part.name, part.material, part.quantity, part.enabled) =
            (self.text(), self.text(), self.count() - 1, self.0.random());
        part.turn = self.one_of(&[Turn::None, Turn::Half, Turn::Quarter, Turn::Any]);
        let banding = &mut part.banding;
        [banding.bottom, banding.top, banding.left, banding.right] = [(); 4].map(|()| self.maybe(Self::band));
        (part.group, part.mirror) = (self.text(), self.0.random());
        part.tags = (0..self.0.random_range(0..4)).map(|_| (self.text(), self.text())).collect();
        part
    }

    fn trims(&mut self) -> Trims {
        let mut trims = Trims::default();
        [trims.left, trims.right, trims.bottom] = [(); 3].map(|()| self.maybe(Self::size));
        trims.top = self.maybe(|_| Length::ZERO);
        trims
    }

    fn stock(&mut self) -> Stock {
        let mut stock = Stock::roll(self.size());
        (stock.name, stock.material, stock.length) = (self.text(), self.text(), self.maybe(Self::size));
        if let Some(outline) = self.part().outline {
            stock = Stock::remnant(outline);
        }
        stock.trims = self.trims();
        stock.defects.extend(self.maybe(|dice| Defect::new(Length::ZERO, dice.size(), dice.size(), dice.size())));
        (stock.quantity, stock.use_first) = (self.maybe(|dice| dice.count() - 1), self.0.random());
        stock.cost = self.maybe(|dice| dice.one_of(&[0.0, 62.0, 0.1 + 0.2, 1e-300, 1e12]));
        stock
    }

    fn job(&mut self) -> Job {
        let mut job = Job::new(self.one_of(&[Task::Strip, Task::Fill, Task::Sheets, Task::Rolls]));
        job.name = self.text();
        job.unit = self.one_of(&[Unit::Millimetre, Unit::Centimetre, Unit::Metre, Unit::Inch, Unit::None]);
        let machine = &mut job.machine;
        machine.cutter = self.one_of(&[Cutter::Guillotine, Cutter::Free, Cutter::Contour]);
        [machine.kerf, machine.trim] = [(); 2].map(|()| self.maybe(Self::size).unwrap_or_default());
        [machine.max_stages, machine.max_lanes, machine.max_lane_kinds] = [(); 3].map(|()| self.maybe(Self::count));
        machine.stack = self.count();
        (machine.trims, machine.max_rip, machine.shared_cuts) = (self.trims(), self.maybe(Self::size), self.0.random());
        machine.first_cut = self.one_of(&[FirstCut::Any, FirstCut::Rip, FirstCut::Cross]);
        job.groups.extend(self.maybe(|dice| Group::new("Side", dice.one_of(&[Along::Length, Along::Width]))));
        job.rates.least_offcut = self.maybe(|dice| LeastOffcut::new(dice.size(), dice.size()));
        (job.rates.fence_seconds, job.rates.currency) = (self.maybe(|_| 12.5), self.maybe(|_| "€".into()));
        job.stock = (0..self.0.random_range(0..3)).map(|_| self.stock()).collect();
        job.parts = (0..self.0.random_range(0..4)).map(|_| self.part()).collect();
        job.objectives = self.maybe(|_| vec![Measure::CutLength, Measure::Waste]).unwrap_or_default();
        job
    }
}

#[test]
fn every_field_of_a_job_survives_both_spellings() {
    let (folder, mut dice) = (tempdir().unwrap(), Dice(SmallRng::seed_from_u64(1)));
    for _ in 0..100 {
        let job = dice.job();
        for path in ["job.ron", "job.JSON"].map(|name| folder.path().join(name)) {
            write_job(&path, &job).unwrap();
            assert_eq!(read_job(&path).unwrap(), job);
        }
    }
}

#[test]
fn a_job_of_version_1_opens_and_is_saved_as_it_was() {
    let job = read_job(kept("job-1.ron")).unwrap();
    assert_eq!((job.unit, job.machine.kerf, job.stock[0].cost), (Unit::Inch, length(0.125), Some(84.5)));
    assert_eq!(job.parts[0].banding.bottom.as_ref().unwrap().thickness, length(0.031_25));
    assert_eq!((job.parts[1].length, job.parts[1].width, job.parts[1].enabled), (length(10.0), length(7.5), false));
    let curved = read_job(kept("job-1-curves-and-rates.ron")).unwrap();
    assert_eq!((curved.parts[0].length, curved.rates.speed), (length(55.0), Some(2.4)));
    let ruled = read_job(kept("job-1-saw-rules.ron")).unwrap();
    assert_eq!(Vec::from_iter(ruled.parts[0].tags.iter()), [("Room", "Kitchen"), ("Cabinet", "B80")]);
    assert_eq!((ruled.stock[0].defects[0].width, ruled.groups[0].along), (length(25.5), Along::Width));
    let folder = tempdir().unwrap();
    for (job, name) in [(job, "job-1.ron"), (curved, "job-1-curves-and-rates.ron"), (ruled, "job-1-saw-rules.ron")] {
        write_job(folder.path().join(name), &job).unwrap();
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), fs::read_to_string(kept(name)).unwrap());
    }
}

#[test]
fn a_front_of_version_1_opens_with_its_chosen_plan() {
    let front = read_front(kept("front-1.json")).unwrap();
    assert_eq!((front.chosen, front.seed, front.bound(Measure::Length)), (Some(0), 7, Some(896.25)));
    assert_eq!((front.plans[0].value(Measure::Cuts), front.plans[0].unplaced[0].part), (Some(2.0), 1));
    assert!(front.plans[0].value(Measure::Fences).is_some(), "it gains the measures that came later");
}

#[test]
fn a_front_of_any_task_opens_again() {
    let folder = tempdir().unwrap();
    for task in [Task::Strip, Task::Fill, Task::Sheets, Task::Rolls] {
        let mut job = Job::new(task);
        job.machine.kerf = length(3.2);
        job.stock.push(Stock::sheet(length(2440.0), length(1220.5)));
        job.parts = [(700.1, 333.333_333), (410.0, 290.0)].map(|(x, y)| Part::rectangle(length(x), length(y))).into();
        job.parts[0].quantity = 9;
        let mut settings = Settings::default();
        settings.evaluations = Some(200);
        let mut front = cutfront::solve(&job, &settings).unwrap();
        front.chosen = Some(front.plans.len() - 1);
        write_front(folder.path().join("front.json"), &front).unwrap();
        assert_eq!(read_front(folder.path().join("front.json")).unwrap(), front);
    }
}

#[test]
fn null_means_absent() {
    let nulls = r#"{"version": null, "name": null, "unit": null, "task": "strip", "objectives": null,
        "machine": {"cutter": null, "kerf": null, "stack": null}, "stock": [{"length": null, "width": 5, "cost": null}],
        "parts": [{"length": 2, "width": 1.0, "quantity": null, "turn": null, "outline": null, "banding": null}]}"#;
    let bare = "(task: strip, stock: [(width: 5.0)], parts: [(length: 2, width: 1)])";
    assert_eq!(open(nulls, read_job).unwrap(), open(bare, read_job).unwrap());
}

#[test]
fn a_seventh_decimal_shrinks_a_part_and_grows_the_stock() {
    let job =
        open("(task: strip, stock: [(width: 1.0000001)], parts: [(length: 1, width: 0.3333339)])", read_job).unwrap();
    assert_eq!((job.stock[0].width, job.parts[0].width), (length(1.000_001), length(0.333_333)));
}

#[test]
fn a_bad_job_is_refused_with_its_place() {
    let with_part = |fields| format!("(task: strip,\nparts: [(length: 1, width: 1),\n(name: \"Shelf\", {fields})])");
    for (fields, words) in [
        ("lenght: 1, width: 1", &["parts[1]", "lenght", "line 3"][..]),
        ("length: 0, width: 1", &["part 2 \"Shelf\": length must be above zero"]),
        ("length: 1, width: -5", &["width must be above zero, not -5"]),
        ("length: NaN, width: 1", &["length is not a number"]),
        ("length: inf, width: 1", &["length", "limit"]),
        ("length: \"5\", width: 1", &["parts[1].length", "line 3"]),
        ("length: 1, width: 1, tags: {\"A\": \"1\", \"A\": \"2\"}", &["parts[1].tags", "given twice"]),
        ("length: 1", &["width is missing"]),
        ("length: 1, length: 2, width: 1", &["parts[1]", "length", "line 3"]),
        ("length: 1, width: 1, quantity: 2.5", &["quantity must be a whole number"]),
        ("length: 1, width: 1, turn: sideways", &["parts[1].turn", "sideways", "quarter"]),
        ("outline: [(0, 0), (4, 4), (4, 0), (0, 4)]", &["Shelf", "itself at (2, 2)"]),
    ] {
        assert_refused(open(with_part(fields), read_job), words);
    }
    assert_refused(
        open("{\"task\": \"strip\",\n\"machine\": {\"kref\": 3}}", read_job),
        &["machine", "kref", "line 2"],
    );
    assert_refused(
        open(r#"{"task": "strip", "stock": [{"width": "5"}]}"#, read_job),
        &["stock[0].width", "expected a number"],
    );
    assert_refused(open(r#"{"task": "strip", "parts": [720]}"#, read_job), &["parts[0]", "fields of a part"]);
    assert_refused(open(r#"{"task": "strip"} {}"#, read_job), &["trailing"]);
    assert_refused(open("{}", read_job), &["task is missing"]);
    assert_refused(open(" ", read_job), &["empty"]);
    assert_refused(open(b"(task: strip,\nname: \"T\xFCr\")", read_job), &["line 2", "UTF-8"]);
}

#[test]
fn a_newer_version_is_the_reason_given() {
    for text in
        ["(version: 2, task: strip)", "(task: bars, curves: [(1, arc)], version: 2)", r#"{"new": {}, "version": 2}"#]
    {
        assert_refused(open(text, read_job), &["version 2 is newer"]);
    }
    let front = fs::read_to_string(kept("front-1.json")).unwrap();
    assert_refused(
        open(front.replacen("\"version\":1", "\"version\":3,\"new\":1", 1), read_front),
        &["version 3 is newer"],
    );
    assert_refused(open("(version: 0, task: strip)", read_job), &["version must be"]);
}

#[test]
fn a_front_that_was_tampered_with_is_refused() {
    let front = fs::read_to_string(kept("front-1.json")).unwrap();
    for (old, new, words) in [
        ("\"y\":301.25", "\"y\":300", "plan 1: pattern 1"),
        ("\"length\":900.0", "\"length\":800.0", "its length is 900"),
        ("{\"part\":0,\"x\":0,\"y\":0", "{\"part\":9,\"x\":0,\"y\":0", "no part 10"),
        ("\"chosen\":0", "\"chosen\":1", "chosen is 1"),
        ("\"repeat\"", "\"repeats\"", "plans[0].patterns[0]"),
        ("\"width\":600", "\"width\":0", "job: stock 1: width"),
    ] {
        assert_refused(open(front.replace(old, new), read_front), &[words]);
    }
}

#[test]
fn what_is_too_large_or_too_deep_is_refused() {
    assert_refused(
        open(format!("{{\"parts\": [{}{{}}]}}", "{},".repeat(20_000)), read_job),
        &["parts", "limit of 20000"],
    );
    for (opening, nested) in
        [("{\"name\": ", "["), ("{\"x\": ", "{\"x\":"), ("(name: ", "["), ("(x: ", "(x:"), ("(", "("), ("(", "/*")]
    {
        assert_refused(open(opening.to_owned() + &nested.repeat(200_000), read_job), &["line 1"]);
    }
    let folder = tempdir().unwrap();
    fs::File::create(folder.path().join("huge.ron")).unwrap().set_len((64 << 20) + 1).unwrap();
    assert_refused(read_job(folder.path().join("huge.ron")).map_err(|error| error.to_string()), &["limit of 64 MB"]);
}

#[test]
fn what_could_not_be_opened_again_is_not_saved() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("file.json");
    fs::write(&path, "old").unwrap();
    let mut far_away = Outline::default();
    far_away.boundary =
        [(2e7, 0.0), (2e7, 1.0), (2e7 + 1.0, 0.0)].map(|(x, y)| Point { x: length(x), y: length(y) }).into();
    for (part, word) in
        [(Part::rectangle(Length::ZERO, length(1.0)), "above zero"), (Part::outlined(far_away), "limit")]
    {
        let mut job = Job::new(Task::Strip);
        job.parts.push(part);
        assert_refused(write_job(&path, &job).map_err(|error| error.to_string()), &["part 1", word]);
    }
    let mut front = read_front(kept("front-1.json")).unwrap();
    Arc::make_mut(&mut front.job).machine.kerf = length(10.0);
    assert_refused(write_front(&path, &front).map_err(|error| error.to_string()), &["plan 1"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let (folder, job) = (tempdir().unwrap(), Job::new(Task::Strip));
    let path = folder.path().join("job.ron");
    fs::write(&path, "old").unwrap();
    let writable = fs::metadata(&path).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(&path, read_only).unwrap();
    assert!(matches!(write_job(&path, &job), Err(FileError::Write { .. })));
    assert!(matches!(write_job(folder.path().join("nowhere/job.ron"), &job), Err(FileError::Write { .. })));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    fs::set_permissions(&path, writable).unwrap();
    write_job(&path, &job).unwrap();
    assert_eq!((read_job(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()), (job, 1));
}

#[test]
fn a_reader_never_sees_half_a_file() {
    let folder = tempdir().unwrap();
    let (path, mut job) = (folder.path().join("job.json"), Job::new(Task::Strip));
    job.name = "long ".repeat(50_000);
    write_job(&path, &job).unwrap();
    std::thread::scope(|scope| {
        let writer = scope.spawn(|| (0..20).for_each(|_| write_job(&path, &job).unwrap()));
        while !writer.is_finished() {
            assert_eq!(read_job(&path).unwrap().name.len(), job.name.len());
        }
    });
}
