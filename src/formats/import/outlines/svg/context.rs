//! What an element takes from those around it: its place, its layer and its paint.

use std::sync::Arc;

use roxmltree::Node;

use super::super::error::Result;
use super::super::layer_names;
use super::super::pen::{Look, Purpose};
use super::super::sketch::name_from;
use super::super::trace::Fill;
use super::style::Style;
use super::values::{self, Measure, Paint, ViewBox, attribute, foreign};
use crate::geometry::curve::Affine;
use crate::geometry::{Length, Vector};
use crate::model::{Colour, Operation};

/// Programs number these words to make ids, which name nothing.
const MADE_UP: [&str; 22] = [
    "", "calque", "capa", "circle", "ebene", "ellipse", "g", "group", "layer", "line", "p", "path", "polygon",
    "polyline", "rect", "shape", "surface", "svg", "symbol", "tspan", "use", "xmlid",
];
const BLACK: Option<Colour> = Some(Colour([0; 3]));
pub(super) const WHITE: Option<Colour> = Some(Colour([255; 3]));

#[derive(Clone)]
pub(super) struct Context<'a> {
    pub(super) map: Affine,
    /// The size of the viewport, of which lengths may be shares.
    pub(super) viewport: Vector,
    pixels_per_inch: f64,
    /// The Inkscape layer, or the outermost group.
    pub(super) layer: &'a str,
    /// The layer or group whose name is the likeliest to say what its lines are for, and whether it does.
    pub(super) pen_layer: (&'a str, bool),
    /// Whether only groups without a name lie around it.
    is_outermost: bool,
    pub(super) name: Option<Arc<str>>,
    /// The fill and the stroke, each if it is stated.
    paints: [Option<Paint>; 2],
    /// Whether each has an opacity of zero.
    are_clear: [bool; 2],
    colour: Option<Colour>,
    has_no_width: bool,
    is_even_odd: bool,
    dashes: Look,
    declared: Option<Purpose>,
    /// In millimetres.
    pub(super) cut_depth: Option<Length>,
    pub(super) font_size: f64,
    /// The share of a text's width that lies before its place, and how many ems its baseline lies below that.
    pub(super) anchor: Vector,
    is_visible: bool,
    pub(super) depth: usize,
}

/// What its maker calls it.
fn label<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let title =
        node.first_element_child().filter(|child| child.tag_name().name() == "title").and_then(|title| title.text());
    foreign(node, "label").or(node.attribute("data-name")).or(title).or(node.attribute("id"))
}

fn is_made_up(label: &str) -> bool {
    let stem = label.trim_end_matches(|each: char| !each.is_alphabetic()).to_lowercase();
    MADE_UP.contains(&&*stem) || (stem == "text" && label.len() > 4)
}

fn dashes(pattern: &str) -> Look {
    let lengths = svgtypes::LengthListParser::from(pattern).map_while(|length| Some(length.ok()?.number));
    match Vec::from_iter(lengths.take(4))[..] {
        [] | [0.0] | [_, 0.0] => Look::Solid,
        [long, _, short, _] if long != short => Look::Chain,
        _ => Look::Dashed,
    }
}

pub(super) fn is_zero(number: &str) -> bool {
    number.trim_end_matches('%').parse() == Ok(0.0)
}

impl<'a> Context<'a> {
    pub(super) fn of_page(map: Affine, viewport: Vector, pixels_per_inch: f64) -> Self {
        Self {
            map,
            viewport,
            pixels_per_inch,
            layer: "",
            pen_layer: ("", false),
            is_outermost: true,
            name: None,
            paints: [None; 2],
            are_clear: [false; 2],
            colour: BLACK,
            has_no_width: false,
            is_even_odd: false,
            dashes: Look::Solid,
            declared: None,
            cut_depth: None,
            font_size: 16.0,
            anchor: Vector::default(),
            is_visible: true,
            depth: 0,
        }
    }

