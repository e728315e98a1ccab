//! Reads the shapes that an SVG file shows, in double precision and with their arcs.

mod context;
mod page;
mod path;
mod shapes;
mod style;
mod text;
mod values;

use std::collections::HashMap;

use roxmltree::{Document, Node, ParsingOptions};

use self::context::{Context, WHITE, is_zero};
use self::page::Page;
use self::style::Styles;
use self::text::{Line, Typesetter};
use self::values::foreign;
use super::error::{DrawingError, Result};
use super::pen::{Look, Pen};
use super::sketch::{DEEPEST, Sketch, Text};
use super::trace::Origin;
use super::{Drawing, Format};
use crate::formats::import::report::quote;
use crate::geometry::curve::{Affine, Span};
use crate::model::Colour;

const MOST_NODES: u32 = 4_000_000;

struct Reader<'a> {
    sketch: Sketch,
    styles: &'a Styles<'a>,
    ids: HashMap<&'a str, Node<'a, 'a>>,
    line_ends: Vec<usize>,
}

pub(in crate::formats::import) fn read(name: &str, text: &str) -> Result<Drawing> {
    check_entities(text)?;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text.trim_end_matches('\0'), options)
        .map_err(|error| DrawingError::Malformed(format!("the SVG cannot be read: {error}")))?;
    let (root, sheets) = (document.root_element(), style::sheets(&document));
    if root.tag_name().name() != "svg" {
        return Err(DrawingError::malformed(
            "this is XML or HTML with a drawing somewhere in it: save the drawing as .svg",
        ));
    }
    let ids = document.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    let line_ends = text.match_indices(if text.contains('\n') { '\n' } else { '\r' }).map(|(at, _)| at).collect();
    let mut reader = Reader { sketch: Sketch::for_file_of(text.len()), styles: &Styles::new(&sheets), ids, line_ends };
    let page = Page::of(root, &sheets).map_err(|error| reader.located(root, "", error))?;
    let context = Context::of_page(page.map.then(&Affine::scaling(1.0, -1.0)), page.size, page.pixels_per_inch);
    reader.visit(root, &context, None)?;
    let is_boxes = page::remarks(root).any(|remark| remark.contains("Boxes.py"));
    let format = if is_boxes { Format::BoxesSvg } else { Format::Svg };
    Ok(Drawing::new(name, reader.sketch, page.stated, format))
}

/// Illustrator abbreviates with entities. Long or nested ones could make a small file fill the memory.
fn check_entities(text: &str) -> Result<()> {
    let value = |after: &str| {
        let quoted = &after[after.find(['"', '\''])?..];
        let value = quoted[1..].split(&quoted[..1]).next()?;
        Some(if value.contains('&') { usize::MAX } else { value.len() })
    };
    let longest = text.split("<!ENTITY").skip(1).filter_map(value).max().unwrap_or(0);
    if longest.saturating_mul(text.matches('&').count()) > 64 << 20 {
        return Err(DrawingError::malformed("its XML entities are nested, or stand for too much text"));
    }
    Ok(())
}

impl<'a> Reader<'a> {
    fn line(&self, node: Node<'_, '_>) -> usize {
        1 + self.line_ends.partition_point(|&end| end < node.range().start)
    }

    fn located(&self, node: Node<'_, '_>, layer: &str, error: DrawingError) -> DrawingError {
        let layer = if layer.is_empty() { String::new() } else { format!(" on layer {}", quote(layer)) };
        error.at(format!("line {}, <{}>{layer}", self.line(node), node.tag_name().name()))
    }

    /// `user` is the element that shows this one by reference.
    fn visit(&mut self, node: Node<'a, 'a>, around: &Context<'a>, user: Option<Node<'a, 'a>>) -> Result<()> {
        let entered = self.enter(node, around, user).map_err(|error| self.located(node, around.pen_layer.0, error))?;
        let Some(context) = entered else { return Ok(()) };
        if node.tag_name().name() == "use" {
            let address = foreign(node, "href").unwrap_or_default();
            let Some(&target) = address.strip_prefix('#').and_then(|id| self.ids.get(id)) else {
                let error = DrawingError::Malformed(format!("{} is not in this file", quote(address)));
                return Err(self.located(node, around.pen_layer.0, error));
            };
            return self.visit(target, &context, Some(node));
        }
        // Of the choices in a switch, the first that needs no extension is shown.
        let most = if node.tag_name().name() == "switch" { 1 } else { usize::MAX };
        let children = node.children().filter(|child| child.is_element() && !child.has_attribute("requiredExtensions"));
        children.take(most).try_for_each(|child| self.visit(child, &context, None))
    }

