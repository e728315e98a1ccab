//! The ways in which a drawing's lines are drawn, what each is for, and the rules by which a user says so.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::formats::import::report::quote;
use crate::geometry::Length;
use crate::model::{Colour, Operation, Unit};
use crate::notation;

/// What some lines have in common, and all that tells a machine what to do with them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pen {
    /// Empty where the drawing has no layers, or only numbered groups.
    pub(crate) layer: Arc<str>,
    /// None for a CAD program's default, and for a gradient.
    pub(crate) colour: Option<Colour>,
    pub(crate) look: Look,
    /// What the file says outright: by an attribute, or by a standard's number for the layer.
    pub(super) declared: Option<Purpose>,
    /// In millimetres, if an attribute gives one.
    pub(super) depth: Option<Length>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Look {
    Solid,
    Dashed,
    /// Dashes and dots, as centre lines have, or CAD's line type for hidden edges.
    Chain,
    /// An area without an edge.
    Filled,
    /// A DXF's hatch, which mostly shades an outline that is drawn as well.
    Hatched,
    Text,
    Points,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    /// With [`Operation::Cut`] the lines bound parts and holes. All others are marks.
    Work(Operation),
    Ignore,
}

/// One row of the table of operations.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub(crate) pen: Pen,
    /// Of its paths, or lines of text.
    pub(crate) count: usize,
    pub(crate) purpose: Purpose,
    /// In the job's unit.
    pub(crate) depth: Option<Length>,
    pub(crate) reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Chosen,
    Remembered,
    Declared,
    LayerName,
    Kind,
    Colour,
    Place,
    Frame,
    Usual,
}

impl Assignment {
    /// Such as `blue lines on layer 'Cup' (2), 6 mm deep, by the layer's name`.
    pub(crate) fn words(&self, unit: Unit) -> String {
        let Self { pen, count, depth, reason, .. } = self;
        let layer = if pen.layer.is_empty() { String::new() } else { format!(" on layer {}", quote(&pen.layer)) };
        let depth =
            depth.map_or_else(String::new, |depth| format!(", {} deep", notation::length_with_unit(depth, unit)));
        let reason = if *reason == Reason::Usual { String::new() } else { format!(", {}", reason.words()) };
        format!("{}{layer} ({count}){depth}{reason}", pen.kind())
    }
}

impl Reason {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Chosen => "as chosen",
            Self::Remembered => "as chosen before",
            Self::Declared => "as the file says",
            Self::LayerName => "by the layer's name",
            Self::Kind => "by the kind of line",
            Self::Colour => "by the colour",
            Self::Place => "as they lie on a part",
            Self::Frame => "as the frame around the parts",
            Self::Usual => "as usual",
        }
    }
}

/// Such as `Lid+blue=score` or `pockets=pocket:6mm`: terms that a pen must all meet, its purpose, and any depth.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Rule {
    /// Each is a layer's name, a colour, or the word for a look.
    selector: String,
    pub(crate) purpose: Purpose,
    /// As it was written: a bare number is in the job's unit.
    pub(crate) depth: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("give a layer, colour or kind of line, then = and one of cut, score, bend, engrave, pocket, drill or ignore")]
pub(crate) struct NoRule;

/// Stand in a rule for the lack of a layer, and of a colour.
const NO_LAYER: &str = "no layer";
const NO_COLOUR: &str = "no colour";
const NAMED_COLOURS: [&str; 11] =
    ["black", "white", "grey", "red", "lime", "green", "blue", "cyan", "magenta", "yellow", "orange"];

impl Look {
    const fn word(self) -> &'static str {
        match self {
            Self::Solid => "solid",
            Self::Dashed => "dashed",
            Self::Chain => "dash-dot",
            Self::Filled => "filled",
            Self::Hatched => "hatched",
            Self::Text => "text",
            Self::Points => "points",
        }
    }

    pub(crate) const fn noun(self) -> &'static str {
        match self {
            Self::Solid => "lines",
            Self::Dashed => "dashed lines",
            Self::Chain => "centre or hidden lines",
            Self::Filled => "filled shapes",
            Self::Hatched => "hatches",
            Self::Text => "text",
            Self::Points => "points",
        }
    }
}

