//! Runs that are made one after another, for their outcomes alone.

use mas_core::settings::Change;
use mas_core::{Equation, Mesh, Norm, Scheme, Settings, Simulation};

use super::accuracy::Accuracy;
use super::convergence::{Cause, Clues, Features, Fit, Rung};
use super::outcome::{Outcome, ReferenceSolution};
use super::plan::Plan;
use super::run::Run;

const COARSEST: usize = 25;
/// An adaptive run takes so many more steps that its ladder ends sooner.
const FINEST_ADAPTIVE: usize = 800;
const FINEST_UNIFORM: usize = 6400;
/// A change of the step by this fraction is as small as rounding, but for a run that amplifies it.
const NUDGE: f64 = 1e-12;

const PAPERS_EQUATIONS: [Equation; 2] = [Equation::Transport, Equation::Burgers];

pub struct Job {
    pub plan: Plan,
    /// `None` until it has ended.
    pub result: Option<Rung>,
}

impl Job {
    fn new(plan: Plan) -> Self {
        Self { plan, result: None }
    }
}

#[derive(Default)]
pub struct Study {
    pub jobs: Vec<Job>,
    /// Some of a ladder's runs again with another step, to find why an order is not the scheme's.
    probes: Vec<Job>,
    is_ladder: bool,
    /// Of a ladder's true solution. They are found when its first run ends.
    features: Option<Features>,
    current: Option<Simulation>,
}

impl Study {
    /// Each of the runs again, on each of these numbers of cells, or with none on ever more. A fixed step shrinks
    /// with the cells.
    pub(crate) fn ladder(runs: &[Run], chosen_cells: &[usize]) -> Self {
        let doubling: Vec<usize> =
            (0..).map(|doublings| COARSEST << doublings).take_while(|&n| n <= FINEST_UNIFORM).collect();
        let is_chosen = !chosen_cells.is_empty();
        let mut jobs = Vec::new();
        for &cells in if is_chosen { chosen_cells } else { &doubling } {
            for Run { plan, .. } in runs {
                if is_chosen || plan.mesh == Mesh::Uniform || cells <= FINEST_ADAPTIVE {
                    jobs.extend(refined(plan, cells).map(Job::new));
                }
            }
        }
        Self { jobs, is_ladder: true, ..Self::default() }
    }

    /// The paper's two equations, or else the system, with its three schemes, and all else as in `settings`.
    pub(crate) fn papers_pairs(settings: &Settings) -> Self {
        let mut jobs = Vec::new();
        let own_equation = settings.equation();
        let equations = if own_equation.is_system() { vec![own_equation] } else { PAPERS_EQUATIONS.to_vec() };
        for equation in equations {
            // The user's exact solution is that of one equation.
            let exact = settings.exact_formula().filter(|_| equation == own_equation);
            for &scheme in Scheme::ALL.iter().filter(|scheme| scheme.is_in_paper()) {
                let mut pair = settings.clone();
                let change = Change::new().equation(equation).scheme(scheme).exact_formula(exact.clone());
                if pair.apply(&change).is_ok() {
                    jobs.extend(Plan::on_each_mesh(&pair, 1).into_iter().map(Job::new));
                }
            }
        }
        Self { jobs, ..Self::default() }
    }

    /// Does about `budget` cell updates. Returns false if every job was done.
    pub(crate) fn work(&mut self, budget: usize, reference: Option<ReferenceSolution>) -> bool {
        let Some(job) = self.jobs.iter_mut().chain(&mut self.probes).find(|job| job.result.is_none()) else {
            return false;
        };
        let Job { plan, result } = job;
        let run = self.current.get_or_insert_with(|| plan.start());
        if !(0..plan.steps_for(budget)).any(|_| run.step().is_some()) {
            return true;
        }
        if self.is_ladder && self.features.is_none() {
            self.features =
                Features::new(run.problem(), &plan.settings, reference.map(|reference| reference.state));
        }
        let hotspots = |features: &Features| features.hotspots(run.problem(), &plan.settings, run.state());
        *result = Some(Rung {
            outcome: Outcome::of(run, plan, reference),
            accuracy: Accuracy::of_each_variable(run, reference),
            hotspots: self.features.as_ref().map_or(Vec::new(), hotspots),
        });
        self.current = None;
        if self.probes.is_empty() && self.jobs.iter().all(|job| job.result.is_some()) {
            self.probes = self.jobs.iter().filter_map(|job| self.probe_for(job)).map(Job::new).collect();
        }
        true
    }

