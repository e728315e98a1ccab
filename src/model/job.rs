//! The job: parts, stock and machine. Any values can be set; [`Job::check`] says whether they make sense.

use super::{
    Along, Cutter, FirstCut, Mark, Measure, Outline, Presentation, QuoteTerms, Rates, Stock, Tags, Task, Trims, Turn,
    Unit,
};
use crate::geometry::{Area, Length};

/// Everything that a search needs to know.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Job {
    /// What the user calls it. May be empty.
    pub name: String,
    /// The unit of every length in it.
    pub unit: Unit,
    /// What is asked of a plan.
    pub task: Task,
    /// What the cutting machine can do.
    pub machine: Machine,
    /// What there is to cut from.
    pub stock: Vec<Stock>,
    /// What is to be cut.
    pub parts: Vec<Part>,
    /// How groups of parts are laid, where that is not along the length.
    pub groups: Vec<Group>,
    /// One to three measures to minimise; empty for the task's usual ones.
    pub objectives: Vec<Measure>,
    /// What material and time cost.
    pub rates: Rates,
    /// What a quote charges beyond the rates.
    pub(crate) quote: QuoteTerms,
    /// How its user wants it shown.
    pub(crate) display: Presentation,
}

/// What the cutting machine can do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Machine {
    /// How it cuts.
    pub cutter: Cutter,
    /// The width that a cut removes.
    pub kerf: Length,
    /// The margin lost at each edge of a sheet, or each long edge of a strip or roll, its own cut included.
    pub trim: Length,
    /// Trims for single edges, which come before `trim`.
    pub trims: Trims,
    /// The way that a guillotine's first cut of every sheet runs, unless a part spans the sheet so that none can.
    pub first_cut: FirstCut,
    /// The reach of the rip fence: the widest piece that a rip may leave below it.
    pub max_rip: Option<Length>,
    /// Whether a contour cutter cuts parallel straight edges that lie one kerf apart only once.
    pub shared_cuts: bool,
    /// The most guillotine stages.
    pub max_stages: Option<u32>,
    /// Sheets of one pattern that are cut at once.
    pub stack: u32,
    /// The most lanes in one roll pattern, or parts on one bar.
    pub max_lanes: Option<u32>,
    /// The most different parts in one roll pattern, or on one bar.
    pub max_lane_kinds: Option<u32>,
}

/// One kind of part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// What the user calls it. May be empty.
    pub name: String,
    /// It goes only on stock of this material. May be empty.
    pub material: String,
    /// The size that is cut, along x at 0°. With an outline, that of its bounding box.
    pub length: Length,
    /// The size that is cut, along y at 0°.
    pub width: Length,
    /// Its shape, unless it is a rectangle.
    pub outline: Option<Outline>,
    /// How many are wanted: the most in `fill`, and the least in `rolls`.
    pub quantity: u32,
    /// The angles at which it may lie.
    pub turn: Turn,
    /// A part that is switched off stays in the job, and out of the plans.
    pub enabled: bool,
    /// The bands to be glued to its edges after cutting.
    pub banding: Banding,
    /// Parts with one group name are cut as a row, so that the grain runs on. Empty for a part on its own.
    pub group: String,
    /// Whose it is, and whatever else travels with it.
    pub tags: Tags,
    /// Whether it may lie face down.
    pub mirror: bool,
    /// What is engraved, scored, slit or milled on it.
    pub marks: Vec<Mark>,
    /// Cut, but spoiled or no longer wanted, so that it counts as waste.
    pub(crate) is_scrap: bool,
}

/// How the parts with one group name are laid. A group that is not listed lies along the length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The `group` of its parts.
    pub name: String,
    /// The side of the stock along which they follow each other.
    pub along: Along,
}

/// The edge bands of a rectangle as it lies at 0°. They turn with the part.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Banding {
    /// Along its length, at the lower edge.
    pub bottom: Option<Band>,
    /// Along its length, at the upper edge.
    pub top: Option<Band>,
    /// Along its width, at the left edge.
    pub left: Option<Band>,
    /// Along its width, at the right edge.
    pub right: Option<Band>,
}

/// One kind of edge band.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Band {
    /// What the user calls it. May be empty.
    pub name: String,
    /// What it adds to the cut size; zero if that is not known.
    pub thickness: Length,
}

