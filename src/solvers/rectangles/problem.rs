//! The parts and stock of one material, as the search sees them.
//!
//! Sizes are in ticks, and every part and usable area is one kerf larger than it is. Parts then simply abut, and
//! whatever is left beside one, however thin, takes one cut.

use std::sync::Arc;

use crate::geometry::{Length, Rect};
use crate::model::{Cutter, Job, Tariff, Task, Totals, limits};
use crate::solvers::kernel::{self, Figures, Material};

/// Extents along x and y.
pub(crate) type Size = [i64; 2];
/// Indices into a [`Size`].
pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;

/// One row of the job's parts.
#[derive(Clone, Debug)]
pub(crate) struct PartKind {
    pub(crate) part: usize,
    pub(crate) size: Size,
    /// Whether it may turn, and would then be any different.
    pub(crate) turns: bool,
    pub(crate) quantity: u32,
    /// Its area, as a multiple of the mean.
    pub(crate) weight: f32,
    /// Without the kerf, in square units.
    pub(crate) area: f64,
}

/// Its room is the usable area. A strip is long enough for all parts end to end.
pub(crate) type StockKind = kernel::StockKind<Size>;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) material: Arc<Material>,
    pub(crate) tariff: Tariff,
    pub(crate) task: Task,
    pub(crate) cutter: Cutter,
    /// Largest first, so that the order of the job's rows makes no difference.
    pub(crate) kinds: Vec<PartKind>,
    pub(crate) stocks: Vec<StockKind>,
    pub(crate) kerf: i64,
    /// How deep joins may nest.
    pub(crate) stages: u32,
    pub(crate) stack: u32,
    /// Every side of a part is a multiple of this.
    pub(crate) pitch: i64,
    pub(crate) part_count: u64,
    /// The mean area of a part with its kerf, in square ticks: the scale of every penalty.
    pub(crate) typical_area: f64,
}

impl PartKind {
    /// The sizes that it may take up.
    pub(crate) fn poses(&self) -> impl Iterator<Item = Size> + use<> {
        [self.size, turned(self.size)].into_iter().take(1 + usize::from(self.turns))
    }

    pub(crate) fn fits(&self, room: Size) -> bool {
        self.poses().any(|pose| fits(pose, room))
    }
}

impl Problem {
    /// One problem for each material that has a part which fits its stock.
    pub(crate) fn for_each_material(job: &Job) -> Vec<Self> {
        Material::all(job).into_iter().map(|material| Self::new(job, material)).collect()
    }

    fn new(job: &Job, material: Material) -> Self {
        let kerf = job.machine.kerf.ticks();
        let kind = |&index: &usize| {
            let part = &job.parts[index];
            let size = [part.length.ticks() + kerf, part.width.ticks() + kerf];
            let turns = job.may_turn(part) && size[X] != size[Y];
            let size = if turns && size[X] < size[Y] { turned(size) } else { size };
            PartKind { part: index, size, turns, quantity: part.wanted(), weight: 0.0, area: part.area().to_f64() }
        };
        let mut kinds: Vec<PartKind> = material.parts.iter().map(kind).collect();
        kinds.sort_by_key(|kind| std::cmp::Reverse((exact_area(kind.size), kind.size, kind.turns, kind.quantity)));
        let end_to_end = || kinds.iter().map(|kind| kind.size[X].max(kind.size[Y]) * i64::from(kind.quantity)).sum();
        let room = |_, usable: Rect| {
            let length = if job.task == Task::Strip { end_to_end() } else { usable.length().ticks() + kerf };
            [length, usable.width().ticks() + kerf]
        };
        let mut stocks = material.stock_kinds(job, room);
        stocks.retain(|stock| kinds.iter().any(|kind| kind.fits(stock.room)));
        let part_count: u64 = kinds.iter().map(|kind| u64::from(kind.quantity)).sum();
        let total_area: f64 = kinds.iter().map(|kind| area(kind.size) * f64::from(kind.quantity)).sum();
        let mean_area = kinds.iter().map(|kind| kind.area * f64::from(kind.quantity)).sum::<f64>() / part_count as f64;
        kinds.iter_mut().for_each(|kind| kind.weight = (kind.area / mean_area) as f32);
        let is_staged = job.machine.cutter == Cutter::Guillotine;
        Self {
            material: Arc::new(material),
            tariff: Tariff::new(job),
            task: job.task,
            cutter: job.machine.cutter,
            stocks,
            kerf,
            stages: job.machine.max_stages.filter(|_| is_staged).map_or(DEEPEST, |stages| stages.min(DEEPEST)),
            stack: job.machine.stack,
            pitch: kinds.iter().flat_map(|kind| kind.size).fold(0, greatest_common_divisor),
            part_count,
            typical_area: total_area / part_count as f64,
            kinds,
        }
    }

