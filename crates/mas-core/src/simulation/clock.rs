//! How long a step is. Lengths of steps are for x in [0, 1], and times are the user's.

use super::method::{Mesh, Method};
use super::state::Progress;
use crate::grid::Grid;
use crate::motion::Rider;
use crate::numerics::arrays::{max, min};
use crate::problem::Problem;

/// Where waves are slow, viscosity and a source still get a step for each so many cells.
const CELLS_PER_STEP: f64 = 20.0;

/// One step's stretch of time.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub from: f64,
    pub to: f64,
    /// Its length for x in [0, 1].
    pub dt: f64,
    pub steps_before: u64,
}

impl Span {
    pub fn middle(self) -> f64 {
        0.5 * (self.from + self.to)
    }
}

pub(super) struct Clock {
    method: Method,
    /// The domain's length.
    length: f64,
    /// The longest step that viscosity and a source allow, if there is either.
    longest_for_terms: Option<f64>,
    /// Whether anything but the data at t = 0 makes waves.
    is_driven: bool,
}

impl Clock {
    pub fn new(problem: &Problem, method: &Method, end_time: f64) -> Self {
        let length = problem.length();
        let longest_for_terms = end_time / length * (CELLS_PER_STEP / method.cells as f64).min(0.25);
        Self {
            method: *method,
            length,
            longest_for_terms: problem.has_terms().then_some(longest_for_terms),
            is_driven: problem.has_terms() || problem.has_end_values(),
        }
    }

    /// Δt = CFL·cell/speed, unless it is fixed.
    pub fn step_for(&self, cell: f64, speed: f64) -> f64 {
        let Method { mesh, cells, cfl, fixed_step, .. } = self.method;
        match fixed_step {
            Some(dt) if mesh == Mesh::Uniform => dt / self.length,
            // With no wave at t = 0, the fixed step gives no CFL number to go by.
            Some(dt) if cfl == 0.0 => dt / self.length * cells as f64 * cell,
            _ => {
                let for_waves = cfl * cell / speed;
                self.longest_for_terms.map_or(for_waves, |for_terms| min(for_terms, for_waves))
            }
        }
    }

    /// Δt for nodes that ride at the speeds that the rider has chosen.
    pub fn riding_step(&self, rider: &mut Rider, grid: &Grid, speed: f64) -> f64 {
        let longest = rider.longest_step(grid, max(self.method.cfl, 1e-3), self.method.remesh_interval);
        if !self.is_driven {
            return longest;
        }
        // What comes from outside does not ride along, and needs the steps of a uniform mesh at least.
        min(longest, self.step_for(1.0 / self.method.cells as f64, speed))
    }

    /// The step of length `dt` from `now`, cut short at the time `stop`.
    pub fn span(&self, now: &Progress, dt: f64, stop: f64) -> Span {
        let whole = Span { from: now.t, to: now.t + dt * self.length, dt, steps_before: now.steps };
        let time_left = stop - now.t;
        // Rounding in the sum of the steps must not leave a sliver of a step at the end.
        let slack = (1e-3 * dt * self.length).min(1e-10 * stop);
        if time_left <= dt * self.length + slack {
            Span { to: stop, dt: time_left / self.length, ..whole }
        } else {
            whole
        }
    }

    /// The smallest cell over a whole step.
    pub fn mesh_speed(&self, min_cell: f64, speed: f64) -> f64 {
        match self.method.fixed_step {
            Some(_) => min_cell / self.step_for(min_cell, speed),
            None => speed / self.method.cfl,
        }
    }
}
