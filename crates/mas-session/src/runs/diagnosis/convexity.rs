//! Which way the flux bends over the values that a solution takes.

use mas_core::Problem;

const INTERVALS: u8 = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Convexity {
    Linear,
    ConvexOrConcave,
    /// The flux has an inflection, and so allows shocks that break the entropy condition.
    Mixed,
}

impl Convexity {
    /// Takes the signs of the flux's second differences on equal intervals from `low` to `high`.
    pub fn of(problem: &Problem, low: f64, high: f64) -> Self {
        let u = |i: u8| low + (high - low) * f64::from(i) / f64::from(INTERVALS);
        let differences = || (0..INTERVALS).map(|i| second_difference(problem, u(i), u(i + 1)));
        let has_convex_part = differences().any(|difference| difference > 0.0);
        let has_concave_part = differences().any(|difference| difference < 0.0);
        match (has_convex_part, has_concave_part) {
            (false, false) => Self::Linear,
            (true, true) => Self::Mixed,
            _ => Self::ConvexOrConcave,
        }
    }
}

/// Positive where the flux is convex between two values, and 0 where it is straight to rounding.
fn second_difference(problem: &Problem, left: f64, right: f64) -> f64 {
    let f_left = problem.flux(left);
    let f_right = problem.flux(right);
    let difference = f_left + f_right - 2.0 * problem.flux(0.5 * (left + right));
    let rounding = 1e-12 * (f_left.abs() + f_right.abs());
    if difference.abs() > rounding { difference } else { 0.0 }
}
