//! The fluxes. Each gives f and f′; all else about it is found from those.

use super::Law;
use crate::formula::Formula;
use crate::lanes::Lanes;

/// f = u: every value moves right at speed 1.
pub(super) struct Transport;

impl Law for Transport {
    fn text(&self) -> &str {
        "u"
    }
    fn of(&self, u: Lanes) -> Lanes {
        u
    }
    fn speed(&self, _: f64) -> f64 {
        1.0
    }
}

/// f = u²/2: larger values overtake smaller ones.
pub(super) struct Burgers;

impl Law for Burgers {
    fn text(&self) -> &str {
        "u^2/2"
    }
    fn of(&self, u: Lanes) -> Lanes {
        0.5 * u * u
    }
    fn speed(&self, u: f64) -> f64 {
        u
    }
}

/// f = u(1 − u): cars at density u drive at the speed 1 − u.
pub(super) struct Traffic;

impl Law for Traffic {
    fn text(&self) -> &str {
        "u(1-u)"
    }
    fn of(&self, u: Lanes) -> Lanes {
        u * (1.0 - u)
    }
    fn speed(&self, u: f64) -> f64 {
        1.0 - 2.0 * u
    }
}

/// f = u²/(u² + (1 − u)²/2): water at saturation u pushes out oil that is twice as viscous. It is not convex.
pub(super) struct BuckleyLeverett;

impl Law for BuckleyLeverett {
    fn text(&self) -> &str {
        "u^2/(u^2+(1-u)^2/2)"
    }
    fn of(&self, u: Lanes) -> Lanes {
        u * u / (u * u + 0.5 * (1.0 - u) * (1.0 - u))
    }
    fn speed(&self, u: f64) -> f64 {
        let mobility = u * u + 0.5 * (1.0 - u) * (1.0 - u);
        u * (1.0 - u) / (mobility * mobility)
    }
}

impl Law for Formula {
    fn text(&self) -> &str {
        &self.text
    }
    fn of(&self, u: Lanes) -> Lanes {
        u.map(|u| self.at(u))
    }
    fn f(&self, u: f64) -> f64 {
        self.at(u)
    }
    fn speed(&self, u: f64) -> f64 {
        self.slope(u)
    }
    fn apply(&self, u: &[f64], out: &mut [f64]) {
        Formula::apply(self, u, out);
    }
}
