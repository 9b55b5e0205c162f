//! Richtmyer's two-step form of Lax-Wendroff. Section 6.1 of the paper.

use super::{Definition, Form, Scratch, Step};
use crate::grid::Stencil;
use crate::numerics::arrays::fill;

pub(super) const DEFINITION: Definition = Definition {
    order: 2,
    constant: |cfl| cfl * (3.0 + cfl),
    is_in_paper: true,
    ..Definition::of(Form::Fluxes(face_fluxes))
};

/// Fᵢ₊½ = f(u*), with u* = (hᵢ₊₁ûᵢ + hᵢûᵢ₊₁ − Δt·(fᵢ₊₁ − fᵢ))/(hᵢ + hᵢ₊₁), written as a correction to ûᵢ
/// so that constants stay exact. A quasilinear law takes the half step with the coefficients on the face.
fn face_fluxes(step: &Step, [first, second, half_step, ..]: &mut Scratch, out: &mut [f64]) {
    let Stencil { u, width: h, .. } = step.grid.with_ghosts(1);
    let dt = step.dt;
    let faces = step.faces_between_values();
    let f = step.f_beside(faces.refrozen(faces.media.on), [first, second]);
    let half_step = &mut half_step[..out.len()];
    fill(half_step, [u, &u[1..], h, &h[1..], f.left, f.right], |[u, u_next, h, h_next, f, f_next]| {
        u + (h * (u_next - u) - dt * (f_next - f)) / (h + h_next)
    });
    step.f(half_step, faces.media.at_face(), out);
}
