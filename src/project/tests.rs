use std::collections::BTreeSet;
use std::sync::Arc;

use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::*;
use crate::formats::native::{parse_project, project_text};
use crate::geometry::Length;
use crate::model::{Cutter, Measure, Part, Stock, Unit};
use crate::run::{Settings, solve};
use crate::verify::verify;

pub(crate) fn part(name: &str, length: i32, width: i32, quantity: u32) -> Part {
    let (name, material) = (name.to_owned(), "Birch".to_owned());
    Part { name, material, quantity, ..Part::rectangle(Length::whole(length), Length::whole(width)) }
}

/// Sheets of 1000 × 500 at 40 each.
pub(crate) fn job(parts: Vec<Part>) -> Job {
    let sheet = Stock::sheet(Length::whole(1000), Length::whole(500));
    let stock = vec![Stock { material: "Birch".to_owned(), cost: Some(40.0), ..sheet }];
    let mut job = Job { parts, stock, ..Job::new(Task::Sheets) };
    (job.machine.kerf, job.machine.trim) = (Length::whole(3), Length::whole(5));
    job
}

/// A project as a user works on it.
pub(crate) struct Bench(pub(crate) Saved);

impl Bench {
    pub(crate) fn solved(job: Job) -> Self {
        let mut bench = Self(Saved::new(Project::new(job)));
        bench.solve();
        bench
    }

    pub(crate) fn project(&mut self) -> &mut Project {
        // Never in place, as in the window: a revision tells by its own copy what has changed.
        self.0.project = Arc::new(Project::clone(&self.0.project));
        Arc::make_mut(&mut self.0.project)
    }

    fn edit(&mut self, edit: impl FnOnce(&mut Job)) {
        let mut job = Job::clone(&self.0.project.job);
        edit(&mut job);
        self.project().set_job(job).unwrap();
    }

    /// Returns the sheets that lost their locks.
    pub(crate) fn solve(&mut self) -> Vec<usize> {
        let (revision, released) = Revision::new(&self.0.project);
        self.project().release(released.clone());
        let locked = revision.kept.clone();
        let start = self.0.run.as_ref().and_then(|_| revision.carry_over(&self.0.project, &self.sheets()));
        let settings = Settings { evaluations: Some(40), threads: Some(1), locked, start, ..Settings::default() };
        let front = solve(&revision.job, &settings).unwrap();
        let chosen = Arc::clone(&front.plans[0]);
        self.0.run = Some(SavedRun { revision: Arc::new(revision), front, chosen, is_picked: true });
        released
    }

    fn run(&self) -> &SavedRun {
        self.0.run.as_ref().unwrap()
    }

    fn sheets(&self) -> PlanSheets {
        self.0.sheets_of(&self.run().chosen).unwrap()
    }

    fn cut(&mut self, numbers: impl IntoIterator<Item = usize>) -> Result<(), Refusal> {
        let sheets = self.sheets();
        self.project().cut(&sheets, &numbers.into_iter().collect())
    }

    pub(crate) fn cut_all(&mut self) {
        self.cut(self.sheets().remaining()).unwrap();
    }

    fn figure(&self, measure: Measure) -> f64 {
        self.run().chosen.value(measure).unwrap()
    }

    /// The name of the stock of the sheet `number`, and of each part on it.
    fn sheet(&self, number: usize) -> (&str, Vec<&str>) {
        let SavedRun { front, chosen, .. } = self.run();
        let pattern = &chosen.patterns[self.sheets().numbers.iter().position(|own| own.contains(&number)).unwrap()];
        let names = pattern.placements.iter().map(|placed| front.job.parts[placed.part].name.as_str());
        (&front.job.stock[pattern.stock].name, names.collect())
    }

    fn number_of(&self, name: &str) -> usize {
        self.sheets().numbers.concat().into_iter().find(|&number| self.sheet(number).1.contains(&name)).unwrap()
    }

    fn reopen(&mut self) {
        let text = project_text(&self.0).unwrap();
        let read = parse_project(&text).unwrap();
        assert_eq!((&read.project, &read.run.as_ref().unwrap().chosen), (&self.0.project, &self.run().chosen));
        let before = (self.sheets().numbers, self.run().revision.is_current(&self.0.project));
        self.0 = read;
        assert_eq!((self.sheets().numbers, self.run().revision.is_current(&self.0.project)), before);
        assert_eq!(project_text(&self.0).unwrap(), text);
    }
}

