//! uₜ + a(x)·uₓ = 0: each value travels unchanged along its characteristic.

use std::sync::Arc;

use super::curve::ExactCurve;
use super::piecewise::Piecewise;
use crate::numerics::profile::Profile;
use crate::problem::{Destination, LARGEST_DATA, Problem};
use crate::side::Side;

/// `None` for any other law, or with further terms.
pub(super) fn solution(problem: &Problem, t: f64) -> Option<impl ExactCurve + use<>> {
    let flow = problem.flow().filter(|_| !problem.has_terms())?;
    let data = &problem.profiles[0];

    // Each place and time at which a jump may start.
    let mut origins = vec![(0.0, 0.0), (1.0, 0.0)];
    origins.extend(data.jumps.iter().map(|&(before, _)| (before, 0.0)));
    for end in Side::BOTH {
        origins.extend(jump_times(problem, end, t).into_iter().map(|start| (end.pick(0.0, 1.0), start)));
    }
    let carried = origins.into_iter().filter_map(|(x, start)| match flow.follow(x, t - start) {
        Destination::Inside(x) => Some(x),
        Destination::Outside { .. } => None,
    });
    // Paths from both sides can meet at a jump of the speed.
    let standing = problem.statement.medium[0].profile.jumps.iter().map(|&(before, _)| before);
    let places = carried.chain(standing).collect();

    let size = problem.data_range.size();
    let problem = problem.clone();
    let function = move |x: f64| match flow.follow(x, -t) {
        Destination::Inside(foot) => problem.profiles[0].at(foot),
        Destination::Outside { end, time_left } => inflow(&problem, end, time_left),
    };
    Some(Piecewise::new(function, places, size))
}

/// What comes in through an end at this time of the solver's.
fn inflow(problem: &Problem, end: Side, t: f64) -> f64 {
    let given = problem.statement.end_values[end][0].as_ref().map(|value| value(t * problem.length()));
    given.filter(|value| value.is_finite()).unwrap_or(problem.initial_end_state(end)[0])
}

/// The times up to `t` at which that jumps.
fn jump_times(problem: &Problem, end: Side, t: f64) -> Vec<f64> {
    if !problem.has_end_values() {
        return Vec::new();
    }
    let problem = problem.clone();
    let history = Profile::new(Arc::new(move |share| inflow(&problem, end, share * t)), LARGEST_DATA);
    history.jumps.iter().map(|&(before, _)| before * t).collect()
}
