//! A part as the search sees it: a few convex pieces that cover it, in each attitude that it may take.

mod attitudes;
mod convex;
mod obstacles;
mod simplify;

use crate::geometry::{Bounds, Rect, Vector, ring};
use crate::model::{Block, Edge, Job, Part};

pub(super) use self::attitudes::{Attitude, attitudes};
pub(super) use self::obstacles::{lacking_boxes, obstacles};

/// The straight edges of a part that the search lays against others.
const MOST_EDGES: usize = 12;

/// Convex rings, anticlockwise, that together cover `part`. Holes of less than `least_hole` in area are covered too.
pub(super) fn cover(part: &Part, least_hole: f64) -> Vec<Vec<Vector>> {
    let pieces = convex::pieces(&simplify::coarsen(part.rings(), least_hole));
    // Within the part's box, the cover fits wherever the box does.
    let bounds = part.bounds(0.0);
    pieces.into_iter().map(|piece| convex::clipped(piece, &bounds)).filter(|piece| piece.len() >= 3).collect()
}

/// The longest straight edges of `part`, the longest first, if the job shares cuts.
pub(super) fn long_edges(job: &Job, part: &Part) -> Vec<Edge> {
    longest(job.shares_cuts().then(|| part.straight_edges()).into_iter().flatten().map(|(_, edge)| edge).collect())
}

fn longest(mut edges: Vec<Edge>) -> Vec<Edge> {
    edges.sort_by(|a, b| (b[1] - b[0]).length().total_cmp(&(a[1] - a[0]).length()));
    edges.truncate(MOST_EDGES);
    edges
}

/// One kind of part in one attitude, whose origin is the lower left corner of the box around the true part. Or an
/// obstacle, which is of no kind, and whose origin is that of the usable area.
pub(super) struct Form {
    pub(super) kind: usize,
    pub(super) attitude: Attitude,
    /// Of the true part, which is what has to stay on the stock.
    pub(super) size: Vector,
    pub(super) pieces: Vec<Piece>,
    /// Around the pieces, which may reach a little beyond the part.
    pub(super) bounds: Bounds,
    /// The root of its area.
    pub(super) girth: f64,
    /// Those that may share a cut, the longest first.
    pub(super) edges: Vec<Edge>,
    /// For an obstacle, the distance that parts keep from it in place of the gap.
    pub(super) clearance: Option<f64>,
}

/// A convex ring.
pub(super) struct Piece {
    /// By their bearings: as it lies, and turned by half a turn about the origin.
    pub(super) sides: [Box<[Side]>; 2],
    pub(super) bounds: Bounds,
}

#[derive(Clone, Copy)]
pub(super) struct Side {
    /// Where it begins, going anticlockwise.
    pub(super) from: Vector,
    /// Of unit length, and pointing out.
    pub(super) normal: Vector,
    /// Grows with the angle of the normal.
    pub(super) bearing: f64,
}

impl Piece {
    pub(super) fn new(ring: &[Vector], heading: Vector, origin: Vector) -> Self {
        // Corners that are in line but for rounding would give two sides whose bearings may be in the wrong order.
        let is_corner = |at: &usize| {
            let [before, corner, after] = [ring.len() - 1, 0, 1].map(|step| ring[(at + step) % ring.len()]);
            let (entering, leaving) = ((corner - before).unit(), (after - corner).unit());
            entering.cross(leaving) > 1e-14 || entering.dot(leaving) < 0.0
        };
        let ring: Vec<Vector> = (0..ring.len()).filter(is_corner).map(|at| ring[at]).collect();
        let sides = [1.0, -1.0].map(|sign| {
            let side = |(from, to): (Vector, Vector)| {
                let normal = (from - to).left().unit().turned(heading) * sign;
                // Unlike the cosine, this tells the slightest slant from none.
                let slope = normal.y / (normal.x.abs() + normal.y.abs());
                Side {
                    from: (from.turned(heading) - origin) * sign,
                    normal,
                    bearing: if normal.x < 0.0 { 2.0 - slope } else { slope },
                }
            };
            let mut sides: Vec<Side> = ring::sides(&ring).map(side).collect();
            sides.sort_by(|a, b| a.bearing.total_cmp(&b.bearing));
            // A copy takes no more memory than it needs, which shrinking in place does not ensure.
            Box::<[Side]>::from(&sides[..])
        });
        Self { bounds: Bounds::around(sides[0].iter().map(|side| side.from)), sides }
    }
}

