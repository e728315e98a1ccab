//! How large the numbers in a drawing are.

use std::fmt;
use std::str::FromStr;

use super::{Drawing, DrawingOptions};
use crate::drawing::tables::long_length;
use crate::geometry::{Bounds, Length};
use crate::model::{Part, Stock, Unit};

/// In millimetres: the largest part of a drawing is likely to be between the first two, and is never below the third.
const SHORTEST_LIKELY: f64 = 12.0;
const LONGEST_LIKELY: f64 = 20_000.0;
const ABSURD: f64 = 3.0;

/// A sign that a drawing is read in the wrong unit.
#[derive(Clone, Debug)]
pub(crate) struct UnitDoubt {
    pub(crate) text: String,
    /// One in which its size is ordinary.
    pub(crate) likely: Option<Scale>,
    /// Whether the user has to settle it.
    pub(crate) is_grave: bool,
}

/// What one unit of a drawing is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    Unit(Unit),
    PerInch(u16),
}

/// What a file says of its unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stated {
    /// One unit is this many millimetres. The job is best kept in inches if the file is.
    Size {
        millimetres: f64,
        is_imperial: bool,
    },
    /// Pixels, so many to the inch as the named program has.
    Pixels(u16, &'static str),
    Nothing,
}

impl Scale {
    pub(crate) const USUAL: [Self; 7] = [
        Self::Unit(Unit::Millimetre),
        Self::Unit(Unit::Centimetre),
        Self::Unit(Unit::Metre),
        Self::Unit(Unit::Inch),
        Self::PerInch(96),
        Self::PerInch(90),
        Self::PerInch(72),
    ];

    fn millimetres(self) -> Option<f64> {
        match self {
            Self::Unit(unit) => unit.millimetres(),
            Self::PerInch(pixels) => Some(25.4 / f64::from(pixels)),
        }
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unit(unit) => unit.fmt(formatter),
            Self::PerInch(pixels) => write!(formatter, "{pixels}dpi"),
        }
    }
}

impl FromStr for Scale {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let pixels = text.to_lowercase().strip_suffix("dpi").and_then(|number| number.trim().parse().ok());
        let scale = pixels.filter(|&pixels| pixels > 0).map(Self::PerInch).or(text.parse().ok().map(Self::Unit));
        scale.ok_or("give mm, cm, m, in, or pixels to the inch such as 96dpi")
    }
}

impl Drawing {
    /// The unit in which its parts are given.
    pub(crate) fn unit(&self, options: &DrawingOptions) -> Unit {
        let is_imperial = match options.scale {
            Some(scale) => scale == Scale::Unit(Unit::Inch),
            None => matches!(self.stated, Stated::Size { is_imperial: true, .. }),
        };
        options.job_unit.unwrap_or(if is_imperial { Unit::Inch } else { Unit::Millimetre })
    }

    /// What its numbers are taken for, and why, if the file does not say.
    pub(crate) fn assumption(&self, options: &DrawingOptions) -> Option<(Scale, String)> {
        match (self.stated, self.unit(options)) {
            (Stated::Size { .. }, _) | (_, Unit::None) => None,
            (Stated::Pixels(pixels, maker), _) => Some((
                Scale::PerInch(pixels),
                format!("the drawing names no unit, so it is read at {pixels} pixels to the inch, as {maker}"),
            )),
            (Stated::Nothing, unit) => {
                Some((Scale::Unit(unit), format!("the drawing names no unit, so it is read in {unit}")))
            }
        }
    }

    /// Why its `parts` are unlikely to be meant at the size that they were read at, if they are. `stock` is what they
    /// are to be cut from, as far as that is known.
    pub(crate) fn doubt(&self, options: &DrawingOptions, parts: &[Part], stock: &[Stock]) -> Option<UnitDoubt> {
        let (unit, factor) = (self.unit(options), self.factor(options));
        let millimetres = unit.millimetres().filter(|_| options.scale.is_none())?;
        let most = parts.iter().map(|part| part.length.max(part.width)).max().unwrap_or_default().to_f64();
        let sides = |a: f64, b: f64| [a.min(b), a.max(b)];
        let rooms = stock.iter().map(|stock| sides(stock.width.to_f64(), stock.length.unwrap_or(Length::MAX).to_f64()));
        let fits = |part: &Part, scaled: f64| {
            let own = sides(part.length.to_f64() * scaled, part.width.to_f64() * scaled);
            stock.is_empty() || rooms.clone().any(|room| own[0] <= room[0] && own[1] <= room[1])
        };
        // Parts that are far too small vanish within the tolerance.
        let ends =
            self.sketch.traces.iter().flat_map(|trace| &trace.spans).flat_map(|span| [span.from, span.point(0.5)]);
        let most = if parts.is_empty() { Bounds::around(ends).longer_side() * factor } else { most };
        let is_too_large = !parts.is_empty() && !parts.iter().any(|part| fits(part, 1.0));
        let size = || long_length(Length::from_f64(most).unwrap_or(Length::MAX), unit);
        let (fault, is_grave) = match most * millimetres {
            ..=0.0 => return None,
            _ if is_too_large => {
                (format!("every part is larger than the stock, and the largest is {} long", size()), true)
            }
            LONGEST_LIKELY.. => (format!("the largest part is {} long", size()), false),
            longest @ ..SHORTEST_LIKELY => (format!("nothing in it is longer than {}", size()), longest < ABSURD),
            _ => return None,
        };
        let is_likely = |own: f64| {
            let longest = most / factor * own;
            (SHORTEST_LIKELY..LONGEST_LIKELY).contains(&longest)
                && parts.iter().all(|part| fits(part, own / millimetres / factor))
        };
        let others = if self.format.is_svg() { [96, 72].map(Scale::PerInch).to_vec() } else { Vec::new() };
        let units = [Unit::Millimetre, Unit::Inch, Unit::Centimetre, Unit::Metre].map(Scale::Unit);
        // A part that is too large in millimetres is just too large.
        let is_plain = (factor * millimetres - 1.0).abs() < 1e-9 && most * millimetres > SHORTEST_LIKELY;
        let likely =
            units.into_iter().chain(others).find(|scale| !is_plain && scale.millimetres().is_some_and(is_likely));
        let is_stated = matches!(self.stated, Stated::Size { .. });
        let text =
            format!("in the unit that {}, {fault}", if is_stated { "the drawing states" } else { "was assumed" });
        Some(UnitDoubt { text, likely, is_grave: is_grave && is_stated && likely.is_some() && !self.format.is_svg() })
    }

    /// How many of the job's units one of the drawing's is.
    pub(super) fn factor(&self, options: &DrawingOptions) -> f64 {
        let own = match (options.scale, self.stated) {
            (None, Stated::Size { millimetres, .. }) => Some(millimetres),
            (scale, _) => scale.or(self.assumption(options).map(|assumed| assumed.0)).and_then(Scale::millimetres),
        };
        own.zip(self.unit(options).millimetres()).map_or(1.0, |(own, unit)| own / unit)
    }
}
