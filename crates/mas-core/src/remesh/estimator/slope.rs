//! The two estimators that the paper only mentions. Both go by the slope.

use super::curvature::apply_floor_and_power;
use super::definition::{Definition, Tuning};
use crate::numerics::arrays::{fill, transform};

pub(super) const GRADIENT: Definition = Definition::of(gradient);

/// A shock keeps its arclength however thin it gets, so with no cap its cells would shrink without end.
pub(super) const ARCLENGTH: Definition =
    Definition { own_cap: Some(|grid| grid.cells as f64), ..Definition::of(arclength) };

/// K = √(weight)·|uₓ|, with the floor and the power of the paper's estimator.
fn gradient(tuning: &Tuning, _: &[f64], slope: &[f64], out: &mut [f64]) {
    weighted_square_of_slope(tuning, slope, out);
    apply_floor_and_power(tuning, out);
}

/// K = √(1 + weight·uₓ²).
pub(super) fn arclength(tuning: &Tuning, _: &[f64], slope: &[f64], out: &mut [f64]) {
    weighted_square_of_slope(tuning, slope, out);
    transform(out, |square| (1.0 + square).sqrt());
}

/// weight·uₓ², where uₓ² is the mean of both sides' squares, so that a zigzag is seen too.
fn weighted_square_of_slope(&Tuning { weight, .. }: &Tuning, slope: &[f64], out: &mut [f64]) {
    fill(out, [slope, &slope[1..]], |[left, right]| 0.5 * weight * (left * left + right * right));
}
