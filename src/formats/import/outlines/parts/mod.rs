//! From bodies and their marks to named parts with quantities, and to the reasons why the rest cannot be cut.

mod alike;
mod broken;
mod faults;
mod names;
mod pieces;
mod repair;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use self::alike::Landmarks;
use super::bodies::{Bodies, Body};
use super::error::{DrawingError, Result};
use super::marks::{self, Marked};
use super::mends::Mends;
use super::nest::Ring;
use super::pen::{Assignment, Purpose};
use super::trace::{Origin, Sizes};
use super::{Drawing, Found};
use crate::geometry::curve::{self, Affine, Span};
use crate::geometry::{Bounds, BoxTree, Flaw, Length, Point, Vector};
use crate::model::{Mark, Operation, Outline, Part, Turn, limits};

/// Shapes that differ by less than this share of the tolerance are equal.
const ALIKE: f64 = 0.05;
/// The kinds of much the same size that a shape is compared with.
const MOST_COMPARED: usize = 64;
/// Programs write points and pixels to two decimals, so a side is known only to within this many.
const PIXEL_NOISE: f64 = 0.011;

pub(super) struct Gathering<'a> {
    drawing: &'a Drawing,
    rings: &'a [Ring],
    table: &'a [Assignment],
    labels: BoxTree<&'a (Vector, Arc<str>)>,
    turn: Turn,
    /// Takes the drawing's numbers to the job's unit.
    factor: f64,
    /// In the job's unit.
    sizes: Sizes,
    found: Found,
    /// For each part, its landmarks and where its first copy came from.
    kinds: Vec<(Landmarks, &'a Origin)>,
    /// The parts by their garment piece, their number of landmarks and the spread of those, in steps of the slack.
    index: BTreeMap<(Option<usize>, usize, i64), Vec<usize>>,
}

/// A body's rings in the job's unit, from the corner of its box.
struct Shape {
    spans: Vec<Vec<Span>>,
    /// From the drawing.
    map: Affine,
}

impl<'a> Gathering<'a> {
    /// `sizes` are in the job's unit, to which `factor` takes the drawing's numbers.
    pub(super) fn new(
        drawing: &'a Drawing,
        rings: &'a [Ring],
        table: &'a [Assignment],
        turn: Turn,
        factor: f64,
        sizes: Sizes,
    ) -> Self {
        let labels = drawing.sketch.labels.iter().map(|label| (Bounds::around([label.0]), label)).collect();
        let (found, kinds, index) = Default::default();
        Self { drawing, rings, table, labels, turn, factor, sizes, found, kinds, index }
    }

    pub(super) fn gather(mut self, sorted: &Bodies, marked: &[Marked], mends: &mut Mends) -> Result<Found> {
        let (bodies, rings) = (&sorted.bodies, self.rings);
        let mut is_lost = self.skip_broken(sorted, mends);
        // Whatever lies in a faulty part may be one of its holes. Hosts come before their guests.
        let (mut is_faulty, mut guests) = (HashMap::new(), vec![Vec::new(); bodies.len()]);
        let mut owners = Vec::from_iter(0..bodies.len());
        for (at, host) in bodies.iter().enumerate().filter_map(|(at, body)| Some((at, body.host?))) {
            let is_unsound =
                || self.shape(&bodies[host]).is_ok_and(|shape| self.outline(&bodies[host], &shape).is_err());
            if is_lost[host] || *is_faulty.entry(host).or_insert_with(is_unsound) {
                (is_lost[at], owners[at]) = (true, owners[host]);
                guests[owners[at]].push(at);
            }
        }
        let mut order = Vec::from_iter((0..bodies.len()).filter(|&at| !is_lost[at]));
        let place = |at: usize| (rings[bodies[at].boundary].trace.origin.order, rings[bodies[at].boundary].bounds.low);
        order.sort_by(|&a, &b| place(a).0.cmp(&place(b).0).then(place(a).1.x.total_cmp(&place(b).1.x)));
        for at in order {
            if let Some((flaw, map)) = self.add(&bodies[at], &marked[at], mends)? {
                let lost = [at].into_iter().chain(guests[at].iter().copied()).map(|body| &bodies[body]);
                self.skip_flawed(&Vec::from_iter(lost.flat_map(Body::rings)), flaw, &map);
            }
        }
        self.name_the_rest();
        self.order_pieces();
        self.found.skipped.sort_by_key(|skipped| skipped.line);
        let shown = bodies.iter().map(|body| body.boundary).chain(sorted.loose.iter().copied());
        let bounds = shown.fold(Bounds::around([]), |all, at| all.with(&rings[at].bounds)).into();
        Ok(Found { bounds, ..self.found })
    }

    fn shape(&self, body: &Body) -> Result<Shape> {
        let Ring { trace, bounds, .. } = &self.rings[body.boundary];
        let map = Affine::shifting(-bounds.low).then(&Affine::scaling(self.factor, self.factor));
        let carried = |at: usize| self.rings[at].trace.spans.iter().map(|span| span.carried(&map)).collect();
        let spans: Vec<Vec<Span>> = body.rings().map(carried).collect();
        let corners: f64 = spans.iter().map(|ring| curve::corners_needed(ring, self.sizes.tolerance)).sum();
        let excess = if bounds.longer_side() * self.factor > limits::SIZE.to_f64() {
            DrawingError::OutOfScale { what: "a part is longer than", limit: limits::SIZE.to_f64() }
        } else if corners > Outline::MOST_CORNERS {
            DrawingError::OutOfScale { what: "a part needs more corners than", limit: Outline::MOST_CORNERS }
        } else {
            return Ok(Shape { spans, map });
        };
        Err(excess.at(self.drawing.source(&trace.origin)))
    }

