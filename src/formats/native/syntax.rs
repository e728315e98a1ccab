//! The two spellings of one structure, and errors that say where in the text they arose.

use std::path::Path;

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{ContentError, VERSION};

/// How a file is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Ron,
    Json,
}

/// The one field that every format version has.
#[derive(Deserialize)]
struct Versioned {
    version: f64,
}

impl Syntax {
    pub(crate) fn of_path(path: &Path) -> Result<Self, ContentError> {
        match path.extension().map(|ending| ending.to_ascii_lowercase()) {
            Some(ending) if ending == "ron" => Ok(Self::Ron),
            Some(ending) if ending == "json" => Ok(Self::Json),
            _ => Err(ContentError::Ending),
        }
    }

    pub(crate) fn of_text(text: &str) -> Self {
        // JSON has no comments, but its own reader says so best.
        let first = text.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with("//"));
        if first.is_some_and(|line| line.starts_with(['{', '['])) { Self::Json } else { Self::Ron }
    }

    pub(crate) fn parse<T: DeserializeOwned>(self, text: &str) -> Result<T, ContentError> {
        if text.trim().is_empty() {
            return Err(ContentError::Empty);
        }
        self.parse_as(text).map_err(|problem| {
            // A newer file may well hold fields that are unknown here, and its version is the better explanation.
            let version = self.parse_as::<Versioned>(text).ok().map(|file| file.version);
            version.and_then(|version| check_version(version).err()).unwrap_or(problem)
        })
    }

    fn parse_as<T: DeserializeOwned>(self, text: &str) -> Result<T, ContentError> {
        let located = |path: String, problem: String| match path.as_str() {
            "." | "?" => ContentError::Syntax(problem),
            _ => ContentError::Syntax(format!("{path}: {problem}")),
        };
        match self {
            Self::Json => {
                let mut reader = serde_json::Deserializer::from_str(text);
                let value = serde_path_to_error::deserialize(&mut reader)
                    .map_err(|error| located(error.path().to_string(), error.inner().to_string()))?;
                reader.end().map(|()| value).map_err(ContentError::syntax)
            }
            Self::Ron => {
                let spell = |error: ron::error::SpannedError| {
                    format!("{} at line {} column {}", error.code, error.span.end.line, error.span.end.col)
                };
                let mut reader = ron::Deserializer::from_str_with_options(text, &ron_options())
                    .map_err(spell)
                    .map_err(ContentError::Syntax)?;
                match serde_path_to_error::deserialize(&mut reader) {
                    Ok(value) => reader
                        .end()
                        .map(|()| value)
                        .map_err(|error| ContentError::Syntax(spell(reader.span_error(error)))),
                    Err(error) => Err(located(error.path().to_string(), spell(reader.span_error(error.into_inner())))),
                }
            }
        }
    }

    pub(super) fn write(self, value: &impl Serialize) -> Result<String, ContentError> {
        let text = match self {
            Self::Json => serde_json::to_string_pretty(value).map_err(ContentError::syntax),
            Self::Ron => {
                // A row of parts or stock stays on one line, and the file has the same bytes on every system.
                let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
                ron_options().to_string_pretty(value, style).map_err(ContentError::syntax)
            }
        };
        text.map(|text| text + "\n")
    }
}

fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub(super) fn check_version(version: f64) -> Result<(), ContentError> {
    if version > f64::from(VERSION) {
        Err(ContentError::NewerVersion(version))
    } else if version < 1.0 || version.fract() != 0.0 {
        Err(ContentError::NoVersion(version))
    } else {
        Ok(())
    }
}
