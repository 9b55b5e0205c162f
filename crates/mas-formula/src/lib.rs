//! Formulas and numbers as people type them. This crate serves mas-core, and promises no API of its own.

mod brackets;
mod latex;
pub mod number;
mod operations;
mod parser;
mod pieces;
mod spelling;
#[cfg(test)]
mod tests;
mod tokens;
mod typeset;

pub use operations::{Binary, Unary};
pub use parser::Fault;
pub use typeset::Math;

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Number(f64),
    /// By its place among the formula's variables.
    Variable(usize),
    Unary(Unary, Box<Node>),
    Binary(Binary, Box<[Node; 2]>),
    /// A condition, and the values where it holds and where it does not.
    Choice(Box<[Node; 3]>),
}

#[derive(Clone, Debug)]
pub struct Formula {
    /// As it was typed, in the plain form that survives a link.
    pub text: String,
    /// Whether what was typed has a second fair reading.
    pub is_doubtful: bool,
    variables: &'static str,
    root: Node,
    /// The same, with each part that does not vary worked out.
    folded: Node,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.root == other.root
    }
}

impl Formula {
    /// Each character of `variables` names one. With none, the formula is a number.
    pub fn parse(typed: &str, variables: &'static str) -> Result<Self, Fault> {
        parser::parse(typed, variables)
    }

    pub fn typeset(&self) -> Math {
        self.root.typeset(self.variables, 0)
    }

    /// The condition of a piece that lies wholly outside `domain`, if there is one.
    pub fn idle_condition(&self, domain: (f64, f64)) -> Option<Math> {
        self.root.idle_condition(domain).map(|condition| condition.typeset(self.variables, 0))
    }

    pub fn at(&self, x: f64) -> f64 {
        self.folded.at(&[x])
    }

    /// The derivative, by the chain rule, and so exact to rounding.
    pub fn slope(&self, x: f64) -> f64 {
        self.root.with_slope(x).1
    }

    pub fn folded(&self) -> &Node {
        &self.folded
    }
}

impl Node {
    fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Variable(_) => &[],
            Self::Unary(_, inner) => std::slice::from_ref(inner),
            Self::Binary(_, sides) => &sides[..],
            Self::Choice(parts) => &parts[..],
        }
    }

    fn varies(&self) -> bool {
        matches!(self, Self::Variable(_)) || self.parts().iter().any(Self::varies)
    }

    /// Whether it says yes or no.
    fn is_condition(&self) -> bool {
        use Binary::*;
        match self {
            Self::Unary(Unary::Abs, _) | Self::Binary(Multiply, _) => {
                self.parts().iter().all(Self::is_condition)
            }
            Self::Binary(Less | AtMost | Greater | AtLeast | Equal | Unequal | And | Or | Step, _) => true,
            _ => false,
        }
    }

    fn fold(&mut self) {
        match self {
            _ if !self.varies() => *self = Self::Number(self.at(&[])),
            Self::Unary(_, inner) => inner.fold(),
            Self::Binary(_, sides) => sides.iter_mut().for_each(Self::fold),
            _ => {}
        }
    }

    fn at(&self, x: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => x[*index],
            Self::Unary(operation, inner) => operation.of(inner.at(x)),
            Self::Binary(operation, sides) => operation.of(sides[0].operand(x), sides[1].operand(x)),
            Self::Choice(parts) => Self::chosen(parts, x).map_or(f64::NAN, |part| part.at(x)),
        }
    }

    /// As [`Self::at`], but half of all nodes are leaves, and these cost no call.
    #[inline(always)]
    fn operand(&self, x: &[f64]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(index) => x[*index],
            _ => self.at(x),
        }
    }

    fn chosen<'a>([condition, yes, no]: &'a [Self; 3], x: &[f64]) -> Option<&'a Self> {
        let condition = condition.at(x);
        (!condition.is_nan()).then_some(if condition == 0.0 { no } else { yes })
    }

    fn with_slope(&self, x: f64) -> (f64, f64) {
        match self {
            Self::Number(number) => (*number, 0.0),
            Self::Variable(_) => (x, 1.0),
            Self::Unary(operation, inner) => {
                let (value, slope) = inner.with_slope(x);
                (operation.of(value), if slope == 0.0 { 0.0 } else { slope * operation.slope(value) })
            }
            Self::Binary(operation, sides) => {
                let (a, b) = (sides[0].with_slope(x), sides[1].with_slope(x));
                (operation.of(a.0, b.0), operation.slope(a, b))
            }
            Self::Choice(parts) => {
                Self::chosen(parts, &[x]).map_or((f64::NAN, f64::NAN), |part| part.with_slope(x))
            }
        }
    }
}

/// “x”, or “u, x and t”.
pub fn listed(variables: &str) -> String {
    let names: Vec<String> = variables.chars().map(String::from).collect();
    match &names[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => variables.into(),
    }
}
