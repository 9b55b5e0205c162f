//! When a run counts as having blown up.

use super::failure::{Failure, place};
use super::state::State;
use crate::numerics::interval::Interval;
use crate::problem::Problem;

/// A run has blown up when TV is this many times the size of the data.
const FACTOR: f64 = 1e4;
/// A source may rightly make a solution grow, so it takes this factor, on TV or on the values.
const FACTOR_WITH_SOURCE: f64 = 1e8;
/// How far a source is likely to move the data counts as its size, up to this. Beside a pole it could be anything.
const LARGEST_REACH: f64 = 1e3;
/// The range of t·s/u for steady growth. It is 1 for growth as t, and about 20 when eᵗ passes the limit; on the way
/// to a pole it has no bound.
const STEADY_GROWTH: Interval = Interval { low: 0.5, high: 200.0 };

/// Why the run cannot go on from this state, if it cannot.
pub(super) fn blow_up(problem: &Problem, initial_tv: f64, state: &State) -> Option<Failure> {
    let scale = initial_tv.max(problem.data_range.size());
    if !problem.has_source() {
        return (state.tv() > FACTOR * scale).then_some(Failure::Unbounded);
    }
    let scale = scale.max(problem.data_range.source_reach.min(LARGEST_REACH));
    // Data of 0, under a source that no sample has seen, gives no scale.
    let limit = FACTOR_WITH_SOURCE * if scale > 1e-9 { scale } else { 1.0 };
    let size = Interval::of(&state.solution.values).magnitude();
    if state.tv().max(size) <= limit {
        return None;
    }
    // Wiggles that grow raise TV far above the values.
    let has_kept_its_shape = state.tv() <= size * (8.0 + 4.0 * initial_tv / scale.max(f64::MIN_POSITIVE));
    let has_only_grown = has_kept_its_shape && STEADY_GROWTH.contains(growth_of_peak(problem, state, size));
    Some(if has_only_grown { Failure::Outgrown { limit } } else { Failure::Unbounded })
}

/// t·s/u, for the value of this size.
fn growth_of_peak(problem: &Problem, state: &State, size: f64) -> f64 {
    let solution = &state.solution;
    let peak = solution.values.iter().position(|u| u.abs() == size).unwrap_or(0);
    let component = peak / solution.count();
    let i = peak % solution.count();
    let u = solution.state(i);
    let Some(source) = &problem.statement.source else { return 0.0 };
    state.t() * source.at(u, place(problem, solution, i), state.t())[component] / u[component]
}
