//! A student's files, from their text to a verdict. mas-numbers reads them, and mas-check judges them.

mod measures;
mod meshes;
mod submission;

use mas_core::Settings;

pub use self::measures::{Measured, Outcome, Values};
pub use self::submission::Submission;

#[derive(Default)]
pub struct Checking {
    files: Vec<Submission>,
    /// The settings at the time when the first of them came.
    pub(crate) exercise: Option<Settings>,
    pub is_stopped: bool,
}

impl Checking {
    /// `text` is the file's, or why there is none.
    pub fn add(&mut self, settings: &Settings, name: &str, text: Result<String, String>) {
        self.exercise.get_or_insert_with(|| settings.clone());
        self.files.push(Submission::new(name, text));
        // A second file makes the first one mesh among several.
        if self.files.len() == 2 {
            self.restart();
        }
    }

    pub fn files(&self) -> &[Submission] {
        &self.files
    }

    pub fn choose_reading(&mut self, file: usize, reading: usize) {
        if let Some(file) = self.files.get_mut(file) {
            file.choose(reading);
            self.is_stopped = false;
        }
    }

    /// Forgets the verdicts, and keeps what has been read.
    pub(crate) fn restart(&mut self) {
        self.files.iter_mut().for_each(Submission::restart);
        self.is_stopped = false;
    }

    /// Does about `budget` cell updates, or as much reading. Returns false if there was nothing to do.
    pub fn work(&mut self, settings: &Settings, budget: usize) -> bool {
        let is_one_of_several = self.files.len() > 1;
        !self.is_stopped && self.files.iter_mut().any(|file| file.work(settings, is_one_of_several, budget))
    }

    /// The fraction of the work that is done, or `None` once all is.
    pub(crate) fn progress(&self) -> Option<f64> {
        let done: f64 = self.files.iter().map(|file| file.progress().unwrap_or(1.0)).sum();
        self.files.iter().any(|file| file.progress().is_some()).then(|| done / self.files.len() as f64)
    }

    /// Each file that has a verdict, from the coarsest mesh to the finest.
    pub fn outcomes(&self) -> Vec<(&str, &Outcome)> {
        let mut outcomes: Vec<_> =
            self.files.iter().filter_map(|file| Some((file.name.as_str(), file.outcome()?))).collect();
        outcomes.sort_by_key(|(_, outcome)| outcome.cells());
        outcomes
    }
}