    /// The totals of the stock for a pattern that is cut `repeat` times, and on a strip takes up `length`.
    pub(crate) fn stock_totals(&self, stock: usize, repeat: u32, length: i64) -> Totals {
        let amount = if self.task == Task::Strip { self.true_length(length) } else { f64::from(repeat) };
        Totals { loads: f64::from(repeat.div_ceil(self.stack)), ..self.stocks[stock].unit * amount }
    }

    /// The figures of a layout whose patterns have these `totals`, and whose largest leftover has this size and stock.
    pub(crate) fn settle(&self, missing: f64, mut totals: Totals, offcut: Option<(Size, usize)>) -> Figures {
        if let Some((size, stock)) = offcut {
            totals.offcut = self.leftover_area(size);
            totals.worth = totals.worth.max(self.worth(stock, size));
        }
        Figures::rounded(missing, Totals { part_area: self.material.part_area - missing, ..totals })
    }

    /// What a leftover of `stock` that takes up `size` is worth.
    pub(crate) fn worth(&self, stock: usize, size: Size) -> f64 {
        let ([length, width], unit) =
            (size.map(|side| Length::from_ticks((side - self.kerf).max(0))), &self.stocks[stock].unit);
        self.tariff.worth(unit.price / unit.area, length, width)
    }

    /// Whether any part is wanted more than once.
    pub(crate) fn has_copies(&self) -> bool {
        self.part_count > self.kinds.len() as u64
    }

    /// Whether the stages can be taken to be no constraint.
    pub(crate) fn has_free_stages(&self) -> bool {
        self.stages == DEEPEST
    }

    /// The true area, in square units, of a leftover that takes up `size`.
    pub(crate) fn leftover_area(&self, size: Size) -> f64 {
        self.true_length(size[X]).max(0.0) * self.true_length(size[Y]).max(0.0)
    }

    /// The true area of so many parts of each kind. The same parts give the very same number, in whatever order.
    pub(crate) fn area_of(&self, counts: impl Iterator<Item = (u32, u32)>) -> f64 {
        let one = |kind: u32| exact_area(self.kinds[kind as usize].size.map(|side| side - self.kerf));
        counts.map(|(kind, count)| one(kind) * i128::from(count)).sum::<i128>() as f64 / 1e12
    }

    /// An extent without its kerf, in units.
    pub(crate) fn true_length(&self, extent: i64) -> f64 {
        Length::from_ticks(extent - self.kerf).to_f64()
    }

    /// Offcuts first, the smallest leading. Then the stock that is cheapest for its size, the largest leading.
    pub(crate) fn stocks_in_order(&self) -> Vec<usize> {
        let rank = |index: &usize| match &self.stocks[*index] {
            stock if stock.use_first => (0.0, 0.0, stock.unit.area),
            stock => (1.0, stock.unit.price / stock.unit.area, -stock.unit.area),
        };
        let mut order: Vec<usize> = (0..self.stocks.len()).collect();
        order.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        order
    }

    pub(crate) fn quantities(&self) -> Vec<u32> {
        self.kinds.iter().map(|kind| kind.quantity).collect()
    }
}

/// Joins never nest deeper than this, which bounds every recursion over a layout.
const DEEPEST: u32 = 200;
/// No pattern holds more parts than this.
pub(crate) const MOST_PARTS: u32 = limits::PARTS_IN_PATTERN as u32;

pub(crate) fn turned(size: Size) -> Size {
    [size[Y], size[X]]
}

pub(crate) fn fits(size: Size, room: Size) -> bool {
    size[X] <= room[X] && size[Y] <= room[Y]
}

/// The size that measures `along` on `axis` and `across` on the other.
pub(crate) fn oriented(axis: usize, along: i64, across: i64) -> Size {
    if axis == X { [along, across] } else { [across, along] }
}

/// In square ticks, for guiding the search. No fit is decided by it.
pub(crate) fn area(size: Size) -> f64 {
    size[X] as f64 * size[Y] as f64
}

pub(crate) fn exact_area(size: Size) -> i128 {
    i128::from(size[X]) * i128::from(size[Y])
}

fn greatest_common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
