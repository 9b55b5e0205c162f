//! What to write in place of a formula that is refused.

use mas_formula::Formula;

/// A formula is sampled on this many equal intervals.
const INTERVALS: u32 = 64;

/// Adds to `cause` how to take a root below 0, if the formula fails by that within a range of its variable.
pub(super) fn with_root_hint(cause: String, formula: &Formula, (low, high): (f64, f64)) -> String {
    let mut samples = (0..=INTERVALS).map(|i| low + (high - low) * f64::from(i) / f64::from(INTERVALS));
    if !samples.any(|x| formula.at(x).is_nan() && formula.has_root_of_negative(x)) {
        return cause;
    }
    format!(
        "{cause}. A negative number has no fractional power: write cbrt(a) for a cube root, or \
         sign(a)*abs(a)^p for another"
    )
}
