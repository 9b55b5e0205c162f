//! A problem's data at t = 0: its values, its averages over cells, and its jumps.

use std::sync::Arc;

use super::Problem;
use crate::numerics::components::Vector;
use crate::numerics::profile::Profile;
use crate::solution::Solution;

impl Problem {
    /// u₀(x), for x in the domain.
    pub fn initial(&self, x: f64) -> f64 {
        self.profiles[0].at(self.statement.domain.fraction(x))
    }

    /// Sets a solution's values to u₀ at its nodes, or to the averages of u₀ over its cells.
    pub(crate) fn sample(&self, solution: &mut Solution) {
        let holds_averages = solution.holds_averages();
        let count = solution.count();
        for i in 0..count {
            let x = &solution.nodes.x;
            let state =
                if holds_averages { self.initial_average(x[i], x[i + 1]) } else { self.initial_state(x[i]) };
            solution.set_state(i, state);
        }
        if self.periodic && !holds_averages {
            solution.set_state(count - 1, solution.state(0));
        }
    }

    /// The conserved variables that a cell of [0, 1] starts with.
    pub(crate) fn initial_average(&self, from: f64, to: f64) -> Vector {
        match &self.statement.bed {
            Some(bed) => self.initial_average_over(bed, from, to),
            None => Vector::from_fn(|k| {
                self.profiles.get(k).map_or(0.0, |profile| profile.wrapped_mean(from, to))
            }),
        }
    }

    /// Whether u₀ is constant but for one jump at most, and the ends are not joined and have no values given.
    pub fn is_single_jump(&self) -> bool {
        let jumps = |profile: &Profile| profile.values.windows(2).filter(|pair| pair[0] != pair[1]).count();
        !self.periodic && !self.has_end_values() && self.profiles.iter().all(|profile| jumps(profile) <= 1)
    }

    /// Where in [0, 1] a system's data jumps, though its first component does not.
    pub(crate) fn hidden_jumps(&self) -> Vec<f64> {
        let places = |profile: &Arc<Profile>| Vec::from_iter(profile.jumps.iter().map(|&(before, _)| before));
        let shown = places(&self.profiles[0]);
        let mut hidden: Vec<f64> = self.profiles[1..].iter().flat_map(places).collect();
        hidden.retain(|place| !shown.contains(place));
        hidden.sort_by(f64::total_cmp);
        hidden.dedup();
        hidden
    }
}

/// The conserved variables at an x in [0, 1].
pub(super) fn state_at(profiles: &[Arc<Profile>], x: f64) -> Vector {
    Vector::from_fn(|k| profiles.get(k).map_or(0.0, |profile| profile.at(x)))
}
