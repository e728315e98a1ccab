//! Lines that meet in forks and crossings, as where parts share an edge.
//!
//! Such a network falls into cells, just as the material would. Lines that bound no cell stay open traces, and a ring
//! that only such lines touch stays as it is.

use std::collections::{BTreeMap, BTreeSet};

use super::error::{DrawingError, Result};
use super::mends::{Mend, Mends};
use super::trace::{Form, Sizes, Trace};
use super::{gaps, join};
use crate::geometry::curve::{self, Arrangement, Cycle};
use crate::geometry::{Bounds, BoxTree, Groups, Places, Vector, ring};

/// Pairs of segments that are compared: so many for each segment, and so many besides.
const MOST_PAIRS: (usize, usize) = (60, 4_000_000);

struct Segment {
    trace: usize,
    ends: [Vector; 2],
    /// How far along its trace each end lies.
    along: [f64; 2],
}

/// The lines near the open ones.
struct Neighbours<'a> {
    traces: &'a [Trace],
    segments: BoxTree<Segment>,
    lengths: Vec<f64>,
    boxes: Vec<Bounds>,
    tolerance: f64,
    pairs_left: usize,
}

/// What an open trace meets.
#[derive(Default)]
struct Contacts {
    /// Each with the trace that is met there.
    places: Vec<(Vector, usize)>,
    /// Where each of its ends belongs, if it meets anything.
    ends: [Option<Vector>; 2],
}

fn segments(trace: &Trace, index: usize, tolerance: f64) -> impl Iterator<Item = Segment> {
    trace.spans.iter().flat_map(move |span| curve::steps(span, tolerance)).scan(0.0, move |along, (_, ends)| {
        let start = std::mem::replace(along, *along + (ends[1] - ends[0]).length());
        Some(Segment { trace: index, ends, along: [start, *along] })
    })
}

impl<'a> Neighbours<'a> {
    fn new(traces: &'a [Trace], tolerance: f64) -> Self {
        let boxes = Vec::from_iter(traces.iter().map(|trace| trace.bounds(tolerance)));
        let open: BoxTree<()> =
            (0..traces.len()).filter(|&at| !traces[at].is_closed()).map(|at| (boxes[at], ())).collect();
        let is_near = |bounds: Bounds| open.near(bounds, 2.0 * tolerance).next().is_some();
        let (mut lengths, mut near) = (vec![0.0; traces.len()], Vec::new());
        for segment in
            (0..traces.len()).filter(|&at| is_near(boxes[at])).flat_map(|at| segments(&traces[at], at, tolerance))
        {
            lengths[segment.trace] = segment.along[1];
            near.push((Bounds::around(segment.ends), segment));
        }
        let pairs_left = MOST_PAIRS.0 * near.len() + MOST_PAIRS.1;
        Self { traces, segments: near.into_iter().collect(), lengths, boxes, tolerance, pairs_left }
    }

    /// Whether `segment` is at an end of its trace that lies at `place`.
    fn ends_at(&self, segment: &Segment, place: Vector) -> bool {
        let (trace, reach) = (&self.traces[segment.trace], 3.0 * self.tolerance);
        let left = [segment.along[0], self.lengths[segment.trace] - segment.along[1]];
        !trace.is_closed()
            && (0..2).any(|end| left[end] <= reach && (trace.ends()[end] - place).length() <= self.tolerance)
    }

    fn contacts(&mut self, index: usize, forks: &mut Places) -> Result<Contacts> {
        let (trace, tolerance, mut contacts, mut pairs) = (&self.traces[index], self.tolerance, Contacts::default(), 0);
        for (side, end) in trace.ends().into_iter().enumerate() {
            let fork = forks.number(end);
            let (place, mut nearest) = (forks.points[fork], None::<Vector>);
            for other in self.segments.at(place, tolerance) {
                pairs += 1;
                let ([from, to], is_tip) = (other.ends, self.ends_at(other, place));
                let foot = from + (to - from) * place.share_along(from, to);
                if (foot - place).length() <= tolerance && !(is_tip && other.trace == index) {
                    contacts.places.push((place, other.trace));
                    let is_nearer = nearest.is_none_or(|best| (foot - place).length() < (best - place).length());
                    nearest = if is_nearer && !is_tip { Some(foot) } else { nearest };
                    contacts.ends[side] = nearest.or(Some(place));
                }
            }
        }
        for own in segments(trace, index, tolerance) {
            for other in self.segments.near(Bounds::around(own.ends), 0.0) {
                pairs += 1;
                let Some([share, other_share]) = ring::crossing(own.ends, other.ends) else { continue };
                let at =
                    |segment: &Segment, share: f64| segment.along[0] + (segment.along[1] - segment.along[0]) * share;
                if other.trace != index || (at(&own, share) - at(other, other_share)).abs() > 3.0 * tolerance {
                    contacts.places.push((own.ends[0] + (own.ends[1] - own.ends[0]) * share, other.trace));
                }
            }
            if pairs > self.pairs_left {
                return Err(DrawingError::Tangled);
            }
        }
        self.pairs_left -= pairs;
        Ok(contacts)
    }

    /// Whether it is a straight line that runs through the middle of a ring, and well beyond that on both sides.
    fn is_centre_line(&self, index: usize, contacts: &Contacts, overshoot: f64) -> bool {
        let (trace, [start, end]) = (&self.traces[index], self.traces[index].ends());
        let is_halved = |&(_, ring): &(Vector, usize)| {
            let bounds = self.boxes[ring];
            self.traces[ring].is_closed()
                && bounds.middle().distance_to_segment(start, end) <= self.tolerance
                && [start, end].iter().all(|&end| !bounds.is_within(overshoot, &Bounds::around([end])))
        };
        contacts.ends == [None; 2] && contacts.places.iter().any(is_halved) && trace.is_straight(self.tolerance)
    }
}

