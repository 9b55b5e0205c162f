//! The bottom under shallow water. It adds −g·h·bₓ to the momentum's equation, and the surface is h + b.

use crate::medium::Coefficient;
use crate::numerics::profile::{Curve, Profile};
use crate::solution::Solution;

#[derive(Clone)]
pub(crate) struct Bed {
    pub gravity: f64,
    /// b over [0, 1].
    height: Coefficient,
}

impl Bed {
    pub fn new(gravity: f64, height: Curve) -> Self {
        Self { gravity, height: Coefficient::averaged_without_bounds(height) }
    }

    pub fn profile(&self) -> &Profile {
        &self.height.profile
    }

    pub fn at(&self, x: f64) -> f64 {
        self.height.at(x)
    }

    pub fn mean(&self, from: f64, to: f64) -> f64 {
        self.height.in_cell(from, from, to)
    }

    /// What lies under a solution's values: its means under averages, and its own heights under values at nodes.
    pub fn coefficient(&self, holds_averages: bool) -> Coefficient {
        if holds_averages { self.height.clone() } else { self.height.to_sampled() }
    }

    /// Its height under each of a solution's values, as [`Self::coefficient`] gives it to a grid.
    pub fn under(&self, solution: &Solution, periodic: bool) -> Vec<f64> {
        let x = &solution.nodes.x;
        if solution.holds_averages() {
            return x.windows(2).map(|cell| self.mean(cell[0], cell[1])).collect();
        }
        x.iter().map(|&x| self.at(if periodic && x == 1.0 { 0.0 } else { x })).collect()
    }

    /// (x, b) at increasing points of [0, 1] that include both sides of every jump.
    pub fn outline(&self) -> impl Iterator<Item = (f64, f64)> {
        let profile = self.profile();
        profile.points.iter().copied().zip(profile.values.iter().copied())
    }
}
