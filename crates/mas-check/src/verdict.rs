//! What is said of a run that gives the numbers.

use mas_core::settings::Change;
use mas_core::{Update, rounded};

use crate::clock::{Landing, Speed};
use crate::conventions::remarks;
use crate::exercise::Exercise;
use crate::report::Cause;
use crate::search::Found;
use crate::slips::Slip;
use crate::target::Precision;
use crate::words::{counted, number};

pub(crate) fn agreement(precision: Precision) -> &'static str {
    match precision {
        Precision::Double => "Your numbers agree with our run, to the digits given.",
        Precision::Single => "Your numbers agree with our run, as far as single precision goes.",
    }
}

pub(crate) struct Verdict<'a> {
    pub exercise: &'a Exercise,
    pub found: &'a Found,
    pub slip: Option<&'a Slip>,
}

impl Verdict<'_> {
    fn cells(&self) -> usize {
        self.found.recipe.start.reading.cells
    }

    fn has_other_mesh(&self) -> bool {
        self.cells() != self.exercise.settings.cells()
    }

    pub fn causes(&self) -> Vec<Cause> {
        let mut causes: Vec<Cause> = self.slip.map_or(Vec::new(), |slip| slip.causes.into());
        causes.extend(self.has_other_mesh().then_some(Cause::Grid));
        causes.extend((!self.found.hit.stop.is_end).then_some(Cause::Steps));
        causes.sort();
        causes.dedup();
        causes
    }

    pub fn message(&self) -> String {
        let Found { recipe, hit, .. } = self.found;
        let mut departures: Vec<(String, &str)> = Vec::new();
        if let Some(slip) = self.slip {
            departures.push((slip.what.replace("{ratio}", &number(recipe.update.ratio, 5)), slip.advice));
        }
        if self.has_other_mesh() {
            let asked = self.exercise.settings.cells();
            let advice = match self.cells().abs_diff(asked) {
                1 => "A mesh of n cells has n + 1 nodes, and n centres.",
                _ if departures.is_empty() && hit.stop.is_end => "They are right for that mesh.",
                _ => "",
            };
            departures.push((format!("on {} cells, not {asked}", self.cells()), advice));
        }
        departures.extend((!hit.stop.is_end).then(|| self.steps()));
        if departures.is_empty() {
            let remarks = remarks(self.exercise, recipe);
            let agreement = agreement(hit.precision);
            return match &remarks[..] {
                [] => agreement.into(),
                _ => format!("{agreement} Your code {}, which is fine.", remarks.join(", and ")),
            };
        }
        let (what, mut advice): (Vec<String>, Vec<&str>) = departures.into_iter().unzip();
        advice.retain(|sentence| !sentence.is_empty());
        let variant = self.exercise.variant(&recipe.update.change);
        let scheme = variant.map_or(self.exercise.settings.scheme(), |variant| variant.settings.scheme());
        format!("This is {} {}. {}", scheme.label(), what.join(", and "), advice.join(" "))
    }

    fn steps(&self) -> (String, &'static str) {
        let Found { hit, due_steps, recipe, .. } = self.found;
        let steps = counted(hit.stop.steps, "step");
        let times = format!("at t = {}, not {}", number(hit.stop.t, 6), number(recipe.clock.end_time, 6));
        let is_late = hit.stop.t > recipe.clock.end_time;
        let advice = match *due_steps {
            Some(due) if due == hit.stop.steps => {
                let what = format!("with a last step that runs past the end time, so that it stops {times}");
                return (what, "Cut the last step short: Δt = min(Δt, T − t).");
            }
            _ if is_late => {
                "Count the steps. Rounding in t lets `while t < T` take one more, and so does range(steps + 1)."
            }
            _ if hit.stop.is_near_end => {
                "Count the steps. int(T/Δt) rounds down, and range(1, steps) is one short."
            }
            _ => {
                "Up to there the steps are as described. To check the rest, send the numbers at the end time."
            }
        };
        let due = due_steps.map_or(String::new(), |due| format!(", not {due}"));
        (format!("after {steps}{due}, so it stops {times}"), advice)
    }

    /// What makes the link show this run, if a link can.
    pub fn change(&self) -> Option<Change> {
        let Found { recipe, hit, .. } = self.found;
        let settings = &self.exercise.settings;
        let ratio = recipe.update.ratio;
        // A larger Δt/Δx is the same as longer steps to a later time, unless something else depends on the time.
        let is_timeless = !self.exercise.has_terms() && !self.exercise.problem.has_end_values();
        if self.slip.is_some_and(|slip| !slip.is_in_links) || (ratio != 1.0 && !is_timeless) {
            return None;
        }
        let tidy = |value: f64| rounded(value, 13);
        let mut change = recipe.update.change.clone();
        let update = if recipe.start.reading.is_centred { Update::Conservative } else { Update::Interpolate };
        if update != settings.update() {
            change = change.update(update);
        }
        if self.has_other_mesh() {
            change = change.cells(self.cells());
        }
        if tidy(ratio * hit.stop.t) != tidy(settings.end_time()) {
            change = change.end_time(tidy(ratio * hit.stop.t));
        }
        let clock = recipe.clock;
        let follows_waves = settings.fixed_step().is_none()
            && (clock.speed, clock.landing) == (Speed::AtEachStep, Landing::Cut);
        if !follows_waves {
            let dt = clock.step(self.exercise, &recipe.start).length(|| recipe.start.speed);
            change = change.fixed_step(Some(tidy(ratio * dt)));
        } else if tidy(ratio * clock.factor) != 1.0 {
            change = change.cfl(tidy(ratio * clock.factor * settings.cfl()));
        }
        settings.clone().apply(&change).is_ok().then_some(change)
    }
}
