//! Leaves out of a contour what an earlier one has cut already.

use crate::geometry::Vector;
use crate::geometry::curve::Span;

/// Ends that are closer than this are one place.
const HAIR: f64 = 2e-5;

/// What is left of the closed `ring` without the straight `stretches`, which run its way: open paths, in its order.
/// Between two stretches, a bit no longer than the `kerf` has gone with the cut between their parts.
pub(super) fn without(ring: &[Span], stretches: &[[Vector; 2]], kerf: f64) -> Vec<Vec<Span>> {
    let mut paths = vec![Vec::new()];
    for span in ring {
        let is_on_it = |end: &Vector| span.is_straight() && end.distance_to_segment(span.from, span.to) < HAIR;
        let mut gaps: Vec<_> = stretches.iter().filter(|ends| ends.iter().all(is_on_it)).collect();
        gaps.sort_by(|a, b| (a[0] - span.from).length().total_cmp(&(b[0] - span.from).length()));
        let (mut from, mut least) = (span.from, HAIR);
        for &&[start, end] in &gaps {
            if (start - from).length() > least {
                paths.last_mut().into_iter().for_each(|path| path.push(Span::line(from, start)));
            }
            paths.push(Vec::new());
            (from, least) = (end, kerf + HAIR);
        }
        if gaps.is_empty() || (span.to - from).length() > HAIR {
            paths.last_mut().into_iter().for_each(|path| path.push(Span { from, ..*span }));
        }
    }
    // The last path runs on into the first.
    if let [first, .., last] = &mut paths[..] {
        last.append(first);
    }
    paths.retain(|path| !path.is_empty());
    paths
}
