//! Notices the forms that have a second fair reading. The parser keeps to its own reading, since links rely
//! on it, and the page warns.

use std::f64::consts::{E, PI};

use super::Parser;
use super::cursor::Cursor;
use super::operators::Operator;
use crate::ambiguity::Ambiguity;
use crate::brackets::leading_bracket;
use crate::operations::{Binary, Unary};
use crate::tokens::{Precedence, Token};
use crate::tree::Node;

impl Parser<'_> {
    /// Judges the operation that has just been read. The cursor must be right after it.
    pub(super) fn note_ambiguous_operation(
        &mut self,
        operation: Binary,
        left: &Node,
        right: &Node,
        at_operator: Cursor,
    ) {
        if operation == Binary::Power && self.origin.is_latex && starts_with_two_digits(at_operator.after(1))
        {
            self.ambiguities.push(Ambiguity::LongScript);
        }
        let ambiguity = match operation {
            Binary::Divide if self.denominator_may_go_on(left, right) => Ambiguity::EndOfDenominator,
            Binary::Power if left.is_condition() && right.is_condition() => Ambiguity::ExclusiveOr,
            Binary::Power if has_bracketed_exponent(at_operator) => return,
            Binary::Power if self.is_unclear_tower(right) => Ambiguity::TowerOfPowers,
            Binary::Power if self.exponent_may_go_on(left, right) => Ambiguity::EndOfExponent,
            Binary::Subtract if may_be_negative_exponent(left, right, at_operator) => {
                Ambiguity::LostSuperscript
            }
            Binary::Subtract if self.variables.is_empty() && may_be_power_of_ten(left, at_operator) => {
                Ambiguity::LostSuperscript
            }
            Binary::Add | Binary::Subtract if left.varies() && is_constant_remainder(right) => {
                Ambiguity::StartOfDividend
            }
            Binary::And | Binary::Or if !left.is_condition() || !right.is_condition() => {
                Ambiguity::NumberAsCondition
            }
            Binary::Multiply
                if is_letter_touching_e(at_operator) && self.variables.index_of("e").is_none() =>
            {
                Ambiguity::LostSuperscript
            }
            _ => return,
        };
        self.ambiguities.push(ambiguity);
    }

    /// Judges the exponent or base of a function, as in `sin^22x`, which has just been read from `start` on.
    pub(super) fn note_ambiguous_script(&mut self, start: Cursor) {
        // Outside LaTeX, a bracket shows where the argument starts.
        let has_clear_end = self.cursor.is_at('(') && !self.origin.is_latex;
        if starts_with_two_digits(start) && self.cursor.since(start) != "10" && !has_clear_end {
            self.ambiguities.push(Ambiguity::LongScript);
        }
    }

    /// Judges the bracketed argument that has just been read. In LaTeX, the braces of `\sin{\pi}x` do not show.
    pub(super) fn note_constant_argument(&mut self, function: Unary, argument: &Node) {
        use Unary::*;
        if !matches!(function, Sin | Cos | Tan | Sec | Csc | Cot | Sinh | Cosh | Tanh | Sech | Coth)
            || argument.varies()
        {
            return;
        }
        let Some(next) = self.peek_operator() else { return };
        // Nobody multiplies by sin(2π) on purpose.
        let is_zero_factor =
            next.operation == Binary::Multiply && function.of(argument.value(&[])).abs() < 1e-12;
        if next.is_implicit() || is_zero_factor {
            self.ambiguities.push(Ambiguity::ConstantArgument);
        }
    }

    /// True of `x/2π`, `1/2π` and `u^2/2(1+u)`. But `1/2x` is plainly a coefficient times x.
    fn denominator_may_go_on(&mut self, numerator: &Node, denominator: &Node) -> bool {
        let is_at_pi = self.cursor.peek_token().is_some_and(|lexeme| lexeme.token == Token::Constant(PI));
        let is_coefficient = !numerator.varies() && !denominator.varies() && !self.variables.is_empty();
        self.is_at_implicit_product() && (!is_coefficient || is_at_pi)
    }

    /// True of `x^2^3`, and of any tower that came from MATLAB. But `e^x^2` is plain enough.
    fn is_unclear_tower(&self, exponent: &Node) -> bool {
        is_power(exponent) && (self.origin.has_dotted_powers || !exponent.varies())
    }

    /// Whether the factor or divisor after a power may have been meant as part of its exponent.
    fn exponent_may_go_on(&mut self, base: &Node, exponent: &Node) -> bool {
        let Some(next) = self.peek_operator() else { return false };
        if next.precedence != Precedence::Product {
            return false;
        }
        // Nobody raises to the power 1, so x^1/2 is likely a root.
        if next.operation == Binary::Divide && *exponent == Node::Number(1.0) {
            return true;
        }
        // A power of 10 is a coefficient, as in 10^-3x, and so is the square of a named value, as in c^2 u.
        let is_named_square = matches!(base, Node::Named(..)) && *exponent == Node::Number(2.0);
        let is_exponential = !base.varies() && *base != Node::Number(10.0) && !is_named_square;
        is_exponential && exponential_may_go_on(exponent, next, self.cursor.after(next.length))
    }
}

