//! Joins loose traces end to end, wherever exactly two ends meet.

use std::collections::{BTreeMap, HashSet};

use super::mends::{Mend, Mends};
use super::tidy;
use super::trace::{Sizes, Trace};
use crate::geometry::curve::Span;
use crate::geometry::{Places, Vector};

/// Ends that are this share of the reach apart are one point, but for rounding.
const ROUNDING: f64 = 1e-3;
/// How often stray branches are taken off, each time those that end in the open.
const PRUNINGS: usize = 8;

/// In millimetres, the longest curve that is dropped for ending where it starts.
const CURL: f64 = 3.0;

/// The rings that have formed. Each ends exactly where it starts.
#[derive(Default)]
struct Joined {
    traces: Vec<Trace>,
}

/// A ring with the fewest spans, or none if it is all noise.
pub(super) fn tidied(ring: &[Span], tolerance: f64) -> Vec<Span> {
    tidy::ring(ring, tolerance * ROUNDING)
}

/// Closes gaps of up to the tolerance, and leaves out lines that lie on an equal one.
pub(super) fn join(traces: Vec<Trace>, sizes: Sizes, mends: &mut Mends) -> Vec<Trace> {
    let (reach, mut joined, mut layers) = (sizes.tolerance, Joined::default(), BTreeMap::<_, Vec<Trace>>::new());
    let (mut scales, mut seen) = ([reach * ROUNDING, reach].map(Places::new), HashSet::new());
    for trace in traces {
        if trace.is_closed() {
            joined.traces.push(trace);
            continue;
        }
        // Short lines lie within reach of each other without being the same.
        let scale = usize::from(trace.reach() > 10.0 * reach);
        let sum = trace.spans.iter().fold(Vector::default(), |sum, span| sum + span.point(0.5));
        let [start, end] = trace.ends().map(|end| scales[scale].number(end));
        if seen.insert((
            scale,
            start.min(end),
            start.max(end),
            scales[scale].number(sum * (1.0 / trace.spans.len() as f64)),
        )) {
            layers.entry((trace.origin.layer, trace.origin.pen)).or_default().push(trace);
        } else {
            mends.note(Mend::Double, trace.ends()[0], &trace.origin);
        }
    }
    // The surest joints come first, so that neither a line of another pen nor a very short one makes a fork.
    let within_layers = layers.into_values().flat_map(|layer| joined.link(layer, reach * ROUNDING));
    let mut open: Vec<Trace> = within_layers.map(|(trace, _)| trace).collect();
    let mut stray = Vec::new();
    for _ in 0..PRUNINGS {
        let (loose, held): (Vec<_>, Vec<_>) = joined.link(open, reach).into_iter().partition(|&(_, is_loose)| is_loose);
        let is_settled = loose.is_empty();
        stray.extend(loose.into_iter().map(|(trace, _)| trace));
        open = held.into_iter().map(|(trace, _)| trace).collect();
        if is_settled {
            break;
        }
    }
    for mut trace in open.into_iter().chain(stray) {
        let [start, end] = trace.ends();
        if trace.origin.is_area && trace.reach() > (end - start).length() + reach {
            trace.spans.push(Span::line(end, start));
        }
        joined.traces.push(trace);
    }
    for trace in joined.traces.iter_mut().filter(|trace| trace.is_closed()) {
        let is_curl = |span: &Span| {
            (span.to - span.from).length() <= reach / 50.0
                && (reach / 5.0..=CURL * sizes.millimetre).contains(&span.reach())
        };
        if trace.reach() > 4.0 * CURL * sizes.millimetre {
            trace
                .spans
                .extract_if(.., |span| is_curl(span))
                .for_each(|curl| mends.note(Mend::Loop, curl.to, &trace.origin));
        }
        trace.spans = tidied(&trace.spans, reach);
    }
    joined.traces.retain(|trace| !trace.spans.is_empty());
    joined.traces
}

impl Joined {
    /// Keeps the rings that form, and returns the other chains, each with whether it has an end that meets nothing.
    fn link(&mut self, traces: Vec<Trace>, reach: f64) -> Vec<(Trace, bool)> {
        let (mut places, mut pool, mut ends) = (Places::new(reach), Vec::new(), Vec::new());
        for trace in traces {
            let [start, end] = trace.ends().map(|end| places.number(end));
            // What is shorter is part of a gap that is being closed.
            if start != end || trace.reach() > 3.0 * reach {
                pool.push(Some(trace));
                ends.push([start, end]);
            }
        }
        let mut meeting = vec![Vec::new(); places.points.len()];
        for (index, pair) in ends.iter().enumerate().filter(|(_, pair)| pair[0] != pair[1]) {
            pair.iter().for_each(|&place| meeting[place].push(index));
        }
        let mut open = Vec::new();
        for index in 0..pool.len() {
            let Some(mut chain) = pool[index].take() else { continue };
            let [mut start, mut end] = ends[index];
            for _ in 0..2 {
                while start != end
                    && let [a, b] = meeting[end][..]
                    && let Some((next, mut trace)) =
                        [a, b].into_iter().find_map(|next| Some((next, pool[next].take()?)))
                {
                    let is_reversed = ends[next][0] != end;
                    if is_reversed {
                        Span::reverse_all(&mut trace.spans);
                    }
                    end = ends[next][usize::from(!is_reversed)];
                    chain.append(trace, reach);
                }
                Span::reverse_all(&mut chain.spans);
                (start, end) = (end, start);
            }
            if start == end {
                let last = chain.spans.len() - 1;
                let joint = joint(&chain.spans[last], &chain.spans[0], reach);
                (chain.spans[last].to, chain.spans[0].from) = (joint, joint);
                self.traces.push(chain);
            } else {
                open.push((chain, meeting[start].len().min(meeting[end].len()) == 1));
            }
        }
        open
    }
}

impl Trace {
    fn append(&mut self, mut next: Self, reach: f64) {
        let last = self.spans.len() - 1;
        let joint = joint(&self.spans[last], &next.spans[0], reach);
        (self.spans[last].to, next.spans[0].from) = (joint, joint);
        self.spans.append(&mut next.spans);
        (self.origin.name, self.origin.is_area) = (self.origin.name.take().or(next.origin.name), false);
    }
}

/// Where two spans are made to meet. A straight line keeps its direction if it can, and so a part its size.
pub(super) fn joint(before: &Span, after: &Span, reach: f64) -> Vector {
    if !before.is_straight() {
        return after.from;
    }
    let (arriving, leaving) = (before.to - before.from, after.to - after.from);
    let crossing = before.to + arriving * ((after.from - before.to).cross(leaving) / arriving.cross(leaving));
    let limit = (2.0 * reach).min(arriving.length().min(leaving.length()) / 4.0);
    if after.is_straight() && (crossing - before.to).length() <= limit { crossing } else { before.to }
}
