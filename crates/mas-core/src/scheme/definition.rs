//! How a scheme is put together, and the facts that it states of itself.

use super::step::Step;
use super::time_stepper::Stepping;
use crate::equations::{Equations, FaceStates, RiemannSolver};
use crate::error::Error;
use crate::medium::Variation;
use crate::side::Side;

/// Arrays as long as the grid's, for a scheme to use as it likes.
pub(super) type Scratch = [Vec<f64>; 5];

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
    flux(step, step.faces_between_values(), [first, second], out);
}

/// What a scheme asks of a law, beyond its flux and its wave speeds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Needs {
    Nothing,
    ScalarLaw,
    /// A scalar law that can be written uₜ + (a speed)·uₓ = 0.
    AdvectiveForm,
    /// A scalar law that is the same everywhere.
    UniformScalarLaw,
    LinearFlux,
    Solver(RiemannSolver),
}

impl Needs {
    pub fn check(self, equations: &dyn Equations) -> Result<(), Error> {
        let is_linear = || equations.as_scalar().is_some_and(|law| law.flux.constant_speed().is_some());
        match self {
            Self::ScalarLaw | Self::AdvectiveForm | Self::UniformScalarLaw if equations.is_system() => {
                Err(Error::ScalarScheme)
            }
            Self::AdvectiveForm if equations.variation() == Variation::InFlux => Err(Error::UniformLawScheme),
            Self::UniformScalarLaw | Self::LinearFlux if equations.as_varying_scalar().is_some() => {
                Err(Error::UniformLawScheme)
            }
            Self::LinearFlux if !is_linear() => Err(Error::TransportScheme),
            Self::Solver(solver) if !equations.has_solver(solver) => Err(Error::NoRiemannSolver),
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Definition {
    pub(super) form: Form,
    /// Another form for values at nodes. One that is no difference of fluxes is taken for a scalar law only.
    pub(super) form_at_nodes: Option<Form>,
    /// Its discretisation in space alone, which any time stepper can take on: the method of lines.
    pub(super) form_in_space: Option<Form>,
    pub(super) stepping: Stepping,
    /// Whether it reconstructs the states at a face, and so can take any numerical flux of them.
    pub(super) takes_any_flux: bool,
    pub(super) needs: Needs,
    pub(super) takes_moving_faces: bool,
    pub(super) takes_limiter: bool,
    /// Whether its averages take the hydrostatic reconstruction over a bed.
    pub(super) is_well_balanced: bool,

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
            form_in_space: None,
            stepping: Stepping::OneStage,
            takes_any_flux: false,
            needs: Needs::Nothing,
            takes_moving_faces: false,
            takes_limiter: false,
            is_well_balanced: false,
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

    /// The same for a scheme that is Euler's method in time on a discretisation in space.
    pub(super) const fn in_space(form: Form) -> Self {
        Self { form_in_space: Some(form), ..Self::of(form) }
    }
}
