//! The outlines that cannot be cut, each with its fault and the place of that.

use super::super::Skipped;
use super::super::bodies::Bodies;
use super::super::mends::{Mend, Mends};
use super::{Gathering, broken, repair};
use crate::drawing::tables::counted;
use crate::formats::import::report::quote;
use crate::geometry::curve::Affine;
use crate::geometry::{BoxTree, Flaw, Point, Vector};

impl Gathering<'_> {
    /// Skips the outlines that are open. Returns, for each body, whether it is a hole of one.
    pub(super) fn skip_broken(&mut self, sorted: &Bodies, mends: &mut Mends) -> Vec<bool> {
        let (bodies, rings, mut is_lost) = (&sorted.bodies, self.rings, vec![false; sorted.bodies.len()]);
        if sorted.loose.is_empty() {
            return is_lost;
        }
        let tree: BoxTree<usize> = bodies.iter().map(|body| rings[body.boundary].bounds).zip(0..).collect();
        let [tolerance, shortest] =
            [self.sizes.tolerance, repair::LOOP * self.sizes.millimetre].map(|size| size / self.factor);
        for mut chain in broken::chains(rings, &sorted.loose) {
            if chain.is_stray(tolerance, shortest) && !bodies.is_empty() {
                let lines = chain.rings.iter().map(|&at| &rings[at]);
                lines.for_each(|line| mends.note(Mend::Stray, line.bounds.middle(), &line.trace.origin));
                continue;
            }
            let lines = chain.rings.len();
            if let Some((bounds, enclosure)) = chain.enclosure() {
                for &body in tree.near(bounds, 0.0) {
                    let ring = &rings[bodies[body].boundary];
                    let is_inside =
                        || bounds.holds(&ring.bounds, tolerance) && enclosure.encloses(ring.bounds.middle());
                    if !is_lost[body] && is_inside() {
                        is_lost[body] = true;
                        chain.rings.push(bodies[body].boundary);
                    }
                }
            }
            let [start, end] =
                chain.gaps[0].map(|end| self.drawing.as_written(end, &rings[chain.rings[0]].trace.origin));
            let more = if lines > 1 {
                format!(", and in {}", counted(lines as u64 - 1, "other place"))
            } else {
                String::new()
            };
            let fault = format!("is open between ({}, {}) and ({}, {}){more}", start.x, start.y, end.x, end.y);
            self.skip(&chain.rings, chain.rings.len() - lines, &fault, chain.gaps.concat());
        }
        is_lost
    }

    /// `map` took the rings from the drawing to where `flaw` was found.
    pub(super) fn skip_flawed(&mut self, rings: &[usize], flaw: Flaw, map: &Affine) {
        let origin = &self.rings[rings[0]].trace.origin;
        let (at, same_flaw): (Point, fn(Point) -> Flaw) = match flaw {
            Flaw::Crossing(at) => (at, Flaw::Crossing),
            Flaw::HoleCrossing(at) => (at, Flaw::HoleCrossing),
            Flaw::HoleOutside(at) => (at, Flaw::HoleOutside),
            Flaw::TooFewCorners => {
                let least = rings.iter().map(|&at| &self.rings[at]).min_by(|a, b| a.area.total_cmp(&b.area));
                let place = least.map_or(map.shift, |ring| ring.corners[0]);
                let Point { x, y } = self.drawing.as_written(place, origin);
                return self.skip(rings, rings.len() - 1, &format!("has a ring of no area at ({x}, {y})"), vec![place]);
            }
        };
        let place = map.origin_of(at.into());
        self.skip(rings, rings.len() - 1, &same_flaw(self.drawing.as_written(place, origin)).to_string(), vec![place]);
    }

    fn skip(&mut self, rings: &[usize], holes: usize, fault: &str, places: Vec<Vector>) {
        let origin = &self.rings[rings[0]].trace.origin;
        let name = origin.name.as_deref().map_or_else(|| "the outline".to_owned(), quote);
        let holes = if holes > 0 { format!(" with {}", counted(holes as u64, "hole")) } else { String::new() };
        let text = format!("{name}{holes} ({}) {fault}", self.drawing.source(origin));
        let paths = rings.iter().map(|&at| self.rings[at].corners.clone()).collect();
        self.found.skipped.push(Skipped { text, places, paths, line: origin.line });
    }
}
