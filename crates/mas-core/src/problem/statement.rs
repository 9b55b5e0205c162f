//! A problem as it is stated, before anything is worked out about it.

use std::sync::Arc;

use super::bed::Bed;
use super::domain::Domain;
use super::ends::Ends;
use super::source::Source;
use crate::equations::{Equations, GivenState};
use crate::error::Error;
use crate::medium::{Coefficient, Local, Variation};
use crate::numerics::profile::Curve;
use crate::side::{Side, Sides};

/// All of uₜ + f(u)ₓ = ν·uₓₓ + s but its initial data, in the user's units.
#[derive(Clone)]
pub(crate) struct Statement {
    pub equations: Arc<dyn Equations>,
    /// The law's coefficients, over [0, 1]: none, one or two.
    pub medium: Vec<Coefficient>,
    /// Only under shallow water.
    pub bed: Option<Bed>,
    pub domain: Domain,
    pub ends: Ends,
    /// The value of each conserved variable that is given outside an end, as a function of t.
    pub end_values: Sides<[Option<Curve>; 3]>,
    pub viscosity: f64,
    pub source: Option<Arc<dyn Source>>,
}

impl Statement {
    /// The plain conservation law on [0, 1], with open ends.
    pub fn of(equations: Arc<dyn Equations>) -> Self {
        Self {
            equations,
            medium: Vec::new(),
            bed: None,
            domain: Domain::UNIT,
            ends: Ends::Open,
            end_values: Sides::default(),
            viscosity: 0.0,
            source: None,
        }
    }

    /// With x itself as the medium, if the law is a typed system whose flux uses x.
    pub(super) fn with_typed_medium(self) -> Self {
        let Some(law) = self.equations.as_typed().filter(|law| law.variation() != Variation::None) else {
            return self;
        };
        let x = Coefficient::sampled(self.domain.over_unit(|x| x));
        Self { equations: Arc::new(law.starting_at(self.domain.start)), medium: vec![x], ..self }
    }

    /// The coefficients at an x in [0, 1].
    pub fn local(&self, x: f64) -> Local {
        [0, 1].map(|k| self.medium.get(k).map_or(0.0, |coefficient| coefficient.at(x)))
    }

    /// The end values that are given.
    pub fn given_end_values(&self) -> impl Iterator<Item = &Curve> {
        self.end_values.left.iter().chain(&self.end_values.right).flatten()
    }

    /// The variables that are given outside an end at the time `t`, if any are.
    pub fn given_state(&self, end: Side, t: f64) -> Option<GivenState> {
        let curves = &self.end_values[end];
        let at_time = |curve: &Option<Curve>| curve.as_ref().map(|value| value(t));
        curves.iter().any(Option::is_some).then(|| GivenState(curves.each_ref().map(at_time)))
    }

    /// Checks that the ends suit the law, and the values given at them.
    pub fn check_ends(&self) -> Result<(), Error> {
        let has_velocity = self.equations.variables().iter().any(|variable| variable.is_odd_at_wall);
        match self.ends {
            Ends::Periodic if self.given_end_values().next().is_some() => Err(Error::EndValueOnRing),
            Ends::Wall if !self.equations.is_system() => Err(Error::ScalarWall),
            Ends::Wall if !has_velocity => Err(Error::NoVelocity),
            _ => Ok(()),
        }
    }
}
