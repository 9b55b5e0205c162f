//! Limited linear reconstruction, shared by MUSCL and the conservative remap.

use super::{GHOSTS, Grid, Stencil};
use crate::choice::choices;
use crate::numerics::arrays::fill;
use crate::numerics::lanes::Lanes;
use crate::side::Side;

choices! {
    /// How steep the lines may be that the conservative update integrates.
    pub enum Limiter {
        Minmod("minmod", "Minmod", ""),
        Mc("mc", "MC (steeper)", "monotonizedcentral monotonisedcentral"),
    }
}

choices! {
    /// How steep MUSCL's line through a cell may be. `Auto` is MC, or minmod for a flux with an inflection.
    /// `Unlimited` takes the centred slope, which gives Fromm's scheme. `Custom` is that of a
    /// [`CustomScheme`](crate::CustomScheme), and by itself minmod.
    pub enum SlopeLimiter {
        Auto("auto", "Automatic", "default"),
        Minmod("minmod", "Minmod", ""),
        Superbee("superbee", "Superbee", ""),
        VanLeer("van-leer", "Van Leer", ""),
        Mc("mc", "MC", "monotonizedcentral monotonisedcentral"),
        Unlimited("none", "None (Fromm)", "off unlimited fromm"),
        Custom("custom", "Your own", "own typed user"),
    }
}

impl From<Limiter> for SlopeLimiter {
    fn from(limiter: Limiter) -> Self {
        match limiter {
            Limiter::Minmod => Self::Minmod,
            Limiter::Mc => Self::Mc,
        }
    }
}

/// The one nearest 0 if all have the same sign, and otherwise 0.
#[inline(always)]
pub(crate) fn minmod(a: Lanes, b: Lanes, c: Lanes) -> Lanes {
    a.min(b).min(c).max(a.max(b).max(c).min(0.0))
}

/// The slope of a cell from its two neighbours on one side, for a cell that has a front on the other. It is the
/// slope to the nearer neighbour, limited to twice that between the two.
pub(crate) fn one_sided_slope(u: &[f64], width: impl Fn(usize) -> f64, cell: usize, side: Side) -> f64 {
    let near = side.step(cell, 1);
    let far = side.step(cell, 2);
    let slope =
        |from: usize, to: usize| 2.0 * side.outwards() * (u[to] - u[from]) / (width(from) + width(to));
    let limit = Lanes::from(2.0 * slope(near, far));
    minmod(slope(cell, near).into(), limit, limit).first()
}

impl Grid {
    /// Mends the half rises of `values` beside each front, since no slope is taken across one.
    pub(crate) fn stop_slopes_at_fronts(&self, values: &[f64], out: &mut [f64]) {
        let width = self.with_ghosts(0).width;
        for component_start in (0..values.len()).step_by(self.layout.stride) {
            for &front in &self.fronts {
                for side in Side::BOTH {
                    let cell = component_start + side.pick(front - 1, front);
                    let slope = one_sided_slope(&values[GHOSTS..], |cell| width[cell], cell, side);
                    out[cell + 1] = 0.5 * width[cell] * slope;
                }
            }
        }
    }
}

impl SlopeLimiter {
    /// Sweby's φ(r): the slope over the difference ahead, where r is the difference behind over the one ahead.
    pub fn phi(self, r: f64) -> f64 {
        let mut half_rise = [0.0];
        self.limit(&Stencil { u: &[-r, 0.0, 1.0], gap: &[1.0; 2], width: &[1.0; 3] }, &mut half_rise);
        2.0 * half_rise[0]
    }

    /// The rise from the middle of each cell to its right face, with one ghost at each end.
    /// `values` lie as the grid's own do.
    pub(crate) fn half_rises(self, grid: &Grid, values: &[f64], out: &mut [f64]) {
        let stencil = Stencil { u: &values[GHOSTS - 2..values.len() + 2 - GHOSTS], ..grid.with_ghosts(2) };
        self.limit(&stencil, &mut out[..stencil.u.len() - 2]);
        grid.stop_slopes_at_fronts(values, out);
    }

    /// A limited line never passes a neighbour's value, however uneven the mesh. On a uniform one these are the
    /// limiters of LeVeque, *Finite Volume Methods for Hyperbolic Problems*, chapter 6.
    pub(crate) fn limit(self, &Stencil { u, gap, width }: &Stencil, out: &mut [f64]) {
        let inputs = [u, &u[1..], &u[2..], &width[1..], gap, &gap[1..]];
        match self {
            Self::Minmod | Self::Custom => fill(out, [u, &u[1..], &u[2..]], |[left, own, right]| {
                0.5 * minmod(own - left, right - own, right - own)
            }),
            Self::Auto | Self::Mc => fill(out, inputs, |[left, own, right, h, before, after]| {
                minmod(own - left, right - own, 0.5 * (right - left) * (h / (before + after)))
            }),
            Self::Superbee => fill(out, inputs, |[left, own, right, h, before, after]| {
                let behind = (own - left) / before;
                let ahead = (right - own) / after;
                let steeper = behind.abs().is_below(ahead.abs()).pick(ahead, behind);
                minmod(own - left, right - own, 0.5 * h * steeper)
            }),
            Self::VanLeer => fill(out, inputs, |[left, own, right, h, before, after]| {
                let behind = (own - left) / before;
                let ahead = (right - own) / after;
                let harmonic = behind * ahead.abs() / (behind.abs() + ahead.abs()).max(f64::MIN_POSITIVE);
                minmod(own - left, right - own, h * harmonic)
            }),
            Self::Unlimited => fill(out, inputs, |[left, _, right, h, before, after]| {
                0.5 * (right - left) * (h / (before + after))
            }),
        }
    }
}
