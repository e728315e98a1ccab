//! Which trace lies in which ring.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::error::{DrawingError, Result};
use super::mends::{Mend, Mends};
use super::trace::{Form, Sizes, Trace};
use crate::geometry::curve::PointIndex;
use crate::geometry::{Bounds, BoxTree, Vector, ring};

/// Pairs of rings whose boxes meet: so many for each ring, and so many besides.
const MOST_PAIRS: (usize, usize) = (40, 20_000_000);
/// The points of a ring that are tested against another.
const PROBES: usize = 24;
/// In millimetres, how far a bent line may stick out of a part and still lie on it.
const OVERHANG: f64 = 5.0;

/// A trace, closed or not, and what lies around it.
pub(super) struct Ring {
    pub(super) trace: Trace,
    /// Points on it, close enough to stand for it. If it is closed, the last is the first.
    pub(super) corners: Vec<Vector>,
    pub(super) bounds: Bounds,
    /// Zero if it is open.
    pub(super) area: f64,
    /// The tightest closed ring that it lies in, wholly or in part. That comes before it in the list.
    pub(super) parent: Option<usize>,
    /// Whether it reaches out of that ring.
    pub(super) sticks_out: bool,
    index: OnceCell<PointIndex>,
}

impl Ring {
    pub(super) fn new(trace: Trace, tolerance: f64) -> Self {
        let corners = trace.polyline(tolerance / 8.0);
        let area = if trace.is_closed() { ring::signed_area(&corners).abs() } else { 0.0 };
        let bounds = Bounds::around(corners.iter().copied());
        Self { trace, corners, bounds, area, parent: None, sticks_out: false, index: OnceCell::new() }
    }

    pub(super) fn index(&self) -> &PointIndex {
        self.index.get_or_init(|| PointIndex::new(&self.corners))
    }

    /// Whether `point` lies inside, unless it is within `slack` of the line.
    pub(super) fn side_of(&self, point: Vector, slack: f64) -> Option<bool> {
        if !self.bounds.is_within(slack, &Bounds::around([point])) {
            return Some(false);
        }
        (!self.index().is_within(slack, point)).then(|| self.index().encloses(point))
    }

    pub(super) fn probes(&self) -> impl Iterator<Item = Vector> {
        let sides = self.corners.windows(2).step_by(self.corners.len().div_ceil(PROBES));
        sides.flat_map(|side| [side[0], (side[0] + side[1]) * 0.5])
    }

    /// Whether any of a closed ring lies clearly within it, or most of an open one. Rings that only touch lie side by side.
    fn holds(&self, inner: &Self, sizes: Sizes) -> bool {
        let slack = sizes.tolerance / 4.0;
        if inner.trace.is_closed() {
            return inner.probes().any(|probe| self.side_of(probe, slack) == Some(true));
        }
        let [mut outside, mut inside] = [0.0; 2];
        for side in inner.corners.windows(2) {
            let mut shares = Vec::from_iter(self.index().crossings([side[0], side[1]]).chain([0.0, 1.0]));
            shares.sort_by(f64::total_cmp);
            for [from, to] in shares.windows(2).map(|pair| [0, 1].map(|at| side[0] + (side[1] - side[0]) * pair[at])) {
                match self.side_of((from + to) * 0.5, slack) {
                    Some(true) => inside += (to - from).length(),
                    Some(false) => outside += (to - from).length(),
                    None => {}
                }
            }
        }
        inside > outside && (outside <= OVERHANG * sizes.millimetre || inner.trace.is_straight(sizes.tolerance))
    }

    /// Whether all of it runs along `other`, and if it is closed, all of `other` along it.
    fn lies_on(&self, other: &Self, slack: f64) -> bool {
        let follows = |a: &Self, b: &Self| {
            b.bounds.holds(&a.bounds, slack)
                && a.probes().chain(a.corners.iter().copied()).all(|point| b.index().is_within(slack, point))
        };
        let is_as_large = !self.trace.is_closed() || self.bounds.holds(&other.bounds, slack);
        is_as_large && follows(self, other) && (!self.trace.is_closed() || follows(other, self))
    }

