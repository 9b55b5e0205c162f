//! The exact solution's total variation over time, worked out a little at a time behind the runs.

use super::run::Run;

const SAMPLES: f64 = 100.0;
/// A sample takes about as long as this many cell updates.
const SAMPLE_WORK: usize = 20_000;

/// Adds (t, TV) to `curve`, up to the time `frontier` at most. Returns false if none was due.
pub(crate) fn extend(
    curve: &mut Vec<(f64, f64)>,
    run: &Run,
    frontier: f64,
    horizon: f64,
    budget: usize,
) -> bool {
    let tv_at = |t: f64| run.head.problem().exact_surface(t).map(|exact| exact.total_variation());
    let known = curve.len();
    for _ in 0..=budget / SAMPLE_WORK {
        let t = horizon * (curve.len() as f64 / SAMPLES).min(1.0);
        let is_new = curve.last().is_none_or(|&(last_time, _)| last_time < t);
        if !(is_new && frontier > 0.0 && t <= frontier) {
            break;
        }
        let Some(tv) = tv_at(t) else { break };
        curve.push((t, tv));
        // A TV that cannot rise, and ends where it began, has been level all along.
        if t == 0.0
            && !run.plan.tv_may_grow()
            && let Some(last_tv) = tv_at(horizon)
            && (last_tv - tv).abs() <= 1e-9 * tv
        {
            curve.push((horizon, last_tv));
        }
    }
    curve.len() > known
}
