//! The solution update over a bed. It carries the surface h + b and not the depth, so that a lake stays level.

use super::placement::Placement;
use crate::equations::Equations;
use crate::grid::{Grid, Limiter, SlopeLimiter};
use crate::numerics::arrays::{max, min, revise};
use crate::numerics::components::Vector;
use crate::problem::Bed;
use crate::solution::{Nodes, Solution};

/// A part of a cell may hold this fraction of the cell's water less than none, by rounding.
const ROUNDING: f64 = 1e-11;
/// A part that has less than this fraction of its cell's depth keeps the cell's velocity. Its share of the discharge
/// could make it far faster.
const SHALLOW: f64 = 0.5;

/// Corrects depths that were interpolated between two wet nodes, so that it is the surface that was.
pub(super) fn interpolate_surface(bed: &Bed, grid: &Grid, placement: &Placement, new: &mut Solution) {
    let old_depth = grid.first();
    for node in 1..grid.cells {
        let position = placement.positions[node];
        let is_wet = old_depth[position.cell] > 0.0 && old_depth[position.cell + 1] > 0.0;
        let depth = new.values[node] + (position.interpolate(grid.bed(0)) - bed.at(new.nodes.x[node]));
        if is_wet && depth > 0.0 {
            new.values[node] = depth;
        }
    }
}

/// The conservative update. Each old cell shares its water among the new cells that overlap it, so mass is kept.
pub(crate) struct SurfaceRemap {
    bed: Bed,
    limiter: SlopeLimiter,
    /// A thinner film would be lost in the rounding of the surface.
    thinnest: f64,
    /// The surface and the discharge, which lie as the grid's values do.
    carried: Vec<f64>,
    /// The rise of their lines from each cell's middle to its right edge, from one ghost on.
    half_rises: Vec<f64>,
    /// Those of one old cell.
    parts: Vec<Part>,
}

/// Where an old cell and a new one overlap.
struct Part {
    new_cell: usize,
    width: f64,
    /// Its middle, from −1 on the old cell's left edge to 1 on its right.
    offset: f64,
    /// Between the old cell's surface and the bed.
    depth: f64,
}

impl SurfaceRemap {
    pub(super) fn new(bed: &Bed, grid: &Grid, limiter: Limiter, surface_rounding: f64) -> Self {
        Self {
            bed: bed.clone(),
            limiter: limiter.into(),
            thinnest: surface_rounding,
            carried: vec![0.0; grid.u.len()],
            half_rises: vec![0.0; grid.u.len()],
            parts: Vec::with_capacity(grid.cells),
        }
    }

    /// Sets the averages of `new` from those in `grid`, whose nodes are `old`.
    pub(super) fn integrate(
        &mut self,
        equations: &dyn Equations,
        grid: &Grid,
        old: &Nodes,
        new: &mut Solution,
    ) {
        self.carried.copy_from_slice(&grid.u);
        grid.raise_to_surface(&mut self.carried);
        self.limiter.half_rises(grid, &self.carried, &mut self.half_rises);

        new.values.fill(0.0);
        let x = &new.nodes.x;
        let (masses, momenta) = new.values.split_at_mut(grid.cells);
        let mut first_overlap = 0;
        for cell in 0..grid.cells {
            let average = grid.state(cell);
            let (depth, discharge) = (average[0], average[1]);
            if depth <= 0.0 {
                continue;
            }
            while x[first_overlap + 1] <= old.x[cell] {
                first_overlap += 1;
            }
            let is_submerged = grid.is_submerged(cell + 1);
            let rise =
                if is_submerged { grid.layout.get(&self.half_rises, cell + 1) } else { Vector::default() };
            self.divide([old.x[cell], old.x[cell + 1]], x, first_overlap, depth + grid.bed(0)[cell], rise[0]);

            let rounding = ROUNDING * depth * old.width(cell);
            let covers =
                |least: f64| self.parts.iter().all(|part| (part.depth - least) * part.width >= -rounding);
            let is_level = depth > self.thinnest && covers(0.0);
            let is_deep = is_level && is_submerged && covers(SHALLOW * depth);
            if !is_level {
                self.drain_dry_parts(depth, old.width(cell));
            }
            let velocity = equations.primitive(average)[1];
            for part in &self.parts {
                let own_discharge =
                    if is_deep { discharge + rise[1] * part.offset } else { velocity * part.depth };
                masses[part.new_cell] += part.width * part.depth;
                momenta[part.new_cell] += part.width * own_discharge;
            }
        }
        revise(masses, [x, &x[1..]], |mass, [left, right]| mass.max(0.0) / (right - left));
        revise(momenta, [x, &x[1..]], |momentum, [left, right]| momentum / (right - left));
    }

    /// Where the bed breaks the surface within a cell of this depth and width, the wet parts share all its water.
    fn drain_dry_parts(&mut self, depth: f64, width: f64) {
        let below_surface: f64 = self.parts.iter().map(|part| part.width * max(0.0, part.depth)).sum();
        let is_film = depth <= self.thinnest || below_surface <= 0.0;
        for part in &mut self.parts {
            part.depth = if is_film { depth } else { max(0.0, part.depth) * (depth * width / below_surface) };
        }
    }

    /// Lists the parts into which the nodes `x` cut an old cell, whose surface has this mean and half rise.
    fn divide(&mut self, [left, right]: [f64; 2], x: &[f64], first_overlap: usize, surface: f64, rise: f64) {
        self.parts.clear();
        for new_cell in (first_overlap..x.len() - 1).take_while(|&new_cell| x[new_cell] < right) {
            let from = max(left, x[new_cell]);
            let to = min(right, x[new_cell + 1]);
            let offset = ((from - left) - (right - to)) / (right - left);
            let depth = surface + rise * offset - self.bed.mean(from, to);
            self.parts.push(Part { new_cell, width: to - from, offset, depth });
        }
    }
}
