//! Which ring lies in which. The outermost are parts, those within them holes, those within holes parts again.

use super::sketch::Trace;
use crate::geometry::curve::{self, PointIndex};
use crate::geometry::{Bounds, Vector, ring};

const MOST_RINGS: usize = 100_000;
/// Pairs of rings whose boxes meet.
const MOST_PAIRS: usize = 20_000_000;
/// The points of a ring that are tested against another.
const PROBES: usize = 24;
/// A path whose gap is less than this share of its length was meant to be closed, and keeps its holes with it.
const NEARLY_CLOSED: f64 = 0.3;

pub(super) struct Ring {
    pub(super) trace: Trace,
    /// Points on it, close enough to stand for it.
    pub(super) corners: Vec<Vector>,
    pub(super) bounds: Bounds,
    pub(super) fence: PointIndex,
    /// The rings directly inside it.
    pub(super) children: Vec<usize>,
    /// How many rings lie around it. It has none if it is left out.
    pub(super) depth: Option<usize>,
    pub(super) area: f64,
}

pub(super) struct Nested {
    /// In the drawing's order, with the open paths among them.
    pub(super) rings: Vec<Ring>,
    /// Rings that lay on an equal one.
    pub(super) doubles: usize,
}

impl Ring {
    fn new(trace: Trace, tolerance: f64) -> Self {
        let ([start, end], mut corners) = (trace.ends(), curve::chords(&trace.spans, tolerance / 8.0));
        corners.extend((start != end).then_some(end));
        let encloses = (end - start).length() < NEARLY_CLOSED * trace.reach();
        let area = if encloses { ring::signed_area(&corners).abs() } else { 0.0 };
        let (bounds, fence) = (Bounds::around(corners.iter().copied()), PointIndex::new(&corners));
        Self { trace, corners, bounds, fence, children: Vec::new(), depth: None, area }
    }

    fn probes(&self) -> impl Iterator<Item = Vector> {
        let count = self.corners.len();
        let side =
            move |index: usize| [self.corners[index], (self.corners[index] + self.corners[(index + 1) % count]) * 0.5];
        (0..count).step_by(count.div_ceil(PROBES)).flat_map(side)
    }

    /// Whether any of `inner` lies clearly within it. Rings that only touch lie side by side.
    fn holds(&self, inner: &Self, slack: f64) -> bool {
        inner.probes().any(|probe| self.fence.encloses(probe) && !self.fence.is_within(slack, probe))
    }

    fn lies_on(&self, other: &Self, slack: f64) -> bool {
        let offsets = [self.bounds.low - other.bounds.low, self.bounds.high - other.bounds.high];
        let follows = |a: &Self, b: &Self| a.corners.iter().all(|&corner| b.fence.is_within(slack, corner));
        offsets.iter().all(|offset| offset.length() <= slack) && follows(self, other) && follows(other, self)
    }

    /// Whether it is a rectangle along the axes.
    fn is_box(&self) -> bool {
        let size = self.bounds.size();
        self.trace.is_closed() && self.corners.len() == 4 && self.area >= size.x * size.y * (1.0 - 1e-6)
    }
}

pub(super) fn nest(traces: Vec<Trace>, tolerance: f64) -> Result<Nested, String> {
    if traces.len() > MOST_RINGS {
        return Err(format!("it has more separate lines and outlines than the limit of {MOST_RINGS}"));
    }
    let mut rings: Vec<Ring> = traces.into_iter().map(|trace| Ring::new(trace, tolerance)).collect();
    let mut order: Vec<usize> =
        (0..rings.len()).filter(|&at| rings[at].area > 0.0 || rings[at].trace.is_closed()).collect();
    order.sort_by(|&a, &b| rings[a].bounds.low.x.total_cmp(&rings[b].bounds.low.x));
    let (slack, mut is_double) = (tolerance / 4.0, vec![false; rings.len()]);
    for_near_pairs(&rings, &order, |a, b| {
        let (this, other) = (&rings[a], &rings[b]);
        let yields = (!this.trace.is_closed(), a) > (!other.trace.is_closed(), b);
        is_double[a] = is_double[a] || (yields && this.lies_on(other, slack));
    })?;
    order.retain(|&at| !is_double[at]);
    let (mut parents, rank) = (vec![None; rings.len()], |at: usize| (rings[at].area, at));
    for_near_pairs(&rings, &order, |inner, outer| {
        let is_tighter = rank(inner) < rank(outer) && parents[inner].is_none_or(|parent| rank(outer) < rank(parent));
        if is_tighter && rings[outer].holds(&rings[inner], slack) {
            parents[inner] = Some(outer);
        }
    })?;
    // The largest first, so that each ring's parent has its depth already.
    let mut order: Vec<usize> = (0..rings.len()).filter(|&at| !is_double[at]).collect();
    order.sort_by(|&a, &b| rings[b].area.total_cmp(&rings[a].area).then(b.cmp(&a)));
    for &at in &order {
        rings[at].depth = parents[at].map_or(Some(0), |parent| rings[parent].depth.map(|depth| depth + 1));
    }
    for (at, parent) in parents.into_iter().enumerate() {
        parent.into_iter().for_each(|parent| rings[parent].children.push(at));
    }
    Ok(Nested { doubles: rings.len() - order.len(), rings })
}

/// Visits each two of the rings in `order` whose boxes meet, both ways round.
fn for_near_pairs(rings: &[Ring], order: &[usize], mut visit: impl FnMut(usize, usize)) -> Result<(), String> {
    let mut pairs = 0;
    let excess = ring::find_near(order, order, 0.0, &|&at| rings[at].bounds, &mut |&a, &b| {
        if a != b {
            visit(a, b);
        }
        pairs += 1;
        (pairs > MOST_PAIRS).then(|| "too many of its outlines lie on top of one another".to_owned())
    });
    excess.map_or(Ok(()), Err)
}

impl Nested {
    /// The only outermost ring, if it is a rectangle with something in it.
    pub(super) fn frame(&self) -> Option<&Ring> {
        let mut outermost = self.rings.iter().filter(|ring| ring.depth == Some(0) && ring.area > 0.0);
        outermost.next().filter(|ring| ring.is_box() && !ring.children.is_empty() && outermost.next().is_none())
    }

    /// A plate seldom has parts in its holes, and a sheet often has holes in its parts.
    pub(super) fn is_frame_likely(&self) -> bool {
        self.frame().is_some_and(|frame| frame.children.iter().any(|&child| !self.rings[child].children.is_empty()))
    }

    pub(super) fn drop_frame(&mut self) {
        if self.frame().is_some() {
            let enclosed = self.rings.iter_mut().filter(|ring| ring.area > 0.0 || ring.depth != Some(0));
            enclosed.for_each(|ring| ring.depth = ring.depth.and_then(|depth| depth.checked_sub(1)));
        }
    }
}
