//! Numbers in sentences.

use mas_core::rounded;

/// To so many significant digits, with an exponent if it is very large or small.
pub(crate) fn number(value: f64, digits: usize) -> String {
    let value = rounded(value, digits) + 0.0;
    let is_plain = value == 0.0 || (1e-4..1e6).contains(&value.abs());
    if is_plain { value.to_string() } else { format!("{value:e}") }
}

/// Such as "1 step" or "2 steps".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
