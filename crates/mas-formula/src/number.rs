//! Numbers as people type them, and as links write them.

/// Why a text or a NaN is refused.
pub const NOT_A_NUMBER: &str = "it is not a number";

/// How far Unicode's full-width forms lie above their ASCII characters.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// The shortest text that reads back as exactly this number.
pub fn write_number(number: f64) -> String {
    if number == 0.0 || (1e-4..1e7).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// `value` rounded to so many significant digits. An exact half goes to the even digit.
pub fn rounded(value: f64, digits: usize) -> f64 {
    let places = digits.clamp(1, 17) - 1;
    format!("{value:.places$e}").parse().unwrap_or(value)
}

/// Reads digits, with a sign, a point and an exponent if there are any. Unlike `str::parse`, it refuses the
/// words `inf` and `nan`.
pub fn parse_float(text: &str) -> Option<f64> {
    let is_numeric = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E'));
    if is_numeric { text.parse().ok() } else { None }
}

/// The lower-case ASCII form of a dash or a full-width character, as word processors and other keyboards
/// write them.
pub fn normalize_character(c: char) -> char {
    let plain = match c {
        '−' | '‐'..='―' | '﹣' => '-',
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET).unwrap_or(c),
        _ => c,
    };
    plain.to_ascii_lowercase()
}

/// Reads `0.5`, `0,5`, `.5`, `5e-1` or `1/2`, and refuses `1,000` as ambiguous.
///
/// For a count, `largest_count` is its upper limit. `1.000` is then ambiguous too, if 1000 is within it.
pub fn read_number(text: &str, largest_count: Option<f64>) -> Result<f64, String> {
    let text: String = text.chars().filter(|c| !c.is_whitespace()).map(normalize_character).collect();
    let number = match text.split_once('/') {
        Some((numerator, denominator)) => read_decimal(numerator, None)? / read_decimal(denominator, None)?,
        None => read_decimal(&text, largest_count)?,
    };
    if number.is_nan() {
        return Err(NOT_A_NUMBER.into());
    }
    Ok(without_negative_zero(number))
}

/// Whether a space parts the digits of a number, as in `1 5` or `1 1/2`, and is not one that groups them in
/// threes, as in `20 000`.
pub fn has_stray_space(text: &str) -> bool {
    let text: String = text.chars().map(normalize_character).collect();
    let is_of_number = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let words: Vec<&str> = text.split_whitespace().collect();
    words.windows(2).any(|pair| {
        let digits_after = pair[1].bytes().take_while(u8::is_ascii_digit).count();
        let is_numerator = pair[1][digits_after..].starts_with('/');
        let is_group = pair[0].ends_with(|c: char| c.is_ascii_digit()) && digits_after == 3 && !is_numerator;
        pair[0].ends_with(is_of_number) && pair[1].starts_with(is_of_number) && !is_group
    })
}

/// Turns −0 into 0, so that equal numbers are written alike.
pub fn without_negative_zero(number: f64) -> f64 {
    number + 0.0
}

fn read_decimal(text: &str, largest_count: Option<f64>) -> Result<f64, String> {
    let number = parse_float(&text.replace(',', ".")).ok_or(NOT_A_NUMBER)?;
    let could_be_count = largest_count.is_some_and(|largest| 1000.0 * number <= largest);
    if looks_like_thousands(text, ',') || (could_be_count && looks_like_thousands(text, '.')) {
        let decimal = write_number(number);
        let thousands = text.replace([',', '.'], "");
        return Err(format!(
            "it is ambiguous, as the separator could mean {decimal} or {thousands}; write one of those"
        ));
    }
    Ok(number)
}

/// Whether `text` has the shape of 1,000 or 12,500.
fn looks_like_thousands(text: &str, separator: char) -> bool {
    let unsigned = text.trim_start_matches(['+', '-']);
    let Some((thousands, units)) = unsigned.split_once(separator) else { return false };
    let has_only_digits = thousands.bytes().chain(units.bytes()).all(|byte| byte.is_ascii_digit());
    has_only_digits && (1..=3).contains(&thousands.len()) && !thousands.starts_with('0') && units.len() == 3
}
