//! How a loop chooses its time step.

use crate::data::Start;
use crate::exercise::Exercise;

/// A number of steps that is this near a whole one is that one.
const ROUNDING: f64 = 1e-9;

/// The wave speed that the CFL number is applied to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Speed {
    AtEachStep,
    /// That of the first values on the grid.
    AtFirstStep,
    /// That of u₀ itself, and of the values given at the ends.
    OfData,
}

/// How the steps come to end at the end time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Landing {
    /// The last is cut short.
    Cut,
    /// So is the last before each time that was written out.
    CutAtOutputs,
    /// They are equal, and their number is rounded up.
    MoreSteps,
    /// They are equal, and their number is rounded down.
    FewerSteps,
    /// As the last two, where rounding has pushed a whole number of steps past itself.
    OneMore,
    OneFewer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Clock {
    pub speed: Speed,
    pub landing: Landing,
    /// Δt over what the link asks for.
    pub factor: f64,
    pub end_time: f64,
}

/// What a clock comes to on a grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Fixed(f64),
    /// The distance that the fastest wave goes in each step.
    Reach(f64),
}

impl Clock {
    pub fn step(&self, exercise: &Exercise, start: &Start) -> Step {
        let reach = self.factor * exercise.settings.cfl() * start.lattice.spacing;
        let dt = match (exercise.settings.fixed_step(), self.speed) {
            (Some(dt), _) => self.factor * dt,
            (None, Speed::AtEachStep) if !has_constant_speed(exercise) => return Step::Reach(reach),
            (None, Speed::OfData) => reach / exercise.problem.data_speed(),
            (None, _) => reach / start.speed,
        };
        let steps = self.end_time / dt;
        let is_whole = (steps - steps.round()).abs() < ROUNDING;
        let steps = if is_whole { steps.round() } else { steps };
        let steps = match self.landing {
            Landing::Cut | Landing::CutAtOutputs if is_whole => steps,
            Landing::Cut | Landing::CutAtOutputs => return Step::Fixed(dt),
            Landing::MoreSteps => steps.ceil(),
            Landing::FewerSteps => steps.floor(),
            Landing::OneMore => steps.floor() + 1.0,
            Landing::OneFewer => steps.ceil() - 1.0,
        };
        Step::Fixed(self.end_time / steps.max(1.0))
    }
}

impl Step {
    /// Δt, where the fastest wave has this speed.
    pub fn length(self, speed: impl FnOnce() -> f64) -> f64 {
        match self {
            Self::Fixed(dt) => dt,
            Self::Reach(reach) => reach / speed(),
        }
    }
}

fn has_constant_speed(exercise: &Exercise) -> bool {
    let problem = &exercise.problem;
    let (low, high) = problem.range();
    [low - 1.0, 0.3 * low + 0.7 * high, high, high + 1.0]
        .iter()
        .all(|&u| problem.speed(u) == problem.speed(low))
}
