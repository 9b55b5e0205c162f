//! Runs that are made one after another, for their outcomes alone.

use mas_core::settings::Change;
use mas_core::{Equation, Mesh, Scheme, Settings, Simulation};

use super::outcome::{Outcome, ReferenceSolution};
use super::plan::Plan;
use super::run::Run;

const COARSEST: usize = 25;
/// An adaptive run takes so many more steps that its ladder ends sooner.
const FINEST_ADAPTIVE: usize = 800;
const FINEST_UNIFORM: usize = 6400;

const PAPERS_EQUATIONS: [Equation; 2] = [Equation::Transport, Equation::Burgers];

pub struct Job {
    pub plan: Plan,
    pub outcome: Option<Outcome>,
}

pub struct Study {
    pub jobs: Vec<Job>,
    current: Option<Simulation>,
}

impl Study {
    fn new(plans: Vec<Plan>) -> Self {
        Self { jobs: plans.into_iter().map(|plan| Job { plan, outcome: None }).collect(), current: None }
    }

    /// Each of the runs again, with ever more cells. A fixed step shrinks with them.
    pub(crate) fn ladder(runs: &[Run]) -> Self {
        let mut plans = Vec::new();
        for cells in (0..).map(|doublings| COARSEST << doublings).take_while(|&n| n <= FINEST_UNIFORM) {
            for Run { plan, .. } in runs {
                if plan.mesh == Mesh::Uniform || cells <= FINEST_ADAPTIVE {
                    plans.extend(refined(plan, cells));
                }
            }
        }
        Self::new(plans)
    }

    /// The paper's two equations, or else the system, with its three schemes, and all else as in `settings`.
    pub(crate) fn papers_pairs(settings: &Settings) -> Self {
        let mut plans = Vec::new();
        let equation = settings.equation();
        let equations = if equation.is_system() { vec![equation] } else { PAPERS_EQUATIONS.to_vec() };
        for equation in equations {
            for &scheme in Scheme::ALL.iter().filter(|scheme| scheme.is_in_paper()) {
                let mut pair = settings.clone();
                if pair.apply(&Change::new().equation(equation).scheme(scheme)).is_ok() {
                    plans.extend(Plan::on_each_mesh(&pair, 1));
                }
            }
        }
        Self::new(plans)
    }

    /// Does about `budget` cell updates. Returns false if every job was done.
    pub(crate) fn work(&mut self, budget: usize, reference: Option<ReferenceSolution>) -> bool {
        let Some(job) = self.jobs.iter_mut().find(|job| job.outcome.is_none()) else {
            return false;
        };
        let run = self.current.get_or_insert_with(|| job.plan.start());
        if (0..job.plan.steps_for(budget)).any(|_| run.step().is_some()) {
            job.outcome = Some(Outcome::of(run, &job.plan, reference));
            self.current = None;
        }
        true
    }

    /// From 0 to 1, counting each job alike.
    pub fn progress(&self) -> f64 {
        let done = self.jobs.iter().filter(|job| job.outcome.is_some()).count();
        let current = self.current.as_ref().zip(self.jobs.get(done));
        let part = current.map_or(0.0, |(run, job)| run.state().t() / job.plan.settings.end_time());
        (done as f64 + part) / self.jobs.len() as f64
    }
}

/// The plan with so many cells, and a fixed step scaled to match. `None` if the settings refuse that.
fn refined(plan: &Plan, cells: usize) -> Option<Plan> {
    let mut settings = plan.settings.clone();
    settings.set_cells(cells).ok()?;
    if let Some(dt) = plan.settings.fixed_step() {
        settings.set_fixed_step(Some(dt * plan.settings.cells() as f64 / cells as f64)).ok()?;
    }
    Some(Plan { settings, ..plan.clone() })
}
