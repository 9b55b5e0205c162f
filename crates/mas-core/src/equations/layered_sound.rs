//! Linear acoustics where the bulk modulus K and the density ρ vary in x. The coefficients are the capacities of the
//! two equations, pₜ/K + vₓ = 0 and ρ·vₜ + pₓ = 0: the compressibility 1/K, and ρ.
//!
//! Source: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, section 9.9.

use std::sync::Arc;

use super::faces::{FaceStates, SpeedBounds};
use super::interface::Equations;
use super::riemann::RiemannSolver;
use super::sound::Sound;
use super::system::System;
use super::variable::Variable;
use super::vectorised::Vectorised;
use crate::medium::{Local, Medium, Variation};
use crate::numerics::arrays::{fill, reduce};
use crate::numerics::components::{Layout, Vector, pairs};
use crate::numerics::interval::Interval;
use crate::numerics::lanes::Lanes;
use crate::side::{Side, Sides};

#[derive(Clone, Copy)]
pub(crate) struct LayeredSound {
    pub left_end: Local,
}

fn uniform([compressibility, density]: Local) -> Vectorised<Sound> {
    Vectorised(Sound::new(1.0 / compressibility, density))
}

#[inline(always)]
fn sound_speed(compressibility: Lanes, density: Lanes) -> Lanes {
    1.0 / (compressibility * density).sqrt()
}

impl Equations for LayeredSound {
    fn variables(&self) -> &[Variable] {
        Sound::VARIABLES
    }

    fn flux_text(&self) -> &str {
        Sound::FLUX_TEXT
    }

    fn for_range(&self, _: Interval) -> Arc<dyn Equations> {
        Arc::new(*self)
    }

    fn flux(&self, u: Vector) -> Vector {
        self.flux_in(u, self.left_end)
    }

    fn fluxes(&self, layout: Layout, u: &[f64], Medium([compressibility, density]): Medium, out: &mut [f64]) {
        let count = layout.count(out);
        let (p, v) = u.split_at(layout.stride);
        fill(&mut out[..count], [v, compressibility], |[v, compressibility]| v / compressibility);
        fill(&mut out[layout.stride..], [p, density], |[p, density]| p / density);
    }

    fn characteristic_speeds(&self, primitive: Vector) -> Vector {
        self.speeds_in(primitive, self.left_end)
    }

    fn max_speed(&self, layout: Layout, u: &[f64], Medium([compressibility, density]): Medium) -> f64 {
        let density = &density[..layout.count(u)];
        reduce([compressibility, density], 0.0, Lanes::max, |[kappa, rho]| sound_speed(kappa, rho))
    }

    fn speed_bounds(&self, faces: FaceStates, out: SpeedBounds<&mut [f64]>) {
        for (side, speeds) in [(Side::Left, out.slowest), (Side::Right, out.fastest)] {
            fill(&mut speeds[..faces.count()], faces.media.beside[side].0, |[kappa, rho]| {
                side.outwards() * sound_speed(kappa, rho)
            });
        }
    }

    fn has_solver(&self, _: RiemannSolver) -> bool {
        true
    }

    /// Every solver is the exact one. p and v are continuous across the face, and each wave runs into its own medium.
    fn riemann_fluxes(
        &self,
        _: RiemannSolver,
        faces: FaceStates,
        _: Option<&[f64]>,
        _: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        for i in pairs(faces.count()) {
            let load = |medium: Medium| medium.0.map(|values| Lanes::load(values, i));
            let impedance = Sides::from_fn(|side| {
                let [compressibility, density] = load(faces.media.beside[side]);
                (density / compressibility).sqrt()
            });
            let left = faces.layout.load(faces.left, i);
            let Vector([p_jump, v_jump, _]) = faces.layout.load(faces.right, i) - left;
            let left_going = (impedance.right * v_jump - p_jump) / (impedance.left + impedance.right);
            let p = left[0] - impedance.left * left_going;
            let v = left[1] + left_going;
            let [compressibility, density] = load(faces.media.at_face());
            faces.layout.store(out, i, Vector([v / compressibility, p / density, 0.0.into()]));
        }
    }

    fn end_state(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        uniform(self.left_end).end_state(end, outside, inside)
    }

    fn is_shock(&self, _: Vector, _: Vector) -> bool {
        false
    }

    fn is_linear(&self) -> bool {
        true
    }

    fn variation(&self) -> Variation {
        Variation::Capacity
    }

    fn frozen(&self, local: Local) -> Option<Arc<dyn Equations>> {
        Some(Arc::new(uniform(local)))
    }

    fn flux_in(&self, u: Vector, local: Local) -> Vector {
        uniform(local).flux(u)
    }

    fn speeds_in(&self, primitive: Vector, local: Local) -> Vector {
        uniform(local).characteristic_speeds(primitive)
    }
}
