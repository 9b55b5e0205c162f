//! The monitor, the running integral of the estimator, and its equidistribution.

use crate::numerics::lanes::Lanes;

/// Turns the cells' shares in `monitor[1..]` into their running sum.
pub(super) fn accumulate(monitor: &mut [f64]) {
    let mut total = 0.0;
    for entry in &mut monitor[1..] {
        total += *entry;
        *entry = total;
    }
}

/// Puts interior node j of the new mesh where the monitor reaches j/n of its rise, and interpolates the
/// old nodes and values there. One merge pass: O(n).
pub(super) fn equidistribute(monitor: &[f64], [old, old_u]: [&[f64]; 2], [nodes, u]: [&mut [f64]; 2]) {
    let (cells, new_cells, start) = (monitor.len() - 1, nodes.len() - 1, monitor[0]);
    // Equal lengths spare the loop its bounds checks.
    let (old, old_u, nodes, u) =
        (&old[..=cells], &old_u[..=cells], &mut nodes[..new_cells], &mut u[..new_cells]);
    let spacing = (monitor[cells] - start) / new_cells as f64;
    let at = |node: usize| (monitor[node], Lanes::new([old[node], old_u[node]]));
    let (mut right_node, mut left, mut right, mut count) = (1, at(0), at(1), 0.0);
    for j in 1..new_cells {
        count += 1.0;
        let level = start + spacing * count;
        while right.0 <= level && right_node < cells {
            right_node += 1;
            (left, right) = (right, at(right_node));
        }
        let s = (level - left.0) / (right.0 - left.0);
        [nodes[j], u[j]] = (left.1 + s * (right.1 - left.1)).values();
    }
}

/// The interior nodes that [`equidistribute`] puts in an old cell, each with its fraction of that cell.
pub(super) fn nodes_in(monitor: &[f64], cell: usize) -> impl Iterator<Item = (usize, f64)> {
    let (cells, below, above) = (monitor.len() - 1, monitor[cell], monitor[cell + 1]);
    let spacing = monitor[cells] / cells as f64;
    let levels = (((below / spacing) as usize).max(1)..cells).map(move |j| (j, spacing * j as f64));
    let within =
        levels.skip_while(move |&(_, level)| level < below).take_while(move |&(_, level)| level < above);
    within.map(move |(j, level)| (j, (level - below) / (above - below)))
}

/// The point at the fraction `s` from `pair[0]` to `pair[1]`. In this form constants stay exact.
#[inline(always)]
pub(super) fn between(pair: &[f64], s: f64) -> f64 {
    pair[0] + s * (pair[1] - pair[0])
}
