//! The array of the fluxes through all faces.
//!
//! A conservation law has one flux at each face. Other laws have two, and the array then has two halves: the fluxes
//! that the cells to the left of the faces take, and those that the cells to their right take.

use super::step::Step;
use crate::equations::Equations;
use crate::grid::{GhostRule, Grid};
use crate::medium::Variation;
use crate::numerics::arrays::revise_both;
use crate::numerics::components::Vector;
use crate::side::{Side, Sides};

/// The length of the fluxes that one side takes.
fn length(grid: &Grid) -> usize {
    grid.with_ghosts(1).gap.len()
}

/// Where those start in the whole array.
fn starts(grid: &Grid, fluxes: &[f64]) -> Sides<usize> {
    Sides { left: 0, right: fluxes.len() - length(grid) }
}

pub(super) fn zeros(equations: &dyn Equations, grid: &Grid) -> Vec<f64> {
    let fluxes_per_face = if equations.variation().is_quasilinear() { 2 } else { 1 };
    vec![0.0; fluxes_per_face * length(grid)]
}

/// The fluxes that the cell on each side takes.
pub(super) fn by_side<'a>(grid: &Grid, fluxes: &'a [f64]) -> Sides<&'a [f64]> {
    let starts = starts(grid, fluxes);
    Sides::from_fn(|side| &fluxes[starts[side]..][..length(grid)])
}

/// Fills the array by a scheme that finds one flux for each face.
pub(super) fn find(step: &Step, fluxes: &mut [f64], mut scheme: impl FnMut(&Step, &mut [f64])) {
    let variation = step.equations.variation();
    if !variation.is_quasilinear() {
        return scheme(step, fluxes);
    }
    let (left, right) = fluxes.split_at_mut(length(step.grid));
    scheme(&Step { seen_from: Some(Side::Left), ..*step }, left);
    scheme(&Step { seen_from: Some(Side::Right), ..*step }, right);
    if variation == Variation::Capacity {
        conserve(step.grid, Sides { left, right });
    }
}

/// Makes κ·F the same on both sides of each face, so that κ·u is conserved. Only a scheme's diffusion can have made
/// them differ. The side of the smaller capacity decides, since the other's diffusion would be unstable there.
fn conserve(grid: &Grid, fluxes: Sides<&mut [f64]>) {
    let capacities = grid.face_media().beside;
    for component in 0..grid.layout.components {
        let faces = component * grid.layout.stride..=component * grid.layout.stride + grid.count;
        let both = [&mut fluxes.left[faces.clone()], &mut fluxes.right[faces]];
        let inputs = [capacities.left.0[component], capacities.right.0[component]];
        revise_both(both, inputs, |[left, right], [left_capacity, right_capacity]| {
            let passed =
                left_capacity.is_below(right_capacity).pick(left_capacity * left, right_capacity * right);
            [passed / left_capacity, passed / right_capacity]
        });
    }
}

/// Overwrites the outermost fluxes where a wall or the problem decides them.
pub(super) fn impose_ends(grid: &Grid, given: Sides<Option<Vector>>, fluxes: &mut [f64]) {
    let starts = starts(grid, fluxes);
    for component in 0..grid.layout.components {
        for end in Side::BOTH {
            let face = component * grid.layout.stride + end.pick(0, grid.count);
            // The two fluxes that the outermost value takes.
            let outer = starts[end.opposite()] + face;
            let inner = starts[end] + end.opposite().step(face, 1);
            fluxes[outer] = match grid.ghost_rules[end] {
                // A component that keeps its sign in the mirror cannot pass the wall. A wall that stands on a
                // node lies midway between two faces.
                GhostRule::Mirror { signs } if signs[component] > 0.0 => {
                    if grid.holds_averages() {
                        0.0
                    } else {
                        -fluxes[inner]
                    }
                }
                _ => given[end].map_or(fluxes[outer], |flux| flux[component]),
            };
        }
    }
}

/// The first component's net flux into the values between the end nodes, or into all the averages.
pub(super) fn net_inflow(&Step { grid, equations, .. }: &Step, fluxes: &[f64]) -> f64 {
    let fluxes = by_side(grid, fluxes);
    let first = usize::from(!grid.holds_averages());
    let last = grid.count - 1 - first;
    let has_capacity = equations.variation() == Variation::Capacity;
    let capacity = |i: usize| if has_capacity { grid.medium(0).at(i)[0] } else { 1.0 };
    capacity(first) * fluxes.right[first] - capacity(last) * fluxes.left[last + 1]
}
