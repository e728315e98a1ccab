//! What a garment file says of its pieces, put on the parts that came of them.

use super::Gathering;
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};
use crate::model::{Mark, Outline, Part, Turn};

impl Gathering<'_> {
    /// Gives garment pieces their quantities, grain and fabric, and adds their mirror images.
    pub(super) fn order_pieces(&mut self) {
        let pieces = &self.drawing.sketch.pieces;
        let has_fabrics = pieces.iter().any(|piece| piece.material != pieces[0].material);
        for (index, (_, origin)) in self.kinds.iter().enumerate() {
            let Some(piece) = origin.piece.map(|piece| &pieces[piece]) else { continue };
            let part = &mut self.found.parts[index];
            part.turn = if piece.has_grain { part.turn.min(Turn::Half) } else { part.turn };
            part.material = if has_fabrics { piece.material.clone() } else { String::new() };
            let tags = [("Size", &piece.size), ("Fabric", &piece.material)].into_iter().filter(|tag| !tag.1.is_empty());
            part.tags = tags.map(|(name, text)| (name.to_owned(), text.clone())).collect();
            let [drawn, mirrored] = piece.quantities.map(|count| count.saturating_mul(part.quantity));
            part.quantity = drawn;
            let image = (mirrored > 0).then(|| mirror_image(part, self.sizes.tolerance)).flatten();
            self.found.parts.extend(image.map(|image| Part { quantity: mirrored, ..image }));
        }
    }
}

/// Mirrored across its grain line, so that a nap runs the same way.
fn mirror_image(part: &Part, tolerance: f64) -> Option<Part> {
    let map = Affine { shift: Vector::new(0.0, part.width.to_f64()), ..Affine::scaling(1.0, -1.0) };
    let carried = |path: &Vec<Span>| Vec::from_iter(path.iter().map(|span| span.carried(&map).rounded()));
    let outline = match part.outline {
        Some(_) => Some(Outline::covering(&Vec::from_iter(part.spans().iter().map(carried)), tolerance).ok()?),
        None => None,
    };
    let Part { length, width, outline, .. } = outline.map_or_else(|| part.clone(), Part::outlined);
    let marks = part.marks.iter().map(|mark| Mark { paths: mark.paths.iter().map(carried).collect(), ..mark.clone() });
    Some(Part {
        name: format!("{} mirrored", part.name),
        length,
        width,
        outline,
        marks: marks.collect(),
        ..part.clone()
    })
}
