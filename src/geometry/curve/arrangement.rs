//! The faces into which paths divide the plane.
//!
//! Paths are flattened, and split wherever they meet. Every edge remembers the stretch of a span that it stands for, so
//! the rings that come out are made of the true curves again. An edge that lies on an earlier one is left out.

use std::collections::HashSet;

use super::{PointIndex, Span, flatten};
use crate::geometry::{Bounds, BoxTree, Places, Vector, ring};

/// Points that are this share of the tolerance apart are one.
const SNAP: f64 = 0.02;
/// Pairs of segments that are compared: so many for each segment, and so many besides.
const MOST_PAIRS: (usize, usize) = (60, 4_000_000);

/// The paths meet in too many places to follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tangle;

pub(crate) struct Arrangement<'a> {
    paths: Vec<&'a [Span]>,
    tolerance: f64,
    nodes: Vec<Vector>,
    /// In the order of the paths, and along each.
    pub(crate) edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) nodes: [usize; 2],
    pub(crate) path: usize,
    span: usize,
    shares: [f64; 2],
}

/// A closed walk with one face on its left. It runs anticlockwise around that face, or clockwise around an island in it.
pub(crate) struct Cycle {
    /// Each is twice an edge's index, and one more if it runs against the edge.
    pub(crate) sides: Vec<usize>,
    /// Below zero around an island.
    pub(crate) area: f64,
    pub(crate) length: f64,
    pub(crate) bounds: Bounds,
}

impl Cycle {
    /// Whether its face is on average narrower than `width`.
    pub(crate) fn is_sliver(&self, width: f64) -> bool {
        2.0 * self.area.abs() < width * self.length
    }
}

