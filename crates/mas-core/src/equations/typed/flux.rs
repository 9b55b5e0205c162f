//! A system's flux with its Jacobian, over whole arrays.

use std::sync::Arc;

use mas_formula::{Arguments, Formula, Input, Output, Program};

/// Each method takes one array for each variable, and fills as many entries as its outputs have.
pub(super) trait SystemFlux: Send + Sync {
    /// One output for each component.
    fn fluxes(&self, u: &[&[f64]], out: &mut [&mut [f64]]);

    /// One output for each entry of f′, row by row.
    fn jacobians(&self, u: &[&[f64]], out: &mut [&mut [f64]]);
}

/// Formulas, whose derivatives come from the chain rule.
pub(super) struct Formulas {
    fluxes: Program,
    jacobians: Program,
}

impl Formulas {
    pub fn new(formulas: &[Arc<Formula>]) -> Self {
        let variables = 0..formulas.len();
        let inputs: Vec<Input> = variables.clone().map(Input::array).chain([Input::Number(0)]).collect();
        let values: Vec<Output> = formulas.iter().map(|formula| Output::Value(formula)).collect();
        let derivatives: Vec<Output> = formulas
            .iter()
            .flat_map(|formula| variables.clone().map(|variable| Output::Derivative(formula, variable)))
            .collect();
        Self { fluxes: Program::new(&inputs, &values), jacobians: Program::new(&inputs, &derivatives) }
    }
}

impl SystemFlux for Formulas {
    fn fluxes(&self, u: &[&[f64]], out: &mut [&mut [f64]]) {
        self.fluxes.run(Arguments { arrays: u, numbers: &[0.0], law: None }, out);
    }

    fn jacobians(&self, u: &[&[f64]], out: &mut [&mut [f64]]) {
        self.jacobians.run(Arguments { arrays: u, numbers: &[0.0], law: None }, out);
    }
}
