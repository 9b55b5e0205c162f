//! An exact solution that the user gives as a function of x and t.

use std::sync::Arc;

use super::curve::{Break, ExactCurve};
use crate::problem::{GivenSolution, Problem, Profile};

/// Beyond this, squares of the errors could overflow.
const LARGEST_GIVEN: f64 = 1e100;

pub(super) struct Given(pub(super) Arc<Profile>);

impl Given {
    /// `None` if it is not finite at this time, after the start.
    pub fn new(solution: &GivenSolution, problem: &Problem, t: f64) -> Option<Self> {
        let domain = problem.statement.domain;
        let solution = solution.clone();
        let function = move |fraction: f64| solution(domain.place(fraction), t);
        let profile = Profile::new(Arc::new(function.clone()), LARGEST_GIVEN);
        // A profile has 0 in place of a bad value.
        let is_sound = |(&point, &value): (&f64, &f64)| value != 0.0 || function(point) == 0.0;
        if profile.points.iter().zip(&profile.values).all(is_sound) {
            return Some(Self(profile.into()));
        }
        // A formula for a fan or a diffusing jump divides by t, and so cannot give the data.
        (t == 0.0).then(|| Self(problem.profiles[0].clone()))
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
