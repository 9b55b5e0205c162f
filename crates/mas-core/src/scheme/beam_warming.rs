//! Beam and Warming's second-order upwind scheme, as a predictor and a corrector.

use super::{Definition, Form, Needs, Scratch, Step};
use crate::grid::Stencil;
use crate::medium::Medium;
use crate::numerics::arrays::{fill, revise};
use crate::side::Side;

pub(super) const DEFINITION: Definition = Definition {
    needs: Needs::UniformScalarLaw,
    order: 2,
    constant: |cfl| 2.0 * cfl * (1.0 + cfl),
    is_constant_proved: false,
    stability_limit: 2.0,
    ..Definition::of(Form::Fluxes(face_fluxes))
};

/// For a wave from the left, with s = (fᵢ − fᵢ₋₁)/(xᵢ − xᵢ₋₁): Fᵢ₊½ = (fᵢ + f(ûᵢ − Δt·s))/2 + s·hᵢ/2. A wave from
/// the right gets the mirror image. The jump's speed Δf/Δu says which it is.
fn face_fluxes(step: &Step, [f, slope, predicted, from_right, ..]: &mut Scratch, out: &mut [f64]) {
    let Stencil { u, gap, width } = step.grid.with_ghosts(2);
    let dt = step.dt;
    let f = step.f(u, Medium::default(), f);
    let slope = &mut slope[..gap.len()];
    let predicted = &mut predicted[..out.len()];
    let from_right = &mut from_right[..out.len()];
    fill(slope, [f, &f[1..], gap], |[f, f_next, gap]| (f_next - f) / gap);

    for (side, flux) in [(Side::Left, &mut *out), (Side::Right, &mut *from_right)] {
        let upwind_cell = side.pick(1, 2);
        let upwind_slope = &slope[side.pick(0, 2)..];
        let to_face = -0.5 * side.outwards();
        fill(predicted, [&u[upwind_cell..], upwind_slope], |[u, slope]| u - dt * slope);
        step.f(predicted, Medium::default(), flux);
        revise(
            flux,
            [&f[upwind_cell..], upwind_slope, &width[upwind_cell..]],
            |f_predicted, [f, slope, h]| 0.5 * (f + f_predicted) + to_face * slope * h,
        );
    }

    let flux = &step.scalar_law().flux;
    revise(out, [&u[1..], &u[2..], &slope[1..], from_right], |from_left, [u, u_next, slope, from_right]| {
        // Only the sign of the jump's speed counts. Equal values have no jump, so f′ stands in.
        let if_not_falling = u.is_below(u_next).pick(slope, u.map(|u| flux.speed(u)));
        let direction = u_next.is_below(u).pick(0.0 - slope, if_not_falling);
        direction.is_below(0.0).pick(from_right, from_left)
    });
}
