//! Mathematics for the page, as MathML, and for files, as one line of text.

use std::fmt;

use mas_core::settings::Math;
use serde::Serialize;
use tsify::Tsify;

/// What is nested more deeply than this is too much for a browser to lay out, and stays on one line.
const MAX_DEPTH: usize = 32;
const TIMES: &str = "⋅";

/// An element of MathML. It has either text or parts.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct MathTree {
    tag: &'static str,
    text: String,
    parts: Vec<MathTree>,
}

impl MathTree {
    pub(crate) fn new(math: &Math) -> Self {
        Self::at_depth(math, 0)
    }

    fn at_depth(math: &Math, depth: usize) -> Self {
        if depth == MAX_DEPTH {
            return Self::leaf("mtext", &math.to_string());
        }
        let parts = math.parts.iter().map(|part| Self::at_depth(part, depth + 1)).collect();
        Self { tag: math.tag, text: math.text.clone(), parts }
    }

    pub(crate) fn leaf(tag: &'static str, text: &str) -> Self {
        Self { tag, text: text.into(), parts: Vec::new() }
    }

    fn element(tag: &'static str, parts: Vec<Self>) -> Self {
        Self { tag, text: String::new(), parts }
    }

    pub(crate) fn row(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::element("mrow", parts.into_iter().collect())
    }

    /// Text that is written as it is to be printed, such as `ρv² + p`. Each letter is a variable.
    pub(crate) fn printed(text: &str) -> Self {
        let mut parts: Vec<Self> = Vec::new();
        for character in text.chars().filter(|&character| character != ' ') {
            let text = character.to_string();
            match (character, parts.last_mut()) {
                ('²', Some(base)) => {
                    *base = Self::element("msup", vec![base.clone(), Self::leaf("mn", "2")])
                }
                ('0'..='9' | '.', Some(number)) if number.tag == "mn" => number.text.push(character),
                ('0'..='9', _) => parts.push(Self::leaf("mn", &text)),
                _ => parts.push(Self::leaf(if character.is_alphabetic() { "mi" } else { "mo" }, &text)),
            }
        }
        if parts.len() == 1 { parts.remove(0) } else { Self::row(parts) }
    }

    /// One item alone, or several in brackets with commas between them.
    pub(crate) fn tuple(items: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> =
            items.into_iter().flat_map(|item| [Self::leaf("mo", ","), item]).skip(1).collect();
        if parts.len() == 1 { parts.remove(0) } else { Self::row(parts).bracketed() }
    }

    /// Its partial derivative by `variable`, written with an index.
    pub(crate) fn derivative(self, variable: &str) -> Self {
        let base = if self.parts.is_empty() || self.is_bracketed() { self } else { self.bracketed() };
        Self::element("msub", vec![base, Self::printed(variable)])
    }

    /// As in running text: fractions have a slash, and products have no dot where none is needed.
    pub(crate) fn inline(self) -> Self {
        let starts_with_fraction = self.parts.first().is_some_and(|first| first.tag == "mfrac");
        let parts: Vec<Self> = self.parts.into_iter().map(Self::inline).collect();
        match (self.tag, &parts[..]) {
            ("mfrac", [above, below]) => Self::row([above.grouped(), Self::leaf("mo", "/"), below.grouped()]),
            ("mrow", [left, sign, right]) if sign.text == TIMES => {
                let left = if starts_with_fraction { left.grouped() } else { left.clone() };
                let thin_space = || Self::leaf("mtext", "\u{2009}");
                let first = right.first_leaf();
                match (first.tag, first.text.chars().count()) {
                    ("mn", _) => Self::row([left, sign.clone(), right.clone()]),
                    ("mi", 2..) => Self::row([left, thin_space(), right.clone()]),
                    _ if left.last_leaf().is_word() => Self::row([left, thin_space(), right.clone()]),
                    _ => Self::row([left, right.clone()]),
                }
            }
            _ => Self { parts, ..self },
        }
    }

    /// As a term after a plus sign: in brackets if it has a sign or a condition of its own.
    pub(crate) fn into_term(self) -> Self {
        let has_condition = self.parts.iter().any(|part| part.tag == "mtext" && part.text.contains("if"));
        if has_condition || self.first_leaf().text == "−" { self.bracketed() } else { self }
    }

    fn first_leaf(&self) -> &Self {
        self.parts.first().map_or(self, Self::first_leaf)
    }

    fn last_leaf(&self) -> &Self {
        self.parts.last().map_or(self, Self::last_leaf)
    }

    /// Whether it is a name of several letters.
    fn is_word(&self) -> bool {
        self.tag == "mi" && self.text.chars().count() > 1
    }

    fn is_bracketed(&self) -> bool {
        matches!(&self.parts[..], [open, _, _] if open.text == "(" || open.text == "|")
    }

    fn bracketed(self) -> Self {
        Self::row([Self::leaf("mo", "("), self, Self::leaf("mo", ")")])
    }

    /// In brackets, unless it holds together as it is.
    fn grouped(&self) -> Self {
        let is_call = matches!(&self.parts[..], [name, list] if name.text.len() > 2 && list.is_bracketed());
        if self.tag != "mrow" || self.is_bracketed() || is_call {
            self.clone()
        } else {
            self.clone().bracketed()
        }
    }
}

impl fmt::Display for MathTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.tag, &self.parts[..]) {
            ("msub", [base, index]) => {
                write!(f, "{base}{}", index.to_string().replace('t', "ₜ").replace('x', "ₓ"))
            }
            ("msup", [base, power]) => match power.text.as_str() {
                "2" => write!(f, "{base}²"),
                "3" => write!(f, "{base}³"),
                "" => write!(f, "({base}^({power}))"),
                _ => write!(f, "({base}^{power})"),
            },
            ("mfrac", [above, below]) => write!(f, "{}/{}", above.grouped(), below.grouped()),
            ("msqrt", [radicand]) => write!(f, "√({radicand})"),
            // A sign with nothing before it, as in −u, takes no space.
            ("mrow", [sign, operand]) if sign.text == "−" => write!(f, "−{operand}"),
            ("mo", _) if "+−=≠<>≤≥".contains(&self.text) => write!(f, " {} ", self.text),
            ("mo", _) if self.text == "," => f.write_str(", "),
            (_, []) => f.write_str(&self.text.replace(['\u{a0}', '\u{2009}'], " ")),
            (_, parts) => parts.iter().try_for_each(|part| part.fmt(f)),
        }
    }
}
