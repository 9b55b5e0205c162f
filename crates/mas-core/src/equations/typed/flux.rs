//! A system's flux with its Jacobian, over whole arrays.

use std::sync::Arc;

use mas_formula::{Arguments, Formula, Input, Output, Program};

use crate::numerics::components::Vector;

/// A central difference reaches this fraction of a variable's size to either side.
const REACH: f64 = 1e-5;
/// A variable near 0 counts as having this fraction of its scale.
const LEAST_SIZE: f64 = 1e-2;

/// Each method takes one array for each variable and then one of x, and fills as many entries as its outputs have.
pub(super) trait SystemFlux: Send + Sync {
    /// One output for each component.
    fn fluxes(&self, arguments: &[&[f64]], out: &mut [&mut [f64]]);

    /// One output for each entry of f′, row by row.
    fn jacobians(&self, arguments: &[&[f64]], out: &mut [&mut [f64]]);

    /// A generous bound on the relative error of those entries.
    fn tolerance(&self) -> f64;
}

/// Formulas, whose derivatives come from the chain rule.
pub(super) struct Formulas {
    fluxes: Program,
    jacobians: Program,
}

impl Formulas {
    pub fn new(formulas: &[Arc<Formula>]) -> Self {
        let size = formulas.len();
        let inputs: Vec<Input> = (0..=size).map(Input::array).collect();
        let values: Vec<Output> = formulas.iter().map(|formula| Output::Value(formula)).collect();
        let derivatives: Vec<Output> = formulas
            .iter()
            .flat_map(|formula| (0..size).map(|variable| Output::Derivative(formula, variable)))
            .collect();
        Self { fluxes: Program::new(&inputs, &values), jacobians: Program::new(&inputs, &derivatives) }
    }
}

impl SystemFlux for Formulas {
    fn fluxes(&self, arrays: &[&[f64]], out: &mut [&mut [f64]]) {
        self.fluxes.run(Arguments { arrays, ..Arguments::default() }, out);
    }

    fn jacobians(&self, arrays: &[&[f64]], out: &mut [&mut [f64]]) {
        self.jacobians.run(Arguments { arrays, ..Arguments::default() }, out);
    }

    fn tolerance(&self) -> f64 {
        1e-9
    }
}

/// f(u, x), as a Rust program gives it.
pub(crate) type FluxClosure = Arc<dyn Fn(Vector, f64) -> Vector + Send + Sync>;

/// A closure, whose derivatives come from central differences.
pub(super) struct Differenced {
    pub flux: FluxClosure,
    /// The typical size of each variable.
    pub scales: Vector,
}

impl SystemFlux for Differenced {
    fn fluxes(&self, arguments: &[&[f64]], out: &mut [&mut [f64]]) {
        for i in 0..out[0].len() {
            let (u, x) = state_and_place(arguments, i);
            out.iter_mut().zip((self.flux)(u, x).0).for_each(|(out, flux)| out[i] = flux);
        }
    }

    fn jacobians(&self, arguments: &[&[f64]], out: &mut [&mut [f64]]) {
        let size = arguments.len() - 1;
        for i in 0..out[0].len() {
            let (u, x) = state_and_place(arguments, i);
            for column in 0..size {
                let reach = REACH * (u[column].abs() + LEAST_SIZE * self.scales[column]);
                let [mut below, mut above] = [u, u];
                below[column] -= reach;
                above[column] += reach;
                let slopes =
                    ((self.flux)(above, x) - (self.flux)(below, x)) / (above[column] - below[column]);
                (0..size).for_each(|row| out[row * size + column][i] = slopes[row]);
            }
        }
    }

    fn tolerance(&self) -> f64 {
        1e-6
    }
}

fn state_and_place(arguments: &[&[f64]], i: usize) -> (Vector, f64) {
    let size = arguments.len() - 1;
    (Vector::from_fn(|k| if k < size { arguments[k][i] } else { 0.0 }), arguments[size][i])
}
