//! What the open view needs beyond the runs themselves.

use mas_core::settings::Tab;

use super::Session;
use crate::runs::convergence::Rung;
use crate::runs::inspector::{Goal, Inspection, Inspector};
use crate::runs::plan::Plan;
use crate::runs::run::Run;
use crate::runs::study::Study;
use crate::runs::waves::WaveDiagram;

/// It is dropped when another view opens.
pub(super) enum ViewData {
    None,
    Step(Box<Inspector>),
    /// Made with its first piece of work.
    Waves(Option<Box<WaveDiagram>>),
}

/// The extra runs of the Cost and the Convergence view. Each is made when its view first opens, and lasts as long
/// as the page's own runs.
#[derive(Default)]
pub(super) struct Studies {
    pub pairs: Option<Study>,
    pub ladder: Option<Study>,
}

impl Session {
    pub(super) fn open_view(&mut self) {
        // Wasm memory never shrinks, so free the old view first.
        self.view = ViewData::None;
        self.view = match self.settings.tab() {
            Tab::Step => ViewData::Step(Inspector::new(self.inspected_run()).into()),
            Tab::Waves => ViewData::Waves(None),
            _ => ViewData::None,
        };
        match (self.settings.tab(), &mut self.studies) {
            (Tab::Cost, Studies { pairs: study @ None, .. }) => {
                *study = Some(Study::papers_pairs(&self.settings))
            }
            (Tab::Convergence, Studies { ladder: study @ None, .. }) => {
                *study = Some(Study::ladder(&self.runs, &self.settings.ladder()));
            }
            _ => {}
        }
    }

    /// The first run of the main settings, and of each further set. A run on the other mesh has the same method.
    pub fn one_run_of_each_method(&self) -> impl Iterator<Item = &Run> {
        self.runs.chunk_by(|one, next| one.plan.number == next.plan.number).map(|runs| &runs[0])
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

    /// The study of the open view.
    pub fn study(&self) -> Option<&Study> {
        match self.settings.tab() {
            Tab::Cost => self.studies.pairs.as_ref(),
            Tab::Convergence => self.studies.ladder.as_ref(),
            _ => None,
        }
    }

    /// The runs of the convergence study that have ended for this plan, coarsest first.
    pub fn ladder(&self, plan: &Plan) -> Vec<&Rung> {
        self.studies.ladder.as_ref().map_or(Vec::new(), |study| study.rungs(plan))
    }

    /// The x–t plane, while its view is open.
    pub fn wave_diagram(&self) -> Option<&WaveDiagram> {
        let ViewData::Waves(diagram) = &self.view else { return None };
        diagram.as_deref()
    }
}
