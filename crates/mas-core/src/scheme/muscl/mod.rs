//! MUSCL-Hancock. Source: Toro, *Riemann Solvers and Numerical Methods for Fluid Dynamics*, chapter 14.

mod edges;
mod lines;
mod over_bed;
mod positivity;
mod strong_shocks;

use edges::Edges;
use lines::{advance_half_step, extrapolate};
pub(super) use over_bed::fluxes_over_bed;
use strong_shocks::hybrid_flux;

use super::{Definition, Form, NumericalFlux, Scratch, Step};
use crate::grid::{Stencil, minmod};
use crate::medium::Variation;
use crate::numerics::arrays::{fill, revise, revise_both};

pub(super) const DEFINITION: Definition = Definition {
    takes_moving_faces: true,
    takes_limiter: true,
    takes_any_flux: true,
    is_well_balanced: true,
    form_in_space: Some(Form::Parts { reconstruction: reconstruction::<false>, flux: hybrid_flux }),
    order: 2,
    constant: |cfl| 2.0 * cfl * (1.0 + cfl),
    ..Definition::of(Form::Parts { reconstruction: reconstruction::<true>, flux: hybrid_flux })
};

/// Takes a limited line through each cell to the cell's two edges. Hancock's form then moves both values on by half a
/// step, which a Runge-Kutta method has no need of.
fn reconstruction<const IS_HANCOCK: bool>(
    step: &Step,
    flux: NumericalFlux,
    [left, right, first, second, third]: &mut Scratch,
    out: &mut [f64],
) {
    let length = step.grid.with_ghosts(1).u.len();
    let mut edges = Edges { left: &mut left[..length], right: &mut right[..length], bed_rises: &mut [] };
    extrapolate(step, &mut edges, [first, second]);
    if IS_HANCOCK {
        advance_half_step(step, &mut edges, [first, second]);
        if step.equations.variation() == Variation::InFlux {
            advance_by_medium(step, &mut edges, [first, second, third]);
        }
    }
    if let Some(face_speeds) = step.face_speeds {
        follow_faces(step, face_speeds, &mut edges, first);
    }
    if step.equations.has_forbidden_states() {
        let fluxes = |edges: &Edges, scratch: [&mut [f64]; 2], out: &mut [f64]| {
            flux(step, edges.at_faces(step), scratch, out)
        };
        positivity::guarded_fluxes(step, fluxes, &mut edges, [first, second], out);
    } else {
        flux(step, edges.at_faces(step), [first, second], out);
    }
}

/// The rest of that change where f depends on x: the rise of f across the cell at the cell's own state. It is
/// limited, so that a jump in the medium, which is for the flux at a face to deal with, adds nothing.
fn advance_by_medium(
    step: &Step,
    Edges { left, right, .. }: &mut Edges,
    [first, second, third]: [&mut [f64]; 3],
) {
    let Stencil { u, width, .. } = step.grid.with_ghosts(1);
    let dt = step.dt;
    let on_faces = step.grid.face_medium(1);
    let f_left = step.f(u, on_faces, first);
    let f_own = step.f(u, step.grid.medium(1), second);
    let f_right = step.f(u, on_faces.skip(1), third);
    revise_both(
        [left, right],
        [f_left, f_own, f_right, width],
        |[left, right], [f_left, f_own, f_right, h]| {
            let change = dt * minmod(f_own - f_left, f_right - f_own, f_right - f_own) / h;
            [left - change, right - change]
        },
    );
}

/// By the half step, a face that moves has slid along the lines on both its sides.
fn follow_faces(step: &Step, face_speeds: &[f64], Edges { left, right, .. }: &mut Edges, slope: &mut [f64]) {
    let dt = step.dt;
    let slope = &mut slope[..left.len()];
    fill(slope, [left, right, step.grid.with_ghosts(1).width], |[left, right, h]| (right - left) / h);
    revise(&mut right[..face_speeds.len()], [slope, face_speeds], |u, [slope, w]| u + 0.5 * dt * w * slope);
    revise(&mut left[1..], [&slope[1..], face_speeds], |u, [slope, w]| u + 0.5 * dt * w * slope);
}
