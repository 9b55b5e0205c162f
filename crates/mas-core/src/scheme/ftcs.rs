//! Forward in time, centred in space: unstable on a uniform mesh at every CFL number. Section 6.3 of the paper.

use super::{Definition, Form, Step};
use crate::equations::FaceStates;
use crate::numerics::arrays::fill;

pub(super) const DEFINITION: Definition = Definition {
    constant: |cfl| cfl,
    stability_limit: 0.0,
    is_in_paper: true,
    ..Definition::in_space(Form::two_point(flux))
};

/// Fᵢ₊½ = (fᵢ + fᵢ₊₁)/2.
fn flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    let f = step.f_beside(faces, scratch);
    fill(out, [f.left, f.right], |[f_left, f_right]| 0.5 * (f_left + f_right));
}
