//! Why a step could not be taken.

use crate::error::Function;
use crate::grid::Grid;

/// A cell this small has about three digits left in which to tell its ends apart.
const COLLAPSED_CELL: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Failure {
    NotFinite,
    MeshCollapsed,
    /// The step would take this variable below 0 at this x.
    Negative {
        function: Function,
        at: f64,
    },
}

pub(super) fn check_cells(grid: &Grid) -> Result<(), Failure> {
    if grid.min_cell > COLLAPSED_CELL { Ok(()) } else { Err(Failure::MeshCollapsed) }
}
