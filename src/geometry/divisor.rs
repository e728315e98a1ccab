//! The step of which several lengths or counts are whole multiples.

/// The greatest common divisor. That of zero and a number is the number.
pub(crate) fn common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
