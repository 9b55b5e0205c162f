//! Upwinding on uₜ + f′(u)uₓ = 0. It is not conservative, so it moves a shock at the wrong speed.

use super::{Definition, Form, Scratch, Step};
use crate::grid::Stencil;
use crate::numerics::arrays::fill;

pub(super) const DEFINITION: Definition = Definition::of(Form::Values(values), |cfl| cfl).scalar_only();

/// uᵢ = ûᵢ − Δt·f′(ûᵢ)·s, with the slope s from the side that the wave comes from.
fn values(step: &Step, [speed, ..]: &mut Scratch, out: &mut [f64]) -> f64 {
    let (Stencil { u, gap, .. }, dt, law) = (step.grid.reaching(1), step.dt, &step.scalar().law);
    law.speeds(&u[1..], &mut speed[..out.len()]);
    fill(out, [u, &u[1..], &u[2..], gap, &gap[1..], speed], |[left, own, right, before, after, speed]| {
        own - dt * speed * speed.is_below(0.0).pick((right - own) / after, (own - left) / before)
    });
    // It has no fluxes of its own, so its mass is held against the upwind ones.
    let ends = usize::from(!step.grid.holds_averages());
    let flux_after = |i: usize| law.f(step.scalar().at_face(u[i], u[i + 1]));
    flux_after(ends) - flux_after(out.len() - ends)
}
