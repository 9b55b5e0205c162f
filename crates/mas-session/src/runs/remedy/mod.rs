//! Tries the remedies for a run that went wrong, out of sight. Only one that has worked is offered.

mod candidates;
mod trial;
mod trouble;

use std::collections::VecDeque;

use mas_core::settings::{Change, Id, KEYS};

use self::candidates::Remedy;
pub(crate) use self::trial::TrueSolution;
use self::trial::{Grade, Trial};
pub(crate) use self::trouble::Trouble;
use super::run::Run;
use crate::formats::action::Action;

/// The search for a remedy for one run.
pub(crate) struct RemedySearch {
    /// The run's index in the session's list.
    pub run: usize,
    pub trouble: Trouble,
    /// The index of a run that shows a remedy already. There is then no search.
    pub shown_by: Option<usize>,
    /// The button for the first of the remedies that did best so far.
    best: Option<Action>,
    /// The grade that a remedy must beat to take its place.
    best_grade: Grade,
    /// The first of these is being tried.
    candidates: VecDeque<Remedy>,
    /// The runs that it gives and that have yet to end, one for each mesh.
    trials: VecDeque<Trial>,
    /// Of those that have ended.
    grade: Option<Grade>,
}

impl RemedySearch {
    /// One for each of the runs that went wrong.
    pub fn for_each(runs: &[Run], truth: TrueSolution) -> Vec<Self> {
        let troubles = Trouble::of_each(runs, truth.blow_up_time);
        let is_untroubled = |index: &usize| troubles.iter().all(|(troubled, _)| troubled != index);
        let mut searches = Vec::new();
        for &(run, trouble) in &troubles {
            let remedies = candidates::for_trouble(trouble, &runs[run]);
            let shown_by = (0..runs.len()).filter(is_untroubled).find(|&other| {
                remedies.iter().any(|remedy| differs_only_by(&remedy.change, &runs[run], &runs[other]))
            });
            let candidates = if shown_by.is_some() { VecDeque::new() } else { remedies.into() };
            searches.push(Self {
                run,
                trouble,
                shown_by,
                best: None,
                // A button for mere wiggles has to end them.
                best_grade: if trouble == Trouble::Wiggles { Grade::PlacesWaves } else { Grade::Fails },
                candidates,
                trials: VecDeque::new(),
                grade: None,
            });
        }
        searches
    }

    /// The button to offer, once the search is over.
    pub fn found(&self) -> Option<&Action> {
        self.best.as_ref().filter(|_| self.candidates.is_empty())
    }

    /// Does about `budget` cell updates. Returns false if the search is over.
    pub fn work(&mut self, runs: &[Run], truth: TrueSolution, budget: usize) -> bool {
        let Some(remedy) = self.candidates.front() else { return false };
        let failed = &runs[self.run];
        let Some(mut trial) = self.trials.pop_front() else {
            self.trials = Trial::start_all(&remedy.change, failed).into();
            self.grade = None;
            if self.trials.is_empty() {
                self.candidates.pop_front();
            }
            return true;
        };
        if !trial.advance(budget) {
            self.trials.push_front(trial);
            return true;
        }

        let own_grade = self.grade_of(&trial, &remedy.change, runs, truth);
        let grade = self.grade.map_or(own_grade, |earlier| earlier.with(own_grade));
        self.grade = Some(grade);
        let may_yet_win = grade.with(Grade::Cures) > self.best_grade;
        if may_yet_win && !self.trials.is_empty() {
            return true;
        }
        if grade > self.best_grade {
            let change = remedy.change.clone().for_run(failed.plan.number);
            self.best = Some(Action::new(&remedy.label, &change));
            self.best_grade = grade;
        }
        self.trials.clear();
        self.candidates.pop_front();
        if grade == Grade::Cures {
            self.candidates.clear();
        }
        true
    }

    fn grade_of(&self, trial: &Trial, change: &Change, runs: &[Run], truth: TrueSolution) -> Grade {
        let failed = &runs[self.run];
        // A change of the meshes may take the failed run away, and those that are left then stand for it.
        let stands_for_failed = trial.plan.mesh == failed.plan.mesh || change.sets(Id::meshes);
        let replaced =
            runs.iter().find(|run| run.plan.number == trial.plan.number && run.plan.mesh == trial.plan.mesh);
        match replaced {
            Some(other) if !stands_for_failed => trial.grade_beside(other, truth),
            _ => trial.grade_for(self.trouble, failed, truth),
        }
    }
}

/// Whether two runs on one mesh have methods that differ in none but the keys that `change` sets.
fn differs_only_by(change: &Change, one: &Run, other: &Run) -> bool {
    let mut others =
        KEYS.iter().filter(|key| key.is_of_method() && key.id != Id::meshes && !change.sets(key.id));
    let is_same = others.all(|key| one.plan.settings.text(key.name) == other.plan.settings.text(key.name));
    one.plan.mesh == other.plan.mesh && !change.sets(Id::meshes) && is_same
}
