//! What the open ends of a viscous problem did, where the problem gave them no values.

use mas_core::Ends;

use super::run::Run;

/// An end's value has moved once it has changed by this fraction of the data's height.
const MOVED: f64 = 0.02;

/// The condition at one end, at the end time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum EndCondition {
    /// The problem gives its value.
    Given,
    /// Waves come in there, so it keeps its initial value, as far as a source leaves that alone.
    Held,
    /// Its slope is 0, and its value follows the solution.
    Free { has_moved: bool },
}

/// At the left and the right end. `None` unless a run with viscosity and open ends has finished.
pub(crate) fn conditions(run: &Run) -> Option<[EndCondition; 2]> {
    let settings = &run.plan.settings;
    if settings.viscosity() == 0.0 || settings.ends() != Ends::Open || run.diagnosis().is_none() {
        return None;
    }
    let problem = run.head.problem();
    let (low, high) = problem.range();
    let condition = |is_given: bool, x: f64, is_held: bool, value: f64| {
        if is_given {
            EndCondition::Given
        } else if is_held {
            EndCondition::Held
        } else {
            let has_moved = high > low && (value - problem.initial(x)).abs() > MOVED * (high - low);
            EndCondition::Free { has_moved }
        }
    };
    let [holds_left, holds_right] = run.head.holds_ends();
    let u = run.head.state().u();
    Some([
        condition(settings.left_formula().is_some(), settings.xmin(), holds_left, u[0]),
        condition(settings.right_formula().is_some(), settings.xmax(), holds_right, u[u.len() - 1]),
    ])
}
