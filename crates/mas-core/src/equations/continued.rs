//! A flux such as u^1.5, which has no value just outside the data's range.
//!
//! The exact solution never goes there, but rounding and a scheme's wiggles do. So the flux goes on along its
//! tangent. That leaves the exact solution as it is, and the computed values untouched.

use std::sync::Arc;

use super::flux::Flux;
use crate::numerics::interval::Interval;
use crate::numerics::lanes::Lanes;

pub(super) struct Continued {
    pub flux: Arc<dyn Flux>,
    /// Where that flux has values.
    pub defined: Interval,
}

impl Flux for Continued {
    fn text(&self) -> &str {
        self.flux.text()
    }

    fn in_lanes(&self, u: Lanes) -> Lanes {
        u.map(|u| self.f(u))
    }

    fn f(&self, u: f64) -> f64 {
        let edge = self.defined.nearest(u);
        if edge == u { self.flux.f(u) } else { self.flux.f(edge) + (u - edge) * self.flux.speed(edge) }
    }

    fn speed(&self, u: f64) -> f64 {
        self.flux.speed(self.defined.nearest(u))
    }

    fn fluxes(&self, u: &[f64], out: &mut [f64]) {
        self.flux.fluxes(u, out);
        for (f, &u) in out.iter_mut().zip(u).filter(|&(_, &u)| !self.defined.contains(u)) {
            *f = self.f(u);
        }
    }
}
