//! What one stretch of search tries to reach, and how a layout is cut down to fit it.

use rand::RngExt;

use crate::model::{Measure, Task};
use crate::pareto::Random;
use crate::solvers::kernel::Figures;
use crate::solvers::rectangles::problem::{PartKind, Problem, StockKind, X, Y};
use crate::solvers::rectangles::tree::layout::Layout;
use crate::solvers::rectangles::tree::node::NONE;
use crate::solvers::rectangles::tree::sheet::Sheet;
use crate::solvers::rectangles::tree::slots::Prices;

/// Limits on the stock, within which the search places all that it can, at prices for the waste.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub(crate) limit: Spending,
    /// Whether the free end of one sheet is left out of the area, as it is of the material.
    pub(crate) credits_offcut: bool,
    /// Whether the sheets are given, and none is started or given up.
    pub(crate) keeps_sheets: bool,
    /// Whether most parts will be left out, so that the choice among them matters more than their order.
    pub(crate) is_choosy: bool,
    pub(crate) most_patterns: usize,
    /// The most parts on the sheet of a fill.
    pub(crate) most_parts: u32,
    pub(crate) prices: Prices,
}

/// Amounts of stock.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spending {
    pub(crate) sheets: f64,
    pub(crate) area: f64,
    pub(crate) cost: f64,
    pub(crate) price: f64,
}

impl Spending {
    /// How many sheets of `stock` it pays for in number and in cost, and how many of those in area too.
    pub(crate) fn pays_for(&self, stock: &StockKind) -> [u32; 2] {
        let by = |money: f64, each: f64| if each > 0.0 { money / each } else { f64::INFINITY };
        let begun = self.sheets.min(by(self.cost, stock.unit.cost)).min(by(self.price, stock.unit.price)) as u32;
        [begun, begun.min((self.area / stock.unit.area) as u32)]
    }
}

/// The least change in an amount of stock that is not rounding.
const HAIR: f64 = 1e-11;

impl Goal {
    /// No limit but the stock at hand.
    pub(crate) fn open(problem: &Problem, prices: Prices) -> Self {
        let limit = Spending { sheets: f64::INFINITY, area: f64::INFINITY, cost: f64::INFINITY, price: f64::INFINITY };
        Self {
            limit,
            credits_offcut: false,
            keeps_sheets: problem.task != Task::Sheets,
            is_choosy: problem.task == Task::Fill,
            most_patterns: usize::MAX,
            most_parts: u32::MAX,
            prices,
        }
    }

    /// Limits `measure` to `factor` times what it is in `figures`. A factor of 1 allows as much, and no more.
    pub(crate) fn limit(&mut self, problem: &Problem, measure: Measure, figures: &Figures, factor: f64) {
        let factor = if factor < 1.0 { factor.min(1.0 - 3.0 * HAIR) } else { factor } + HAIR;
        match measure {
            _ if problem.task == Task::Fill => {}
            _ if problem.task == Task::Strip => self.limit.area = figures.totals.area * factor,
            Measure::Sheets => self.limit.sheets = figures.totals.sheets * factor,
            Measure::Cost => self.limit.cost = figures.totals.cost * factor,
            Measure::NetCost => self.limit.price = figures.totals.price * factor,
            Measure::Material => (self.limit.area, self.credits_offcut) = (figures.material() * factor, true),
            _ => self.limit.area = figures.totals.area * factor,
        }
    }

    /// What it costs to leave a part out: as much as its area, and more than the work that is saved.
    pub(crate) fn weight(&self, kind: &PartKind) -> f32 {
        let work = self.prices.sawing.map_or(0.0, |_| self.prices.piece + self.prices.edge + self.prices.handling());
        kind.weight + 1.2 * work
    }

    pub(crate) fn limits_stock(&self) -> bool {
        self.limit.sheets.min(self.limit.area).min(self.limit.cost).min(self.limit.price).is_finite()
    }

    /// What is left of the limits after the sheets of `layout`.
    pub(crate) fn left(&self, problem: &Problem, layout: &Layout) -> Spending {
        let mut left = self.limit;
        for sheet in &layout.sheets {
            let (stock, repeat) = (&problem.stocks[sheet.stock], f64::from(sheet.repeat));
            left.sheets -= repeat;
            left.cost -= repeat * stock.unit.cost;
            left.price -= repeat * stock.unit.price;
            left.area -= repeat * stock.unit.area;
            if let Some(open) = sheet.open {
                let mut end = stock.room;
                end[open] -= sheet.frame[open];
                left.area += problem.leftover_area(end);
            }
        }
        left
    }

