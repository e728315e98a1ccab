//! Floating-point points and boxes, for shapes that lie off the axes.

use std::ops::{Add, Mul, Neg, Sub};

use super::Point;

/// A place or a displacement, in the job's unit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Vector {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector `degrees` anticlockwise from the x axis: exact at right angles, and the same on every platform.
    pub(crate) fn heading(degrees: f64) -> Self {
        match degrees.rem_euclid(360.0) {
            0.0 => Self::new(1.0, 0.0),
            90.0 => Self::new(0.0, 1.0),
            180.0 => Self::new(-1.0, 0.0),
            270.0 => Self::new(0.0, -1.0),
            degrees => Self::new(libm::cos(degrees.to_radians()), libm::sin(degrees.to_radians())),
        }
    }

    /// Its direction, in degrees from 0 to 360.
    pub(crate) fn degrees(self) -> f64 {
        libm::atan2(self.y, self.x).to_degrees().rem_euclid(360.0)
    }

    /// Turned about the origin, so that the x axis points along the unit vector `heading`.
    pub(crate) fn turned(self, heading: Self) -> Self {
        Self::new(self.x * heading.x - self.y * heading.y, self.x * heading.y + self.y * heading.x)
    }

    /// Turned a quarter anticlockwise.
    pub(crate) fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Above zero when `other` points to the left of this.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        Self::new(self.x / length, self.y / length)
    }

    /// How far it lies from the segment between `from` and `to`.
    pub(crate) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        (self - from - (to - from) * self.share_along(from, to)).length()
    }

    /// The share of the way from `from` to `to`, from 0 to 1, at which that segment comes nearest to it.
    pub(crate) fn share_along(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        if along == Self::default() { 0.0 } else { ((self - from).dot(along) / along.dot(along)).clamp(0.0, 1.0) }
    }
}

impl From<Point> for Vector {
    fn from(point: Point) -> Self {
        Self::new(point.x.to_f64(), point.y.to_f64())
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) low: Vector,
    pub(crate) high: Vector,
}

impl Bounds {
    /// The least box around `points`. Around none, it is one that meets nothing.
    pub(crate) fn around(points: impl IntoIterator<Item = Vector>) -> Self {
        let far = Vector::new(f64::INFINITY, f64::INFINITY);
        points.into_iter().fold(Self { low: far, high: -far }, |Self { low, high }, point| Self {
            low: Vector::new(low.x.min(point.x), low.y.min(point.y)),
            high: Vector::new(high.x.max(point.x), high.y.max(point.y)),
        })
    }

    pub(crate) fn size(&self) -> Vector {
        self.high - self.low
    }

    pub(crate) fn middle(&self) -> Vector {
        (self.low + self.high) * 0.5
    }

    pub(crate) fn longer_side(&self) -> f64 {
        self.size().x.max(self.size().y)
    }

    /// The least box around both.
    pub(crate) fn with(&self, other: &Self) -> Self {
        Self {
            low: Vector::new(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: Vector::new(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    /// Whether `inner` reaches no more than `slack` beyond it.
    pub(crate) fn holds(&self, inner: &Self, slack: f64) -> bool {
        [inner.low - self.low, self.high - inner.high].iter().all(|margin| margin.x.min(margin.y) >= -slack)
    }

    /// Whether the two are at most `reach` apart on both axes.
    pub(crate) fn is_within(&self, reach: f64, other: &Self) -> bool {
        self.low.x <= other.high.x + reach
            && other.low.x <= self.high.x + reach
            && self.low.y <= other.high.y + reach
            && other.low.y <= self.high.y + reach
    }
}
