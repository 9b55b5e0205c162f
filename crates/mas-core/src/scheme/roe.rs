//! Roe's scheme with no entropy fix: it takes every jump for a shock, even one that should open into a fan.

use super::{Definition, Form, Needs, Step};
use crate::equations::{FaceStates, RiemannSolver};

pub(super) const DEFINITION: Definition = Definition {
    needs: Needs::Solver(RiemannSolver::Roe),
    is_cautionary: true,
    ..Definition::in_space(Form::two_point(flux))
};

/// Fᵢ₊½ = (fᵢ + fᵢ₊₁ − |A|·(ûᵢ₊₁ − ûᵢ))/2, where A·Δu = Δf.
fn flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    step.solve(RiemannSolver::Roe, faces, scratch, out);
}
