//! Jiang and Shu's fifth-order WENO (1996), with three-stage SSP Runge-Kutta.

use super::godunov::preferred_flux;
use super::time_stepper::{RungeKutta, Stepping};
use super::{Definition, Form, NumericalFlux, Scratch, Step};
use crate::grid::{GHOSTS, Stencil};
use crate::numerics::arrays::{fill, revise};
use crate::numerics::lanes::Lanes;
use crate::side::Side;

/// Keeps the weights finite where a stencil is flat.
const EPSILON: f64 = 1e-6;

pub(super) const DEFINITION: Definition = Definition {
    form_at_nodes: Some(Form::Fluxes(split_fluxes)),
    stepping: Stepping::RungeKutta(RungeKutta::SSP3),
    takes_any_flux: true,
    order: 5,
    constant: |cfl| 2.0 * cfl * (1.0 + cfl),
    is_constant_proved: false,
    stability_limit: 1.43,
    ..Definition::in_space(Form::Parts { reconstruction, flux: preferred_flux })
};

/// Finite volumes: each conserved variable is reconstructed from either side of each face.
fn reconstruction(
    step: &Step,
    flux: NumericalFlux,
    [left, right, first, second, ..]: &mut Scratch,
    out: &mut [f64],
) {
    let Stencil { u, gap, width } = step.grid.with_ghosts(3);
    let left = &mut left[..out.len()];
    let right = &mut right[..out.len()];
    face_values(Side::Left, u, gap, &width[2..], first, left);
    face_values(Side::Right, u, gap, &width[3..], first, right);
    if step.equations.needs_positivity() {
        replace_unsafe_states(step, &u[2..], left);
        replace_unsafe_states(step, &u[3..], right);
    }
    flux(step, step.faces(left, right), [first, second], out);
}

/// Puts a cell's average in place of each state on its edge that the law does not call safe.
fn replace_unsafe_states(step: &Step, averages: &[f64], edges: &mut [f64]) {
    let layout = step.grid.layout;
    if step.equations.are_safe_edges(layout, edges, averages) {
        return;
    }
    for i in 0..layout.count(edges) {
        let average = layout.get(averages, i);
        if !step.equations.is_safe_edge(layout.get(edges, i), average) {
            layout.set(edges, i, average);
        }
    }
}

/// Finite differences: f is split into (f ± αu)/2 with α = max|f′|, and each part is reconstructed from its upwind side.
fn split_fluxes(step: &Step, [f, part, slope, from_right, ..]: &mut Scratch, out: &mut [f64]) {
    let Stencil { u, gap, .. } = step.grid.with_ghosts(3);
    let from_right = &mut from_right[..out.len()];
    let f = step.f(u, step.grid.medium(GHOSTS), f);
    let states = &step.grid.primitive()[GHOSTS..u.len() - GHOSTS];
    let max_speed = step.equations.max_speed(step.grid.layout, states, step.grid.medium(0));
    for (side, flux) in [(Side::Left, &mut *out), (Side::Right, &mut *from_right)] {
        let alpha = -side.outwards() * max_speed;
        fill(part, [f, u], |[f, u]| 0.5 * (f + alpha * u));
        face_values(side, part, gap, &gap[2..], slope, flux);
    }
    revise(out, [from_right], |from_left, [from_right]| from_left + from_right);
}

/// The value at each face from the five values centred on the one to this `side` of it. `v` needs three ghosts, and
/// the face is `span`/2 from that centre. Differences are taken as slopes times the span, so that a line is exact
/// on any mesh.
fn face_values(side: Side, v: &[f64], gap: &[f64], span: &[f64], slope: &mut [f64], out: &mut [f64]) {
    let slope = &mut slope[..gap.len()];
    fill(slope, [v, &v[1..], gap], |[v, v_next, gap]| (v_next - v) / gap);
    // The four slopes run from the far end of the stencil towards the face, and past it.
    let inputs = match side {
        Side::Left => [&v[2..], span, slope, &slope[1..], &slope[2..], &slope[3..]],
        Side::Right => [&v[3..], span, &slope[4..], &slope[3..], &slope[2..], &slope[1..]],
    };
    let towards_face = -side.outwards();
    fill(out, inputs, |[centre, span, a, b, c, d]| {
        let [a, b, c, d] = [a * span, b * span, c * span, d * span];
        let far = weight(0.1, b - a, 3.0 * b - a);
        let middle = weight(0.6, c - b, b + c);
        let near = weight(0.3, d - c, 3.0 * c - d);
        let rise = far * (5.0 * b - 2.0 * a) + middle * (b + 2.0 * c) + near * (4.0 * c - d);
        centre + towards_face * rise / (6.0 * (far + middle + near))
    });
}

/// The weight of one three-point stencil: its ideal weight, over the square of its smoothness indicator.
#[inline(always)]
fn weight(ideal: f64, second_difference: Lanes, first_difference: Lanes) -> Lanes {
    let indicator = EPSILON
        + 13.0 / 12.0 * second_difference * second_difference
        + 0.25 * first_difference * first_difference;
    ideal / (indicator * indicator)
}
