//! Shows a formula as it was understood: laid out for MathML, or on one line.

use std::f64::consts::{E, PI};
use std::fmt;

use crate::number::write_number;
use crate::operations::{Binary, LawFunction, Unary};
use crate::scope::{Notation, STENCIL_REACH};
use crate::spelling::greek_letter;
use crate::tokens::{Call, Precedence, display_name};
use crate::tree::Node;

const TIMES: &str = "⋅";

/// An element of MathML. It has either text or parts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Math {
    /// Its name in MathML.
    pub tag: &'static str,
    /// The text of a name, number or sign.
    pub text: String,
    /// The elements in it.
    pub parts: Vec<Math>,
}

/// How each variable of a notation is shown.
pub(crate) fn symbols(notation: Notation) -> Vec<Math> {
    let symbol = |(index, &name): (usize, &&str)| match name {
        _ if !notation.is_scheme() => name_in_letters(name),
        "" => grid_value(index as i32 - STENCIL_REACH as i32, 0),
        "ul" => element("msub", vec![identifier("u"), identifier("L")]),
        "ur" => element("msub", vec![identifier("u"), identifier("R")]),
        "dt" => identifier("Δt"),
        "dx" => identifier("Δx"),
        _ => identifier(name),
    };
    notation.variables().iter().enumerate().map(symbol).collect()
}

/// A stencil's formula, after the new value that it gives.
pub(crate) fn as_update(formula: Math) -> Math {
    row(vec![grid_value(0, 1), sign("="), formula])
}

/// The value so many places from j, and so many steps after n.
fn grid_value(places: i32, steps: i32) -> Math {
    let index = |letter: &str, offset: i32| match offset {
        0 => identifier(letter),
        _ => {
            let distance = Math::number(offset.abs().into());
            row(vec![identifier(letter), sign(if offset < 0 { "−" } else { "+" }), distance])
        }
    };
    element("msubsup", vec![identifier("u"), index("j", places), index("n", steps)])
}

fn name_in_letters(name: &str) -> Math {
    identifier(&greek_letter(name).map_or(name.into(), String::from))
}

/// `variables` must have a symbol for each variable in the tree.
pub(crate) fn typeset(node: &Node, variables: &[Math]) -> Math {
    Typesetter { variables }.node(node)
}

struct Typesetter<'a> {
    variables: &'a [Math],
}

impl Typesetter<'_> {
    fn node(&self, node: &Node) -> Math {
        match node {
            Node::Number(PI) => identifier("π"),
            Node::Number(E) => identifier("e"),
            Node::Number(number) => Math::number(*number),
            Node::Variable(index) => self.variables[*index].clone(),
            Node::Named(name, _) => name_in_letters(name),
            Node::Law(LawFunction::Flux, argument) => call("f", self.node(argument)),
            Node::Law(LawFunction::Speed, argument) => call("f′", self.node(argument)),
            Node::Unary(operation, operand) => self.unary(*operation, operand),
            Node::Binary(operation, left, right) => self.binary(*operation, left, right),
            // The pieces go on one line, so that more of them need no more height.
            Node::Conditional { condition, if_true, if_false } => row(vec![
                self.operand(if_true, Precedence::Sum),
                leaf("mtext", "\u{a0}if\u{a0}"),
                self.operand(condition, Precedence::Or),
                leaf("mtext", ",\u{a0}else\u{a0}"),
                self.node(if_false),
            ]),
        }
    }

    /// Puts the node in brackets if its precedence is below `lowest`.
    fn operand(&self, node: &Node, lowest: Precedence) -> Math {
        let math = self.node(node);
        if precedence(node) < lowest { fenced("(", math, ")") } else { math }
    }

    /// The base of a power. A value that has a superscript already needs brackets too, and so does a name such as hu,
    /// whose last letter alone would seem to be raised.
    fn base(&self, node: &Node) -> Math {
        let math = self.operand(node, Precedence::Atom);
        let is_word =
            math.tag == "mi" && math.text.len() > 1 && math.text.bytes().all(|c| c.is_ascii_alphabetic());
        if math.tag == "msubsup" || (is_word && matches!(node, Node::Variable(_))) {
            fenced("(", math, ")")
        } else {
            math
        }
    }

    fn unary(&self, operation: Unary, operand: &Node) -> Math {
        match operation {
            Unary::Negate => row(vec![sign("−"), self.operand(operand, Precedence::Product)]),
            Unary::Square => element("msup", vec![self.base(operand), leaf("mn", "2")]),
            Unary::Sqrt => element("msqrt", vec![self.node(operand)]),
            Unary::Abs => fenced("|", self.node(operand), "|"),
            _ => call(display_name(Call::Unary(operation)), self.node(operand)),
        }
    }

    fn binary(&self, operation: Binary, left: &Node, right: &Node) -> Math {
        if let Some(infix) = Infix::of(operation) {
            return self.infix(infix, left, right);
        }
        match operation {
            Binary::Divide => element("mfrac", vec![self.node(left), self.node(right)]),
            Binary::Power => element("msup", vec![self.base(left), self.node(right)]),
            Binary::Step => call("H", self.node(left)),
            _ => {
                let arguments = row(vec![self.node(left), sign(","), self.node(right)]);
                call(display_name(Call::Binary(operation)), arguments)
            }
        }
    }

    fn infix(&self, infix: Infix, left: &Node, right: &Node) -> Math {
        let lowest_on_left = match infix.precedence {
            // A product may start with a minus, as in −2⋅x.
            Precedence::Product if matches!(left, Node::Unary(Unary::Negate, _)) => Precedence::Sum,
            // Without its brackets, (a < b) < c would read as a chain.
            Precedence::Comparison => Precedence::Sum,
            precedence => precedence,
        };
        let lowest_on_right = infix.precedence.next_higher();
        row(vec![self.operand(left, lowest_on_left), sign(infix.sign), self.operand(right, lowest_on_right)])
    }
}

