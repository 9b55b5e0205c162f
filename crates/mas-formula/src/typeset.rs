//! A formula as it was understood: laid out for MathML, or on one line.

use std::f64::consts::{E, PI};
use std::fmt;

use super::Node;
use super::operations::{Binary, Unary};
use super::tokens::{AND, COMPARISON, Call, OR, POWER, PRODUCT, SUM, name};
use crate::number::write_number;

/// How tightly a value binds that needs no brackets anywhere.
const WHOLE: u8 = POWER + 1;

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

fn leaf(tag: &'static str, text: &str) -> Math {
    Math { tag, text: text.into(), parts: Vec::new() }
}

fn sign(text: &str) -> Math {
    leaf("mo", text)
}

fn element(tag: &'static str, parts: Vec<Math>) -> Math {
    Math { tag, text: String::new(), parts }
}

fn fenced(open: &str, inner: Math, close: &str) -> Math {
    element("mrow", vec![sign(open), inner, sign(close)])
}

fn applied(name: &str, values: Math) -> Math {
    element("mrow", vec![leaf("mi", name), fenced("(", values, ")")])
}

/// The sign of an operation that is written between its sides, and how tightly it binds.
fn infix(operation: Binary) -> Option<(&'static str, u8)> {
    Some(match operation {
        Binary::Add => ("+", SUM),
        Binary::Subtract => ("−", SUM),
        Binary::Multiply => ("⋅", PRODUCT),
        Binary::Less => ("<", COMPARISON),
        Binary::AtMost => ("≤", COMPARISON),
        Binary::Greater => (">", COMPARISON),
        Binary::AtLeast => ("≥", COMPARISON),
        Binary::Equal => ("=", COMPARISON),
        Binary::Unequal => ("≠", COMPARISON),
        Binary::And => ("\u{a0}and\u{a0}", AND),
        Binary::Or => ("\u{a0}or\u{a0}", OR),
        _ => return None,
    })
}

impl Node {
    fn strength(&self) -> u8 {
        match self {
            Self::Unary(Unary::Negate, _) => SUM,
            Self::Unary(Unary::Square, _) | Self::Binary(Binary::Power | Binary::Divide, _) => POWER,
            Self::Binary(operation, _) => infix(*operation).map_or(WHOLE, |found| found.1),
            Self::Choice(_) => 0,
            _ => WHOLE,
        }
    }

    /// In brackets if it binds less tightly than `weakest`.
    pub(super) fn typeset(&self, variables: &str, weakest: u8) -> Math {
        let set = |node: &Self, weakest: u8| node.typeset(variables, weakest);
        let math = match self {
            Self::Number(PI) => leaf("mi", "π"),
            Self::Number(E) => leaf("mi", "e"),
            Self::Number(number) => leaf("mn", &write_number(*number)),
            Self::Variable(index) => leaf("mi", &variables[*index..=*index]),
            Self::Unary(operation, inner) => match operation {
                Unary::Negate => element("mrow", vec![sign("−"), set(inner, PRODUCT)]),
                Unary::Square => element("msup", vec![set(inner, WHOLE), leaf("mn", "2")]),
                Unary::Sqrt => element("msqrt", vec![set(inner, 0)]),
                Unary::Abs => fenced("|", set(inner, 0), "|"),
                _ => applied(name(Call::Function(*operation)), set(inner, 0)),
            },
            Self::Binary(operation, sides) => {
                let [left, right] = &**sides;
                match (operation, infix(*operation)) {
                    (_, Some((text, strength))) => {
                        let is_signed = strength == PRODUCT && matches!(left, Self::Unary(Unary::Negate, _));
                        let weakest =
                            if is_signed { SUM } else { strength + u8::from(strength == COMPARISON) };
                        element("mrow", vec![set(left, weakest), sign(text), set(right, strength + 1)])
                    }
                    (Binary::Divide, _) => element("mfrac", vec![set(left, 0), set(right, 0)]),
                    (Binary::Power, _) => element("msup", vec![set(left, WHOLE), set(right, 0)]),
                    (Binary::Step, _) => applied("H", set(left, 0)),
                    _ => applied(
                        name(Call::Pair(*operation)),
                        element("mrow", vec![set(left, 0), sign(","), set(right, 0)]),
                    ),
                }
            }
            // On one line, so that more pieces need no more height.
            Self::Choice(parts) => {
                let [yes, condition, no] = [set(&parts[1], SUM), set(&parts[0], OR), set(&parts[2], 0)];
                element(
                    "mrow",
                    vec![
                        yes,
                        leaf("mtext", "\u{a0}if\u{a0}"),
                        condition,
                        leaf("mtext", ",\u{a0}else\u{a0}"),
                        no,
                    ],
                )
            }
        };
        if self.strength() < weakest { fenced("(", math, ")") } else { math }
    }
}

impl Math {
    fn in_brackets(&self) -> String {
        let is_whole = self.parts.first().is_none_or(|first| first.text == "(");
        if is_whole { self.to_string() } else { format!("({self})") }
    }
}

/// On one line, with brackets wherever the layout showed what belongs together.
impl fmt::Display for Math {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.tag, &self.parts[..]) {
            ("mfrac", [above, below]) => write!(f, "{}/{}", above.in_brackets(), below.in_brackets()),
            ("msup", [base, exponent]) => write!(f, "{}^{}", base.in_brackets(), exponent.in_brackets()),
            ("msqrt", [inner]) => write!(f, "sqrt({inner})"),
            (_, []) => f.write_str(&self.text),
            (_, [left, sign, right]) if sign.text == "⋅" && matches!(left.tag, "mfrac" | "msup") => {
                write!(f, "({left})⋅{right}")
            }
            (_, parts) => parts.iter().try_for_each(|part| part.fmt(f)),
        }
    }
}
