//! The rectangle that some drawings have around all their parts: the sheet, or the border of a drawing for paper.

use super::nest::Ring;
use super::trace::Form;
use crate::geometry::Vector;

/// The share of a frame that a title block leaves free, at least.
const FREE: f64 = 0.7;
/// Holes seldom take more than this share of a plate.
const WELL_USED: f64 = 0.15;

/// The closed rings directly in `parent`, or in none.
fn children(rings: &[Ring], parent: Option<usize>) -> impl Iterator<Item = usize> {
    (0..rings.len()).filter(move |&at| rings[at].parent == parent && rings[at].trace.is_closed())
}

fn only_box(rings: &[Ring], parent: Option<usize>) -> Option<usize> {
    let mut inside = children(rings, parent);
    inside.next().filter(|&only| rings[only].is_box() && inside.next().is_none())
}

/// The only outermost ring, if it is a rectangle with a ring in it.
pub(super) fn plain(rings: &[Ring]) -> Option<usize> {
    let is_whole = |&frame: &usize| !matches!(rings[frame].trace.form, Form::Envelope(_));
    only_box(rings, None).filter(is_whole).filter(|&frame| children(rings, Some(frame)).next().is_some())
}

/// A plate seldom has parts in its holes, and a sheet often has holes in its parts, or large shapes in another pen.
pub(super) fn is_likely(rings: &[Ring], frame: usize) -> bool {
    let in_other_pens =
        children(rings, Some(frame)).filter(|&at| rings[at].trace.origin.pen != rings[frame].trace.origin.pen);
    in_other_pens.map(|at| rings[at].area).sum::<f64>() > WELL_USED * rings[frame].area
        || rings
            .iter()
            .any(|ring| ring.area > 0.0 && ring.parent.is_some_and(|parent| rings[parent].parent == Some(frame)))
}

/// The field that holds the parts, if they lie in a frame from which boxes with words in them are ruled off.
pub(super) fn field(rings: &[Ring], words: impl IntoIterator<Item = Vector>) -> Option<usize> {
    let mut borders = std::iter::successors(only_box(rings, None), |&border| only_box(rings, Some(border))).take(3);
    let envelope = borders.find(|&border| matches!(rings[border].trace.form, Form::Envelope(_)))?;
    let field = children(rings, Some(envelope)).next()?;
    let is_roomy = rings[field].area > FREE * rings[envelope].area && children(rings, Some(field)).next().is_some();
    // Panels that share their edges have names on them too, but then the largest is as plain a rectangle as the rest.
    let is_ruled =
        !rings[field].is_box() || rings[envelope].parent.is_some() || children(rings, Some(envelope)).count() > 3;
    let is_in_block = |&at: &Vector| rings[envelope].index().encloses(at) && !rings[field].index().encloses(at);
    (is_roomy && is_ruled && words.into_iter().any(|at| is_in_block(&at))).then_some(field)
}
