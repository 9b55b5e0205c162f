//! What an estimator is made of.

use crate::grid::Grid;

/// The numbers that the estimators' formulas use.
pub(crate) struct Tuning {
    /// Over the square of the data's height, or a weak shock would draw too few nodes.
    pub weight: f64,
    pub height: f64,
    pub floor: f64,
    pub pw: f64,
}

/// Fills its last argument with K at each value, from the gaps and the slopes on the two sides of that value.
type Formula = fn(&Tuning, &[f64], &[f64], &mut [f64]);

/// Corrects the last argument, which is K after smoothing, given K before it.
type AfterSmoothing = fn(&Grid, &[f64], &mut [f64]);

pub(crate) struct Definition {
    pub formula: Formula,
    /// Sets K at the first and the last value where the ends are not periodic, given the K of flat data.
    pub at_ends: Option<fn(&Grid, f64, &mut [f64])>,
    /// The largest K, if the method sets none.
    pub own_cap: Option<fn(&Grid) -> f64>,
    pub after_smoothing: Option<AfterSmoothing>,
}

impl Definition {
    pub const fn of(formula: Formula) -> Self {
        Self { formula, at_ends: None, own_cap: None, after_smoothing: None }
    }
}
