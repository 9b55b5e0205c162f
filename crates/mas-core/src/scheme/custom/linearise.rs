//! The weights that a flux or a stencil gives to small changes of a constant state.

use std::array::from_fn;

use super::CustomScheme;
use super::rules::{STENCIL_WIDTH, Trial};
use crate::numerics::interval::Interval;

/// The largest change that is tried, as a fraction of the data's size. Both rounding and truncation then stay
/// near 10⁻¹¹.
const REACH: f64 = 1.0 / 4096.0;

/// The derivative of `rule` by each value, where all are `state`. The differences are one-sided, towards the middle
/// of the data's `range`: so they stay where the law is defined, and a term such as |Δu|·Δu does no harm.
pub(super) fn weights<const N: usize>(
    rule: impl Fn([f64; N]) -> f64,
    state: f64,
    range: Interval,
) -> [f64; N] {
    let size = if range.magnitude() > 0.0 { range.magnitude() } else { 1.0 };
    let change = (REACH * size).copysign(0.5 * (range.low + range.high) - state);
    let at_rest = rule([state; N]);
    from_fn(|place| {
        let [whole, half, quarter] = [1.0, 0.5, 0.25].map(|fraction| {
            let mut values = [state; N];
            values[place] += fraction * change;
            (rule(values) - at_rest) / (values[place] - state)
        });
        // Richardson's extrapolation takes out the errors of first and second order.
        (whole - 6.0 * half + 8.0 * quarter) / 3.0
    })
}

impl CustomScheme {
    /// The linear scheme that small waves on this state see.
    pub(crate) fn linearised(&self, trial: Trial, state: f64, range: Interval) -> Self {
        let [left, right] = weights(|values| self.flux.at(trial, values), state, range);
        let linear = Self::new().flux(move |face| left * face.ul + right * face.ur);
        let Some(stencil) = &self.stencil else { return linear };
        let weights: [f64; STENCIL_WIDTH] = weights(|values| stencil.at(trial, values), state, range);
        linear.stencil(move |old| (-3..).zip(weights).map(|(offset, weight)| weight * old.u(offset)).sum())
    }
}
