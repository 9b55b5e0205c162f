//! Stage 1, mesh reconstruction: estimator, monitor, equidistribution, and then the λ-rule.

use super::adaptation::Adaptation;
use super::between_fronts;
use super::estimator::Estimate;
use super::lambda_rule::LambdaRule;
use super::monitor::{accumulate, equidistribute};
use super::placement::Placement;
use crate::grid::Grid;
use crate::numerics::arrays::fill;
use crate::problem::DataRange;
use crate::solution::Nodes;

pub(crate) struct MeshReconstruction {
    pub(super) estimate: Estimate,
    pub(super) rule: LambdaRule,
    /// The monitor at the old nodes.
    pub(super) monitor: Vec<f64>,
    placement: Placement,
}

impl MeshReconstruction {
    /// `constant` is the scheme's C.
    pub fn new(adaptation: &Adaptation, constant: f64, grid: &Grid, data_range: &DataRange) -> Self {
        Self {
            estimate: Estimate::new(adaptation, grid, data_range.height()),
            rule: LambdaRule::new(adaptation, constant, grid.cells, data_range.size()),
            monitor: vec![0.0; grid.cells + 1],
            placement: Placement::new(grid.cells),
        }
    }

    /// Builds a `new` mesh for the solution in `grid`, whose nodes are `old`. `cap_factor` multiplies the
    /// estimator's cap, if it has one.
    pub fn reconstruct(&mut self, grid: &Grid, old: &Nodes, cap_factor: f64, new: &mut Nodes) -> &Placement {
        self.estimate.measure(grid, cap_factor);
        new.rotation = old.rotation;
        if grid.holds_averages() {
            self.place_for_averages(grid, old, new);
        } else {
            self.place_for_point_values(grid, &old.x, &mut new.x);
        }
        &self.placement
    }

    /// The paper's case.
    fn place_for_point_values(&mut self, grid: &Grid, old: &[f64], new: &mut [f64]) {
        self.rule.find_extremes(grid);
        let k = self.estimate.values();
        let cell_integrals = &mut self.monitor[1..];
        fill(cell_integrals, [k, &k[1..], grid.with_ghosts(0).gap], |[left, right, h]| {
            0.5 * (left + right) * h
        });
        self.rule.close_crowded_cells(cell_integrals);
        accumulate(&mut self.monitor);
        equidistribute(&self.monitor, old, new, &mut self.placement.positions);
        self.rule.enforce(old, new, &mut self.placement);
    }

    /// Cell averages have no tips for the λ-rule to clip, so it plays no part.
    fn place_for_averages(&mut self, grid: &Grid, old: &Nodes, new: &mut Nodes) {
        fill(&mut self.monitor[1..], [self.estimate.values(), grid.with_ghosts(0).width], |[k, h]| k * h);
        accumulate(&mut self.monitor);
        between_fronts::equidistribute(&self.monitor, old, new, &mut self.placement.positions);
    }
}
