//! Notices the forms that have a second fair reading. The parser keeps to its own, since links rely on it.

use std::f64::consts::{E, PI};

use super::Parser;
use crate::Node;
use crate::operations::{Binary, Unary};
use crate::tokens::{PRODUCT, Token, token};

impl Parser<'_> {
    /// Whether the operation that has just been read may have been meant otherwise. `written` is the text
    /// from its sign on.
    pub(super) fn doubts(&mut self, operation: Binary, left: &Node, right: &Node, written: &str) -> bool {
        let after_sign = written.trim_start_matches(['^', '*', ' ']);
        match operation {
            // x/2π and u^2/2(1+u), but not 1/2x.
            Binary::Divide => {
                let is_pi_next = token(self.rest).is_some_and(|found| found.0 == Token::Constant(PI));
                self.is_product_next() && (left.varies() || right.varies() || is_pi_next)
            }
            Binary::Power if !after_sign.starts_with('(') => self.doubts_exponent(left, right),
            // 2e-x and ex, which have lost a superscript.
            Binary::Subtract => left.ends_in_e() && right.varies() && !written.starts_with("- "),
            Binary::Multiply => {
                let touches = self.text[..self.text.len() - written.len()].ends_with('e');
                touches && token(written).is_none() && written.starts_with(char::is_alphabetic)
            }
            _ => false,
        }
    }

    fn doubts_exponent(&mut self, base: &Node, exponent: &Node) -> bool {
        // MATLAB works x.^2.^3 from the left.
        let is_tower = exponent.is_power() && (self.has_dotted_powers || !exponent.varies());
        let Some((next, PRODUCT, length)) = self.operator() else { return is_tower };
        let is_exponential = !base.varies() && *base != Node::Number(10.0);
        let factor = self.rest[length..].trim_start();
        let (is_negative, size) = match exponent {
            Node::Unary(Unary::Negate, size) => (true, &**size),
            _ => (false, exponent),
        };
        let runs_on = if length == 0 {
            // e^-2x and e^-xt
            !exponent.varies() || (token(factor).is_none() && factor.starts_with(char::is_alphabetic))
        } else {
            // e^-x/2 and e^-x^2/(4t)
            let is_scaled = is_negative && factor.starts_with(|c: char| c.is_ascii_digit() || c == '.');
            exponent.varies() && (is_scaled || (next == Binary::Divide && size.is_power()))
        };
        // x^1/2
        is_tower || (is_exponential && runs_on) || (next == Binary::Divide && *exponent == Node::Number(1.0))
    }
}

impl Node {
    fn is_power(&self) -> bool {
        matches!(self, Self::Unary(Unary::Square, _) | Self::Binary(Binary::Power, _))
    }

    fn ends_in_e(&self) -> bool {
        match self {
            Self::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, sides) => sides[1].ends_in_e(),
            Self::Unary(Unary::Negate, inner) => inner.ends_in_e(),
            _ => *self == Self::Number(E),
        }
    }
}
