//! Lays marks on the bodies that they lie on, and ends them at the edge, so that none can reach a neighbour in a nest.

use std::collections::BTreeMap;

use super::bodies::Body;
use super::error::Result;
use super::mends::{Mend, Mends};
use super::nest::Ring;
use super::trace::{Origin, Sizes, Trace};
use crate::geometry::curve::{self, Arrangement, Span};
use crate::geometry::{Bounds, BoxTree, Vector};

/// In millimetres, a hole this wide may be given a part. Marks run on across smaller ones.
const OPENING: f64 = 20.0;
/// A point within the tolerance of an edge is on it, unless that is more than this share of the body's size.
const EDGE: f64 = 0.005;

/// The paths on one body, by their pen and by whether they bound an area.
pub(super) type Marked = BTreeMap<(usize, bool), Vec<Vec<Span>>>;

/// Where a body may be marked.
struct Surface<'a> {
    boundary: &'a Ring,
    openings: BoxTree<&'a Ring>,
    tolerance: f64,
}

enum Fit {
    Whole,
    /// These stretches lie on the surface. There may be none.
    Partly(Vec<Vec<Span>>),
}

impl<'a> Surface<'a> {
    fn new(body: &Body, rings: &'a [Ring], sizes: Sizes) -> Self {
        let is_open = |hole: &&Ring| hole.bounds.size().x.min(hole.bounds.size().y) >= OPENING * sizes.millimetre;
        let openings = body.holes.iter().map(|&hole| &rings[hole]).filter(is_open).map(|hole| (hole.bounds, hole));
        Self { boundary: &rings[body.boundary], openings: openings.collect(), tolerance: sizes.tolerance }
    }

    /// Whether `point` lies on it, unless it is on an edge.
    fn side_of(&self, point: Vector) -> Option<bool> {
        let slack = self.tolerance.min(EDGE * self.boundary.bounds.longer_side());
        let mut sides = self.openings.at(point, slack).map(|hole| hole.side_of(point, slack));
        sides.try_fold(self.boundary.side_of(point, slack)?, |is_on, is_in_hole| Some(is_on && !is_in_hole?))
    }

    fn fit(&self, path: &[Span]) -> Fit {
        let mut pieces: Vec<(usize, [f64; 2], Option<bool>)> = Vec::new();
        for (index, span) in path.iter().enumerate() {
            for ([start, end], ends) in curve::steps(span, self.tolerance) {
                let edges = self.openings.near(Bounds::around(ends), 0.0).chain([&self.boundary]);
                let mut shares = Vec::from_iter(edges.flat_map(|edge| edge.index().crossings(ends)).chain([0.0, 1.0]));
                shares.sort_by(f64::total_cmp);
                pieces.extend(shares.windows(2).filter(|pair| pair[0] < pair[1]).map(|pair| {
                    let side = self.side_of(ends[0] + (ends[1] - ends[0]) * pair[0].midpoint(pair[1]));
                    (index, [0, 1].map(|at| start * (1.0 - pair[at]) + end * pair[at]), side)
                }));
            }
        }
        if pieces.iter().all(|piece| piece.2 != Some(false)) {
            return Fit::Whole;
        }
        let runs = pieces.split(|piece| piece.2 == Some(false)).filter(|run| run.iter().any(|piece| piece.2.is_some()));
        let stretch = |own: &[(usize, [f64; 2], _)]| path[own[0].0].between(own[0].1[0], own[own.len() - 1].1[1]);
        Fit::Partly(runs.map(|run| run.chunk_by(|a, b| a.0 == b.0).map(stretch).collect()).collect())
    }

