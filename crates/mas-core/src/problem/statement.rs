//! A problem as it is stated, before anything is worked out about it.

use std::sync::Arc;

use super::domain::Domain;
use super::ends::Ends;
use super::source::Source;
use crate::equations::Equations;
use crate::medium::{Coefficient, Local};
use crate::numerics::profile::Curve;
use crate::side::Sides;

/// All of uₜ + f(u)ₓ = ν·uₓₓ + s but its initial data, in the user's units.
#[derive(Clone)]
pub(crate) struct Statement {
    pub equations: Arc<dyn Equations>,
    /// The law's coefficients, over [0, 1]: none, one or two.
    pub medium: Vec<Coefficient>,
    pub domain: Domain,
    pub ends: Ends,
    /// The values given outside the ends, as functions of t.
    pub end_values: Sides<Option<Curve>>,
    pub viscosity: f64,
    pub source: Option<Arc<dyn Source>>,
}

impl Statement {
    /// The plain conservation law on [0, 1], with open ends.
    pub fn of(equations: Arc<dyn Equations>) -> Self {
        Self {
            equations,
            medium: Vec::new(),
            domain: Domain::UNIT,
            ends: Ends::Open,
            end_values: Sides::default(),
            viscosity: 0.0,
            source: None,
        }
    }

    /// The coefficients at an x in [0, 1].
    pub fn local(&self, x: f64) -> Local {
        [0, 1].map(|k| self.medium.get(k).map_or(0.0, |coefficient| coefficient.at(x)))
    }

    /// The end values that are given.
    pub fn given_end_values(&self) -> impl Iterator<Item = &Curve> {
        self.end_values.left.iter().chain(&self.end_values.right)
    }
}
