//! Foresees that a run cannot finish within the step limit. A wrong forecast would throw away a good
//! run, so it errs far on the side of going on.

use super::method::Method;
use crate::motion::Motion;
use crate::problem::Problem;

/// The most steps that a run takes.
pub const STEP_LIMIT: u64 = 5_000_000;

/// Healthy runs take tiny steps while the first mesh forms.
const FIRST_REVIEW: u64 = 1000;

/// The run at its last review. Reviews come whenever the number of steps has doubled.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Pace {
    steps: u64,
    t: f64,
}

/// What is known of a run's future before it starts.
pub(super) struct Outlook {
    end_time: f64,
    /// No step can be longer, whatever the mesh and the solution do.
    longest_step: f64,
    /// Until this time the front is unlikely to leave the domain, which would end the small steps.
    front_stays_until: f64,
}

impl Outlook {
    pub fn new(problem: &Problem, method: &Method, end_time: f64) -> Self {
        let length = problem.length();
        // No wave is ever slower than the data's slowest, if the solution keeps to the data's range.
        let keeps_to_range = !problem.has_source() && problem.equations.as_scalar().is_some();
        let speeds = problem.speeds();
        let slowest = if keeps_to_range { speeds.low.max(-speeds.high).max(0.0).abs() } else { 0.0 };
        let step_follows_waves =
            method.fixed_step.is_none() && method.motion_in_effect(problem) == Motion::None;
        let longest_step = length * method.cfl / (method.cells as f64 * slowest);

        let jumps = problem.profiles[0].jumps.iter().map(|&(place, _)| place);
        let to_nearest_end = jumps.map(|place| place.min(1.0 - place)).fold(0.25, f64::min);
        let distance_to_go = if problem.periodic { 1.0 } else { to_nearest_end };
        Self {
            end_time,
            longest_step: if step_follows_waves { longest_step } else { f64::INFINITY },
            front_stays_until: distance_to_go * length / problem.max_speed(),
        }
    }
}

#[derive(PartialEq)]
pub(super) enum Forecast {
    MayFinish,
    /// It is plain that the run needs more than [`STEP_LIMIT`] steps.
    Hopeless,
}

impl Pace {
    /// If a review is due, notes how far the run has come, and forecasts from its recent steps.
    pub fn review(&mut self, steps: u64, t: f64, outlook: &Outlook) -> Forecast {
        if steps < FIRST_REVIEW.max(2 * self.steps) {
            return Forecast::MayFinish;
        }
        let mean_step = (t / steps as f64).max((t - self.t) / (steps - self.steps) as f64);
        *self = Self { steps, t };
        let steps_left = STEP_LIMIT.saturating_sub(steps) as f64;
        // Steps grow as a fan opens or a front smears. The less of the run we have seen, the more
        // growth we allow for: 5,000-fold at the first review.
        let allowed_growth = STEP_LIMIT as f64 / steps as f64;
        let horizon = outlook.end_time.min(outlook.front_stays_until.max(2.0 * t));
        let cannot_finish = outlook.end_time - t > steps_left * outlook.longest_step;
        let is_too_slow = horizon - t > steps_left * mean_step * allowed_growth;
        if cannot_finish || is_too_slow { Forecast::Hopeless } else { Forecast::MayFinish }
    }
}