    /// For `node`, which lies in this. `user` is the element that shows it by reference.
    pub(super) fn entered(&self, node: Node<'a, 'a>, style: &Style<'a>, user: Option<Node<'a, 'a>>) -> Result<Self> {
        let own = style.get("transform").map(values::transform).transpose()?.unwrap_or(Affine::IDENTITY);
        let mut context = Self { map: own.then(&self.map), depth: self.depth + 1, ..self.clone() };
        context.take_paint(style);
        context.take_font(style);
        context.take_machining(node);
        if self.depth == 0 {
            return Ok(context);
        }
        context.take_names(node);
        let kind = node.tag_name().name();
        if matches!(kind, "use" | "svg" | "symbol") {
            context.map = Affine::shifting(self.pair(node, ["x", "y"])?).then(&context.map);
        }
        if matches!(kind, "svg" | "symbol") {
            let side = |name, whole| {
                let sized = user.filter(|user| user.has_attribute(name)).unwrap_or(node);
                let length =
                    if sized.attribute(name) == Some("auto") { None } else { self.length(sized, name, whole)? };
                Result::Ok(length.unwrap_or(whole))
            };
            context.viewport = Vector::new(side("width", self.viewport.x)?, side("height", self.viewport.y)?);
            if let Some(view) = attribute(node, "viewBox", ViewBox::parse)? {
                context.map = view.fitted(context.viewport, node).then(&context.map);
                context.viewport = view.size;
            }
        }
        Ok(context)
    }

    fn take_paint(&mut self, style: &Style<'a>) {
        for (index, [paint, opacity]) in
            [["fill", "fill-opacity"], ["stroke", "stroke-opacity"]].into_iter().enumerate()
        {
            self.paints[index] = style.get(paint).map(Paint::parse).or(self.paints[index]);
            self.are_clear[index] = style.get(opacity).map_or(self.are_clear[index], is_zero);
        }
        self.colour = style.get("color").and_then(|colour| colour.parse().ok()).or(self.colour);
        let is_nothing = |width: &str| Measure::parse(width).is_ok_and(|width| width.pixels(1.0, 1.0) == 0.0);
        self.has_no_width = style.get("stroke-width").map_or(self.has_no_width, is_nothing);
        self.is_even_odd = style.get("fill-rule").map_or(self.is_even_odd, |rule| rule == "evenodd");
        self.dashes = style.get("stroke-dasharray").map_or(self.dashes, dashes);
        self.is_visible = style.get("visibility").map_or(self.is_visible, |visibility| visibility == "visible");
    }

    fn take_font(&mut self, style: &Style<'a>) {
        let size = |text: &str| match text.strip_suffix("em") {
            Some(ems) => ems.parse().ok().map(Measure::Share),
            None => Measure::parse(text).ok(),
        };
        // In the shorthand, a bare number is a weight.
        let short = || style.get("font")?.split([' ', '/']).filter(|word| word.parse::<f64>().is_err()).find_map(size);
        if let Some(size) = style.get("font-size").and_then(size).or_else(short) {
            self.font_size = size.pixels(self.pixels_per_inch, self.font_size);
        }
        self.anchor.x = match style.get("text-anchor") {
            Some("middle") => 0.5,
            Some("end") => 1.0,
            other => other.map_or(self.anchor.x, |_| 0.0),
        };
        self.anchor.y = match style.get("dominant-baseline") {
            Some("middle" | "central") => 0.33,
            Some("hanging" | "text-before-edge") => 0.73,
            other => other.map_or(self.anchor.y, |_| 0.0),
        };
    }

    /// Shaper's attributes, which OpenCutList writes too, and Cutfront's own.
    fn take_machining(&mut self, node: Node<'a, 'a>) {
        self.declared = match foreign(node, "cutType").or(foreign(node, "pathType")) {
            Some("outside" | "inside" | "exterior" | "interior") => Some(Purpose::CUT),
            Some("pocket") => Some(Purpose::Work(Operation::Pocket)),
            Some("online") => Some(Purpose::Work(Operation::Score)),
            Some("guide" | "anchor") => Some(Purpose::Ignore),
            _ => {
                node.attribute("data-operation").and_then(|word| word.parse().ok()).map(Purpose::Work).or(self.declared)
            }
        };
        let depth = foreign(node, "cutDepth").or(node.attribute("data-depth"));
        if let Some(Ok(Measure::Millimetres(depth, _))) = depth.map(Measure::parse) {
            self.cut_depth = Length::from_f64(depth.abs()).filter(|&depth| depth > Length::ZERO);
        }
    }