    /// From 0 to 1, counting each job alike.
    pub fn progress(&self) -> f64 {
        let all = || self.jobs.iter().chain(&self.probes);
        let done = all().filter(|job| job.result.is_some()).count();
        let current = self.current.as_ref().zip(all().nth(done));
        let part = current.map_or(0.0, |(run, job)| run.state().t() / job.plan.settings.end_time());
        (done as f64 + part) / all().count() as f64
    }

    /// The runs that have ended for one of the page's, coarsest first.
    pub fn rungs(&self, plan: &Plan) -> Vec<&Rung> {
        results_for(&self.jobs, plan).collect()
    }

    /// Why the order that is fitted to a run's first variable is not its scheme's.
    pub(crate) fn causes(&self, run: &Run, fit: &Fit, norm: Norm) -> Vec<Cause> {
        let probe = results_for(&self.probes, &run.plan).next().and_then(|probe| {
            let same_cells =
                results_for(&self.jobs, &run.plan).find(|rung| rung.outcome.cells == probe.outcome.cells);
            Some([same_cells?, probe])
        });
        let is_uniform_twin = |job: &&Job| {
            let Plan { number, mesh, settings, .. } = &job.plan;
            *number == run.plan.number
                && *mesh == Mesh::Uniform
                && settings.cells() == fit.finest().outcome.cells
        };
        let twin = self.jobs.iter().find(is_uniform_twin).filter(|_| run.plan.mesh == Mesh::Adaptive);
        let clues = Clues {
            probe,
            on_uniform_mesh: twin.and_then(|job| job.result.as_ref()),
            data_has_jump: self.features.as_ref().is_some_and(|features| features.data_has_jump),
        };
        Cause::find(run, fit, norm, &clues)
    }

    /// The job again with another step, if its ladder needs a probe and it is the one to repeat. That is the last
    /// but one of those fitted, which costs much less than the last.
    fn probe_for(&self, job: &Job) -> Option<Plan> {
        let features = self.features.as_ref()?;
        let outcome = job.result.as_ref()?.outcome;
        let ladder = self.rungs(&job.plan);
        let fits: Vec<Fit> = Norm::ALL.iter().filter_map(|&norm| Fit::new(&ladder, 0, norm)).collect();
        let fitted = &fits.first()?.rungs;
        let mut settings = job.plan.settings.clone();
        let order = settings.scheme_order();
        if fitted[fitted.len() - 2].outcome.cells != outcome.cells
            || fits.iter().all(|fit| fit.matches(order))
        {
            return None;
        }
        let change = match (job.plan.mesh, settings.fixed_step()) {
            (Mesh::Uniform, _) if features.has_jump() => return None,
            (Mesh::Uniform, _) => Change::new().fixed_step(Some(0.5 * outcome.t / outcome.steps as f64)),
            (_, Some(dt)) => Change::new().fixed_step(Some(dt * (1.0 - NUDGE))),
            (_, None) => Change::new().cfl(settings.cfl() * (1.0 - NUDGE)),
        };
        settings.apply(&change).ok()?;
        Some(Plan { settings, ..job.plan.clone() })
    }
}

fn results_for<'a>(jobs: &'a [Job], plan: &Plan) -> impl Iterator<Item = &'a Rung> {
    jobs.iter().filter(|job| job.plan.name == plan.name).filter_map(|job| job.result.as_ref())
}

fn refined(plan: &Plan, cells: usize) -> Option<Plan> {
    Some(Plan { settings: with_cells(&plan.settings, cells)?, ..plan.clone() })
}

/// The settings with so many cells, and a fixed step scaled to match. `None` if they refuse that.
pub(crate) fn with_cells(original: &Settings, cells: usize) -> Option<Settings> {
    let mut settings = original.clone();
    settings.set_cells(cells).ok()?;
    if let Some(dt) = original.fixed_step() {
        settings.set_fixed_step(Some(dt * original.cells() as f64 / cells as f64)).ok()?;
    }
    Some(settings)
}
