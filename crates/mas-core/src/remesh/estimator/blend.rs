//! Our own estimator, for nodes that ride with the waves.

use super::definition::{Definition, Tuning};
use super::slope::arclength;
use crate::grid::{Grid, end_zone};
use crate::numerics::arrays::{min, revise, sum};
use crate::numerics::power::power;
use crate::side::Side;

/// The most nodes that smoothing adds to one cell.
const MOST_NODES_BY_SMOOTHING: f64 = 2.0;
/// Near an end that waves leave by, cells are at most this many times finer than uniform ones.
const FINEST_AT_ENDS: f64 = 1.4;

pub(super) const BLEND: Definition =
    Definition { own_cap: Some(cap), after_smoothing: Some(after_smoothing), ..Definition::of(blend) };

/// Arclength + 2·|uₓₓ|^⅓. The cube root is what equidistributes the L1 error of a second-order method.
fn blend(tuning: &Tuning, gap: &[f64], slope: &[f64], out: &mut [f64]) {
    arclength(tuning, gap, slope, out);
    // uₓₓ is 2·(s₊ − s₋)/span, and the factor 2 outside the root is 8 inside it.
    let scale = 16.0 / tuning.height;
    revise(out, [gap, &gap[1..], slope, &slope[1..]], |arclength, [gap_left, gap_right, left, right]| {
        let bend = scale * (right - left).abs() / (gap_left + gap_right);
        // The root would magnify rounding noise, so it has a floor.
        arclength + power(bend.max(1e-6), 1.0 / 3.0)
    });
}

/// A cap that grows with the cells keeps the corners of a fan at second order. But nodes cannot ride with all of a
/// system's waves at once, so there small cells always cost steps.
fn cap(grid: &Grid) -> f64 {
    if grid.layout.components > 1 { 80.0 } else { (2.0 * grid.cells as f64).clamp(100.0, 4000.0) }
}

fn after_smoothing(grid: &Grid, unsmoothed: &[f64], k: &mut [f64]) {
    limit_gain(grid, unsmoothed, k);
    if !grid.periodic {
        keep_ends_coarse(grid, k);
    }
}

/// Smoothing hands a jump's K to the wide cells beside it, which would then draw nearly all the nodes.
fn limit_gain(grid: &Grid, unsmoothed: &[f64], k: &mut [f64]) {
    let width = grid.first_with_ghosts(0).width;
    let total = sum([width, unsmoothed], |[h, k]| k * h);
    let most_gain = MOST_NODES_BY_SMOOTHING * total / grid.cells as f64;
    revise(k, [unsmoothed, width], |smoothed, [unsmoothed, h]| smoothed.min(unsmoothed + most_gain / h));
}

/// Nodes cannot ride through an open end, so small cells there cost steps. That is worth it only where waves come
/// in, since they carry their error through the whole domain.
fn keep_ends_coarse(grid: &Grid, k: &mut [f64]) {
    let zone = end_zone(grid.cells) + 2;
    let largest = FINEST_AT_ENDS * sum([grid.first_with_ghosts(0).width, k], |[h, k]| k * h);
    for end in Side::BOTH.into_iter().filter(|&end| !grid.is_inflow(end)) {
        for i in end.pick(0..zone, k.len() - zone..k.len()) {
            k[i] = min(k[i], largest);
        }
    }
}
