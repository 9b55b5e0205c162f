//! Godunov's scheme, which is upwinding where waves go one way.

use super::{Definition, Form, Needs, Step};
use crate::equations::{FaceStates, RiemannSolver};

pub(super) const DEFINITION: Definition = Definition {
    needs: Needs::Solver(RiemannSolver::Exact),
    takes_moving_faces: true,
    is_well_balanced: true,
    is_monotone: true,
    ..Definition::in_space(Form::two_point(flux))
};

/// The flux of the exact Riemann solution between the states on either side.
fn flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    step.solve(RiemannSolver::Exact, faces, scratch, out);
}

/// The same where that is cheap, as for a scalar law; and otherwise the approximation that the law prefers.
pub(super) fn preferred_flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    step.solve(RiemannSolver::Preferred, faces, scratch, out);
}
