//! The paper's estimator: discrete curvature, with a floor and a power. Section 4 of the paper.

use super::definition::{Definition, Tuning};
use crate::grid::Grid;
use crate::numerics::arrays::{fill, transform};
use crate::numerics::power::power;

pub(super) const CURVATURE: Definition = Definition { at_ends: Some(at_ends), ..Definition::of(curvature) };

/// From the slopes s₋ to the left, s₊ to the right and s across both:
/// K = 2·|s₊ − s₋|/(xᵢ₊₁ − xᵢ₋₁) / √((1 + s₋²)(1 + s₊²)(1 + s²)).
///
/// It finds K², which needs no root. There (xᵢ₊₁ − xᵢ₋₁)²·(1 + s²) is span² + rise².
fn curvature(tuning: &Tuning, gap: &[f64], slope: &[f64], out: &mut [f64]) {
    fill(out, [gap, &gap[1..], slope, &slope[1..]], |[gap_left, gap_right, left, right]| {
        let span = gap_left + gap_right;
        let rise = left * gap_left + right * gap_right;
        let bend = 2.0 * (right - left);
        bend * bend / ((1.0 + left * left) * (1.0 + right * right) * (span * span + rise * rise))
    });
    apply_floor_and_power(tuning, out);
}

/// From K² to max(K, floor)^pw. The paper calls the floor ε.
pub(super) fn apply_floor_and_power(tuning: &Tuning, squares: &mut [f64]) {
    let least_square = tuning.floor * tuning.floor;
    let exponent = 0.5 * tuning.pw;
    transform(squares, |square| power(square.max(least_square), exponent));
}

/// An end has no curvature of its own, so an end node counts as flat. But an end cell that did would grow at every
/// remesh until it swallowed the data, so it takes its neighbour's.
fn at_ends(grid: &Grid, when_flat: f64, k: &mut [f64]) {
    let last = k.len() - 1;
    k[0] = if grid.holds_averages() { k[1] } else { when_flat };
    k[last] = if grid.holds_averages() { k[last - 1] } else { when_flat };
}
