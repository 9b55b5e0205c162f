//! Keeps the seam, where periodic ends meet, in a quiet part of the solution, so that no front is fitted across it.

use crate::solution::Solution;

/// The seam keeps this many cells from anything sharp.
const CLEARANCE: usize = 8;
/// It stays where the second differences around it add up to no more than this fraction of the data's height.
const QUIET: f64 = 1e-3;

/// The node that should be the seam: 0, unless another lies in a place that is four times smoother.
pub(super) fn quietest_node(u: &[f64], height: f64) -> usize {
    let cells = u.len();
    let wrapped = |i: usize| u[if i < cells { i } else { i % cells }];
    let bend = |i: usize| (wrapped(i) - 2.0 * wrapped(i + 1) + wrapped(i + 2)).abs();
    let reach = CLEARANCE.min(cells / 3);
    let mut roughness: f64 = (cells - reach - 1..cells + reach - 1).map(bend).sum();
    if roughness <= QUIET * height {
        return 0;
    }
    let mut best_node = 0;
    let mut roughness_to_beat = 0.25 * (roughness - QUIET * height);
    for node in 1..cells {
        roughness += bend(node + reach - 2) - bend(node + cells - reach - 2);
        if roughness < roughness_to_beat {
            best_node = node;
            roughness_to_beat = roughness;
        }
    }
    best_node
}

/// Renumbers a periodic solution of cell averages, so that the node `first` becomes node 0.
pub(super) fn rotate(solution: &mut Solution, first: usize) {
    let cells = solution.nodes.cells();
    let x = &mut solution.nodes.x;
    let periods = x[first].floor();
    x[..first].iter_mut().for_each(|x| *x += 1.0 - periods);
    x[first..].iter_mut().for_each(|x| *x -= periods);
    x[..cells].rotate_left(first);
    x[cells] = x[0] + 1.0;

    let fronts = &mut solution.nodes.fronts;
    let fronts_before = fronts.partition_point(|&node| node < first);
    fronts.rotate_left(fronts_before);
    fronts.iter_mut().for_each(|node| *node = (*node + cells - first) % cells);

    solution.nodes.rotation = (solution.nodes.rotation + first) % cells;
    solution.values.chunks_mut(cells).for_each(|component| component.rotate_left(first));
}
