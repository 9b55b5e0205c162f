//! Rusanov's scheme, or local Lax-Friedrichs: each face gets just the diffusion that its own waves need.

use super::{Definition, Form, Step};
use crate::equations::{FaceStates, SpeedBounds};
use crate::numerics::arrays::{fill, revise};

pub(super) const DEFINITION: Definition =
    Definition { is_monotone: true, ..Definition::in_space(Form::two_point(flux)) };

/// Fᵢ₊½ = (fᵢ + fᵢ₊₁ − α(ûᵢ₊₁ − ûᵢ))/2, where α is the largest size of a wave speed between the two states.
fn flux(step: &Step, faces: FaceStates, [first, second]: [&mut [f64]; 2], out: &mut [f64]) {
    // `out` holds α until the fluxes replace it.
    step.equations.speed_bounds(faces, SpeedBounds { slowest: first, fastest: second });
    fill(&mut out[..faces.count()], [first, second], |[slowest, fastest]| fastest.max(0.0 - slowest));
    faces.layout.repeat_first(out);

    let f = step.f_beside(faces, [first, second]);
    revise(out, [faces.left, faces.right, f.left, f.right], |alpha, [left, right, f_left, f_right]| {
        0.5 * (f_left + f_right - alpha * (right - left))
    });
}
