//! Reads a number within a formula.

use super::{Enclosure, ParseResult, Parser};
use crate::number::read_number;
use crate::tree::Node;

impl Parser<'_> {
    pub(super) fn number(&mut self) -> ParseResult {
        let rest = self.cursor.rest();
        let allows_decimal_comma = self.enclosure != Enclosure::Arguments;
        let mantissa = mantissa_length(rest, allows_decimal_comma);
        let length = mantissa + exponent_length(&rest[mantissa..]);
        match read_number(&rest[..length], None) {
            Ok(number) => {
                self.cursor.advance(length);
                Ok(Node::Number(number))
            }
            Err(cause) => Err(self.cursor.error(&format!("{cause},"))),
        }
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

/// The length of `e5` or `e-5`. It is 0 if there are no digits, since the e is then Euler's number.
fn exponent_length(text: &str) -> usize {
    let Some(signed) = text.strip_prefix('e') else { return 0 };
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    match leading_digits(unsigned) {
        0 => 0,
        digits => text.len() - unsigned.len() + digits,
    }
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}
