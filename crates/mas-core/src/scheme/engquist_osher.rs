//! Engquist and Osher's scheme, which upwinds the rising and the falling parts of f separately.

use super::{Definition, Form, Needs, Step};
use crate::equations::FaceStates;
use crate::numerics::interval::Interval;

pub(super) const DEFINITION: Definition = Definition {
    needs: Needs::UniformScalarLaw,
    is_monotone: true,
    ..Definition::in_space(Form::two_point(flux))
};

/// Fᵢ₊½ = (fᵢ + fᵢ₊₁ − ∫|f′| du)/2, with the integral taken from ûᵢ to ûᵢ₊₁.
fn flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    let law = step.scalar_law();
    let f = step.f_beside(faces, scratch);
    for (i, flux) in out.iter_mut().enumerate() {
        let left = faces.left[i];
        let right = faces.right[i];
        let integral = if left <= right {
            law.flux_variation(Interval { low: left, high: right }, f.left[i], f.right[i])
        } else {
            -law.flux_variation(Interval { low: right, high: left }, f.right[i], f.left[i])
        };
        *flux = 0.5 * (f.left[i] + f.right[i] - integral);
    }
}
