//! How a scheme is put together, and the facts that it states of itself.

use super::runge_kutta::RungeKutta;
use super::step::Step;
use crate::equations::{FaceStates, RiemannSolver};
use crate::side::Side;

/// Arrays as long as the grid's, for a scheme to use as it likes.
pub(super) type Scratch = [Vec<f64>; 4];

/// Fills its last argument with the flux at each face, from the states on both sides. It gets two scratch arrays.
pub(super) type NumericalFlux = fn(&Step, FaceStates, [&mut [f64]; 2], &mut [f64]);

/// Finds the states on both sides of each face, and hands them to a numerical flux.
pub(super) type Reconstruction = fn(&Step, NumericalFlux, &mut Scratch, &mut [f64]);

/// How a scheme works. Face j lies just left of value j.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Parts {
        reconstruction: Reconstruction,
        flux: NumericalFlux,
    },
    /// Fills its last argument with the flux at each face, in a way of its own.
    Fluxes(fn(&Step, &mut Scratch, &mut [f64])),
    /// For a scheme that is no difference of fluxes. It fills its last argument with the new values, and
    /// returns the net flux into them.
    Values(fn(&Step, &mut Scratch, &mut [f64]) -> f64),
}

impl Form {
    /// A numerical flux of the two values next to each face.
    pub const fn two_point(flux: NumericalFlux) -> Self {
        Self::Parts { reconstruction: piecewise_constant, flux }
    }
}

fn piecewise_constant(step: &Step, flux: NumericalFlux, [first, second, ..]: &mut Scratch, out: &mut [f64]) {
    flux(step, FaceStates::between(step.grid.layout, step.grid.with_ghosts(1).u), [first, second], out);
}

/// What a scheme asks of a law, beyond its flux and its wave speeds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Needs {
    Nothing,
    ScalarLaw,
    Solver(RiemannSolver),
}

pub(crate) struct Definition {
    pub(super) form: Form,
    /// Another form for a scalar law's values at nodes.
    pub(super) form_at_nodes: Option<Form>,
    /// `None` for a scheme that takes its step in one stage.
    pub(super) time_stepper: Option<RungeKutta>,
    pub(super) needs: Needs,
    pub(super) takes_moving_faces: bool,
    pub(super) takes_limiter: bool,

    /// Its order on a smooth solution, as its card gives it.
    pub(super) order: u32,
    /// The C of the paper's evolution requirement.
    pub(super) constant: fn(cfl: f64) -> f64,
    /// A wide stencil can move a value whose two neighbours equal it, so no C holds. Its C then only sets λ.
    pub(super) is_constant_proved: bool,
    /// The largest CFL number at which it is stable for a linear flux.
    pub(super) stability_limit: f64,
    /// If it is stable only for waves that come from one side: that side.
    pub(super) upwind_side: Option<Side>,
    pub(super) is_monotone: bool,
    pub(super) is_conservative: bool,
    /// Whether it is here to show how a scheme that looks sound can find the wrong solution.
    pub(super) is_cautionary: bool,
    pub(super) is_in_paper: bool,
}

impl Definition {
    /// The facts that most schemes share: first order, conservative, stable up to CFL 1, and C = CFL.
    pub(super) const fn of(form: Form) -> Self {
        Self {
            form,
            form_at_nodes: None,
            time_stepper: None,
            needs: Needs::Nothing,
            takes_moving_faces: false,
            takes_limiter: false,
            order: 1,
            constant: |cfl| cfl,
            is_constant_proved: true,
            stability_limit: 1.0,
            upwind_side: None,
            is_monotone: false,
            is_conservative: true,
            is_cautionary: false,
            is_in_paper: false,
        }
    }
}
