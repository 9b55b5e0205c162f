//! What stands in for the exact solution where none is known: a run on a fine uniform mesh.
//!
//! The cells are doubled until they are fine enough or too costly. The distances between one mesh's answer and
//! the next give the estimate of the last one's error. Each serves as the reference while the next is computed.

use mas_core::{
    FaceFlux, Mesh, Norm, Problem, Scheme, Settings, SlopeLimiter, State, Status, TimeStepper, Update,
};

use super::accuracy::{self, ByNorm};
use super::outcome::ReferenceSolution;
use super::plan::Plan;
use super::run::Run;

const FIRST_CELLS: usize = 50;
/// A coarser mesh than this serves only if no finer one is to follow.
const FIRST_SHOWN_CELLS: usize = 400;
/// It aims at this many times the runs' cells, within the limits below.
const FINENESS: usize = 16;
const FEWEST_WANTED_CELLS: usize = 3200;
const MOST_WANTED_CELLS: usize = 12_800;
/// A mesh is tried only if it should take no more cell updates than this, and is given up at twice as many.
const MOST_WORK: f64 = 6e7;
/// Twice the cells take twice the steps too.
const COST_OF_DOUBLING: f64 = 4.0;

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
    /// From a finished run, each variable's distance from the mesh before it, and the distances before those.
    fn new(run: Run, last: &[ByNorm], before: &[ByNorm]) -> Self {
        let own_errors = |variable: usize| {
            let rounding = accuracy::rounding(&run.head, variable);
            let estimate = |norm| estimate_error(last[variable].get(norm), before[variable].get(norm));
            ByNorm::from_fn(|norm| estimate(norm).max(rounding.get(norm)))
        };
        let own_errors: Vec<ByNorm> = (0..last.len()).map(own_errors).collect();
        Self { run, error: own_errors[0].get(Norm::Area), own_errors, time: 0.0 }
    }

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
    latest: Option<Reference>,
    /// The run on the next mesh. It is made with a piece of work, so that a change of settings costs nothing.
    going: Option<Run>,
    coarser: Option<CoarserMesh>,
}

/// The result on the mesh before the one that is being computed.
struct CoarserMesh {
    state: State,
    /// Each variable's distance from the result on the mesh before that.
    distance: Option<Vec<ByNorm>>,
    /// The cell updates that it took.
    work: f64,
}

impl CoarserMesh {
    fn cells(&self) -> usize {
        self.state.nodes().len() - 1
    }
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
            going: None,
            coarser: None,
        })
    }

    /// The best so far. While the status is `Working`, a finer one is to follow.
    pub fn reference(&self) -> Option<&Reference> {
        self.latest.as_ref()
    }

    /// The fraction of all its work that is done, as far as that can be foreseen. `None` once it has ended.
    pub fn progress(&self) -> Option<f64> {
        if self.status != ReferenceStatus::Working {
            return None;
        }
        let Some(coarser) = &self.coarser else { return Some(0.0) };
        let mut cells = coarser.cells();
        let mut work = coarser.work;
        let mut work_to_come = 0.0;
        while self.is_worth_doubling(cells, work) {
            cells *= 2;
            work *= COST_OF_DOUBLING;
            work_to_come += work;
        }
        let reached = self.going.as_ref().map_or(0.0, |run| run.time_reached() / self.settings.end_time());
        // The meshes so far add up as a geometric series.
        let work_before = coarser.work * COST_OF_DOUBLING / (COST_OF_DOUBLING - 1.0);
        Some((work_before + reached * COST_OF_DOUBLING * coarser.work) / (work_before + work_to_come))
    }

    /// The reference's run, if there is one.
    pub fn run_mut(&mut self) -> Option<&mut Run> {
        self.latest.as_mut().map(|reference| &mut reference.run)
    }

    /// Does about `budget` cell updates. Returns false if there was nothing left to do.
    pub fn work(&mut self, budget: usize) -> bool {
        if self.status != ReferenceStatus::Working {
            return false;
        }
        let Some(mut run) = self.going.take() else {
            let cells = self.coarser.as_ref().map_or(FIRST_CELLS, |coarser| 2 * coarser.cells());
            // It shares the memory for checkpoints with the reference that it is to replace.
            self.going = Some(Run::new(plan(&self.settings, cells), 2));
            return true;
        };
        run.extend(budget);
        let state = run.head.state();
        match state.status() {
            None if run.work_done() <= 2.0 * MOST_WORK => self.going = Some(run),
            Some(Status::Finished) => self.take_up(run),
            Some(Status::BlewUp) => {
                // A coarser mesh can pass over a blow-up, so what it gave is no reference.
                self.latest = None;
                self.status = ReferenceStatus::BlewUp { t: state.t() };
            }
            _ => self.stop(),
        }
        true
    }

    /// Makes a run that has finished the reference, if it is fine enough, and decides whether a finer one follows.
    fn take_up(&mut self, run: Run) {
        let state = run.head.state();
        let coarser = self.coarser.take();
        let distance =
            coarser.as_ref().map(|coarser| ByNorm::between_lines(run.head.problem(), &coarser.state, state));
        let finished = CoarserMesh { state: state.clone(), distance, work: run.work_done() };
        let goes_on = self.is_worth_doubling(finished.cells(), finished.work);

        let distances = finished.distance.as_ref().zip(coarser.and_then(|coarser| coarser.distance));
        if let Some((last, before)) = distances.filter(|_| finished.cells() >= FIRST_SHOWN_CELLS || !goes_on)
        {
            self.latest = Some(Reference::new(run, last, &before));
        }
        self.coarser = Some(finished);
        if !goes_on {
            self.stop();
        }
    }

    /// For a mesh of so many cells, whose run took this work.
    fn is_worth_doubling(&self, cells: usize, work: f64) -> bool {
        let wanted_cells = (FINENESS * self.settings.cells()).clamp(FEWEST_WANTED_CELLS, MOST_WANTED_CELLS);
        cells < wanted_cells && COST_OF_DOUBLING * work <= MOST_WORK
    }

    fn stop(&mut self) {
        self.status = if self.latest.is_some() { ReferenceStatus::Ready } else { ReferenceStatus::TooCostly };
    }

    /// Replays about `budget` cell updates towards the time `t`. Returns false if it is there already, or not ready.
    pub fn follow(&mut self, t: f64, budget: usize) -> bool {
        let Some(reference) = &mut self.latest else { return false };
        if reference.at(t).is_some() {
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
    let _ = settings.set_face_flux(FaceFlux::Auto);
    let _ = settings.set_time_stepper(TimeStepper::Auto);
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
