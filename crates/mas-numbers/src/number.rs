//! One number, with the digits that it was given to.

use std::borrow::Cow;

/// What C, Fortran, R and spreadsheets write for a result that is no number, beyond what Rust parses.
const NAN_WORDS: [&str; 8] = ["na", "#n/a", "#num!", "#div/0!", "nan(", "1.#ind", "1.#qnan", "1.#snan"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    pub value: f64,
    /// The power of ten of the last digit.
    pub last_place: i32,
    /// The significant digits, with any trailing zeros. A zero has none.
    pub digits: u16,
    /// An empty cell, or a label.
    pub is_missing: bool,
}

impl Number {
    pub const MISSING: Self = Self { value: f64::NAN, last_place: 0, digits: 0, is_missing: true };

    /// Takes a decimal point or comma, and Fortran's `1.0D+00` and `1.0-100`.
    pub fn parse(word: &str) -> Option<Self> {
        let word = in_rusts_spelling(word);
        let Ok(value) = word.parse::<f64>() else { return Self::not_finite(&word) };
        if !value.is_finite() {
            return Some(Self { value, is_missing: false, ..Self::MISSING });
        }
        let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((&word, "0"));
        let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count();
        Some(Self {
            value,
            last_place: i32::from(exponent.parse::<i16>().ok()?) - i32::try_from(decimals).ok()?,
            digits: digits.try_into().ok()?,
            is_missing: false,
        })
    }

    fn not_finite(word: &str) -> Option<Self> {
        let bare = word.trim_start_matches(['+', '-']).to_ascii_lowercase();
        let is_nan = |known: &&str| if known.len() > 2 { bare.starts_with(known) } else { bare == *known };
        let value = if bare.starts_with("1.#inf") {
            if word.starts_with('-') { f64::NEG_INFINITY } else { f64::INFINITY }
        } else if NAN_WORDS.iter().any(is_nan) {
            f64::NAN
        } else {
            return None;
        };
        Some(Self { value, is_missing: false, ..Self::MISSING })
    }
}

fn in_rusts_spelling(word: &str) -> Cow<'_, str> {
    let mut word = Cow::Borrowed(word);
    if word.contains([',', '−']) {
        word = word.replace(',', ".").replace('−', "-").into();
    }
    if word.contains(['d', 'D']) && !word.contains(['#', '(']) {
        word = word.replace(['d', 'D'], "e").into();
    }
    // Fortran drops the letter to make room for a third digit of the exponent.
    if let [.., b'0'..=b'9', b'+' | b'-', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] = word.as_bytes()
        && word.contains('.')
    {
        let sign = word.len() - 4;
        word.to_mut().insert(sign, 'e');
    }
    word
}
