use std::sync::Arc;

use rand::{RngExt, SeedableRng};

use super::*;
use crate::geometry::{Axis, Length, Point};
use crate::model::{
    Cut, Cutter, Front, Job, Lane, Measure, Outline, Part, Pattern, Placement, Plan, Rates, Stock, Task, Unit, Values,
};
use crate::notation::convert_job;
use crate::pareto::Random;

const SETUPS: Figure = Figure::Measure(Measure::Setups);

fn n(whole: i64) -> Length {
    Length::whole(1) * whole
}

fn assert_near(found: Option<f64>, expected: f64) {
    assert!(found.is_some_and(|found| (found - expected).abs() <= 1e-5 * expected), "{found:?} is not {expected}");
}

fn rates() -> Rates {
    Rates {
        material_price: Some(10.0),
        offcut_percent: Some(50.0),
        cut_seconds: Some(30.0),
        sheet_seconds: Some(120.0),
        setup_minutes: Some(5.0),
        speed: Some(2.0),
        hourly: Some(60.0),
        ..Rates::default()
    }
}

/// Three sheets of 2 m², stacked by two. One cut of 1 m takes a part of 1.5 m² off each.
fn panels() -> (Job, Plan) {
    let mut job = Job::new(Task::Sheets);
    job.machine.stack = 2;
    job.stock.push(Stock::sheet(n(2000), n(1000)));
    job.parts.push(Part { quantity: 3, ..Part::rectangle(n(1500), n(1000)) });
    let (placements, cuts) = (
        vec![Placement::square(0, n(0), n(0), false)],
        vec![Cut { axis: Axis::X, at: n(1500), from: n(0), to: n(1000) }],
    );
    let plan = Plan::new(&job, vec![Pattern { repeat: 3, placements, cuts, ..Pattern::on(0) }]);
    (job, plan)
}

/// A front on a roll 1 m wide. Each plan is given as its metres and its setups.
fn rolls(plans: &[(i64, i64)]) -> Front {
    let mut job = Job::new(Task::Rolls);
    job.stock.push(Stock::roll(n(1000)));
    job.parts.push(Part::rectangle(n(1000), n(1000)));
    let run = |metres: i64| {
        let lanes = vec![Lane { part: 0, y: n(0), pieces: 1 }];
        Pattern { length: Some(n(1000 * metres)), lanes, ..Pattern::on(0) }
    };
    let plan = |&(metres, setups): &(i64, i64)| {
        Arc::new(Plan::new(&job, (1..setups).map(|_| run(1)).chain([run(metres - setups + 1)]).collect()))
    };
    Front {
        plans: plans.iter().map(plan).collect(),
        objectives: job.objectives_or_default(),
        job: Arc::new(job),
        method: "auto".into(),
        seed: 1,
        seconds: 0.0,
        evaluations: 0,
        bounds: Values::new(),
        proven: false,
        chosen: None,
    }
}

fn four_plans() -> Front {
    rolls(&[(1000, 10), (1018, 5), (1100, 3), (1300, 2)])
}

fn at_most(figure: Figure, most: f64) -> Limits {
    let mut limits = Limits::default();
    limits.set(figure, Some(most));
    limits
}

fn names(appraisal: &Appraisal) -> Vec<(&'static str, usize)> {
    appraisal.names.iter().map(|&(name, place)| (name.words(), place)).collect()
}

#[test]
fn a_saw_is_charged_for_setups_stacks_cuts_and_their_length() {
    let (mut job, plan) = panels();
    let estimate = Estimate::new(&job, &rates(), &plan);
    assert_near(estimate.minutes, 5.0 + 2.0 * 2.0 + 2.0 * 0.5 + 2.0 / 2.0);
    assert_near(estimate.total, 6.0 * 10.0 - 0.5 * 5.0 + 11.0);
    job.stock[0].cost = Some(40.0);
    assert_near(Estimate::new(&job, &rates(), &plan).total, 3.0 * 40.0 - 0.5 * 10.0 + 11.0);
}

