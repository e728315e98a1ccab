//! Runs, with stand-in methods where a real one would not misbehave on demand.

use std::time::Duration;

use crossbeam_channel::{RecvTimeoutError, unbounded};

use super::*;
use crate::geometry::Length;
use crate::model::{Part, Pattern, Placement, Stock, Task};
use crate::solvers::{FakeClock, Method, MethodSpec};

/// Only so that a broken test fails rather than hangs.
const PATIENCE: Duration = Duration::from_secs(120);

const STAND_IN: MethodSpec = MethodSpec {
    name: "stand-in",
    summary: "",
    tasks: &[Task::Strip],
    parameters: &[],
    default_time: None,
    refusal: |_| None,
    search: |_| {},
};

fn job() -> Job {
    let mut job = Job::new(Task::Strip);
    job.stock.push(Stock::roll(Length::whole(31)));
    job.parts = (0..12).map(|index| Part::rectangle(Length::whole(5 + index), Length::whole(17 - index))).collect();
    job
}

fn with(spec: &'static MethodSpec) -> Settings {
    Settings { method: Method(spec), ..Settings::default() }
}

fn nsga2(evaluations: u64) -> Settings {
    Settings { method: "nsga2".parse().unwrap(), evaluations: Some(evaluations), ..Settings::default() }
}

fn next_generation(worker: &Worker) -> Generation {
    match worker.messages.recv_timeout(PATIENCE).unwrap() {
        Message::Generation(generation) => generation,
        Message::Finished(result) => panic!("it finished: {result:?}"),
    }
}

fn result(worker: &Worker) -> Result<Front, SolveError> {
    loop {
        if let Message::Finished(result) = worker.messages.recv_timeout(PATIENCE).unwrap() {
            return result;
        }
    }
}

#[test]
fn a_panic_arrives_as_a_message_even_from_another_thread() {
    static PANICS: MethodSpec = MethodSpec {
        search: |_| crate::solvers::in_parallel(2, &mut [0, 1], |item| assert!(*item == 0, "out of {}", "glue")),
        ..STAND_IN
    };
    let worker = Worker::spawn_under(Control::default(), job(), with(&PANICS), || {});
    assert_eq!(result(&worker), Err(SolveError::Bug("stand-in panicked: out of glue".to_owned())));
}

#[test]
fn a_faulty_plan_never_reaches_the_user() {
    static OVERLAPS: MethodSpec = MethodSpec {
        search: |search| {
            let placements = (0..12).map(|part| Placement::square(part, Length::ZERO, Length::ZERO, false)).collect();
            let pattern = Pattern { length: Some(Length::whole(20)), placements, ..Pattern::on(0) };
            search.offer(Plan::new(search.job(), vec![pattern]));
            search.end_generation(1, Vec::new());
        },
        ..STAND_IN
    };
    let watch = |generation: Generation| assert!(generation.front.plans.is_empty());
    let error = solve_watched(&job(), &with(&OVERLAPS), &Control::default(), watch).unwrap_err();
    assert!(matches!(&error, SolveError::Bug(text) if text.contains("made a faulty plan")), "{error}");
}

#[test]
fn a_method_with_no_plan_is_an_error() {
    assert_eq!(solve(&job(), &with(&STAND_IN)), Err(SolveError::NoPlan("stand-in")));
}

#[test]
fn stopping_keeps_the_front() {
    let worker = Worker::spawn_under(Control::default(), job(), nsga2(u64::MAX), || {});
    let seen = next_generation(&worker).front;
    worker.control.stop();
    let front = result(&worker).unwrap();
    for plan in &seen.plans {
        let covers = |kept: &Plan| crate::pareto::covers(&kept.point(&seen.objectives), &plan.point(&seen.objectives));
        assert!(front.plans.iter().any(|kept| covers(kept)));
    }
}

