//! The settings of one page, its runs, and the time that it shows.
//!
//! This file holds the state and answers questions about it. The others each change one part of it.

mod earlier;
mod editing;
mod hiding;
mod timeline;
mod truth;
mod view;
mod work;
mod zoom;

use std::cell::OnceCell;

use mas_core::{Exact, Mesh, Problem, Settings, Warning};

use self::earlier::EarlierExact;
pub(crate) use self::editing::Edited;
pub use self::hiding::EXACT_CURVE;
use self::view::{Studies, ViewData};
use crate::checking::Checking;
use crate::draft::Draft;
use crate::runs::plan::Plan;
use crate::runs::reference::{Reference, ReferenceStatus, Refinement};
use crate::runs::remedy::{RemedySearch, TrueSolution};
use crate::runs::run::Run;

pub struct Session {
    pub settings: Settings,
    /// Never empty once a link is open.
    pub runs: Vec<Run>,
    /// The time shown.
    pub time: f64,
    /// The exact solution at that time. Over a bed it is the surface.
    pub exact: Option<Exact>,
    /// The exact solution's total variation, as (t, TV), as far as it has been computed.
    pub exact_tv: Vec<(f64, f64)>,
    /// The one variable of a system that is drawn, where there is no room for all.
    pub variable: Option<usize>,
    /// The numbers that a student has given. They are in no link.
    pub checking: Checking,
    /// One for each earlier time that the runs have been replayed to.
    earlier_exact: Vec<EarlierExact>,
    /// The problem with a formula that is still being typed.
    preview: Option<Problem>,
    /// The settings that a downloaded copy has built in. They stand in for the keys that a link leaves out.
    built_in: Settings,
    pub(crate) warnings: Vec<Warning>,
    /// What the reader has typed beyond the settings.
    pub(crate) draft: Draft,
    /// Computes the reference, once the runs have ended. `None` where an exact solution is known.
    refinement: Option<Refinement>,
    /// Filled in once the runs have ended.
    remedies: OnceCell<Vec<RemedySearch>>,
    /// The time that the runs are being replayed to.
    seek_target: Option<f64>,
    /// Whether the view of one step chooses its own step, because the reader has named neither a step nor a time.
    pub(crate) picks_step: bool,
    view: ViewData,
    studies: Studies,
}

impl Session {
    pub fn new(built_in: Settings) -> Self {
        Self {
            settings: built_in.clone(),
            runs: Vec::new(),
            time: 0.0,
            exact: None,
            exact_tv: Vec::new(),
            variable: None,
            checking: Checking::default(),
            earlier_exact: Vec::new(),
            preview: None,
            built_in,
            warnings: Vec::new(),
            draft: Draft::default(),
            refinement: None,
            remedies: OnceCell::new(),
            seek_target: None,
            picks_step: false,
            view: ViewData::None,
            studies: Studies::default(),
        }
    }

    /// Replaces the runs with those that the settings ask for.
    fn start_runs(&mut self) {
        // Wasm memory never shrinks, so free the old runs before making new ones.
        self.view = ViewData::None;
        self.studies = Studies::default();
        self.checking.restart();
        self.runs.clear();
        self.refinement = None;
        self.exact_tv = Vec::new();
        self.earlier_exact.clear();
        self.remedies = OnceCell::new();

        let plans = Plan::list(&self.settings);
        let count = plans.len();
        self.runs.extend(plans.into_iter().map(|plan| Run::new(plan, count)));
        self.forget_removed_runs();
        self.set_time_shown(0.0);
        self.refinement = Refinement::if_needed(&self.settings, self.problem());
        self.open_view();
    }

    pub fn problem(&self) -> &Problem {
        // The adaptive run's paths need its exact solution anyway, so using its copy saves computing that twice.
        self.inspected_run().head.problem()
    }

    /// The first run on this mesh.
    pub fn main_run(&self, mesh: Mesh) -> Option<&Run> {
        self.runs.iter().find(|run| run.plan.mesh == mesh)
    }

    /// The main adaptive run, or else the first run.
    pub fn inspected_run(&self) -> &Run {
        &self.runs[self.inspected_index()]
    }

    fn inspected_index(&self) -> usize {
        self.runs.iter().position(|run| run.plan.mesh == Mesh::Adaptive).unwrap_or(0)
    }

    /// Whether there are further runs.
    pub fn compares(&self) -> bool {
        self.runs.iter().any(|run| run.plan.number > 1)
    }

    pub fn has_ended(&self) -> bool {
        !self.runs.iter().any(Run::is_going)
    }

    /// The fine run that takes the place of an exact solution, once there is one. A finer one may replace it.
    pub fn reference(&self) -> Option<&Reference> {
        self.refinement.as_ref()?.reference()
    }

    /// While the reference is being computed, the fraction of that work which is done.
    pub fn reference_progress(&self) -> Option<f64> {
        self.refinement.as_ref().filter(|_| self.has_ended())?.progress()
    }

    /// `None` where an exact solution is known.
    pub(crate) fn reference_status(&self) -> Option<ReferenceStatus> {
        self.refinement.as_ref().map(|refinement| refinement.status)
    }

    pub(crate) fn true_solution(&self) -> TrueSolution<'_> {
        let reference = self.reference();
        let reference_peak = reference.map_or(0.0, |reference| reference.run.head.state().max_tv());
        let blow_up_time = match self.reference_status() {
            Some(ReferenceStatus::BlewUp { t }) if self.runs[0].plan.has_source() => Some(t),
            _ => None,
        };
        TrueSolution {
            reference: reference.map(Reference::solution),
            peak_tv: self.exact_tv.iter().map(|&(_, tv)| tv).fold(reference_peak, f64::max),
            blow_up_time,
        }
    }

    /// One for each run that went wrong, with the remedy found so far. Empty until every run has ended.
    pub(crate) fn remedies(&self) -> &[RemedySearch] {
        if !self.has_ended() {
            return &[];
        }
        self.remedies.get_or_init(|| RemedySearch::for_each(&self.runs, self.true_solution()))
    }
}