impl Form {
    pub(super) fn new(kind: usize, part: &Part, (cover, edges): (&[Vec<Vector>], &[Edge]), attitude: Attitude) -> Self {
        let (heading, origin) = (Vector::heading(attitude.angle), attitude.corner(part));
        let pieces = cover.iter().map(|ring| Piece::new(&attitude.faced(ring), heading, origin)).collect();
        let (along, across) = part.extent(if attitude.mirrored { -attitude.angle } else { attitude.angle });
        let laid = |edge: &Edge| [0, 1].map(|end| attitude.faced(edge)[end].turned(heading) - origin);
        Self {
            girth: cover.iter().map(|ring| ring::signed_area(ring)).sum::<f64>().sqrt(),
            edges: edges.iter().map(laid).collect(),
            ..Self::of_pieces(kind, attitude, Vector::new(along.to_f64(), across.to_f64()), pieces)
        }
    }

    /// The one way in which the parts of a group may lie.
    pub(super) fn of_block(kind: usize, block: &Block<'_>, shares_cuts: bool) -> Self {
        let rings: Vec<[Vector; 4]> = block.rects.iter().map(Rect::corners).collect();
        let pieces = rings.iter().map(|ring| Piece::new(ring, Vector::heading(0.0), Vector::default())).collect();
        let edges = rings.iter().filter(|_| shares_cuts).flat_map(|ring| ring::sides(ring)).map(Edge::from);
        Self {
            girth: rings.iter().map(|ring| ring::signed_area(ring)).sum::<f64>().sqrt(),
            edges: longest(edges.collect()),
            ..Self::of_pieces(
                kind,
                Attitude::default(),
                Vector::new(block.length.to_f64(), block.width.to_f64()),
                pieces,
            )
        }
    }

    fn of_pieces(kind: usize, attitude: Attitude, size: Vector, pieces: Vec<Piece>) -> Self {
        let bounds = Bounds::around(pieces.iter().flat_map(|piece| [piece.bounds.low, piece.bounds.high]));
        Self { kind, attitude, size, pieces, bounds, girth: 0.0, edges: Vec::new(), clearance: None }
    }

    pub(super) fn fits(&self, room: Vector) -> bool {
        self.size.x <= room.x && self.size.y <= room.y
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::{Length, Point};
    use crate::model::Outline;
    use crate::pareto::Random;

    fn star(random: &mut Random, corners: u32, radius: std::ops::Range<f64>) -> Vec<Point> {
        let corner = |index| {
            let at =
                Vector::heading(360.0 * f64::from(index) / f64::from(corners)) * random.random_range(radius.clone());
            Point { x: Length::from_f64(at.x).unwrap(), y: Length::from_f64(at.y).unwrap() }
        };
        (0..corners).map(corner).collect()
    }

    #[test]
    fn the_pieces_are_convex_and_cover_the_part_but_not_its_hole() {
        let mut random = Random::seed_from_u64(1);
        for round in 0..60 {
            let (corners, roughness) = (random.random_range(5..300), [0.1, 3.0, 40.0][round % 3]);
            let hole = star(&mut random, corners, 20.0..21.0);
            let part = Part::outlined(Outline::new(star(&mut random, corners, 50.0..50.0 + roughness), vec![hole]));
            let pieces = cover(&part, 1.0);
            let is_in = |piece: &Vec<Vector>, point: Vector| {
                ring::sides(piece).all(|(from, to)| (to - from).unit().cross(point - from) > -1e-9)
            };
            assert!(pieces.len() < 60 && pieces.iter().all(|piece| piece.iter().all(|&corner| is_in(piece, corner))));
            for (from, to) in part.rings().iter().flat_map(|ring| ring::sides(ring)) {
                let point = from + (to - from) * random.random_range(0.0..1.0);
                assert!(pieces.iter().any(|piece| is_in(piece, point)), "round {round}: {point:?} is bare");
            }
            assert!(!pieces.iter().any(|piece| is_in(piece, Vector::default())), "round {round}");
        }
    }
}
