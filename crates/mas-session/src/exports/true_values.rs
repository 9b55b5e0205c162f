//! The true solution at the places of a run's values, for the files.

use mas_core::State;

use crate::runs::piecewise_linear::PiecewiseLinear;
use crate::session::Session;

/// Of one variable.
pub(super) struct TrueValues {
    pub exact: Option<Vec<f64>>,
    pub reference: Option<Vec<f64>>,
}

/// For each variable, at the time of `state`. That is its own time if its run stopped early.
pub(super) fn true_values(session: &Session, state: &State) -> Vec<TrueValues> {
    let problem = session.problem();
    let places = state.x();
    let reference = session.reference().map(|reference| reference.replayed(state.t()));
    let of_variable = |variable: usize| {
        let exact = problem.exact_field(state.t(), variable);
        let line = reference
            .as_ref()
            .map(|state| PiecewiseLinear::through(problem.field_line(state, variable), &session.settings));
        TrueValues {
            exact: exact.map(|exact| places.iter().map(|&x| exact.at(x)).collect()),
            reference: line.map(|line| places.iter().map(|&x| line.at(x)).collect()),
        }
    };
    (0..problem.variables().len()).map(of_variable).collect()
}
