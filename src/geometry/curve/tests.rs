//! Flattening, measured against points on the true curves.

use std::f64::consts::TAU;

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::geometry::{Bounds, Vector, ring};

/// A ring around the origin, anticlockwise, whose sides bend every way.
fn blob(random: &mut SmallRng) -> Vec<Span> {
    let corners: Vec<Vector> =
        (0..6).map(|step| Vector::heading(60.0 * f64::from(step) + 7.0) * random.random_range(70.0..100.0)).collect();
    let side = |(from, to): (Vector, Vector)| {
        let kind = random.random_range(0..4);
        let mut control =
            |share: f64| from + (to - from) * share + (to - from).left() * random.random_range(-0.25..0.2);
        match kind {
            0 => Span::line(from, to),
            1 => Span::cubic(from, control(0.3), control(0.7), to),
            2 => Span::cubic(from, from, control(0.5), to),
            _ => Span::bulging(from, to, random.random_range(-0.3..0.5)),
        }
    };
    ring::sides(&corners).map(side).collect()
}

#[test]
fn a_cover_holds_its_curves_within_the_tolerance_and_has_their_box() {
    let random = &mut SmallRng::seed_from_u64(1);
    for round in 0..60 {
        let (mut ring, tolerance, is_hole) = (blob(random), [1.0, 0.1, 0.01][round % 3], round % 2 == 1);
        if is_hole {
            Span::reverse_all(&mut ring);
        }
        let on_curve: Vec<Vector> =
            ring.iter().flat_map(|span| (0..400).map(|step| span.point(f64::from(step) / 400.0))).collect();
        let corners = cover(&ring, tolerance);
        let (polygon, curve) = (PointIndex::new(&corners), PointIndex::new(&on_curve));
        for &point in &on_curve {
            assert!(polygon.encloses(point) != is_hole || polygon.is_within(1e-7, point), "{round}: {point:?} is bare");
            assert!(polygon.is_within(tolerance, point), "{round}: {point:?}");
        }
        assert!(corners.iter().all(|&corner| curve.is_within(tolerance + 1e-3, corner)), "{round}");
        assert!(corners.len() as f64 <= 2.0 * corners_needed(&ring, tolerance), "{round}");
        assert!((Bounds::around(corners).size() - Bounds::around(on_curve).size()).length() < 1e-3, "{round}");
    }
}

#[test]
fn a_stretched_circle_becomes_a_true_ellipse() {
    let spans = Span::ellipse(&Affine::scaling(30.0, -10.0), 0.3, TAU);
    assert!(spans.iter().all(|span| matches!(span.bend, Bend::Cubic(..))));
    for point in spans.iter().flat_map(|span| [0.2, 0.5].map(|share| span.point(share))) {
        assert!((Vector::new(point.x / 30.0, point.y / 10.0).length() - 1.0).abs() < 5e-6);
    }
    let mirrored = Span::ellipse(&Affine::scaling(4.0, -4.0), 0.0, 1.0)[0];
    let (centre, radius) = mirrored.circle().unwrap();
    assert!(centre.length() + (radius - 4.0).abs() + (mirrored.sweep() + 1.0).abs() < 1e-12);
}
