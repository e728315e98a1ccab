//! A roll job as the methods see it, and the way back from their runs to a plan.
//!
//! Sizes are in ticks, with one kerf added to every lane, piece, roll and run, so that they simply add up.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::geometry::Length;
use crate::model::{Job, Lane, Pattern, Plan, Totals};
use crate::solvers::kernel::Material;

/// The most lanes that a method puts in one pattern, whatever the machine allows. It keeps every plan small enough to draw.
const MOST_LANES: i64 = 1000;

/// A part that is wanted and fits some roll.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Order {
    pub(crate) part: usize,
    /// Which of the problem's materials it is of.
    pub(crate) material: usize,
    pub(crate) width: i64,
    /// The length of lane that one piece takes.
    pub(crate) pitch: i64,
    pub(crate) quantity: i64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Roll {
    pub(crate) stock: usize,
    /// The width that lanes may fill.
    pub(crate) room: i64,
    /// What one unit of its length counts for in the figure that is minimised.
    pub(crate) rate: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OrderGroup {
    /// From narrow to wide.
    pub(crate) orders: Vec<usize>,
    /// Each has more room and no lower a rate than the one before. No other roll is ever the best.
    pub(crate) rolls: Vec<Roll>,
}

/// The orders of a job, with rates for its rolls.
#[derive(Clone, Debug)]
pub(crate) struct RollProblem {
    pub(crate) orders: Vec<Order>,
    pub(crate) materials: Vec<OrderGroup>,
    pub(crate) most_lanes: i64,
    pub(crate) most_kinds: usize,
    /// Whether `most_lanes` rules out patterns that the machine could cut, so that a search proves nothing.
    pub(crate) is_narrowed: bool,
    pub(crate) kerf: i64,
    /// What a unit of length of each stock adds to the totals, by its row.
    units: BTreeMap<usize, Totals>,
    /// Of the pieces that are ordered.
    pub(crate) part_area: f64,
}

/// The lanes of one order in a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lanes {
    pub(crate) order: usize,
    pub(crate) count: i64,
}

/// A pattern on the best roll that holds it, run for some length.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// Sorted by order, and never empty.
    pub(crate) lanes: Arc<[Lanes]>,
    pub(crate) roll: Roll,
    pub(crate) length: i64,
}

impl Order {
    /// The length of lane that the whole order takes.
    pub(crate) fn lane_length(&self) -> f64 {
        (self.quantity * self.pitch) as f64
    }
}

impl OrderGroup {
    pub(crate) fn most_room(&self) -> i64 {
        self.rolls.last().map_or(0, |roll| roll.room)
    }

    /// The rolls that hold lanes of this total `width`, the best first.
    pub(crate) fn rolls_for(&self, width: i64) -> &[Roll] {
        &self.rolls[self.rolls.partition_point(|roll| roll.room < width)..]
    }
}

impl Run {
    pub(crate) fn cost(&self) -> f64 {
        self.roll.rate * self.length as f64
    }
}

impl RollProblem {
    /// For some materials `of` the job. `rates` has one for each of the job's stock.
    pub(crate) fn new(job: &Job, of: &[Material], rates: &[f64]) -> Self {
        let machine = &job.machine;
        let kerf = machine.kerf.ticks();
        let (mut orders, mut materials, mut units) = (Vec::<Order>::new(), Vec::new(), BTreeMap::new());
        for (material, rows) in of.iter().enumerate() {
            let (stocks, first) = (rows.stock_kinds(job, |_, usable| usable.width().ticks() + kerf), orders.len());
            units.extend(stocks.iter().map(|stock| (stock.row, stock.unit)));
            orders.extend(rows.parts.iter().map(|&row| (row, &job.parts[row])).map(|(row, part)| {
                let (width, pitch) = (part.width.ticks() + kerf, part.length.ticks() + kerf);
                Order { part: row, material, width, pitch, quantity: part.wanted().into() }
            }));
            let rolls = stocks.iter().map(|stock| Roll { stock: stock.row, room: stock.room, rate: rates[stock.row] });
            let mut group = OrderGroup { orders: (first..orders.len()).collect(), rolls: rolls.collect() };
            group.orders.sort_by_key(|&order| orders[order].width);
            keep_best(&mut group.rolls);
            materials.push(group);
        }
        let part_area = of.iter().map(|material| material.part_area).sum();
        let side_by_side = orders.iter().map(|order| materials[order.material].most_room() / order.width).max();
        let possible = side_by_side.unwrap_or(1).min(machine.max_lanes.map_or(i64::MAX, i64::from));
        let most_lanes = possible.min(MOST_LANES);
        let most_kinds = most_lanes.min(machine.max_lane_kinds.map_or(i64::MAX, i64::from)) as usize;
        Self { orders, materials, most_lanes, most_kinds, is_narrowed: possible > MOST_LANES, kerf, units, part_area }
    }

