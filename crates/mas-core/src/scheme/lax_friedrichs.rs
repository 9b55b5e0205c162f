//! Lax-Friedrichs: FTCS, with enough diffusion to make it stable.

use super::{Definition, Form, Step};
use crate::equations::FaceStates;
use crate::numerics::arrays::fill;

pub(super) const DEFINITION: Definition = Definition {
    constant: |cfl| 1.0 + cfl,
    is_monotone: true,
    ..Definition::in_space(Form::two_point(flux))
};

/// Fᵢ₊½ = (fᵢ + fᵢ₊₁ − α(ûᵢ₊₁ − ûᵢ))/2. The textbook's α = Δx/Δt is taken from the smallest cell. So a
/// step that is cut short smears as much as a whole one, as it does in a textbook's loop.
fn flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    let alpha = step.mesh_speed;
    let f = step.f_beside(faces, scratch);
    fill(out, [faces.left, faces.right, f.left, f.right], |[left, right, f_left, f_right]| {
        0.5 * (f_left + f_right - alpha * (right - left))
    });
}
