//! Stage 2, solution update: carries the solution from the old mesh to the new one.

use super::over_bed::{SurfaceRemap, interpolate_surface};
use super::placement::{Placement, Position};
use super::remap::Remap;
use crate::choice::choices;
use crate::equations::Equations;
use crate::grid::{Grid, Limiter};
use crate::problem::{Bed, Problem};
use crate::solution::{Nodes, Solution};

choices! {
    /// How the solution is carried to a new mesh, which also decides what its values stand for.
    pub enum Update {
        Interpolate("interpolate", "Interpolate", "interpolation paper"),
        Conservative("conservative", "Conservative", "conserve finitevolume finitevolumes fv"),
    }
}

pub(crate) enum SolutionUpdate {
    /// The paper's, for values at nodes.
    Interpolate,
    /// For cell averages.
    Conservative(Remap),
    /// The same two over a bed, where they carry the surface.
    InterpolateSurface(Bed),
    ConserveUnderSurface(SurfaceRemap),
}

impl SolutionUpdate {
    pub fn new(grid: &Grid, limiter: Limiter, problem: &Problem) -> Self {
        match (grid.holds_averages(), &problem.statement.bed) {
            (false, None) => Self::Interpolate,
            (true, None) => Self::Conservative(Remap::new(grid, limiter, problem.capacities())),
            (false, Some(bed)) => Self::InterpolateSurface(bed.clone()),
            (true, Some(bed)) => Self::ConserveUnderSurface(SurfaceRemap::new(
                bed,
                grid,
                limiter,
                problem.surface_rounding(bed),
            )),
        }
    }

    /// Sets the values of `new`, whose nodes are in place, from the solution in `grid`, whose nodes are `old`.
    pub fn update(
        &mut self,
        equations: &dyn Equations,
        grid: &Grid,
        old: &Nodes,
        placement: &Placement,
        new: &mut Solution,
    ) {
        match self {
            Self::Interpolate => interpolate(grid, placement, new),
            Self::Conservative(remap) => remap.integrate(equations, grid, old, new),
            Self::InterpolateSurface(bed) => {
                interpolate(grid, placement, new);
                interpolate_surface(bed, grid, placement, new);
            }
            Self::ConserveUnderSurface(remap) => remap.integrate(equations, grid, old, new),
        }
    }
}

/// Û = V at the new nodes, where V is the polyline through the old values: steps 2a and 2b of the paper.
fn interpolate(grid: &Grid, placement: &Placement, new: &mut Solution) {
    let last = grid.cells;
    for (component, u) in new.values.chunks_mut(grid.count).enumerate() {
        let old_u = grid.component(component);
        u[0] = old_u[0];
        u[last] = old_u[last];
        for (value, position) in u[1..last].iter_mut().zip(&placement.positions[1..]) {
            *value = position.interpolate(old_u);
        }
        if placement.is_seam_extreme {
            clip_seam(&new.nodes.x, u);
        }
    }
}

/// The node that joins periodic ends cannot step aside from an extreme. So it takes its value from the line between
/// its new neighbours, as though it had.
fn clip_seam(x: &[f64], u: &mut [f64]) {
    let last = u.len() - 1;
    let gap_before = 1.0 - x[last - 1];
    let between_neighbours = Position { cell: 0, fraction: gap_before / (gap_before + x[1]) };
    u[0] = between_neighbours.interpolate(&[u[last - 1], u[1]]);
    u[last] = u[0];
}
