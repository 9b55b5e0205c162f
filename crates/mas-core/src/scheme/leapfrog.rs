//! Leapfrog: centred in space and in time, uᵢⁿ⁺¹ = uᵢⁿ⁻¹ − Δt/Δx·(fᵢ₊₁ − fᵢ₋₁).

use super::time_stepper::Stepping;
use super::{Definition, ftcs};
use crate::numerics::arrays::revise;
use crate::solution::EarlierLevel;

pub(super) const DEFINITION: Definition = Definition {
    stepping: Stepping::Leapfrog,
    order: 2,
    is_constant_proved: false,
    ..Definition::of(ftcs::DEFINITION.form)
};

/// Turns the centred fluxes F into those that lead from this level to the next: (1 + θ)·F − θ·(those of the step
/// before), where θ is this step's length over that one's.
///
/// For equal steps that is 2F less the step before, which is leapfrog. A step that is cut short keeps second order.
/// The first step has θ = 0, and so is one of FTCS.
pub(super) fn leap(fluxes: &mut [f64], earlier: &EarlierLevel, dt: f64) {
    let theta = if earlier.dt > 0.0 { dt / earlier.dt } else { 0.0 };
    revise(fluxes, [&earlier.fluxes], |centred, [before]| centred + theta * (centred - before));
}
