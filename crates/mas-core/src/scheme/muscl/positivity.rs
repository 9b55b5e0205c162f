//! Keeps MUSCL from making a depth, density or pressure negative, or a typed system's speeds complex, by going back to
//! first order where it would.
//!
//! Cells are numbered here as in [`Edges`], from the first ghost.

use super::edges::Edges;
use crate::grid::{Grid, Stencil};
use crate::numerics::arrays::fill;
use crate::numerics::interval::Interval;
use crate::scheme::step::Step;

/// Each fallback changes the fluxes of the cells around it. This bounds how far that may spread.
const MOST_ATTEMPTS: usize = 8;

/// Finds the fluxes, and finds them again with fewer slopes while they would take a cell below 0.
pub(super) fn guarded_fluxes(
    step: &Step,
    mut fluxes: impl FnMut(&Edges, [&mut [f64]; 2], &mut [f64]),
    edges: &mut Edges,
    [first, second]: [&mut [f64]; 2],
    out: &mut [f64],
) {
    flatten_unsafe_lines(step, edges);
    for _ in 0..MOST_ATTEMPTS {
        fluxes(edges, [first, second], out);
        if !fall_back_to_first_order(step, out, edges, first) {
            return;
        }
    }
}

/// Gives a cell its average at both edges.
pub(super) fn flatten(grid: &Grid, cell: usize, edges: &mut Edges) {
    let average = grid.layout.get(grid.with_ghosts(1).u, cell);
    grid.layout.set(edges.left, cell, average);
    grid.layout.set(edges.right, cell, average);
    if let Some(rise) = edges.bed_rises.get_mut(cell) {
        *rise = 0.0;
    }
}

/// Flattens each line that reaches a state which the law does not call safe.
fn flatten_unsafe_lines(&Step { grid, equations, .. }: &Step, edges: &mut Edges) {
    let layout = grid.layout;
    let averages = grid.with_ghosts(1).u;
    if equations.are_safe_edges(layout, edges.left, averages)
        && equations.are_safe_edges(layout, edges.right, averages)
    {
        return;
    }
    let last = grid.count + 1;
    for cell in 0..=last {
        // With periodic ends a ghost must do as the cell that it copies, which may have been flattened already.
        let original = match cell {
            0 if grid.periodic => grid.cells,
            _ if cell == last && grid.periodic => last - grid.cells,
            _ => cell,
        };
        let average = layout.get(averages, original);
        let both_edges = [layout.get(edges.left, original), layout.get(edges.right, original)];
        let is_safe = both_edges.iter().all(|&edge| equations.is_safe_edge(edge, average));
        let is_flat =
            both_edges == [average; 2] && edges.bed_rises.get(original).is_none_or(|&rise| rise == 0.0);
        if !is_safe || (original != cell && is_flat) {
            flatten(grid, cell, edges);
        }
    }
}

/// Flattens each cell that these fluxes would take below 0, and its two neighbours. Returns whether there was one.
fn fall_back_to_first_order(step: &Step, fluxes: &[f64], edges: &mut Edges, trial: &mut [f64]) -> bool {
    let Step { grid, equations, dt, .. } = *step;
    let Stencil { u, width, .. } = grid.with_ghosts(0);
    let trial = &mut trial[..u.len()];
    fill(trial, [u, width, fluxes, &fluxes[1..]], |[u, h, f_left, f_right]| u - dt * (f_right - f_left) / h);

    // A first variable just below 0 is allowed as rounding, but setting it to 0 would add mass.
    let least_first = if equations.variables()[0].is_nonnegative { 0.0 } else { f64::NEG_INFINITY };
    if Interval::of(&trial[..grid.count]).low >= least_first
        && equations.are_allowed(grid.layout, trial, grid.medium(0))
    {
        return false;
    }
    for i in 0..grid.count {
        let state = grid.layout.get(trial, i);
        if state[0] < least_first || !equations.allows(state, grid.medium(0).at(i)) {
            for cell in i..i + 3 {
                flatten_with_periodic_copies(grid, cell, edges);
            }
        }
    }
    true
}

fn flatten_with_periodic_copies(grid: &Grid, cell: usize, edges: &mut Edges) {
    let period = if grid.periodic { grid.cells } else { usize::MAX };
    for copy in (cell % period..grid.count + 2).step_by(period) {
        flatten(grid, copy, edges);
    }
}
