//! The heuristics on layouts that were worked out on paper, and on random jobs under every rule.

use std::cell::Cell;

use rand::{RngExt, SeedableRng};

use super::rules::Rule;
use super::*;
use crate::geometry::{Length, Point, Vector};
use crate::model::{Outline, Part, Plan, Stock, Turn};
use crate::pareto::Random;
use crate::solvers::Control;
use crate::verify::verify;

fn length(units: f64) -> Length {
    Length::from_f64(units).unwrap()
}

fn polygon(corners: impl IntoIterator<Item = (f64, f64)>) -> Part {
    let boundary = corners.into_iter().map(|(x, y)| Point { x: length(x), y: length(y) }).collect();
    Part::outlined(Outline::new(boundary, Vec::new()))
}

fn fixed(along: i32, across: i32) -> Part {
    Part { turn: Turn::None, ..Part::rectangle(Length::whole(along), Length::whole(across)) }
}

fn job_of(side: f64, parts: impl IntoIterator<Item = Part>) -> Job {
    let mut job = Job::new(Task::Sheets);
    job.machine.cutter = Cutter::Contour;
    (job.stock, job.parts) = (vec![Stock::sheet(length(side), length(side))], parts.into_iter().collect());
    job
}

fn plan_of(job: &Job, set: &RuleSet, is_late: &dyn Fn() -> bool) -> Plan {
    let mut problem = Problem::new(Arc::new(job.clone()));
    let outcome = problem.solve(set, is_late);
    let plan = problem.plan(&outcome);
    assert_eq!(verify(job, &plan), Ok(()), "{set:?}\n{job:?}");
    plan
}

fn solve(job: &Job, name: &str) -> Plan {
    plan_of(job, &RuleSet::single(name.parse().unwrap(), GROUP), &|| false)
}

/// A ring around the origin with from 3 to 70 corners, convex or ragged.
fn star(radius: f64, random: &mut Random) -> Part {
    let (count, depth) = ([3, 4, 5, 7, 12, 70][random.random_range(0..6)], [1.0, 0.4][random.random_range(0..2)]);
    let corner = |step| Vector::heading(360.0 * f64::from(step) / f64::from(count)) * random.random_range(depth..=1.0);
    polygon((0..count).map(corner).map(|corner| (corner.x * radius, corner.y * radius)))
}

/// A job with every rule in play, at a scale where a tick may matter. Its first part fits only aslant.
fn awkward_job(random: &mut Random) -> Job {
    let scale = [0.001, 1.0, 1e5][random.random_range(0..3)];
    let mut job = job_of(40.0 * scale, [Part::rectangle(length(42.0 * scale), length(2.0 * scale))]);
    job.parts[0].turn = Turn::Any;
    job.machine.kerf = length([0.0, 0.7][random.random_range(0..2)] * scale);
    job.machine.trim = length([0.0, 1.5][random.random_range(0..2)] * scale);
    let offcut = Stock::sheet(length(20.0 * scale), length(15.0 * scale));
    job.stock.push(Stock { quantity: Some(1), material: "felt".to_owned(), ..offcut.clone() });
    job.stock.push(Stock { quantity: Some(random.random_range(0..3)), use_first: true, ..offcut });
    for _ in 0..random.random_range(2..6) {
        let [along, across] = [(); 2].map(|()| random.random_range(2.0..16.0) * scale);
        let rectangle = Part::rectangle(length(along), length(across));
        job.parts.push(Part {
            quantity: random.random_range(1..4),
            turn: [Turn::None, Turn::Half, Turn::Quarter, Turn::Any][random.random_range(0..4)],
            material: ["", "", "", "felt"][random.random_range(0..4)].to_owned(),
            ..if random.random_bool(0.3) { rectangle } else { star(along, random) }
        });
    }
    job
}

fn random_set(random: &mut Random) -> RuleSet {
    RuleSet { score: Score::default(), group: GROUP, rules: variation::random_rules(random) }
}

#[test]
fn every_heuristic_and_random_rule_sets_honour_every_rule_even_when_the_time_runs_out() {
    let mut random = Random::seed_from_u64(1);
    for heuristic in Heuristic::all() {
        let (job, set) = (awkward_job(&mut random), random_set(&mut random));
        let glances = Cell::new(random.random_range(0..4));
        let is_late = || glances.replace(glances.get() - 1) <= 0;
        for plan in [solve(&job, &heuristic.to_string()), plan_of(&job, &set, &|| false), plan_of(&job, &set, &is_late)]
        {
            assert!(plan.unplaced.iter().all(|entry| job.parts[entry.part].material == "felt"));
        }
    }
}

