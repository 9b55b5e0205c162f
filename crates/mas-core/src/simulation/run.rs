//! A run: how it starts, is driven, and is put back.

use std::mem::swap;

use super::blow_up::blow_up;
use super::boundary::Boundary;
use super::failure::Failure;
use super::method::Method;
use super::state::{Progress, State, Status};
use super::step::{MainAdaptiveScheme, StepOutcome};
use super::step_limit::{Forecast, Outlook, STEP_LIMIT};
use crate::error::{Error, require};
use crate::motion::Motion;
use crate::numerics::arrays::max;
use crate::numerics::scan::spaced;
use crate::problem::Problem;
use crate::remesh::Update;
use crate::scheme::{Assembly, CustomScheme, Scheme};
use crate::side::{Side, Sides};
use crate::solution::{Nodes, Solution};

/// Beyond this, sums and squares of the values could overflow, so they count as not finite.
const LARGEST_TV: f64 = 1e100;
/// A first mesh for riding nodes is good enough when a remesh changes no cell by this fraction.
const SETTLED: f64 = 0.1;

/// One run. All its memory is allocated when it is made.
pub struct Simulation {
    pub(super) problem: Problem,
    pub(super) method: Method,
    end_time: f64,
    pub(super) state: State,
    /// Where a step builds the next state, so that a failed step loses nothing.
    next: State,
    pub(super) stages: MainAdaptiveScheme,
    /// The step that led to `state`, for as long as the grid still holds its û.
    pub(super) last_step: Option<StepOutcome>,
    outlook: Outlook,
    max_steps: u64,
    pub(super) initial_tv: f64,
    initial_mass: f64,
}

impl Simulation {
    /// A run of `problem` that stands at t = 0, and will go on to `end_time`.
    ///
    /// # Errors
    /// If a number of the method is outside its range, or the end time is not above 0. Or if an end's value
    /// is not finite up to that time, or takes the flux to where it is not. Or if the scheme does not suit the law.
    pub fn of(problem: &Problem, method: Method, end_time: f64) -> Result<Self, Error> {
        Self::of_custom(problem, method, &CustomScheme::new(), end_time)
    }

    /// The same for a method that says `Custom`: for its scheme, its flux at the faces or its limiter.
    ///
    /// # Errors
    /// As for [`Self::of`]. Or if a stencil is to run on an adaptive mesh.
    pub fn of_custom(
        problem: &Problem,
        method: Method,
        custom: &CustomScheme,
        end_time: f64,
    ) -> Result<Self, Error> {
        method.check(custom)?;
        let is_stencil = method.scheme == Scheme::Custom && custom.has_stencil();
        Assembly { is_stencil, ..method.assembly() }.check_suits(&*problem.equations)?;
        require("end_time", end_time, end_time > 0.0, "above 0")?;
        Ok(Self::from_checked(problem.checked_until(end_time)?, method, custom, end_time))
    }

    pub(crate) fn from_checked(
        problem: Problem,
        method: Method,
        custom: &CustomScheme,
        end_time: f64,
    ) -> Self {
        let method = method.for_custom(&problem, custom);
        let empty_state = || {
            let nodes = Nodes::new(spaced(0.0, 1.0, method.cells).collect());
            let count = method.cells + usize::from(method.update == Update::Interpolate);
            State::new(
                &problem,
                Solution::zero(nodes, count, problem.equations.components()),
                Progress::default(),
            )
        };
        let state = empty_state();
        let mut run = Self {
            stages: MainAdaptiveScheme::new(&problem, &method, custom, end_time, &state.solution),
            outlook: Outlook::new(&problem, &method, end_time),
            next: empty_state(),
            state,
            problem,
            method,
            end_time,
            last_step: None,
            max_steps: STEP_LIMIT,
            initial_tv: 0.0,
            initial_mass: 0.0,
        };
        run.state.solution.earlier = run.stages.evolution.stepper.first_earlier_level();
        run.next.solution.earlier = run.state.solution.earlier.clone();
        run.sample_initial_data();
        run.adapt_first_mesh();
        run.initial_tv = run.stages.total_variation(&run.state.solution);
        run.initial_mass = run.stages.mass(&run.problem, &run.state.solution);
        run.state.progress = Progress { tv: run.initial_tv, max_tv: run.initial_tv, ..Progress::default() };
        run
    }

