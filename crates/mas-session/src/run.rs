//! One run of a page: computed once from start to end, and replayed to whatever time is shown.

use std::cell::OnceCell;

use mas_core::{Mesh, Settings, Simulation, State};

use crate::Outcome;
use crate::checkpoints::Checkpoints;
use crate::log::Log;
use crate::paths::Paths;

pub struct Run {
    pub mesh: Mesh,
    /// The run as far as it has been computed.
    pub head: Simulation,
    pub log: Log,
    /// The state at the time shown, or the last one if the run ended before that.
    pub shown: State,
    /// Only of a moving mesh.
    pub paths: Option<Paths>,
    pub(crate) checkpoints: Checkpoints,
    outcome: OnceCell<Outcome>,
    /// A second copy of the run, which rests on the last whole step before the time shown. It is made
    /// when it is first needed, so that a change of settings is answered sooner.
    cursor: Option<Simulation>,
    settings: Settings,
}

impl Run {
    pub(crate) fn new(settings: &Settings, mesh: Mesh) -> Self {
        let head = Simulation::new(settings, mesh);
        Self {
            mesh,
            log: Log::new(settings, &head),
            shown: head.state().clone(),
            paths: (mesh == Mesh::Adaptive).then(|| Paths::new(&head, settings.end_time())),
            outcome: OnceCell::new(),
            checkpoints: Checkpoints::new(head.state()),
            cursor: None,
            settings: settings.clone(),
            head,
        }
    }

    /// “Uniform” or “Adaptive”.
    pub fn label(&self) -> &'static str {
        crate::text::mesh_label(self.mesh)
    }

    pub(crate) fn is_going(&self) -> bool {
        self.head.state().status().is_none()
    }

    /// `None` until the run has ended.
    pub fn outcome(&self) -> Option<&Outcome> {
        (!self.is_going()).then(|| self.outcome.get_or_init(|| Outcome::of(&self.head)))
    }

    /// Computes up to `steps` more steps.
    pub(crate) fn extend(&mut self, steps: usize) {
        for _ in 0..steps {
            if !self.log.step(&mut self.head) {
                break;
            }
            self.checkpoints.offer(self.head.state());
            if let Some(paths) = &mut self.paths {
                paths.offer(&self.head);
            }
        }
    }

    /// Replays up to `steps` steps towards the time `t`. Returns whether it is there.
    pub(crate) fn approach(&mut self, t: f64, steps: usize) -> bool {
        if t >= self.head.state().t() {
            return true;
        }
        let checkpoint = self.checkpoints.before(t, u64::MAX);
        let cursor = self.cursor.get_or_insert_with(|| Simulation::new(&self.settings, self.mesh));
        if cursor.state().t() > t || cursor.state().steps() < checkpoint.steps() {
            cursor.restore(checkpoint);
        }
        (0..steps).any(|_| !cursor.step_before(t))
    }

    /// Shows the time `t`, once [`Self::approach`] has reached it.
    pub(crate) fn show(&mut self, t: f64) {
        let t = t.min(self.head.state().t());
        self.shown = self.resting_before(t).preview(t);
    }

    /// When the step that is under way at the time shown, `t`, will end.
    pub(crate) fn end_of_step(&mut self, t: f64) -> f64 {
        self.approach(t, usize::MAX);
        self.resting_before(t).preview(f64::INFINITY).t().max(t.next_up())
    }

    fn resting_before(&mut self, t: f64) -> &mut Simulation {
        self.cursor.as_mut().filter(|_| t < self.head.state().t()).unwrap_or(&mut self.head)
    }
}
