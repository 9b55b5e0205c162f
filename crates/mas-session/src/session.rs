//! The settings of one page, its runs, and the moment that it shows.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use mas_core::settings::{Switch, Tab};
use mas_core::{Exact, Mesh, Problem, Refused, Settings, Status, Warning};

use crate::runs::inspector::{Goal, Inspection, Inspector};
use crate::runs::outcome::Outcome;
use crate::runs::plan::Plan;
use crate::runs::reference::{Progress, Reference, Refinement};
use crate::runs::remedy::{Remedy, Truth};
use crate::runs::run::Run;
use crate::runs::study::Study;
use crate::runs::waves::Waves;
use crate::runs::{classic, exact_tv};

pub struct Session {
    pub settings: Settings,
    /// Never empty once a link is open.
    pub runs: Vec<Run>,
    /// The time shown.
    pub time: f64,
    /// The exact solution at that time.
    pub exact: Option<Exact>,
    /// Its total variation over time, as far as that has been worked out.
    pub exact_tv: Vec<(f64, f64)>,
    /// The one variable of a system that is drawn, where there is no room for all.
    pub variable: Option<usize>,
    /// The labels of the curves that the reader has hidden.
    hidden: BTreeSet<String>,
    /// The problem with a formula that is still being typed.
    draft: Option<Problem>,
    /// What a downloaded copy has built in. Links are read over these.
    built_in: Settings,
    pub(crate) warnings: Vec<Warning>,
    /// The keys that were to pose the problem and were refused, until the reader poses another.
    pub(crate) refused: Vec<String>,
    /// Only where no exact solution is known. Its work starts when the runs have ended.
    refinement: Option<Refinement>,
    /// Made once the runs have ended.
    remedies: OnceCell<Vec<Remedy>>,
    /// The time that the runs are being replayed to.
    pending: Option<f64>,
    /// Only while the view of one step is open.
    inspector: Option<Inspector>,
    /// That view was opened with no step or time, and none has been set since.
    pub(crate) picks_step: bool,
    /// The extra runs that the open view needs.
    study: Option<Study>,
    /// Only while the view of the x–t plane is open.
    pub waves: Option<Waves>,
}

impl Session {
    pub fn new(built_in: Settings) -> Self {
        let settings = built_in.clone();
        Self {
            settings,
            runs: Vec::new(),
            time: 0.0,
            exact: None,
            exact_tv: Vec::new(),
            variable: None,
            refused: Vec::new(),
            refinement: None,
            remedies: OnceCell::new(),
            built_in,
            warnings: Vec::new(),
            pending: None,
            inspector: None,
            picks_step: false,
            hidden: BTreeSet::new(),
            draft: None,
            study: None,
            waves: None,
        }
    }

    /// Replaces all settings with a link's. Returns whether the runs start afresh.
    pub fn open(&mut self, link: &str) -> Result<bool, Refused> {
        let opened = self.built_in.overlaid(link)?;
        self.warnings = opened.warnings;
        // A notice says this, with a cure.
        let idle = opened.settings.idle_motion();
        self.warnings.retain(|warning| Some(&warning.message) != idle.as_ref());
        self.hidden.clear();
        let refusals = self.warnings.iter().filter(|warning| warning.changes_problem);
        self.refused = refusals.map(|warning| warning.key.clone()).collect();
        Ok(self.adopt(opened.settings))
    }

    /// Changes one key. Returns whether the runs start afresh.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool, Warning> {
        let mut settings = self.settings.clone().with(key, value).inspect_err(|warning| {
            if warning.changes_problem && !self.refused.contains(&warning.key) {
                self.refused.push(warning.key.clone());
            }
        })?;
        if key == "eq" {
            classic::follow(&mut settings, self.settings.equation());
        }
        let poses_anew = matches!(key, "preset" | "eq" | "flux" | "init" | "u0");
        self.refused.retain(|refused| !poses_anew && !refused.eq_ignore_ascii_case(key));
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

    /// Takes the time and the step out of the link.
    pub(crate) fn forget_pause(&mut self) {
        for key in ["time", "step"] {
            // Both keys take this value, so there is no warning to pass on.
            let _ = self.settings.set(key, "none");
        }
    }

