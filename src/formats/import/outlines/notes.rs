//! Words for what was done with a drawing, and for places in it.

use std::collections::BTreeSet;

use super::mends::Mends;
use super::pen::{Look, Purpose};
use super::trace::{Origin, Trace};
use super::{Drawing, DrawingOptions, Format, Found};
use crate::formats::import::report::quote;
use crate::geometry::{Length, Point, Vector};

impl Drawing {
    pub(super) fn report(&self, found: &mut Found, options: &DrawingOptions, mends: &Mends) {
        found.notes = self.sketch.notes();
        if self.format == Format::UprightDxf {
            found.notes.push("the drawing does not lie in the xy plane, and is read in its own".to_owned());
        }
        if let Some(layers) = &options.layers {
            let is_read = |trace: &&Trace| self.is_chosen(&trace.origin, options);
            let read = BTreeSet::from_iter(self.sketch.traces.iter().filter(is_read).map(|trace| trace.origin.layer));
            let others = (0..self.layers().len()).filter(|layer| !layers.contains(layer) && !read.contains(layer));
            let names = Vec::from_iter(others.map(|layer| quote(&self.layers()[layer])).take(12));
            found.notes.extend((!names.is_empty()).then(|| format!("layers that are not cut: {}", names.join(", "))));
        }
        if found.table.iter().any(|row| row.pen.look == Look::Text && row.purpose != Purpose::Ignore) {
            let note =
                "text is set in Cutfront's own font; to keep yours, turn it into paths before you save the drawing";
            found.notes.push(note.to_owned());
        }
        for (mend, tally) in &mends.0 {
            let Point { x, y } = self.as_written(tally.places[0], &tally.first);
            let words = mend.words(tally, &format!("at ({x}, {y}) ({})", self.source(&tally.first)));
            if mend.is_doubtful() { found.doubts.push((words, tally.places.clone())) } else { found.notes.push(words) }
        }
    }

    /// Such as `line 7, layer 'Cut'`.
    pub(super) fn source(&self, origin: &Origin) -> String {
        match &*self.sketch.pens[origin.pen].layer {
            "" => format!("line {}", origin.line),
            layer => format!("line {}, layer {}", origin.line, quote(layer)),
        }
    }

    /// A place on what comes from `origin`, in the file's own numbers.
    pub(super) fn as_written(&self, place: Vector, origin: &Origin) -> Point {
        let place = origin.piece.map_or(place, |piece| self.sketch.pieces[piece].map.origin_of(place));
        let [x, y] = [place.x, if self.format.is_svg() { -place.y } else { place.y }]
            .map(|number| Length::from_f64((number * 1e3).round() / 1e3).unwrap_or(Length::MAX));
        Point { x, y }
    }
}