#[test]
fn the_selection_heuristics_give_the_sheets_worked_out_on_paper() {
    let job = job_of(20.0, [10, 14, 5, 4, 7].map(|along| fixed(along, 20)));
    for (selection, wanted) in [
        ("ff", "10 5 4, 14, 7"),
        ("ffd", "14 5, 10 7, 4"),
        ("ffi", "4 5 7, 10, 14"),
        ("filler", "14 5, 10 7, 4"),
        ("nf", "10, 14 5, 4 7"),
        ("nfd", "14, 10 7, 5 4"),
        ("bf", "10 4, 14 5, 7"),
        ("bfd", "14 5, 10 7, 4"),
        ("wf", "10 5, 14 4, 7"),
        ("djd", "14 5, 10 7, 4"),
    ] {
        let plan = solve(&job, &format!("{selection}+ca"));
        let sheets = plan.patterns.iter().map(|pattern| {
            pattern
                .placements
                .iter()
                .map(|placed| job.parts[placed.part].length.to_string())
                .collect::<Vec<_>>()
                .join(" ")
        });
        assert_eq!(sheets.collect::<Vec<_>>().join(", "), wanted, "{selection}");
    }
}

#[test]
fn djd_finds_the_groups_that_first_fit_misses_if_they_are_within_its_limit() {
    let job = job_of(100.0, [44, 40, 34, 26, 20, 18, 18].map(|along| fixed(along, 100)));
    let with_groups_of = |group| plan_of(&job, &RuleSet::single("djd+ca".parse().unwrap(), group), &|| false);
    let plans = [solve(&job, "ffd+ca"), with_groups_of(2), with_groups_of(3)];
    assert_eq!(plans.map(|plan| plan.value(Measure::Sheets)), [3.0, 3.0, 2.0].map(Some));
}

#[test]
fn the_placement_heuristics_give_the_places_worked_out_on_paper() {
    let job = job_of(20.0, [fixed(10, 4), fixed(9, 3)]);
    let second = |placing| {
        let plan = solve(&job, &format!("ff+{placing}"));
        let placed = plan.patterns[0].placements[1];
        (placed.x.to_f64(), placed.y.to_f64(), plan.value(Measure::Effort).unwrap())
    };
    // Each piece starts once, falls, and slides to the left.
    assert_eq!(second("bli"), (10.0, 0.0, 6.0));
    // One start for the first piece, and three for the second, of which one leads to a fall.
    assert_eq!(second("ca"), (10.0, 0.0, 5.0));
    assert_eq!(second("caa"), (0.0, 4.0, 5.0));
    // Four corners with seven measurements and four slides; then four measurements more than above.
    assert_eq!(second("cad"), (10.0, 0.0, 23.0));
}

#[test]
fn slanted_and_concave_pieces_fit_exactly() {
    let triangle = Part { quantity: 2, ..polygon([(0.0, 0.0), (7.0, 0.0), (0.0, 7.0)]) };
    let corners = [(0, 0), (7, 0), (7, 7), (5, 7), (5, 2), (2, 2), (2, 7), (0, 7)];
    let cup = Part { turn: Turn::None, ..polygon(corners.map(|(x, y)| (x.into(), y.into()))) };
    assert_eq!(solve(&job_of(7.0, [triangle]), "ffd+cad").value(Measure::Waste), Some(0.0));
    let corner = polygon([(0, 0), (7, 0), (7, 3), (2, 3), (2, 7), (0, 7)].map(|(x, y)| (x.into(), y.into())));
    let job = job_of(7.0, [Part { turn: Turn::None, ..corner }, fixed(5, 4)]);
    assert_eq!(solve(&job, "ffd+bli").value(Measure::Waste), Some(0.0));
    // No slide leads sideways into a cup.
    assert_eq!(solve(&job_of(7.0, [cup, fixed(3, 5)]), "ffd+bli").value(Measure::Sheets), Some(2.0));
}

fn convex_job(random: &mut Random) -> Job {
    let piece = |_| {
        let [along, across, top] = [(); 3].map(|()| f64::from(random.random_range(10..60)));
        polygon([(0.0, 0.0), (along, 0.0), (top, across), (0.0, across)])
    };
    job_of(100.0, (0..12).map(piece))
}

