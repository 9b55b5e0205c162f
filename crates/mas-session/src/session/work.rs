//! All of a session's computing, in order of urgency.
//!
//! Each task does about `budget` cell updates, and returns false if it had nothing to do.

use std::cell::OnceCell;

use mas_core::settings::{Switch, Tab};

use super::Session;
use super::view::{Studies, ViewData};
use crate::runs::exact_tv;
use crate::runs::reference::{Reference, Refinement};
use crate::runs::waves::WaveDiagram;

impl Session {
    /// Does about `budget` cell updates of the most urgent task. Returns false if there was none.
    /// The runs are computed further only if `may_extend`, so that a long one can be stopped.
    pub fn work(&mut self, budget: usize, may_extend: bool) -> bool {
        if self.recall_runs(budget)
            || self.replay(budget)
            || self.inspect(budget)
            || self.check_numbers(budget)
            || self.extend_exact_tv(budget)
            || self.trace_waves(budget)
        {
            return true;
        }
        if self.has_ended() {
            self.compute_reference(budget)
                || self.recall_reference(budget)
                || self.try_remedies(budget)
                || self.advance_study(budget)
        } else {
            may_extend && self.extend_slowest_run(budget)
        }
    }

    fn inspect(&mut self, budget: usize) -> bool {
        let Some(goal) = self.unreached_goal() else { return false };
        let run = &self.runs[self.inspected_index()];
        let ViewData::Step(inspector) = &mut self.view else { return false };
        inspector.work(run, goal, budget);
        true
    }

    fn check_numbers(&mut self, budget: usize) -> bool {
        self.settings.tab() == Tab::Check && self.checking.work(&self.settings, budget)
    }

    fn extend_exact_tv(&mut self, budget: usize) -> bool {
        let frontier = self.frontier();
        let horizon = self.horizon();
        let run = &self.runs[self.inspected_index()];
        exact_tv::extend(&mut self.exact_tv, run, frontier, horizon, budget)
    }

    fn trace_waves(&mut self, budget: usize) -> bool {
        let frontier = self.frontier();
        let horizon = self.horizon();
        let run = &self.runs[self.inspected_index()];
        let ViewData::Waves(diagram) = &mut self.view else { return false };
        // The horizon comes nearer if every run stops short, and the diagram must then start again.
        diagram.take_if(|diagram| diagram.end_time != horizon);
        let diagram = diagram.get_or_insert_with(|| WaveDiagram::new(run, horizon).into());
        diagram.work(run, frontier, budget)
    }

    fn extend_slowest_run(&mut self, budget: usize) -> bool {
        let going = self.runs.iter_mut().filter(|run| run.is_going());
        let Some(slowest) = going.min_by(|a, b| a.time_reached().total_cmp(&b.time_reached())) else {
            return false;
        };
        slowest.extend(budget);
        true
    }

    /// Keeps the reference at the time shown, and computes a finer one. The picture never waits for it.
    fn compute_reference(&mut self, budget: usize) -> bool {
        let Some(refinement) = &mut self.refinement else { return false };
        if refinement.follow(self.time, budget) {
            return true;
        }
        let stage =
            |refinement: &Refinement| (refinement.status, refinement.reference().map(Reference::cells));
        let before = stage(refinement);
        if !refinement.work(budget) {
            return false;
        }
        if stage(refinement) != before {
            // Each run is judged again, now that more is known of the true solution.
            self.remedies = OnceCell::new();
            for run in &mut self.runs {
                run.measure_against(refinement.reference().map(Reference::solution));
            }
        }
        true
    }

    fn try_remedies(&mut self, budget: usize) -> bool {
        if self.remedies().is_empty() {
            return false;
        }
        // The searches borrow the rest of the session, so they are taken out while they work.
        let mut searches = self.remedies.take().unwrap_or_default();
        let has_worked =
            searches.iter_mut().any(|search| search.work(&self.runs, self.true_solution(), budget));
        self.remedies = searches.into();
        has_worked
    }

    fn advance_study(&mut self, budget: usize) -> bool {
        match (self.settings.tab(), &mut self.studies) {
            // This study poses problems of its own, of which the reference says nothing.
            (Tab::Cost, Studies { pairs: Some(study), .. }) => study.work(budget, None),
            (Tab::Convergence, Studies { ladder: Some(study), .. })
                if self.settings.study() == Switch::On =>
            {
                let Some(refinement) = &self.refinement else { return study.work(budget, None) };
                // With neither an exact solution nor a reference, there is no error to measure.
                let Some(reference) = refinement.reference() else { return false };
                study.work(budget, Some(reference.solution()))
            }
            _ => false,
        }
    }
}
