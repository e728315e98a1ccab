//! How a job's user wants it shown. It changes no plan.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the fields of display")]
pub(crate) struct Presentation {
    /// Whether inches are written with feet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) feet: Option<bool>,
    /// One of [`Self::FRACTIONS`], to which inches are rounded where they are only read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) finest_fraction: Option<u32>,
    /// The name of a tag. Parts that have one text there share a colour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) colour_by: Option<String>,
}

impl Presentation {
    pub(crate) const FRACTIONS: [u32; 6] = [2, 4, 8, 16, 32, 64];

    /// Each field that holds a value that no job may, with what is wrong, worded to follow the field's name.
    pub(crate) fn bad_values(&self) -> Option<(&'static str, String)> {
        let fraction = self.finest_fraction.filter(|fraction| !Self::FRACTIONS.contains(fraction))?;
        Some(("display.finest_fraction", format!("must be 2, 4, 8, 16, 32 or 64, not {fraction}")))
    }
}
