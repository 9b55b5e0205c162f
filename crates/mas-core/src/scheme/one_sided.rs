//! Differences of f to one fixed side. Each is upwinding for waves from that side, and unstable for the others.

use super::{Definition, Form, Needs, NumericalFlux, Step};
use crate::equations::FaceStates;
use crate::side::Side;

pub(super) const BACKWARD: Definition = upwind_from(Side::Left, flux_on_left);
pub(super) const FORWARD: Definition = upwind_from(Side::Right, flux_on_right);

const fn upwind_from(side: Side, flux: NumericalFlux) -> Definition {
    Definition {
        needs: Needs::ScalarLaw,
        upwind_side: Some(side),
        is_monotone: true,
        ..Definition::in_space(Form::two_point(flux))
    }
}

/// Fᵢ₊½ = fᵢ.
fn flux_on_left(step: &Step, faces: FaceStates, _: [&mut [f64]; 2], out: &mut [f64]) {
    step.f(faces.left, faces.medium_of(Side::Left), out);
}

/// Fᵢ₊½ = fᵢ₊₁.
fn flux_on_right(step: &Step, faces: FaceStates, _: [&mut [f64]; 2], out: &mut [f64]) {
    step.f(faces.right, faces.medium_of(Side::Right), out);
}
