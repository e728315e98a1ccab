//! Run lengths against microlp, for their figures and for their speed.

use std::hint::black_box;
use std::time::Instant;

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use rand::{RngExt, SeedableRng};

use super::lengths::Lengths;
use super::problem::{RollProblem, Run};
use super::relaxation::Relaxation;
use super::tableau::Tableau;
use super::variation::vary;
use crate::geometry::Length;
use crate::model::{Job, Part, Stock, Task};
use crate::pareto::Random;
use crate::solvers::covering::tests::{PlainColumn, least_cost_by_microlp};
use crate::solvers::kernel::Material;

/// A problem whose pitches are a few ticks, with a run for each order and as many more of random lanes.
fn random_runs(orders: usize, most_pieces: u32, seed: u64) -> (RollProblem, Vec<Run>) {
    let (mut job, mut random) = (Job::new(Task::Rolls), Random::seed_from_u64(seed));
    job.stock = vec![Stock::roll(Length::whole(220)), Stock::roll(Length::whole(190))];
    for _ in 0..orders {
        let (length, width) = (random.random_range(6..24), random.random_range(25..115));
        let quantity = random.random_range(1..most_pieces);
        job.parts.push(Part { quantity, ..Part::rectangle(Length::from_ticks(length), Length::whole(width)) });
    }
    let problem = RollProblem::new(&job, &Material::all(&job), &[2.2, 1.9]);
    let mut runs: Vec<Run> = (0..orders).map(|order| problem.widened_run(&[order])).collect();
    for _ in 0..orders {
        let mut lanes = Vec::new();
        vary(&problem, &problem.materials[0], &mut lanes, &mut random).unwrap();
        runs.push(problem.run(&mut lanes));
    }
    (problem, runs)
}

fn linear_cost_by_microlp(problem: &RollProblem, runs: &[Run]) -> f64 {
    let demands: Vec<f64> = problem.orders.iter().map(|order| order.lane_length()).collect();
    let column = |run: &Run| (run.roll.rate, run.lanes.iter().map(|of| (of.order, of.count as f64)).collect());
    least_cost_by_microlp(&demands, &[], &runs.iter().map(column).collect::<Vec<PlainColumn>>())
}

fn linear_cost(tableau: &mut Tableau, problem: &RollProblem, runs: &[Run]) -> f64 {
    tableau.reset(runs.iter().map(|run| (run.roll.rate, 0.0)));
    for (number, order) in problem.orders.iter().enumerate() {
        let lanes = |run: &Run| run.lanes.iter().find(|lanes| lanes.order == number).map(|lanes| lanes.count as f64);
        tableau.require(runs.iter().enumerate().filter_map(|(at, run)| Some((at, lanes(run)?))), order.lane_length());
    }
    assert!(tableau.solve(f64::INFINITY, &mut 0));
    tableau.cost()
}

#[test]
fn linear_lengths_agree_with_microlp_and_no_prices_promise_less() {
    for seed in 0..200 {
        let (problem, runs) = random_runs(1 + seed as usize % 25, 3000, seed);
        let wanted = linear_cost_by_microlp(&problem, &runs);
        assert!((linear_cost(&mut Tableau::default(), &problem, &runs) / wanted - 1.0).abs() < 1e-9, "seed {seed}");
        let prices = Relaxation::solved(&problem).prices;
        assert!(
            problem.orders.iter().zip(prices).map(|(order, price)| price * order.lane_length()).sum::<f64>() <= wanted
        );
    }
}

#[test]
fn whole_lengths_agree_with_microlp() {
    for seed in 0..60 {
        let (problem, mut runs) = random_runs(3, 40, seed);
        let mut model = Problem::new(OptimizationDirection::Minimize);
        let mut made = vec![Vec::new(); 3];
        for run in &runs {
            let length = model.add_var(run.roll.rate, (0.0, f64::INFINITY));
            for lanes in run.lanes.iter() {
                let (pieces, pitch) = (model.add_integer_var(0.0, (0, 40)), problem.orders[lanes.order].pitch as f64);
                model.add_constraint([(pieces, pitch), (length, -1.0)], ComparisonOp::Le, 0.0);
                made[lanes.order].push((pieces, lanes.count as f64));
            }
        }
        for (made, order) in made.iter().zip(&problem.orders) {
            model.add_constraint(made, ComparisonOp::Ge, order.quantity as f64);
        }
        let wanted = model.solve().unwrap().into_solution().unwrap().objective();
        Lengths::default().fit_all(&problem, &mut runs, 1_000_000);
        assert!((runs.iter().map(Run::cost).sum::<f64>() - wanted).abs() < 1e-4, "seed {seed}");
    }
}

#[test]
#[ignore = "a benchmark: it prints times"]
fn time_of_linear_lengths_beside_microlp() {
    for orders in [6, 20] {
        let cases: Vec<_> = (0..2000).map(|seed| random_runs(orders, 3000, seed)).collect();
        let microseconds = |solve: &mut dyn FnMut(&RollProblem, &[Run]) -> f64| {
            let start = Instant::now();
            black_box(cases.iter().map(|(problem, runs)| solve(problem, runs)).sum::<f64>());
            start.elapsed().as_secs_f64() * 1e6 / cases.len() as f64
        };
        let mut tableau = Tableau::default();
        let own = microseconds(&mut |problem, runs| linear_cost(&mut tableau, problem, runs));
        println!("{} patterns: {own:.1} µs, microlp {:.1} µs", 2 * orders, microseconds(&mut linear_cost_by_microlp));
    }
}
