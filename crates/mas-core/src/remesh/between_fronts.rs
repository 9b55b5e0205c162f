//! Equidistribution for a mesh with fronts, which stay where they are. This is not in the paper.

use super::monitor;
use super::placement::Position;
use crate::solution::{FRONT_SPACING, Nodes};

/// A stretch between fronts that deserves less than this fraction of a cell is about to vanish, and its fronts are
/// let go. Its few cells would otherwise shrink without end, and the time step with them.
const LEAST_CELLS: f64 = 0.02;

/// Divides the cells among the stretches between fronts as the monitor asks, and equidistributes within each.
/// With no fronts that is plain equidistribution. `scratch` has an entry for each node.
pub(super) fn equidistribute(monitor: &[f64], old: &Nodes, new: &mut Nodes, scratch: &mut [Position]) {
    let cells = old.cells();
    let cells_deserved_up_to = |node: usize| cells as f64 * monitor[node] / monitor[cells];
    let has_room =
        |from: usize, to: usize| cells_deserved_up_to(to) - cells_deserved_up_to(from) > LEAST_CELLS;
    let kept_fronts = old.fronts.iter().enumerate().filter_map(|(i, &front)| {
        let before = if i == 0 { 0 } else { old.fronts[i - 1] };
        let after = old.fronts.get(i + 1).copied().unwrap_or(cells);
        (has_room(before, front) && has_room(front, after)).then_some(front)
    });
    let front_count = kept_fronts.clone().count();

    new.fronts.clear();
    new.x[0] = old.x[0];
    let mut old_start = 0;
    let mut new_start = 0;
    for (stretch, old_end) in kept_fronts.chain([cells]).enumerate() {
        let stretches_after = front_count - stretch;
        let deserved_end = cells_deserved_up_to(old_end).round() as usize;
        let new_end = deserved_end.clamp(new_start + FRONT_SPACING, cells - FRONT_SPACING * stretches_after);
        let new_stretch = &mut new.x[new_start..=new_end];
        monitor::equidistribute(&monitor[old_start..=old_end], &old.x[old_start..], new_stretch, scratch);
        new.x[new_end] = old.x[old_end];
        if stretches_after > 0 {
            new.fronts.push(new_end);
        }
        old_start = old_end;
        new_start = new_end;
    }
}
