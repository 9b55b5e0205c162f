//! What the open view needs beyond the runs themselves.

use mas_core::Status;
use mas_core::settings::Tab;

use super::Session;
use crate::runs::inspector::{Goal, Inspection, Inspector};
use crate::runs::outcome::Outcome;
use crate::runs::plan::Plan;
use crate::runs::study::Study;
use crate::runs::waves::WaveDiagram;

/// It is dropped when another view opens.
pub(super) enum ViewData {
    None,
    Step(Box<Inspector>),
    Cost(Box<Study>),
    Convergence(Box<Study>),
    /// Made with its first piece of work.
    Waves(Option<Box<WaveDiagram>>),
}

impl Session {
    pub(super) fn open_view(&mut self) {
        // Wasm memory never shrinks, so free the old view first.
        self.view = ViewData::None;
        self.view = match self.settings.tab() {
            Tab::Step => ViewData::Step(Inspector::new(self.inspected_run()).into()),
            Tab::Cost => ViewData::Cost(Study::papers_pairs(&self.settings).into()),
            Tab::Convergence => ViewData::Convergence(Study::ladder(&self.runs).into()),
            Tab::Waves => ViewData::Waves(None),
            _ => ViewData::None,
        };
    }

    /// The stages of the step that the view of one step shows.
    pub fn inspection(&self) -> Option<&Inspection> {
        let ViewData::Step(inspector) = &self.view else { return None };
        inspector.latest.as_ref()
    }

    /// The number of that step.
    pub(crate) fn inspected_step(&self) -> Option<u64> {
        self.inspection().map(|inspection| inspection.trace.after.steps())
    }

    /// The step that the `step` key names, or that the view picks for itself.
    pub(crate) fn named_step(&self) -> Option<u64> {
        if !self.picks_step {
            return self.settings.step().map(|step| step as u64);
        }
        let run = self.inspected_run();
        match run.history.example_step {
            Some(step) => Some(step),
            // Naming a step beyond any run makes the inspector wait for the search.
            None if run.is_going() => Some(u64::MAX),
            None => Some(1),
        }
    }

    /// The step that the inspector has yet to reach.
    pub(super) fn unreached_goal(&self) -> Option<Goal> {
        let ViewData::Step(inspector) = &self.view else { return None };
        let goal = Goal::new(&self.settings, self.inspected_run(), self.named_step(), self.time)?;
        if inspector.has_reached(goal) { None } else { Some(goal) }
    }

    /// When the named step starts, once that is known.
    pub(crate) fn step_time(&self) -> Option<f64> {
        if self.named_step().is_none() || self.unreached_goal().is_some() {
            return None;
        }
        Some(self.inspection()?.trace.before.t())
    }

    /// The extra runs of the Cost or the Convergence view.
    pub fn study(&self) -> Option<&Study> {
        match &self.view {
            ViewData::Cost(study) | ViewData::Convergence(study) => Some(study),
            _ => None,
        }
    }

    /// The runs of the convergence study that have finished for this plan, coarsest first.
    pub fn ladder(&self, plan: &Plan) -> Vec<Outcome> {
        let ViewData::Convergence(study) = &self.view else { return Vec::new() };
        let jobs = study.jobs.iter().filter(|job| job.plan.name == plan.name);
        jobs.filter_map(|job| job.outcome)
            .filter(|outcome| outcome.status == Some(Status::Finished))
            .collect()
    }

    /// The x–t plane, while its view is open.
    pub fn wave_diagram(&self) -> Option<&WaveDiagram> {
        let ViewData::Waves(diagram) = &self.view else { return None };
        diagram.as_deref()
    }
}