#[test]
fn a_spoiled_part_is_cut_from_a_leftover_and_buys_no_sheet() {
    let mut bench = Bench::solved(job(vec![part("Door", 400, 490, 1), part("Top", 990, 490, 1)]));
    let door = bench.number_of("Door");
    bench.cut_all();
    assert!(bench.run().revision.is_current(&bench.0.project));
    let waste = bench.figure(Measure::Waste);
    bench.project().spoil(door, 0, true);
    assert!(!bench.run().revision.is_current(&bench.0.project));
    bench.solve();
    assert_eq!(bench.sheet(door).1, ["Door (spoiled)"]);
    assert_eq!(bench.sheet(3), (format!("Leftover of sheet {door}").as_str(), vec!["Door"]));
    let figures = [Measure::Sheets, Measure::Cost, Measure::Area, Measure::Waste, Measure::Offcut];
    assert_eq!(figures.map(|measure| bench.figure(measure)), [2.0, 80.0, 1e6, waste, 184.0 * 490.0]);

    bench.cut_all();
    assert_eq!(bench.project().uncut(door), Err(Refusal::LeftoverCut { leftover: 3, sheet: door }));
    bench.project().spoil(3, 0, true);
    bench.solve();
    assert_eq!((bench.figure(Measure::Sheets), bench.sheet(4)), (3.0, ("", vec!["Door"])));
}

#[test]
fn nothing_is_planned_on_a_leftover_that_is_gone() {
    let mut bench = Bench::solved(job(vec![part("Door", 400, 490, 1)]));
    bench.cut_all();
    let leftover = bench.0.project.leftovers()[0].0;
    bench.project().discard(leftover, true);
    bench.edit(|job| job.parts.push(part("Shelf", 300, 300, 1)));
    bench.solve();
    assert_eq!((bench.figure(Measure::Sheets), bench.sheet(2).0), (2.0, ""));
}

#[test]
fn editing_one_of_two_twins_leaves_the_other_alone() {
    for edited in 0..2 {
        let mut bench = Bench::solved(job(vec![part("Side", 990, 490, 1); 2]));
        bench.cut_all();
        bench.edit(|job| job.parts[edited].length = Length::whole(900));
        bench.solve();
        let mut names = [1, 2].map(|number| bench.sheet(number).1[0]);
        names.sort_unstable();
        assert_eq!((names, bench.sheet(3).1), (["Side", "Side (not needed)"], vec!["Side"]));
        assert_eq!(bench.run().chosen.patterns.last().unwrap().placements[0].part, edited);
    }
}

#[test]
fn a_cut_part_stays_cut_when_it_is_renamed_moved_or_typed_again() {
    let edits: [fn(&mut Job); 5] = [
        |job| job.parts[0].name = "Gable".to_owned(),
        |job| job.parts[0].tags.set("Customer", "North"),
        |job| job.parts.reverse(),
        |job| job.stock[0].cost = Some(45.0),
        |job| {
            job.stock[0].material = "Birch 18".to_owned();
            job.parts.iter_mut().for_each(|part| part.material = "Birch 18".to_owned());
        },
    ];
    let mut bench = Bench::solved(job(vec![part("Side", 990, 490, 1), part("Top", 900, 490, 1)]));
    bench.cut_all();
    let top = bench.0.project.job.parts[1].clone();
    bench.edit(|job| drop(job.parts.pop()));
    bench.edit(|job| job.parts.push(top));
    for edit in edits {
        bench.edit(edit);
        bench.solve();
        assert_eq!((bench.sheets().remaining().count(), bench.run().front.job.parts.len()), (0, 2));
    }
}

#[test]
fn locked_and_cut_sheets_keep_their_numbers() {
    let mut bench = Bench::solved(job((0..5).map(|index| part(&format!("P{index}"), 900 + index, 490, 1)).collect()));
    let names = |bench: &Bench| [2, 4].map(|number| bench.sheet(number).1[0].to_owned());
    let (before, sheets) = (names(&bench), bench.sheets());
    bench.project().lock(&sheets, 1, 1);
    bench.cut([4]).unwrap();
    bench.edit(|job| job.parts.insert(0, part("Late", 800, 490, 1)));
    assert_eq!((bench.solve(), names(&bench)), (vec![], before.clone()));
    assert_eq!(bench.sheets().numbers.concat(), [4, 2, 1, 3, 5, 6]);

    bench.edit(|job| job.parts.retain(|part| !before.contains(&part.name)));
    assert_eq!((bench.solve(), bench.sheet(4).1[0]), (vec![2], format!("{} (not needed)", before[1]).as_str()));
}