fn exponential_may_go_on(exponent: &Node, next: Operator, at_factor: Cursor) -> bool {
    if next.is_implicit() {
        // As in e^-2x and e^-xt.
        return !exponent.varies() || at_factor.is_at_plain_letter();
    }
    let (is_negative, magnitude) = match exponent {
        Node::Unary(Unary::Negate, magnitude) => (true, &**magnitude),
        _ => (false, exponent),
    };
    // As in e^-x/2.
    let is_scaled_decay = is_negative && at_factor.is_at_number();
    // As in e^-x^2/(4t).
    let is_gaussian = next.operation == Binary::Divide && is_power(magnitude);
    exponent.varies() && (is_scaled_decay || is_gaussian)
}

fn has_bracketed_exponent(at_operator: Cursor) -> bool {
    at_operator.rest().trim_start_matches(['^', '*', ' ']).starts_with('(')
}

/// True of `2e-x`. A space after the minus shows that it is a subtraction.
fn may_be_negative_exponent(left: &Node, right: &Node, at_operator: Cursor) -> bool {
    ends_in(E, left) && right.varies() && !at_operator.rest().starts_with("- ")
}

/// True of `2*10-3`.
fn may_be_power_of_ten(left: &Node, at_operator: Cursor) -> bool {
    ends_in(10.0, left) && at_operator.before().ends_with("10") && at_operator.after(1).is_at_number()
}

fn starts_with_two_digits(cursor: Cursor) -> bool {
    matches!(cursor.rest().as_bytes(), [b'0'..=b'9', b'0'..=b'9', ..])
}

fn is_constant_remainder(node: &Node) -> bool {
    matches!(node, Node::Binary(Binary::Mod, ..)) && !node.varies()
}

/// True of `ex`.
fn is_letter_touching_e(at_operator: Cursor) -> bool {
    at_operator.before().ends_with('e') && at_operator.is_at_plain_letter()
}

fn is_power(node: &Node) -> bool {
    matches!(node, Node::Unary(Unary::Square, _) | Node::Binary(Binary::Power, ..))
}

fn ends_in(number: f64, node: &Node) -> bool {
    match node {
        Node::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, _, right) => ends_in(number, right),
        Node::Unary(Unary::Negate, operand) => ends_in(number, operand),
        _ => *node == Node::Number(number),
    }
}

/// Whether the bracket that `text` starts with has a comma between two digits, outside any inner bracket.
pub(super) fn has_comma_between_digits(text: &str) -> bool {
    let Some(bracket) = leading_bracket(text) else { return false };
    let mut depth = 0;
    for window in bracket.inside.as_bytes().windows(3) {
        match window {
            [b'(', ..] => depth += 1,
            [b')', ..] => depth -= 1,
            [b'0'..=b'9', b',', b'0'..=b'9'] if depth == 0 => return true,
            _ => {}
        }
    }
    false
}
