//! The longest step at each time for what the problem gives as a function of t: the ends' values, and the source.
//! It is drawn up before the run, so that no step can pass over a pulse or land on the zeros of a sine.

use crate::numerics::arrays::{max, min};
use crate::numerics::spacing::Spacing;
use crate::problem::{Problem, Timeline};
use crate::terms::Survey;

/// A step that leads up to a jump ends this fraction of the run before it.
const JUMP_MARGIN: f64 = 1e-9;
/// However rough a function is, other steps may be this fraction of the run.
const SHORTEST: f64 = 1.0 / (16 * Timeline::INTERVALS) as f64;
/// In one step, nothing given turns through more than this phase, in radians.
const LARGEST_PHASE: f64 = 0.3;
/// Without viscosity, an end's value gets this many steps between two crossings of its middle.
const STEPS_PER_SWING: f64 = 6.0;
/// A change of this fraction of a function's scale does not matter.
const NEGLIGIBLE: f64 = 1e-3;

pub(super) struct Timetable {
    end_time: f64,
    /// In fractions of the run.
    spacing: Spacing,
    longest: f64,
    /// The times at which it jumps, where that needs a step of its own.
    jumps: Vec<f64>,
    /// A time at which the source is not finite.
    pole: Option<f64>,
}

impl Timetable {
    /// With viscosity, `viscous_phase` gives the phase that an end's value may turn through at a frequency.
    pub fn new(
        problem: &Problem,
        survey: Option<&Survey>,
        end_time: f64,
        viscous_phase: impl Fn(f64) -> f64,
    ) -> Self {
        let mut table = Self {
            end_time,
            spacing: Spacing::unlimited(Timeline::INTERVALS),
            longest: f64::INFINITY,
            jumps: Vec::new(),
            pole: survey.and_then(|survey| survey.pole),
        };
        let least_amplitude = NEGLIGIBLE * problem.data_range.height();
        for value in problem.statement.given_end_values() {
            let timeline = Timeline::new(&**value, end_time);
            if problem.has_viscosity() {
                table.follow(&timeline, least_amplitude, &viscous_phase);
            } else if timeline.range.length() > least_amplitude {
                // The CFL number already follows all that is wider than a cell.
                table.longest = min(table.longest, shortest_swing(&timeline) / STEPS_PER_SWING);
            }
        }
        if let Some(timeline) = survey.and_then(|survey| survey.timeline.as_ref()) {
            table.follow(timeline, NEGLIGIBLE * timeline.range.magnitude(), |_| LARGEST_PHASE);
        }
        table.jumps.sort_by(f64::total_cmp);
        table
    }

    /// Takes the function at each time for a sine of its whole amplitude, whose frequency its curvature gives.
    fn follow(&mut self, timeline: &Timeline, least_amplitude: f64, phase: impl Fn(f64) -> f64) {
        self.jumps.extend(timeline.jumps.iter().map(|&(before, _)| before));
        let amplitude = max(0.5 * timeline.range.length(), least_amplitude);
        let end_time = self.end_time;
        self.spacing.follow(&timeline.values, 2, |curvature| {
            let radians_per_run = (curvature / amplitude).sqrt();
            max(min(phase(radians_per_run / end_time), LARGEST_PHASE) / radians_per_run, SHORTEST)
        });
    }

    /// The time of a pole of the source, if a run at the time `t` has all but reached it.
    pub fn pole_at(&self, t: f64) -> Option<f64> {
        self.pole.filter(|&pole| pole <= t + SHORTEST * self.end_time)
    }

    /// The longest step from the time `t`, in the user's units.
    pub fn longest_step(&self, t: f64) -> f64 {
        let fraction = min(self.spacing.at(t / self.end_time), self.longest);
        let longest = if fraction < 1.0 { fraction * self.end_time } else { f64::INFINITY };

        // One step ends just before a jump, and the next just after it.
        let margin = JUMP_MARGIN * self.end_time;
        match self.jumps.get(self.jumps.partition_point(|&jump| jump < t)) {
            Some(jump) => min(longest, max(jump - margin - t, 3.0 * margin)),
            None => longest,
        }
    }
}

/// The least fraction of the run between two crossings of the middle of the range.
fn shortest_swing(Timeline { values, range, .. }: &Timeline) -> f64 {
    let is_high = |i: usize| values[i] > 0.5 * (range.low + range.high);
    let crossings: Vec<usize> = (1..values.len()).filter(|&i| is_high(i - 1) != is_high(i)).collect();
    crossings
        .windows(2)
        .map(|pair| (pair[1] - pair[0]) as f64 / Timeline::INTERVALS as f64)
        .fold(f64::INFINITY, min)
}
