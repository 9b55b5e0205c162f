//! Reads what follows a function's name: its arguments, with or without brackets.

use std::f64::consts::PI;

use super::ambiguities::has_comma_between_digits;
use super::{Enclosure, ParseResult, Parser};
use crate::ambiguity::Ambiguity;
use crate::error::ParseError;
use crate::operations::{Binary, Unary};
use crate::tokens::{Call, Lexeme, Precedence, Token};
use crate::tree::Node;

impl Parser<'_> {
    /// The cursor must be just after the function's name.
    pub(super) fn call(&mut self, call: Call) -> ParseResult {
        match call {
            Call::Unary(function) => self.unary_call(function),
            Call::TimesPi(function) => {
                let argument = self.single_argument(function)?;
                Ok(Node::unary(function, Node::binary(Binary::Multiply, Node::Number(PI), argument)))
            }
            Call::Binary(function) => self.binary_call(function),
            Call::Step { at_zero } => self.step(at_zero),
            Call::Cast => {
                let [value] = self.arguments()?;
                Ok(value)
            }
            Call::If => {
                let [condition, if_true, if_false] = self.arguments()?;
                Ok(Node::conditional(condition, if_true, if_false))
            }
            Call::Clamp => {
                let [value, low, high] = self.arguments()?;
                Ok(Node::binary(Binary::Min, Node::binary(Binary::Max, value, low), high))
            }
            Call::LogToBase => {
                let [base, value] = self.arguments()?;
                Ok(logarithm(base, value))
            }
            Call::LatexFraction => {
                let [numerator, denominator] = self.latex_groups()?;
                Ok(Node::binary(Binary::Divide, numerator, denominator))
            }
            Call::LatexRoot => {
                let [degree, radicand] = self.latex_groups()?;
                Ok(root(degree, radicand))
            }
            Call::LatexLog => {
                let base = self.script()?;
                let value = self.single_argument(Unary::Log)?;
                Ok(logarithm(base, value))
            }
        }
    }

    fn unary_call(&mut self, function: Unary) -> ParseResult {
        if self.cursor.eat('^') {
            return self.power_of_function(function);
        }
        if function == Unary::Log && self.cursor.is_at('(') {
            return self.bracketed_logarithm();
        }
        let argument = self.single_argument(function)?;
        Ok(Node::unary(function, argument))
    }

    /// Reads the rest of `sin^2 x`, from the exponent on.
    fn power_of_function(&mut self, function: Unary) -> ParseResult {
        if self.cursor.rest().trim_start_matches('(').starts_with("-1") {
            let cause = "this could mean the inverse or 1 over it; write arcsin(x), say, or 1/sin(x),";
            return Err(self.cursor.error(cause));
        }
        let exponent = self.script()?;
        let argument = self.single_argument(function)?;
        Ok(Node::binary(Binary::Power, Node::unary(function, argument), exponent))
    }

    /// Reads the superscript of `sin^2 x`, or the subscript of `log_2 x`.
    fn script(&mut self) -> ParseResult {
        let start = self.cursor;
        let script = self.nested(Self::operand)?;
        self.note_ambiguous_script(start);
        Ok(script)
    }

    /// Reads `log(x)`, or a logarithm with a base. Python puts the base last and Julia puts it first, so the
    /// base is taken to be the argument that is constant.
    fn bracketed_logarithm(&mut self) -> ParseResult {
        let bracket = self.cursor.rest();
        self.cursor.expect('(')?;
        let first = self.enclosed(Enclosure::Brackets)?;
        let node = if self.cursor.eat(',') {
            let second = self.enclosed(Enclosure::Brackets)?;
            match (first.varies(), second.varies()) {
                (true, false) => logarithm(second, first),
                (false, true) => logarithm(first, second),
                _ => return Err(self.cursor.error("either value could be the base; write log(a)/log(b),")),
            }
        } else {
            // Neither 0 nor 1 can be a base, so a comma after those is surely a decimal comma.
            let could_have_base = !bracket.starts_with("(0,") && !bracket.starts_with("(1,");
            if could_have_base && has_comma_between_digits(bracket) {
                self.ambiguities.push(Ambiguity::Comma);
            }
            Node::unary(Unary::Log, first)
        };
        self.cursor.expect(')')?;
        Ok(node)
    }

    /// Reads two arguments. `min` and `max` take any number more.
    fn binary_call(&mut self, function: Binary) -> ParseResult {
        let bracket = self.cursor.rest();
        let first = self.argument_after('(')?;
        let second = self.argument_after(',')?;
        let mut node = Node::binary(function, first, second);
        while matches!(function, Binary::Min | Binary::Max) && self.cursor.is_at(',') {
            if has_comma_between_digits(bracket) {
                self.ambiguities.push(Ambiguity::Comma);
            }
            let next = self.argument_after(',')?;
            node = Node::binary(function, node, next);
        }
        self.cursor.expect(')')?;
        Ok(node)
    }

    /// Reads the argument of a step function. A second one gives its value at 0, as in NumPy.
    fn step(&mut self, default_at_zero: f64) -> ParseResult {
        let argument = self.argument_after('(')?;
        let mut at_zero = Node::Number(default_at_zero);
        if self.cursor.is_at(',') {
            at_zero = self.argument_after(',')?;
            if at_zero.varies() || !(0.0..=1.0).contains(&at_zero.value(&[])) {
                return Err(self.cursor.error("a step's value at 0 must be a number from 0 to 1,"));
            }
        }
        self.cursor.expect(')')?;
        Ok(Node::binary(Binary::Step, argument, at_zero))
    }

    /// Reads a bracket with exactly `COUNT` arguments.
    fn arguments<const COUNT: usize>(&mut self) -> Result<[Node; COUNT], ParseError> {
        let mut arguments = [const { Node::Number(0.0) }; COUNT];
        for (index, argument) in arguments.iter_mut().enumerate() {
            let separator = if index == 0 { '(' } else { ',' };
            *argument = self.argument_after(separator)?;
        }
        self.cursor.expect(')')?;
        Ok(arguments)
    }

    fn argument_after(&mut self, separator: char) -> ParseResult {
        self.cursor.expect(separator)?;
        self.enclosed(Enclosure::Arguments)
    }

    /// Reads the two parts of `\frac` or `\sqrt[…]`. Elsewhere `frac(x)` and `root(x)` are whole calls.
    fn latex_groups(&mut self) -> Result<[Node; 2], ParseError> {
        let is_first_bracketed = self.cursor.is_at('(');
        let first = self.latex_group()?;
        let is_second_signed = self.cursor.is_at('-') || self.cursor.is_at('+');
        let is_second_bare = !self.cursor.is_at('(') && !self.cursor.is_at_number();
        let second = self.latex_group()?;
        let could_be_call = is_first_bracketed && first.varies();
        if is_second_signed || (could_be_call && (is_second_bare || second.is_condition())) {
            self.ambiguities.push(Ambiguity::SecondGroup);
        }
        Ok([first, second])
    }

    /// Reads an operand or, as in `\frac12`, a single digit.
    fn latex_group(&mut self) -> ParseResult {
        let Some(digit) = self.cursor.peek().and_then(|c| c.to_digit(10)) else {
            return self.nested(Self::operand);
        };
        self.cursor.advance(1);
        Ok(Node::Number(digit.into()))
    }

    /// Reads the argument of a function that takes one, and so needs no brackets.
    fn single_argument(&mut self, function: Unary) -> ParseResult {
        if self.cursor.eat('(') {
            // The comma of round(x*10,1) is no decimal comma.
            let enclosure = if function == Unary::Round { Enclosure::Arguments } else { Enclosure::Brackets };
            let argument = self.enclosed_until(')', enclosure)?;
            self.note_constant_argument(function, &argument);
            return Ok(argument);
        }
        if matches!(function, Unary::Sqrt | Unary::Cbrt) {
            return self.bare_radicand();
        }
        self.nested(Self::bare_argument)
    }

    /// A root without brackets covers one factor: `√2x` is √2·x.
    fn bare_radicand(&mut self) -> ParseResult {
        let radicand = self.nested(Self::power)?;
        if self.is_at_implicit_product() && !self.is_at_function() {
            self.ambiguities.push(Ambiguity::EndOfArgument);
        }
        Ok(radicand)
    }

    /// Any other function without brackets covers the factors up to the next function, as in `sin 2πx cos x`.
    /// Once the argument has a variable, a written operator or a bracket ends it too.
    fn bare_argument(&mut self) -> ParseResult {
        let mut argument = self.power()?;
        while let Some(operator) = self.peek_operator()
            && operator.precedence == Precedence::Product
        {
            let at_operator = self.cursor;
            self.cursor.advance(operator.length);
            if self.is_at_function() {
                if !argument.varies() {
                    self.ambiguities.push(Ambiguity::ConstantArgument);
                }
                self.cursor = at_operator;
                break;
            }
            let is_set_apart = !operator.is_implicit() || self.cursor.is_at('(') || self.cursor.is_at('|');
            if is_set_apart && argument.varies() {
                self.ambiguities.push(Ambiguity::EndOfArgument);
                self.cursor = at_operator;
                break;
            }
            let factor = self.power()?;
            argument = Node::binary(operator.operation, argument, factor);
        }
        Ok(argument)
    }

    /// `e^` counts as a function, and LaTeX's `\frac` does not.
    fn is_at_function(&self) -> bool {
        match self.cursor.peek_token() {
            _ if self.variables.named_value_at(self.cursor).is_some() => false,
            Some(Lexeme { token: Token::Call(call), .. }) => call != Call::LatexFraction,
            _ => self.cursor.rest().starts_with("e^"),
        }
    }
}

fn logarithm(base: Node, value: Node) -> Node {
    Node::binary(Binary::Divide, Node::unary(Unary::Log, value), Node::unary(Unary::Log, base))
}

/// A cube root is no power of ⅓, since it is also defined below 0.
fn root(degree: Node, radicand: Node) -> Node {
    if degree == Node::Number(3.0) {
        return Node::unary(Unary::Cbrt, radicand);
    }
    let exponent = Node::binary(Binary::Divide, Node::Number(1.0), degree);
    Node::binary(Binary::Power, radicand, exponent)
}
