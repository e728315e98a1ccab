//! Coordinates as the text of SVG and DXF.

/// To six decimals, as lengths are.
pub(super) fn decimal(number: f64) -> String {
    ((number * 1e6).round() / 1e6 + 0.0).to_string()
}