    /// What lies on it of the area within `rings`.
    fn clipped(&self, rings: &[Vec<Span>], bounds: Bounds) -> Result<Vec<Vec<Span>>> {
        let edges =
            [&self.boundary].into_iter().chain(self.openings.near(bounds, 0.0)).map(|ring| &ring.trace.spans[..]);
        let plane = Arrangement::new(rings.iter().map(Vec::as_slice).chain(edges).collect(), self.tolerance)?;
        let cycles = plane.cycles(|_| true);
        let windings = plane.windings(&cycles)?;
        let is_marked = |cycle: usize| {
            let (own, edges) = windings[cycle].split_at(windings[cycle].partition_point(|ring| ring.0 < rings.len()));
            own.len() % 2 == 1 && edges.iter().map(|ring| ring.0).eq([rings.len()])
        };
        Ok(plane.boundaries(&plane.by_side(&cycles, is_marked)).iter().map(|ring| plane.spans(&ring.sides)).collect())
    }
}

/// What is left of `marked` on a body that has become `outline`: a boundary, and then its holes.
pub(super) fn trimmed(marked: Marked, outline: Vec<Vec<Span>>, sizes: Sizes) -> Result<Marked> {
    let trace = |spans, pen| Trace::new(spans, &Origin { pen, ..Origin::default() });
    let rings = Vec::from_iter(outline.into_iter().map(|ring| Ring::new(trace(ring, 0), sizes.tolerance)));
    let body = Body { boundary: 0, holes: (1..rings.len()).collect(), host: None };
    let paths = marked.into_iter().flat_map(|(key, paths)| paths.into_iter().map(move |path| (key, path)));
    let marks = Vec::from_iter(paths.map(|((pen, is_area), path)| (trace(path, pen), is_area)));
    Ok(place(&marks, &[body], &rings, sizes, &mut Mends::default())?.pop().unwrap_or_default())
}

/// What lies on each of `bodies`. Each mark comes with whether it bounds an area.
pub(super) fn place(
    marks: &[(Trace, bool)],
    bodies: &[Body],
    rings: &[Ring],
    sizes: Sizes,
    mends: &mut Mends,
) -> Result<Vec<Marked>> {
    let mut marked = vec![Marked::new(); bodies.len()];
    if marks.is_empty() {
        return Ok(marked);
    }
    let surfaces = Vec::from_iter(bodies.iter().map(|body| Surface::new(body, rings, sizes)));
    let tree: BoxTree<usize> = surfaces.iter().map(|surface| surface.boundary.bounds).zip(0..).collect();
    // By body and pen, the areas that reach beyond their surface.
    let mut overhanging = BTreeMap::<(usize, usize), Bounds>::new();
    for (trace, is_area) in marks {
        let (bounds, pen) = (trace.bounds(sizes.tolerance), trace.origin.pen);
        let (mut is_placed, mut is_whole) = (false, false);
        for &body in tree.near(bounds, 0.0) {
            let (surface, fit) = (&surfaces[body], surfaces[body].fit(&trace.spans));
            is_whole |= matches!(fit, Fit::Whole);
            let holds_an_edge = || {
                let mut edges = surface.openings.near(bounds, 0.0).chain([&surface.boundary]);
                edges.any(|edge| bounds.holds(&edge.bounds, 0.0))
            };
            let paths = match fit {
                Fit::Whole if !is_area || !holds_an_edge() => vec![trace.spans.clone()],
                Fit::Partly(stretches) if !is_area || stretches.is_empty() && !holds_an_edge() => stretches,
                _ => {
                    overhanging.entry((body, pen)).and_modify(|all| *all = all.with(&bounds)).or_insert(bounds);
                    vec![trace.spans.clone()]
                }
            };
            if !paths.is_empty() {
                is_placed = true;
                marked[body].entry((pen, *is_area)).or_default().extend(paths);
            }
        }
        if !is_whole {
            mends.note(if is_placed { Mend::Clipped } else { Mend::OffPart }, bounds.middle(), &trace.origin);
        }
    }
    for ((body, pen), bounds) in overhanging {
        let area = surfaces[body].clipped(&marked[body].remove(&(pen, true)).unwrap_or_default(), bounds)?;
        marked[body].extend((!area.is_empty()).then_some(((pen, true), area)));
    }
    Ok(marked)
}
