//! What shallow water and a gas have in common. Water moves as a gas would whose pressure is g·h²/2.

mod riemann;

pub(super) use riemann::{Fluid, FluidRiemann, FluidState, ShockMassFlux};

use super::faces::SpeedBounds;
use crate::numerics::lanes::{Lanes, Mask};

/// A depth or density of up to this fraction of the data's size is a vacuum, which has no velocity to divide out.
pub(super) const VACUUM_FRACTION: f64 = 1e-12;

/// A cell's line may fall to this fraction of its mean depth or density. Below that its velocity could be anything.
pub(super) const THINNEST_EDGE: f64 = 0.1;

/// Across a jump in pressure of more than this factor, estimated wave speeds would leave an error that stays.
const STRONG_JUMP: f64 = 4.0;

/// What sets the speeds of a state's waves.
#[derive(Clone, Copy)]
pub(super) struct Flow {
    pub v: Lanes,
    pub sound: Lanes,
    pub is_vacuum: Mask,
}

/// v ± c on both sides. But the edge of a fluid runs into a vacuum at 2c/(γ − 1) relative to the flow.
#[inline(always)]
pub(super) fn speed_bounds(left: Flow, right: Flow, gamma: f64) -> SpeedBounds<Lanes> {
    let escape_factor = 2.0 / (gamma - 1.0);
    let left_spread = left.sound * right.is_vacuum.pick(escape_factor, 1.0);
    let right_spread = right.sound * left.is_vacuum.pick(escape_factor, 1.0);
    SpeedBounds {
        slowest: (left.v - left_spread).min(right.v - right_spread),
        fastest: (left.v + left_spread).max(right.v + right_spread),
    }
}

/// Roe's means of two states.
#[derive(Clone, Copy)]
pub(super) struct RoeMean {
    pub v: Lanes,
    pub sound: Lanes,
}

/// Einfeldt's estimates of the speeds of the two outer waves.
#[inline(always)]
pub(super) fn einfeldt_speeds(left: Flow, right: Flow, mean: RoeMean) -> SpeedBounds<Lanes> {
    SpeedBounds {
        slowest: (left.v - left.sound).min(mean.v - mean.sound),
        fastest: (right.v + right.sound).max(mean.v + mean.sound),
    }
}

/// Whether the jump between two pressures needs the exact Riemann solver.
#[inline(always)]
pub(super) fn is_strong_jump(left: Lanes, right: Lanes) -> Mask {
    (STRONG_JUMP * left.min(right)).is_below(left.max(right))
}
