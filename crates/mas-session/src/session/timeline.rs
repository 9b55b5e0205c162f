//! The times that can be shown, and moving between them.

use super::Session;
use crate::runs::run::Run;

impl Session {
    /// The last time that there will be to show: the end time, unless every run stopped short of it.
    pub fn horizon(&self) -> f64 {
        if self.has_ended() {
            self.runs.iter().map(Run::time_reached).fold(0.0, f64::max)
        } else {
            self.settings.end_time()
        }
    }

    /// The last time that can be shown now.
    pub fn frontier(&self) -> f64 {
        let going = self.runs.iter().filter(|run| run.is_going());
        going.map(Run::time_reached).fold(self.horizon(), f64::min)
    }

    pub(crate) fn shows_end(&self) -> bool {
        self.has_ended() && self.time >= self.horizon()
    }

    /// Asks to show the time `t`, or the frontier if that is earlier. [`Self::work`] gets there.
    pub fn seek(&mut self, t: f64) {
        // Unlike `clamp`, this turns NaN into 0.
        let t = t.max(0.0).min(self.frontier());
        let needs_replay = t != self.time || self.shows_stale_status();
        self.seek_target = needs_replay.then_some(t);
    }

    /// A run can fail without taking a step, and so change its status at the very time shown.
    fn shows_stale_status(&self) -> bool {
        let is_stale =
            |run: &Run| self.time >= run.time_reached() && run.shown.status() != run.head.state().status();
        self.runs.iter().any(is_stale)
    }

    pub fn is_seeking(&self) -> bool {
        self.seek_target.is_some() || self.missing_time().is_some() || self.unreached_goal().is_some()
    }

    /// The time one step on. It takes the step of the first run that goes on, since an adaptive run's is too
    /// short to see.
    pub fn time_after_step(&mut self) -> f64 {
        if let Some(target) = self.seek_target {
            return target;
        }
        let t = self.time;
        match self.runs.iter_mut().find(|run| run.is_going() || run.time_reached() > t) {
            Some(run) => run.end_of_step(t),
            None => t,
        }
    }

    /// Replays the runs towards the time asked for. Returns false if none is asked for.
    pub(super) fn replay(&mut self, budget: usize) -> bool {
        let Some(t) = self.seek_target else { return false };
        if self.runs.iter_mut().all(|run| run.approach(t, budget)) {
            for run in &mut self.runs {
                run.show(t);
            }
            self.set_time_shown(t);
        }
        true
    }

    /// Notes that the runs now show the time `t`.
    pub(super) fn set_time_shown(&mut self, t: f64) {
        self.time = t;
        self.seek_target = None;
        self.exact = self.problem().exact_surface(t);
    }
}