impl<'a> Arrangement<'a> {
    pub(crate) fn new(paths: Vec<&'a [Span]>, tolerance: f64) -> Result<Self, Tangle> {
        let (snap, mut segments) = (tolerance * SNAP, Vec::new());
        for (path, spans) in paths.iter().enumerate() {
            for (span, whole) in spans.iter().enumerate() {
                let edge = |shares| Edge { nodes: [0; 2], path, span, shares };
                segments.extend(flatten::steps(whole, tolerance).map(|(shares, ends)| (edge(shares), ends)));
            }
        }
        let tree: BoxTree<usize> = segments.iter().map(|segment| Bounds::around(segment.1)).zip(0..).collect();
        // The paths' own corners are numbered first, so that no crossing moves one.
        let mut places = Places::new(snap);
        segments.iter_mut().for_each(|(edge, ends)| edge.nodes = ends.map(|end| places.number(end)));
        let (mut edges, mut seen, mut stops) = (Vec::new(), HashSet::new(), Vec::new());
        let mut pairs_left = MOST_PAIRS.0 * segments.len() + MOST_PAIRS.1;
        for &(edge, [from, to]) in segments.iter().filter(|(edge, _)| edge.nodes[0] != edge.nodes[1]) {
            stops.clear();
            for &other in tree.near(Bounds::around([from, to]), snap) {
                pairs_left = pairs_left.checked_sub(1).ok_or(Tangle)?;
                let (Edge { nodes, .. }, ends) = segments[other];
                let mut is_apart = !nodes.iter().any(|node| edge.nodes.contains(node));
                for (node, end) in nodes.into_iter().zip(ends).filter(|(node, _)| !edge.nodes.contains(node)) {
                    if end.distance_to_segment(from, to) <= snap {
                        stops.push((end.share_along(from, to), node));
                        is_apart = false;
                    }
                }
                if is_apart
                    && [from, to].iter().all(|end| end.distance_to_segment(ends[0], ends[1]) > snap)
                    && let Some([share, _]) = ring::crossing([from, to], ends)
                {
                    stops.push((share, places.number(from + (to - from) * share)));
                }
            }
            stops.sort_by(|a, b| a.0.total_cmp(&b.0));
            stops.push((1.0, edge.nodes[1]));
            let ([start, end], mut last) = (edge.shares, (0.0, edge.nodes[0]));
            for &stop in &stops {
                if stop.1 != last.1 {
                    if seen.insert((last.1.min(stop.1), last.1.max(stop.1))) {
                        let shares = [last.0, stop.0].map(|share| start * (1.0 - share) + end * share);
                        edges.push(Edge { nodes: [last.1, stop.1], shares, ..edge });
                    }
                    last = stop;
                }
            }
        }
        Ok(Self { paths, tolerance, nodes: places.points, edges })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The node that `side` leaves.
    fn node(&self, side: usize) -> usize {
        self.edges[side / 2].nodes[side % 2]
    }

    fn ends(&self, side: usize) -> [Vector; 2] {
        [side, side ^ 1].map(|side| self.nodes[self.node(side)])
    }

    /// The cycles that are left with only the edges that are kept. Each side of those is in exactly one.
    pub(crate) fn cycles(&self, is_kept: impl Fn(usize) -> bool) -> Vec<Cycle> {
        let leaving = |side: usize| {
            let [from, to] = self.ends(side);
            (self.node(side), (to - from).degrees(), side)
        };
        let mut fans: Vec<_> = (0..2 * self.edges.len()).filter(|side| is_kept(side / 2)).map(leaving).collect();
        fans.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        // To keep its face on the left, a walk leaves a node by the next edge clockwise.
        let mut next = vec![None; 2 * self.edges.len()];
        for (clockwise, own) in fans.chunk_by(|a, b| a.0 == b.0).flat_map(ring::sides) {
            next[own.2 ^ 1] = Some(clockwise.2);
        }
        let walk = |start: usize| {
            let (mut sides, mut side) = (Vec::new(), start);
            while let Some(following) = next[side].take() {
                sides.push(side);
                side = following;
            }
            (!sides.is_empty()).then(|| self.measured(sides))
        };
        (0..2 * self.edges.len()).filter_map(walk).collect()
    }

    fn measured(&self, sides: Vec<usize>) -> Cycle {
        let corners: Vec<Vector> = sides.iter().map(|&side| self.ends(side)[0]).collect();
        let length = ring::sides(&corners).map(|(from, to)| (to - from).length()).sum();
        Cycle { sides, area: ring::signed_area(&corners), length, bounds: Bounds::around(corners) }
    }

    /// For each side, what `label` gives for the index of its cycle.
    pub(crate) fn by_side<T: Copy + Default>(&self, cycles: &[Cycle], label: impl Fn(usize) -> T) -> Vec<T> {
        let mut labels = vec![T::default(); 2 * self.edges.len()];
        for (index, cycle) in cycles.iter().enumerate() {
            let own = label(index);
            cycle.sides.iter().for_each(|&side| labels[side] = own);
        }
        labels
    }

    /// For the face of each cycle: the paths that run around it, in their order, and how often anticlockwise. Every
    /// path must be closed.
    pub(crate) fn windings(&self, cycles: &[Cycle]) -> Result<Vec<Vec<(usize, i32)>>, Tangle> {
        let indexed = |(path, spans): (usize, &&[Span])| {
            let steps = spans.iter().flat_map(|span| flatten::steps(span, self.tolerance));
            let corners: Vec<Vector> = steps.map(|(_, ends)| ends[0]).collect();
            (Bounds::around(corners.iter().copied()), (path, PointIndex::new(&corners)))
        };
        let rings: BoxTree<_> = self.paths.iter().enumerate().map(indexed).collect();
        let mut pairs_left = MOST_PAIRS.0 * cycles.len() + MOST_PAIRS.1;
        let around = |cycle: &Cycle| {
            let length = |[from, to]: &[Vector; 2]| (*to - *from).length();
            let longest =
                cycle.sides.iter().map(|&side| self.ends(side)).max_by(|a, b| length(a).total_cmp(&length(b)));
            let [from, to] = longest.unwrap_or_default();
            // Off the middle, where a symmetric drawing is likely to have something else.
            let probe = from + (to - from) * 0.43 + (to - from).unit().left() * (1.5 * SNAP * self.tolerance);
            let mut windings = Vec::from_iter(rings.at(probe, 0.0).map(|(path, ring)| (*path, ring.winding(probe))));
            pairs_left = pairs_left.checked_sub(windings.len()).ok_or(Tangle)?;
            windings.retain(|&(_, winding)| winding != 0);
            windings.sort_unstable();
            Ok(windings)
        };
        cycles.iter().map(around).collect()
    }

    /// The rings around the faces that are inside, with those on their left. `is_inside` is given [by side](Self::by_side).
    pub(crate) fn boundaries(&self, is_inside: &[bool]) -> Vec<Cycle> {
        let mut cycles = self.cycles(|edge| is_inside[2 * edge] != is_inside[2 * edge + 1]);
        cycles.retain(|cycle| is_inside[cycle.sides[0]] && !cycle.is_sliver(4.0 * SNAP * self.tolerance));
        cycles
    }

    /// The true curves along `sides`, which follow one another.
    pub(crate) fn spans(&self, sides: &[usize]) -> Vec<Span> {
        let source = |side: usize| (self.edges[side / 2].path, self.edges[side / 2].span, side % 2);
        let share = |side: usize| self.edges[side / 2].shares[side % 2];
        let stretch = |run: &[usize]| {
            let ((path, span, _), first, last) = (source(run[0]), run[0], run[run.len() - 1]);
            let bend = self.paths[path][span].between(share(first), share(last ^ 1)).bend;
            Span { from: self.ends(first)[0], to: self.ends(last)[1], bend }
        };
        sides.chunk_by(|&a, &b| source(a) == source(b) && a.abs_diff(b) == 2).map(stretch).collect()
    }

    /// The edges that are chosen, as the longest stretches of their paths, each with its path's index.
    pub(crate) fn stretches(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<(usize, Vec<Span>)> {
        let sides: Vec<usize> = (0..self.edges.len()).filter(|&edge| is_chosen(edge)).map(|edge| 2 * edge).collect();
        let path = |side: usize| self.edges[side / 2].path;
        let runs = sides.chunk_by(|&a, &b| path(a) == path(b) && self.node(a ^ 1) == self.node(b));
        runs.map(|run| (path(run[0]), self.spans(run))).collect()
    }
}
