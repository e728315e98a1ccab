//! A trim for each edge, of the machine or of one stock.

use egui::Ui;

use crate::geometry::Length;
use crate::gui::kit::field::{self, Field};
use crate::gui::kit::words;
use crate::model::{Job, Trims};
use crate::notation;

/// A field for each edge that is trimmed. An empty one shows the `usual` trim. Returns the trims once one has changed.
pub(super) fn fields(ui: &mut Ui, job: &Job, trims: Trims, usual: [Length; 4]) -> Option<Trims> {
    let mut edges = trims.edges();
    for edge in job.trimmed_edges() {
        let (label, hint) = (format!("Trim at the {}", Trims::EDGES[edge]), notation::length(usual[edge], job.unit));
        let field = Field::new(&label, "Type 0 for a clean edge. Empty, it is the usual trim").hint(&hint);
        let current = field::text_of(edges[edge].map(|trim| notation::length(trim, job.unit)));
        let read = |text: &str| field::optional(text, |text| field::read_margin(text, job.unit));
        edges[edge] = field.unit(words::unit_symbol(job.unit)).show(ui, &current, read).unwrap_or(edges[edge]);
    }
    Some(Trims::from_edges(edges)).filter(|changed| *changed != trims)
}
