//! The values of flags that can be read only once the job's unit is known.

use crate::cli::outcome::Failure;
use crate::geometry::{Length, Rounding};
use crate::model::Unit;
use crate::notation;

/// The length of zero or more that `flag` gives.
pub(super) fn margin(flag: &str, text: Option<&str>, unit: Unit) -> Result<Option<Length>, Failure> {
    match text.map(|text| notation::parse_length(text, unit, Rounding::Down)).transpose() {
        Ok(Some(length)) if length < Length::ZERO => {
            Err(Failure::bad_input(format!("{flag} must be zero or more, not {length}")))
        }
        result => result.map_err(|problem| Failure::bad_input(format!("{flag}: {problem}"))),
    }
}
