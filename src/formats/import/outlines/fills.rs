//! Gives filled shapes the outlines that are seen: by their fill rule, and united where they overlap.

use std::collections::{BTreeMap, BTreeSet};

use super::error::Result;
use super::mends::{Mend, Mends};
use super::trace::{Origin, Trace};
use crate::geometry::curve::{Arrangement, Cycle, Span};
use crate::geometry::{Bounds, BoxTree, Groups};
use crate::model::Colour;

/// One painted element, whose rings are all closed.
struct Shape<'a> {
    rings: &'a [Trace],
    origin: &'a Origin,
}

/// Replaces the areas among `traces` by their outlines. `colour` gives that of a pen.
pub(super) fn outline(
    traces: Vec<Trace>,
    tolerance: f64,
    colour: impl Fn(usize) -> Option<Colour>,
    mends: &mut Mends,
) -> Result<Vec<Trace>> {
    // Without any style, open paths are more likely the sides of an outline than areas.
    let is_area = |trace: &Trace| {
        let is_meant = trace.origin.fill.is_some_and(|fill| fill.is_stated);
        trace.origin.is_area && (trace.is_closed() || is_meant && !trace.is_straight(tolerance))
    };
    let (mut areas, mut outlines): (Vec<Trace>, Vec<Trace>) = traces.into_iter().partition(is_area);
    for area in areas.iter_mut().filter(|area| !area.is_closed()) {
        let [start, end] = area.ends();
        area.spans.push(Span::line(end, start));
    }
    let elements = areas.chunk_by(|a, b| a.origin.order == b.origin.order);
    let shapes = Vec::from_iter(elements.map(|rings| Shape { rings, origin: &rings[0].origin }));
    let (mut groups, mut united) =
        (overlapping(&shapes, tolerance, colour)?, BTreeMap::<usize, Vec<&Shape<'_>>>::new());
    shapes.iter().enumerate().for_each(|(index, shape)| united.entry(groups.of(index)).or_default().push(shape));
    for shapes in united.values() {
        let origin = shapes[0].origin;
        if let [Shape { rings: [only], .. }] = shapes[..]
            && only.spans.len() <= 4
        {
            outlines.push(only.clone());
            continue;
        }
        let (plane, owners) = arranged(shapes, tolerance)?;
        let cycles = plane.cycles(|_| true);
        let covers = Vec::from_iter(plane.windings(&cycles)?.iter().map(|each| covering(each, &owners, shapes)));
        let is_inside = plane.by_side(&cycles, |cycle| !covers[cycle].is_empty());
        let is_hidden = |cycle: &&Cycle| cycle.sides.iter().any(|&side| is_inside[side] && is_inside[side ^ 1]);
        if let Some(cycle) = cycles.iter().filter(is_hidden).find(|cycle| !cycle.is_sliver(tolerance)) {
            mends.note(Mend::Overlap, cycle.bounds.middle(), origin);
        }
        outlines.extend(plane.boundaries(&is_inside).iter().map(|ring| Trace::new(plane.spans(&ring.sides), origin)));
    }
    Ok(outlines)
}

/// With the index in `shapes` of each path.
fn arranged<'a>(shapes: &[&Shape<'a>], tolerance: f64) -> Result<(Arrangement<'a>, Vec<usize>)> {
    let rings =
        shapes.iter().enumerate().flat_map(|(at, shape)| shape.rings.iter().map(move |ring| (&ring.spans[..], at)));
    let (paths, owners) = rings.unzip();
    Ok((Arrangement::new(paths, tolerance)?, owners))
}

/// The shapes that paint a face with these windings, the lowest first.
fn covering(windings: &[(usize, i32)], owners: &[usize], shapes: &[&Shape<'_>]) -> Vec<usize> {
    let painting = |own: &[(usize, i32)]| {
        let (shape, winding) = (owners[own[0].0], own.iter().map(|ring| ring.1).sum::<i32>());
        let is_even_odd = shapes[shape].origin.fill.is_some_and(|fill| fill.is_even_odd);
        (if is_even_odd { winding % 2 } else { winding } != 0).then_some(shape)
    };
    windings.chunk_by(|a, b| owners[a.0] == owners[b.0]).filter_map(painting).collect()
}

/// Shapes of one colour are one where one is painted straight over another. Those that only touch stay apart.
fn overlapping(shapes: &[Shape<'_>], tolerance: f64, colour: impl Fn(usize) -> Option<Colour>) -> Result<Groups> {
    let bounds = |shape: &Shape<'_>| Bounds::around(shape.rings.iter().flat_map(|ring| ring.polyline(tolerance)));
    let boxes = Vec::from_iter(shapes.iter().map(bounds));
    let tree: BoxTree<()> = boxes.iter().map(|&each| (each, ())).collect();
    let numbers = Vec::from_iter((0..shapes.len()).filter(|&at| tree.near(boxes[at], 0.0).nth(1).is_some()));
    let crowded = Vec::from_iter(numbers.iter().map(|&at| &shapes[at]));
    let (plane, owners) = arranged(&crowded, tolerance)?;
    let (cycles, mut pairs) = (plane.cycles(|_| true), BTreeSet::new());
    for (cycle, windings) in cycles.iter().zip(plane.windings(&cycles)?) {
        let layers = covering(&windings, &owners, &crowded);
        for pair in layers.windows(2).filter(|_| !cycle.is_sliver(tolerance)) {
            pairs.insert([numbers[pair[0]], numbers[pair[1]]]);
        }
    }
    let mut groups = Groups::new(shapes.len());
    for [lower, upper] in pairs {
        let [below, above] = [lower, upper].map(|at| shapes[at].origin);
        // A shape without any style that lies within another was meant as a hole, though nobody can see it.
        let is_hole = above.fill.is_some_and(|fill| !fill.is_stated)
            && (boxes[lower].holds(&boxes[upper], -tolerance) || boxes[upper].holds(&boxes[lower], -tolerance));
        let is_white = colour(above.pen) == Some(Colour([255; 3]));
        if below.pen == above.pen && !is_hole && !is_white {
            groups.unite(lower, upper);
        }
    }
    Ok(groups)
}
