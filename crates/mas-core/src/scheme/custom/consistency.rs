//! Whether a flux or a stencil solves the law that it is run on. One that does not still runs, since seeing that is
//! the lesson.

use mas_formula::number::{rounded, write_number};

use super::CustomScheme;
use super::linearise::weights;
use super::rules::{FluxRule, STENCIL_WIDTH, StencilRule, Trial};
use crate::numerics::interval::Interval;
use crate::numerics::scan::spaced;

/// The data's range is tried at the ends of this many equal intervals.
const INTERVALS: usize = 7;
/// A difference below this fraction of the terms' size is not taken for a fault.
const TOLERANCE: f64 = 1e-6;

impl CustomScheme {
    /// How the stencil, or else the flux, is inconsistent over this range of the data, as the end of a sentence.
    pub(crate) fn inconsistency(&self, trial: Trial, range: Interval) -> Option<String> {
        let states: Vec<f64> = spaced(range.high, range.low, INTERVALS).collect();
        states.iter().find_map(|&state| match &self.stencil {
            Some(stencil) => stencil_fault(stencil, trial, state, range),
            None => flux_fault(&self.flux, trial, state, range),
        })
    }
}

fn flux_fault(flux: &FluxRule, trial: Trial, state: f64, range: Interval) -> Option<String> {
    let found = flux.at(trial, [state; 2]);
    let expected = trial.law.f(state);
    let size = expected.abs() + trial.speed.abs() * range.magnitude();
    if !found.is_finite() {
        return Some(no_value(state));
    }
    ((found - expected).abs() > TOLERANCE * size).then(|| {
        let [state, found, expected] = [state, found, expected].map(figure);
        format!(
            "is not consistent: F(u, u) must be f(u), but at u = {state} it is {found}, where f is {expected}. It runs \
             as typed"
        )
    })
}

fn stencil_fault(stencil: &StencilRule, trial: Trial, state: f64, range: Interval) -> Option<String> {
    let new = stencil.at(trial, [state; STENCIL_WIDTH]);
    if !new.is_finite() {
        return Some(no_value(state));
    }
    if (new - state).abs() > TOLERANCE * range.magnitude() {
        let [state, new] = [state, new].map(figure);
        return Some(format!(
            "solves another equation: one step takes the constant {state} to {new}. It runs as typed"
        ));
    }

    // Values on a line of slope s change by s·Δx·Σ offset·weight, which must be −s·f′·Δt. The line is tried as a
    // whole, since a limiter would take one changed value for an extreme.
    let on_line = |[end]: [f64; 1]| {
        let rise = (end - state) / (STENCIL_WIDTH - 1) as f64;
        let values: [f64; STENCIL_WIDTH] = std::array::from_fn(|place| state + rise * place as f64);
        (STENCIL_WIDTH - 1) as f64 * (stencil.at(trial, values) - values[STENCIL_WIDTH / 2])
    };
    let [courant] = weights(on_line, state, range).map(|moment| -moment);
    let expected = trial.law.speed(state);
    let ratio = trial.dt / trial.dx;
    ((courant - expected * ratio).abs() > TOLERANCE * (1.0 + courant.abs())).then(|| {
        let found = if courant.abs() < TOLERANCE { 0.0 } else { courant / ratio };
        let [state, found, expected] = [state, found, expected].map(figure);
        format!(
            "solves another equation: at u = {state} its waves have the speed {found}, where the law's have \
             {expected}. It runs as typed"
        )
    })
}

fn no_value(state: f64) -> String {
    format!(
        "gives no number where neighbouring values are both {}. If it divides by their difference, give that case \
         its own branch, as in ul==ur ? f(ul) : …",
        figure(state)
    )
}

fn figure(number: f64) -> String {
    write_number(rounded(number, 4) + 0.0)
}