    /// With what was repaired, if it had to be.
    fn outline(&self, body: &Body, shape: &Shape) -> std::result::Result<(Outline, Option<repair::Repaired>), Flaw> {
        let flaw = match Outline::covering(&shape.spans, self.sizes.tolerance) {
            Ok(outline) => return Ok((outline, None)),
            Err(flaw) => flaw,
        };
        let pen = |ring: usize| self.rings[ring].trace.origin.pen;
        let is_inner_cut = |ring: usize| ring > 0 && pen(body.holes[ring - 1]) != pen(body.boundary);
        let repaired = repair::repair(&shape.spans, is_inner_cut, self.sizes).ok_or(flaw)?;
        Ok((Outline::covering(&repaired.rings, self.sizes.tolerance).map_err(|_| flaw)?, Some(repaired)))
    }

    /// Returns its flaw if it has one, and the map from the drawing to where that was found.
    fn add(&mut self, body: &Body, marked: &Marked, mends: &mut Mends) -> Result<Option<(Flaw, Affine)>> {
        let (shape, origin) = (self.shape(body)?, &self.rings[body.boundary].trace.origin);
        let mut marked = marked.clone();
        marked.values_mut().flatten().flatten().for_each(|span| *span = span.carried(&shape.map).rounded());
        let paths = marked.iter().flat_map(|(&(pen, _), paths)| paths.iter().map(move |path| (pen, path)));
        let (landmarks, slack) = (Landmarks::new(&shape.spans, paths), self.sizes.tolerance * ALIKE);
        let key =
            |steps: i64| (origin.piece, landmarks.len(), ((landmarks.spread / slack) as i64).saturating_add(steps));
        let similar = self.index.range(key(-2)..=key(2)).flat_map(|(_, kinds)| kinds).copied();
        let equal = similar
            .take(MOST_COMPARED)
            .find_map(|kind| Some((kind, self.kinds[kind].0.onto(&landmarks, self.turn, slack)?)));
        let (kind, onto) = equal.unwrap_or((self.kinds.len(), Affine::IDENTITY));
        if equal.is_none() {
            let (outline, repaired) = match self.outline(body, &shape) {
                Ok(sound) => sound,
                Err(flaw) => return Ok(Some((flaw, shape.map))),
            };
            if kind == limits::PART_KINDS {
                return Err(DrawingError::TooMany { what: "kinds of part", limit: limits::PART_KINDS });
            } else if let Some(repair::Repaired { rings, slits, mends: done }) = repaired {
                done.into_iter().for_each(|(mend, at)| mends.note(mend, shape.map.origin_of(at), origin));
                marked.entry((origin.pen, false)).or_default().extend(slits);
                marked = marks::trimmed(marked, rings, self.sizes)?;
                marked.values_mut().flatten().flatten().for_each(|span| *span = span.rounded());
            }
            let marks =
                marked.into_iter().map(|((pen, filled), paths)| mark(&self.table[pen], filled, paths)).collect();
            self.found.parts.push(Part { quantity: 0, turn: self.turn, marks, ..self.plainest(outline) });
            self.index.entry(key(0)).or_default().push(kind);
            self.kinds.push((landmarks, origin));
        }
        if self.found.parts[kind].name.is_empty() {
            self.found.parts[kind].name = self.name(body).unwrap_or_default().to_owned();
        }
        self.found.parts[kind].quantity += 1;
        let back = Affine {
            shift: self.rings[body.boundary].bounds.low,
            ..Affine::scaling(1.0 / self.factor, 1.0 / self.factor)
        };
        self.found.copies.push((kind, onto.then(&back)));
        Ok(None)
    }

    /// A rectangle along the axes is a rectangle, which any cutter can cut.
    fn plainest(&self, outline: Outline) -> Part {
        let is_at_origin = outline.boundary.contains(&Point::default());
        let has_four_sides = outline.boundary.len() == 4 && outline.curves().is_none();
        let part = Part::outlined(outline);
        if !(has_four_sides && is_at_origin && part.area() == part.length.by(part.width)) {
            return part;
        }
        // 283.46 points were 100 mm.
        let (tenth, is_in_pixels) = (self.sizes.millimetre / 10.0, self.factor < self.sizes.millimetre / 2.0);
        let meant = |side: Length| {
            let round = (side.to_f64() / tenth).round() * tenth;
            let is_noise = is_in_pixels
                && self.drawing.format.is_svg()
                && (round - side.to_f64()).abs() <= PIXEL_NOISE * self.factor;
            Length::from_f64(round).filter(|&round| is_noise && round > Length::ZERO).unwrap_or(side)
        };
        Part::rectangle(meant(part.length), meant(part.width))
    }
}

fn mark(row: &Assignment, filled: bool, paths: Vec<Vec<Span>>) -> Mark {
    let operation = if let Purpose::Work(operation) = row.purpose { operation } else { Operation::Cut };
    let layer = if &*row.pen.layer == "0" { String::new() } else { row.pen.layer.to_string() };
    Mark { layer, colour: row.pen.colour, depth: row.depth, filled, ..Mark::along(operation, paths) }
}
