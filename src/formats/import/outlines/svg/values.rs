//! The values of SVG's attributes, as `svgtypes` reads them: lists, lengths, transforms, paints and view boxes.

use roxmltree::Node;
use svgtypes::{Align, AspectRatio, LengthUnit, NumberListParser, TransformListParser, TransformListToken};

use super::super::error::{DrawingError, Result};
use crate::formats::import::report::quote;
use crate::geometry::Vector;
use crate::geometry::curve::Affine;
use crate::model::Colour;

/// An attribute's value, if it is there. A refusal names it.
pub(super) fn attribute<T>(node: Node<'_, '_>, name: &str, parse: impl Fn(&str) -> Result<T>) -> Result<Option<T>> {
    let text = node.attribute(name).map(str::trim).filter(|text| !text.is_empty());
    text.map(parse).transpose().map_err(|error| error.at(name))
}

/// An attribute in any namespace.
pub(super) fn foreign<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attributes().find(|each| each.name() == name).map(|each| each.value())
}

/// Shows the place in `text` at which `error` arose.
pub(super) fn refusal(text: &str, error: &svgtypes::Error) -> DrawingError {
    let from = |position: usize| quote(&text.chars().skip(position.saturating_sub(1)).take(50).collect::<String>());
    DrawingError::Malformed(match *error {
        svgtypes::Error::InvalidNumber(at) if at <= text.chars().count() => {
            format!("a number is missing at {}", from(at))
        }
        svgtypes::Error::UnexpectedData(at) => format!("{} cannot stand there", from(at)),
        _ => "a number is missing at the end".to_owned(),
    })
}

pub(super) fn list(text: &str) -> Result<Vec<f64>> {
    let text = text.replace(',', " ");
    NumberListParser::from(text.trim()).map(|number| number.map_err(|error| refusal(text.trim(), &error))).collect()
}

/// A length as it is written.
#[derive(Clone, Copy)]
pub(super) enum Measure {
    Pixels(f64),
    Share(f64),
    /// And whether it was given in inches.
    Millimetres(f64, bool),
}

impl Measure {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let unknown = || DrawingError::Malformed(format!("{} is no length in a unit of fixed size", quote(text)));
        let plain = match text.trim().split_once(' ') {
            Some((number, unit)) if !unit.contains(|each: char| each.is_ascii_digit()) => {
                number.to_owned() + unit.trim()
            }
            _ => text.trim().to_owned(),
        };
        let svgtypes::Length { number, unit } = plain.to_ascii_lowercase().parse().map_err(|_| unknown())?;
        let metric = |millimetres: f64| Ok(Self::Millimetres(number * millimetres, false));
        match unit {
            LengthUnit::None | LengthUnit::Px => Ok(Self::Pixels(number)),
            LengthUnit::Percent => Ok(Self::Share(number / 100.0)),
            LengthUnit::In => Ok(Self::Millimetres(number * 25.4, true)),
            LengthUnit::Mm => metric(1.0),
            LengthUnit::Cm => metric(10.0),
            LengthUnit::Pt => metric(25.4 / 72.0),
            LengthUnit::Pc => metric(25.4 / 6.0),
            LengthUnit::Em | LengthUnit::Ex => Err(unknown()),
        }
    }

    /// `whole` is what a share is of.
    pub(super) fn pixels(self, per_inch: f64, whole: f64) -> f64 {
        match self {
            Self::Pixels(pixels) => pixels,
            Self::Share(share) => share * whole,
            Self::Millimetres(millimetres, _) => millimetres * per_inch / 25.4,
        }
    }
}

/// The steps are multiplied here, since `svgtypes` leaves noise in a right angle.
pub(super) fn transform(text: &str) -> Result<Affine> {
    // Styles spell a transform with units.
    let plain = ["px", "deg", "none", ","].iter().fold(text.to_owned(), |text, word| text.replace(word, " "));
    let (at, slant) = (Vector::new, |degrees: f64| libm::tan(degrees.to_radians()));
    TransformListParser::from(plain.as_str()).try_fold(Affine::IDENTITY, |whole, step| {
        let map = match step.map_err(|_| DrawingError::Malformed(format!("{} is no transform", quote(text))))? {
            TransformListToken::Matrix { a, b, c, d, e, f } => Affine { x: at(a, b), y: at(c, d), shift: at(e, f) },
            TransformListToken::Translate { tx, ty } => Affine::shifting(at(tx, ty)),
            TransformListToken::Scale { sx, sy } => Affine::scaling(sx, sy),
            TransformListToken::Rotate { angle } => Affine::turning(Vector::heading(angle)),
            TransformListToken::SkewX { angle } => Affine { y: at(slant(angle), 1.0), ..Affine::IDENTITY },
            TransformListToken::SkewY { angle } => Affine { x: at(1.0, slant(angle)), ..Affine::IDENTITY },
        };
        Ok(map.then(&whole))
    })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Paint {
    None,
    /// That of the property `color`.
    Current,
    /// A gradient or a pattern has no colour.
    Seen(Option<Colour>),
}

impl Paint {
    pub(super) fn parse(text: &str) -> Self {
        let plain = text.split("icc-color").next().unwrap_or_default().to_ascii_lowercase();
        match svgtypes::Paint::from_str(&plain) {
            _ if plain == "currentcolor" => Self::Current,
            Ok(svgtypes::Paint::None | svgtypes::Paint::Color(svgtypes::Color { alpha: 0, .. })) => Self::None,
            Ok(svgtypes::Paint::Color(svgtypes::Color { red, green, blue, .. })) => {
                Self::Seen(Some(Colour([red, green, blue])))
            }
            _ => Self::Seen(None),
        }
    }
}

/// The part of a drawing that a viewport shows.
#[derive(Clone, Copy)]
pub(super) struct ViewBox {
    pub(super) corner: Vector,
    pub(super) size: Vector,
}

impl ViewBox {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let refusal = |_| DrawingError::malformed("give four numbers, the last two above zero");
        let svgtypes::ViewBox { x, y, w, h } = text.parse().map_err(refusal)?;
        Ok(Self { corner: Vector::new(x, y), size: Vector::new(w, h) })
    }

    /// Into a viewport of `size` at the origin, as the `preserveAspectRatio` of `node` asks.
    pub(super) fn fitted(&self, size: Vector, node: Node<'_, '_>) -> Affine {
        use Align::{XMaxYMax, XMaxYMid, XMaxYMin, XMidYMax, XMidYMin, XMinYMax, XMinYMid, XMinYMin};
        let AspectRatio { align, slice, .. } =
            node.attribute("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
        let (x, y) = (size.x / self.size.x, size.y / self.size.y);
        let both = if slice { x.max(y) } else { x.min(y) };
        let scaling = if align == Align::None { Affine::scaling(x, y) } else { Affine::scaling(both, both) };
        let share = |least: [Align; 3], most: [Align; 3]| {
            0.5 * (1.0 - f64::from(least.contains(&align)) + f64::from(most.contains(&align)))
        };
        let spare = size - scaling.carry(self.size);
        let shift = Vector::new(
            spare.x * share([XMinYMin, XMinYMid, XMinYMax], [XMaxYMin, XMaxYMid, XMaxYMax]),
            spare.y * share([XMinYMin, XMidYMin, XMaxYMin], [XMinYMax, XMidYMax, XMaxYMax]),
        );
        Affine::shifting(-self.corner).then(&Affine { shift, ..scaling })
    }
}
