//! The fluxes of Harten, Lax and van Leer, which need only the speeds of the two outer waves.

use super::{Definition, Form, Step};
use crate::equations::{FaceStates, RiemannSolver};

pub(super) const HLL: Definition =
    Definition { is_monotone: true, ..Definition::in_space(Form::two_point(hll)) };
pub(super) const HLLC: Definition =
    Definition { is_monotone: true, ..Definition::in_space(Form::two_point(hllc)) };

/// Fᵢ₊½ = (s⁺fᵢ − s⁻fᵢ₊₁ + s⁺s⁻(ûᵢ₊₁ − ûᵢ))/(s⁺ − s⁻), where s⁻ ≤ 0 ≤ s⁺ bound the waves' speeds.
fn hll(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    step.solve(RiemannSolver::Hll, faces, scratch, out);
}

/// The same with a third wave for the contact, if the law has one.
fn hllc(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    step.solve(RiemannSolver::Hllc, faces, scratch, out);
}
