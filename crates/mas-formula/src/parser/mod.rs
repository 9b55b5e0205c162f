//! Reads a formula by precedence climbing.

mod calls;
mod doubts;

use super::brackets::{inside, split};
use super::operations::{Binary, Unary};
use super::spelling::{plain, without_head};
use super::tokens::{COMPARISON, Call, OR, POWER, PRODUCT, Token, token};
use super::{Formula, Node, listed};
use crate::number::read_number;

const LONGEST: usize = 1000;
/// Even before it is made plain, a formula is no longer than a link.
const LONGEST_TYPED: usize = 8192;
/// What books call the conserved quantity.
const OTHER_NAMES_OF_U: [&str; 3] = ["q", "rho", "s"];
const DEEPEST: usize = 64;
/// An error shows this many characters on either side of its place.
const CONTEXT: usize = 12;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Fault {
    /// The formula is too long or too deep to be read at all.
    #[error("{0}")]
    PastLimit(String),
    #[error("{0}")]
    Mistake(String),
}

type Parsed = Result<Node, Fault>;

struct Parser<'a> {
    text: &'a str,
    /// What is still to be read, with no space in front.
    rest: &'a str,
    variables: &'a str,
    depth: usize,
    /// What the innermost bracket is: in a list a comma parts values, and between bars a bar closes.
    within: Within,
    /// What a head calls the first variable.
    parameter: Option<&'a str>,
    /// The name that the first variable goes by, and the places where it stands.
    first_variable: Option<(&'a str, Vec<usize>)>,
    /// For the bars that have been looked into, by place: whether each means “or”.
    bars: Vec<Option<bool>>,
    has_dotted_powers: bool,
    is_doubtful: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Brackets,
    List,
    Bars,
}

pub(super) fn parse(typed: &str, variables: &'static str) -> Result<Formula, Fault> {
    within_length(typed, LONGEST_TYPED)?;
    let plain = plain(typed);
    let (text, parameter) =
        if variables.is_empty() { (&*plain, None) } else { without_head(&plain, variables) };
    within_length(text, LONGEST)?;
    let mut parser = Parser {
        text,
        rest: text,
        variables,
        depth: 0,
        within: Within::Brackets,
        parameter: parameter.filter(|_| variables.len() == 1),
        first_variable: None,
        bars: vec![None; text.len()],
        has_dotted_powers: typed.contains(".^"),
        is_doubtful: false,
    };
    let root = parser.choice()?;
    match parser.rest.chars().next() {
        None => {}
        Some(')') => return Err(parser.fault("this bracket was never opened")),
        Some(_) => return Err(parser.fault("an operator is missing")),
    }
    let is_doubtful = parser.is_doubtful;
    match parser.first_variable {
        // The text that is kept uses the variable's own name, since it has no head.
        Some((name, places)) if name != &variables[..1] => {
            let mut text = String::from(text);
            places
                .iter()
                .rev()
                .for_each(|&place| text.replace_range(place..place + name.len(), &variables[..1]));
            Ok(Formula { is_doubtful, ..parse(&text, variables)? })
        }
        _ => {
            let mut folded = root.clone();
            folded.fold();
            Ok(Formula { text: text.into(), is_doubtful, variables, root, folded })
        }
    }
}

fn within_length(text: &str, longest: usize) -> Result<(), Fault> {
    let length = text.chars().count();
    if length > longest {
        return Err(Fault::PastLimit(format!("it has {length} characters, and the limit is 1,000")));
    }
    Ok(())
}

fn unary(operation: Unary, inner: Node) -> Node {
    Node::Unary(operation, inner.into())
}

fn binary(operation: Binary, left: Node, right: Node) -> Node {
    match (operation, right) {
        (Binary::Power, Node::Number(2.0)) => Node::Unary(Unary::Square, left.into()),
        (_, right) => Node::Binary(operation, [left, right].into()),
    }
}

