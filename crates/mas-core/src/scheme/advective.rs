//! Upwinding on uₜ + f′(u)uₓ = 0. It is not conservative, so it moves a shock at the wrong speed.

use super::{Definition, Form, Needs, Scratch, Step};
use crate::grid::Stencil;
use crate::numerics::arrays::fill;

pub(super) const DEFINITION: Definition = Definition {
    needs: Needs::AdvectiveForm,
    is_conservative: false,
    is_cautionary: true,
    ..Definition::in_space(Form::Values(new_values))
};

/// uᵢ = ûᵢ − Δt·f′(ûᵢ)·s, with the slope s from the side that the wave comes from.
fn new_values(step: &Step, [speed, ..]: &mut Scratch, out: &mut [f64]) -> f64 {
    let Stencil { u, gap, .. } = step.grid.with_ghosts(1);
    let dt = step.dt;
    step.scalar_speeds(&u[1..], step.grid.medium(0), &mut speed[..out.len()]);
    fill(out, [u, &u[1..], &u[2..], gap, &gap[1..], speed], |[left, own, right, before, after, speed]| {
        let slope = speed.is_below(0.0).pick((right - own) / after, (own - left) / before);
        own - dt * speed * slope
    });
    step.net_upwind_flux()
}
