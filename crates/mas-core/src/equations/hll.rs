//! The flux of Harten, Lax and van Leer, which takes the solution between its slowest and its fastest wave to be constant.
//!
//! Source: Toro, *Riemann Solvers and Numerical Methods for Fluid Dynamics*, section 10.3.

use std::ops::{Add, Div, Mul, Sub};

use super::faces::SpeedBounds;
use crate::numerics::lanes::Lanes;
use crate::side::Sides;

/// The flux through a face that lies between the two waves, for one component or for a vector of them.
#[inline(always)]
pub(super) fn between_waves<T>(
    u: Sides<T>,
    f: Sides<T>,
    SpeedBounds { slowest, fastest }: SpeedBounds<Lanes>,
) -> T
where
    T: Add<Output = T> + Sub<Output = T> + Mul<Lanes, Output = T> + Div<Lanes, Output = T>,
{
    (f.left * fastest - f.right * slowest + (u.right - u.left) * (slowest * fastest)) / (fastest - slowest)
}

/// The flux of a scalar law through any face. It is a correction to f on the left, so that constants stay exact.
#[inline(always)]
pub(super) fn scalar_flux(u: Sides<Lanes>, f: Sides<Lanes>, bounds: SpeedBounds<Lanes>) -> Lanes {
    let leftwards = bounds.slowest.min(0.0);
    let rightwards = bounds.fastest.max(0.0);
    let excess = f.right - f.left - rightwards * (u.right - u.left);
    f.left - leftwards * excess / (rightwards - leftwards).max(f64::MIN_POSITIVE)
}
