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
    /// A second copy of the run, which rests on the last whole step before the time shown.
    cursor: Simulation,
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
            cursor: Simulation::new(settings, mesh),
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
        if self.cursor.state().t() > t || self.cursor.state().steps() < checkpoint.steps() {
            self.cursor.restore(checkpoint);
        }
        (0..steps).any(|_| !self.cursor.step_before(t))
    }

    /// Shows the time `t`, once [`Self::approach`] has reached it.
    pub(crate) fn show(&mut self, t: f64) {
        self.shown =
            if t >= self.head.state().t() { self.head.state().clone() } else { self.cursor.preview(t) };
    }

    /// When the step that is under way at the time shown, `t`, will end.
    pub(crate) fn end_of_step(&mut self, t: f64) -> f64 {
        let end = if t < self.head.state().t() { &mut self.cursor } else { &mut self.head }
            .preview(f64::INFINITY)
            .t();
        end.max(t.next_up())
    }
}
