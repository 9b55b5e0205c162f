//! The Euler equations of an ideal gas. The conserved variables are ρ, ρv and E = p/(γ − 1) + ρv²/2.
//!
//! Source of the solvers: Toro, *Riemann Solvers and Numerical Methods for Fluid Dynamics*, chapters 10 and 11.

use super::faces::SpeedBounds;
use super::fluid::{self, Flow, Fluid, FluidRiemann, FluidState, RoeMean, ShockMassFlux};
use super::riemann::{RiemannSolution, RiemannSolver};
use super::system::{Conserved, System};
use super::variable::Variable;
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::lanes::{Lanes, Mask};
use crate::side::{Side, Sides};

/// A pressure this far below 0, as a fraction of the energy, is rounding.
const PRESSURE_ROUNDING: f64 = 1e-13;
/// A shock is very strong if the pressures on the two sides of a cell differ by this factor.
const STRONG_SHOCK: f64 = 4.0;
/// In such a shock ρ·Δv² is over half of Δp. A jump with less than this fraction, as at a membrane, is no shock yet.
const COMPRESSION: f64 = 0.25;

#[derive(Clone, Copy)]
pub(crate) struct Gas {
    gamma: f64,
    /// The largest density that counts as a vacuum.
    vacuum: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct GasState {
    rho: Lanes,
    v: Lanes,
    p: Lanes,
}

impl From<Vector<Lanes>> for GasState {
    fn from(Vector([rho, v, p]): Vector<Lanes>) -> Self {
        Self { rho, v, p }
    }
}

impl From<GasState> for Vector<Lanes> {
    fn from(GasState { rho, v, p }: GasState) -> Self {
        Self([rho, v, p])
    }
}

impl Gas {
    pub fn new(gamma: f64) -> Self {
        Self { gamma, vacuum: 0.0 }
    }

    /// c² = γp/ρ. Multiplying by 1/ρ lets the compiler reuse the division that found v.
    #[inline(always)]
    fn sound_squared(&self, state: GasState) -> Lanes {
        self.is_vacuum(state).zero_or(self.gamma * state.p.max(0.0) * (1.0 / state.rho))
    }

    #[inline(always)]
    fn flow(&self, state: GasState) -> Flow {
        Flow { v: state.v, sound: self.sound_squared(state).sqrt(), is_vacuum: self.is_vacuum(state) }
    }

    /// Means weighted by √ρ. Needs one side that is no vacuum.
    #[inline(always)]
    fn roe_mean(&self, l: GasState, r: GasState) -> RoeMean {
        // This is √ρᵣ/(√ρₗ + √ρᵣ), with one root in place of two.
        let mean_rho = (l.rho.max(0.0) * r.rho.max(0.0)).sqrt();
        let weight_r = (r.rho + mean_rho) / (l.rho + r.rho + 2.0 * mean_rho);
        let weight_l = 1.0 - weight_r;
        let dv = r.v - l.v;
        let sound_squared = weight_l * self.sound_squared(l)
            + weight_r * self.sound_squared(r)
            + 0.5 * (self.gamma - 1.0) * weight_l * weight_r * dv * dv;
        RoeMean { v: l.v + weight_r * dv, sound: sound_squared.sqrt() }
    }
}

impl System for Gas {
    type Primitive = GasState;

    const VARIABLES: &[Variable] = &[Variable::DENSITY, Variable::VELOCITY, Variable::PRESSURE];
    const CONSERVED_SYMBOLS: &[&str] = &["ρ", "ρv", "E"];
    const FLUX_TEXT: &str = "(ρv, ρv² + p, (E + p)v)";
    const OWN_SOLVERS: &[RiemannSolver] = &[RiemannSolver::Exact, RiemannSolver::Roe];

    fn for_range(&self, range: Interval) -> Self {
        Self { vacuum: fluid::VACUUM_FRACTION * range.magnitude(), ..*self }
    }

    #[inline(always)]
    fn primitive(&self, Vector([rho, momentum, energy]): Conserved) -> GasState {
        let is_vacuum = rho.abs().is_at_most(self.vacuum);
        let v = is_vacuum.zero_or(momentum * (1.0 / rho));
        let p = is_vacuum.zero_or((self.gamma - 1.0) * (energy - 0.5 * momentum * v));
        GasState { rho, v, p }
    }

    #[inline(always)]
    fn conserved(&self, GasState { rho, v, p }: GasState) -> Conserved {
        let energy = p / (self.gamma - 1.0) + 0.5 * rho * v * v;
        Vector([rho, rho * v, rho.is_equal(0.0).zero_or(energy)])
    }

    #[inline(always)]
    fn flux(&self, Vector([_, _, energy]): Conserved, GasState { rho, v, p }: GasState) -> Conserved {
        Vector([rho * v, rho * v * v + p, v * (energy + p)])
    }

    fn characteristic_speeds(&self, state: GasState) -> Vector<Lanes> {
        let Flow { v, sound, .. } = self.flow(state);
        Vector([v - sound, v, v + sound])
    }

    #[inline(always)]
    fn speed_bounds(&self, left: GasState, right: GasState) -> SpeedBounds<Lanes> {
        fluid::speed_bounds(self.flow(left), self.flow(right), self.gamma)
    }

    #[inline(always)]
    fn outer_wave_speeds(&self, l: GasState, r: GasState) -> SpeedBounds<Lanes> {
        fluid::einfeldt_speeds(self.flow(l), self.flow(r), self.roe_mean(l, r))
    }

