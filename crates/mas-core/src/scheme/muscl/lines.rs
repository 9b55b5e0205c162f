//! The limited line through each cell, and its half step in time.

use super::edges::Edges;
use crate::grid::{GHOSTS, Grid, SlopeLimiter, Stencil};
use crate::medium::{Medium, Variation};
use crate::numerics::arrays::{fill, revise_both};
use crate::scheme::custom;
use crate::scheme::step::Step;

/// The rise of each cell's line from its middle to its right edge. `values` lie as the grid's own do.
pub(super) fn half_rises(step: &Step, values: &[f64], scratch: [&mut [f64]; 3], out: &mut [f64]) {
    match step.limiter {
        SlopeLimiter::Custom => custom::half_rises(step, values, scratch, out),
        // Across an inflection of f, MC converges to a shock that breaks the entropy condition.
        SlopeLimiter::Auto if step.equations.has_inflection() => {
            SlopeLimiter::Minmod.half_rises(step.grid, values, out)
        }
        limiter if step.equations.variation() == Variation::Capacity => {
            limiter.limit(&stretched(step.grid, values, scratch), out)
        }
        limiter => limiter.half_rises(step.grid, values, out),
    }
}

/// Sound's p on cells that are stretched by ρ, and its v on cells that are stretched by 1/K, with two ghosts.
/// It is pₓ/ρ and K·vₓ that are continuous, so only in those coordinates does a slope hold across an interface.
fn stretched<'a>(grid: &Grid, values: &'a [f64], [_, width, gap]: [&'a mut [f64]; 3]) -> Stencil<'a> {
    let u = &values[GHOSTS - 2..values.len() + 2 - GHOSTS];
    let Medium([compressibility, density]) = grid.medium(GHOSTS);
    for (width, capacity) in width.chunks_mut(grid.layout.stride).zip([density, compressibility]) {
        fill(width, [&grid.width, capacity], |[h, capacity]| h * capacity);
    }
    let width = &width[GHOSTS - 2..][..u.len()];
    let gap = &mut gap[..u.len() - 1];
    fill(gap, [width, &width[1..]], |[left, right]| 0.5 * (left + right));
    Stencil { u, gap, width }
}

/// Sets the edges from limited lines in the primitive variables.
pub(super) fn extrapolate(
    step: &Step,
    Edges { left, right, .. }: &mut Edges,
    [first, second]: [&mut [f64]; 2],
) {
    let Step { grid, equations, .. } = *step;
    // `right` holds the half rises until the edges replace them.
    half_rises(step, grid.primitive(), [left, first, second], right);
    revise_both([left, right], [&grid.primitive()[GHOSTS - 1..]], |[_, rise], [centre]| {
        [centre - rise, centre + rise]
    });
    equations.convert_to_conserved(grid.layout, left);
    equations.convert_to_conserved(grid.layout, right);
}

/// Hancock's predictor: both edges change by −Δt/(2h)·(f(right) − f(left)).
pub(super) fn advance_half_step(
    step: &Step,
    Edges { left, right, .. }: &mut Edges,
    [first, second]: [&mut [f64]; 2],
) {
    let dt = step.dt;
    let medium = step.grid.medium(1);
    let inputs = [step.f(left, medium, first), step.f(right, medium, second), step.grid.with_ghosts(1).width];
    revise_both([left, right], inputs, |[left, right], [f_left, f_right, h]| {
        let change = 0.5 * dt * (f_right - f_left) / h;
        [left - change, right - change]
    });
}
