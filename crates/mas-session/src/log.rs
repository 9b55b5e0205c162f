//! What is noted of each step as a run is computed.

use mas_core::{Settings, Simulation};

use crate::Series;

pub struct Log {
    pub series: Series,
    /// The least and the greatest value that the solution has had.
    pub reach: (f64, f64),
}

impl Log {
    pub(crate) fn new(settings: &Settings, run: &Simulation) -> Self {
        Self { series: Series::new(run.state(), settings.end_time()), reach: run.problem().range() }
    }

    /// Takes a step of `run` and notes it. Returns false if the run has ended instead.
    pub(crate) fn step(&mut self, run: &mut Simulation) -> bool {
        let Some(report) = run.step_before(f64::INFINITY).then(|| run.report()).flatten() else {
            return false;
        };
        self.series.record(run.state(), &report);
        self.reach = (self.reach.0.min(report.range.0), self.reach.1.max(report.range.1));
        true
    }
}