impl Parser<'_> {
    fn place(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn fault(&self, cause: &str) -> Fault {
        let before: Vec<char> = self.text[..self.place()].chars().collect();
        let shown = before[before.len().saturating_sub(CONTEXT)..].iter().copied().chain(['▸']);
        let shown: String = shown.chain(self.rest.chars().take(CONTEXT)).collect();
        Fault::Mistake(format!("{cause} at character {} (“{shown}”)", before.len() + 1))
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_next = self.rest.starts_with(sign);
        if is_next {
            self.skip(sign.len_utf8());
        }
        is_next
    }

    fn expect(&mut self, sign: char) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.fault(&format!("“{sign}” is missing"))) }
    }

    /// Reads one level further in.
    fn deeper(&mut self, within: Within, read: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == DEEPEST {
            return Err(Fault::PastLimit(format!(
                "it is nested more deeply than the limit of {DEEPEST} levels"
            )));
        }
        let outer = (self.depth, self.within);
        (self.depth, self.within) = (self.depth + 1, within);
        let node = read(self);
        (self.depth, self.within) = outer;
        node
    }

    /// `condition ? value : value`, `value if condition else value`, or just an expression.
    fn choice(&mut self) -> Parsed {
        let first = self.expression(OR)?;
        if self.is_between_values("if") {
            self.skip("if".len());
            let condition = self.expression(OR)?;
            let Some((Token::Else, length)) = token(self.rest) else {
                return Err(self.fault("“else” is missing"));
            };
            self.skip(length);
            return Ok(Node::Choice([condition, first, self.deeper(self.within, Self::choice)?].into()));
        } else if !self.eat('?') {
            return Ok(first);
        }
        let yes = self.deeper(self.within, Self::choice)?;
        self.expect(':')?;
        Ok(Node::Choice([first, yes, self.deeper(self.within, Self::choice)?].into()))
    }

    /// Operators that bind at least as tightly as `weakest`.
    fn expression(&mut self, weakest: u8) -> Parsed {
        let mut left = self.operand()?;
        let mut compared: Option<Node> = None;
        while let Some((operation, strength, length)) = self.operator().filter(|found| found.1 >= weakest) {
            let written = self.rest;
            self.skip(length);
            let right = match strength {
                POWER => self.deeper(self.within, |parser| parser.expression(POWER))?,
                _ => self.expression(strength + 1)?,
            };
            if operation == Binary::Or && written.starts_with('|') && !right.is_condition() {
                return Err(self.fault("“|” is missing"));
            }
            self.is_doubtful |= self.doubts(operation, &left, &right, written);
            // a < b < c means a < b and b < c. Only a plain b is taken, since it is copied.
            let middle = compared.take().filter(|_| strength == COMPARISON);
            compared = (strength == COMPARISON).then(|| right.clone());
            left = match middle {
                Some(middle) if middle.compares() => {
                    return Err(self.fault("join these comparisons with “and”"));
                }
                Some(middle) => binary(Binary::And, left, binary(operation, middle, right)),
                None => binary(operation, left, right),
            };
        }
        Ok(left)
    }

    /// The next operator, with its strength and length. A value after a value is a product, as in 2x; but
    /// not a number, so that `x 1` is an error and not a lost plus.
    fn operator(&mut self) -> Option<(Binary, u8, usize)> {
        let next = self.rest.chars().next()?;
        let product = Some((Binary::Multiply, PRODUCT, 0));
        match token(self.rest) {
            Some((Token::Infix(operation, strength), length)) => Some((operation, strength, length)),
            Some((Token::Else | Token::Not(_), _)) => None,
            _ if self.is_between_values("if") => None,
            _ if self.is_between_values("mod") => Some((Binary::Mod, PRODUCT, "mod".len())),
            _ if next == '|' && self.within == Within::Bars => None,
            _ if next == '|' && self.is_or() => {
                Some((Binary::Or, OR, 1 + usize::from(self.rest.starts_with("||"))))
            }
            _ => product.filter(|_| next.is_alphabetic() || next == '(' || next == '|'),
        }
    }

    /// Whether a factor follows with no sign before it.
    fn is_product_next(&mut self) -> bool {
        matches!(self.operator(), Some((_, _, 0)))
    }

    /// Whether `word` is next, and is not a function with a list of values.
    fn is_between_values(&self, word: &str) -> bool {
        let Some(after) = self.rest.strip_prefix(word) else { return false };
        let values = inside(after.trim_start()).map_or(0, |(values, _)| split(values, ',').len());
        values < 2 && token(self.rest).is_some_and(|found| found.1 == word.len())
    }

    /// After a comparison, a bar means “or” unless it opens a sensible absolute value. Each bar is tried
    /// once, or nested ones would take exponential time.
    fn is_or(&mut self) -> bool {
        let place = self.place();
        if !self.text[..place].contains(['<', '>', '=']) {
            return false;
        }
        let is_or = self.bars[place].unwrap_or_else(|| {
            let before = (self.rest, self.is_doubtful, self.first_variable.clone());
            let value = self.operand();
            let is_last = self.rest.is_empty() || self.rest.starts_with([')', '+', '*', '/']);
            (self.rest, self.is_doubtful, self.first_variable) = before;
            value.map_or(true, |value| value.is_condition() && !is_last)
        });
        *self.bars[place].insert(is_or)
    }

    fn operand(&mut self) -> Parsed {
        if self.eat('-') {
            return Ok(unary(Unary::Negate, self.deeper(self.within, |parser| parser.expression(POWER))?));
        } else if self.eat('+') {
            return self.deeper(self.within, Self::operand);
        } else if self.eat('(') {
            return self.up_to(')', Within::Brackets);
        } else if self.eat('|') {
            return Ok(unary(Unary::Abs, self.up_to('|', Within::Bars)?));
        } else if let Some(index) = self.variable() {
            return Ok(Node::Variable(index));
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return self.number();
        }
        let found = token(self.rest).filter(|&(token, length)| match token {
            // A lone h is more often a parameter than Heaviside's step.
            Token::Call(Call::Step(_)) => self.rest[length..].trim_start().starts_with('('),
            _ => !matches!(token, Token::Infix(..) | Token::Else),
        });
        let Some((token, length)) = found else { return Err(self.no_value()) };
        self.skip(length);
        let negated = |condition| binary(Binary::Equal, condition, Node::Number(0.0));
        match token {
            Token::Constant(value) => Ok(Node::Number(value)),
            Token::Fraction(above, below) => {
                Ok(binary(Binary::Divide, Node::Number(above.into()), Node::Number(below.into())))
            }
            Token::Call(call) => self.call(call),
            Token::Not(POWER) => self.deeper(self.within, Self::operand).map(negated),
            _ => self.deeper(self.within, |parser| parser.expression(COMPARISON)).map(negated),
        }
    }

    fn no_value(&self) -> Fault {
        if !self.rest.starts_with(|c: char| c.is_ascii_alphabetic() || !c.is_ascii()) {
            return self.fault("a value is missing");
        }
        let (are, names) = (if self.variables.len() == 1 { " is" } else { "s are" }, listed(self.variables));
        self.fault(&format!("the variable{are} {names}, and there is no function or constant of this name"))
    }

    /// Reads a variable, unless its letter starts a longer name, as t does tan. The first variable may go by
    /// another name, but by one only.
    fn variable(&mut self) -> Option<usize> {
        let (rest, place) = (self.rest, self.place());
        let taken = token(rest).map_or(0, |found| found.1);
        let is_next = |name: &&str| rest.starts_with(name) && name.len() >= taken;
        let own = self.variables.get(..1)?;
        let others = OTHER_NAMES_OF_U.into_iter().filter(|_| own == "u");
        let is_in_use = |name: &&str| self.first_variable.as_ref().is_none_or(|used| used.0 == *name);
        if let Some(name) =
            self.parameter.into_iter().chain([own]).chain(others).filter(is_next).find(is_in_use)
        {
            self.first_variable.get_or_insert((name, Vec::new())).1.push(place);
            self.skip(name.len());
            return Some(0);
        }
        self.variables.chars().skip(1).position(|name| taken == 0 && self.eat(name)).map(|index| index + 1)
    }

    fn up_to(&mut self, end: char, within: Within) -> Parsed {
        let node = self.deeper(within, Self::choice)?;
        self.expect(end).map(|()| node)
    }

    fn number(&mut self) -> Parsed {
        let bytes = self.rest.as_bytes();
        let is_digit = |i: usize| bytes.get(i).is_some_and(u8::is_ascii_digit);
        let is_point = |i: usize| match bytes.get(i) {
            Some(b',') => self.within != Within::List && is_digit(i + 1),
            other => other == Some(&b'.'),
        };
        let mut end = (0..bytes.len()).take_while(|&i| is_digit(i) || is_point(i)).count();
        let exponent = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if bytes.get(end) == Some(&b'e') && is_digit(exponent) {
            end = exponent + (exponent..bytes.len()).take_while(|&i| is_digit(i)).count();
        }
        let number =
            read_number(&self.rest[..end], None).map_err(|cause| self.fault(&format!("{cause},")))?;
        self.skip(end);
        Ok(Node::Number(number))
    }
}

impl Node {
    /// Whether it holds a chain of comparisons. Chains within chains would double in size at each level.
    fn compares(&self) -> bool {
        matches!(self, Self::Binary(Binary::And, _)) || self.parts().iter().any(Self::compares)
    }
}