impl Job {
    /// A job in millimetres for a plain guillotine, with no stock or parts yet.
    pub fn new(task: Task) -> Self {
        Self {
            name: String::new(),
            unit: Unit::default(),
            task,
            machine: Machine::default(),
            stock: Vec::new(),
            parts: Vec::new(),
            groups: Vec::new(),
            objectives: Vec::new(),
            rates: Rates::default(),
            quote: QuoteTerms::default(),
            display: Presentation::default(),
        }
    }

    /// Whether plans are cut with a guillotine, in an order that has stages, turns and fences.
    pub(crate) fn is_sawn(&self) -> bool {
        self.task != Task::Rolls && self.machine.cutter == Cutter::Guillotine
    }

    /// Whether its cutter follows each part's outline.
    pub(crate) fn follows_contours(&self) -> bool {
        self.machine.cutter == Cutter::Contour && self.task != Task::Rolls
    }

    /// Whether plans list straight cuts.
    pub(crate) fn lists_cuts(&self) -> bool {
        self.task != Task::Rolls && self.machine.cutter != Cutter::Contour
    }

    /// Whether `part` may lie across the grain.
    pub(crate) fn may_turn(&self, part: &Part) -> bool {
        !matches!(self.task, Task::Rolls | Task::Bars) && part.turn.allows(90.0) && !self.is_grouped(part)
    }

    /// The part at `index` as a message names it: `part 3 "Shelf"`.
    pub(crate) fn describe_part(&self, index: usize) -> String {
        describe("part", index, self.parts.get(index).map_or("", |part| &part.name))
    }

    /// The stock at `index` as a message names it: `stock 1 "Birch"`.
    pub(crate) fn describe_stock(&self, index: usize) -> String {
        describe("stock", index, self.stock.get(index).map_or("", |stock| &stock.name))
    }

    /// The part's name, or `Part 3` if it has none.
    pub(crate) fn part_label(&self, index: usize) -> String {
        let name = &self.parts[index].name;
        if name.is_empty() { format!("Part {}", index + 1) } else { name.clone() }
    }
}

/// Names a row, counting from 1 as people do.
fn describe(kind: &str, index: usize, name: &str) -> String {
    let number = index + 1;
    if name.is_empty() { format!("{kind} {number}") } else { format!("{kind} {number} \"{name}\"") }
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            cutter: Cutter::default(),
            kerf: Length::ZERO,
            trim: Length::ZERO,
            trims: Trims::default(),
            first_cut: FirstCut::default(),
            max_rip: None,
            shared_cuts: false,
            max_stages: None,
            stack: 1,
            max_lanes: None,
            max_lane_kinds: None,
        }
    }
}

impl Part {
    /// One rectangle that may take a quarter turn.
    pub fn rectangle(length: Length, width: Length) -> Self {
        Self {
            name: String::new(),
            material: String::new(),
            length,
            width,
            outline: None,
            quantity: 1,
            turn: Turn::default(),
            enabled: true,
            banding: Banding::default(),
            group: String::new(),
            tags: Tags::default(),
            mirror: false,
            marks: Vec::new(),
            is_scrap: false,
        }
    }

    /// One part of any shape that may take a quarter turn.
    pub fn outlined(outline: Outline) -> Self {
        let bounds = outline.bounds();
        Self { outline: Some(outline), ..Self::rectangle(bounds.length(), bounds.width()) }
    }

    /// Its quantity, or none if it is switched off.
    pub(crate) fn wanted(&self) -> u32 {
        if self.enabled { self.quantity } else { 0 }
    }

    pub(crate) fn area(&self) -> Area {
        self.outline.as_ref().map_or_else(|| self.length.by(self.width), Outline::area)
    }
}

impl Group {
    /// The group `name`, laid `along` one side of the stock.
    pub fn new(name: impl Into<String>, along: Along) -> Self {
        Self { name: name.into(), along }
    }
}

impl Banding {
    /// The four sides, anticlockwise from the bottom, so that a quarter turn moves each band on by one.
    pub(crate) fn sides(&self) -> [Option<&Band>; 4] {
        [&self.bottom, &self.right, &self.top, &self.left].map(Option::as_ref)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.sides().iter().all(Option::is_none)
    }
}
