//! A drawing's shapes as stock.

use crate::geometry::curve::{self, Span};
use crate::geometry::{Length, Point, Vector};
use crate::model::{Outline, Part, Stock};

/// Offcuts in the shape of `part`, as many as there are of it. Their polygon keeps within its curves, as a part's covers them.
pub(crate) fn remnant(part: &Part) -> Stock {
    let shape = match &part.outline {
        Some(outline) => Stock::remnant(within(outline).unwrap_or_else(|| outline.clone())),
        None => Stock::sheet(part.length, part.width),
    };
    Stock {
        name: part.name.clone(),
        material: part.material.clone(),
        quantity: Some(part.quantity),
        use_first: true,
        ..shape
    }
}

fn within(outline: &Outline) -> Option<Outline> {
    let (rings, tolerance) = outline.curves()?;
    let polygon = |flatten: fn(&[Span], f64) -> Vec<Vector>| {
        let mut polygons = rings.iter().map(|ring| {
            let mut ring = ring.clone();
            Span::reverse_all(&mut ring);
            let exact = |corner: Vector| Some(Point { x: Length::from_f64(corner.x)?, y: Length::from_f64(corner.y)? });
            flatten(&ring, tolerance).into_iter().map(exact).collect::<Option<Vec<Point>>>()
        });
        Some(Outline::new(polygons.next()??, polygons.collect::<Option<_>>()?)).filter(|inner| inner.flaw().is_none())
    };
    polygon(curve::cover).or_else(|| polygon(curve::chords))
}
