//! Finds where a function is not smooth, from how its fourth differences shrink with their spacing δ.
//!
//! They stay as they are at a jump. They shrink as δ at a kink, as δ² where the curvature jumps, and as δ⁴ elsewhere.

const INTERVALS: usize = 1024;
/// A suspect place is looked at again with a spacing so many times finer.
const ZOOM: usize = 32;
const MOST_SUSPECTS: usize = 32;
/// A smaller difference, as a fraction of the function's size, may be rounding.
const NOISE: f64 = 1e-12;

pub(super) struct RoughSpot {
    pub x: f64,
    /// The lowest derivative that jumps there: 0 for the function itself, 1 or 2.
    pub derivative: u32,
}

/// The roughest first. A periodic function is followed across its ends.
pub(super) fn find(
    function: &dyn Fn(f64) -> f64,
    (start, end): (f64, f64),
    periodic: bool,
) -> Vec<RoughSpot> {
    let length = end - start;
    let wrapped = |x: f64| if periodic { start + (x - start).rem_euclid(length) } else { x };
    // NaN beyond an end keeps a difference from reaching over it.
    let value = |x: f64| if periodic || (start..=end).contains(&x) { function(wrapped(x)) } else { f64::NAN };
    let spacing = length / INTERVALS as f64;
    let coarse = fourth_differences(&value, start, spacing, INTERVALS);
    let size = coarse.iter().fold(0.0, |size: f64, &(x, _)| size.max(value(x).abs()));

    // Of equal neighbours, only the first is a peak.
    let is_peak = |&i: &usize| {
        let before = &coarse[i.saturating_sub(2)..i];
        before.iter().all(|other| other.1 < coarse[i].1)
            && coarse[i..].iter().take(3).all(|other| other.1 <= coarse[i].1)
    };
    let mut suspects: Vec<(f64, f64)> = (0..coarse.len()).filter(is_peak).map(|i| coarse[i]).collect();
    suspects.sort_by(|a, b| b.1.total_cmp(&a.1));
    suspects.truncate(MOST_SUSPECTS);

    let confirm = |(x, difference): (f64, f64)| {
        let fine = fourth_differences(&value, x - 2.0 * spacing, spacing / ZOOM as f64, 4 * ZOOM);
        let (x, largest) = fine.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let power = libm::log(difference / largest) / libm::log(ZOOM as f64);
        (largest > NOISE * size && power < 2.5)
            .then(|| RoughSpot { x: wrapped(x), derivative: power.round() as u32 })
    };
    suspects.into_iter().filter_map(confirm).collect()
}

/// The place and the size of each difference that is a number, over so many intervals from `start`.
fn fourth_differences(
    value: &dyn Fn(f64) -> f64,
    start: f64,
    spacing: f64,
    intervals: usize,
) -> Vec<(f64, f64)> {
    let place = |i: usize| start + (i as f64 - 2.0) * spacing;
    let values: Vec<f64> = (0..=intervals + 4).map(|i| value(place(i))).collect();
    let size = |u: &[f64]| (u[0] - 4.0 * u[1] + 6.0 * u[2] - 4.0 * u[3] + u[4]).abs();
    let all = values.windows(5).enumerate().map(|(i, u)| (place(i + 2), size(u)));
    all.filter(|(_, size)| !size.is_nan()).collect()
}
