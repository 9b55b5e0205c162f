//! Runs that are made one after another, for their outcomes alone.

use mas_core::{Equation, Mesh, Scheme, Settings, Simulation};

use crate::Outcome;

const COARSEST: usize = 25;
/// An adaptive run takes so many more steps that its ladder ends sooner.
const FINEST_ADAPTIVE: usize = 800;
const FINEST_UNIFORM: usize = 6400;

pub struct Job {
    pub settings: Settings,
    pub mesh: Mesh,
    pub outcome: Option<Outcome>,
}

pub struct Batch {
    pub jobs: Vec<Job>,
    current: Option<Simulation>,
}

impl Batch {
    /// A job for each mesh of each variant.
    fn new(variants: Vec<Settings>) -> Self {
        let mut jobs = Vec::new();
        for settings in variants {
            let job = |&mesh: &Mesh| Job { settings: settings.clone(), mesh, outcome: None };
            jobs.extend(settings.meshes().list().iter().map(job));
        }
        Self { jobs, current: None }
    }

    /// `settings` with ever more cells.
    pub(crate) fn ladder(settings: &Settings) -> Self {
        let cells = (0..).map(|doublings| COARSEST << doublings).take_while(|&cells| cells <= FINEST_UNIFORM);
        let mut batch = Self::new(cells.filter_map(|cells| settings.clone().with("n", cells).ok()).collect());
        batch.jobs.retain(|job| job.mesh == Mesh::Uniform || job.settings.cells() <= FINEST_ADAPTIVE);
        batch
    }

    /// The paper's two equations with its three schemes, and all else as in `settings`.
    pub(crate) fn six_pairs(settings: &Settings) -> Self {
        let mut variants = Vec::new();
        for equation in [Equation::Transport, Equation::Burgers] {
            for scheme in [Scheme::Richtmyer, Scheme::MacCormack, Scheme::Ftcs] {
                variants.extend(settings.clone().with("eq", equation).and_then(|s| s.with("scheme", scheme)));
            }
        }
        Self::new(variants)
    }

    /// Does about `budget` cell updates. Returns false if every job was done.
    pub(crate) fn work(&mut self, budget: usize) -> bool {
        let Some(job) = self.jobs.iter_mut().find(|job| job.outcome.is_none()) else {
            return false;
        };
        let run = self.current.get_or_insert_with(|| Simulation::new(&job.settings, job.mesh));
        if (0..=budget / job.settings.cells()).any(|_| run.step().is_some()) {
            job.outcome = Some(Outcome::of(run));
            self.current = None;
        }
        true
    }

    /// From 0 to 1, counting each job alike.
    pub fn progress(&self) -> f64 {
        let done = self.jobs.iter().filter(|job| job.outcome.is_some()).count();
        let current = self.current.as_ref().zip(self.jobs.get(done));
        let part = current.map_or(0.0, |(run, job)| run.state().t() / job.settings.end_time());
        (done as f64 + part) / self.jobs.len() as f64
    }
}
