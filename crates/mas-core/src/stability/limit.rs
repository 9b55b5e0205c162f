//! The largest CFL number at which no wave grows.

use mas_formula::number::rounded;

use super::linearised::Linearised;
use super::symbol::{CELLS, Symbol};

/// A gain this far above 1 is rounding. Where two roots meet, it is the square root of the values' rounding.
const ROUNDING: f64 = 1e-12;
const ROUNDING_OF_TWO_ROOTS: f64 = 1e-7;

/// The CFL numbers that are tried, in steps of a fifth. None is whole, since a scheme can be stable at a whole number
/// alone, where it just shifts the values.
const FIRST_CFL: f64 = 0.0123;
const GROWTH: f64 = 1.2;
const TRIALS: usize = 56;

/// Tries CFL numbers from 0.01 to 300, and bisects above the largest that is stable. 0 if none is, and ∞ if that is
/// the last.
pub(super) fn largest_stable_cfl(scheme: &Linearised) -> f64 {
    let is_stable_at = |cfl: f64| is_stable(&scheme.symbol(cfl));
    let trials: Vec<f64> =
        std::iter::successors(Some(FIRST_CFL), |cfl| Some(cfl * GROWTH)).take(TRIALS).collect();
    let Some(last_stable) = trials.iter().rposition(|&cfl| is_stable_at(cfl)) else { return 0.0 };
    let Some(&(mut unstable)) = trials.get(last_stable + 1) else { return f64::INFINITY };
    let mut stable = trials[last_stable];
    while unstable - stable > 1e-6 * stable {
        let middle = 0.5 * (stable + unstable);
        if is_stable_at(middle) { stable = middle } else { unstable = middle }
    }
    rounded(stable, 4)
}

fn is_stable(symbol: &Symbol) -> bool {
    let largest_gain =
        1.0 + symbol.noise + if symbol.has_two_roots() { ROUNDING_OF_TWO_ROOTS } else { ROUNDING };
    let is_bounded = |wave: usize| {
        let roots = symbol.roots(wave);
        [roots.physical, roots.second].iter().all(|root| root.norm_sqr() <= largest_gain * largest_gain)
    };
    (0..=CELLS / 2).rev().all(is_bounded) && !(symbol.is_compact() && long_waves_grow(symbol))
}

/// Long waves can grow too slowly to show in their gain. ln|g| is the series' even terms, with (iθ)² = −θ², so the
/// first of those that is not 0 decides.
fn long_waves_grow(symbol: &Symbol) -> bool {
    let errors = symbol.errors();
    let real_parts =
        errors.iter().step_by(2).zip([1.0, -1.0].into_iter().cycle()).map(|(error, sign)| sign * error);
    real_parts.into_iter().find(|&part| part != 0.0).is_some_and(|part| part > 0.0)
}
