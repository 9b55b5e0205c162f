//! A bed's slope as a plain source, −g·h·bₓ, for every method that is not well balanced.

use crate::grid::{Grid, Stencil};
use crate::numerics::arrays::revise;

/// Adds what the source gives in the time `dt` to each discharge. bₓ is a centred difference of the grid's bed.
pub(crate) fn pull_downhill(grid: &Grid, gravity: f64, dt: f64, depth: &[f64], discharge: &mut [f64]) {
    let Stencil { gap, .. } = grid.first_with_ghosts(1);
    let b = grid.bed(1);
    revise(discharge, [depth, b, &b[2..], gap, &gap[1..]], |q, [h, b_left, b_right, before, after]| {
        q - dt * gravity * h * (b_right - b_left) / (before + after)
    });
}
