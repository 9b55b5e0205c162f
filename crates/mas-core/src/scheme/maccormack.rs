//! MacCormack's predictor and corrector. Section 6.2 of the paper.

use super::{Definition, Form, Scratch, Step};
use crate::grid::Stencil;
use crate::numerics::arrays::fill;
use crate::side::Side;

pub(super) const DEFINITION: Definition = Definition {
    form_at_nodes: Some(Form::Values(as_printed)),
    order: 2,
    constant: |cfl| cfl * (1.0 + cfl),
    is_in_paper: true,
    ..Definition::of(Form::Fluxes(face_fluxes))
};

/// Each array starts at the ghost before the first value.
struct Prediction<'a> {
    /// f(ûᵢ₊₁).
    f_next: &'a [f64],
    u_star: &'a [f64],
    /// f(u*).
    f_star: &'a [f64],
}

/// u*ᵢ = ûᵢ − Δt·(fᵢ₊₁ − fᵢ)/(xᵢ₊₁ − xᵢ). A quasilinear law predicts with the coefficients of value i.
fn predict<'a>(step: &Step, [first, second, u_star, f_star, ..]: &'a mut Scratch) -> Prediction<'a> {
    let Stencil { u, gap, .. } = step.grid.with_ghosts(1);
    let dt = step.dt;
    let faces = step.faces_between_values();
    let f = step.f_beside(faces.refrozen(faces.media.beside.left), [first, second]);
    let u_star = &mut u_star[..gap.len()];
    fill(u_star, [u, gap, f.left, f.right], |[u, gap, f, f_next]| u - dt * (f_next - f) / gap);
    let f_next = match faces.media.frozen {
        Some(medium) => step.f(faces.right, medium, second),
        None => &first[1..],
    };
    Prediction { f_next, u_star, f_star: step.f(u_star, faces.media.at_cell(Side::Left), f_star) }
}

/// u**ᵢ = u*ᵢ − Δt·(f*ᵢ − f*ᵢ₋₁)/(xᵢ − xᵢ₋₁), then uᵢ = (ûᵢ + u**ᵢ)/2. The paper writes the distance between two
/// nodes as (hᵢ + hᵢ₊₁)/2. Returns the net flux into the inner nodes.
fn as_printed(step: &Step, scratch: &mut Scratch, out: &mut [f64]) -> f64 {
    let Prediction { f_next, u_star, f_star } = predict(step, scratch);
    let Stencil { u, gap, .. } = step.grid.with_ghosts(1);
    let dt = step.dt;
    fill(
        out,
        [&u[1..], &u_star[1..], &f_star[1..], f_star, gap],
        |[u, u_star, f_star, f_star_before, gap]| 0.5 * (u + (u_star - dt * (f_star - f_star_before) / gap)),
    );
    let flux_after = |node: usize| 0.5 * (f_next[node + 1] + f_star[node + 1]);
    flux_after(0) - flux_after(out.len() - 2)
}

/// Fᵢ₊½ = (f(ûᵢ₊₁) + f(u*ᵢ))/2. On a uniform mesh this is the printed scheme; on an uneven one only
/// this form keeps mass.
fn face_fluxes(step: &Step, scratch: &mut Scratch, out: &mut [f64]) {
    let Prediction { f_next, f_star, .. } = predict(step, scratch);
    fill(out, [f_next, f_star], |[f_next, f_star]| 0.5 * (f_next + f_star));
}
