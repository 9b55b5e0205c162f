//! What is noted of each step as a run is computed.

use mas_core::{Settings, Simulation};

use super::audit::Audit;
use super::piecewise_linear::covering;
use super::series::{Column, Series};

/// So many steps are searched for one in which the λ-rule acts.
const SEARCHED_STEPS: u64 = 1000;

pub struct History {
    pub series: Series,
    pub audit: Audit,
    /// The least and the greatest value that the solution has had.
    pub reach: (f64, f64),
    /// The first step with a new node beside an extreme, which is where the λ-rule acts.
    /// Step 1 if the search ends without one, and `None` until then.
    pub(crate) example_step: Option<u64>,
}

impl History {
    pub(crate) fn new(settings: &Settings, run: &Simulation) -> Self {
        Self {
            series: Series::new(run.state(), settings.end_time()),
            audit: Audit::new(run),
            reach: run.problem().range(),
            example_step: None,
        }
    }

    /// Takes a step of `run` and notes it. Returns false if the run has ended instead.
    pub(crate) fn step(&mut self, run: &mut Simulation) -> bool {
        if !run.step_before(f64::INFINITY) {
            return false;
        }
        let Some(report) = run.report() else { return false };
        let step = run.state().steps();
        let found = if report.max_a > 0.0 { Some(step) } else { (step == SEARCHED_STEPS).then_some(1) };
        self.example_step = self.example_step.or(found);
        self.audit.record(run.state(), &report);
        self.series.record(run.state(), &report, &self.audit);
        self.reach = covering(self.reach, report.range);
        true
    }

    /// The largest rise of TV above TV(u₀) in the first quarter of the time, and in the last.
    pub(crate) fn early_and_late_rise(&self) -> (f64, f64) {
        let points = self.series.points(Column::Time, Column::MaxTv);
        let end = points[points.len() - 1].0;
        let rise = |from: f64, to: f64| {
            let within = points.iter().filter(|point| (from * end..=to * end).contains(&point.0));
            let rises = within.map(|point| point.1 - self.audit.initial_tv);
            rises.filter(|&rise| rise > self.audit.noise).fold(0.0, f64::max)
        };
        (rise(0.0, 0.25), rise(0.75, 1.0))
    }

    /// Whether the late rise is at most half the early one. `None` if there was neither.
    pub(crate) fn is_diminishing(&self) -> Option<bool> {
        let (early, late) = self.early_and_late_rise();
        (early + late > 0.0).then_some(late <= 0.5 * early)
    }
}
