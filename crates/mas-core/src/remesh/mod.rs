//! Mesh reconstruction and solution update: steps 1 and 2 of the Main Adaptive Scheme.

mod estimator;
mod lambda_rule;
mod monitor;
mod power;
mod trace;

use estimator::Estimate;
pub(crate) use lambda_rule::Closeness;
pub use lambda_rule::Rule;
use lambda_rule::{LambdaRule, locate};
use monitor::{accumulate, between, equidistribute};
pub use trace::RemeshTrace;

use crate::Settings;
use crate::arrays::fill;
use crate::grid::{GHOSTS, Grid};

pub(crate) struct Remesher {
    estimate: Estimate,
    rule: LambdaRule,
    /// The monitor at the old nodes.
    monitor: Vec<f64>,
}

impl Remesher {
    pub fn new(settings: &Settings, grid: &Grid, data_size: f64) -> Self {
        Self {
            estimate: Estimate::new(settings, grid.values().len()),
            rule: LambdaRule::new(settings, data_size),
            monitor: vec![0.0; settings.cells() + 1],
        }
    }

    /// Builds a new mesh for the solution in `grid`, whose nodes are `old`, and carries the solution over.
    pub fn remesh(&mut self, grid: &Grid, old: &[f64], nodes: &mut [f64], u: &mut [f64]) -> Closeness {
        self.estimate.measure(grid);
        self.rule.find_extremes(grid);
        self.build_monitor(grid);
        self.place_and_interpolate(old, grid.values(), nodes, u)
    }

    /// Each cell's share is the trapezoid rule on the estimator.
    fn build_monitor(&mut self, grid: &Grid) {
        let (k, shares) = (&self.estimate.values, &mut self.monitor[1..]);
        fill(shares, [k, &k[1..], &grid.gap[GHOSTS..]], |[left, right, size]| 0.5 * (left + right) * size);
        if self.rule.rule == Rule::Squeeze {
            self.rule.close_crowded_cells(shares);
        }
        accumulate(&mut self.monitor);
    }

    /// One pass does both, because a node's place in its old cell is also its interpolation weight.
    fn place_and_interpolate(
        &self,
        old: &[f64],
        old_u: &[f64],
        nodes: &mut [f64],
        u: &mut [f64],
    ) -> Closeness {
        let (rule, last) = (&self.rule, old.len() - 1);
        (nodes[0], nodes[last], u[0], u[last]) = (0.0, 1.0, old_u[0], old_u[last]);
        let mut closeness = Closeness::default();
        if rule.rule == Rule::Nudge {
            equidistribute(&self.monitor, |j, cell, s| nodes[j] = between(&old[cell..], s));
            rule.nudge(old, nodes);
            let mut cell = 0;
            for j in 1..last {
                let s = locate(old, nodes[j], &mut cell);
                if rule.touches_extreme(cell) {
                    closeness.add(rule.closeness(cell, s));
                }
                u[j] = between(&old_u[cell..], s);
            }
            return closeness;
        }
        equidistribute(&self.monitor, |j, cell, mut s| {
            if rule.touches_extreme(cell) {
                s = if rule.rule == Rule::Squeeze { rule.squeeze(cell, s) } else { s };
                closeness.add(rule.closeness(cell, s));
            }
            nodes[j] = between(&old[cell..], s);
            u[j] = between(&old_u[cell..], s);
        });
        closeness
    }
}
