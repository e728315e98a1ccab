//! Lays straight edges one kerf from each other, so that one cut makes both. No move here makes an overlap.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::{Board, Spot};
use crate::model::{Edge, SharedCut};
use crate::pareto::Random;

/// The places that are tried for a part in one sweep.
const TRIES: usize = 10;
/// Edges are opposite if the cosine between them is below this.
const OPPOSITE: f64 = -1.0 + 1e-12;

impl Board<'_> {
    /// Moves each part of a board with one sheet to where it shares no less of its cuts. Gives the work.
    pub(in crate::solvers::nest) fn align(&mut self, random: &mut Random) -> u64 {
        let mut parts: Vec<usize> = (self.fixed..self.spots.len()).collect();
        parts.shuffle(random);
        for &part in &parts {
            let here = self.spots[part];
            let near = self.neighbours(part, here, self.no_fit.reach() + 0.5 * self.girths[here.form]);
            let mut best = (self.shared_at(part, here), here);
            for _ in 0..TRIES {
                let among = if near.is_empty() || random.random_bool(0.2) { &parts } else { &near };
                let other = among.choose(random).filter(|&&other| other != part);
                let Some(start) = other.and_then(|&other| self.beside(here, self.spots[other], random)) else {
                    continue;
                };
                if let (0.0, spot) = self.descend(part, self.confine(start)) {
                    let shared = self.shared_at(part, spot);
                    best = if shared > 0.0 && shared >= best.0 * (1.0 - 1e-9) { (shared, spot) } else { best };
                }
            }
            if best.1 != here {
                self.put(part, best.1);
            }
        }
        std::mem::take(&mut self.work)
    }

    /// A place for the part that lies `here`, with one of its edges against one of the `other` part's.
    fn beside(&self, here: Spot, other: Spot, random: &mut Random) -> Option<Spot> {
        let (problem, kept) = (self.problem, random.random_bool(0.6));
        let form = if kept { here.form } else { random.random_range(problem.kind_of(here.form).forms.clone()) };
        let (moving, fixed) = (&problem.forms[form], &problem.forms[other.form]);
        let longer = (fixed.edges.len() as f64 * random.random::<f64>() * random.random::<f64>().sqrt()) as usize;
        let [from, to] = *fixed.edges.get(longer).filter(|_| moving.fits(self.bins[0].room))?;
        let along = (to - from).unit();
        let own = moving.edges.iter().filter(|own| (own[1] - own[0]).unit().dot(along) < OPPOSITE).choose(random)?;
        let outward = -along.left();
        let line = other.at + outward * self.no_fit.distance(moving, fixed, outward);
        let at = match random.random_range(0..3) {
            0 => line + from - own[1],
            1 => line + to - own[0],
            _ => here.at + outward * outward.dot(line + from - own[1] - here.at),
        };
        Some(Spot { form, bin: 0, at })
    }

    /// The other parts whose boxes may be within `reach` of that of `part`, if it lay at `spot`.
    fn neighbours(&self, part: usize, spot: Spot, reach: f64) -> Vec<usize> {
        let (span, mut found) = (self.index.span(self.box_of(spot, reach)), Vec::new());
        for word in 0..self.index.words() {
            let mut near = self.index.near(span, word);
            while near != 0 {
                found.push(64 * word + near.trailing_zeros() as usize);
                near &= near - 1;
            }
        }
        found.retain(|&other| other >= self.fixed && other != part);
        found
    }

    /// The length of the cuts that `part` would share at `spot`.
    fn shared_at(&mut self, part: usize, spot: Spot) -> f64 {
        let (problem, mut length) = (self.problem, 0.0);
        let edges = |spot: Spot| problem.forms[spot.form].edges.iter().map(move |edge| edge.map(|end| end + spot.at));
        let span = |[[from, to], _]: [Edge; 2]| (to - from).length();
        for other in self.neighbours(part, spot, 1.01 * self.no_fit.reach() + 1e-5) {
            for own in edges(spot) {
                let cuts = edges(self.spots[other]).filter_map(|theirs| SharedCut::between(own, theirs, problem.gap));
                length += cuts.map(span).sum::<f64>();
                self.work += 1;
            }
        }
        length
    }
}
