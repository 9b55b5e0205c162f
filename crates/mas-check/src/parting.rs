//! Where numbers from several times first leave a right run.

use std::rc::Rc;

use crate::exercise::Exercise;
use crate::reading::Reading;
use crate::recipe::Recipe;
use crate::target::{Frame, Precision, Target, Values, distance};
use crate::textbook::{Loop, Stop};
use crate::words::number;

/// Follows a run, and ticks off the snapshots in their order.
pub(crate) struct Parting {
    run: Loop,
    reading: Reading,
    /// The number of snapshots that the run has given, and the step of the last.
    matched: usize,
    last_step: usize,
    /// The stop that is nearest to the next snapshot, with how far off it is.
    nearest: Option<(f64, Stop, Values)>,
}

impl Parting {
    pub fn new(exercise: &Rc<Exercise>, recipe: &Recipe, link_steps: usize) -> Option<Self> {
        let run = Loop::new(exercise, recipe, link_steps)?;
        Some(Self { run, reading: recipe.start.reading, matched: 0, last_step: 0, nearest: None })
    }

    /// Takes a step, and returns how much work that was. `None` at the end.
    pub fn advance(&mut self, exercise: &Exercise, targets: &[Target]) -> Option<usize> {
        let rows = self.reading.rows();
        let goes_on = self.run.advance(&mut |stop, padded| {
            let frame = Frame::padded(padded, &self.reading, exercise);
            let Some(target) = targets.get(self.matched) else { return };
            let values = target.sample(&exercise.problem, &frame, rows.len());
            if target.precision_of(&values, rows.clone(), stop.steps).is_some() {
                self.matched += 1;
                self.last_step = stop.steps;
                self.nearest = None;
                return;
            }
            let off = target
                .t
                .map_or_else(|| distance(&values, &target.values(rows.clone())), |t| (t - stop.t).abs());
            if self.nearest.as_ref().is_none_or(|nearest| off < nearest.0) {
                self.nearest = Some((off, stop, values));
            }
        });
        goes_on.then_some(8 * self.run.cost)
    }

    /// `None` if the run gave every snapshot. `x` is that of the reading's points.
    pub fn describe(&self, targets: &[Target], x: &[f64]) -> Option<String> {
        let (_, stop, values) = self.nearest.as_ref()?;
        let misses = targets[self.matched].misses(values, self.reading.rows(), stop.steps, Precision::Double);
        let [first, last] = [misses.first()?, misses.last()?].map(|&point| number(x[point], 4));
        let place =
            if first == last { format!("at x = {first}") } else { format!("between x = {first} and {last}") };
        let moment = format!("step {} (t = {}), {place}", stop.steps, number(stop.t, 4));
        Some(match self.matched {
            0 => format!("The first of your times already differs from our nearest, {moment}."),
            _ => format!("Your numbers agree up to step {}, and first differ at {moment}.", self.last_step),
        })
    }
}