    fn take_names(&mut self, node: Node<'a, 'a>) {
        let (is_group, label) = (node.tag_name().name() == "g", label(node));
        let is_layer = is_group && (foreign(node, "groupmode") == Some("layer") || self.depth == 2);
        let own = label.filter(|label| !is_made_up(label));
        // A single shape is mostly named after the part that it is.
        let says_purpose = |name: &&str| {
            let meaning = Some(name).filter(|name| name.len() < 200).and_then(|name| layer_names::meaning(name));
            meaning.is_some_and(|meaning| {
                is_group || meaning.is_plain && !matches!(meaning.purpose, Purpose::CUT | Purpose::Ignore)
            })
        };
        match own.filter(says_purpose).or(node.attribute("class").filter(says_purpose)) {
            Some(name) => self.pen_layer = (name, true),
            None if !self.pen_layer.1 && (is_layer || is_group && self.is_outermost) => {
                // A layer that its maker has not named is still one that the user can see.
                let shown = foreign(node, "label").or(node.attribute("data-name"));
                self.pen_layer.0 = own.or(shown.filter(|_| is_layer)).unwrap_or(self.pen_layer.0);
            }
            None => {}
        }
        self.is_outermost &= label.is_none();
        let is_only_purpose = |name: &&str| layer_names::meaning(name).is_some_and(|meaning| meaning.is_sure);
        if is_layer {
            self.layer = label.unwrap_or(self.layer);
        } else {
            let name = own.filter(|name| !(is_group && self.pen_layer.0 == *name && is_only_purpose(name)));
            self.name = name.and_then(name_from).or(self.name.take());
        }
    }

    /// The colours of the fill and of the stroke, each if it can be seen.
    fn seen(&self) -> [Option<Option<Colour>>; 2] {
        [(0, Paint::Seen(BLACK)), (1, Paint::None)].map(|(index, usual)| match self.paints[index].unwrap_or(usual) {
            _ if self.are_clear[index] || !self.is_visible => None,
            Paint::None => None,
            Paint::Current => Some(self.colour),
            Paint::Seen(colour) => Some(colour),
        })
    }

    /// What a shape looks like and its colour, unless it cannot be seen.
    pub(super) fn look(&self) -> Option<(Look, Option<Colour>)> {
        let [fill, stroke] = self.seen();
        let stroke = stroke.filter(|_| !(self.has_no_width && fill.is_some() && self.paints[0].is_some()));
        stroke.map(|colour| (self.dashes, colour)).or(fill.map(|colour| (Look::Filled, colour)))
    }

    /// What the file says outright of shapes with this `look`. A line of no width cannot be seen, but some programs
    /// mean a hairline by it: it is ignored, and so cut only if nothing else is.
    pub(super) fn declared(&self, look: Look) -> Option<Purpose> {
        self.declared.or((self.has_no_width && !matches!(look, Look::Filled | Look::Text)).then_some(Purpose::Ignore))
    }

    /// Whether a stated fill has the colour of the stroke, so that a shape is seen only as an area.
    pub(super) fn hides_edge(&self) -> bool {
        let [fill, stroke] = self.seen();
        self.paints[0].is_some() && fill == stroke && fill != Some(WHITE)
    }

    pub(super) fn text_colour(&self) -> Option<Option<Colour>> {
        let [fill, stroke] = self.seen();
        fill.or(stroke)
    }

    pub(super) fn fill(&self) -> Option<Fill> {
        let ([fill, stroke], is_stated) = (self.seen(), self.paints[0].is_some());
        let is_meant = stroke.is_none() || is_stated && fill != Some(WHITE);
        fill.filter(|_| is_meant).map(|_| Fill { is_even_odd: self.is_even_odd, is_stated })
    }

    /// In user units. `whole` is what a percentage is of.
    pub(super) fn length(&self, node: Node<'_, '_>, name: &str, whole: f64) -> Result<Option<f64>> {
        Ok(attribute(node, name, Measure::parse)?.map(|length| length.pixels(self.pixels_per_inch, whole)))
    }

    /// Two lengths, along x and along y, which are zero if they are missing.
    pub(super) fn pair(&self, node: Node<'_, '_>, [x, y]: [&str; 2]) -> Result<Vector> {
        let [x, y] = [self.length(node, x, self.viewport.x)?, self.length(node, y, self.viewport.y)?];
        Ok(Vector::new(x.unwrap_or(0.0), y.unwrap_or(0.0)))
    }

    /// The first of the lengths that a text has for its letters.
    pub(super) fn first_length(&self, node: Node<'_, '_>, name: &str, whole: f64) -> Option<f64> {
        let first = node.attribute(name)?.split([' ', ',']).find(|word| !word.is_empty())?;
        let ems = first.strip_suffix("em").and_then(|ems| ems.parse::<f64>().ok()).map(|ems| ems * self.font_size);
        ems.or_else(|| Some(Measure::parse(first).ok()?.pixels(self.pixels_per_inch, whole)))
    }
}