#[test]
fn a_laser_is_charged_for_each_pierce_and_the_way_round() {
    let (mut job, _) = panels();
    let square =
        |low, high| [(low, low), (high, low), (high, high), (low, high)].map(|(x, y)| Point { x: n(x), y: n(y) });
    job.machine.cutter = Cutter::Contour;
    job.parts[0] = Part::outlined(Outline::new(square(0, 500).to_vec(), vec![square(100, 350).to_vec()]));
    let placements = [0, 600].map(|x| Placement::square(0, n(x), n(0), false)).to_vec();
    let plan = Plan::new(&job, vec![Pattern { placements, ..Pattern::on(0) }]);
    assert_near(Estimate::new(&job, &rates(), &plan).minutes, 5.0 + 2.0 + 4.0 * 0.5 + 2.0 * (2.0 + 1.0) / 2.0);
}

#[test]
fn a_roll_is_charged_for_setups_and_its_run_alone() {
    let mut front = rolls(&[(100, 2)]);
    Arc::make_mut(&mut front.job).stock[0].cost = Some(0.002);
    let estimate = Estimate::new(&front.job, &rates(), &front.plans[0]);
    assert_near(estimate.minutes, 2.0 * 5.0 + 100.0 / 2.0);
    assert_near(estimate.total, 200.0 + 60.0);
}

#[test]
fn a_fill_is_priced_by_what_it_yields() {
    let (mut job, plan) = panels();
    job.task = Task::Fill;
    let plan = Plan::new(&job, vec![Pattern { repeat: 1, ..plan.patterns[0].clone() }]);
    assert_near(Estimate::new(&job, &rates(), &plan).unit_cost, (20.0 + 8.0) / 1.5);
}

#[test]
fn there_is_no_total_until_material_has_a_price() {
    let (job, plan) = panels();
    let estimate = Estimate::new(&job, &Rates { material_price: None, ..rates() }, &plan);
    assert_eq!((estimate.minutes, estimate.total), (Some(11.0), None));
    assert_eq!(Estimate::new(&job, &Rates::default(), &plan), Estimate::default());
}

#[test]
fn a_change_of_unit_changes_no_time_and_no_money() {
    let (job, _) = panels();
    let estimate = |job: &Job, rates: &Rates| {
        let cuts = vec![Cut { axis: Axis::X, at: job.parts[0].length, from: n(0), to: job.stock[0].width }];
        let plan = Plan::new(job, vec![Pattern { cuts, ..panels().1.patterns[0].clone() }]);
        Estimate::new(job, &Rates { offcut_percent: None, ..rates.clone() }, &plan)
    };
    let expected = estimate(&job, &rates());
    for (&first, &second) in Unit::ALL.iter().flat_map(|first| Unit::ALL.iter().map(move |second| (first, second))) {
        let rates = rates().converted(job.unit, first).converted(first, second);
        let found = estimate(&convert_job(&convert_job(&job, first), second), &rates);
        assert_near(found.minutes, expected.minutes.unwrap());
        assert_near(found.total, expected.total.unwrap());
    }
}

#[test]
fn bad_rates_are_named() {
    let (mut job, _) = panels();
    for (rates, message) in [
        (Rates { hourly: Some(-1.0), ..rates() }, "rates.hourly must be zero or more, not -1"),
        (Rates { speed: Some(0.0), ..rates() }, "rates.speed must be above zero, not 0"),
        (Rates { offcut_percent: Some(101.0), ..rates() }, "rates.offcut_percent must be 100 at most, not 101"),
        (Rates { cut_seconds: Some(f64::NAN), ..rates() }, "rates.cut_seconds must be zero or more, not NaN"),
    ] {
        job.rates = rates;
        assert_eq!(job.check().unwrap_err().to_string(), message);
    }
}

#[test]
fn the_ends_and_the_balance_are_named_and_the_cheapest_follows_the_rates() {
    let front = four_plans();
    let plain = Appraisal::new(&front, &Rates::default(), &Limits::default(), None);
    assert_eq!(names(&plain), [("Least stock", 0), ("Fewest setups", 3), ("Balanced", 1)]);
    let mut earlier = plain;
    for (hourly, cheapest) in [(1.0, 0), (30.0, 1), (120.0, 2), (600.0, 3)] {
        let rates =
            Rates { material_price: Some(1.0), setup_minutes: Some(30.0), hourly: Some(hourly), ..Rates::default() };
        earlier = Appraisal::new(&front, &rates, &Limits::default(), Some(&earlier));
        assert_eq!(earlier.cheapest(), Some(cheapest), "at {hourly} an hour");
    }
}

