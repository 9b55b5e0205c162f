//! Tries the remedies for a run that went wrong, out of sight. Only one that has worked is offered.

mod trouble;

use std::collections::VecDeque;

use mas_core::settings::{Change, Id};
use mas_core::{Simulation, Status};

use self::trouble::Remedy;
pub(crate) use self::trouble::Trouble;
use super::diagnosis::Diagnosis;
use super::outcome::{Outcome, ReferenceSolution};
use super::plan::Plan;
use super::run::Run;
use super::stability::Instability;
use crate::formats::action::Action;

/// A trial may take this many cell updates, plus four times those of the run that went wrong.
const TRIAL_WORK: f64 = 1e8;
/// A run whose TV grows by more than this factor is only on its way to blowing up.
const MOST_GROWTH: f64 = 10.0;

/// What is known of the true solution, for naming a cause and judging a remedy.
#[derive(Clone, Copy)]
pub(crate) struct TrueSolution<'a> {
    pub reference: Option<ReferenceSolution<'a>>,
    /// The largest total variation that it is known to reach.
    pub peak_tv: f64,
    /// When a source makes it blow up.
    pub blow_up_time: Option<f64>,
}

/// The search for a remedy for one run.
pub(crate) struct RemedySearch {
    /// The run's index in the session's list.
    pub run: usize,
    pub trouble: Trouble,
    /// The button for the first remedy that worked.
    pub found: Option<Action>,
    /// The first of these is being tried.
    candidates: VecDeque<Remedy>,
    /// The runs that it gives and that have yet to pass, one for each mesh.
    trials: Vec<Trial>,
}

impl RemedySearch {
    /// One for each of the runs that went wrong.
    pub fn for_each(runs: &[Run], truth: TrueSolution) -> Vec<Self> {
        let mut searches = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            if let Some(trouble) = Trouble::of(run, truth.blow_up_time) {
                let candidates = trouble.remedies(run).into();
                searches.push(Self { run: index, trouble, found: None, candidates, trials: Vec::new() });
            }
        }
        searches
    }

    /// Does about `budget` cell updates. Returns false if the search is over.
    pub fn work(&mut self, runs: &[Run], truth: TrueSolution, budget: usize) -> bool {
        let Some(remedy) = self.candidates.front() else { return false };
        let failed = &runs[self.run];
        let Some(mut trial) = self.trials.pop() else {
            self.trials = Trial::start_all(&remedy.change, failed);
            if self.trials.is_empty() {
                self.candidates.pop_front();
            }
            return true;
        };

        if !trial.advance(budget) {
            self.trials.push(trial);
        } else if !self.passes(&trial, &remedy.change, runs, truth) {
            self.trials.clear();
            self.candidates.pop_front();
        } else if self.trials.is_empty() {
            let change = remedy.change.clone().for_run(failed.plan.number);
            self.found = Some(Action::new(&remedy.label, &change));
            self.candidates.clear();
        }
        true
    }

    fn passes(&self, trial: &Trial, change: &Change, runs: &[Run], truth: TrueSolution) -> bool {
        let failed = &runs[self.run];
        let has_finished = trial.simulation.state().status() == Some(Status::Finished);
        // A change of the meshes may take the failed run away, and those that are left then stand for it.
        let stands_for_failed = trial.plan.mesh == failed.plan.mesh || change.sets(Id::meshes);
        let replaced =
            runs.iter().find(|run| run.plan.number == trial.plan.number && run.plan.mesh == trial.plan.mesh);
        match replaced {
            // The run on the other mesh must still finish, if it did before.
            Some(other) if !stands_for_failed => has_finished || other.diagnosis().is_none(),
            _ => has_finished && trial.is_free_of(self.trouble, failed, truth),
        }
    }
}

/// A run with a remedy applied.
struct Trial {
    plan: Plan,
    simulation: Simulation,
}

impl Trial {
    /// Empty if the change is refused, has no effect, or leaves the failed run beyond its scheme's limit.
    fn start_all(change: &Change, failed: &Run) -> Vec<Self> {
        let mut settings = failed.plan.settings.clone();
        if settings.apply(change).is_err() || settings.same_runs(&failed.plan.settings) {
            return Vec::new();
        }
        let allowed_work = TRIAL_WORK + 4.0 * failed.work_done();
        let mut trials = Vec::new();
        for plan in Plan::on_each_mesh(&settings, failed.plan.number) {
            let max_steps = (allowed_work / plan.step_work() as f64) as u64;
            let simulation = plan.start_beside(&failed.head).with_max_steps(max_steps);
            if plan.mesh == failed.plan.mesh && Instability::of(settings.scheme(), &simulation).is_some() {
                return Vec::new();
            }
            trials.push(Self { plan, simulation });
        }
        trials
    }

    /// Does about `budget` cell updates. Returns whether the run has ended.
    fn advance(&mut self, budget: usize) -> bool {
        (0..self.plan.steps_for(budget)).any(|_| self.simulation.step().is_some())
    }

    /// The trial must have finished.
    fn is_free_of(&self, trouble: Trouble, failed: &Run, truth: TrueSolution) -> bool {
        let Self { plan, simulation } = self;
        let allowed_tv = MOST_GROWTH * simulation.initial_tv().max(truth.peak_tv) + 1e-9;
        let is_bounded = simulation.state().max_tv() <= allowed_tv;
        let Trouble::Fault(kind) = trouble else { return is_bounded };

        let outcome = Outcome::of(simulation, plan, truth.reference);
        let after =
            Diagnosis::new(plan, simulation, &outcome, truth.reference.map(|reference| reference.state));
        let is_no_worse = after.error <= failed.diagnosis().and_then(|before| before.error);
        is_bounded && is_no_worse && after.front.is_none() && after.faults().all(|fault| fault.kind != kind)
    }
}
