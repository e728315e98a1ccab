//! A sheet that is being filled.

use super::material::{MaterialProblem, Spot};
use crate::geometry::Vector;

/// The share of a sheet's area that counts as rounding.
const NOISE: f64 = 1e-12;

#[derive(Clone)]
pub(super) struct Sheet {
    /// Which of the material's stocks it came from.
    pub(super) stock: usize,
    pub(super) room: Vector,
    pub(super) spots: Vec<Spot>,
    /// The places where the constructive approach starts a piece.
    pub(super) starts: Vec<Vector>,
    /// The area of its pieces.
    pub(super) used: f64,
    /// The far corner of the box around its pieces.
    pub(super) reach: Vector,
}

impl Sheet {
    pub(super) fn new(material: &MaterialProblem, stock: usize) -> Self {
        let room = material.stocks[stock].room;
        Self { stock, room, spots: Vec::new(), starts: Vec::new(), used: 0.0, reach: Vector::default() }
    }

    pub(super) fn area(&self) -> f64 {
        self.room.x * self.room.y
    }

    pub(super) fn free(&self) -> f64 {
        self.area() - self.used
    }

    /// Areas that differ by less than this are equal.
    pub(super) fn noise(&self) -> f64 {
        NOISE * self.area()
    }

    pub(super) fn has_area_for(&self, area: f64) -> bool {
        area <= self.free() + self.noise()
    }

    /// How far two slanted sides may overlap and still only touch: a tenth of what a plan's check allows.
    pub(super) fn slack(&self) -> f64 {
        1e-7 * self.room.y
    }

    pub(super) fn put(&mut self, material: &MaterialProblem, spot: Spot) {
        let bounds = material.bounds(&spot);
        let (low, right, top) = (bounds.low, bounds.high.x + material.gap, bounds.high.y + material.gap);
        for (x, y) in [(right, 0.0), (0.0, top), (low.x, top), (right, top), (right, low.y)] {
            if !self.starts.contains(&Vector::new(x, y)) {
                self.starts.push(Vector::new(x, y));
            }
        }
        self.reach = Vector::new(self.reach.x.max(bounds.high.x), self.reach.y.max(bounds.high.y));
        self.used += material.kinds[spot.kind].area;
        self.spots.push(spot);
    }
}