/// An operation that is shown as a sign between its operands.
struct Infix {
    sign: &'static str,
    precedence: Precedence,
}

impl Infix {
    fn of(operation: Binary) -> Option<Self> {
        let (sign, precedence) = match operation {
            Binary::Add => ("+", Precedence::Sum),
            Binary::Subtract => ("−", Precedence::Sum),
            Binary::Multiply => (TIMES, Precedence::Product),
            Binary::Less => ("<", Precedence::Comparison),
            Binary::AtMost => ("≤", Precedence::Comparison),
            Binary::Greater => (">", Precedence::Comparison),
            Binary::AtLeast => ("≥", Precedence::Comparison),
            Binary::Equal => ("=", Precedence::Comparison),
            Binary::Unequal => ("≠", Precedence::Comparison),
            Binary::And => ("\u{a0}and\u{a0}", Precedence::And),
            Binary::Or => ("\u{a0}or\u{a0}", Precedence::Or),
            _ => return None,
        };
        Some(Self { sign, precedence })
    }
}

/// How tightly a node holds together as it is shown. A stacked fraction does so as tightly as a power.
fn precedence(node: &Node) -> Precedence {
    match node {
        Node::Conditional { .. } => Precedence::Conditional,
        Node::Unary(Unary::Negate, _) => Precedence::Sum,
        Node::Unary(Unary::Square, _) | Node::Binary(Binary::Power | Binary::Divide, ..) => Precedence::Power,
        Node::Binary(operation, ..) => {
            Infix::of(*operation).map_or(Precedence::Atom, |infix| infix.precedence)
        }
        _ => Precedence::Atom,
    }
}

fn leaf(tag: &'static str, text: &str) -> Math {
    Math { tag, text: text.into(), parts: Vec::new() }
}

fn identifier(name: &str) -> Math {
    leaf("mi", name)
}

fn sign(text: &str) -> Math {
    leaf("mo", text)
}

fn element(tag: &'static str, parts: Vec<Math>) -> Math {
    Math { tag, text: String::new(), parts }
}

fn row(parts: Vec<Math>) -> Math {
    element("mrow", parts)
}

fn fenced(open: &str, inner: Math, close: &str) -> Math {
    row(vec![sign(open), inner, sign(close)])
}

fn call(name: &str, arguments: Math) -> Math {
    row(vec![identifier(name), fenced("(", arguments, ")")])
}

impl Math {
    /// A number by itself.
    pub fn number(number: f64) -> Self {
        leaf("mn", &write_number(number))
    }

    /// Its text on one line, in brackets unless it is a leaf or starts with a bracket of its own.
    fn as_group(&self) -> String {
        let is_value = matches!(self.tag, "msub" | "msubsup");
        let is_group = is_value || self.parts.first().is_none_or(|first| first.text == "(");
        if is_group { self.to_string() } else { format!("({self})") }
    }
}

/// Writes it on one line, with brackets wherever the layout showed what belongs together.
impl fmt::Display for Math {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.tag, &self.parts[..]) {
            ("mfrac", [numerator, denominator]) => {
                write!(f, "{}/{}", numerator.as_group(), denominator.as_group())
            }
            ("msup", [base, exponent]) => write!(f, "{}^{}", base.as_group(), exponent.as_group()),
            ("msubsup", [_, place, step]) if step.parts.is_empty() => write!(f, "u[{place}]"),
            ("msubsup", [_, place, _]) => write!(f, "new u[{place}]"),
            ("msqrt", [radicand]) => write!(f, "sqrt({radicand})"),
            (_, []) => f.write_str(&self.text),
            (_, [left, sign, right]) if sign.text == TIMES && matches!(left.tag, "mfrac" | "msup") => {
                write!(f, "({left}){TIMES}{right}")
            }
            (_, parts) => parts.iter().try_for_each(|part| part.fmt(f)),
        }
    }
}
