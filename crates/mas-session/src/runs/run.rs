//! One run of a page: computed once from start to end, and replayed to whatever time is shown.

use std::cell::OnceCell;

use mas_core::{Mesh, Motion, Simulation, Stability, State, Status};

use super::accuracy::Accuracy;
use super::checkpoints::Checkpoints;
use super::diagnosis::Diagnosis;
use super::history::History;
use super::outcome::{Outcome, ReferenceSolution};
use super::paths::Paths;
use super::plan::Plan;
use super::stability::Instability;

/// A long step is shown in parts of at most this fraction of the end time.
const LONGEST_PART: f64 = 0.02;

pub struct Run {
    pub plan: Plan,
    /// The run as far as it has been computed.
    pub head: Simulation,
    pub history: History,
    /// The state at the time shown, or the last one if the run ended before that.
    pub shown: State,
    /// Only of a moving mesh.
    pub paths: Option<Paths>,
    pub(crate) checkpoints: Checkpoints,
    /// The states at earlier times, by the time that was asked for.
    pub(crate) recalled: Vec<(f64, State)>,
    outcome: OnceCell<Outcome>,
    accuracy: OnceCell<Vec<Accuracy>>,
    diagnosis: OnceCell<Diagnosis>,
    stability_limit: OnceCell<f64>,
    stability: OnceCell<Option<Stability>>,
    /// A second copy of the run, which rests on the last whole step before the time shown. It is made
    /// when it is first needed, so that a change of settings is answered sooner.
    cursor: Option<Simulation>,
}

impl Run {
    /// One of so many `runs`, which share the memory for checkpoints.
    pub(crate) fn new(plan: Plan, runs: usize) -> Self {
        let head = plan.start();
        let settings = &plan.settings;
        Self {
            history: History::new(settings, &head),
            shown: head.state().clone(),
            paths: (plan.mesh == Mesh::Adaptive).then(|| Paths::new(&head, settings.end_time())),
            outcome: OnceCell::new(),
            accuracy: OnceCell::new(),
            diagnosis: OnceCell::new(),
            stability_limit: OnceCell::new(),
            stability: OnceCell::new(),
            checkpoints: Checkpoints::new(head.state(), runs),
            recalled: Vec::new(),
            cursor: None,
            plan,
            head,
        }
    }

    /// Whether its nodes move within a step.
    pub fn rides(&self) -> bool {
        self.head.method().motion_in_effect(self.head.problem()) != Motion::None
    }

    /// The time up to which it has been computed.
    pub(crate) fn time_reached(&self) -> f64 {
        self.head.state().t()
    }

    /// The cell updates that it has taken so far.
    pub(crate) fn work_done(&self) -> f64 {
        self.plan.step_work() as f64 * self.head.state().steps() as f64
    }

    pub(crate) fn is_going(&self) -> bool {
        self.head.state().status().is_none()
    }

    /// `None` until the run has ended.
    pub fn outcome(&self) -> Option<&Outcome> {
        if self.is_going() {
            return None;
        }
        Some(self.outcome.get_or_init(|| Outcome::of(&self.head, &self.plan, None)))
    }

    /// For each variable whose error is known. Empty unless the run has reached the end time.
    pub fn accuracy(&self) -> &[Accuracy] {
        if self.is_going() {
            return &[];
        }
        self.accuracy.get_or_init(|| Accuracy::of_each_variable(&self.head, None))
    }

    /// `None` unless the run has reached the end time.
    pub(crate) fn diagnosis(&self) -> Option<&Diagnosis> {
        let outcome = self.outcome().filter(|outcome| outcome.status == Some(Status::Finished))?;
        Some(self.diagnosis.get_or_init(|| Diagnosis::new(&self.plan, &self.head, outcome, None)))
    }

    pub(crate) fn instability(&self) -> Option<Instability> {
        Instability::given_limit(&self.head, self.stability_limit())
    }

    /// The largest CFL number at which its method is stable for this problem's waves.
    pub(crate) fn stability_limit(&self) -> f64 {
        *self.stability_limit.get_or_init(|| self.head.stability_limit())
    }

    /// Its von Neumann analysis. `None` for a system, or if no wave moves.
    pub fn stability(&self) -> Option<&Stability> {
        self.stability.get_or_init(|| self.head.stability()).as_ref()
    }

    /// Judges the run afresh, once it has ended.
    pub(crate) fn measure_against(&mut self, reference: Option<ReferenceSolution>) {
        let outcome = Outcome::of(&self.head, &self.plan, reference);
        self.diagnosis = Diagnosis::new(&self.plan, &self.head, &outcome, reference).into();
        self.outcome = outcome.into();
        self.accuracy = Accuracy::of_each_variable(&self.head, reference).into();
    }

    /// Computes about `budget` more cell updates.
    pub(crate) fn extend(&mut self, budget: usize) {
        let rides = self.rides();
        for _ in 0..self.plan.steps_for(budget) {
            if rides && self.paths.as_mut().is_some_and(|paths| paths.look_ahead(&mut self.head)) {
                continue;
            }
            if !self.history.step(&mut self.head) {
                break;
            }
            self.checkpoints.offer(self.head.state());
            if let Some(paths) = &mut self.paths {
                paths.offer(&self.head);
            }
        }
    }

    /// Replays about `budget` cell updates towards the time `t`. Returns whether it is there.
    pub(crate) fn approach(&mut self, t: f64, budget: usize) -> bool {
        if t >= self.head.state().t() {
            return true;
        }
        let checkpoint = self.checkpoints.before(t, u64::MAX);
        let cursor = self.cursor.get_or_insert_with(|| self.plan.start_beside(&self.head));
        if cursor.state().t() > t || cursor.state().steps() < checkpoint.steps() {
            cursor.restore(checkpoint);
        }
        (0..self.plan.steps_for(budget)).any(|_| !cursor.step_before(t))
    }

    /// Shows the time `t`, once [`Self::approach`] has reached it.
    pub(crate) fn show(&mut self, t: f64) {
        let t = t.min(self.head.state().t());
        self.shown = self.resting_before(t).preview(t);
    }

    /// Replays about `budget` cell updates towards the time `t`, and keeps the state there. Returns false if there
    /// was no need.
    pub(crate) fn recall(&mut self, t: f64, budget: usize) -> bool {
        if t > self.time_reached() || self.recalled(t).is_some() {
            return false;
        }
        if self.approach(t, budget) {
            let state = self.resting_before(t).preview(t);
            self.recalled.push((t, state));
        }
        true
    }

    /// Its state at one of the earlier times, unless it stopped before that.
    pub fn recalled(&self, t: f64) -> Option<&State> {
        self.recalled.iter().find(|&&(time, _)| time == t).map(|(_, state)| state)
    }

    /// When the step that is under way at the time shown, `t`, will end. A riding run's steps can be so long
    /// that they are shown in parts.
    pub(crate) fn end_of_step(&mut self, t: f64) -> f64 {
        self.approach(t, usize::MAX);
        let stop =
            if self.rides() { t + LONGEST_PART * self.plan.settings.end_time() } else { f64::INFINITY };
        self.resting_before(t).preview(stop).t().max(t.next_up())
    }

    fn resting_before(&mut self, t: f64) -> &mut Simulation {
        match &mut self.cursor {
            Some(cursor) if t < self.head.state().t() => cursor,
            _ => &mut self.head,
        }
    }
}
