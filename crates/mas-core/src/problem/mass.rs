//! What the first equation conserves: the integral of the first variable, times its capacity if it has one.

use super::Problem;
use crate::medium::{Coefficient, Variation};
use crate::solution::Solution;

impl Problem {
    /// The capacity of each component, or none.
    pub(crate) fn capacities(&self) -> &[Coefficient] {
        if self.equations.variation() == Variation::Capacity { &self.statement.medium } else { &[] }
    }

    /// The first component's mean capacity over a part of [0, 1].
    pub(crate) fn mean_capacity(&self, from: f64, to: f64) -> f64 {
        self.capacities().first().map_or(1.0, |capacity| capacity.in_cell(from, from, to))
    }

    pub(crate) fn mass(&self, solution: &Solution) -> f64 {
        if self.capacities().is_empty() {
            return solution.mass();
        }
        let u = solution.first();
        let at_right_node = if solution.holds_averages() { u } else { &u[1..] };
        let piece = |value: f64, from: f64, to: f64| value * self.mean_capacity(from, to) * (to - from);
        let in_cell = |(cell, edges): (usize, &[f64])| {
            let middle = 0.5 * (edges[0] + edges[1]);
            piece(u[cell], edges[0], middle) + piece(at_right_node[cell], middle, edges[1])
        };
        solution.nodes.x.windows(2).enumerate().map(in_cell).sum()
    }
}
