//! The settings of one page, its runs, and the moment that it shows.

use mas_core::settings::{Switch, Tab};
use mas_core::{Exact, Mesh, Problem, Refused, Settings, Status, Warning};

use crate::inspector::{Goal, Inspector};
use crate::{Batch, Inspection, Outcome, Pin, Run};

pub struct Session {
    pub settings: Settings,
    pub runs: Vec<Run>,
    /// The time shown.
    pub time: f64,
    /// The exact solution at that time.
    pub exact: Option<Exact>,
    pub pin: Option<Pin>,
    /// The problem with a formula that is still being typed.
    draft: Option<Problem>,
    /// What a downloaded copy has built in. Links are read over these.
    built_in: Settings,
    pub(crate) warnings: Vec<Warning>,
    /// The time that the runs are being replayed to.
    pending: Option<f64>,
    /// Only while the view of one step is open.
    inspector: Option<Inspector>,
    /// The extra runs that the open view needs.
    batch: Option<Batch>,
}

impl Session {
    pub fn new(built_in: Settings) -> Self {
        let settings = built_in.clone();
        Self {
            settings,
            runs: Vec::new(),
            time: 0.0,
            exact: None,
            built_in,
            warnings: Vec::new(),
            pending: None,
            inspector: None,
            pin: None,
            draft: None,
            batch: None,
        }
    }

    /// Replaces all settings with a link's. Returns whether the runs start afresh.
    pub fn open(&mut self, link: &str) -> Result<bool, Refused> {
        let opened = self.built_in.overlaid(link)?;
        self.warnings = opened.warnings;
        Ok(self.adopt(opened.settings))
    }

