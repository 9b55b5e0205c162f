//! Reads one operand: a signed or bracketed value, a variable, a number, a constant or a call.

use super::{Enclosure, ParseResult, Parser};
use crate::ambiguity::Ambiguity;
use crate::error::ParseError;
use crate::operations::{Binary, Unary};
use crate::tokens::{Call, Lexeme, Precedence, Token};
use crate::tree::Node;

impl Parser<'_> {
    pub(super) fn operand(&mut self) -> ParseResult {
        if self.cursor.eat('-') {
            // A power binds more tightly than a sign: -x^2 is -(x^2).
            let operand = self.nested(Self::power)?;
            return Ok(Node::unary(Unary::Negate, operand));
        }
        if self.cursor.eat('+') {
            return self.nested(Self::operand);
        }
        if self.cursor.eat('(') {
            return self.enclosed_until(')', Enclosure::Brackets);
        }
        if self.cursor.eat('|') {
            let operand = self.enclosed_until('|', Enclosure::Bars)?;
            return Ok(Node::unary(Unary::Abs, operand));
        }
        if self.notation.is_scheme() && self.cursor.rest().starts_with(char::is_alphabetic) {
            return self.scheme_operand();
        }
        if let Some(value) = self.variables.named_value_at(self.cursor) {
            return self.named_value(value);
        }
        let start = self.cursor;
        if let Some(index) = self.variables.read(&mut self.cursor) {
            self.note_ambiguous_variable(start);
            return Ok(Node::Variable(index));
        }
        if self.cursor.is_at_number() {
            return self.number();
        }
        self.token_operand()
    }

    /// Reads an operand that starts with a built-in word or sign.
    pub(super) fn token_operand(&mut self) -> ParseResult {
        let start = self.cursor;
        let Some(Lexeme { token, length }) = start.peek_token() else { return Err(self.missing_operand()) };
        self.cursor.advance(length);
        self.note_ambiguous_word(token, start);
        match token {
            Token::Constant(value) => Ok(Node::Number(value)),
            Token::Fraction(numerator, denominator) => {
                Ok(Node::binary(Binary::Divide, Node::Number(numerator), Node::Number(denominator)))
            }
            Token::NotSign => {
                let operand = self.nested(Self::operand)?;
                // As in `~x>0.5`, which negates x alone.
                if !operand.is_condition() {
                    self.ambiguities.push(Ambiguity::NumberAsCondition);
                }
                Ok(logical_not(operand))
            }
            Token::NotWord => {
                self.nested(|parser| parser.expression(Precedence::Comparison)).map(logical_not)
            }
            // A step needs brackets, since a lone h is more often a parameter than Heaviside's function.
            Token::Call(call) if !matches!(call, Call::Step { .. }) || self.cursor.is_at('(') => {
                self.call(call)
            }
            Token::Call(_) | Token::Infix(..) | Token::Else => {
                self.cursor = start;
                Err(self.missing_operand())
            }
        }
    }

    fn missing_operand(&self) -> ParseError {
        let is_at_name = self.cursor.peek().is_some_and(|c| c.is_ascii_alphabetic() || !c.is_ascii());
        if !is_at_name {
            return self.cursor.error("a value is missing");
        }
        let variables = self.variables.describe();
        let error =
            self.cursor.error(&format!("{variables}, and there is no function or constant of this name"));
        match self.variables.unknown_name_at(self.cursor) {
            Some(name) => ParseError::UnknownName { name: name.into(), message: error.to_string() },
            None => error,
        }
    }
}

fn logical_not(condition: Node) -> Node {
    Node::binary(Binary::Equal, condition, Node::Number(0.0))
}
