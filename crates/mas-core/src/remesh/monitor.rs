//! The monitor M(x) = ∫₀ˣ K, where K is the estimator, and the nodes that divide it equally.

use super::placement::Position;

/// Turns the cells' integrals in `monitor[1..]` into their running sum.
pub(super) fn accumulate(monitor: &mut [f64]) {
    let mut total = 0.0;
    for entry in &mut monitor[1..] {
        total += *entry;
        *entry = total;
    }
}

/// Puts each interior node j of n where the monitor has made j/n of its rise, and notes that position in the old
/// mesh. The monitor is given at the `old` nodes, and must not fall. One pass over both meshes does it.
pub(super) fn equidistribute(monitor: &[f64], old: &[f64], new: &mut [f64], positions: &mut [Position]) {
    let old_cells = monitor.len() - 1;
    let new_cells = new.len() - 1;
    let start = monitor[0];
    let spacing = (monitor[old_cells] - start) / new_cells as f64;
    let old = &old[..=old_cells];
    let old_node = |i: usize| OldNode { x: old[i], monitor: monitor[i] };

    let mut cell = 0;
    let mut left = old_node(0);
    let mut right = old_node(1);
    let mut j = 0.0;
    for (node, position) in new[1..new_cells].iter_mut().zip(&mut positions[1..]) {
        j += 1.0;
        let level = start + spacing * j;
        while right.monitor <= level && cell + 1 < old_cells {
            cell += 1;
            left = right;
            right = old_node(cell + 1);
        }
        let fraction = (level - left.monitor) / (right.monitor - left.monitor);
        *position = Position { cell, fraction };
        *node = left.x + fraction * (right.x - left.x);
    }
}

#[derive(Clone, Copy)]
struct OldNode {
    x: f64,
    monitor: f64,
}
