//! Changes that may cure a run. Each is tried out of sight, and only one that has worked is offered.

use std::collections::VecDeque;

use mas_core::{Mesh, Scheme, Settings, Simulation, Status};

use super::diagnosis::{Diagnosis, Kind};
use super::further;
use super::outcome::{Outcome, Yardstick};
use super::plan::Plan;
use super::run::Run;
use super::stability::Instability;
use crate::formats::action::Action;
use crate::formats::text::{number, rounded};

/// A trial may take this many cell updates, and four times those of the run that it is to cure.
const TRIAL_WORK: f64 = 1e8;
/// A run whose TV grows more than this many times is only on its way to blowing up.
const MOST_GROWTH: f64 = 10.0;
/// A run that lasts this share of the time until the solution blows up has not failed by itself.
const NEARLY: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trouble {
    Stopped(Status),
    /// It blew up, and so does the solution itself.
    Source,
    /// It finished, but beyond its scheme's limit.
    Unstable,
    Fault(Kind),
}

/// What its button says, and the keys that it sets.
type Change = (&'static str, &'static str);

const LOWER_CFL: Change = ("Lower the CFL number to 0.9", "cfl=0.9");
const GODUNOV: Change = ("Switch to Godunov", "scheme=godunov");
const BACKWARD: Change = ("Switch to backward differences", "scheme=backward");
const FORWARD: Change = ("Switch to forward differences", "scheme=forward");
const SLOW_GODUNOV: Change = ("Switch to Godunov at CFL 0.5", "scheme=godunov&cfl=0.5");
const CONSERVATIVE: Change = ("Use the conservative update", "update=conservative");
const BOTH: Change = ("Use the conservative update with Godunov", "update=conservative&scheme=godunov");
const LOWER_POWER: Change = ("Lower pw to 0.15", "pw=0.15");
const UNIFORM: Change = ("Use the uniform mesh alone", "mesh=uniform");
const COARSE: Change = ("Use 200 cells at CFL 0.5", "n=200&cfl=0.5");
const PLAINEST: Change =
    ("Use Godunov on 200 uniform cells", "scheme=godunov&mesh=uniform&update=conservative&n=200&cfl=0.9");

/// What is known of the true solution, for telling a cause and judging a cure.
#[derive(Clone, Copy)]
pub(crate) struct Truth<'a> {
    pub reference: Option<Yardstick<'a>>,
    /// The most variation that it is known to reach.
    pub peak_tv: f64,
    /// When a source makes it blow up.
    pub blow_up: Option<f64>,
}

impl Trouble {
    pub fn of(run: &Run, blow_up: Option<f64>) -> Option<Self> {
        let state = run.head.state();
        if state.status() == Some(Status::BlewUp) && blow_up.is_some_and(|t| state.t() > NEARLY * t) {
            return Some(Self::Source);
        }
        let Some(diagnosis) = run.diagnosis() else { return state.status().map(Self::Stopped) };
        if run.instability().is_some() {
            return Some(Self::Unstable);
        }
        let mut troubles = diagnosis.faults().map(|fault| Self::Fault(fault.kind));
        troubles.find(|trouble| !trouble.cures(run).is_empty())
    }

    /// The smallest change comes first.
    fn cures(self, run: &Run) -> VecDeque<Action> {
        let (settings, instability) = (&run.plan.settings, run.instability());
        let crowds = run.plan.mesh == Mesh::Adaptive && settings.pw() > Settings::default().pw();
        let changes: &[Change] = match self {
            Self::Stopped(Status::BlewUp) | Self::Unstable => match instability {
                Some(Instability::TooFast(_)) => &[LOWER_CFL, SLOW_GODUNOV, PLAINEST],
                Some(Instability::Downwind) => &[BACKWARD, FORWARD, GODUNOV, SLOW_GODUNOV, PLAINEST],
                None => &[GODUNOV, SLOW_GODUNOV, PLAINEST],
            },
            Self::Stopped(_) if crowds => &[LOWER_POWER, UNIFORM, PLAINEST],
            Self::Stopped(_) => &[COARSE, UNIFORM, PLAINEST],
            Self::Fault(Kind::Drift | Kind::Mass) if settings.scheme() == Scheme::Advective => {
                &[GODUNOV, BOTH, PLAINEST]
            }
            Self::Fault(Kind::Drift | Kind::Mass) => &[CONSERVATIVE, BOTH, PLAINEST],
            Self::Fault(Kind::FalseShock | Kind::UnopenedJump) => &[GODUNOV, BOTH, PLAINEST],
            _ => &[],
        };
        let cure = |&(label, keys): &Change| match settings.fixed_step() {
            Some(dt) if keys == LOWER_CFL.1 => {
                // Rounded up, this still gives a CFL number below 0.9.
                let dt = rounded(0.85 * dt / run.head.method().cfl_number(), 2);
                Action::new(format!("Lower Δt to {}", number(dt, 2)), format!("dt={dt}"))
            }
            Some(_) if keys.contains("cfl=") => Action::new(label, format!("dt=none&{keys}")),
            _ => Action::new(label, keys),
        };
        changes.iter().map(cure).collect()
    }
}

