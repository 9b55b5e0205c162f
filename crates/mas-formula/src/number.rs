//! Numbers as people type them, and as links write them.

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
    text.parse().ok().filter(|_| is_numeric)
}

/// The plain form of a character that word processors and other keyboards write differently.
pub fn plain_character(c: char) -> char {
    match c {
        '−' | '‐'..='―' | '﹣' => '-',
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        _ => c,
    }
    .to_ascii_lowercase()
}

/// Reads `0.5`, `0,5`, `.5`, `5e-1` or `1/2`. For a count, `largest_count` says how large it can be.
pub fn read_number(text: &str, largest_count: Option<f64>) -> Result<f64, String> {
    let text: String = text.chars().filter(|c| !c.is_whitespace()).map(plain_character).collect();
    let number = match text.split_once('/') {
        Some((above, below)) => read_decimal(above, None)? / read_decimal(below, None)?,
        None => read_decimal(&text, largest_count)?,
    };
    // Adding 0 turns −0 into 0.
    if number.is_nan() { Err("it is not a number".into()) } else { Ok(number + 0.0) }
}

fn read_decimal(text: &str, largest_count: Option<f64>) -> Result<f64, String> {
    let number = parse_float(&text.replace(',', ".")).ok_or("it is not a number")?;
    let could_be_count = largest_count.is_some_and(|largest| 1000.0 * number <= largest);
    if looks_like_thousands(text, ',') || (could_be_count && looks_like_thousands(text, '.')) {
        let (decimal, thousands) = (write_number(number), text.replace([',', '.'], ""));
        return Err(format!(
            "it is ambiguous, as the separator could mean {decimal} or {thousands}; write one of those"
        ));
    }
    Ok(number)
}

/// Whether `text` has the shape of 1,000 or 12,500.
fn looks_like_thousands(text: &str, separator: char) -> bool {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.trim_start_matches(['+', '-']).split_once(separator).is_some_and(|(head, tail)| {
        (1..=3).contains(&head.len())
            && !head.starts_with('0')
            && tail.len() == 3
            && digits(head)
            && digits(tail)
    })
}
