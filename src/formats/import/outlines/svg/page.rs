//! What the root of an SVG file says of its size.

use roxmltree::Node;

use super::super::error::Result;
use super::super::scale::Stated;
use super::values::{Measure, ViewBox, attribute};
use crate::geometry::Vector;
use crate::geometry::curve::Affine;

pub(super) struct Page {
    pub(super) stated: Stated,
    /// From user units to the numbers that `stated` is about.
    pub(super) map: Affine,
    /// In user units. Zero if the file does not say.
    pub(super) size: Vector,
    pub(super) pixels_per_inch: f64,
}

/// The comments and descriptions in which programs sign a file.
pub(super) fn remarks<'a>(root: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    let comments = root.document().root().children().chain(root.children()).filter(Node::is_comment);
    let metadata = root.children().filter(|child| matches!(child.tag_name().name(), "metadata" | "desc"));
    comments.chain(metadata.flat_map(|each| each.descendants())).filter_map(|node| node.text())
}

/// Illustrator's "Export As" does not sign a file, but names its root after the layer, and numbers its classes.
fn looks_like_illustrator(root: Node<'_, '_>, sheets: &str) -> bool {
    let layers = [
        "Layer_",
        "Ebene_",
        "Calque_",
        "Capa_",
        "Livello_",
        "Laag_",
        "Camada_",
        "Warstwa_",
        "Слой_",
        "图层_",
        "レイヤー_",
    ];
    root.has_attribute("data-name")
        || root.attribute("id").is_some_and(|id| layers.iter().any(|layer| id.starts_with(layer)))
        || root.namespaces().any(|namespace| namespace.uri().contains("AdobeIllustrator"))
        || [".cls-1", ".st0"].iter().any(|class| sheets.contains(class))
}

/// How many pixels make an inch for the program that wrote the file, and words that say so.
fn maker<'a>(root: Node<'a, 'a>, sheets: &str) -> (u16, &'static str) {
    let inkscape = root
        .attributes()
        .find(|each| each.name() == "version" && each.namespace().is_some_and(|uri| uri.contains("inkscape")));
    let minor = inkscape.and_then(|version| version.value().strip_prefix("0.")?.get(..2)?.parse::<u8>().ok());
    if minor.is_some_and(|minor| minor < 92) {
        (90, "in Inkscape before 0.92")
    } else if inkscape.is_none()
        && (remarks(root).any(|remark| remark.contains("Illustrator")) || looks_like_illustrator(root, sheets))
    {
        (72, "in Illustrator")
    } else {
        (96, "in the SVG standard")
    }
}

impl Page {
    /// `sheets` is the text of the file's styles.
    pub(super) fn of<'a>(root: Node<'a, 'a>, sheets: &str) -> Result<Self> {
        let (pixels, maker) = maker(root, sheets);
        let (pixels_per_inch, view) = (f64::from(pixels), attribute(root, "viewBox", ViewBox::parse)?);
        let side = |name| {
            let side =
                attribute(
                    root,
                    name,
                    |text| if text == "auto" { Ok(Measure::Share(1.0)) } else { Measure::parse(text) },
                )?;
            Result::Ok(side.filter(|side| side.pixels(pixels_per_inch, 0.0) > 0.0))
        };
        let sides = [side("width")?, side("height")?];
        let [width, height] = sides.map(|side| side.map(|side| side.pixels(pixels_per_inch, 0.0)));
        let mut page = Self {
            stated: Stated::Pixels(pixels, maker),
            map: Affine::IDENTITY,
            size: Vector::new(width.unwrap_or(0.0), height.unwrap_or(0.0)),
            pixels_per_inch,
        };
        let Some(view) = view else { return Ok(page) };
        let viewport = match (width, height) {
            (Some(width), Some(height)) => Vector::new(width, height),
            _ => {
                view.size
                    * width
                        .map(|width| width / view.size.x)
                        .or(height.map(|height| height / view.size.y))
                        .unwrap_or(1.0)
            }
        };
        let Affine { x, y, .. } = view.fitted(viewport, root);
        (page.size, page.map) = (view.size, Affine::scaling(x.x, y.y));
        if let Some(Measure::Millimetres(_, is_imperial)) = sides[0].or(sides[1]) {
            page.stated = Stated::Size { millimetres: x.x * 25.4 / pixels_per_inch, is_imperial };
            page.map = Affine::scaling(1.0, y.y / x.x);
        }
        Ok(page)
    }
}