/// The search for a cure of one run's trouble.
pub(crate) struct Remedy {
    /// The run's place in the list.
    pub run: usize,
    pub trouble: Trouble,
    pub cure: Option<Action>,
    /// The first is on trial.
    untried: VecDeque<Action>,
    /// The runs that it gives, and that have yet to pass.
    trial: Vec<(Plan, Simulation)>,
}

impl Remedy {
    /// One for each run that has ended in trouble.
    pub fn list(runs: &[Run], truth: Truth) -> Vec<Self> {
        let remedy = |(place, run): (usize, &Run)| {
            let trouble = Trouble::of(run, truth.blow_up)?;
            Some(Self { run: place, trouble, cure: None, untried: trouble.cures(run), trial: Vec::new() })
        };
        runs.iter().enumerate().filter_map(remedy).collect()
    }

    /// Does about `budget` cell updates. Returns false if the search is over.
    pub fn work(&mut self, runs: &[Run], truth: Truth, budget: usize) -> bool {
        let Some(cure) = self.untried.front().cloned() else { return false };
        let patient = &runs[self.run];
        let Some((plan, trial)) = self.trial.last_mut() else {
            self.trial = trial_runs(&cure, patient);
            if self.trial.is_empty() {
                self.untried.pop_front();
            }
            return true;
        };
        if (0..plan.steps_for(budget)).all(|_| trial.step().is_none()) {
            return true;
        }
        let has_finished = trial.state().status() == Some(Status::Finished);
        // Where the change takes the run away, those that are left stand for it.
        let passes =
            match runs.iter().find(|run| (run.plan.number, run.plan.mesh) == (plan.number, plan.mesh)) {
                Some(run) if run.plan.mesh != patient.plan.mesh && !cure.keys.contains("mesh=") => {
                    has_finished || run.diagnosis().is_none()
                }
                _ => has_finished && is_cured(self.trouble, patient, plan, trial, truth),
            };
        self.trial.pop();
        if !passes {
            self.trial.clear();
            self.untried.pop_front();
        } else if self.trial.is_empty() {
            let keys = further::for_run(&cure.keys, patient.plan.number);
            self.cure = Some(Action { keys, ..cure });
            self.untried.clear();
        }
        true
    }
}

/// Empty if the cure changes nothing, or leaves the patient beyond its scheme's limit.
fn trial_runs(cure: &Action, patient: &Run) -> Vec<(Plan, Simulation)> {
    let settings = &patient.plan.settings;
    let mut pairs = further::pairs(&cure.keys).into_iter();
    let changed = pairs.try_fold(settings.clone(), |changed, (key, value)| changed.with(key, value).ok());
    let Some(changed) = changed.filter(|changed| !changed.same_runs(settings)) else { return Vec::new() };
    let work = TRIAL_WORK + 4.0 * patient.plan.step_work() as f64 * patient.head.state().steps() as f64;
    let start = |plan: Plan| {
        let run = plan.start_beside(&patient.head).with_max_steps((work / plan.step_work() as f64) as u64);
        (plan, run)
    };
    let runs: Vec<_> = Plan::on_each_mesh(&changed, patient.plan.number).into_iter().map(start).collect();
    let is_unstable = |(plan, run): &(Plan, Simulation)| {
        plan.mesh == patient.plan.mesh && Instability::of(plan.settings.scheme(), run).is_some()
    };
    if runs.iter().any(is_unstable) { Vec::new() } else { runs }
}

fn is_cured(trouble: Trouble, patient: &Run, plan: &Plan, trial: &Simulation, truth: Truth) -> bool {
    let is_tame = trial.state().max_tv() <= MOST_GROWTH * trial.initial_tv().max(truth.peak_tv) + 1e-9;
    let Trouble::Fault(kind) = trouble else { return is_tame };
    let after = Diagnosis::new(
        plan,
        trial,
        &Outcome::of(trial, plan, truth.reference),
        truth.reference.map(|it| it.state),
    );
    let is_closer = after.error <= patient.diagnosis().and_then(|before| before.error);
    is_tame && is_closer && after.front.is_none() && after.faults().all(|fault| fault.kind != kind)
}
