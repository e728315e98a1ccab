//! One pattern for a laser or router, whose software picks the operation by colour: hairline paths and no text.
//!
//! Such software works through one colour after another, so all the marks come first, layer by layer.

use std::collections::BTreeMap;

use super::super::Subject;
use super::super::mark_layers::{CUT, MarkLayers, STOCK};
use super::super::tool_paths::{Role, ToolPath, stock_edges, tool_paths};
use super::{INKSCAPE, decimal, escaped, opening, path_data, physical};
use crate::geometry::Vector;
use crate::geometry::curve::{Affine, Span};
use crate::model::{Job, Operation, Unit};

/// Shaper's routers read a depth from an attribute of their own.
const SHAPER: &str = "http://www.shapertools.com/namespaces/shaper";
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
    svg += "</g>\n";
    let paths = tool_paths(job, pattern);
    svg += &marks(job, &paths, &downwards, &hairline);
    svg += &format!("<g id=\"parts\" stroke-width=\"{hairline}\">\n");
    for path in paths.iter().filter(|path| !matches!(path.role, Role::Mark(_))) {
        let role = if path.role == Role::Hole { "data-hole-of" } else { "data-part" };
        svg += &format!("<path {role}=\"{}\" {} stroke=\"{CUT}\"/>\n", path.part + 1, line(&path.spans));
    }
    svg + "</g>\n</svg>\n"
}

/// A group for each layer, with slits last. A filled mark is one path, so that its islands stay open.
fn marks(job: &Job, paths: &[ToolPath], map: &Affine, hairline: &str) -> String {
    let (layers, mut groups) = (MarkLayers::new(job, false), BTreeMap::<_, String>::new());
    for run in paths.chunk_by(|a, b| (a.part, a.role) == (b.part, b.role)) {
        let (part, Role::Mark(index)) = (run[0].part, run[0].role) else { continue };
        let mark = &job.parts[part].marks[index];
        let (layer, is_slit) = (layers.of(mark), mark.operation == Operation::Cut);
        let mut facts = format!("data-operation=\"{}\"", mark.operation);
        let depth = mark.depth.map(|depth| physical(job.unit, depth.to_f64(), 1.0));
        facts.extend(depth.as_ref().map(|depth| format!(" data-depth=\"{depth}\"")));
        let group = groups.entry((is_slit, &layer.name, facts)).or_default();
        let depth = depth.filter(|_| job.unit != Unit::None);
        let depth = depth.map(|depth| format!(" xmlns:shaper=\"{SHAPER}\" shaper:cutDepth=\"{depth}\""));
        let (colour, depth) = (layer.colour, depth.unwrap_or_default());
        let (inks, together) = match mark.filled && !is_slit {
            true => (format!("fill=\"{colour}\" fill-rule=\"evenodd\" stroke=\"none\""), run.len()),
            false => (format!("fill=\"none\" stroke=\"{colour}\""), 1),
        };
        for paths in run.chunks(together) {
            let data = paths.iter().map(|path| path_data(&path.spans, map)).collect::<Vec<_>>().join(" ");
            *group += &format!("<path data-mark-of=\"{}\" d=\"{data}\" {inks}{depth}/>\n", part + 1);
        }
    }
    let group = |(number, ((_, name, facts), paths)): (usize, ((bool, &String, String), String))| {
        format!(
            "<g id=\"marks-{number}\" xmlns:inkscape=\"{INKSCAPE}\" inkscape:groupmode=\"layer\" inkscape:label=\"{}\" \
             {facts} stroke-width=\"{hairline}\">\n{paths}</g>\n",
            escaped(name)
        )
    };
    (1..).zip(groups).map(group).collect()
}
