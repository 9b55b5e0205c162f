//! The monitor, the running integral of the estimator, and its equidistribution.

/// Turns the cells' shares in `monitor[1..]` into their running sum.
pub(super) fn accumulate(monitor: &mut [f64]) {
    let mut total = 0.0;
    for entry in &mut monitor[1..] {
        total += *entry;
        *entry = total;
    }
}

/// Calls `place(j, cell, s)` for each interior node j of the new mesh, from left to right. The monitor
/// reaches j/n of its total at the fraction s of that old cell. One merge pass: O(n).
#[inline(always)]
pub(super) fn equidistribute(monitor: &[f64], mut place: impl FnMut(usize, usize, f64)) {
    let [first, second, ..] = *monitor else { return };
    let cells = monitor.len() - 1;
    let spacing = monitor[cells] / cells as f64;
    let (mut cell, mut below, mut above) = (0, first, second);
    for j in 1..cells {
        let level = spacing * f64::from(j as i32);
        while above <= level
            && let Some(&next) = monitor.get(cell + 2)
        {
            (cell, below, above) = (cell + 1, above, next);
        }
        place(j, cell, (level - below) / (above - below));
    }
}

/// The point at the fraction `s` from `pair[0]` to `pair[1]`. In this form constants stay exact.
#[inline(always)]
pub(super) fn between(pair: &[f64], s: f64) -> f64 {
    pair[0] + s * (pair[1] - pair[0])
}
