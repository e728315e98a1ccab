//! One pattern for a laser or router, whose software picks the operation by colour: hairline paths and no text.

use super::super::Subject;
use super::super::tool_paths::{Role, stock_edges, tool_paths};
use super::{decimal, escaped, opening, path_data};
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};

/// The colour of LightBurn's first tool layer, which is never sent to the laser. Blue would be scored.
const STOCK: &str = "#f36926";
const PARTS: &str = "#ff0000";
/// A thousandth of an inch. Some drivers engrave a wider line rather than cut it.
const HAIRLINE_MILLIMETRES: f64 = 0.0254;

/// Expects a subject of one pattern.
pub(crate) fn machine_file(subject: &Subject<'_>) -> String {
    let job = subject.job;
    let Some((number, pattern)) = subject.patterns().next() else { return String::new() };
    let stock = pattern.stock_area(job);
    let size = [stock.length().to_f64(), stock.width().to_f64()];
    let hairline = decimal(job.unit.millimetres().map_or(size[1] / 1000.0, |unit| HAIRLINE_MILLIMETRES / unit));
    let downwards = Affine { shift: Vector::new(0.0, size[1]), ..Affine::scaling(1.0, -1.0) };
    let line = |spans: &[Span]| format!("d=\"{}\" fill=\"none\"", path_data(spans, &downwards));
    let (mut svg, mut facts) = (opening(job.unit, size, 1.0), vec![subject.heading(number, pattern)]);
    for (name, text) in subject.machine_facts(pattern) {
        svg += &format!(" data-{}=\"{}\"", name.to_lowercase(), escaped(&text));
        facts.push(format!("{name}: {text}"));
    }
    svg += &format!(">\n<title>{}</title>\n<desc>{}</desc>\n", escaped(&subject.title()), escaped(&facts.join(" · ")));
    svg += &format!("<g id=\"stock\" stroke-width=\"{hairline}\">\n");
    svg.extend(stock_edges(job, pattern).iter().map(|edge| format!("<path {} stroke=\"{STOCK}\"/>\n", line(edge))));
    svg += &format!("</g>\n<g id=\"parts\" stroke-width=\"{hairline}\">\n");
    for path in tool_paths(job, pattern) {
        let role = if path.role == Role::Hole { "data-hole-of" } else { "data-part" };
        svg += &format!("<path {role}=\"{}\" {} stroke=\"{PARTS}\"/>\n", path.part + 1, line(&path.spans));
    }
    svg + "</g>\n</svg>\n"
}