    /// Takes parts and sheets out of `layout` until it is within the limits.
    pub(crate) fn impose(&self, problem: &Problem, layout: &mut Layout, random: &mut Random) {
        if problem.task == Task::Strip {
            let stock = &problem.stocks[0];
            let length = (self.limit.area / stock.unit.area * 1e6).min(stock.room[X] as f64) as i64 + problem.kerf;
            return shorten(problem, layout, 0, X, length / problem.pitch * problem.pitch, random);
        }
        layout.sheets.iter_mut().for_each(|sheet| *sheet = sheet.whole(problem));
        if layout.sheets.len() > self.most_patterns {
            layout.merge_equal_sheets(problem);
        }
        while let Some(index) = emptiest(problem, layout, random) {
            let (sheet, left) = (layout.sheets[index], self.left(problem, layout));
            if layout.forest[sheet.root].parts > self.most_parts {
                layout.remove(layout.forest.random_leaf(sheet.root, random), sheet.repeat);
            } else if layout.sheets.len() > self.most_patterns {
                layout.close(index);
            } else if left.sheets < 0.0 || left.cost < 0.0 || left.price < 0.0 {
                layout.lessen(index, 1);
            } else if left.area >= 0.0 {
                return;
            } else {
                let (stock, size) = (&problem.stocks[sheet.stock], layout.forest[sheet.root].size);
                // Mostly the axis on which the sheet is the emptier already.
                let emptier =
                    usize::from(size[Y] as f64 / (stock.room[Y] as f64) < size[X] as f64 / stock.room[X] as f64);
                let axis = if random.random_bool(0.85) { emptier } else { 1 - emptier };
                match self
                    .extent_within(problem, stock, axis, left.area + stock.unit.area)
                    .filter(|_| sheet.repeat == 1)
                {
                    Some(extent) => return shorten(problem, layout, index, axis, extent, random),
                    None => layout.lessen(index, 1),
                }
            }
        }
    }

    /// How far parts may reach on `axis` of a sheet that may count for no more than `area`.
    pub(crate) fn extent_within(&self, problem: &Problem, stock: &StockKind, axis: usize, area: f64) -> Option<i64> {
        let offcut = (stock.unit.area - area) / problem.true_length(stock.room[1 - axis]);
        let extent = (stock.room[axis] - problem.kerf).saturating_sub((offcut * 1e6).ceil() as i64);
        (self.credits_offcut && extent >= problem.pitch).then(|| extent / problem.pitch * problem.pitch)
    }
}

/// A sheet with little on it, and an offcut that is to be used first only if there is no other.
fn emptiest(problem: &Problem, layout: &Layout, random: &mut Random) -> Option<usize> {
    let mut rank = |sheet: &Sheet| {
        let stock = &problem.stocks[sheet.stock];
        let load = layout.forest[sheet.root].filled * sheet.repeat as f32;
        (stock.use_first, load * random.random_range(1.0..1.1))
    };
    let ranked = layout.sheets.iter().enumerate().map(|(index, sheet)| (rank(sheet), index));
    ranked.reduce(|a, b| if b.0 < a.0 { b } else { a }).map(|(_, index)| index)
}

/// Ends the frame of a sheet at `extent` on `axis`, and takes off parts until the rest fit.
fn shorten(problem: &Problem, layout: &mut Layout, index: usize, axis: usize, extent: i64, random: &mut Random) {
    let sheet = &mut layout.sheets[index];
    (sheet.frame[axis], sheet.open) = (extent, Some(axis));
    let sheet = *sheet;
    loop {
        let (forest, root) = (&layout.forest, &layout.forest[sheet.root]);
        let is_too_deep =
            root.parts > 1 && sheet.first_stage(problem, root.axis()) + u32::from(root.height) - 1 > problem.stages;
        if root.first == NONE || (root.size[axis] <= extent && !is_too_deep) {
            return;
        }
        let mut id = sheet.root;
        while !forest[id].is_leaf() {
            let (children, join) = (forest.children(id), &forest[id]);
            id = match is_too_deep {
                true => children.max_by_key(|&child| forest[child].height),
                // Only the first child of a join across the axis makes it as long as it is.
                false if join.axis() != axis => Some(join.first),
                false => children.min_by_key(|&child| forest[child].parts * 8 + random.random_range(0..24)),
            }
            .unwrap_or(join.first);
        }
        layout.remove(id, sheet.repeat);
    }
}
