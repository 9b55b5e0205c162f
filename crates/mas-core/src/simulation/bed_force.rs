//! Where a bed acts in a step: within a scheme that is well balanced, and otherwise as a source beside it.

use super::method::Method;
use crate::grid::Grid;
use crate::problem::Problem;
use crate::scheme::{Assembly, Stepper};
use crate::terms::pull_downhill;

/// A bed's slope as a plain source.
#[derive(Clone, Copy)]
pub(super) struct BedSource {
    gravity: f64,
}

impl BedSource {
    /// `None` with no bed, or if the scheme itself deals with it.
    pub fn new(problem: &Problem, method: &Method) -> Option<Self> {
        let bed = problem.statement.bed.as_ref().filter(|_| !method.is_well_balanced())?;
        Some(Self { gravity: bed.gravity })
    }

    /// Lets it act on a solution's values for the time `dt`. That is exact, since it leaves the depth as it is.
    pub fn apply(self, grid: &Grid, dt: f64, values: &mut [f64]) {
        let (depth, discharge) = values.split_at_mut(grid.count);
        pull_downhill(grid, self.gravity, dt, depth, discharge);
    }

    /// Adds the change that it makes to the grid's own values, as a loop does that has it beside the fluxes.
    pub fn add_change(self, grid: &Grid, dt: f64, values: &mut [f64]) {
        pull_downhill(grid, self.gravity, dt, grid.first(), &mut values[grid.count..]);
    }
}

/// The stepper of `assembly`, which is the method's own or one stage of it.
pub(super) fn stepper(problem: &Problem, method: &Method, assembly: Assembly, grid: &Grid) -> Stepper {
    let stepper = Stepper::new(assembly, &*problem.equations, grid);
    match &problem.statement.bed {
        Some(bed) if method.is_well_balanced() => stepper.over_bed(assembly, bed.gravity),
        _ => stepper,
    }
}
