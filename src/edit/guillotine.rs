//! Finds guillotine cuts for rectangles that are already placed.
//!
//! A piece is divided by a run of parallel cuts, made from its lower edge up, and each piece that the run leaves by a
//! run across it. Making every possible cut of each run never hurts: a smaller piece with fewer parts needs no more
//! stages and no wider fence. So that first search finds cuts whenever there are any. Wider searches then leave cuts
//! out, where that saves work or keeps a leftover whole, for as long as a fixed amount of work lasts.

use std::collections::HashMap;

use crate::geometry::{Axis, Length, Rect};
use crate::model::Cut;

/// The search calls itself for each stage. No sheet that a saw can cut comes near this many.
pub(super) const MOST_STAGES: u32 = 200;
/// For each of the wider searches, in parts sorted and pieces weighed.
const WORK: usize = 200_000;

/// What a turn and a setting of the fence cost, where a cut costs 1.
const TURN: f64 = 1.0;
const SETTING: f64 = 0.5;
/// What a leftover as large as the sheet is worth. A smaller one counts by the square of its share, so that parting
/// a fifth of the sheet in two costs as much as four cuts.
const LEFTOVER: f64 = 200.0;

/// What the saw can do.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) kerf: Length,
    pub(super) stages: u32,
    /// The axis of the first cut, if it is not free.
    pub(super) first: Option<Axis>,
    /// The largest fence of a rip.
    pub(super) reach: Option<Length>,
}

/// Rectangles that lie within `area`, a kerf apart.
#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub(super) area: Rect,
    pub(super) parts: &'a [Rect],
    pub(super) defects: &'a [Rect],
}

/// Which of a run's possible cuts may be left out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Breadth {
    /// Only those that the fence does not reach.
    None,
    /// Also all those between the parts at once, which leaves the cuts that take off the margins.
    Inner,
    Any,
}

/// Where a run may cut, and how many of the piece's parts lie below. The first and the last are the piece's edges.
#[derive(Clone, Copy)]
struct Stop {
    at: Length,
    below: usize,
}

/// The cheapest way to a stop.
#[derive(Clone, Copy)]
struct Way {
    cost: f64,
    from: usize,
    fence: Option<Length>,
}

struct Run {
    /// With that of all the runs after it.
    cost: f64,
    cuts: Vec<Length>,
}

struct Search<'a> {
    layout: Layout<'a>,
    rules: Rules,
    breadth: Breadth,
    work: usize,
    runs: HashMap<(Rect, Axis, u32), Option<Run>>,
    /// The piece with the fewest parts that could not be cut, and their number.
    stuck: (usize, Rect),
}

impl Layout<'_> {
    /// What making every possible cut costs, less the worth of the leftovers.
    ///
    /// # Errors
    /// A piece whose parts no cuts can free within the `rules`.
    pub(super) fn check(self, rules: Rules) -> Result<f64, Rect> {
        Search::new(self, rules, Breadth::None).first_run().map(|(cost, _)| cost)
    }

    /// The cuts, in an order in which they can be made.
    ///
    /// # Errors
    /// As [`Layout::check`].
    pub(super) fn cuts(self, rules: Rules) -> Result<Vec<Cut>, Rect> {
        let mut best = Search::new(self, rules, Breadth::None).cuts()?;
        for breadth in [Breadth::Inner, Breadth::Any] {
            let mut search = Search::new(self, rules, breadth);
            match search.cuts() {
                Ok(cuts) if !search.is_spent() => best = cuts,
                _ => break,
            }
        }
        Ok(best)
    }
}

impl<'a> Search<'a> {
    fn new(layout: Layout<'a>, rules: Rules, breadth: Breadth) -> Self {
        Self { layout, rules, breadth, work: 0, runs: HashMap::new(), stuck: (usize::MAX, layout.area) }
    }

    fn is_spent(&self) -> bool {
        self.breadth != Breadth::None && self.work > WORK
    }

    fn cuts(&mut self) -> Result<Vec<Cut>, Rect> {
        let ((_, axis), mut cuts) = (self.first_run()?, Vec::new());
        self.list(self.layout.area, axis, 1, &mut cuts);
        Ok(cuts)
    }

    /// The least cost of the whole sheet, and the axis of its first cut.
    fn first_run(&mut self) -> Result<(f64, Axis), Rect> {
        let Layout { area, parts, .. } = self.layout;
        if parts.is_empty() || parts == [area] {
            return Ok((0.0, Axis::Y));
        }
        let spans = |axis| parts.iter().any(|part| area.spanning(axis, part.low(axis), part.high(axis)) == area);
        let first = self.rules.first.filter(|&axis| !spans(axis));
        let axes = [Axis::Y, Axis::X].into_iter().filter(|&axis| first.is_none_or(|first| first == axis));
        let costs = axes.filter_map(|axis| Some((self.run(area, parts, axis, 1)?, axis)));
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or(self.stuck.1)
    }

