//! Linear acoustics in a uniform medium: pₜ + K·vₓ = 0 and ρ·vₜ + pₓ = 0. The stored variables are p and v.
//!
//! Source: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, sections 2.8 and 3.9.

use super::riemann::{CurveKind, Plateau, RiemannSolution, RiemannSolver, Wave, WaveCurves, WaveKind};
use super::system::{Conserved, System};
use super::variable::Variable;
use crate::numerics::components::Vector;
use crate::numerics::lanes::Lanes;
use crate::side::Side;

#[derive(Clone, Copy)]
pub(crate) struct Sound {
    bulk: f64,
    /// 1/ρ.
    specific_volume: f64,
    /// c = √(K/ρ).
    speed: f64,
    /// Z = ρc. In a wave that runs to the right p = Z·v, and in one that runs to the left p = −Z·v.
    impedance: f64,
}

impl Sound {
    pub fn new(bulk: f64, density: f64) -> Self {
        Self {
            bulk,
            specific_volume: 1.0 / density,
            speed: (bulk / density).sqrt(),
            impedance: (bulk * density).sqrt(),
        }
    }
}

impl System for Sound {
    type Primitive = Conserved;

    const VARIABLES: &[Variable] = &[Variable::SOUND_PRESSURE, Variable::VELOCITY];
    const FLUX_TEXT: &str = "(Kv, p/ρ)";
    const OWN_SOLVERS: &[RiemannSolver] = &[RiemannSolver::Exact, RiemannSolver::Roe];
    const IS_LINEAR: bool = true;

    #[inline(always)]
    fn primitive(&self, u: Conserved) -> Conserved {
        u
    }

    #[inline(always)]
    fn conserved(&self, state: Conserved) -> Conserved {
        state
    }

    #[inline(always)]
    fn flux(&self, Vector([p, v, _]): Conserved, _: Conserved) -> Conserved {
        Vector([self.bulk * v, self.specific_volume * p, 0.0.into()])
    }

    #[inline(always)]
    fn characteristic_speeds(&self, _: Conserved) -> Vector<Lanes> {
        Vector([-self.speed, self.speed, 0.0]).in_lanes()
    }

    fn solve_riemann(&self, left: Vector, right: Vector) -> Option<impl RiemannSolution + use<>> {
        let Vector([p_jump, v_jump, _]) = right - left;
        let left_going = 0.5 * (p_jump - self.impedance * v_jump);
        let middle = left + Vector([left_going, -left_going / self.impedance, 0.0]);
        Some(TwoJumps { speed: self.speed, impedance: self.impedance, states: [left, middle, right] })
    }

    /// The solution between the two waves is constant, as HLL takes it to be.
    #[inline(always)]
    fn exact_flux(&self, left: Conserved, right: Conserved, face_speed: Lanes) -> Conserved {
        self.hll_flux(left, right, self.speed_bounds(left, right), face_speed)
    }

    /// A linear law is its own linearisation.
    #[inline(always)]
    fn roe_flux(&self, left: Conserved, right: Conserved) -> Option<Conserved> {
        Some(self.exact_flux(left, right, 0.0.into()))
    }
}

/// A jump that runs to the left at the speed of sound, and one that runs to the right.
#[derive(Clone, Copy)]
struct TwoJumps {
    speed: f64,
    impedance: f64,
    /// From left to right.
    states: [Vector; 3],
}

impl RiemannSolution for TwoJumps {
    fn at(&self, speed: f64) -> Vector {
        self.states[usize::from(speed > -self.speed) + usize::from(speed > self.speed)]
    }

    fn waves(&self, origin: f64) -> Vec<Wave> {
        /// A wave below this fraction of the two together is rounding.
        const ROUNDING: f64 = 1e-12;
        let [left, middle, right] = self.states.map(|state| state[0]);
        let waves = [(-self.speed, (middle - left).abs()), (self.speed, (right - middle).abs())];
        let least_height = ROUNDING * (waves[0].1 + waves[1].1);
        let present = waves.into_iter().filter(|&(_, height)| height > least_height);
        present.map(|(speed, _)| Wave { kind: WaveKind::Contact, origin, speeds: (speed, speed) }).collect()
    }

    fn wave_curves(&self) -> Option<Box<dyn WaveCurves>> {
        Some(Box::new(*self))
    }
}

impl WaveCurves for TwoJumps {
    fn parameter(&self) -> usize {
        0
    }

    fn kinds(&self, _: Side) -> &[CurveKind] {
        &[CurveKind::Eigenvector]
    }

    fn state_on(&self, side: Side, _: CurveKind, p: f64) -> Vector {
        let Vector([p_ahead, v_ahead, _]) = self.states[side.pick(0, 2)];
        Vector([p, v_ahead + side.outwards() * (p - p_ahead) / self.impedance, 0.0])
    }

    fn middle(&self, side: Side) -> Option<Plateau> {
        Some(Plateau { state: self.states[1].0, speeds: side.pick((-self.speed, 0.0), (0.0, self.speed)) })
    }
}
