//! Measures the constant C of the paper's evolution requirement, for a flux that has no proof of one.

use mas_formula::number::rounded;

use super::CustomScheme;
use super::rules::Trial;
use crate::numerics::arrays::max;
use crate::numerics::interval::Interval;
use crate::numerics::scan::spaced;

/// The data's range is tried at the ends of this many equal intervals.
const INTERVALS: usize = 16;
/// Small jumps at the ends of the range often need the largest C. They are this fraction of the range.
const SMALL_JUMP: f64 = 1e-7;
/// The distances between values that are tried, as multiples of the smallest, which sets the step.
const GAPS: [f64; 3] = [1.0, 2.0, 16.0];

impl CustomScheme {
    /// The largest |uᵢⁿ⁺¹ − ûᵢ| / max(|ûᵢ₊₁ − ûᵢ|, |ûᵢ − ûᵢ₋₁|) that the flux gives, for three values from this range
    /// and an even or uneven mesh. It has three digits, and is rounded up.
    pub(crate) fn measured_constant(&self, trial: Trial, range: Interval) -> f64 {
        let values = samples(range);
        // The flux for each gap, left value and right value.
        let fluxes = GAPS.map(|gap| {
            let trial = Trial { dx: gap * trial.dx, ..trial };
            let from =
                |&left: &f64| Vec::from_iter(values.iter().map(|&right| self.flux.at(trial, [left, right])));
            Vec::from_iter(values.iter().map(from))
        });

        let mut largest = 0.0;
        for (before, inflows) in GAPS.iter().zip(&fluxes) {
            for (after, outflows) in GAPS.iter().zip(&fluxes) {
                let width = 0.5 * (before + after) * trial.dx;
                largest = max(largest, trial.dt / width * largest_quotient(&values, inflows, outflows));
            }
        }
        rounded_up(largest)
    }
}

fn samples(range: Interval) -> Vec<f64> {
    let height = max(range.high - range.low, 1e-3 * max(range.magnitude(), f64::MIN_POSITIVE.sqrt()));
    let high = range.low + height;
    let mut values: Vec<f64> = spaced(range.low, high, INTERVALS).collect();
    let jump = max(SMALL_JUMP * height, 0.1 * SMALL_JUMP * range.magnitude());
    values.extend([range.low + jump, range.low + 2.0 * jump, high - jump, high - 2.0 * jump]);
    values
}

/// The largest difference of the fluxes around a value, over the larger jump beside it. What is not finite is left out.
fn largest_quotient(values: &[f64], inflows: &[Vec<f64>], outflows: &[Vec<f64>]) -> f64 {
    let mut largest = 0.0;
    for (left, inflows) in values.iter().zip(inflows) {
        for ((own, inflow), outflows) in values.iter().zip(inflows).zip(outflows) {
            for (right, outflow) in values.iter().zip(outflows) {
                let quotient = (outflow - inflow).abs() / max((own - left).abs(), (right - own).abs());
                if quotient.is_finite() {
                    largest = max(largest, quotient);
                }
            }
        }
    }
    largest
}

/// To three digits. An excess that may be the samples' own rounding does not count.
fn rounded_up(constant: f64) -> f64 {
    let nearest = rounded(constant, 3);
    if nearest >= constant * (1.0 - 5.0 * SMALL_JUMP) {
        return nearest;
    }
    rounded(nearest + libm::exp10(libm::log10(nearest).floor() - 2.0), 3)
}
