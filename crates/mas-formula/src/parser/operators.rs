//! Reads what stands between operands: conditionals, infix operators and implicit products.

use super::{Enclosure, ParseResult, Parser};
use crate::brackets::{leading_bracket, split_outside_brackets};
use crate::operations::Binary;
use crate::tokens::{Lexeme, Precedence, Token};
use crate::tree::Node;

/// An infix operator in the text.
#[derive(Clone, Copy)]
pub(super) struct Operator {
    pub operation: Binary,
    pub precedence: Precedence,
    /// In bytes.
    pub length: usize,
}

impl Operator {
    /// The product in `2x`, which has no sign.
    const IMPLICIT_PRODUCT: Self =
        Self { operation: Binary::Multiply, precedence: Precedence::Product, length: 0 };

    pub fn is_implicit(self) -> bool {
        self.length == 0
    }
}

impl Parser<'_> {
    /// Reads C's `condition ? a : b`, Python's `a if condition else b`, or just an expression.
    pub(super) fn conditional(&mut self) -> ParseResult {
        let first = self.expression(Precedence::Or)?;
        if self.is_at_infix_word("if") {
            self.cursor.advance("if".len());
            let condition = self.expression(Precedence::Or)?;
            let Some(Lexeme { token: Token::Else, length }) = self.cursor.peek_token() else {
                return Err(self.cursor.error("“else” is missing"));
            };
            self.cursor.advance(length);
            let if_false = self.nested(Self::conditional)?;
            return Ok(Node::conditional(condition, first, if_false));
        }
        if self.cursor.eat('?') {
            let if_true = self.nested(Self::conditional)?;
            self.cursor.expect(':')?;
            let if_false = self.nested(Self::conditional)?;
            return Ok(Node::conditional(first, if_true, if_false));
        }
        Ok(first)
    }

    /// Reads operands joined by operators of precedence `lowest` or higher.
    pub(super) fn expression(&mut self, lowest: Precedence) -> ParseResult {
        let mut left = self.operand()?;
        // The right operand of the last operator, if that was a comparison.
        let mut last_compared: Option<Node> = None;
        while let Some(operator) = self.peek_operator()
            && operator.precedence >= lowest
        {
            let at_operator = self.cursor;
            self.cursor.advance(operator.length);
            let right = self.right_operand(operator)?;
            if operator.operation == Binary::Or && at_operator.is_at('|') && !right.is_condition() {
                // The bar was more likely meant to open an absolute value.
                return Err(self.cursor.error("“|” is missing"));
            }
            self.note_ambiguous_operation(operator.operation, &left, &right, at_operator);

            if operator.precedence != Precedence::Comparison {
                last_compared = None;
                left = Node::binary(operator.operation, left, right);
            } else if let Some(middle) = last_compared.replace(right.clone()) {
                left = self.chain_comparison(left, middle, operator.operation, right)?;
            } else {
                left = Node::binary(operator.operation, left, right);
            }
        }
        Ok(left)
    }

    /// Reads an operand with its exponents, if it has any.
    pub(super) fn power(&mut self) -> ParseResult {
        self.expression(Precedence::Power)
    }

    /// Powers group from the right, and all other operators from the left.
    fn right_operand(&mut self, operator: Operator) -> ParseResult {
        match operator.precedence {
            Precedence::Power => self.nested(Self::power),
            precedence => self.expression(precedence.next_higher()),
        }
    }

    /// Extends `a < b` by `< c`, which gives `a < b and b < c`.
    fn chain_comparison(&self, chain: Node, middle: Node, comparison: Binary, right: Node) -> ParseResult {
        // The middle operand is copied, so chains within chains would double in size at each level.
        if middle.contains(&|node| matches!(node, Node::Binary(Binary::And, ..))) {
            return Err(self.cursor.error("join these comparisons with “and”"));
        }
        Ok(Node::binary(Binary::And, chain, Node::binary(comparison, middle, right)))
    }

    /// The operator after an operand, if there is one.
    pub(super) fn peek_operator(&mut self) -> Option<Operator> {
        // A name such as `order` starts as an operator does.
        if self.variables.is_next(self.cursor) {
            return Some(Operator::IMPLICIT_PRODUCT);
        }
        if let Some(Lexeme { token, length }) = self.cursor.peek_token() {
            match token {
                Token::Infix(operation, precedence) => {
                    return Some(Operator { operation, precedence, length });
                }
                Token::Else | Token::NotWord | Token::NotSign => return None,
                _ => {}
            }
        }
        if self.is_at_infix_word("if") {
            return None;
        }
        if self.is_at_infix_word("mod") {
            return Some(Operator {
                operation: Binary::Mod,
                precedence: Precedence::Product,
                length: "mod".len(),
            });
        }
        match self.cursor.peek()? {
            '|' => self.operator_at_bar(),
            // A number is no implicit factor, so that `x 1` is an error and not a lost plus.
            next if next == '(' || next.is_alphabetic() => Some(Operator::IMPLICIT_PRODUCT),
            _ => None,
        }
    }

    pub(super) fn is_at_implicit_product(&mut self) -> bool {
        self.peek_operator().is_some_and(Operator::is_implicit)
    }

    /// Whether `word` is next as an operator, as in `x mod 2`, and not as a function, as in `mod(x, 2)`.
    fn is_at_infix_word(&self, word: &str) -> bool {
        let Some(after) = self.cursor.rest().strip_prefix(word) else { return false };
        let is_whole_token = self.cursor.peek_token().is_some_and(|lexeme| lexeme.length == word.len());
        let has_arguments = leading_bracket(after.trim_start())
            .is_some_and(|bracket| split_outside_brackets(bracket.inside, ',').len() > 1);
        is_whole_token && !has_arguments
    }

    /// A bar after an operand closes an absolute value, means “or”, or opens an absolute value as a factor.
    fn operator_at_bar(&mut self) -> Option<Operator> {
        if self.enclosure == Enclosure::Bars {
            return None;
        }
        if !self.is_bar_or() {
            return Some(Operator::IMPLICIT_PRODUCT);
        }
        let length = if self.cursor.rest().starts_with("||") { 2 } else { 1 };
        Some(Operator { operation: Binary::Or, precedence: Precedence::Or, length })
    }

    /// After a comparison, a bar means “or” unless it opens a sensible absolute value.
    fn is_bar_or(&mut self) -> bool {
        if !self.cursor.before().contains(['<', '>', '=']) {
            return false;
        }
        // Each bar is tried only once, or nested ones would take exponential time.
        let position = self.cursor.position();
        if let Some(&means_or) = self.bar_means_or.get(&position) {
            return means_or;
        }
        let means_or = !self.look_ahead(Self::reads_as_absolute_value);
        self.bar_means_or.insert(position, means_or);
        means_or
    }

    /// Bars around a condition that an operand follows, as in `a<0 | a>1 | b<0`, are no absolute value.
    fn reads_as_absolute_value(&mut self) -> bool {
        let Ok(value) = self.operand() else { return false };
        let ends_factor = matches!(self.cursor.peek(), None | Some(')' | '+' | '*' | '/'));
        !value.is_condition() || ends_factor
    }
}
