//! A law cannot go on from a negative depth, density or pressure.

use super::failure::{Failure, place};
use crate::equations::Equations;
use crate::medium::Medium;
use crate::numerics::arrays::transform;
use crate::numerics::lanes::Lanes;
use crate::problem::Problem;
use crate::solution::Solution;

/// Fails at the first state that the law does not allow.
pub(super) fn check(problem: &Problem, solution: &Solution) -> Result<(), Failure> {
    if problem.equations.are_allowed(solution.layout, &solution.values, Medium::default()) {
        return Ok(());
    }
    for i in 0..solution.count() {
        if let Some(variable) = problem.equations.negative_variable(solution.state(i)) {
            return Err(Failure::Negative { function: variable.function, at: place(problem, solution, i) });
        }
    }
    Ok(())
}

/// Sets to 0 what [`check`] has let pass below 0 in the first component, which is only the rounding of a dry bed.
pub(super) fn round_up_to_zero(equations: &dyn Equations, solution: &mut Solution) {
    if equations.variables()[0].is_nonnegative {
        let count = solution.count();
        transform(&mut solution.values[..count], |value| Lanes::from(0.0).max(value));
    }
}
