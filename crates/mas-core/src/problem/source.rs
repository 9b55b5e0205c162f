//! The source term s(u, x, t).

use std::sync::Arc;

use mas_formula::{Formula, Input, Output, Program};

/// The source's arguments, in their order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Argument {
    U,
    X,
    T,
}

pub(crate) trait Source: Send + Sync {
    /// s over whole arrays of u, x and t.
    fn apply(&self, variables: [&[f64]; 3], out: &mut [f64]);

    /// Whether s may depend on this argument.
    fn reads(&self, _argument: Argument) -> bool {
        true
    }

    fn at(&self, u: f64, x: f64, t: f64) -> f64 {
        let mut rate = [0.0];
        self.apply([&[u], &[x], &[t]], &mut rate);
        rate[0]
    }
}

/// A source that was typed, compiled for whole arrays.
pub(crate) struct TypedSource {
    formula: Arc<Formula>,
    program: Program,
}

impl TypedSource {
    pub fn new(formula: Arc<Formula>) -> Self {
        let program = Program::new(&[0, 1, 2].map(Input::array), &[Output::Value(&formula)]);
        Self { formula, program }
    }
}

impl Source for TypedSource {
    fn apply(&self, variables: [&[f64]; 3], out: &mut [f64]) {
        self.program.fill(&variables, out);
    }

    fn reads(&self, argument: Argument) -> bool {
        self.formula.uses_variable(argument as usize)
    }

    fn at(&self, u: f64, x: f64, t: f64) -> f64 {
        self.formula.value(&[u, x, t])
    }
}

impl<Closure: Fn(f64, f64, f64) -> f64 + Send + Sync> Source for Closure {
    fn apply(&self, [u, x, t]: [&[f64]; 3], out: &mut [f64]) {
        for (i, rate) in out.iter_mut().enumerate() {
            *rate = self(u[i], x[i], t[i]);
        }
    }
}
