//! The earlier times that the key `times` draws with the present one.

use super::Session;

/// The exact solution at one of those times. It can be too slow to work out for every frame.
pub(super) struct EarlierExact {
    time: f64,
    /// The line of each variable, or none if no exact solution is known.
    lines: Vec<Vec<(f64, f64)>>,
}

impl Session {
    /// Those that the time shown has passed, in order.
    pub fn earlier_times(&self) -> Vec<f64> {
        self.times_before(self.time)
    }

    /// The exact solution's line at one of the earlier times.
    pub fn earlier_exact(&self, time: f64, variable: usize) -> Option<&[(f64, f64)]> {
        let exact = self.earlier_exact.iter().find(|exact| exact.time == time)?;
        exact.lines.get(variable).map(Vec::as_slice)
    }

    fn times_before(&self, present: f64) -> Vec<f64> {
        let mut times = self.settings.earlier_times();
        times.retain(|&time| time < present);
        times
    }

    /// The first earlier time that the picture needs and does not have.
    pub(super) fn missing_time(&self) -> Option<f64> {
        let wanted = self.times_before(self.seek_target.unwrap_or(self.time));
        wanted.into_iter().find(|&time| !self.earlier_exact.iter().any(|exact| exact.time == time))
    }

    /// Replays the runs towards that time. Returns false if none is missing.
    pub(super) fn recall_runs(&mut self, budget: usize) -> bool {
        let Some(time) = self.missing_time() else { return false };
        if self.runs.iter_mut().any(|run| run.recall(time, budget)) {
            return true;
        }
        let problem = self.problem();
        let variables = 0..self.settings.variables().len();
        let drawn = |variable| {
            if variable == 0 { problem.exact_surface(time) } else { problem.exact_field(time, variable) }
        };
        let lines = variables.map_while(|variable| Some(drawn(variable)?.curve())).collect();
        self.earlier_exact.push(EarlierExact { time, lines });
        true
    }

    /// The same for the reference, which the picture never waits for.
    pub(super) fn recall_reference(&mut self, budget: usize) -> bool {
        let times = self.earlier_times();
        let Some(run) = self.refinement.as_mut().and_then(|refinement| refinement.run_mut()) else {
            return false;
        };
        times.into_iter().any(|time| run.recall(time, budget))
    }

    /// Frees what was kept for times that the settings have dropped.
    pub(super) fn forget_other_times(&mut self) {
        let times = self.settings.earlier_times();
        self.earlier_exact.retain(|exact| times.contains(&exact.time));
        let reference = self.refinement.as_mut().and_then(|refinement| refinement.run_mut());
        for run in self.runs.iter_mut().chain(reference) {
            run.recalled.retain(|(time, _)| times.contains(time));
        }
    }
}
