//! What a text shows of the language that it came from, and loses when it is normalised.

use crate::brackets::start_of_trailing_bracket;
use crate::spelling::normalize;

/// The signs of another language in a text as it was typed.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    /// MATLAB's `.^`.
    pub has_dotted_powers: bool,
    /// Julia's `÷`.
    pub has_division_sign: bool,
    pub is_latex: bool,
}

impl Origin {
    pub fn of(typed: &str) -> Self {
        Self {
            has_dotted_powers: typed.contains(".^"),
            has_division_sign: typed.contains('÷'),
            is_latex: typed.contains(['\\', '$']),
        }
    }
}

/// The normalised text of each value that `.astype(int)` is applied to.
pub(crate) fn cast_to_integer(typed: &str) -> Vec<String> {
    let typed = typed.to_ascii_lowercase();
    let mut operands = Vec::new();
    for (position, method) in typed.match_indices(".astype(") {
        let type_name = typed[position + method.len()..].split(')').next().unwrap_or("");
        if type_name.ends_with("int") {
            operands.push(normalize(trailing_operand(&typed[..position])));
        }
    }
    operands
}

/// The name, the bracket or the call that `text` ends with.
fn trailing_operand(text: &str) -> &str {
    let bracket = start_of_trailing_bracket(text).unwrap_or(text.len());
    let before_name = text[..bracket].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    &text[before_name.len()..]
}