#[test]
fn a_run_stopped_before_it_starts_still_has_a_plan() {
    let control = Control::default();
    control.stop();
    assert_eq!(solve_watched(&job(), &nsga2(u64::MAX), &control, |_| {}).unwrap().evaluations, 1);
}

#[test]
fn a_reader_that_sleeps_through_a_run_finds_only_the_result() {
    let (wake, woken) = unbounded();
    let worker = Worker::spawn_under(Control::default(), job(), nsga2(2_000), move || wake.send(()).unwrap());
    // The wakes end when the run's thread does.
    assert!(woken.iter().count() > 2);
    let unread: Vec<Message> = worker.messages.try_iter().collect();
    assert!(matches!(&unread[..], [Message::Finished(Ok(front))] if front.evaluations == 2_000), "{unread:?}");
}

#[test]
fn dropping_the_worker_ends_even_a_paused_run() {
    let (wake, woken) = unbounded();
    let worker = Worker::spawn_under(Control::default(), job(), nsga2(u64::MAX), move || wake.send(()).unwrap());
    worker.control.pause();
    drop(worker);
    let end = std::iter::repeat_with(|| woken.recv_timeout(PATIENCE)).find_map(Result::err);
    assert_eq!(end, Some(RecvTimeoutError::Disconnected));
}

#[test]
fn a_paused_run_moves_a_generation_at_a_time_and_ends_as_it_would_have() {
    let control = Control::default();
    control.pause();
    let (sender, numbers) = unbounded();
    let run_control = control.clone();
    let watch = move |generation: Generation| sender.send(generation.number).unwrap();
    let run = std::thread::spawn(move || solve_watched(&job(), &nsga2(3_000), &run_control, watch));
    for number in 1..=30 {
        assert_eq!(numbers.recv_timeout(PATIENCE), Ok(number));
        assert_eq!(numbers.recv_timeout(Duration::from_millis(2)), Err(RecvTimeoutError::Timeout));
        control.step();
    }
    control.resume();
    assert_eq!(run.join().unwrap().unwrap().plans, solve(&job(), &nsga2(3_000)).unwrap().plans);
}

#[test]
fn time_held_is_not_time_spent() {
    let (control, delay) = (Control::default(), Duration::from_millis(20));
    control.set_delay(delay);
    let start = std::time::Instant::now();
    let front = solve_watched(&job(), &nsga2(300), &control, |_| {}).unwrap();
    // Six generations, with a delay between each two.
    assert!(front.seconds + 5.0 * delay.as_secs_f64() <= start.elapsed().as_secs_f64());
}

/// The path that users run: a time limit and no budget, so that no worker waits for another.
#[test]
fn auto_searches_until_its_time_is_up_and_no_longer() {
    for name in ["strip", "fill", "kitchen-mm", "batch-order", "box-plant", "brackets", "shirts"] {
        let job = crate::formats::read_job(format!("{}/instances/{name}.ron", env!("CARGO_MANIFEST_DIR"))).unwrap();
        // The clock moves on by a second whenever anyone looks at it.
        let limit = if job.follows_contours() { 20_000 } else { 300 };
        for (seed, threads) in [(1, 1), (2, 2), (3, 3)] {
            let time = Some(Duration::from_secs(limit));
            let (settings, mut shown) =
                (Settings { time, seed, threads: Some(threads), ..Settings::default() }, Vec::new());
            let watch = |generation: Generation| shown.push(generation.front);
            let front =
                solve_by_clock(&job, &settings, &Control::default(), Arc::new(FakeClock::default()), watch).unwrap();
            let late = front.seconds - limit as f64;
            assert!((front.proven || late >= 0.0) && late < 60.0, "{name}: {late} looks at the clock too late");
            assert!(front.plans.iter().all(|plan| crate::verify(&job, plan).is_ok()), "{name}");
            // What the workers had found when the time ran out is not lost, and nothing that was shown is.
            assert!(front.evaluations > shown[0].evaluations && front.plans == shown[shown.len() - 1].plans, "{name}");
            let best = |front: &Front| front.plans[0].value(front.objectives[0]);
            assert!(shown.is_sorted_by(|a, b| best(a) >= best(b)), "{name}");
        }
    }
}