    fn adopt(&mut self, settings: Settings) -> bool {
        let restarts = self.runs.is_empty() || !settings.same_runs(&self.settings);
        let changes_tab = settings.tab() != self.settings.tab();
        (self.settings, self.draft) = (settings, None);
        if restarts {
            self.start_runs(Plan::list(&self.settings));
        } else if changes_tab {
            self.open_view();
        }
        restarts
    }

    /// Replaces the runs with one for each plan. There must be at least one.
    fn start_runs(&mut self, plans: Vec<Plan>) {
        // Wasm memory never shrinks, so free the old runs before making new ones.
        (self.inspector, self.study, self.waves) = (None, None, None);
        self.runs.clear();
        self.refinement = None;
        (self.exact_tv, self.remedies) = (Vec::new(), OnceCell::new());
        let count = plans.len();
        self.runs.extend(plans.into_iter().map(|plan| Run::new(plan, count)));
        self.arrive(0.0);
        self.refinement = Refinement::if_needed(&self.settings, self.problem());
        self.open_view();
    }

    /// Sets up the extra work that the open view needs.
    fn open_view(&mut self) {
        (self.inspector, self.study, self.waves) = (None, None, None);
        match self.settings.tab() {
            Tab::Step => self.inspector = Some(Inspector::new(self.inspected_run())),
            Tab::Cost => self.study = Some(Study::six_pairs(&self.settings)),
            Tab::Convergence => self.study = Some(Study::ladder(&self.runs)),
            _ => {}
        }
    }

    /// The main adaptive run, or else the first.
    pub fn inspected_run(&self) -> &Run {
        &self.runs[self.inspected_index()]
    }

    fn inspected_index(&self) -> usize {
        self.runs.iter().position(|run| run.plan.mesh == Mesh::Adaptive).unwrap_or(0)
    }

    pub fn inspection(&self) -> Option<&Inspection> {
        self.inspector.as_ref()?.latest.as_ref()
    }

    /// The number of the step that the inspector shows.
    pub(crate) fn inspected_step(&self) -> Option<u64> {
        self.inspection().map(|inspection| inspection.trace.after.steps())
    }

    /// The step that the `step` key names, or that was picked. While that is sought, it lies past any run.
    pub(crate) fn named_step(&self) -> Option<u64> {
        if !self.picks_step {
            return self.settings.step().map(|step| step as u64);
        }
        let run = self.inspected_run();
        run.history.telling_step.or(Some(if run.is_going() { u64::MAX } else { 1 }))
    }

    /// The step that the inspector has yet to reach.
    fn unreached_goal(&self) -> Option<Goal> {
        let inspector = self.inspector.as_ref()?;
        Goal::new(&self.settings, self.inspected_run(), self.named_step(), self.time)
            .filter(|&goal| !inspector.has_reached(goal))
    }

    /// When the named step starts, once that is known.
    pub(crate) fn step_time(&self) -> Option<f64> {
        let inspection = self.named_step().and(self.inspection()).filter(|_| self.unreached_goal().is_none());
        inspection.map(|inspection| inspection.trace.before.t())
    }

    /// The runs' troubles, with the cures found so far. Empty until every run has ended.
    pub(crate) fn remedies(&self) -> &[Remedy] {
        if self.has_ended() {
            self.remedies.get_or_init(|| Remedy::list(&self.runs, self.truth()))
        } else {
            &[]
        }
    }

    /// What stands in for an exact solution, once it is ready.
    pub fn reference(&self) -> Option<&Reference> {
        self.refinement.as_ref()?.reference()
    }

    /// `None` where an exact solution is known.
    pub(crate) fn reference_progress(&self) -> Option<Progress> {
        self.refinement.as_ref().map(|refinement| refinement.progress)
    }

