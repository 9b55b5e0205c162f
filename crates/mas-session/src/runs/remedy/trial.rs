//! A run with a remedy applied, and how well it did.

use mas_core::settings::Change;
use mas_core::{Simulation, Status};

use super::trouble::Trouble;
use crate::runs::diagnosis::Diagnosis;
use crate::runs::outcome::{Outcome, ReferenceSolution};
use crate::runs::plan::Plan;
use crate::runs::run::Run;
use crate::runs::stability::Instability;

/// A trial may take this many cell updates, plus four times those of the run that went wrong.
const TRIAL_WORK: f64 = 1e8;
/// A run whose TV grows by more than this factor is only on its way to blowing up.
const MOST_GROWTH: f64 = 10.0;
/// The cure of a fault may smear a little more, and so multiply the error by up to this.
const MOST_ADDED_ERROR: f64 = 1.1;

/// What is known of the true solution, for naming a cause and judging a remedy.
#[derive(Clone, Copy)]
pub(crate) struct TrueSolution<'a> {
    pub reference: Option<ReferenceSolution<'a>>,
    /// The largest total variation that it is known to reach.
    pub peak_tv: f64,
    /// When the reference of a problem with a source blew up.
    pub blow_up_time: Option<f64>,
}

/// How well a remedy did, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grade {
    Fails,
    /// The trouble is gone, but something else is wrong.
    Helps,
    /// Every wave is in its place, but those of a system wiggle or have lost height.
    PlacesWaves,
    Cures,
}

pub(super) struct Trial {
    pub plan: Plan,
    simulation: Simulation,
}

impl Grade {
    /// Of a remedy that gives two runs. One sound run is enough, if the other has its waves in place.
    pub fn with(self, other: Self) -> Self {
        let worse = self.min(other);
        if worse >= Self::PlacesWaves { self.max(other) } else { worse }
    }
}

impl Trial {
    /// One for each mesh. Empty if the change is refused, has no effect, or leaves the failed run beyond its
    /// scheme's limit.
    pub fn start_all(change: &Change, failed: &Run) -> Vec<Self> {
        let mut settings = failed.plan.settings.clone();
        if settings.apply(change).is_err() || settings.same_runs(&failed.plan.settings) {
            return Vec::new();
        }
        let allowed_work = TRIAL_WORK + 4.0 * failed.work_done();
        let mut trials = Vec::new();
        for plan in Plan::on_each_mesh(&settings, failed.plan.number) {
            let max_steps = (allowed_work / plan.step_work() as f64) as u64;
            let simulation = plan.start_beside(&failed.head).with_max_steps(max_steps);
            if plan.mesh == failed.plan.mesh && Instability::of(&simulation).is_some() {
                return Vec::new();
            }
            trials.push(Self { plan, simulation });
        }
        trials
    }

    /// Does about `budget` cell updates. Returns whether the run has ended.
    pub fn advance(&mut self, budget: usize) -> bool {
        (0..self.plan.steps_for(budget)).any(|_| self.simulation.step().is_some())
    }

    /// As the run that takes the place of the `failed` one.
    pub fn grade_for(&self, trouble: Trouble, failed: &Run, truth: TrueSolution) -> Grade {
        let Some(after) = self.diagnosis(truth) else { return Grade::Fails };
        // The peak is known only as far as the page's runs came, which may be nowhere.
        let true_tv = truth.peak_tv.max(after.true_tv.unwrap_or(0.0));
        let allowed_tv = MOST_GROWTH * self.simulation.initial_tv().max(true_tv) + 1e-9;
        let is_bounded = self.simulation.state().max_tv() <= allowed_tv;
        let error_before = failed.diagnosis().and_then(|before| before.error);
        let is_no_worse = after.error <= error_before.map(|error| MOST_ADDED_ERROR * error);
        let is_gone = match trouble {
            Trouble::Fault(kind) => {
                is_no_worse && after.front.is_none() && after.faults().all(|fault| fault.kind != kind)
            }
            Trouble::Wiggles => is_no_worse,
            Trouble::Stirred(_) => after.stirring().is_none(),
            _ => true,
        };
        if is_bounded && is_gone { self.grade_of(&after) } else { Grade::Fails }
    }

    /// As the run on the other mesh, which must still finish if the `replaced` one did.
    pub fn grade_beside(&self, replaced: &Run, truth: TrueSolution) -> Grade {
        match self.diagnosis(truth) {
            Some(after) => self.grade_of(&after),
            None if replaced.diagnosis().is_some() => Grade::Fails,
            None => Grade::Helps,
        }
    }

    fn grade_of(&self, after: &Diagnosis) -> Grade {
        if !after.has_true_waves() || after.stirring().is_some() {
            Grade::Helps
        } else if self.plan.is_system() && !after.is_sound() {
            Grade::PlacesWaves
        } else {
            Grade::Cures
        }
    }

    /// `None` unless the run has finished.
    fn diagnosis(&self, truth: TrueSolution) -> Option<Diagnosis> {
        let Self { plan, simulation } = self;
        if simulation.state().status() != Some(Status::Finished) {
            return None;
        }
        let outcome = Outcome::of(simulation, plan, truth.reference);
        Some(Diagnosis::new(plan, simulation, &outcome, truth.reference))
    }
}