    /// Takes in what the element itself shows. Returns the context for its content, if it has any to show.
    fn enter(
        &mut self,
        node: Node<'a, 'a>,
        around: &Context<'a>,
        user: Option<Node<'a, 'a>>,
    ) -> Result<Option<Context<'a>>> {
        let (kind, line, style) = (node.tag_name().name(), self.line(node), self.styles.of(node));
        let is_group = matches!(kind, "svg" | "g" | "a" | "switch" | "use") || (kind == "symbol" && user.is_some());
        let length: usize = node.attributes().map(|each| 1 + each.value().len() / 16).sum();
        self.sketch.spend(10 + style.work + length + node.children().count())?;
        if !is_group && !shapes::KINDS.contains(&kind) && !matches!(kind, "text" | "image" | "flowRoot") {
            return Ok(None);
        } else if around.depth > DEEPEST {
            let problem = format!("groups are nested more than {DEEPEST} deep, or one contains itself");
            return Err(DrawingError::Malformed(problem));
        }
        let context = around.entered(node, &style, user)?;
        let is_unpainted = context.look().is_none() && shapes::KINDS.contains(&kind);
        if style.get("display") == Some("none") || style.get("opacity").is_some_and(is_zero) || is_unpainted {
            self.sketch.leave_out("what is hidden", line);
            return Ok(None);
        } else if ["clip-path", "mask"].iter().any(|name| style.get(name).is_some_and(|value| value != "none")) {
            self.sketch.leave_out("clipping and masks, so that shapes are whole", line);
        }
        match (kind, context.look()) {
            ("image", _) => self.sketch.leave_out("images", line),
            ("flowRoot", _) => self.sketch.leave_out("flowed text", line),
            ("text", _) => self.add_text(node, &context)?,
            ("rect", _) if self.is_background(node, &context)? => self.sketch.leave_out("the page's background", line),
            (_, Some((look, colour))) if !is_group => {
                let paths = shapes::paths(node, &context, self.sketch.most_spans())?;
                let is_closed =
                    |path: &Vec<Span>| path.first().map(|first| first.from) == path.last().map(|last| last.to);
                let look = match look {
                    Look::Filled if kind == "line" => Look::Solid,
                    Look::Solid if context.hides_edge() && paths.iter().all(is_closed) => Look::Filled,
                    look => look,
                };
                let origin = Origin {
                    name: context.name.clone(),
                    fill: context.fill(),
                    is_area: look == Look::Filled,
                    ..self.origin(&context, look, colour, line)?
                };
                paths.iter().try_for_each(|path| self.sketch.add(path, &context.map, &origin))?;
            }
            _ => return Ok(Some(context)),
        }
        Ok(None)
    }

    fn origin(&mut self, context: &Context<'a>, look: Look, colour: Option<Colour>, line: usize) -> Result<Origin> {
        let layer = self.sketch.layer(context.layer, str::to_owned)?;
        let name = match context.pen_layer.0 {
            "" => "".into(),
            name => self.sketch.layer(name, str::to_owned).map(|number| self.sketch.layers[number].clone())?,
        };
        let pen = Pen { layer: name, colour, look, declared: context.declared(look), depth: context.cut_depth };
        self.sketch.origin(pen, layer, line)
    }

    fn add_text(&mut self, node: Node<'a, 'a>, context: &Context<'a>) -> Result<()> {
        let (mut typesetter, line) = (Typesetter::new(self.styles), self.line(node));
        typesetter.set(node, context)?;
        self.sketch.spend(typesetter.work)?;
        if node.children().any(|child| child.tag_name().name() == "textPath") {
            self.sketch.leave_out("text along a path", line);
        }
        if let Some(first) = typesetter.lines.first() {
            let words = Vec::from_iter(typesetter.lines.iter().map(|line| line.words.as_str())).join(" ");
            self.sketch.add_label(&words, first.context.map.carry(first.at));
        }
        for Line { words, mut at, context } in typesetter.lines {
            let Some(colour) = context.text_colour() else { continue };
            at.y += context.anchor.y * context.font_size;
            let map = Affine { shift: at, ..Affine::scaling(context.font_size, -context.font_size) }.then(&context.map);
            let origin = self.origin(&context, Look::Text, colour, line)?;
            self.sketch.add_text(Text { words, map, anchor: context.anchor.x, origin })?;
        }
        Ok(())
    }

    /// A white rectangle without an edge, as large as the page and below all else.
    fn is_background(&self, node: Node<'_, '_>, context: &Context<'_>) -> Result<bool> {
        let Some((Look::Filled, colour)) = context.look().filter(|_| self.sketch.traces.is_empty()) else {
            return Ok(false);
        };
        let spare = context.pair(node, ["width", "height"])? - context.viewport * 0.999;
        let is_page = context.viewport.x > 0.0 && spare.x >= 0.0 && spare.y >= 0.0;
        let is_in_root = node.ancestors().filter(|each| each.tag_name().name() == "svg").count() == 1;
        Ok((colour == WHITE && is_page) || (is_in_root && node.attribute("width") == Some("100%")))
    }
}
