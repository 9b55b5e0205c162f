//! The conservative update: exact integrals of a limited linear reconstruction over the new cells. This is not in
//! the paper.

use crate::equations::Equations;
use crate::grid::{Grid, Limiter, SlopeLimiter};
use crate::medium::Coefficient;
use crate::numerics::arrays::{fill, min};
use crate::numerics::components::Vector;
use crate::solution::{Nodes, Solution};

pub(crate) struct Remap {
    limiter: SlopeLimiter,
    /// The rise of each old cell's line from its middle to its right edge, from one ghost on.
    half_rises: Vec<f64>,
    /// Of each component, if what is conserved is the component times that.
    capacities: Vec<Coefficient>,
    /// The old and the new nodes, at the integral of such a capacity.
    stretched: [Vec<f64>; 2],
}

impl Remap {
    pub(super) fn new(grid: &Grid, limiter: Limiter, capacities: &[Coefficient]) -> Self {
        let nodes = vec![0.0; if capacities.is_empty() { 0 } else { grid.cells + 1 }];
        Self {
            limiter: limiter.into(),
            half_rises: vec![0.0; grid.u.len()],
            capacities: capacities.into(),
            stretched: [nodes.clone(), nodes],
        }
    }

    /// Sets the averages of `new` from those in `grid`, whose nodes are `old`. Both meshes span the same interval.
    pub(super) fn integrate(
        &mut self,
        equations: &dyn Equations,
        grid: &Grid,
        old: &Nodes,
        new: &mut Solution,
    ) {
        self.limiter.half_rises(grid, &grid.u, &mut self.half_rises);
        let half_rises = &mut self.half_rises[1..];
        if equations.needs_positivity() {
            flatten_unsafe_lines(equations, grid, half_rises);
        }
        for (component, averages) in new.values.chunks_mut(grid.count).enumerate() {
            let half_rises = &half_rises[component * grid.layout.stride..];
            let [old_x, new_x] = match self.capacities.get(component) {
                Some(capacity) => stretch(capacity, [&old.x, &new.nodes.x], &mut self.stretched),
                None => [&old.x[..], &new.nodes.x],
            };
            let lines = Lines { x: old_x, averages: grid.component(component), half_rises };
            lines.average_over(new_x, averages);
        }
    }
}

/// Both meshes in the coordinate ∫κ dx, in which averages keep ∫κ·u dx.
fn stretch<'a>(capacity: &Coefficient, meshes: [&[f64]; 2], out: &'a mut [Vec<f64>; 2]) -> [&'a [f64]; 2] {
    for (nodes, out) in meshes.into_iter().zip(out.iter_mut()) {
        fill(out, [nodes], |[x]| x.map(|x| capacity.integral_to(x)));
    }
    out.each_ref().map(Vec::as_slice)
}

fn flatten_unsafe_lines(equations: &dyn Equations, grid: &Grid, half_rises: &mut [f64]) {
    for cell in 0..grid.cells {
        let average = grid.state(cell);
        let rise = grid.layout.get(half_rises, cell);
        if !(equations.is_safe_edge(average - rise, average)
            && equations.is_safe_edge(average + rise, average))
        {
            grid.layout.set(half_rises, cell, Vector::default());
        }
    }
}

/// One component's reconstruction on the old mesh.
struct Lines<'a> {
    x: &'a [f64],
    averages: &'a [f64],
    half_rises: &'a [f64],
}

/// The line through one old cell.
struct Line {
    left: f64,
    right: f64,
    average: f64,
    half_slope: f64,
}

impl Line {
    /// The integral of this line less `base`, over a part of its cell.
    fn integral_above(&self, base: f64, from: f64, to: f64) -> f64 {
        (to - from) * ((self.average - base) + self.half_slope * ((from - self.left) - (self.right - to)))
    }
}

impl Lines<'_> {
    #[inline(always)]
    fn line(&self, cell: usize) -> Line {
        let left = self.x[cell];
        let right = self.x[cell + 1];
        Line { left, right, average: self.averages[cell], half_slope: self.half_rises[cell] / (right - left) }
    }

    /// Walks both meshes once, and sums each new cell's overlaps with the old ones.
    fn average_over(&self, new_x: &[f64], out: &mut [f64]) {
        let last_cell = out.len() - 1;
        let mut cell = 0;
        let mut line = self.line(0);
        let mut from = new_x[0];
        for (average, &end) in out.iter_mut().zip(&new_x[1..]) {
            let start = from;
            // The sum is of differences from one value, so that constants stay exact.
            let base = line.average;
            let mut excess = 0.0;
            loop {
                let to = min(line.right, end);
                excess += line.integral_above(base, from, to);
                from = to;
                if line.right >= end || cell == last_cell {
                    break;
                }
                cell += 1;
                line = self.line(cell);
            }
            *average = base + excess / (end - start);
        }
    }
}