    fn sample_initial_data(&mut self) {
        self.problem.sample(&mut self.state.solution);
        Boundary::new(&self.problem, Sides::default()).set_initial_end_nodes(&mut self.state.solution);
    }

    /// Remeshes before t = 0 as often as the method asks, and samples u₀ afresh on each mesh.
    fn adapt_first_mesh(&mut self) {
        // Sampling u₀ again and again would cost a run of riding nodes more than its few steps do.
        let stops_early = self.method.motion_in_effect(&self.problem) != Motion::None;
        let hidden_jumps = self.stages.remeshing.as_ref().map_or(Vec::new(), |it| it.hidden_jumps.clone());
        for _ in 0..self.method.preadaptions {
            self.show_jumps(&hidden_jumps);
            let before = self.state.solution.nodes.clone();
            if self.remesh() {
                self.sample_initial_data();
            }
            let after = &self.state.solution.nodes;
            let is_settled = |cell: usize| (after.width(cell) / before.width(cell) - 1.0).abs() < SETTLED;
            if stops_early && after.fronts.is_empty() && (0..after.cells()).all(is_settled) {
                break;
            }
        }
        if !hidden_jumps.is_empty() {
            self.sample_initial_data();
        }
    }

    /// Adds a jump at each of these places to the first component's averages, since the mesh sees no other.
    fn show_jumps(&mut self, places: &[f64]) {
        let height = self.problem.data_range.height();
        let Solution { nodes, values, .. } = &mut self.state.solution;
        for place in places {
            for (cell, value) in values[..nodes.cells()].iter_mut().enumerate() {
                *value += height * ((nodes.x[cell + 1] - place) / nodes.width(cell)).clamp(0.0, 1.0);
            }
        }
    }

    /// Ends the run after at most `steps` steps, if that is fewer than [`STEP_LIMIT`].
    #[must_use]
    pub fn with_max_steps(mut self, steps: u64) -> Self {
        self.max_steps = steps.min(STEP_LIMIT);
        if self.state.steps() >= self.max_steps {
            self.state.progress.status.get_or_insert(Status::StepLimit);
        }
        self
    }

    /// The latest finite state.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The problem that this run solves.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Its method. With a fixed step, that has the CFL number which the step gives at t = 0.
    pub fn method(&self) -> &Method {
        &self.method
    }

    /// What it takes where its method says `Custom`.
    pub fn custom_scheme(&self) -> &CustomScheme {
        &self.stages.evolution.custom.scheme
    }

    /// TV(u₀), on this run's first mesh.
    pub fn initial_tv(&self) -> f64 {
        self.initial_tv
    }

    /// The change of mass since t = 0, less what crossed the ends and what a source or a varying speed added.
    /// In a layered medium the mass is ∫p/K dx.
    pub fn mass_error(&self) -> f64 {
        (self.stages.mass(&self.problem, &self.state.solution)
            - self.initial_mass
            - self.state.progress.mass_gained.total)
            * self.problem.length()
    }

    /// Whether the left and the right open end are now set to a value, and do not just follow the solution.
    #[doc(hidden)]
    pub fn holds_ends(&self) -> [bool; 2] {
        let State { solution, progress, .. } = &self.state;
        let boundary = Boundary::new(&self.problem, progress.end_drift);
        let end_nodes = usize::from(!solution.holds_averages());
        Side::BOTH.map(|end| {
            let inside = solution.state(end.pick(end_nodes, solution.count() - 1 - end_nodes));
            boundary.imposed(end, inside, progress.t).is_some()
        })
    }

    /// Goes back, or forward, to a state of a run of the same problem and method. Returns false, and does
    /// nothing, if the state has another size.
    pub fn restore(&mut self, state: &State) -> bool {
        let own = &mut self.state.solution;
        if state.solution.nodes.cells() != own.nodes.cells()
            || state.solution.layout != own.layout
            || state.solution.earlier.fluxes.len() != own.earlier.fluxes.len()
        {
            return false;
        }
        own.copy_from(&state.solution);
        self.state.set_progress(state.progress);
        self.forget_step();
        true
    }

