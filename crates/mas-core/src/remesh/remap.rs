//! The conservative update: exact integrals of a limited linear reconstruction over the new cells.

use crate::choice::choices;

choices! {
    /// How the solution is carried to a new mesh, which also decides what its values stand for.
    pub enum Update {
        Interpolate("interpolate", "Interpolate", "interpolation paper"),
        Conservative("conservative", "Conservative", "conserve finitevolume finitevolumes fv"),
    }
}

/// `old_u` has the averages over the cells of `old`, and `half_rises` their lines.
pub(super) fn remap(old: &[f64], old_u: &[f64], half_rises: &[f64], nodes: &[f64], u: &mut [f64]) {
    // The mean of an old cell's line between two places in it.
    let mean = |cell: usize, from: f64, to: f64| {
        let (left, right) = (old[cell], old[cell + 1]);
        old_u[cell] + half_rises[cell] * (((from - left) - (right - to)) / (right - left))
    };
    let mut cell = 0;
    for (ends, average) in nodes.windows(2).zip(u) {
        // Summed as differences from one value, so that constants stay exact.
        let (base, mut from, mut excess) = (old_u[cell], ends[0], 0.0);
        while cell + 2 < old.len() && old[cell + 1] < ends[1] {
            excess += (old[cell + 1] - from) * (mean(cell, from, old[cell + 1]) - base);
            cell += 1;
            from = old[cell];
        }
        excess += (ends[1] - from) * (mean(cell, from, ends[1]) - base);
        *average = base + excess / (ends[1] - ends[0]);
    }
}
