//! A run's discrete errors.

use super::run::Simulation;
use super::state::State;
use crate::exact::{Errors, GridFunction};
use crate::problem::Problem;

impl Simulation {
    /// The discrete errors of the first variable, or `None` where no exact solution is known.
    ///
    /// Values at nodes are compared with the exact values, and each stands for the half cells beside it. A periodic
    /// end counts once, and a node within rounding of a jump may have any value between its sides. Cell averages
    /// are compared with the exact averages.
    pub fn errors(&self) -> Option<Errors> {
        self.field_errors(0)
    }

    /// The same for one of the [variables](Problem::variables), by its place among them.
    pub fn field_errors(&self, variable: usize) -> Option<Errors> {
        let exact = self.problem.exact_field(self.state.t(), variable)?;
        Some(self.problem.grid_function(&self.state, variable)?.errors(&exact))
    }

    /// The same against the [line](Problem::line) of a finer run of this problem, in place of the exact solution.
    /// Over whole cells of that run, its own averages count. `None` if there is no such variable.
    pub fn errors_against(&self, reference: &State, variable: usize) -> Option<Errors> {
        let stand_in = self.problem.as_exact(reference, variable)?;
        Some(self.problem.grid_function(&self.state, variable)?.errors(&stand_in))
    }
}

impl Problem {
    /// One variable of a state, as the norms take it. `None` if there is no such variable.
    #[doc(hidden)]
    pub fn grid_function(&self, state: &State, variable: usize) -> Option<GridFunction> {
        let values = state.fields().into_iter().nth(variable)?;
        Some(if state.solution.holds_averages() {
            GridFunction::in_cells(state.nodes(), &values)
        } else {
            GridFunction::at_nodes(state.nodes(), &values, self.periodic)
        })
    }
}
