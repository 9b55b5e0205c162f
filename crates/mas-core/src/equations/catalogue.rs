//! The laws that a link can name, and the built-in scalar fluxes.

use std::sync::Arc;

use mas_formula::number::write_number;

use super::flux::Flux;
use super::gas::Gas;
use super::sound::Sound;
use super::system::System;
use super::variable::Variable;
use super::water::Water;
use crate::choice::choices;
use crate::numerics::lanes::Lanes;

choices! {
    /// The conservation law, named for its flux.
    pub enum Equation: Definition {
        Transport("transport", "Transport", "advection linear linearadvection convection lineartransport transportequation") => Definition::Scalar(|| Transport::at(1.0)),
        Burgers("burgers", "Burgers", "burger burgerss inviscidburgers burgersequation") => Definition::Scalar(|| Arc::new(Burgers)),
        Traffic("traffic", "Traffic", "lwr trafficflow") => Definition::Scalar(|| Arc::new(Traffic)),
        BuckleyLeverett("buckley", "Buckley-Leverett", "bl") => Definition::Scalar(|| Arc::new(BuckleyLeverett)),
        Custom("custom", "Your own flux", "formula") => Definition::TypedScalar,
        ShallowWater("shallow-water", "Shallow water", "swe sw saintvenant shallowwaterequations") => Definition::System(Water::VARIABLES),
        Euler("euler", "Euler (gas)", "gasdynamics eulerequations") => Definition::System(Gas::VARIABLES),
        Acoustics("acoustics", "Acoustics", "acoustic sound linearacoustics") => Definition::System(Sound::VARIABLES),
        System("system", "Your own system", "typedsystem customsystem") => Definition::TypedSystem,
    }
}

pub(crate) enum Definition {
    Scalar(fn() -> Arc<dyn Flux>),
    /// The user gives the flux.
    TypedScalar,
    System(&'static [Variable]),
    /// The user names the variables, and gives the flux of each.
    TypedSystem,
}

impl Equation {
    /// Whether it has more than one component.
    pub fn is_system(self) -> bool {
        matches!(self.definition(), Definition::System(_) | Definition::TypedSystem)
    }

    /// Its primitive variables. Those of a typed system are not known here.
    pub(crate) fn variables(self) -> &'static [Variable] {
        match self.definition() {
            Definition::System(variables) => variables,
            Definition::TypedSystem => &[],
            _ => &[Variable::U],
        }
    }

    /// The flux of a built-in scalar law.
    pub(crate) fn scalar_flux(self) -> Option<Arc<dyn Flux>> {
        match self.definition() {
            Definition::Scalar(flux) => Some(flux()),
            _ => None,
        }
    }
}

/// f = a·u: every value moves at the speed a.
pub(crate) struct Transport {
    speed: f64,
    text: String,
}

impl Transport {
    pub fn at(speed: f64) -> Arc<dyn Flux> {
        let text = match speed {
            1.0 => "u".into(),
            -1.0 => "-u".into(),
            _ => format!("{}u", write_number(speed)),
        };
        Arc::new(Self { speed, text })
    }
}

impl Flux for Transport {
    fn text(&self) -> &str {
        &self.text
    }
    fn in_lanes(&self, u: Lanes) -> Lanes {
        self.speed * u
    }
    fn speed(&self, _: f64) -> f64 {
        self.speed
    }
    fn constant_speed(&self) -> Option<f64> {
        Some(self.speed)
    }
}

/// f = u²/2: larger values overtake smaller ones.
struct Burgers;

impl Flux for Burgers {
    fn text(&self) -> &str {
        "u^2/2"
    }
    fn in_lanes(&self, u: Lanes) -> Lanes {
        0.5 * u * u
    }
    fn speed(&self, u: f64) -> f64 {
        u
    }
}

/// f = u(1 − u): cars at density u drive at the speed 1 − u.
struct Traffic;

impl Flux for Traffic {
    fn text(&self) -> &str {
        "u(1-u)"
    }
    fn in_lanes(&self, u: Lanes) -> Lanes {
        u * (1.0 - u)
    }
    fn speed(&self, u: f64) -> f64 {
        1.0 - 2.0 * u
    }
}

/// f = u²/(u² + (1 − u)²/2): water at saturation u pushes out oil that is twice as viscous. It is not convex.
struct BuckleyLeverett;

impl Flux for BuckleyLeverett {
    fn text(&self) -> &str {
        "u^2/(u^2+(1-u)^2/2)"
    }
    fn in_lanes(&self, u: Lanes) -> Lanes {
        u * u / (u * u + 0.5 * (1.0 - u) * (1.0 - u))
    }
    fn speed(&self, u: f64) -> f64 {
        let mobility = u * u + 0.5 * (1.0 - u) * (1.0 - u);
        u * (1.0 - u) / (mobility * mobility)
    }
}