    pub(crate) fn material_of(&self, order: usize) -> &OrderGroup {
        &self.materials[self.orders[order].material]
    }

    /// The orders of `material` that are no wider than `room`, from narrow to wide.
    pub(crate) fn orders_within<'a>(&self, material: &'a OrderGroup, room: i64) -> &'a [usize] {
        &material.orders[..material.orders.partition_point(|&order| self.orders[order].width <= room)]
    }

    pub(crate) fn width_of(&self, lanes: &[Lanes]) -> i64 {
        lanes.iter().map(|lanes| self.orders[lanes.order].width * lanes.count).sum()
    }

    /// Whether the machine can cut `lanes`, which are of one material and name each order once.
    pub(crate) fn allows(&self, lanes: &[Lanes]) -> bool {
        (1..=self.most_kinds).contains(&lanes.len())
            && lanes.iter().map(|lanes| lanes.count).sum::<i64>() <= self.most_lanes
            && self.width_of(lanes) <= self.material_of(lanes[0].order).most_room()
    }

    /// A run of `lanes` that the problem [allows](Self::allows), with no length yet.
    pub(crate) fn run(&self, lanes: &mut [Lanes]) -> Run {
        lanes.sort_unstable();
        let roll = self.material_of(lanes[0].order).rolls_for(self.width_of(lanes))[0];
        Run { lanes: Arc::from(&*lanes), roll, length: 0 }
    }

    /// A run of `orders` in which the one that takes longest has gained lanes for as long as they fit.
    pub(crate) fn widened_run(&self, orders: &[usize]) -> Run {
        let mut lanes: Vec<Lanes> = orders.iter().map(|&order| Lanes { order, count: 1 }).collect();
        loop {
            let length = |index: &usize| self.orders[lanes[*index].order].lane_length() / lanes[*index].count as f64;
            let longest = (0..lanes.len()).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0);
            lanes[longest].count += 1;
            if !self.allows(&lanes) {
                lanes[longest].count -= 1;
                return self.run(&mut lanes);
            }
        }
    }

    /// The pieces of each order that `run` yields.
    pub(crate) fn yields(&self, run: &Run) -> impl Iterator<Item = (usize, i64)> {
        run.lanes.iter().map(|lanes| (lanes.order, lanes.count * (run.length / self.orders[lanes.order].pitch)))
    }

    /// The totals of `runs`, without the cost of building their plan.
    pub(crate) fn totals(&self, runs: &[Run]) -> Totals {
        let used = || runs.iter().filter(|run| run.length > 0);
        // Whole ticks, so that the order of the runs cannot change the last digit.
        let mut lengths = BTreeMap::<usize, Length>::new();
        used()
            .for_each(|run| *lengths.entry(run.roll.stock).or_default() += Length::from_ticks(run.length - self.kerf));
        let of_stock = lengths.into_iter().map(|(stock, length)| self.units[&stock] * length.to_f64());
        Totals { setups: used().count() as f64, part_area: self.part_area, ..of_stock.sum() }
    }

    pub(crate) fn plan(&self, job: &Job, runs: &[Run]) -> Plan {
        Plan::new(job, self.patterns(job, runs))
    }

    /// The patterns of `runs`, without the lanes that no order needs: by material, then from wide rolls to narrow.
    pub(crate) fn patterns(&self, job: &Job, runs: &[Run]) -> Vec<Pattern> {
        let mut surplus: Vec<i64> = self.orders.iter().map(|order| -order.quantity).collect();
        for (order, pieces) in runs.iter().flat_map(|run| self.yields(run)) {
            surplus[order] = surplus[order].saturating_add(pieces);
        }
        let mut patterns = Vec::new();
        for run in runs {
            let mut needed = Vec::new();
            for &Lanes { order, count } in run.lanes.iter() {
                let pieces = run.length / self.orders[order].pitch;
                let idle = if pieces == 0 { count } else { (surplus[order] / pieces).clamp(0, count) };
                surplus[order] -= idle * pieces;
                needed.extend((idle < count).then_some(Lanes { order, count: count - idle }));
            }
            if !needed.is_empty() {
                let run = Run { length: run.length, ..self.run(&mut needed) };
                let rank = (self.orders[needed[0].order].material, -run.roll.room, -run.length);
                patterns.push((rank, self.pattern(job, &run)));
            }
        }
        patterns.sort_by_key(|(rank, _)| *rank);
        patterns.into_iter().map(|(_, pattern)| pattern).collect()
    }

    /// The runs that make `patterns`, if those are allowed and meet every order.
    pub(crate) fn runs_of(&self, job: &Job, patterns: &[Pattern]) -> Option<Vec<Run>> {
        let mut orders = vec![None; job.parts.len()];
        self.orders.iter().enumerate().for_each(|(index, order)| orders[order.part] = Some(index));
        let mut runs = Vec::new();
        for pattern in patterns {
            let mut lanes = Vec::new();
            pattern.lanes.iter().filter_map(|lane| orders[lane.part]).for_each(|order| add_lanes(&mut lanes, order, 1));
            let length = (pattern.length?.ticks() + self.kerf).checked_mul(pattern.repeat.into())?;
            runs.push(self.allows(&lanes).then(|| Run { length, ..self.run(&mut lanes) })?);
        }
        let mut short: Vec<i64> = self.orders.iter().map(|order| order.quantity).collect();
        runs.iter()
            .flat_map(|run| self.yields(run))
            .for_each(|(order, pieces)| short[order] = (short[order] - pieces).max(0));
        short.iter().all(|&short| short == 0).then_some(runs)
    }

    fn pattern(&self, job: &Job, run: &Run) -> Pattern {
        let mut pattern = Pattern::on(run.roll.stock);
        let (mut y, mut length) = (pattern.usable_area(job).y0, 0);
        for lanes in run.lanes.iter() {
            let order = &self.orders[lanes.order];
            let pieces = run.length / order.pitch;
            length = length.max(pieces * order.pitch);
            for _ in 0..lanes.count {
                pattern.lanes.push(Lane { part: order.part, y, pieces: pieces as u64 });
                y += Length::from_ticks(order.width);
            }
        }
        pattern.length = Some(Length::from_ticks(length - self.kerf));
        pattern
    }
}

/// Adds `count` lanes of `order` to `lanes`, or takes them away if it is negative.
pub(crate) fn add_lanes(lanes: &mut Vec<Lanes>, order: usize, count: i64) {
    match lanes.iter().position(|lanes| lanes.order == order) {
        Some(index) if lanes[index].count == -count => _ = lanes.remove(index),
        Some(index) => lanes[index].count += count,
        None => lanes.push(Lanes { order, count }),
    }
}

/// Sorts `rolls` by room, and drops each that has no more room than a cheaper one. Of equal rates the narrower stays
/// too, as it wastes less.
fn keep_best(rolls: &mut Vec<Roll>) {
    rolls.sort_by(|a, b| a.rate.total_cmp(&b.rate).then(a.room.cmp(&b.room)));
    let mut most_room = 0;
    rolls.retain(|roll| {
        let is_wider = roll.room > most_room;
        most_room = most_room.max(roll.room);
        is_wider
    });
}
