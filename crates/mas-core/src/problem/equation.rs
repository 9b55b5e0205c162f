//! The built-in fluxes. Each gives f and f′; all else about it is found from those.

use std::sync::Arc;

use mas_formula::number::write_number;

use super::law::Law;
use crate::choice::choices;
use crate::numerics::lanes::Lanes;

choices! {
    /// The conservation law, named for its flux.
    pub enum Equation: Option<Arc<dyn Law>> {
        Transport("transport", "Transport", "advection linear linearadvection convection lineartransport transportequation") => Some(Transport::at(1.0)),
        Burgers("burgers", "Burgers", "burger burgerss inviscidburgers burgersequation") => Some(Arc::new(Burgers)),
        Traffic("traffic", "Traffic", "lwr trafficflow") => Some(Arc::new(Traffic)),
        BuckleyLeverett("buckley", "Buckley-Leverett", "bl") => Some(Arc::new(BuckleyLeverett)),
        Custom("custom", "Your own flux", "formula") => None,
        ShallowWater("shallow-water", "Shallow water", "swe sw saintvenant shallowwaterequations") => None,
        Euler("euler", "Euler (gas)", "gasdynamics eulerequations") => None,
    }
}

impl Equation {
    /// Whether it has more than one component.
    pub fn is_system(self) -> bool {
        matches!(self, Self::ShallowWater | Self::Euler)
    }
}

/// f = a·u: every value moves at the speed a.
pub(crate) struct Transport {
    speed: f64,
    text: String,
}

impl Transport {
    pub fn at(speed: f64) -> Arc<dyn Law> {
        let text = match speed {
            1.0 => "u".into(),
            -1.0 => "-u".into(),
            _ => format!("{}u", write_number(speed)),
        };
        Arc::new(Self { speed, text })
    }
}

impl Law for Transport {
    fn text(&self) -> &str {
        &self.text
    }
    fn of(&self, u: Lanes) -> Lanes {
        self.speed * u
    }
    fn speed(&self, _: f64) -> f64 {
        self.speed
    }
}

/// f = u²/2: larger values overtake smaller ones.
struct Burgers;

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
struct Traffic;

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
struct BuckleyLeverett;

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
