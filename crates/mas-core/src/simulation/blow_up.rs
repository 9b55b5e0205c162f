//! When a run counts as having blown up.

use crate::numerics::interval::Interval;
use crate::problem::Problem;

use super::state::State;

/// A run has blown up when TV is this many times the size of the data.
const FACTOR: f64 = 1e4;
/// A source may rightly make a solution grow, so it takes this factor, on TV or on the values.
const FACTOR_WITH_SOURCE: f64 = 1e8;

pub(super) fn has_blown_up(problem: &Problem, initial_tv: f64, state: &State) -> bool {
    let scale = initial_tv.max(problem.data_range.size());
    if !problem.has_source() {
        return state.tv() > FACTOR * scale;
    }
    let scale = scale.max(problem.data_range.source_reach.min(1.0)).max(1e-9);
    state.tv().max(Interval::of(&state.solution.values).magnitude()) > FACTOR_WITH_SOURCE * scale
}