    pub(crate) fn truth(&self) -> Truth<'_> {
        let peak = self.reference().map_or(0.0, |reference| reference.run.head.state().max_tv());
        Truth {
            reference: self.reference().map(Reference::yardstick),
            peak_tv: self.exact_tv.iter().fold(peak, |peak, sample| peak.max(sample.1)),
            blow_up: match self.reference_progress() {
                Some(Progress::BlewUp(t)) if self.runs[0].plan.has_source() => Some(t),
                _ => None,
            },
        }
    }

    pub fn study(&self) -> Option<&Study> {
        self.study.as_ref()
    }

    /// The runs of the convergence study that have finished for this plan, coarsest first.
    pub fn ladder(&self, plan: &Plan) -> Vec<Outcome> {
        let study = self.study.iter().filter(|_| self.settings.tab() == Tab::Convergence);
        let outcomes = study
            .flat_map(|study| &study.jobs)
            .filter(|job| job.plan.name == plan.name)
            .filter_map(|job| job.outcome);
        outcomes.filter(|outcome| outcome.status == Some(Status::Finished)).collect()
    }

    /// Whether there are further runs.
    pub fn compares(&self) -> bool {
        self.runs.iter().any(|run| run.plan.number > 1)
    }

    /// Hides the curves with this label on every chart, or shows them again.
    pub fn toggle_curve(&mut self, label: &str) {
        if !self.hidden.remove(label) {
            self.hidden.insert(label.into());
        }
    }

    pub fn hides(&self, label: &str) -> bool {
        self.hidden.contains(label)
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

    /// The first run on this mesh.
    pub fn main_run(&self, mesh: Mesh) -> Option<&Run> {
        self.runs.iter().find(|run| run.plan.mesh == mesh)
    }

    pub fn has_ended(&self) -> bool {
        !self.runs.iter().any(Run::is_going)
    }

    pub(crate) fn shows_end(&self) -> bool {
        self.has_ended() && self.time >= self.horizon()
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
        if let Some(t) = self.pending {
            if self.runs.iter_mut().all(|run| run.approach(t, budget)) {
                self.show(t);
            }
            return true;
        }
        let inspected = self.inspected_index();
        if let (Some(goal), Some(inspector)) = (self.unreached_goal(), &mut self.inspector) {
            inspector.work(&self.runs[inspected], goal, budget);
            return true;
        }
        let times = (self.frontier(), self.horizon());
        if exact_tv::extend(&mut self.exact_tv, &self.runs[inspected], times, budget) {
            return true;
        }
        if self.settings.tab() == Tab::Waves {
            // The horizon comes nearer if every run stops short.
            self.waves.take_if(|waves| waves.end != times.1);
            let run = &self.runs[inspected];
            if self.waves.get_or_insert_with(|| Waves::new(run, times.1)).work(run, times.0, budget) {
                return true;
            }
        }
        if self.has_ended() {
            return self.refine(budget) || self.try_cures(budget) || self.advance_study(budget);
        }
        let going = self.runs.iter_mut().filter(|run| may_extend && run.is_going());
        let hindmost = going.min_by(|a, b| a.head.state().t().total_cmp(&b.head.state().t()));
        hindmost.map(|run| run.extend(budget)).is_some()
    }

    /// Makes the reference, and then keeps it at the time shown. The picture never waits for it.
    fn refine(&mut self, budget: usize) -> bool {
        let Some(refinement) = &mut self.refinement else { return false };
        if !refinement.work(budget) {
            return refinement.follow(self.time, budget);
        }
        if refinement.progress != Progress::Working {
            self.remedies = OnceCell::new();
        }
        if let Some(reference) = refinement.reference() {
            self.runs.iter_mut().for_each(|run| run.measure_against(reference.yardstick()));
        }
        true
    }

    fn try_cures(&mut self, budget: usize) -> bool {
        self.remedies();
        let mut remedies = self.remedies.take().unwrap_or_default();
        let has_worked = remedies.iter_mut().any(|remedy| remedy.work(&self.runs, self.truth(), budget));
        self.remedies = remedies.into();
        has_worked
    }

    fn advance_study(&mut self, budget: usize) -> bool {
        // The other study poses problems of its own, of which the reference says nothing.
        let is_ladder = self.settings.tab() == Tab::Convergence;
        let reference = self.refinement.as_ref().and_then(Refinement::reference).filter(|_| is_ladder);
        let is_wanted = !is_ladder
            || (self.settings.study() == Switch::On && (self.refinement.is_none() || reference.is_some()));
        is_wanted
            && self
                .study
                .as_mut()
                .is_some_and(|study| study.work(budget, reference.map(Reference::yardstick)))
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

    /// The time one step on. The step is that of the first run that lasts: an adaptive one's is too short to see.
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