    /// Changes one key. Returns whether the runs start afresh.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, Warning> {
        let mut settings = self.settings.clone().with(key, value)?;
        // A step and a time would both say where the page is paused.
        match key {
            "time" => settings.set("step", "none")?,
            "step" => settings.set("time", "none")?,
            "tab" if settings.tab() != Tab::Step && settings.step().is_some() => {
                settings = settings.with("step", "none")?.with("time", self.time)?;
            }
            _ => {}
        }
        let restarted = self.adopt(settings);
        if restarted {
            self.warnings.clear();
        }
        Ok(restarted)
    }

    fn adopt(&mut self, settings: Settings) -> bool {
        let restarts = self.runs.is_empty() || !settings.same_runs(&self.settings);
        let is_new_view = restarts || settings.tab() != self.settings.tab();
        (self.settings, self.draft) = (settings, None);
        if is_new_view {
            (self.inspector, self.batch) = (None, None);
        }
        if restarts {
            self.runs.clear(); // Wasm memory never shrinks, so free the old runs before making new ones.
            self.runs
                .extend(self.settings.meshes().list().iter().map(|&mesh| Run::new(&self.settings, mesh)));
            self.arrive(0.0);
        }
        match self.settings.tab() {
            Tab::Step if is_new_view => {
                self.inspector = Some(Inspector::new(&self.settings, self.inspected_run()))
            }
            Tab::Cost if is_new_view => self.batch = Some(Batch::six_pairs(&self.settings)),
            Tab::Convergence if is_new_view && self.exact.is_some() => {
                self.batch = Some(Batch::ladder(&self.settings))
            }
            _ => {}
        }
        restarts
    }

    /// The adaptive run, if there is one.
    pub fn inspected_run(&self) -> &Run {
        &self.runs[self.runs.len() - 1]
    }

    pub fn inspection(&self) -> Option<&Inspection> {
        self.inspector.as_ref()?.latest.as_ref()
    }

    /// The step that the inspector has yet to reach.
    fn unreached_goal(&self) -> Option<Goal> {
        let inspector = self.inspector.as_ref()?;
        Goal::new(&self.settings, self.inspected_run(), self.time)
            .filter(|&goal| !inspector.has_reached(goal))
    }

    /// When the step that the `step` key names starts, once that is known.
    pub(crate) fn step_time(&self) -> Option<f64> {
        let inspection =
            self.settings.step().and(self.inspection()).filter(|_| self.unreached_goal().is_none());
        inspection.map(|inspection| inspection.trace.before.t())
    }

    pub fn batch(&self) -> Option<&Batch> {
        self.batch.as_ref()
    }

    /// The runs of the convergence study that have finished on this mesh, coarsest first.
    pub fn ladder(&self, mesh: Mesh) -> Vec<Outcome> {
        let study = self.batch.iter().filter(|_| self.settings.tab() == Tab::Convergence);
        let outcomes =
            study.flat_map(|batch| &batch.jobs).filter(|job| job.mesh == mesh).filter_map(|job| job.outcome);
        outcomes.filter(|outcome| outcome.status == Some(Status::Finished)).collect()
    }

    /// Pins the runs as they are shown, or takes the pin away.
    pub fn set_pinned(&mut self, is_pinned: bool) {
        self.pin = is_pinned.then(|| Pin::new(self));
    }

    /// Tries a value in the previews alone. The runs stay as they are.
    pub fn preview(&mut self, key: &str, value: &str) -> Result<(), Warning> {
        self.draft = Some(Problem::new(&self.settings.clone().with(key, value)?));
        Ok(())
    }

    pub fn previewed(&self) -> &Problem {
        self.draft.as_ref().unwrap_or(self.problem())
    }

    pub fn problem(&self) -> &Problem {
        // The adaptive run's paths need its exact solution anyway, so this spares tracing it twice.
        self.inspected_run().head.problem()
    }

    pub fn run(&self, mesh: Mesh) -> Option<&Run> {
        self.runs.iter().find(|run| run.mesh == mesh)
    }

    pub fn has_ended(&self) -> bool {
        !self.runs.iter().any(Run::is_going)
    }

    /// The last time that there will be to show: the end time, unless every run stopped short of it.
    pub fn horizon(&self) -> f64 {
        let latest = self.runs.iter().map(|run| run.head.state().t()).fold(0.0, f64::max);
        if self.has_ended() { latest } else { self.settings.end_time() }
    }

    /// The last time that can be shown now.
    pub fn frontier(&self) -> f64 {
        let going = self.runs.iter().filter(|run| run.is_going());
        going.map(|run| run.head.state().t()).fold(self.horizon(), f64::min)
    }

    /// Asks to show the time `t`, or the frontier if that is earlier. [`Self::work`] gets there.
    pub fn seek(&mut self, t: f64) {
        let t = t.max(0.0).min(self.frontier());
        self.pending = (t != self.time || self.shows_stale_status()).then_some(t);
    }

    /// A run can fail without taking a step, and so end at the very time shown.
    fn shows_stale_status(&self) -> bool {
        let is_stale =
            |run: &Run| self.time >= run.head.state().t() && run.shown.status() != run.head.state().status();
        self.runs.iter().any(is_stale)
    }

    pub fn is_seeking(&self) -> bool {
        self.pending.is_some() || self.unreached_goal().is_some()
    }

    /// Does about `budget` cell updates of the most urgent work. Returns false if there was none.
    /// The runs are computed further only if `may_extend`, so that a long one can be stopped.
    pub fn work(&mut self, budget: usize, may_extend: bool) -> bool {
        let steps = (budget / self.settings.cells()).max(1);
        if let Some(t) = self.pending {
            if self.runs.iter_mut().all(|run| run.approach(t, steps)) {
                self.show(t);
            }
            return true;
        }
        if let (Some(goal), Some(inspector), Some(run)) =
            (self.unreached_goal(), &mut self.inspector, self.runs.last())
        {
            inspector.work(run, goal, steps);
            return true;
        }
        if self.has_ended() {
            let is_wanted = self.settings.tab() != Tab::Convergence || self.settings.study() == Switch::On;
            return is_wanted && self.batch.as_mut().is_some_and(|batch| batch.work(budget));
        }
        let going = self.runs.iter_mut().filter(|run| may_extend && run.is_going());
        let hindmost = going.min_by(|a, b| a.head.state().t().total_cmp(&b.head.state().t()));
        hindmost.map(|run| run.extend(steps)).is_some()
    }

    /// Every run shows the same time: a step that would pass it is cut short, on a copy.
    fn show(&mut self, t: f64) {
        for run in &mut self.runs {
            run.show(t);
        }
        self.arrive(t);
    }

    /// Notes that the runs now show the time `t`.
    fn arrive(&mut self, t: f64) {
        (self.time, self.pending, self.exact) = (t, None, self.problem().exact(t));
    }

    /// The time one step on. The step is the uniform run's while that lasts: the other's is too short to see.
    pub fn time_after_step(&mut self) -> f64 {
        let t = self.time;
        let lasts = |run: &&mut Run| run.is_going() || run.head.state().t() > t;
        match self.runs.iter_mut().find(lasts) {
            Some(run) if self.pending.is_none() => run.end_of_step(t),
            _ => self.pending.unwrap_or(t),
        }
    }

    /// A link that opens these settings both here and on any other copy of the page.
    pub fn link(&self, settings: &Settings) -> String {
        settings.link_over(&self.built_in)
    }
}
