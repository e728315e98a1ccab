//! Why a drawing cannot be read.

use crate::geometry::curve::Tangle;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum DrawingError {
    /// The file breaks the rules of its format, or needs another file. The text says how.
    #[error("{0}")]
    Malformed(String),
    /// It holds more of something than is read.
    #[error("it has more {what} than the limit of {limit}")]
    TooMany { what: &'static str, limit: usize },
    /// A size that a wrong unit would explain.
    #[error("{what} the limit of {limit}: check the drawing's unit, or give a coarser tolerance")]
    OutOfScale { what: &'static str, limit: f64 },
    #[error("with all its copies, the drawing is too large to read")]
    TooMuchWork,
    #[error("too many of its lines lie on top of one another")]
    Tangled,
    #[error("the tolerance must be {0} or more")]
    Tolerance(String),
    /// Another error, and the element or entity that has it.
    #[error("{place}: {cause}")]
    At { place: String, cause: Box<Self> },
}

impl DrawingError {
    pub(super) fn malformed(text: impl Into<String>) -> Self {
        Self::Malformed(text.into())
    }

    pub(super) fn at(self, place: impl Into<String>) -> Self {
        Self::At { place: place.into(), cause: Box::new(self) }
    }

    pub(crate) fn is_out_of_scale(&self) -> bool {
        match self {
            Self::At { cause, .. } => cause.is_out_of_scale(),
            _ => matches!(self, Self::OutOfScale { .. }),
        }
    }
}

impl From<Tangle> for DrawingError {
    fn from(_: Tangle) -> Self {
        Self::Tangled
    }
}

pub(super) type Result<T> = std::result::Result<T, DrawingError>;