#[test]
fn limits_narrow_the_names_the_steps_and_the_aim() {
    let (front, rates) = (four_plans(), Rates { setup_minutes: Some(30.0), ..Rates::default() });
    let limited = |limits: Limits| Appraisal::new(&front, &rates, &limits, None);
    let few = limited(at_most(SETUPS, 4.0));
    assert_eq!(names(&few), [("Least stock", 2), ("Fewest setups", 3), ("Quickest", 3)]);
    assert_eq!(
        [(0, 1), (2, -1), (0, isize::MAX), (3, 0)].map(|(from, steps)| few.step_from(from, steps)),
        [2, 2, 3, 3]
    );
    assert_eq!(few.aim(), [(Measure::Setups, 4.0)]);
    assert_eq!(limited(at_most(Figure::TIME, 90.0)).aim(), [(Measure::Area, 1.3e9), (Measure::Setups, 3.0)]);
    assert_eq!(limited(at_most(Figure::TIME, 1.0)).aim(), [(Measure::Area, 1.3e9), (Measure::Setups, 2.0)]);
    assert!(limited(at_most(Figure::Total, 1.0)).aim().is_empty(), "no plan has a total");
}

#[test]
fn a_trade_and_a_gap_are_put_in_words() {
    let mut front = four_plans();
    front.bounds = Values::from([(Measure::Area, 1e9), (Measure::Setups, 2.0)]);
    let rates = Rates { material_price: Some(1.0), setup_minutes: Some(25.0), hourly: Some(24.0), ..Rates::default() };
    let appraisal = Appraisal::new(&front, &rates, &Limits::default(), None);
    let [leanest, next, _, last] = &appraisal.plans[..] else { panic!() };
    assert_eq!(trade(&appraisal, leanest), None);
    assert_eq!(
        trade(&appraisal, next).unwrap(),
        "1.8 % more stock, 5 fewer setups, 2 h 05 min less at the machine, 32 cheaper in all"
    );
    for (rated, measure, words) in [
        (next, Measure::Area, "No plan can use less than 1000 m² of stock; this one is 1.8 % above."),
        (next, Measure::Setups, "No plan can take fewer than 2 setups; this one takes 3 more."),
        (last, Measure::Setups, "No plan can take fewer than 2 setups; this one gets there."),
    ] {
        assert_eq!(gap(&appraisal, rated, measure).unwrap(), words);
    }
    assert_eq!(gap(&appraisal, next, Measure::Length), None);
}

/// A front for two parts that fit on one sheet with two cuts, or on a stack of two with one.
fn one_sheet_or_two() -> Front {
    let mut job = Job::new(Task::Sheets);
    job.stock.push(Stock { cost: Some(38.0), ..Stock::sheet(n(2000), n(1000)) });
    job.parts.push(Part { quantity: 2, ..Part::rectangle(n(900), n(1000)) });
    job.rates = Rates { cut_seconds: Some(1260.0), currency: Some("$".into()), ..Rates::default() };
    job.machine.stack = 2;
    let pattern = |lefts: &[i64], repeat| Pattern {
        repeat,
        placements: lefts.iter().map(|&x| Placement::square(0, n(x), n(0), false)).collect(),
        cuts: lefts.iter().map(|&x| Cut { axis: Axis::X, at: n(x + 900), from: n(0), to: n(1000) }).collect(),
        ..Pattern::on(0)
    };
    let plans = [pattern(&[0, 900], 1), pattern(&[0], 2)].map(|pattern| Arc::new(Plan::new(&job, vec![pattern])));
    Front { plans: plans.to_vec(), objectives: job.money_against_minutes(), job: Arc::new(job), ..four_plans() }
}

