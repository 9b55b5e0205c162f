//! MUSCL over a bed. It limits lines in the surface as well as in the depth and the velocity, and the bed in each
//! cell is what lies between the first two. A level surface then stays level at every edge.

use super::edges::Edges;
use super::lines::{advance_half_step, extrapolate, half_rises};
use super::positivity::{flatten, guarded_fluxes};
use crate::numerics::arrays::{revise, revise_both};
use crate::scheme::definition::{NumericalFlux, Scratch};
use crate::scheme::hydrostatic::{Hydrostatic, WaterAtEdges};
use crate::scheme::step::Step;
use crate::side::Sides;

/// Fills `out` as [`Hydrostatic::fluxes`] does.
pub(in crate::scheme) fn fluxes_over_bed(
    step: &Step,
    flux: NumericalFlux,
    is_hancock: bool,
    hydrostatic: &mut Hydrostatic,
    [left, right, first, second, bed_rises]: &mut Scratch,
    out: &mut [f64],
) {
    let grid = step.grid;
    let bed_rises = &mut bed_rises[..grid.count + 2];
    let surface = &mut right[..grid.layout.stride];
    surface.copy_from_slice(&grid.u[..grid.layout.stride]);
    grid.raise_to_surface(surface);
    half_rises(step, surface, [left, first, second], bed_rises);

    let length = grid.with_ghosts(1).u.len();
    let mut edges = Edges { left: &mut left[..length], right: &mut right[..length], bed_rises };
    extrapolate(step, &mut edges, [first, second]);
    revise(edges.bed_rises, [edges.left, edges.right], |surface_rise, [left, right]| {
        surface_rise - 0.5 * (right - left)
    });
    for cell in (0..grid.count + 2).filter(|&cell| !grid.is_submerged(cell)) {
        flatten(grid, cell, &mut edges);
    }
    if is_hancock {
        advance_half_step(step, &mut edges, [first, second]);
        advance_by_slope(step, hydrostatic.gravity, &mut edges);
    }

    let fluxes = |edges: &Edges, scratch: [&mut [f64]; 2], out: &mut [f64]| {
        let water = WaterAtEdges {
            states: Sides { left: edges.left, right: edges.right },
            bed_rises: edges.bed_rises,
        };
        hydrostatic.fluxes(step, flux, water, scratch, out);
    };
    guarded_fluxes(step, fluxes, &mut edges, [first, second], out);
}

/// The source's part in Hancock's predictor. Under a level surface it cancels the pressure's.
fn advance_by_slope(step: &Step, gravity: f64, Edges { left, right, bed_rises }: &mut Edges) {
    let cells = step.grid.first_with_ghosts(1);
    let dt = step.dt;
    let discharges = [left, right].map(|edge| &mut edge[step.grid.layout.stride..]);
    revise_both(discharges, [cells.u, bed_rises, cells.width], |[left, right], [h, bed_rise, width]| {
        let change = dt * gravity * h * bed_rise / width;
        [left - change, right - change]
    });
}