    /// Whether it is a rectangle along the axes.
    pub(super) fn is_box(&self) -> bool {
        let size = self.bounds.size();
        self.trace.spans.len() == 4 && self.area > 0.0 && self.area >= size.x * size.y * (1.0 - 1e-6)
    }

    /// A ring can lie only in one that ranks higher. Boxes count, since a ring that crosses itself has no true area.
    fn rank(&self) -> [f64; 2] {
        let is_envelope = matches!(self.trace.form, Form::Envelope(_));
        let size = self.bounds.size() * if is_envelope { 1.0 + 1e-6 } else { 1.0 };
        if self.trace.is_closed() { [size.x * size.y, self.area] } else { [-1.0; 2] }
    }
}

/// The largest first, and without those that lie on another.
pub(super) fn nest(mut traces: Vec<Trace>, sizes: Sizes, mends: &mut Mends) -> Result<Vec<Ring>> {
    traces.sort_by_key(|trace| trace.origin.order);
    let mut rings: Vec<Ring> = traces.into_iter().map(|trace| Ring::new(trace, sizes.tolerance)).collect();
    rings.sort_by(|a, b| b.rank()[0].total_cmp(&a.rank()[0]).then(b.rank()[1].total_cmp(&a.rank()[1])));
    let (slack, mut pairs_left) = (sizes.tolerance / 4.0, MOST_PAIRS.0 * rings.len() + MOST_PAIRS.1);
    let mut near = |tree: &BoxTree<usize>, bounds: Bounds| {
        let near = Vec::from_iter(tree.near(bounds, slack).copied());
        pairs_left = pairs_left.checked_sub(near.len()).ok_or(DrawingError::Tangled)?;
        Result::Ok(near)
    };
    let closed = |rings: &[Ring]| -> BoxTree<usize> {
        rings.iter().take_while(|ring| ring.trace.is_closed()).map(|ring| ring.bounds).zip(0..).collect()
    };
    let (tree, mut is_double) = (closed(&rings), vec![false; rings.len()]);
    // Of equal rings, a cell is kept before a line, a line before the edge of an area, and then the first.
    let claim = |at: usize| {
        let Trace { origin, form, .. } = &rings[at].trace;
        (rings[at].area == 0.0, !matches!(form, Form::Envelope(_) | Form::Cell(_)), origin.is_area, origin.order, at)
    };
    for (at, ring) in rings.iter().enumerate().filter(|&(at, _)| claim(at).1) {
        let is_under =
            |&other: &usize| !is_double[other] && claim(other) < claim(at) && ring.lies_on(&rings[other], slack);
        if near(&tree, ring.bounds)?.iter().any(is_under) {
            is_double[at] = true;
            mends.note(Mend::Double, ring.corners[0], &ring.trace.origin);
        }
    }
    let mut doubles = is_double.into_iter();
    rings.retain(|_| doubles.next() == Some(false));
    let (tree, mut envelopes) = (closed(&rings), HashMap::new());
    for at in 0..rings.len() {
        let (ring, mut larger) = (&rings[at], near(&tree, rings[at].bounds)?);
        let parent = if let Form::Cell(number) = ring.trace.form {
            envelopes.get(&number).copied()
        } else {
            larger.retain(|&other| other < at);
            larger.sort_unstable();
            larger.into_iter().rfind(|&other| rings[other].holds(ring, sizes))
        };
        if let Form::Envelope(number) = ring.trace.form {
            envelopes.insert(number, at);
        }
        let sticks_out = parent.is_some_and(|parent| {
            !rings[parent].bounds.holds(&ring.bounds, slack)
                || ring.probes().any(|probe| rings[parent].side_of(probe, slack) == Some(false))
        });
        (rings[at].parent, rings[at].sticks_out) = (parent, sticks_out);
    }
    Ok(rings)
}