    /// The least cost of freeing the `parts` of `piece`, if its first cut is on `axis` and of this `stage`.
    fn run(&mut self, piece: Rect, parts: &[Rect], axis: Axis, stage: u32) -> Option<f64> {
        if let Some(known) = self.runs.get(&(piece, axis, stage)) {
            return known.as_ref().map(|run| run.cost);
        }
        // One stage beyond the limit may trim a single part.
        let is_allowed = stage <= self.rules.stages + u32::from(parts.len() == 1) && !self.is_spent();
        let run = is_allowed.then(|| self.best_run(piece, parts, axis, stage)).flatten();
        if run.is_none() && parts.len() < self.stuck.0 {
            self.stuck = (parts.len(), piece);
        }
        let cost = run.as_ref().map(|run| run.cost);
        self.runs.insert((piece, axis, stage), run);
        cost
    }

    /// A shortest path over the stops, where each step is one piece.
    fn best_run(&mut self, piece: Rect, parts: &[Rect], axis: Axis, stage: u32) -> Option<Run> {
        let mut parts = parts.to_vec();
        parts.sort_unstable_by_key(|part| part.low(axis));
        self.work += parts.len();
        let stops = self.stops(piece, &parts, axis);
        let (end, reach) = (stops.len() - 1, self.rules.reach.filter(|_| axis == Axis::Y));
        let mut ways: Vec<Option<Way>> = vec![None; stops.len()];
        ways[0] = Some(Way { cost: TURN, from: 0, fence: None });
        for from in 0..end {
            let Some(way) = ways[from] else { continue };
            let low = stops[from].at + self.rules.kerf;
            let is_beyond = |to: usize| to < end && reach.is_some_and(|reach| stops[to].at - low > reach);
            let holds_parts = |to: usize| stops[to].below > stops[from].below;
            let skips_from = match self.breadth {
                Breadth::Any => from + 2,
                Breadth::Inner if stops[from].below == 0 => stops.partition_point(|stop| stop.below < parts.len()),
                _ if is_beyond(from + 1) && holds_parts(from + 1) => end,
                _ => end + 1,
            };
            for to in [from + 1].into_iter().chain(skips_from.max(from + 2)..=end) {
                if (from, to) == (0, end) || (is_beyond(to) && holds_parts(to)) || self.is_spent() {
                    continue;
                }
                let (next, held) =
                    (piece.spanning(axis, low, stops[to].at), &parts[stops[from].below..stops[to].below]);
                let Some(rest) = self.piece(next, held, axis.other(), stage + 1) else { continue };
                let fence = (to < end).then(|| stops[to].at - low);
                let work = fence.map_or(0.0, |_| if fence == way.fence { 1.0 } else { 1.0 + SETTING });
                let cost = way.cost + work + rest;
                if ways[to].is_none_or(|best| cost < best.cost) {
                    ways[to] = Some(Way { cost, from, fence });
                }
            }
        }
        let cost = ways[end]?.cost;
        let before = |&stop: &usize| ways[stop].map(|way| way.from).filter(|&from| from > 0);
        let mut cuts: Vec<Length> = std::iter::successors(before(&end), before).map(|stop| stops[stop].at).collect();
        cuts.reverse();
        Some(Run { cost, cuts })
    }

    /// What a piece that a run leaves adds to the cost.
    fn piece(&mut self, piece: Rect, parts: &[Rect], axis: Axis, stage: u32) -> Option<f64> {
        self.work += 1;
        match parts {
            [] if piece.is_empty() || self.layout.defects.iter().any(|defect| defect.overlaps(&piece)) => Some(0.0),
            [] => Some(-LEFTOVER * (piece.area().to_f64() / self.layout.area.area().to_f64()).powi(2)),
            [part] if *part == piece => Some(0.0),
            _ => self.run(piece, parts, axis, stage),
        }
    }

    /// Both sides of every gap between `parts`, which are in order along `axis`.
    fn stops(&self, piece: Rect, parts: &[Rect], axis: Axis) -> Vec<Stop> {
        let kerf = self.rules.kerf;
        let (mut stops, mut top) = (Vec::new(), piece.low(axis) - kerf);
        for (below, part) in parts.iter().enumerate() {
            if part.low(axis) - kerf >= top {
                stops.extend([top, part.low(axis) - kerf].map(|at| Stop { at, below }));
            }
            top = top.max(part.high(axis));
        }
        stops.extend([top, piece.high(axis)].map(|at| Stop { at, below: parts.len() }));
        stops.dedup_by_key(|stop| stop.at);
        stops
    }

    /// Adds the run that was found for `piece`, if it needs one, and all the runs after it.
    fn list(&self, piece: Rect, axis: Axis, stage: u32, cuts: &mut Vec<Cut>) {
        let Some(Some(run)) = self.runs.get(&(piece, axis, stage)) else { return };
        let (kerf, reach) = (self.rules.kerf, self.rules.reach.filter(|_| axis == Axis::Y));
        let (mut low, mut pieces) = (piece.low(axis), Vec::new());
        for &at in &run.cuts {
            // Waste that is wider than the fence reaches comes off in several rips.
            while let Some(reach) = reach.filter(|&reach| at - low > reach) {
                cuts.push(Cut::across(&piece, axis, low + reach));
                low += reach + kerf;
            }
            cuts.push(Cut::across(&piece, axis, at));
            pieces.push(piece.spanning(axis, low, at));
            low = at + kerf;
        }
        pieces.push(piece.spanning(axis, low, piece.high(axis)));
        pieces.into_iter().for_each(|next| self.list(next, axis.other(), stage + 1, cuts));
    }
}
