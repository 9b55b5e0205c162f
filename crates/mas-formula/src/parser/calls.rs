//! Reads what follows a function's name: its values, with or without brackets.

use std::f64::consts::PI;

use super::{Parsed, Parser, Within, binary, unary};
use crate::Node;
use crate::brackets::inside;
use crate::operations::{Binary, Unary};
use crate::tokens::{Call, POWER, PRODUCT, Token, token};

fn logarithm(base: Node, value: Node) -> Node {
    binary(Binary::Divide, unary(Unary::Log, value), unary(Unary::Log, base))
}

impl Parser<'_> {
    pub(super) fn call(&mut self, call: Call) -> Parsed {
        Ok(match call {
            Call::Function(operation) if self.eat('^') => {
                if self.rest.trim_start_matches('(').starts_with("-1") {
                    return Err(self.fault(
                        "this could mean the inverse or 1 over it; write arcsin(x), say, or 1/sin(x),",
                    ));
                }
                let exponent = self.deeper(self.within, Self::operand)?;
                binary(Binary::Power, unary(operation, self.argument(operation)?), exponent)
            }
            Call::Function(Unary::Log) if self.rest.starts_with('(') => self.logarithm()?,
            Call::Function(operation) => unary(operation, self.argument(operation)?),
            Call::OfPi(operation) => {
                unary(operation, binary(Binary::Multiply, Node::Number(PI), self.argument(operation)?))
            }
            Call::Frac => binary(Binary::Divide, self.group()?, self.group()?),
            Call::Root => match (self.group()?, self.group()?) {
                (Node::Number(3.0), value) => unary(Unary::Cbrt, value),
                (degree, value) => {
                    binary(Binary::Power, value, binary(Binary::Divide, Node::Number(1.0), degree))
                }
            },
            Call::LogSubscript => {
                logarithm(self.deeper(self.within, Self::operand)?, self.argument(Unary::Log)?)
            }
            _ => self.call_with_list(call)?,
        })
    }

    fn call_with_list(&mut self, call: Call) -> Parsed {
        let start = self.rest;
        self.expect('(')?;
        let first = self.deeper(Within::List, Self::choice)?;
        let node = match call {
            Call::Pair(operation) => {
                let mut node = binary(operation, first, self.next_value()?);
                while matches!(operation, Binary::Min | Binary::Max) && self.rest.starts_with(',') {
                    self.is_doubtful |= may_have_decimal_comma(start);
                    node = binary(operation, node, self.next_value()?);
                }
                node
            }
            Call::Step(_) if self.rest.starts_with(',') => {
                let at_zero = self.next_value()?;
                if at_zero.varies() || !(0.0..=1.0).contains(&at_zero.at(&[])) {
                    return Err(self.fault("a step's value at 0 must be a number from 0 to 1,"));
                }
                binary(Binary::Step, first, at_zero)
            }
            Call::Step(halves) => binary(Binary::Step, first, Node::Number(0.5 * f64::from(halves))),
            Call::If => Node::Choice([first, self.next_value()?, self.next_value()?].into()),
            Call::Clip => {
                binary(Binary::Min, binary(Binary::Max, first, self.next_value()?), self.next_value()?)
            }
            Call::LogToBase => logarithm(first, self.next_value()?),
            _ => first,
        };
        self.expect(')').map(|()| node)
    }

    fn next_value(&mut self) -> Parsed {
        self.expect(',')?;
        self.deeper(Within::List, Self::choice)
    }

    /// Python puts a base last and Julia first, so the base is the value that does not vary.
    fn logarithm(&mut self) -> Parsed {
        let start = self.rest;
        self.skip(1);
        let first = self.deeper(Within::Brackets, Self::choice)?;
        let node = if self.eat(',') {
            let second = self.deeper(Within::Brackets, Self::choice)?;
            match (first.varies(), second.varies()) {
                (true, false) => logarithm(second, first),
                (false, true) => logarithm(first, second),
                _ => return Err(self.fault("either value could be the base; write log(a)/log(b),")),
            }
        } else {
            self.is_doubtful |=
                may_have_decimal_comma(start) && !start.starts_with("(0,") && !start.starts_with("(1,");
            unary(Unary::Log, first)
        };
        self.expect(')').map(|()| node)
    }

    /// A bracket or, as in `\frac12`, a single character.
    fn group(&mut self) -> Parsed {
        let Some(digit) = self.rest.chars().next().and_then(|c| c.to_digit(10)) else {
            return self.deeper(self.within, Self::operand);
        };
        self.skip(1);
        Ok(Node::Number(digit.into()))
    }

    fn argument(&mut self, of: Unary) -> Parsed {
        if self.eat('(') {
            // The comma of round(x*10,1) is no decimal comma.
            self.up_to(')', if of == Unary::Round { Within::List } else { Within::Brackets })
        } else if matches!(of, Unary::Sqrt | Unary::Cbrt) {
            let value = self.deeper(self.within, |parser| parser.expression(POWER))?;
            self.is_doubtful |= self.is_product_next() && !self.is_function_next();
            Ok(value)
        } else {
            self.deeper(self.within, Self::bare_argument)
        }
    }

    /// As in `sin 2πx cos x`: factors, up to the next function. Once it varies, a sign or a bracket ends it too.
    fn bare_argument(&mut self) -> Parsed {
        let mut value = self.expression(POWER)?;
        while let Some((operation, PRODUCT, length)) = self.operator() {
            let before = self.rest;
            self.skip(length);
            let is_function = self.is_function_next();
            if is_function || (value.varies() && (length > 0 || self.rest.starts_with(['(', '|']))) {
                self.is_doubtful |= !is_function;
                self.rest = before;
                break;
            }
            value = binary(operation, value, self.expression(POWER)?);
        }
        Ok(value)
    }

    fn is_function_next(&self) -> bool {
        self.rest.starts_with("e^")
            || matches!(token(self.rest), Some((Token::Call(call), _)) if call != Call::Frac)
    }
}

/// Whether the bracket that `text` starts with has a comma of its own between two digits.
fn may_have_decimal_comma(text: &str) -> bool {
    let mut level = 0;
    inside(text).is_some_and(|(values, _)| {
        values.as_bytes().windows(3).any(|bytes| {
            level += i32::from(bytes[0] == b'(') - i32::from(bytes[0] == b')');
            level == 0 && bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit()
        })
    })
}
