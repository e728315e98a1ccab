//! The parts and stock of one material, as the search sees them.
//!
//! Sizes are in ticks, and every part and usable area is one kerf larger than it is. Parts then simply abut, and
//! whatever is left beside one, however thin, takes one cut.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::geometry::{Axis, Length, Rect, common_divisor};
use crate::model::{self, Cutter, Job, Measure, Tariff, Task, Totals, limits};
use crate::solvers::kernel::{self, Figures, Material, Objectives};

/// Extents along x and y.
pub(crate) type Size = [i64; 2];
/// Indices into a [`Size`].
pub(crate) const X: usize = 0;
pub(crate) const Y: usize = 1;

/// One row of the job's parts, or the rows of a group.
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
    pub(crate) block: Option<Arc<Block>>,
}

/// The parts of a group, which follow each other along an axis with their near edges in line.
#[derive(Debug)]
pub(crate) struct Block {
    pub(crate) axis: usize,
    /// The row and the size of each.
    pub(crate) members: Vec<(usize, Size)>,
}

/// What the work at the saw counts for, beside each other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Handling {
    pub(crate) cut: f64,
    /// For a tick of a cut's length.
    pub(crate) length: f64,
    pub(crate) turn: f64,
    pub(crate) fence: f64,
}

impl Handling {
    pub(crate) const OF_CUTS: Self = Self { cut: 1.0, length: 0.0, turn: 0.0, fence: 0.0 };

    /// By one of the `objectives`, in units of a cut as long as `side` with a turn and a setting. That unit comes with it.
    pub(crate) fn of_measure(objectives: &Objectives, measure: Measure, side: f64) -> (Self, f64) {
        let cut = objectives.rate(measure, |totals| &mut totals.cuts);
        let length = objectives.rate(measure, |totals| &mut totals.cut_length) / Length::TICKS as f64;
        let turn = objectives.rate(measure, |totals| &mut totals.turns);
        let fence = objectives.rate(measure, |totals| &mut totals.fences);
        let unit = (cut + length * side + turn + fence).max(f64::MIN_POSITIVE);
        (Self { cut: cut / unit, length: length / unit, turn: turn / unit, fence: fence / unit }, unit)
    }

    /// By all the objectives alike. Where they are indifferent, fewer cuts are better.
    fn new(objectives: &Objectives, side: f64) -> Self {
        let each = objectives.of_work().map(|measure| Self::of_measure(objectives, measure, side).0);
        each.fold(Self { cut: 1e-3, ..Self::OF_CUTS }, |sum, one| Self {
            cut: sum.cut + one.cut,
            length: sum.length + one.length,
            turn: sum.turn + one.turn,
            fence: sum.fence + one.fence,
        })
    }

    /// Whether so many neighbours of one size, of which some are single parts, are best trimmed with one cut. That saves
    /// each its own, but the row has to be cut off, turned for the trim, and turned back.
    pub(crate) fn pays_to_group(&self, count: usize, single_parts: usize) -> bool {
        self.cut * (count - 1) as f64 + self.turn * (single_parts as f64 - 2.0) > self.fence
    }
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
    /// Whether a tree that fits its frame and the stages may still break a rule, which only sawing it shows.
    pub(crate) has_rules: bool,
    /// The axis of every sheet's first cut.
    pub(crate) first_cut: Option<usize>,
    /// The widest slice that the rip fence can take off.
    pub(crate) rip_reach: i64,
    /// For each stock, the near and the far corner of each defect, from that of the usable area.
    pub(super) defects: Vec<Vec<[Size; 2]>>,
    /// The kinds that are small enough for an offcut, but that a rule keeps off it.
    pub(super) barred: HashSet<(u32, usize)>,
    pub(crate) handling: Handling,
    /// Whether an objective depends on the length of the cuts, and on the worth of every leftover.
    pub(crate) counts_length: bool,
    pub(crate) counts_worth: bool,
    /// Whether an objective depends on more than the pieces of a tree can tell.
    pub(crate) is_priced_by_sawing: bool,
}

