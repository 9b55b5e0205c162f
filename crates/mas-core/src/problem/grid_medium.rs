//! The coefficients that a run's grid keeps, and how its cells take them.

use super::Problem;
use crate::medium::{Coefficient, Variation};

impl Problem {
    /// The capacity of each component, or none.
    pub(crate) fn capacities(&self) -> &[Coefficient] {
        if self.equations.variation() == Variation::Capacity { &self.statement.medium } else { &[] }
    }

    /// The coefficients that a grid samples: the law's own, or else the bed.
    ///
    /// Only a remap needs the means of the capacities, to conserve. Otherwise a cell takes them at its value's place,
    /// as a textbook's does: a cell that mixes two very different layers is much slower than either.
    pub(crate) fn grid_medium(&self, holds_averages: bool, mesh_moves: bool) -> Vec<Coefficient> {
        match (&self.statement.bed, self.capacities()) {
            (Some(bed), _) => vec![bed.coefficient(holds_averages)],
            (None, capacities @ [_, ..]) if !(holds_averages && mesh_moves) => {
                capacities.iter().map(Coefficient::to_sampled_in_cells).collect()
            }
            _ => self.statement.medium.clone(),
        }
    }
}
