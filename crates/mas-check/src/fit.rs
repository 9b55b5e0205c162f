//! Finds the factor on Δt/Δx that gives the numbers, by the secant method.

use crate::target::Values;

/// A factor that is nearer to 1 than this is rounding in the student's code, and no slip.
pub(crate) const LEAST_SLIP: f64 = 5e-5;
const MOST_RUNS: usize = 10;
/// The second run has a factor that is larger by this.
const NUDGE: f64 = 2e-3;
const LONGEST_MOVE: f64 = 0.1;

#[derive(Clone, Default)]
pub(crate) struct Fit {
    /// The run before, with its factor.
    earlier: Option<(f64, Values)>,
    runs: usize,
}

impl Fit {
    /// Takes in a run with this factor, and gives the factor to try next, if any is worth trying.
    pub fn next(&mut self, factor: f64, ours: Values, theirs: &Values, allowances: &Values) -> Option<f64> {
        self.runs += 1;
        let Some((earlier_factor, earlier)) = self.earlier.replace((factor, ours.clone())) else {
            return Some(factor + NUDGE);
        };
        // Each number allows an interval of moves. Where these have no point in common, least squares decide.
        let mut low = f64::NEG_INFINITY;
        let mut high = f64::INFINITY;
        let mut product = 0.0;
        let mut square = 0.0;
        for (column, ours) in ours.iter().enumerate() {
            for (point, value) in ours.iter().enumerate() {
                let slope = (value - earlier[column][point]) / (factor - earlier_factor);
                let miss = theirs[column][point] - value;
                if slope != 0.0 {
                    let reach = allowances[column][point] / slope.abs();
                    low = low.max(miss / slope - reach);
                    high = high.min(miss / slope + reach);
                }
                product += slope * miss;
                square += slope * slope;
            }
        }
        let shift = if low <= high { 0.5 * (low + high) } else { product / square };
        let squared_miss: f64 =
            theirs.iter().flatten().zip(ours.iter().flatten()).map(|(a, b)| (a - b) * (a - b)).sum();
        let is_promising = low <= high || shift * product > 0.01 * squared_miss;
        let next = factor + shift.clamp(-LONGEST_MOVE, LONGEST_MOVE);
        (is_promising && self.runs < MOST_RUNS && next.is_finite() && next != factor).then_some(next)
    }
}
