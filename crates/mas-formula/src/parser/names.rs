//! Notices the names that may have been meant otherwise: an unknown one that happens to be made of known
//! ones, or a known one that is something else in another language.

use std::f64::consts::E;

use super::Parser;
use super::cursor::Cursor;
use crate::ambiguity::Ambiguity;
use crate::operations::Unary;
use crate::tokens::{Call, Token, first_token};

/// Names from elsewhere that start with a variable: exclusive or, and the short forms of sinh and tanh.
const FOREIGN_NAMES: [&str; 3] = ["xor", "sh", "th"];

impl Parser<'_> {
    /// Judges the variable that has just been read, from `start` on.
    pub(super) fn note_ambiguous_variable(&mut self, start: Cursor) {
        let name = self.cursor.since(start);
        let word = start.rest().split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        // The xx of `uxx` is a derivative, since nobody writes a square so.
        let is_doubled = word.strip_prefix(name).is_some_and(|rest| rest == name);
        if is_doubled || FOREIGN_NAMES.contains(&word) {
            self.ambiguities.push(Ambiguity::CutName);
        }
    }

    /// Judges the built-in word that has just been read, from `start` on.
    pub(super) fn note_ambiguous_word(&mut self, token: Token, start: Cursor) {
        let name = self.cursor.since(start);
        let after = &start.rest()[name.len()..];
        let is_cut = match token {
            Token::Constant(E) => is_e_in_word(start.before(), after),
            Token::Call(Call::Unary(function)) => name_may_go_on(function, name, after),
            _ => false,
        };
        if is_cut {
            self.ambiguities.push(Ambiguity::CutName);
        } else if name == "square" {
            self.ambiguities.push(Ambiguity::SquareWave);
        }
    }
}

/// True of `pie` and `esin`. But the e of `xe^x` is plainly the base of an exponential.
fn is_e_in_word(before: &str, after: &str) -> bool {
    let is_base = after.trim_start().starts_with('^') || after.trim_start().starts_with("**");
    let ends_word = before.ends_with(char::is_alphabetic) && !is_base;
    let starts_word = after.starts_with(char::is_alphabetic) && first_token(after).is_some();
    ends_word || starts_word
}

/// True of `sine`, `exp2(x)`, `sech2 x` and `log2x`. But `sinx` and `sin2x` are plain enough.
fn name_may_go_on(function: Unary, name: &str, after: &str) -> bool {
    if name.ends_with(|c: char| c.is_ascii_digit()) {
        return after.starts_with(|c: char| c.is_alphanumeric() || c == '.');
    }
    // These may have been the signs √ and ∛, which are no names.
    if matches!(function, Unary::Sqrt | Unary::Cbrt) {
        return false;
    }
    let after_digits = after.trim_start_matches(|c: char| c.is_ascii_digit());
    if after_digits.len() == after.len() {
        return first_token(after).is_some_and(|lexeme| lexeme.token == Token::Constant(E));
    }
    let is_word_next =
        after_digits.strip_prefix(' ').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    is_word_next || after_digits.trim_start().starts_with('(')
}