    /// The HLLC flux, which puts the contact back between HLL's two waves: F* = F + S·(U* − U), on the side of the
    /// contact where the face lies. U* − U is written as a multiple of S* − v, so that it is 0 for equal states.
    #[inline(always)]
    fn approximate_flux(
        &self,
        left: Conserved,
        right: Conserved,
        outer_waves: SpeedBounds<Lanes>,
        face_speed: Lanes,
    ) -> Conserved {
        let l = self.primitive(left);
        let r = self.primitive(right);
        let SpeedBounds { slowest: s_l, fastest: s_r } = outer_waves;
        let m_l = l.rho * (s_l - l.v);
        let m_r = r.rho * (s_r - r.v);
        let contact = l.v + (r.p - l.p - m_r * (r.v - l.v)) / (m_l - m_r);

        let is_left = face_speed.is_at_most(s_l.max(contact));
        let u @ Vector([_, _, energy]) = Vector::pick(is_left, left, right);
        let state @ GasState { rho, v, p } = Vector::pick(is_left, l.into(), r.into()).into();
        let s = is_left.pick(s_l, s_r);
        let jump = Vector([rho, rho * s, energy + p + rho * (s - v) * contact]);
        let outer_flux = self.relative_flux(u, state, face_speed);
        let star_flux = outer_flux + jump * ((s - face_speed) * (contact - v) / (s - contact));
        Vector::pick(s_l.is_below(face_speed) & face_speed.is_below(s_r), star_flux, outer_flux)
    }

    #[inline(always)]
    fn needs_exact_flux(&self, l: GasState, r: GasState) -> Mask {
        fluid::is_strong_jump(l.p, r.p) | self.is_vacuum(l) | self.is_vacuum(r)
    }

    #[inline(always)]
    fn is_strong_shock(&self, behind: GasState, ahead: GasState, side: Side) -> Mask {
        let is_strong = (STRONG_SHOCK * ahead.p).is_below(behind.p);
        if !is_strong.any() {
            return is_strong;
        }
        let closing_speed = side.outwards() * (behind.v - ahead.v);
        let impact = behind.rho.min(ahead.rho) * closing_speed * closing_speed;
        is_strong
            & Lanes::from(0.0).is_below(closing_speed)
            & (COMPRESSION * (behind.p - ahead.p)).is_below(impact)
    }

    fn solve_riemann(&self, left: Vector, right: Vector) -> Option<impl RiemannSolution + use<>> {
        let state = |Vector([rho, v, p]): Vector| FluidState { rho, v, p };
        Some(FluidRiemann::new(*self, Sides { left: state(left), right: state(right) }))
    }

    /// The mean of the two fluxes, less ½·Σ|speed|·strength·eigenvector over the three waves.
    #[inline(always)]
    fn roe_flux(&self, left: Conserved, right: Conserved) -> Option<Conserved> {
        let l = self.primitive(left);
        let r = self.primitive(right);
        let RoeMean { v, sound } = self.roe_mean(l, r);
        let rho = (l.rho.max(0.0) * r.rho.max(0.0)).sqrt();
        let enthalpy = sound * sound / (self.gamma - 1.0) + 0.5 * v * v;
        let acoustic = |direction: f64| {
            let speed = v + direction * sound;
            let strength = (r.p - l.p + direction * rho * sound * (r.v - l.v)) / (2.0 * sound * sound);
            Vector([1.0.into(), speed, enthalpy + direction * v * sound]) * (speed.abs() * strength)
        };
        let contact_strength = r.rho - l.rho - (r.p - l.p) / (sound * sound);
        let contact = Vector([1.0.into(), v, 0.5 * v * v]) * (v.abs() * contact_strength);

        let mean = (self.flux(left, l) + self.flux(right, r)) * 0.5;
        let has_no_waves = left.is_equal(right) | (self.is_vacuum(l) & self.is_vacuum(r));
        Some(Vector::pick(has_no_waves, mean, mean - (acoustic(-1.0) + acoustic(1.0) + contact) * 0.5))
    }

    #[inline(always)]
    fn is_vacuum(&self, state: GasState) -> Mask {
        state.rho.is_at_most(self.vacuum)
    }

    #[inline(always)]
    fn allowed_variables(&self, u @ Vector([_, _, energy]): Conserved) -> [Mask; 3] {
        let GasState { rho, p, .. } = self.primitive(u);
        [rho.is_at_least(-self.vacuum), true.into(), p.is_at_least(-PRESSURE_ROUNDING * energy.abs())]
    }

    #[inline(always)]
    fn is_safe_edge(&self, edge: Conserved, Vector([mean_rho, ..]): Conserved) -> Mask {
        let GasState { rho, p, .. } = self.primitive(edge);
        rho.is_at_least(fluid::THINNEST_EDGE * mean_rho) & p.is_at_least(0.0)
    }
}

impl Fluid for Gas {
    const PRESSURE_VARIABLE: usize = 2;

    fn pressure_at(&self, p: f64) -> f64 {
        p
    }

    fn gamma(&self) -> f64 {
        self.gamma
    }

    fn vacuum(&self) -> f64 {
        self.vacuum
    }

    fn shock_mass_flux(&self, ahead: FluidState, p: f64) -> ShockMassFlux {
        let gamma = self.gamma;
        ShockMassFlux {
            value: (0.5 * ahead.rho * ((gamma + 1.0) * p + (gamma - 1.0) * ahead.p)).sqrt(),
            slope_of_square: 0.5 * ahead.rho * (gamma + 1.0),
        }
    }
}
