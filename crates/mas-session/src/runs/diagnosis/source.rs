//! Whether the source ended a run, and how.

use mas_core::{Error, Simulation, Status};

/// A run that lasts this fraction of the time until the reference stops has not failed by itself.
const NEARLY: f64 = 0.8;
/// A solution has grown once it is this many times the size of its data.
const GROWN: f64 = 100.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SourceFailure {
    /// The source has no finite value where this variable is `at`.
    NotFinite { variable: char, at: f64 },
    /// It has taken the solution to this u, where the flux has no finite value.
    NoFlux { at: f64 },
    /// The true solution becomes infinite near this time.
    BlowUp { t: f64 },
    /// The solution is still finite, but has passed the largest size that a run may reach.
    Growth { limit: f64 },
}

impl SourceFailure {
    /// `reference_end` is the time at which the reference stopped short, if it did.
    pub fn of(run: &Simulation, reference_end: Option<f64>) -> Option<Self> {
        let state = run.state();
        if state.status() != Some(Status::BlewUp) {
            return None;
        }
        let has_reference_ended = reference_end.is_some_and(|end| state.t() > NEARLY * end);
        match state.failure() {
            Some(Error::SourceNotFinite { variable, at, .. }) => Some(Self::NotFinite { variable, at }),
            // Wiggles can take a run anywhere, so the rest is the source's doing only if the reference agrees.
            _ if !has_reference_ended => None,
            Some(Error::NotFinite { at, .. }) => Some(Self::NoFlux { at }),
            Some(Error::Outgrown { limit, .. }) => Some(Self::Growth { limit }),
            _ => pole(run).map(|t| Self::BlowUp { t }),
        }
    }
}

/// The time at which the source makes the run's largest value infinite, if that is at hand.
fn pole(run: &Simulation) -> Option<f64> {
    let state = run.state();
    let problem = run.problem();
    let t = state.t();
    let conserved: Vec<&[f64]> = state.conserved().collect();
    let size = |&(k, i): &(usize, usize)| conserved[k][i].abs();
    let all = (0..conserved.len()).flat_map(|k| (0..state.u().len()).map(move |i| (k, i)));
    let (component, peak) = all.max_by(|a, b| size(a).total_cmp(&size(b)))?;
    let at_peak = [0, 1, 2].map(|k| conserved.get(k).map_or(0.0, |values| values[peak]));
    let x = state.x()[peak];
    let rate_at = |factor: f64| problem.sources(at_peak.map(|value| factor * value), x, t)[component];
    let u = at_peak[component];
    let rate = rate_at(1.0);
    let e_folding_time = Some(u / rate).filter(|&time| time >= 0.0)?;

    // Where s goes as uᵖ with p above 1, u becomes infinite after the e-folding time over p − 1.
    let power = libm::log2(rate_at(2.0) / rate);
    let time_left = if power > 1.2 { e_folding_time / (power - 1.0) } else { f64::INFINITY };
    let mean_step = t / state.steps().max(1) as f64;
    if time_left < (2.0 * mean_step).max(0.01 * t) {
        return Some(t + time_left);
    }
    // A pole in t shows as growth that is far quicker than it has been on the way.
    let (low, high) = problem.range_with_waves();
    let has_grown = u.abs() > GROWN * high.max(-low);
    (has_grown && e_folding_time < 1e-3 * t).then_some(t)
}
