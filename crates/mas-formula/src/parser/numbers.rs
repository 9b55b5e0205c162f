//! Reads a number within a formula.

use super::{Enclosure, ParseResult, Parser};
use crate::ambiguity::Ambiguity;
use crate::number::read_number;
use crate::tree::Node;

/// The usual one, and those of Fortran, Julia and Mathematica.
const EXPONENT_MARKERS: [&str; 4] = ["e", "d", "f", "*^"];

/// That of C, and the usual kinds of Fortran. C's L is not among them, since `0.5L` is more often half a length.
const PRECISION_SUFFIXES: [&str; 8] = ["f", "_dp", "_sp", "_wp", "_4", "_8", "_real32", "_real64"];

impl Parser<'_> {
    pub(super) fn number(&mut self) -> ParseResult {
        let rest = self.cursor.rest();
        let allows_decimal_comma = self.enclosure != Enclosure::Arguments;
        let mantissa = mantissa_length(rest, allows_decimal_comma);
        let (digits, after) = rest.split_at(mantissa);
        let marker = self.exponent_marker(digits, after);
        let exponent = marker.map_or("", |marker| leading_exponent(&after[marker.len()..]));
        let plain = if marker.is_some() { format!("{digits}e{exponent}") } else { digits.into() };
        let number = read_number(&plain, None).map_err(|cause| self.cursor.error(&format!("{cause},")))?;

        let length = mantissa + marker.map_or(0, str::len) + exponent.len();
        let is_real = plain.contains(['.', 'e']);
        let suffix = if is_real { self.suffix_length(length) } else { 0 };
        self.cursor.advance(length + suffix);
        Ok(Node::Number(number))
    }

    /// The sign that starts an exponent in `after`. With no digits after it, an e is Euler's number.
    fn exponent_marker(&self, digits: &str, after: &str) -> Option<&'static str> {
        let marker = EXPONENT_MARKERS.into_iter().find(|marker| after.starts_with(marker))?;
        let exponent = leading_exponent(&after[marker.len()..]);
        let is_variable = marker != "e" && self.variables.is_next(self.cursor.after(digits.len()));
        // In C, `1.5f-3` is a difference.
        let is_suffix = marker == "f" && digits.contains('.') && exponent.starts_with(['+', '-']);
        (!exponent.is_empty() && !is_variable && !is_suffix).then_some(marker)
    }

    /// The length of the suffix that gives the precision of the number of this length, or 0.
    fn suffix_length(&mut self, length: usize) -> usize {
        let after = &self.cursor.rest()[length..];
        let word_length = after.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(after.len());
        let (word, rest) = after.split_at(word_length);
        let is_name = rest.starts_with('(') || self.variables.is_next(self.cursor.after(length));
        if is_name || !PRECISION_SUFFIXES.contains(&word) {
            return 0;
        }
        let exponent = leading_exponent(rest);
        if word == "f" && !exponent.is_empty() && !rest[exponent.len()..].starts_with('.') {
            self.ambiguities.push(Ambiguity::FloatSuffix);
        }
        word_length
    }
}

/// Takes every digit and separator, so that `1.2.3` is refused as a whole.
fn mantissa_length(text: &str, allows_decimal_comma: bool) -> usize {
    for (position, c) in text.char_indices() {
        let belongs = match c {
            '0'..='9' | '.' => true,
            ',' => allows_decimal_comma && leading_digits(&text[position + 1..]) > 0,
            _ => false,
        };
        if !belongs {
            return position;
        }
    }
    text.len()
}

/// The `5` or `-5` that `text` starts with. It is empty if there are no digits.
fn leading_exponent(text: &str) -> &str {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    match leading_digits(unsigned) {
        0 => "",
        digits => &text[..text.len() - unsigned.len() + digits],
    }
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}
