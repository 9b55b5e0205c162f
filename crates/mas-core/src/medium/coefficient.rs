//! One function of x in a law, and the value that a cell takes of it.

use std::sync::Arc;

use super::antiderivative::Antiderivative;
use crate::numerics::profile::{Curve, Profile};

/// Coefficients are checked before they come here, so this only has to keep sums finite.
const LARGEST: f64 = 1e40;

/// A function on [0, 1], which may jump. Beyond the ends it keeps its last values.
#[derive(Clone)]
pub(crate) struct Coefficient {
    pub profile: Arc<Profile>,
    antiderivative: Option<Arc<Antiderivative>>,
}

impl Coefficient {
    /// One that a cell takes at the place of its value.
    pub fn sampled(curve: Curve) -> Self {
        Self { profile: Profile::new(curve, LARGEST).into(), antiderivative: None }
    }

    /// One that a cell takes the mean of. The means on every mesh add up to the same integral, to rounding.
    pub fn averaged(curve: Curve) -> Self {
        let profile = Profile::new(curve, LARGEST);
        Self { antiderivative: Some(Antiderivative::of(&profile).into()), profile: profile.into() }
    }

    /// The same, but rounding may take a mean beyond the function's range. Keeping it within would err one way only,
    /// which adds up where the means are taken from a conserved quantity at every remesh.
    pub fn averaged_without_bounds(curve: Curve) -> Self {
        let profile = Profile::new(curve, LARGEST);
        Self {
            antiderivative: Some(Antiderivative::of(&profile).without_bounds().into()),
            profile: profile.into(),
        }
    }

    /// The same function, as one that is [sampled](Self::sampled).
    pub fn at_points(&self) -> Self {
        Self { profile: self.profile.clone(), antiderivative: None }
    }

    pub fn is_averaged(&self) -> bool {
        self.antiderivative.is_some()
    }

    pub fn at(&self, x: f64) -> f64 {
        self.profile.at(x.clamp(0.0, 1.0))
    }

    /// The integral from 0 of one that is averaged.
    pub fn integral_to(&self, x: f64) -> f64 {
        x * self.in_cell(0.0, 0.0, x)
    }

    /// The value for the cell that reaches from `from` to `to`, and has its value at `x`.
    pub fn in_cell(&self, from: f64, x: f64, to: f64) -> f64 {
        let [from, to] = [from, to].map(|edge| edge.clamp(0.0, 1.0));
        match &self.antiderivative {
            Some(antiderivative) if from < to => antiderivative.mean(from, to),
            _ => self.at(x),
        }
    }
}
