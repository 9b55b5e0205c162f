//! The shallow water equations. The conserved variables are the depth h and the discharge hv.
//!
//! Source of the solvers: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, chapter 15.

use super::faces::SpeedBounds;
use super::fluid::{self, Flow, Fluid, FluidRiemann, FluidState, RoeMean, ShockMassFlux};
use super::riemann::{RiemannSolution, RiemannSolver};
use super::system::{Conserved, System};
use super::variable::Variable;
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::lanes::{Lanes, Mask};
use crate::side::Sides;

/// The pressure g·h²/2 goes with this power of the depth.
const GAMMA: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) struct Water {
    gravity: f64,
    /// The largest depth that counts as a dry bed.
    dry: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct WaterState {
    h: Lanes,
    v: Lanes,
}

impl From<Vector<Lanes>> for WaterState {
    fn from(Vector([h, v, _]): Vector<Lanes>) -> Self {
        Self { h, v }
    }
}

impl From<WaterState> for Vector<Lanes> {
    fn from(WaterState { h, v }: WaterState) -> Self {
        Self([h, v, 0.0.into()])
    }
}

impl Water {
    pub fn new(gravity: f64) -> Self {
        Self { gravity, dry: 0.0 }
    }

    #[inline(always)]
    fn pressure(&self, WaterState { h, .. }: WaterState) -> Lanes {
        h.abs().is_at_most(self.dry).zero_or(0.5 * self.gravity * h * h)
    }

    #[inline(always)]
    fn flow(&self, state: WaterState) -> Flow {
        let is_vacuum = self.is_vacuum(state);
        Flow { v: state.v, sound: is_vacuum.zero_or(self.gravity * state.h).sqrt(), is_vacuum }
    }

    /// The velocity weighted by √h, and the wave speed of the mean depth. Needs one side that is not dry.
    #[inline(always)]
    fn roe_mean(&self, l: WaterState, r: WaterState) -> RoeMean {
        let sound_l = self.flow(l).sound;
        let sound_r = self.flow(r).sound;
        RoeMean {
            v: l.v + sound_r / (sound_l + sound_r) * (r.v - l.v),
            sound: (0.5 * self.gravity * (l.h + r.h)).sqrt(),
        }
    }
}

impl System for Water {
    type Primitive = WaterState;

    const VARIABLES: &[Variable] = &[Variable::DEPTH, Variable::VELOCITY];
    const CONSERVED_SYMBOLS: &[&str] = &["h", "hv"];
    const FLUX_TEXT: &str = "(hv, hv² + gh²/2)";
    const OWN_SOLVERS: &[RiemannSolver] = &[RiemannSolver::Exact, RiemannSolver::Roe];

    fn for_range(&self, range: Interval) -> Self {
        Self { dry: fluid::VACUUM_FRACTION * range.magnitude(), ..*self }
    }

    #[inline(always)]
    fn primitive(&self, Vector([h, discharge, _]): Conserved) -> WaterState {
        WaterState { h, v: h.abs().is_at_most(self.dry).zero_or(discharge / h) }
    }

    #[inline(always)]
    fn conserved(&self, WaterState { h, v }: WaterState) -> Conserved {
        Vector([h, h * v, 0.0.into()])
    }

    #[inline(always)]
    fn flux(&self, _: Conserved, state @ WaterState { h, v }: WaterState) -> Conserved {
        Vector([h * v, h * v * v + self.pressure(state), 0.0.into()])
    }

    fn characteristic_speeds(&self, state: WaterState) -> Vector<Lanes> {
        let Flow { v, sound, .. } = self.flow(state);
        Vector([v - sound, v + sound, 0.0.into()])
    }

    #[inline(always)]
    fn speed_bounds(&self, left: WaterState, right: WaterState) -> SpeedBounds<Lanes> {
        fluid::speed_bounds(self.flow(left), self.flow(right), GAMMA)
    }

    #[inline(always)]
    fn outer_wave_speeds(&self, l: WaterState, r: WaterState) -> SpeedBounds<Lanes> {
        fluid::einfeldt_speeds(self.flow(l), self.flow(r), self.roe_mean(l, r))
    }

    #[inline(always)]
    fn needs_exact_flux(&self, l: WaterState, r: WaterState) -> Mask {
        fluid::is_strong_jump(self.pressure(l), self.pressure(r)) | self.is_vacuum(l) | self.is_vacuum(r)
    }

    fn solve_riemann(&self, left: Vector, right: Vector) -> Option<impl RiemannSolution + use<>> {
        let state = |Vector([h, v, _]): Vector| FluidState { rho: h, v, p: self.pressure_at(h) };
        Some(FluidRiemann::new(*self, Sides { left: state(left), right: state(right) }))
    }

    /// The mean of the two fluxes, less ½·Σ|speed|·strength·eigenvector over the two waves.
    #[inline(always)]
    fn roe_flux(&self, left: Conserved, right: Conserved) -> Option<Conserved> {
        let l = self.primitive(left);
        let r = self.primitive(right);
        let RoeMean { v, sound } = self.roe_mean(l, r);
        let h = (l.h.max(0.0) * r.h.max(0.0)).sqrt();
        let wave = |direction: f64| {
            let speed = v + direction * sound;
            let strength = 0.5 * (r.h - l.h + direction * h * (r.v - l.v) / sound);
            Vector([1.0.into(), speed, 0.0.into()]) * (speed.abs() * strength)
        };

        let mean = (self.flux(left, l) + self.flux(right, r)) * 0.5;
        let has_no_waves = left.is_equal(right) | (self.is_vacuum(l) & self.is_vacuum(r));
        Some(Vector::pick(has_no_waves, mean, mean - (wave(-1.0) + wave(1.0)) * 0.5))
    }

    #[inline(always)]
    fn is_vacuum(&self, state: WaterState) -> Mask {
        state.h.is_at_most(self.dry)
    }

    #[inline(always)]
    fn allowed_variables(&self, Vector([h, ..]): Conserved) -> [Mask; 3] {
        [h.is_at_least(-self.dry), true.into(), true.into()]
    }

    #[inline(always)]
    fn is_safe_edge(&self, Vector([h, ..]): Conserved, Vector([mean_h, ..]): Conserved) -> Mask {
        h.is_at_least(fluid::THINNEST_EDGE * mean_h)
    }
}

impl Fluid for Water {
    const PRESSURE_VARIABLE: usize = 0;

    fn pressure_at(&self, h: f64) -> f64 {
        0.5 * self.gravity * h * h
    }

    fn gamma(&self) -> f64 {
        GAMMA
    }

    fn vacuum(&self) -> f64 {
        self.dry
    }

    fn shock_mass_flux(&self, FluidState { rho: h, .. }: FluidState, p: f64) -> ShockMassFlux {
        let h_behind = (2.0 * p / self.gravity).sqrt();
        ShockMassFlux {
            value: (0.5 * self.gravity * (h_behind + h) * h_behind * h).sqrt(),
            slope_of_square: h + 0.5 * h * h / h_behind,
        }
    }
}