#[test]
fn the_sheets_that_are_printed_are_carried_over_under_their_numbers() {
    let sides = (0..8).map(|index| part(&format!("P{index}"), 350 + 10 * index, 490, 1));
    let mut bench = Bench::solved(job(sides.collect()));
    bench.cut([2]).unwrap();
    let names = |bench: &Bench| [1, 3, 4].map(|number| bench.sheet(number).1.join(" "));
    let before = names(&bench);
    bench.edit(|job| job.parts.insert(0, part("Late", 100, 100, 1)));
    let (revision, old) = (Revision::new(&bench.0.project).0, bench.sheets());
    let front = revision.carry_over(&bench.0.project, &old).unwrap();
    bench.0 = bench.0.clone().with_front(revision, front);
    assert_eq!((names(&bench), bench.sheet(5)), (before, ("Leftover of sheet 2", vec!["Late"])));
    assert_eq!(bench.sheets().changed_since(&old), [5]);
}

#[test]
fn a_sheet_cut_with_another_blade_still_counts() {
    let mut bench = Bench::solved(job(vec![part("Door", 300, 490, 2)]));
    bench.cut_all();
    bench.edit(|job| (job.machine.kerf, job.parts[0].quantity) = (Length::whole(4), 3));
    bench.solve();
    assert_eq!((&bench.run().revision.omitted[..], bench.sheet(2)), (&[1][..], ("Leftover of sheet 1", vec!["Door"])));
    let in_inches = Job { unit: Unit::Inch, ..Job::clone(&bench.0.project.job) };
    assert_eq!(bench.project().set_job(in_inches), Err(Refusal::UnitOrTask));
}

#[test]
fn when_one_of_a_group_is_spoiled_its_whole_row_is_cut_again() {
    let grouped = |name, length| Part { group: "Drawers".to_owned(), ..part(name, length, 200, 2) };
    let job = job(vec![grouped("Upper", 200), grouped("Lower", 250)]);
    let at = |part, x, y| crate::model::Placement::square(part, Length::whole(x), Length::whole(y), false);
    let placements = vec![at(0, 5, 5), at(0, 5, 208), at(1, 208, 208), at(1, 208, 5)];
    let mut project = Project::new(job);
    let pattern = crate::model::Pattern { placements, ..crate::model::Pattern::on(0) };
    let origin = Origin { stock: project.ids.stock[0], leftover: None };
    project
        .sheets
        .insert(1, Sheet::new(Arc::new(Layout::new(&project.job, &pattern, &project.ids.parts, origin)), true));
    project.spoil(1, 0, true);
    assert_eq!(credit::Credit::new(&project).take(&project.sheets[&1]), [None, Some(0), Some(1), None]);
}

#[test]
fn the_first_version_of_the_file_is_still_read() {
    let saved = parse_project(include_str!("../../tests/fixtures/versions/project-1.cutfront")).unwrap();
    let (bench, project) = (Bench(saved.clone()), &saved.project);
    assert_eq!((project.cut_sheets().count(), bench.sheet(3).1, saved.pins.len()), (2, vec!["Door"], 1));
    assert!(bench.run().revision.is_current(project) && !saved.limits.is_empty());
}

fn random_part(random: &mut SmallRng) -> Part {
    let [length, width] = [[200, 450, 700], [150, 240, 480]].map(|sizes| *sizes.choose(random).unwrap());
    part(["Side", "Door", ""].choose(random).unwrap(), length, width, random.random_range(1..=3))
}

fn random_edit(job: &mut Job, random: &mut SmallRng) {
    let row = random.random_range(0..job.parts.len());
    match random.random_range(0..11) {
        0 | 1 => job.parts.push(random_part(random)),
        2 => job.parts.insert(row, job.parts[row].clone()),
        3 if job.parts.len() > 1 => drop(job.parts.remove(row)),
        4 => job.parts.shuffle(random),
        5 => job.parts[row].length = random_part(random).length,
        6 => job.parts[row].quantity = random.random_range(1..=4),
        7 => job.parts[row].tags.set("Customer", *["North", "South"].choose(random).unwrap()),
        8 => job.stock[0].length = Some(Length::whole(*[1000, 1200].choose(random).unwrap())),
        9 if random.random_ratio(1, 3) => job.machine.kerf = Length::whole(random.random_range(2..=3)),
        _ => job.parts[row].name = random_part(random).name,
    }
}