/// `first` is a number that no network has yet, nor any above it.
pub(super) fn divide(mut traces: Vec<Trace>, sizes: Sizes, first: usize, mends: &mut Mends) -> Result<Vec<Trace>> {
    let (tolerance, overshoot) = (sizes.tolerance, gaps::SMALL * sizes.millimetre);
    if traces.iter().all(Trace::is_closed) {
        return Ok(traces);
    }
    let (mut neighbours, mut forks) = (Neighbours::new(&traces, tolerance), Places::new(tolerance));
    let (mut members, mut centre_lines, mut moves) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
    for index in (0..traces.len()).filter(|&at| !traces[at].is_closed()) {
        let contacts = neighbours.contacts(index, &mut forks)?;
        let extent = Bounds::around(contacts.places.iter().map(|contact| contact.0));
        if neighbours.is_centre_line(index, &contacts, overshoot) {
            mends.note(Mend::CentreLine, neighbours.boxes[index].middle(), &traces[index].origin);
            centre_lines.insert(index);
        } else if extent.longer_side() > 2.0 * tolerance || contacts.places.iter().any(|contact| contact.1 == index) {
            members.extend(contacts.places.iter().map(|contact| contact.1).filter(|&met| traces[met].is_closed()));
            members.insert(index);
            moves.push((index, contacts.ends));
        }
    }
    drop(neighbours);
    for (index, [start, end]) in moves {
        let spans = &mut traces[index].spans;
        spans[0].from = start.unwrap_or(spans[0].from);
        spans.last_mut().into_iter().for_each(|last| last.to = end.unwrap_or(last.to));
    }
    let (mut network, mut rest) = (Vec::new(), Vec::new());
    for (index, trace) in traces.into_iter().enumerate().filter(|(index, _)| !centre_lines.contains(index)) {
        if members.contains(&index) { &mut network } else { &mut rest }.push(trace);
    }
    // Of two lines that lie on each other, the ring's is kept.
    network.sort_by_key(|trace| !trace.is_closed());
    rest.extend(cells(&network, sizes, first)?);
    Ok(rest)
}

fn cells(network: &[Trace], sizes: Sizes, first: usize) -> Result<Vec<Trace>> {
    let plane = Arrangement::new(network.iter().map(|trace| &trace.spans[..]).collect(), sizes.tolerance)?;
    let faces = plane.by_side(&plane.cycles(|_| true), |cycle| cycle);
    let bounds_a_cell = |edge: usize| faces[2 * edge] != faces[2 * edge + 1];
    let (mut groups, mut is_used) = (Groups::new(plane.node_count()), vec![false; network.len()]);
    for edge in (0..plane.edges.len()).filter(|&edge| bounds_a_cell(edge)).map(|edge| plane.edges[edge]) {
        groups.unite(edge.nodes[0], edge.nodes[1]);
        is_used[edge.path] = true;
    }
    let stretches = plane.stretches(|edge| !bounds_a_cell(edge)).into_iter();
    let open = |(path, spans): (usize, _)| {
        let trace = Trace::new(spans, &network[path].origin);
        // What just sticks out at a corner or a fork is no slit.
        let is_meant = !is_used[path] || trace.reach() > gaps::SMALL * sizes.millimetre;
        is_meant.then(|| Trace { form: if is_used[path] { Form::Overrun } else { Form::Drawn }, ..trace })
    };
    let mut found = Vec::from_iter(stretches.filter_map(open));
    let mut components = BTreeMap::<usize, Vec<Cycle>>::new();
    for cycle in plane.cycles(bounds_a_cell).into_iter().filter(|cycle| !cycle.is_sliver(sizes.tolerance)) {
        components.entry(groups.of(plane.edges[cycle.sides[0] / 2].nodes[0])).or_default().push(cycle);
    }
    let path = |side: &usize| plane.edges[side / 2].path;
    let only_ring = |cycle: &Cycle| {
        let own = path(&cycle.sides[0]);
        (network[own].is_closed() && cycle.sides.iter().all(|side| path(side) == own)).then_some(own)
    };
    let ring = |cycle: &Cycle, form: Form| {
        let spans = join::tidied(&plane.spans(&cycle.sides), sizes.tolerance);
        let origin = network[cycle.sides.iter().map(path).min().unwrap_or(0)].origin.clone();
        (!spans.is_empty()).then_some(Trace { spans, origin, form })
    };
    let mut whole = BTreeSet::new();
    for (number, cycles) in (first..).zip(components.values()) {
        let Some(envelope) = cycles.iter().find(|cycle| cycle.area < 0.0) else { continue };
        let outer_paths = BTreeSet::from_iter(envelope.sides.iter().map(path));
        // A ring that was drawn within the others is a hole, and no cell.
        let is_cell =
            |cycle: &&Cycle| cycle.area > 0.0 && only_ring(cycle).is_none_or(|own| outer_paths.contains(&own));
        match only_ring(envelope) {
            Some(own) if cycles.iter().all(|cycle| only_ring(cycle) == Some(own)) => _ = whole.insert(own),
            _ if cycles.len() <= 2 => found.extend(ring(envelope, Form::Drawn)),
            _ => {
                found.extend(ring(envelope, Form::Envelope(number)));
                found.extend(cycles.iter().filter(is_cell).filter_map(|cycle| ring(cycle, Form::Cell(number))));
            }
        }
    }
    found.extend(whole.into_iter().map(|own| network[own].clone()));
    Ok(found)
}