impl Purpose {
    pub(crate) const CUT: Self = Self::Work(Operation::Cut);

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Operation::ALL.iter().copied().map(Self::Work).chain([Self::Ignore])
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Work(operation) => operation.word(),
            Self::Ignore => "ignore",
        }
    }
}

impl Pen {
    /// Its colour's name if that is a common one, and otherwise its digits.
    fn colour_word(&self) -> Option<String> {
        let colour = self.colour?;
        let name = NAMED_COLOURS.iter().find(|name| name.parse() == Ok(colour));
        Some(name.map_or_else(|| colour.to_string(), |&name| name.to_owned()))
    }

    /// Such as `red dashed lines`.
    pub(crate) fn kind(&self) -> String {
        self.colour_word().map_or_else(String::new, |colour| colour + " ") + self.look.noun()
    }

    /// Such as `Lid+blue+solid`.
    pub(super) fn selector(&self) -> String {
        let layer = if self.layer.is_empty() { NO_LAYER } else { &self.layer };
        format!("{layer}+{}+{}", self.colour_word().as_deref().unwrap_or(NO_COLOUR), self.look.word())
    }

    fn meets(&self, term: &str) -> bool {
        let term = term.trim().to_lowercase();
        let layer = if self.layer.is_empty() { NO_LAYER } else { &self.layer };
        term == layer.trim().to_lowercase()
            || term == self.look.word()
            || self.colour.map_or(term == NO_COLOUR, |colour| term.parse() == Ok(colour))
    }
}

impl Rule {
    /// The rule for pens like this one, and no others.
    pub(crate) fn of(pen: &Pen, purpose: Purpose) -> Self {
        Self { selector: pen.selector(), purpose, depth: None }
    }

    /// The depth is spelled with its unit, so that it means the same in any job.
    pub(crate) fn with_depth(self, depth: Option<Length>, unit: Unit) -> Self {
        let unit = if unit == Unit::None { "" } else { unit.word() };
        Self { depth: depth.map(|depth| format!("{depth}{unit}")), ..self }
    }

    pub(crate) fn fits(&self, pen: &Pen) -> bool {
        // A layer's name may hold a plus sign itself.
        let mut rest = self.selector.as_str();
        while !pen.meets(rest) {
            match rest.rsplit_once('+') {
                Some((before, last)) if pen.meets(last) => rest = before,
                _ => return false,
            }
        }
        true
    }

    /// Adds it to the end of `rules`, in place of any for the same lines.
    pub(crate) fn add_to(self, rules: &mut Vec<Self>) {
        rules.retain(|rule| rule.selector != self.selector);
        rules.push(self);
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}={}", self.selector, self.purpose.word())?;
        self.depth.iter().try_for_each(|depth| write!(formatter, ":{depth}"))
    }
}

impl FromStr for Rule {
    type Err = NoRule;

    fn from_str(text: &str) -> Result<Self, NoRule> {
        let (selector, rest) =
            text.rsplit_once('=').filter(|(selector, _)| !selector.trim().is_empty()).ok_or(NoRule)?;
        let (word, depth) = rest.split_once(':').map_or((rest, None), |(word, depth)| (word, Some(depth.trim())));
        let purpose = Purpose::all().find(|purpose| purpose.word().eq_ignore_ascii_case(word.trim())).ok_or(NoRule)?;
        Ok(Self { selector: selector.trim().to_owned(), purpose, depth: depth.map(str::to_owned) })
    }
}

impl TryFrom<String> for Rule {
    type Error = NoRule;

    fn try_from(text: String) -> Result<Self, NoRule> {
        text.parse()
    }
}

impl From<Rule> for String {
    fn from(rule: Rule) -> Self {
        rule.to_string()
    }
}
