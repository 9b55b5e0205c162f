//! The law that settings choose: a named one or a typed one, which may vary in x.

use std::sync::Arc;

use super::{Id, Settings};
use crate::equations::{
    Equation, Equations, Flux, Gas, ScalarLaw, Sound, Transport, TypedFlux, TypedVaryingFlux, Vectorised,
    Water,
};
use crate::problem::VaryingLaw;

impl Settings {
    pub(super) fn equations(&self) -> Arc<dyn Equations> {
        if let Some(law) = self.varying_law() {
            return law.equations(self.domain());
        }
        let scalar = |flux: Arc<dyn Flux>| Arc::new(ScalarLaw::new(flux));
        match (self.equation(), self.formula(Id::flux_formula)) {
            (Equation::ShallowWater, _) => Arc::new(Vectorised(Water::new(self.gravity()))),
            (Equation::Euler, _) => Arc::new(Vectorised(Gas::new(self.gamma()))),
            (Equation::Acoustics, _) => {
                let at_start = |key: Id| self.formula(key).map_or(1.0, |formula| formula.at(self.xmin()));
                Arc::new(Vectorised(Sound::new(at_start(Id::bulk_modulus), at_start(Id::medium_density))))
            }
            (Equation::System, _) => Arc::new(self.typed_system()),
            (_, Some(formula)) => scalar(Arc::new(TypedFlux::new(formula.clone()))),
            (Equation::Transport, _) => scalar(Transport::at(self.constant_speed())),
            (equation, _) => scalar(equation.scalar_flux().expect("eq=custom always has its formula")),
        }
    }

    /// The law, if one of its formulas uses x.
    pub(super) fn varying_law(&self) -> Option<VaryingLaw> {
        let uses =
            |key: Id, variable: usize| self.formula(key).filter(|formula| formula.uses_variable(variable));
        match self.equation() {
            Equation::Transport => {
                uses(Id::speed_formula, 0).and(self.curve(Id::speed_formula)).map(VaryingLaw::Speed)
            }
            Equation::Custom => uses(Id::flux_formula, 1)
                .map(|flux| VaryingLaw::Flux(Arc::new(TypedVaryingFlux::new(flux.clone())))),
            Equation::Acoustics => {
                uses(Id::bulk_modulus, 0).or(uses(Id::medium_density, 0))?;
                let curve = |key: Id| self.curve(key).unwrap_or(Arc::new(|_| 1.0));
                Some(VaryingLaw::Sound { bulk: curve(Id::bulk_modulus), density: curve(Id::medium_density) })
            }
            _ => None,
        }
    }

    /// Whether it is a scalar law whose flux uses x.
    #[doc(hidden)]
    pub fn has_varying_flux(&self) -> bool {
        self.formula(Id::flux_formula).is_some_and(|flux| flux.uses_variable(1))
    }

    /// Transport's speed where it does not use x.
    fn constant_speed(&self) -> f64 {
        self.formula(Id::speed_formula).map_or(self.transport_speed(), |formula| formula.at(0.0))
    }
}