    /// Steps until the run ends.
    pub fn run(&mut self) -> Status {
        loop {
            if let Some(status) = self.step() {
                return status;
            }
        }
    }

    /// Takes one step, unless the run has ended. Returns the status once it has.
    pub fn step(&mut self) -> Option<Status> {
        self.step_before(f64::INFINITY);
        self.state.status()
    }

    /// Takes the next step only if it ends no later than `limit`. Returns whether it did.
    pub fn step_before(&mut self, limit: f64) -> bool {
        if self.state.status().is_some() {
            return false;
        }
        match self.build_next(self.end_time) {
            Ok(outcome) if self.next.t() <= limit => {
                swap(&mut self.state, &mut self.next);
                self.last_step = Some(outcome);
                self.state.progress.status = self.review();
                return true;
            }
            Ok(_) => {}
            Err(failure) => self.state.progress.end_with(failure),
        }
        self.forget_step();
        false
    }

    /// The state that the next step gives if it is cut short at time `t`. The run stays where it is,
    /// so looking at it between steps never changes its numbers.
    pub fn preview(&mut self, t: f64) -> State {
        let goes_on = self.state.status().is_none() && t > self.state.t();
        let has_stepped = goes_on && self.build_next(t.min(self.end_time)).is_ok();
        let state = if has_stepped { self.next.clone() } else { self.state.clone() };
        self.forget_step();
        state
    }

    /// Rebuilds the mesh and carries the solution over, without moving in time. Returns false, and
    /// does nothing, if the mesh is uniform or would collapse.
    pub fn remesh(&mut self) -> bool {
        let MainAdaptiveScheme { grid, remeshing, .. } = &mut self.stages;
        let new = &mut self.next.solution;
        let is_done = remeshing
            .as_mut()
            .is_some_and(|stages| stages.remesh(&self.problem, &self.state, grid, new).is_ok());
        if is_done {
            let tv = self.stages.total_variation(new);
            self.next.set_progress(Progress { tv, ..self.state.progress });
            swap(&mut self.state, &mut self.next);
        }
        self.forget_step();
        is_done
    }

    /// Takes one step from `state` into `next`, but not past the time `stop`.
    fn build_next(&mut self, stop: f64) -> Result<StepOutcome, Failure> {
        let outcome = self.stages.step(&self.problem, &self.state, stop, &mut self.next.solution)?;
        let StepOutcome { closeness, evolved } = outcome;
        let tv = self.stages.total_variation(&self.next.solution);
        if !(tv < LARGEST_TV && evolved.mass_gained.abs() < LARGEST_TV) {
            return Err(Failure::NotFinite);
        }
        let before = self.state.progress;
        self.next.set_progress(Progress {
            t: evolved.span.to,
            steps: before.steps + 1,
            steps_since_jump: if evolved.span.ends_on_jump { 0 } else { before.steps_since_jump + 1 },
            tv,
            max_tv: max(before.max_tv, tv),
            max_a: max(before.max_a, closeness.max),
            mass_gained: before.mass_gained.plus(evolved.mass_gained),
            end_drift: evolved.end_drift,
            ..before
        });
        Ok(outcome)
    }

    /// Whether the step just taken ends the run, and how.
    fn review(&mut self) -> Option<Status> {
        let Progress { t, steps, .. } = self.state.progress;
        if let Some(failure) = blow_up(&self.problem, self.initial_tv, &self.state) {
            self.state.progress.failure = Some(failure);
            Some(Status::BlewUp)
        } else if t >= self.end_time {
            Some(Status::Finished)
        } else if steps >= self.max_steps
            || self.state.progress.pace.review(steps, t, &self.outlook) == Forecast::Hopeless
        {
            Some(Status::StepLimit)
        } else {
            None
        }
    }

    /// Gives the working memory the state's mesh again, after a step that was not taken.
    fn forget_step(&mut self) {
        self.next.solution.nodes.copy_from(&self.state.solution.nodes);
        self.stages.grid.set_mesh(&self.state.solution.nodes);
        self.last_step = None;
    }
}
