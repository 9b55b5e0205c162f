//! The source term s(u, x, t), which has a component for each conserved variable.

use std::sync::Arc;

use mas_formula::{Arguments, Formula, Input, Output, Program};

use crate::numerics::components::{Layout, Vector};

/// The source's arguments, in their order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Argument {
    U,
    X,
    T,
}

pub(crate) trait Source: Send + Sync {
    fn at(&self, u: Vector, x: f64, t: f64) -> Vector;

    /// s of each state, at its own x. `out` is laid out as `u` is, and decides how many states there are.
    fn apply(&self, layout: Layout, u: &[f64], x: &[f64], t: f64, out: &mut [f64]) {
        for (i, &x) in x[..layout.count(out)].iter().enumerate() {
            layout.set(out, i, self.at(layout.get(u, i), x, t));
        }
    }

    /// Whether s may depend on this argument.
    fn reads(&self, _argument: Argument) -> bool {
        true
    }
}

/// A source that was typed, compiled for whole arrays.
pub(crate) struct TypedSource {
    formulas: Vec<Arc<Formula>>,
    program: Program,
}

impl TypedSource {
    /// From an entry for each conserved variable. A formula's variables are those in order, and then x and t.
    /// `None` if no variable has a source.
    pub fn of(formulas: &[Option<Arc<Formula>>]) -> Option<Arc<dyn Source>> {
        formulas.iter().flatten().next()?;
        let zero = || Arc::new(Formula::parse("0", &[]).expect("0 is a formula"));
        let formulas: Vec<_> = formulas.iter().map(|formula| formula.clone().unwrap_or_else(zero)).collect();
        let inputs: Vec<Input> = (0..=formulas.len()).map(Input::array).chain([Input::Number(0)]).collect();
        let outputs: Vec<Output> = formulas.iter().map(|formula| Output::Value(formula)).collect();
        let program = Program::new(&inputs, &outputs);
        Some(Arc::new(Self { formulas, program }))
    }
}

impl Source for TypedSource {
    fn at(&self, Vector([first, second, third]): Vector, x: f64, t: f64) -> Vector {
        let mut variables = [first, second, third, 0.0, 0.0];
        variables[self.formulas.len()..][..2].copy_from_slice(&[x, t]);
        Vector::from_fn(|k| self.formulas.get(k).map_or(0.0, |formula| formula.value(&variables)))
    }

    fn apply(&self, layout: Layout, u: &[f64], x: &[f64], t: f64, out: &mut [f64]) {
        let arguments = Arguments { arrays: &layout.split_before(u, x), numbers: &[t], law: None };
        self.program.run(arguments, &mut layout.split_mut(out)[..layout.components]);
    }

    fn reads(&self, argument: Argument) -> bool {
        let x = self.formulas.len();
        let mut variables = match argument {
            Argument::U => 0..x,
            Argument::X => x..x + 1,
            Argument::T => x + 1..x + 2,
        };
        variables.any(|variable| self.formulas.iter().any(|formula| formula.uses_variable(variable)))
    }
}

impl<Closure: Fn(Vector, f64, f64) -> Vector + Send + Sync> Source for Closure {
    fn at(&self, u: Vector, x: f64, t: f64) -> Vector {
        self(u, x, t)
    }
}
