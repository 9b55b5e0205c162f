//! What stands in for the exact solution where none is known: a run on a fine uniform mesh.
//!
//! The cells are doubled until they are fine enough or too costly. The distances between one mesh's answer and
//! the next give the estimate of the last one's error.

use mas_core::{Mesh, Norm, Problem, Scheme, Settings, SlopeLimiter, State, Status, Update};

use super::accuracy::{self, ByNorm};
use super::outcome::ReferenceSolution;
use super::plan::Plan;
use super::run::Run;

const FIRST_CELLS: usize = 50;
/// It aims at this many times the runs' cells, within the limits below.
const FINENESS: usize = 16;
const FEWEST_WANTED_CELLS: usize = 3200;
const MOST_WANTED_CELLS: usize = 12_800;
/// A mesh is tried only if it should take no more cell updates than this, and is given up at twice as many.
const MOST_WORK: f64 = 6e7;

pub struct Reference {
    /// On the finest mesh so far.
    pub run: Run,
    /// Its estimated error at the end time, as the area between its line and the truth.
    pub error: f64,
    /// The same for each variable, in each norm.
    own_errors: Vec<ByNorm>,
    /// The time that `run` shows.
    time: f64,
}

impl Reference {
    pub fn cells(&self) -> usize {
        self.run.plan.settings.cells()
    }

    pub fn own_error(&self, variable: usize, norm: Norm) -> f64 {
        self.own_errors[variable].get(norm)
    }

    /// Its state at the time `t`, unless it has yet to be replayed to there.
    pub fn at(&self, t: f64) -> Option<&State> {
        let last = self.run.head.state();
        if t >= last.t() { Some(last) } else { (t == self.time).then_some(&self.run.shown) }
    }

    /// Its state at any time, replayed here and now from the checkpoint before.
    pub(crate) fn replayed(&self, t: f64) -> State {
        let mut replay = self.run.plan.start();
        replay.restore(self.run.checkpoints.before(t, u64::MAX));
        while replay.step_before(t) {}
        replay.preview(t)
    }

    pub(crate) fn solution(&self) -> ReferenceSolution<'_> {
        ReferenceSolution { state: self.run.head.state(), error: self.error, own_errors: &self.own_errors }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ReferenceStatus {
    Working,
    Ready,
    BlewUp { t: f64 },
    TooCostly,
}

/// The making of a reference.
pub(crate) struct Refinement {
    pub status: ReferenceStatus,
    settings: Settings,
    /// Made with the first piece of work, so that a change of settings costs nothing.
    latest: Option<Reference>,
    coarser: Option<CoarserMesh>,
}

/// The result on the mesh before the latest.
struct CoarserMesh {
    state: State,
    /// Each variable's distance from the result on the mesh before that.
    distance: Option<Vec<ByNorm>>,
}

impl Refinement {
    /// `None` if an exact solution is known throughout. A system's lasts only until a wave meets a wall.
    pub fn if_needed(settings: &Settings, problem: &Problem) -> Option<Self> {
        let t = if settings.equation().is_system() { settings.end_time() } else { 0.0 };
        if problem.exact(t).is_some() {
            return None;
        }
        Some(Self {
            status: ReferenceStatus::Working,
            settings: settings.clone(),
            latest: None,
            coarser: None,
        })
    }

    pub fn reference(&self) -> Option<&Reference> {
        self.latest.as_ref().filter(|_| self.status == ReferenceStatus::Ready)
    }

    /// The reference's run, once it is ready.
    pub fn run_mut(&mut self) -> Option<&mut Run> {
        self.reference()?;
        self.latest.as_mut().map(|reference| &mut reference.run)
    }

