//! Conservation laws, uₜ + f(u)ₓ = 0: what the solver asks of one, and the laws that are built in.
//!
//! The solver sees a law only as [`Equations`]. To write a scalar law, implement [`Flux`]; for a system, implement
//! [`System`]. Each takes a few formulas, and the rest is derived from them.

mod catalogue;
mod continued;
mod faces;
mod fluid;
mod flux;
mod gas;
mod hll;
mod interface;
mod layered_sound;
mod riemann;
mod scalar;
mod sound;
mod system;
mod typed;
mod variable;
mod varying_flux;
mod varying_scalar;
mod vectorised;
mod water;

pub use catalogue::Equation;
pub(crate) use catalogue::Transport;
pub(crate) use faces::{FaceMedia, FaceStates, SpeedBounds};
pub(crate) use flux::{Closures, Flux, TypedFlux, check_derivative, check_flux};
pub(crate) use gas::Gas;
pub(crate) use interface::{Equations, GivenState};
pub(crate) use layered_sound::LayeredSound;
pub use riemann::{CurveKind, Plateau, Wave, WaveKind};
pub(crate) use riemann::{RiemannSolution, RiemannSolver, WaveCurves};
pub(crate) use scalar::ScalarLaw;
pub(crate) use sound::Sound;
#[cfg(test)]
pub(crate) use system::System;
pub(crate) use typed::{Defect, FluxClosure, TypedSystem, variables_named};
pub use variable::Variable;
pub(crate) use varying_flux::{Advection, TypedVaryingFlux, VaryingFlux, frozen};
pub(crate) use varying_scalar::VaryingScalar;
pub(crate) use vectorised::Vectorised;
pub(crate) use water::Water;
