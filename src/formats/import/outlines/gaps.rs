//! Closes outlines whose gaps are wider than the tolerance: careless joints, and holding tabs.
//!
//! A gap is closed only as part of a whole ring, so the slits of a living hinge stay as they are.

use super::join;
use super::trace::{Form, Sizes, Trace};
use crate::geometry::curve::Span;
use crate::geometry::{Bounds, BoxTree, Vector};

/// In millimetres, any gap that is narrower is closed. A wider one may be meant.
pub(super) const SMALL: f64 = 0.95;
/// In millimetres, the widest holding tab. Tabs are gaps in the run of a line, and come two or more to a ring.
const TAB: f64 = 3.05;
/// The cosine of the angle within which two headings are the same.
const SAME_WAY: f64 = 0.94;
/// The most of a ring that gaps may be.
const MOST_MISSING: f64 = 0.25;
/// The ends near one that are looked at. Among more, none is plainly its partner.
const MOST_NEIGHBOURS: usize = 64;

/// The widest gaps that are closed, in the drawing's numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Widths {
    any: f64,
    tab: f64,
}

impl Widths {
    /// `widest` is the user's own limit, for gaps of both kinds.
    pub(super) fn new(sizes: Sizes, widest: Option<f64>, leaves_them_open: bool) -> Self {
        match widest.or(leaves_them_open.then_some(0.0)).map(|widest| widest * (1.0 + 1e-6)) {
            Some(widest) => Self { any: widest, tab: widest },
            None => Self { any: SMALL * sizes.millimetre, tab: TAB * sizes.millimetre },
        }
    }
}

/// An end of a path, and the way that the path runs out of it.
fn tip(trace: &Trace, is_last: bool) -> (Vector, Vector) {
    let span = if is_last { trace.spans[trace.spans.len() - 1] } else { trace.spans[0].reversed() };
    (span.to, (span.to - span.point(0.99)).unit())
}

fn is_in_line((from, leaving): (Vector, Vector), (to, back): (Vector, Vector)) -> bool {
    leaving.dot((to - from).unit()) > SAME_WAY && back.dot((from - to).unit()) > SAME_WAY
}

/// The gaps of a ring that was made of `pieces`: the middle of each, and whether it is a holding tab.
pub(super) fn between(pieces: &[Trace], tolerance: f64) -> impl Iterator<Item = (Vector, bool)> {
    pieces.iter().zip(pieces.iter().cycle().skip(1)).map(move |(before, after)| {
        let (from, to) = (tip(before, true), tip(after, false));
        ((from.0 + to.0) * 0.5, is_in_line(from, to) && (to.0 - from.0).length() > 2.5 * tolerance)
    })
}

pub(super) fn close(traces: Vec<Trace>, tolerance: f64, widths: Widths) -> Vec<Trace> {
    let (mut done, open): (Vec<Trace>, Vec<Trace>) = traces.into_iter().partition(Trace::is_closed);
    // The ends of a trace have twice its index, and one more.
    let tips = Vec::from_iter(open.iter().flat_map(|trace| [tip(trace, false), tip(trace, true)]));
    let tree: BoxTree<usize> = tips.iter().map(|tip| Bounds::around([tip.0])).zip(0..).collect();
    let gap = |a: usize, b: usize| (tips[a].0 - tips[b].0).length();
    let choice = |end: usize| {
        let near =
            Vec::from_iter(tree.at(tips[end].0, widths.tab).filter(|&&other| other != end).take(MOST_NEIGHBOURS));
        let is_fork = near.iter().any(|&&other| gap(end, other) <= tolerance);
        let rank = |&other: &usize| {
            let (is_in_line, width) = (is_in_line(tips[end], tips[other]), gap(end, other));
            let is_small = width <= widths.any && tips[end].1.dot(tips[other].1) < SAME_WAY;
            (is_small || is_in_line && width <= widths.tab).then_some((!is_in_line, width.to_bits(), other))
        };
        near.into_iter().filter(|_| !is_fork).filter_map(rank).min().map(|best| best.2)
    };
    let choices = Vec::from_iter((0..tips.len()).map(choice));
    let partner = |end: usize| choices[end].filter(|&other| choices[other] == Some(end));
    let (mut is_seen, mut is_used) = (vec![false; open.len()], vec![false; open.len()]);
    for first in 0..open.len() {
        // The end by which the walk enters each trace.
        let (mut entries, mut next) = (Vec::new(), Some(2 * first));
        while let Some(entry) = next.filter(|entry| !std::mem::replace(&mut is_seen[entry / 2], true)) {
            entries.push(entry);
            next = partner(entry ^ 1);
        }
        let missing: f64 = entries.iter().filter_map(|&entry| Some(gap(entry, partner(entry)?))).sum();
        let length: f64 = entries.iter().map(|entry| open[entry / 2].reach()).sum();
        let is_ring = next == Some(2 * first) && !entries.is_empty() && missing < MOST_MISSING * length;
        if is_ring && (entries.len() > 1 || missing <= widths.any) {
            let oriented = |&entry: &usize| {
                let mut piece = open[entry / 2].clone();
                if entry % 2 == 1 {
                    Span::reverse_all(&mut piece.spans);
                }
                is_used[entry / 2] = true;
                piece
            };
            done.extend(ring(entries.iter().map(oriented).collect(), tolerance));
        }
    }
    done.extend(open.into_iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(trace, _)| trace));
    done
}

fn ring(pieces: Vec<Trace>, tolerance: f64) -> Option<Trace> {
    let mut spans = Vec::from_iter(pieces.iter().flat_map(|piece| piece.spans.iter().copied()));
    let mut bridges = Vec::new();
    for last in 0..spans.len() {
        let next = (last + 1) % spans.len();
        let (before, after, gap) = (spans[last], spans[next], spans[next].from - spans[last].to);
        let corner = join::joint(&before, &after, gap.length());
        let is_ahead = gap.dot(before.to - before.point(0.99)) > 0.0;
        if is_ahead && (!before.is_straight() || corner == before.to) {
            bridges.push(Some(bridge(&before, &after, tolerance)));
        } else {
            (spans[last].to, spans[next].from) = (corner, corner);
            bridges.push(None);
        }
    }
    let spans =
        Vec::from_iter(spans.into_iter().zip(bridges).flat_map(|(span, bridge)| [Some(span), bridge]).flatten());
    let (spans, origin) = (join::tidied(&spans, tolerance), pieces[0].origin.clone());
    (!spans.is_empty()).then_some(Trace { spans, origin, form: Form::Bridged(pieces) })
}

/// A gap in an arc is closed by that arc.
fn bridge(before: &Span, after: &Span, tolerance: f64) -> Span {
    match before.circle().zip(after.circle()) {
        Some(((centre, _), (other, _))) if (centre - other).length() <= tolerance => {
            let (from, to) = (before.to - centre, after.from - centre);
            Span::bulging(before.to, after.from, libm::tan(libm::atan2(from.cross(to), from.dot(to)) / 4.0))
        }
        _ => Span::line(before.to, after.from),
    }
}
