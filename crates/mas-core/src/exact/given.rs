//! An exact solution that the user gives as a function of x and t.

use std::sync::Arc;

use super::curve::{Break, ExactCurve};
use crate::problem::{Domain, GivenSolution, Profile};

/// A formula for a fan or a diffusing jump divides by t, so t = 0 is taken as a limit.
const EARLIEST_TIME: f64 = 1e-100;
/// Beyond this, squares of the errors could overflow.
const LARGEST_GIVEN: f64 = 1e100;

pub(super) struct Given(Profile);

impl Given {
    /// `None` if it is not finite at this time.
    pub fn new(solution: &GivenSolution, domain: Domain, t: f64) -> Option<Self> {
        let solution = solution.clone();
        let function = move |fraction: f64| solution(domain.place(fraction), t.max(EARLIEST_TIME));
        let profile = Profile::new(Arc::new(function.clone()), LARGEST_GIVEN);
        // A profile has 0 in place of a bad value.
        let is_sound = |(&point, &value): (&f64, &f64)| value != 0.0 || function(point) == 0.0;
        profile.points.iter().zip(&profile.values).all(is_sound).then_some(Self(profile))
    }
}

impl ExactCurve for Given {
    fn at(&self, x: f64) -> f64 {
        self.0.at(x)
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        self.0.points.iter().copied().zip(self.0.values.iter().copied()).collect()
    }

    fn breaks(&self) -> Vec<Break> {
        self.0
            .jumps
            .iter()
            .map(|&(before, after)| Break { x: before, left: self.at(before), right: self.at(after) })
            .collect()
    }
}
