//! One recipe, run and held against the numbers at every step.

use std::rc::Rc;

use crate::exercise::Exercise;
use crate::recipe::Recipe;
use crate::target::{Frame, Precision, Target, Values};
use crate::textbook::{Loop, Stop};

/// A stop at which a run gives the numbers.
#[derive(Clone)]
pub(crate) struct Hit {
    pub stop: Stop,
    pub precision: Precision,
    pub values: Values,
}

pub(crate) struct Outcome {
    /// The least [score](Target::score) among the stops that a student is likely to send.
    pub score: f64,
    pub hit: Option<Hit>,
    /// The stop at the end time, if the run got there.
    pub end: Option<(Stop, Values)>,
}

pub(crate) struct Trial {
    run: Loop,
    pub recipe: Recipe,
    pub outcome: Outcome,
}

impl Trial {
    pub fn new(exercise: &Rc<Exercise>, recipe: Recipe, link_steps: usize) -> Option<Self> {
        let outcome = Outcome { score: f64::INFINITY, hit: None, end: None };
        Some(Self { run: Loop::new(exercise, &recipe, link_steps)?, recipe, outcome })
    }

    /// The work of one step.
    pub fn cost(&self) -> usize {
        self.run.cost
    }

    /// Takes a step. Returns false at the end.
    pub fn advance(&mut self, exercise: &Exercise, target: &Target) -> bool {
        let reading = self.recipe.start.reading;
        let rows = reading.rows();
        let problem = &exercise.problem;
        let outcome = &mut self.outcome;
        self.run.advance(&mut |stop, padded| {
            let frame = Frame::padded(padded, &reading, exercise);
            // The advice asks for the numbers after one step.
            let is_likely = stop.is_near_end || stop.steps == 1;
            let may_match = target.may_match(problem, &frame, &rows);
            if !(is_likely || may_match) {
                return;
            }
            let values = target.sample(problem, &frame, rows.len());
            let (low, high) = problem.range_with_waves();
            let size = 10.0 * low.abs().max(high.abs()).max(1e-3);
            outcome.score = outcome.score.min(target.score(&values, rows.clone(), size));
            if let Some(precision) =
                may_match.then(|| target.precision_of(&values, rows.clone(), stop.steps)).flatten()
            {
                let rank = |precision: Precision, stop: Stop| (precision, !stop.is_end, !stop.is_near_end);
                if outcome
                    .hit
                    .as_ref()
                    .is_none_or(|hit| rank(precision, stop) < rank(hit.precision, hit.stop))
                {
                    outcome.hit = Some(Hit { stop, precision, values: values.clone() });
                }
            }
            if stop.is_end && outcome.end.is_none() {
                outcome.end = Some((stop, values));
            }
        })
    }
}