impl PartKind {
    /// The sizes that it may take up.
    pub(crate) fn poses(&self) -> impl Iterator<Item = Size> + use<> {
        [self.size, turned(self.size)].into_iter().take(1 + usize::from(self.turns))
    }

    /// The exact area of one, without the `kerf`.
    fn exact_area(&self, kerf: i64) -> i128 {
        let of = |size: Size| exact_area(size.map(|side| side - kerf));
        self.block.as_ref().map_or(of(self.size), |block| block.members.iter().map(|&(_, size)| of(size)).sum())
    }

    pub(crate) fn fits(&self, room: Size) -> bool {
        self.poses().any(|pose| fits(pose, room))
    }
}

impl Problem {
    /// One problem for each material that has a part which fits its stock.
    pub(crate) fn for_each_material(job: &Job, objectives: &Objectives) -> Vec<Self> {
        let blocks = job.blocks();
        let blocks = blocks.iter().filter(|block| block.rows.len() > 1);
        let blocks = blocks.flat_map(|block| block.rows.iter().map(move |&row| (row, block))).collect();
        Material::all(job).into_iter().map(|material| Self::new(job, objectives, Arc::new(material), &blocks)).collect()
    }

    /// The rows that have one of the `blocks` are cut in it.
    pub(crate) fn new(
        job: &Job,
        objectives: &Objectives,
        material: Arc<Material>,
        blocks: &HashMap<usize, &model::Block<'_>>,
    ) -> Self {
        let kerf = job.machine.kerf.ticks();
        let grown = |length: Length, width: Length| [length.ticks() + kerf, width.ticks() + kerf];
        let kind = |&row: &usize| {
            let (part, group) = (&job.parts[row], blocks.get(&row));
            let size = group.map_or(grown(part.length, part.width), |block| grown(block.length, block.width));
            let turns = job.may_turn(part) && size[X] != size[Y];
            let size = if turns && size[X] < size[Y] { turned(size) } else { size };
            let block = group.map(|block| {
                let members = block.rows.iter().map(|&row| (row, grown(job.parts[row].length, job.parts[row].width)));
                Arc::new(Block { axis: usize::from(block.axis == Axis::Y), members: members.collect() })
            });
            let kind = PartKind { part: row, size, turns, quantity: part.wanted(), weight: 0.0, area: 0.0, block };
            PartKind { area: kind.exact_area(kerf) as f64 / 1e12, ..kind }
        };
        let leads = |row: &&usize| blocks.get(row).is_none_or(|block| block.rows[0] == **row);
        let mut kinds: Vec<PartKind> = material.parts.iter().filter(leads).map(kind).collect();
        kinds.sort_by_key(|kind| std::cmp::Reverse((exact_area(kind.size), kind.size, kind.turns, kind.quantity)));
        let end_to_end = |row: usize| {
            let parts: i64 = kinds.iter().map(|kind| kind.size[X].max(kind.size[Y]) * i64::from(kind.quantity)).sum();
            parts + job.stock[row].defects.iter().map(|defect| defect.rect().x1.ticks()).max().unwrap_or(0)
        };
        let room = |row, usable: Rect| {
            let length = if job.task == Task::Strip { end_to_end(row) } else { usable.length().ticks() + kerf };
            [length, usable.width().ticks() + kerf]
        };
        let mut stocks = material.stock_kinds(job, room);
        stocks.retain(|stock| kinds.iter().any(|kind| kind.fits(stock.room)));
        let part_count: u64 = kinds.iter().map(|kind| u64::from(kind.quantity)).sum();
        let total_area: f64 = kinds.iter().map(|kind| area(kind.size) * f64::from(kind.quantity)).sum();
        let mean_area = kinds.iter().map(|kind| kind.area * f64::from(kind.quantity)).sum::<f64>() / part_count as f64;
        kinds.iter_mut().for_each(|kind| kind.weight = (kind.area / mean_area) as f32);
        let (is_staged, typical_area) = (job.is_sawn(), total_area / part_count as f64);
        let defects_of = |stock: &StockKind| {
            let (stock, usable) = (&job.stock[stock.row], model::Pattern::on(stock.row).usable_area(job));
            let corner = |x: Length, y: Length| [(x - usable.x0).ticks(), (y - usable.y0).ticks()];
            stock
                .defects
                .iter()
                .map(|defect| defect.rect())
                .map(|at| [corner(at.x0, at.y0), corner(at.x1, at.y1)])
                .collect()
        };
        let defects: Vec<Vec<_>> = stocks.iter().map(defects_of).collect();
        let first_cut = job.machine.first_cut.axis().filter(|_| is_staged).map(|axis| usize::from(axis == Axis::Y));
        let rip_reach = job.machine.max_rip.filter(|_| is_staged).map_or(i64::MAX, |reach| reach.ticks() + kerf);
        let has_rules = first_cut.is_some()
            || stocks.iter().zip(&defects).any(|(stock, defects)| rip_reach < stock.room[Y] || !defects.is_empty())
            || kinds.iter().any(|kind| kind.block.is_some());
        let mut barred = HashSet::new();
        for (index, stock) in stocks.iter().enumerate().filter(|(_, stock)| stock.use_first && has_rules) {
            let unfit = (0..).zip(&kinds).filter(|(_, kind)| !job.fits(&job.parts[kind.part], &job.stock[stock.row]));
            barred.extend(unfit.map(|(kind, _)| (kind, index)));
        }
        let handling = Handling::new(objectives, typical_area.sqrt());
        let counts_worth =
            objectives.tariff.counts_every_leftover() && objectives.depend_on(|totals| &mut totals.worth);
        Self {
            material,
            tariff: Tariff::new(job),
            task: job.task,
            cutter: job.machine.cutter,
            stocks,
            kerf,
            stages: job.machine.max_stages.filter(|_| is_staged).map_or(DEEPEST, |stages| stages.min(DEEPEST)),
            stack: job.machine.stack,
            pitch: kinds.iter().flat_map(|kind| kind.size).fold(0, common_divisor),
            part_count,
            typical_area,
            has_rules,
            first_cut,
            rip_reach,
            defects,
            barred,
            handling,
            counts_length: handling.length > 0.0
                || objectives.depend_on(|totals| &mut totals.pierces) && job.follows_contours(),
            counts_worth,
            is_priced_by_sawing: is_staged && (counts_worth || handling.turn + handling.fence > 0.0),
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

    /// Whether a part of `kind` can be cut from `stock`, as far as that is known without trying.
    pub(crate) fn fits(&self, kind: u32, stock: usize) -> bool {
        self.kinds[kind as usize].fits(self.stocks[stock].room)
            && !(self.has_rules && self.barred.contains(&(kind, stock)))
    }

    /// Whether the fence reaches a cut that takes `size` off on `axis`.
    pub(crate) fn is_reached(&self, axis: usize, size: i64) -> bool {
        axis == X || size <= self.rip_reach
    }

    /// The defects of `stock` that reach into the piece with this `corner` and `size`.
    pub(crate) fn defects_in(&self, stock: usize, corner: Size, size: Size) -> impl Iterator<Item = &[Size; 2]> {
        let reaches = move |[near, far]: &&[Size; 2]| {
            [X, Y].iter().all(|&axis| corner[axis] < far[axis] && near[axis] < corner[axis] + size[axis] - self.kerf)
        };
        self.defects[stock].iter().filter(reaches)
    }

    /// The most that going round its defects can add to the length of a strip.
    pub(crate) fn detour(&self, stock: usize) -> i64 {
        self.defects[stock].iter().map(|[_, far]| far[X]).max().unwrap_or(0)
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
        let one = |kind: u32| self.kinds[kind as usize].exact_area(self.kerf);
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
