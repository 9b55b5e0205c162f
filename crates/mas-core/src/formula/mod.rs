//! Formulas in one variable, as students type them.

mod operations;
mod parser;
#[cfg(test)]
mod tests;
mod tokens;

use operations::{Binary, Unary};
pub(crate) use parser::Fault;

/// Arrays are evaluated in blocks of this many, so that intermediate values fit on the stack.
const BLOCK: usize = 64;

#[derive(Clone, Debug, PartialEq)]
enum Node {
    Number(f64),
    Variable,
    Unary(Unary, Box<Node>),
    Binary(Binary, Box<[Node; 2]>),
    /// A condition, and the values where it holds and where it does not.
    Choice(Box<[Node; 3]>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Formula {
    /// As it was typed, in the plain form that survives a link.
    pub text: String,
    root: Node,
}

impl Formula {
    pub fn parse(text: &str, variable: char) -> Result<Self, Fault> {
        let text = tokens::plain(text);
        Ok(Self { root: parser::parse(&text, variable)?, text })
    }

    pub fn at(&self, x: f64) -> f64 {
        self.root.at(x)
    }

    /// The derivative, by the chain rule, and so exact to rounding.
    pub fn slope(&self, x: f64) -> f64 {
        self.root.with_slope(x).1
    }

    /// The same bits as [`Self::at`], one operation at a time over whole blocks.
    pub fn apply(&self, x: &[f64], out: &mut [f64]) {
        for (x, out) in x.chunks(BLOCK).zip(out.chunks_mut(BLOCK)) {
            self.root.apply(&x[..out.len()], out);
        }
    }
}

impl Node {
    fn at(&self, x: f64) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable => x,
            Self::Unary(operation, inner) => operation.of(inner.at(x)),
            Self::Binary(operation, sides) => operation.of(sides[0].at(x), sides[1].at(x)),
            Self::Choice(parts) => Self::chosen(parts, x).map_or(f64::NAN, |part| part.at(x)),
        }
    }

    fn chosen([condition, yes, no]: &[Self; 3], x: f64) -> Option<&Self> {
        let condition = condition.at(x);
        (!condition.is_nan()).then_some(if condition == 0.0 { no } else { yes })
    }

    fn with_slope(&self, x: f64) -> (f64, f64) {
        match self {
            Self::Number(number) => (*number, 0.0),
            Self::Variable => (x, 1.0),
            Self::Unary(operation, inner) => {
                let (value, slope) = inner.with_slope(x);
                (operation.of(value), if slope == 0.0 { 0.0 } else { slope * operation.slope(value) })
            }
            Self::Binary(operation, sides) => {
                let (a, b) = (sides[0].with_slope(x), sides[1].with_slope(x));
                (operation.of(a.0, b.0), operation.slope(a, b))
            }
            Self::Choice(parts) => {
                Self::chosen(parts, x).map_or((f64::NAN, f64::NAN), |part| part.with_slope(x))
            }
        }
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        match self {
            Self::Number(number) => out.fill(*number),
            Self::Variable => out.copy_from_slice(x),
            Self::Unary(operation, inner) => {
                inner.apply(x, out);
                operation.apply(out);
            }
            Self::Binary(operation, sides) => {
                let right = &mut [0.0; BLOCK][..out.len()];
                sides[0].apply(x, out);
                sides[1].apply(x, right);
                operation.apply(out, right);
            }
            Self::Choice(_) => out.iter_mut().zip(x).for_each(|(value, &x)| *value = self.at(x)),
        }
    }
}
