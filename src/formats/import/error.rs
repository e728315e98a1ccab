//! Why a file cannot be opened. What is wrong with the rows of a list that did open is a `Problem`.

/// Its text is worded to follow the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ReadError {
    #[error("it is empty")]
    Empty,
    /// A format that is not read, and what to save it as.
    #[error("{0}")]
    Unsupported(&'static str),
    #[error("{what} the limit of {limit}")]
    TooLarge { what: String, limit: String },
    #[error("line {line} is not {encoding} text: save the file as UTF-8")]
    NotText { line: usize, encoding: String },
    #[error("the workbook is damaged ({0}): save it again, or save it as .csv")]
    Damaged(String),
    /// What it holds breaks the rules of its format. The text gives the cause and the place.
    #[error("{0}")]
    Invalid(String),
}

impl ReadError {
    pub(super) fn too_large(what: impl Into<String>, limit: impl std::fmt::Display, unit: &str) -> Self {
        Self::TooLarge { what: what.into(), limit: format!("{limit} {unit}") }
    }

    pub(super) fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string().chars().filter(|c| !c.is_control()).take(200).collect())
    }

    pub(super) fn invalid(problem: impl ToString) -> Self {
        Self::Invalid(problem.to_string())
    }
}
