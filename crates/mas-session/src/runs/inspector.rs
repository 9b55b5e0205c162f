//! Replays one step of a run with the solver itself, and keeps its stages.

use mas_core::settings::Stage;
use mas_core::{Settings, Simulation, State, StepTrace};

use super::run::Run;

/// The step that is under way at the time `t`, or step number `step` if that comes first.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Goal {
    t: f64,
    step: u64,
    remeshes: usize,
}

impl Goal {
    /// `None` while the run has not taken the step asked for. With no `step`, the time chooses.
    pub fn new(settings: &Settings, run: &Run, step: Option<u64>, time: f64) -> Option<Self> {
        let head = run.head.state();
        let (t, step) = match step {
            Some(step) if step > head.steps() && run.is_going() => return None,
            Some(step) => (f64::INFINITY, step.min(head.steps())),
            None => (time, if time < head.t() { u64::MAX } else { head.steps() }),
        };
        let remeshes = if settings.stage() == Stage::Again { settings.repeat() } else { 0 };
        (step > 0).then_some(Self { t, step, remeshes })
    }
}

pub struct Inspection {
    pub trace: StepTrace,
    /// The step's old state, remeshed again and again.
    pub remeshed: State,
    /// TV after 0, 1, 2 … of those remeshes. It ends early if the mesh would collapse.
    pub remeshed_tv: Vec<f64>,
}

pub(crate) struct Inspector {
    replay: Simulation,
    goal: Option<Goal>,
    /// The inspection for `goal`, while its remeshes are still being made.
    draft: Option<Inspection>,
    is_done: bool,
    pub latest: Option<Inspection>,
}

impl Inspector {
    pub fn new(run: &Run) -> Self {
        Self {
            replay: run.plan.start_beside(&run.head),
            goal: None,
            draft: None,
            is_done: false,
            latest: None,
        }
    }

    pub fn has_reached(&self, goal: Goal) -> bool {
        self.is_done && self.goal == Some(goal)
    }

    /// Spends about `budget` cell updates on steps or remeshes towards the goal.
    pub fn work(&mut self, run: &Run, goal: Goal, budget: usize) {
        if self.goal != Some(goal) {
            let checkpoint = run.checkpoints.before(goal.t, goal.step);
            let here = self.replay.state();
            let is_on_the_way = here.t() <= goal.t && (checkpoint.steps()..goal.step).contains(&here.steps());
            let has_remeshed = self.goal.is_some_and(|last| last.remeshes > 0);
            if has_remeshed || !is_on_the_way {
                self.replay.restore(checkpoint);
            }
            self.goal = Some(goal);
            self.draft = None;
            self.is_done = false;
        }
        for _ in 0..run.plan.steps_for(budget) {
            if !self.is_done {
                self.advance(goal);
            }
        }
    }

    fn advance(&mut self, goal: Goal) {
        let replay = &mut self.replay;
        if let Some(draft) = &mut self.draft {
            if draft.remeshed_tv.len() <= goal.remeshes && replay.remesh() {
                draft.remeshed_tv.push(replay.state().tv());
            } else {
                draft.remeshed = replay.state().clone();
                self.latest = self.draft.take();
                self.is_done = true;
            }
        } else if replay.state().steps() + 1 >= goal.step || !replay.step_before(goal.t) {
            self.draft = replay.traced_step().map(|trace| {
                replay.restore(&trace.before);
                Inspection { remeshed: trace.before.clone(), remeshed_tv: vec![trace.before.tv()], trace }
            });
            self.is_done = self.draft.is_none();
        }
    }
}
