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
    /// Whether a face takes it at its own place. If not, it takes the mean of its two cells.
    pub is_sampled_on_faces: bool,
}

impl Coefficient {
    /// One that each cell takes at the place of its value, and each face at its own.
    pub fn sampled(curve: Curve) -> Self {
        Self { profile: Profile::new(curve, LARGEST).into(), antiderivative: None, is_sampled_on_faces: true }
    }

    /// One that a cell takes the mean of. The means on every mesh add up to the same integral, to rounding.
    pub fn averaged(curve: Curve) -> Self {
        Self::averaged_by(curve, Antiderivative::of)
    }

    /// The same, but rounding may take a mean beyond the function's range. Keeping it within would err one way only,
    /// which adds up where the means are taken from a conserved quantity at every remesh.
    pub fn averaged_without_bounds(curve: Curve) -> Self {
        Self::averaged_by(curve, |profile| Antiderivative::of(profile).without_bounds())
    }

    fn averaged_by(curve: Curve, integrate: impl Fn(&Profile) -> Antiderivative) -> Self {
        let profile = Profile::new(curve, LARGEST);
        Self {
            antiderivative: Some(integrate(&profile).into()),
            profile: profile.into(),
            is_sampled_on_faces: false,
        }
    }

    /// The same function, as one that is [sampled](Self::sampled).
    pub fn to_sampled(&self) -> Self {
        Self { is_sampled_on_faces: true, ..self.to_sampled_in_cells() }
    }

    /// The same function, sampled by the cells. The faces take it as they did before.
    pub fn to_sampled_in_cells(&self) -> Self {
        Self { antiderivative: None, ..self.clone() }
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