#[test]
fn a_shop_reads_sheets_money_and_minutes() {
    let front = one_sheet_or_two();
    let at = |hourly| Appraisal::new(&front, &Rates { hourly, ..front.job.rates.clone() }, &Limits::default(), None);
    let plain = at(None);
    assert_eq!(plain.leading(), [Measure::Sheets.into(), Figure::NET_COST, Figure::TIME]);
    assert_eq!(trade(&plain, &plain.plans[1]).unwrap(), "one more sheet ($38), 21 minutes less at the saw");
    assert_eq!(plain.purchases, [[0], [1]]);
    assert_eq!([None, Some(100.0), Some(120.0)].map(|hourly| at(hourly).suggested), [0, 0, 1]);
    assert!(!at(Some(120.0)).is_outdated(), "a search does not mind the hourly rate");
}

#[test]
fn new_rates_reprice_a_front_and_void_its_bounds_on_them() {
    let mut front = one_sheet_or_two();
    front.bounds = Values::from([(Measure::Minutes, 21.0), (Measure::Sheets, 1.0)]);
    let rates = Rates { cut_seconds: Some(60.0), offcut_percent: Some(50.0), ..Rates::default() };
    let appraisal = Appraisal::new(&front, &rates, &Limits::default(), None);
    assert!(appraisal.is_outdated() && appraisal.front.bound(Measure::Minutes).is_none());
    let saved = front.with_rates(&rates);
    for (rated, plan) in appraisal.plans.iter().zip(&saved.plans) {
        assert_eq!(crate::verify::verify(&saved.job, plan), Ok(()));
        assert_eq!(rated.value(Figure::NET_COST), plan.value(Measure::NetCost));
    }
    assert_eq!(saved.plans[0].point(&saved.objectives), [38.0 - 0.5 * 3.8, 2.0]);
    assert_eq!(saved.bounds, Values::from([(Measure::Sheets, 1.0)]));
    assert_eq!(front.with_rates(&Rates::default()).objectives, [Measure::NetCost, Measure::Cuts]);
}

#[test]
fn without_rates_the_suggestion_takes_little_more_material() {
    let front = rolls(&[(600, 9), (620, 8), (700, 3), (1000, 2), (4000, 1)]);
    assert_eq!(Appraisal::new(&front, &Rates::default(), &Limits::default(), None).suggested, 1);
}

#[test]
fn times_read_as_people_say_them() {
    let times = [0.0, 0.5, 0.999, 2.25, 5.0, 12.4, 59.7, 125.0].map(|minutes| Figure::TIME.text(minutes, Unit::None));
    assert_eq!(times, ["0 s", "30 s", "1 min", "2 min 15 s", "5 min", "12 min", "1 h", "2 h 05 min"]);
}

#[test]
fn whatever_is_named_or_suggested_keeps_to_the_limits_and_deserves_its_name() {
    for seed in 0..300 {
        let random = &mut Random::seed_from_u64(seed);
        let mut metres = 100;
        let plans = (1..=random.random_range(2..12)).rev().map(|setups| {
            metres += random.random_range(1..50);
            (metres, setups)
        });
        let front = rolls(&plans.collect::<Vec<_>>());
        let rates = Rates { hourly: Some(random.random_range(0.0..5000.0)), ..rates() };
        let most = random.random_range(1..12);
        let appraisal = Appraisal::new(&front, &rates, &at_most(SETUPS, most.into()), None);
        let allowed: Vec<&Rated> =
            appraisal.plans.iter().filter(|it| it.plan.patterns.len() <= most as usize).collect();
        assert_eq!(appraisal.allowed().count(), allowed.len());
        assert!(appraisal.allows(appraisal.suggested) && appraisal.cheapest().is_some());
        for &(name, place) in &appraisal.names {
            assert!(appraisal.allows(place), "seed {seed}");
            if let Name::Least(figure) = name {
                assert!(allowed.iter().all(|other| appraisal.plans[place].value(figure) <= other.value(figure)));
            }
        }
        for (place, rated) in appraisal.plans.iter().enumerate() {
            assert_eq!(appraisal.nearest(&rated.plan), place);
            assert_eq!(trade(&appraisal, rated).is_some(), place > 0);
        }
    }
}
