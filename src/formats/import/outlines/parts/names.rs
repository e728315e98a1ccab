//! What the parts are called.

use std::collections::HashMap;

use super::super::bodies::Body;
use super::Gathering;
use crate::geometry::Vector;

/// The words, among those in a part's box, that are tried as its name.
const MOST_LABELS: usize = 2000;

impl<'a> Gathering<'a> {
    /// Its own name in the file, or else words that stand on it.
    pub(super) fn name(&self, body: &Body) -> Option<&'a str> {
        let boundary = &self.rings[body.boundary];
        let is_on_it = |at: Vector| {
            boundary.index().encloses(at)
                && !body.holes.iter().any(|&hole| self.rings[hole].side_of(at, 0.0) == Some(true))
        };
        let labels = self.labels.near(boundary.bounds, 0.0).take(MOST_LABELS).filter(|label| is_on_it(label.0));
        let highest =
            || labels.max_by(|a, b| a.0.y.total_cmp(&b.0.y).then(a.0.x.total_cmp(&b.0.x))).map(|label| &*label.1);
        boundary.trace.origin.name.as_deref().or_else(highest)
    }

    /// After its layer, if it has that to itself, and otherwise after the file.
    pub(super) fn name_the_rest(&mut self) {
        let mut on_layer = HashMap::<usize, usize>::new();
        self.kinds.iter().for_each(|kind| *on_layer.entry(kind.1.layer).or_default() += 1);
        for (index, part) in self.found.parts.iter_mut().enumerate().filter(|(_, part)| part.name.is_empty()) {
            let (layer, file) = (self.kinds[index].1.layer, &self.drawing.name);
            part.name = match &*self.drawing.layers()[layer] {
                _ if self.kinds.len() == 1 => file.clone(),
                name if on_layer[&layer] == 1 && is_a_name(name) => name.to_owned(),
                _ => format!("{file} {}", index + 1),
            };
        }
    }
}

/// Not a numbered group, as `p-3` is.
fn is_a_name(layer: &str) -> bool {
    layer.starts_with(char::is_alphabetic)
        && !(layer.chars().filter(|each| each.is_alphabetic()).count() == 1 && layer.contains('-'))
}