/// Counts without the revision's help: the sound pieces of each size, cut or planned, are those that the job wants, or
/// more only if the cut ones alone are more. Cut sheets are all there, under their own numbers.
fn check_fresh_plan(bench: &Bench) {
    let (project, SavedRun { front, revision, .. }) = (&bench.0.project, bench.run());
    for plan in &front.plans {
        assert_eq!(verify(&front.job, plan), Ok(()));
        let sheets = bench.0.sheets_of(plan).unwrap();
        let numbers = [sheets.numbers.concat(), revision.omitted.clone()].concat();
        assert!(sheets.missing.is_empty() && BTreeSet::from_iter(&numbers).len() == numbers.len(), "{numbers:?}");
        let mut balance = BTreeMap::<(Length, Length), [u32; 3]>::new();
        let mut count = |part: &Part, column: usize, pieces| {
            balance.entry((part.length, part.width)).or_default()[column] += pieces
        };
        project.job.parts.iter().for_each(|part| count(part, 0, part.wanted()));
        for (number, Sheet { layout, spoiled, .. }) in project.cut_sheets() {
            let sound = layout.pattern.placements.iter().enumerate().filter(|(index, _)| !spoiled.contains(index));
            sound.for_each(|(_, placed)| count(&layout.job.parts[placed.part], 1, 1));
            let pattern =
                sheets.numbers.iter().position(|own| own.contains(&number)).map(|index| &plan.patterns[index]);
            let boxes =
                |job, pattern: &crate::model::Pattern| Vec::from_iter(pattern.placements.iter().map(|at| at.rect(job)));
            assert_eq!(pattern.is_none(), revision.omitted.contains(&number));
            assert!(pattern.is_none_or(|pattern| boxes(&front.job, pattern) == boxes(&layout.job, &layout.pattern)));
        }
        for (index, pattern) in plan.patterns.iter().enumerate() {
            let open = pattern.repeat - sheets.cut(index) as u32;
            assert!(open == 0 || pattern.placements.iter().all(|placed| !front.job.parts[placed.part].is_scrap));
            pattern.placements.iter().for_each(|placed| count(&front.job.parts[placed.part], 2, open));
        }
        for (size, [wanted, cut, planned]) in balance {
            assert!(cut + planned >= wanted && planned <= wanted, "{size:?}: {wanted} wanted, {cut} + {planned}");
        }
        let is_bought = |pattern: &&crate::model::Pattern| !front.job.stock[pattern.stock].is_leftover;
        let bought: u32 = plan.patterns.iter().filter(is_bought).map(|pattern| pattern.repeat).sum();
        assert_eq!(plan.value(Measure::Sheets), Some(bought.into()));
    }
}

#[test]
fn any_sequence_of_edits_ticks_locks_runs_undos_and_saves_keeps_what_is_cut() {
    let mut done = [0; 3];
    for seed in 0..24 {
        let random = &mut SmallRng::seed_from_u64(seed);
        let mut job = job((0..4).map(|_| random_part(random)).collect());
        job.machine.cutter = [Cutter::Guillotine, Cutter::Guillotine, Cutter::Free, Cutter::Contour][seed as usize % 4];
        let (mut bench, mut earlier) = (Bench::solved(job), Vec::new());
        for _ in 0..40 {
            let (before, sheets) = (Arc::clone(&bench.0.project), bench.sheets());
            let number = *sheets.numbers.concat().choose(random).unwrap();
            let step = random.random_range(0..14);
            match step {
                0..=2 => bench.edit(|job| random_edit(job, random)),
                3..=5 if bench.cut([number]).is_ok() => {
                    assert_eq!(bench.sheets().numbers, sheets.numbers, "seed {seed}")
                }
                6 => bench.project().lock(
                    &sheets,
                    random.random_range(0..sheets.numbers.len()),
                    random.random_range(0..3),
                ),
                7 => bench.project().spoil(number, random.random_range(0..2), true),
                8 => _ = bench.project().uncut(number),
                9 => bench.0.project = earlier.pop().unwrap_or(before.clone()),
                10 => bench.reopen(),
                11 => bench
                    .0
                    .run
                    .iter_mut()
                    .for_each(|run| run.chosen = Arc::clone(run.front.plans.choose(random).unwrap())),
                12 | 13 => {
                    done[0] += bench.solve().len();
                    check_fresh_plan(&bench);
                    done[1] += bench.run().front.job.parts.iter().filter(|part| part.is_scrap).count();
                    done[2] += bench
                        .run()
                        .chosen
                        .patterns
                        .iter()
                        .filter(|on| bench.run().front.job.stock[on.stock].is_leftover)
                        .count();
                }
                _ => {}
            }
            if !matches!(step, 8 | 9) {
                let is_kept =
                    |(number, was): (usize, &Sheet)| bench.0.project.sheets[&number].layout.job == was.layout.job;
                assert!(before.cut_sheets().all(is_kept), "seed {seed}");
                earlier.push(before);
            }
        }
    }
    assert!(done.iter().all(|&count| count > 5), "locks lost, scrap, leftovers used: {done:?}");
}
