//! Runs that are made one after another, for their outcomes alone.

use mas_core::{Equation, Mesh, Scheme, Settings, Simulation};

use crate::Outcome;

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
    fn new(jobs: impl Iterator<Item = (Settings, Mesh)>) -> Self {
        Self {
            jobs: jobs.map(|(settings, mesh)| Job { settings, mesh, outcome: None }).collect(),
            current: None,
        }
    }

    /// The paper's two equations with its three schemes, and all else as in `settings`.
    pub(crate) fn six_pairs(settings: &Settings) -> Self {
        let mut jobs = Vec::new();
        for equation in [Equation::Transport, Equation::Burgers] {
            for scheme in [Scheme::Richtmyer, Scheme::MacCormack, Scheme::Ftcs] {
                if let Ok(pair) = settings.clone().with("eq", equation).and_then(|s| s.with("scheme", scheme))
                {
                    jobs.extend(settings.meshes().list().iter().map(|&mesh| (pair.clone(), mesh)));
                }
            }
        }
        Self::new(jobs.into_iter())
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