    /// Does about `budget` cell updates. Returns false if there was nothing left to do.
    pub fn work(&mut self, budget: usize) -> bool {
        if self.status != ReferenceStatus::Working {
            return false;
        }
        let Some(latest) = &mut self.latest else {
            self.start_mesh();
            return true;
        };
        latest.run.extend(budget);
        let state = latest.run.head.state();
        self.status = match state.status() {
            _ if latest.run.work_done() > 2.0 * MOST_WORK => ReferenceStatus::TooCostly,
            None => return true,
            Some(Status::Finished) => self.judge_mesh(),
            Some(Status::BlewUp) => ReferenceStatus::BlewUp { t: state.t() },
            Some(_) => ReferenceStatus::TooCostly,
        };
        if self.status != ReferenceStatus::Ready {
            self.latest = None;
        }
        true
    }

    /// Decides whether the mesh that has just finished is the reference, or a finer one is to follow.
    fn judge_mesh(&mut self) -> ReferenceStatus {
        let latest = self.latest.as_mut().expect("a mesh has finished");
        let run = &latest.run;
        let state = run.head.state();
        let coarser = self.coarser.take();
        let distance =
            coarser.as_ref().map(|coarser| ByNorm::between_lines(run.head.problem(), &coarser.state, state));

        let wanted_cells = (FINENESS * self.settings.cells()).clamp(FEWEST_WANTED_CELLS, MOST_WANTED_CELLS);
        // Twice the cells take twice the steps too.
        if latest.cells() < wanted_cells && 4.0 * run.work_done() <= MOST_WORK {
            self.coarser = Some(CoarserMesh { state: state.clone(), distance });
            return ReferenceStatus::Working;
        }
        let Some((last, before)) = distance.zip(coarser.and_then(|coarser| coarser.distance)) else {
            return ReferenceStatus::TooCostly;
        };
        let own_errors = |variable: usize| {
            let rounding = accuracy::rounding(&run.head, variable);
            let estimate = |norm| estimate_error(last[variable].get(norm), before[variable].get(norm));
            ByNorm::from_fn(|norm| estimate(norm).max(rounding.get(norm)))
        };
        latest.own_errors = (0..last.len()).map(own_errors).collect();
        latest.error = latest.own_error(0, Norm::Area);
        ReferenceStatus::Ready
    }

    fn start_mesh(&mut self) {
        let cells =
            self.coarser.as_ref().map_or(FIRST_CELLS, |coarser| 2 * (coarser.state.nodes().len() - 1));
        let plan = plan(&self.settings, cells);
        self.latest =
            Some(Reference { run: Run::new(plan, 1), error: f64::NAN, own_errors: Vec::new(), time: 0.0 });
    }

    /// Replays about `budget` cell updates towards the time `t`. Returns false if it is there already, or not ready.
    pub fn follow(&mut self, t: f64, budget: usize) -> bool {
        let Some(reference) = &mut self.latest else { return false };
        if self.status != ReferenceStatus::Ready || reference.at(t).is_some() {
            return false;
        }
        if reference.run.approach(t, budget) {
            reference.run.show(t);
            reference.time = t;
        }
        true
    }
}

/// A run of the same problem by a method that can be trusted.
pub(super) fn plan(settings: &Settings, cells: usize) -> Plan {
    let mut settings = settings.clone();
    // Every problem takes these values, so there is no warning to pass on.
    let _ = settings.set_scheme(Scheme::Muscl);
    let _ = settings.set_slope_limiter(SlopeLimiter::Auto);
    let _ = settings.set_update(Update::Conservative);
    let _ = settings.set_fixed_step(None);
    let _ = settings.set_cfl(0.8);
    let _ = settings.set_cells(cells);
    Plan { settings, mesh: Mesh::Uniform, number: 1, name: "reference".into(), label: "Reference".into() }
}

/// Richardson extrapolation: the sum of all the distances still to come, if they go on shrinking as the `last` did from the one `before`.
/// It trusts no order above the first, since one shock anywhere would bring that back.
fn estimate_error(last: f64, before: f64) -> f64 {
    let ratio = if last < 0.75 * before { (last / before).max(0.5) } else { 0.75 };
    last * ratio / (1.0 - ratio)
}
