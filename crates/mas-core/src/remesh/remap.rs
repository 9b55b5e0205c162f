//! The conservative update: exact integrals of a limited linear reconstruction over the new cells.

use crate::choice::choices;
use crate::numerics::arrays::min;

choices! {
    /// How the solution is carried to a new mesh, which also decides what its values stand for.
    pub enum Update {
        Interpolate("interpolate", "Interpolate", "interpolation paper"),
        Conservative("conservative", "Conservative", "conserve finitevolume finitevolumes fv"),
    }
}

/// `old_u` has the averages over the cells of `old`, and `half_rises` their lines.
pub(super) fn remap(old: &[f64], old_u: &[f64], half_rises: &[f64], nodes: &[f64], u: &mut [f64]) {
    let cells = u.len();
    let (old_ends, old_u, half_rises, ends) =
        (&old[1..=cells], &old_u[..cells], &half_rises[..cells], &nodes[1..=cells]);
    // The old cell at hand: its number, its ends, its average, and half its line's slope.
    let enter = |cell: usize, left: f64| {
        (cell, left, old_ends[cell], old_u[cell], half_rises[cell] / (old_ends[cell] - left))
    };
    let (mut cell, mut left, mut right, mut average, mut tilt) = enter(0, old[0]);
    let mut from = nodes[0];
    for j in 0..cells {
        // Summed as differences from one value, so that constants stay exact.
        let (start, base, mut excess) = (from, average, 0.0);
        loop {
            let to = min(right, ends[j]);
            excess += (to - from) * ((average - base) + tilt * ((from - left) - (right - to)));
            from = to;
            if right >= ends[j] || cell + 1 >= cells {
                break;
            }
            (cell, left, right, average, tilt) = enter(cell + 1, right);
        }
        u[j] = base + excess / (ends[j] - start);
    }
}