#[test]
fn bad_settings_are_named() {
    let error = |name: &str, value| {
        let settings = Settings { parameters: [(name.to_owned(), value)].into(), ..nsga2(10) };
        solve(&job(), &settings).unwrap_err().to_string()
    };
    assert_eq!(error("population", 2.5), "the parameter population must be a whole number from 2 to 500, not 2.5");
    assert_eq!(error("mutation", f64::NAN), "the parameter mutation must be a number from 0 to 1, not NaN");
    assert!(error("colour", 1.0).starts_with("the method nsga2 has no parameter 'colour'; it has population, "));
}

#[test]
fn the_history_of_a_long_run_is_bounded_and_evenly_spread() {
    let (mut history, mut first) = (History::default(), None);
    solve_watched(&job(), &nsga2(50), &Control::default(), |generation| first = Some(generation)).unwrap();
    let mut generation = first.unwrap();
    for number in 1..=5_000 {
        generation.number = number;
        history.record(&generation);
    }
    let numbers: Vec<u64> = history.generations().map(|generation| generation.number).collect();
    assert_eq!((numbers.len(), numbers[0], numbers[239]), (240, 1, 5_000));
    assert!(numbers.windows(2).all(|pair| pair[1] - pair[0] < 100), "{numbers:?}");
    assert_eq!([0, 9_999].map(|number| history.at(number).unwrap().number), [1, 5_000]);
    generation.population = vec![Vec::new(); 200_000];
    for number in 5_001..5_010 {
        generation.number = number;
        history.record(&generation);
    }
    assert!(history.generations().map(|generation| generation.population.len()).sum::<usize>() <= 1_000_000);
}

#[test]
fn the_curves_of_a_run_improve_and_end_at_its_front() {
    let worker = Worker::spawn_under(Control::default(), job(), nsga2(5_000), || {});
    let (front, history) = (result(&worker).unwrap(), worker.history());
    let yardstick = Yardstick::of(&[&history]).unwrap();
    let curve = |quantity| yardstick.curve(&history, quantity, Effort::Evaluations);
    let volumes = curve(Quantity::Hypervolume);
    assert!(volumes.windows(2).all(|pair| pair[0][0] <= pair[1][0] && pair[0][1] <= pair[1][1]));
    assert!(0.0 < volumes[0][1] && volumes[0][1] < volumes[volumes.len() - 1][1]);
    let leanest = front.plans[0].point(&[Measure::Length, Measure::Waste]);
    let ends = [Quantity::Epsilon, Quantity::Best(0), Quantity::Density].map(|quantity| curve(quantity).pop().unwrap());
    assert_eq!(ends, [0.0, leanest[0], 1.0 - leanest[1]].map(|value| [5_000.0, value]));
    let mut early = History::default();
    early.record(history.at(1).unwrap());
    assert_eq!(Yardstick::of(&[&early]).unwrap().reference_point, yardstick.reference_point);
}

#[test]
fn obea_shows_its_best_layout_as_it_settles() {
    let mut job = job();
    job.machine.cutter = crate::model::Cutter::Free;
    let (settings, control) = (Settings { method: "obea".parse().unwrap(), ..nsga2(1_000) }, Control::default());
    control.set_delay(Duration::from_nanos(1));
    let mut lengths = Vec::new();
    let watch = |generation: Generation| lengths.extend(generation.layout.unwrap().value(Measure::Length));
    let front = solve_watched(&job, &settings, &control, watch).unwrap();
    assert!(lengths.len() == 20 && lengths.is_sorted_by(|a, b| a >= b) && lengths[19] < lengths[0], "{lengths:?}");
    assert_eq!(front.plans[0].value(Measure::Length), Some(lengths[19]));
}