#[test]
fn it_does_not_matter_which_way_up_the_parts_are_drawn() {
    let mut random = Random::seed_from_u64(2);
    let job = convex_job(&mut random);
    let turn = |part: &Part| {
        let heading = Vector::heading(90.0 * f64::from(random.random_range(0..4)));
        polygon(part.corners().map(|corner| corner.turned(heading)).map(|corner| (corner.x, corner.y)))
    };
    let turned = job_of(100.0, job.parts.iter().map(turn));
    for name in Heuristic::all().map(String::from) {
        assert_eq!(solve(&job, &name).values, solve(&turned, &name).values, "{name}");
    }
}

#[test]
fn remembered_steps_change_neither_a_plan_nor_its_effort() {
    let mut random = Random::seed_from_u64(3);
    let job = convex_job(&mut random);
    let mut problem = Problem::new(Arc::new(job.clone()));
    let djd = RuleSet::single("djd+cad".parse().unwrap(), GROUP);
    for set in [djd.clone()].into_iter().chain((0..20).map(|_| random_set(&mut random))) {
        let outcome = problem.solve(&set, &|| false);
        assert_eq!(problem.plan(&outcome), plan_of(&job, &set, &|| false));
    }
    let glances = [&mut problem, &mut Problem::new(Arc::new(job))].map(|problem| {
        let count = Cell::new(0);
        problem.solve(&djd, &|| count.replace(count.get() + 1) < 0);
        count.get()
    });
    assert!(2 * glances[0] < glances[1], "{glances:?}");
}

#[test]
fn the_nearest_rule_decides_each_step() {
    let sliver = polygon([(0.0, 0.0), (4.0, 1.0), (4.0, 4.0)]);
    let job = job_of(12.0, [fixed(12, 7), fixed(12, 4), polygon([(0.0, 0.0), (10.0, 0.0), (0.0, 10.0)]), sliver]);
    let materials = material::MaterialProblem::all(&job);
    assert_eq!(nest::Nest::new(&materials[0]).state(), [0.5, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 1.0]);
    let rule = |left, name: &str| Rule { state: [0., 0., 0., 0., 0., 0., 0., left], heuristic: name.parse().unwrap() };
    let set = RuleSet { score: Score::default(), group: 1, rules: vec![rule(1.0, "ffi+ca"), rule(0.6, "nf+bli")] };
    let outcome = Problem::new(Arc::new(job.clone())).solve(&set, &|| false);
    assert_eq!(outcome.firings.iter().map(|firings| firings.pieces).collect::<Vec<_>>(), [1, 3]);
    assert_eq!(plan_of(&job, &set, &|| false).patterns[0].placements[0].part, 3);
}

#[test]
fn a_training_repeats_on_any_number_of_threads_and_its_exam_leaves_a_front() {
    let mut random = Random::seed_from_u64(4);
    let jobs: Vec<Arc<Job>> = (0..6).map(|_| Arc::new(convex_job(&mut random))).collect();
    let problems = || jobs.iter().cloned().map(Problem::new).collect::<Vec<_>>();
    let (training, control) = (Training { population: 10, generations: 6, ..Training::PAPER }, Control::default());
    let mut least_efforts = Vec::new();
    let watch = |stage: &Stage| least_efforts.extend(stage.front.sets.last().map(|set| set.score.effort));
    let last = training.run(&mut problems(), 1, &control, watch).unwrap();
    assert!(least_efforts.len() == 7 && least_efforts[6] < least_efforts[0], "{least_efforts:?}");
    let jobs_seen: Vec<u32> = last.population.iter().map(|score| score.jobs).collect();
    assert!(jobs_seen.iter().all(|jobs| (5..=11).contains(jobs)) && jobs_seen.iter().any(|&jobs| jobs > 6));

    let stop = |stage: &Stage| _ = (stage.generation == 6).then(|| control.stop());
    let longer = Training { generations: 100, ..training }.run(&mut problems(), 3, &control, stop).unwrap();
    assert_eq!(longer.front, last.front);

    let validation = Validation::hold(&last.front, &mut problems(), GROUP, 2, &Control::default()).unwrap();
    assert!(
        validation.front.sets.is_sorted_by(|a, b| a.score.sheets < b.score.sheets && a.score.effort > b.score.effort)
    );
    assert!(validation.extra_sheets.iter().all(|totals| totals.iter().sum::<u32>() == 6));
    assert!(validation.singles_extra_sheets.iter().all(|totals| totals[0] == 0));
}
