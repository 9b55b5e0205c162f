//! Numbers and names as the page writes them.

pub use mas_core::rounded;
use mas_core::{Norm, Problem, Scheme, Settings};

/// At most `digits` significant digits, but every digit before the point: 0.25, 3,721, −1.2×10⁻⁵.
pub fn number(value: f64, digits: usize) -> String {
    let size = rounded(value.abs(), digits);
    let sign = if value < 0.0 { "−" } else { "" };
    if !value.is_finite() {
        return if value.is_nan() { "–".into() } else { format!("{sign}∞") };
    }
    if (1000.0..1e7).contains(&size) && (digits <= 4 || size.fract() == 0.0) {
        return format!("{sign}{}", count(value.abs().round() as u64));
    }
    if size == 0.0 || (1e-3..1e7).contains(&size) {
        return format!("{sign}{size}");
    }
    let text = format!("{size:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let raise =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    let factor = if mantissa == "1" { String::new() } else { format!("{mantissa}×") };
    format!("{sign}{factor}10{}", exponent.chars().map(raise).collect::<String>())
}

/// 14,767.
pub fn count(value: u64) -> String {
    if value < 1000 { value.to_string() } else { format!("{},{:03}", count(value / 1000), value % 1000) }
}

/// “1 step” or “14,767 steps”.
pub fn steps(value: u64) -> String {
    format!("{} step{}", count(value), if value == 1 { "" } else { "s" })
}

/// A total variation, with a digit more when it is close to where it started.
pub fn variation(tv: f64, initial: f64) -> String {
    number(tv, if (tv - initial).abs() < 0.005 * initial { 5 } else { 4 })
}

/// “a”, “a and b” or “a, b and c”.
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// The text with its first letter in upper case.
pub(crate) fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// What a scheme is called within a sentence.
pub(crate) fn scheme_name(scheme: Scheme) -> &'static str {
    if scheme == Scheme::Custom { "your scheme" } else { scheme.label() }
}

/// What a sentence calls an error in this norm.
pub fn error_name(norm: Norm) -> &'static str {
    match norm {
        Norm::L2 => "L2 error",
        Norm::Max => "maximum error",
        Norm::Area => "area error",
        _ => "L1 error",
    }
}

/// The digits that a place needs, beyond those on [0, 1], on a domain that lies far from 0.
pub(crate) fn offset_digits(settings: &Settings) -> usize {
    let start = settings.xmin();
    let end = settings.xmax();
    libm::log10(start.abs().max(end.abs()) / (end - start)).ceil() as usize
}

/// The variables, as a chart writes them.
pub fn symbols(settings: &Settings) -> Vec<&'static str> {
    settings.variables().iter().map(|variable| variable.symbol).collect()
}

/// The same for what the main chart draws: over a bed, the surface in place of the depth.
pub fn drawn_symbols(problem: &Problem) -> Vec<&'static str> {
    let mut symbols = problem.symbols();
    if problem.has_bed() {
        symbols[0] = "h + b";
    }
    symbols
}

/// A typed formula, cut to a length that a label or a caption can hold.
pub(crate) fn shortened(formula: &str) -> String {
    const LONGEST: usize = 48;
    match formula.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &formula[..end]),
        None => formula.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn numbers_read_as_in_print() {
        for (value, digits, text) in [
            (0.0, 3, "0"),
            (-0.25, 3, "−0.25"),
            (1.000_24, 5, "1.0002"),
            (3720.62, 3, "3,721"),
            (999.97, 3, "1,000"),
            (1_234_567.0, 3, "1,234,567"),
            (1.259e-5, 2, "1.3×10⁻⁵"),
            (1e-13, 3, "10⁻¹³"),
            (f64::NAN, 3, "–"),
        ] {
            assert_eq!(number(value, digits), text);
        }
    }
}
