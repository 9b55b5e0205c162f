//! How long a step is. Lengths of steps are for x in [0, 1], and times are the user's.

use super::method::{Mesh, Method};
use super::state::Progress;
use crate::grid::Grid;
use crate::motion::{Fitter, Motion, Rider};
use crate::numerics::arrays::{max, min};
use crate::numerics::scan::{Samples, jumps};
use crate::problem::{Argument, Problem};

/// Where waves are slow, viscosity and a source still get a step for each so many cells.
const CELLS_PER_STEP: f64 = 20.0;
/// An end's value is searched for jumps at this many times.
const END_SAMPLES: usize = 2048;
/// This fraction of a step is rounding.
const SLIVER: f64 = 1e-6;

/// One step's stretch of time.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub from: f64,
    pub to: f64,
    /// Its length for x in [0, 1].
    pub dt: f64,
    /// The fraction of a whole step that it is.
    pub share: f64,
    pub steps_before: u64,
    /// See [`Progress::steps_since_jump`].
    pub steps_since_jump: u64,
    /// Whether an end's value jumps at the time `to`.
    pub ends_on_jump: bool,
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
    /// Whether fronts are fitted, which viscosity rules out.
    fits: bool,
    /// Whether a source may set in with a jump in x, which the first mesh knows nothing of.
    has_uneven_source: bool,
    /// The times at which an end's value has just jumped, in order. Only a fitted run stops at them.
    jumps: Vec<f64>,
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
            fits: method.motion_in_effect(problem) == Motion::Fit,
            has_uneven_source: problem
                .statement
                .source
                .as_ref()
                .is_some_and(|source| source.reads(Argument::X)),
            jumps: if method.resolves_ends(problem) { jump_times(problem, end_time) } else { Vec::new() },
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
    pub fn riding_step(&self, rider: &mut Rider, grid: &Grid, speed: f64, now: &Progress) -> f64 {
        let longest = rider.longest_step(grid, max(self.method.cfl, 1e-3), self.method.remesh_interval);
        if !self.is_driven {
            return longest;
        }
        // What comes from outside does not ride along, and needs the steps of a uniform mesh at least.
        let uniform = self.step_for(1.0 / self.method.cells as f64, speed);
        // The first mesh is made for the jumps of the data and the ends at t = 0.
        let restarts = self.fits && (now.steps_since_jump < now.steps || self.has_uneven_source);
        min(longest, if restarts { uniform * Fitter::step_fraction(now.steps_since_jump) } else { uniform })
    }

    /// The step of length `dt` from `now`, cut short at the time `stop` or at a jump of an end's value.
    pub fn span(&self, now: &Progress, dt: f64, stop: f64) -> Span {
        let next_jump = self.jumps.get(self.jumps.partition_point(|&t| t <= now.t)).copied();
        let stop = next_jump.map_or(stop, |jump| min(jump, stop));
        let whole = Span {
            from: now.t,
            to: now.t + dt * self.length,
            dt,
            share: 1.0,
            steps_before: now.steps,
            steps_since_jump: now.steps_since_jump,
            ends_on_jump: false,
        };
        let time_left = stop - now.t;
        // Rounding in the sum of the steps must not leave a sliver of a step at the end.
        let slack = (1e-3 * dt * self.length).min(1e-10 * stop);
        if time_left <= dt * self.length + slack {
            let share = time_left / (dt * self.length);
            Span {
                to: stop,
                dt: time_left / self.length,
                share,
                ends_on_jump: next_jump == Some(stop),
                ..whole
            }
        } else {
            whole
        }
    }

    /// h/Δt, for the smallest cell and the step that the waves allow, or as much of it as the span takes.
    pub fn mesh_speed(&self, min_cell: f64, speed: f64, span: Span) -> f64 {
        let for_whole_step = match self.method.fixed_step {
            Some(_) => min_cell / self.step_for(min_cell, speed),
            None => speed / self.method.cfl,
        };
        // A step that only makes up for rounding in the time counts as none, or as a whole one.
        let is_cut_short = SLIVER < span.share && span.share < 1.0 - SLIVER;
        if is_cut_short { for_whole_step / span.share } else { for_whole_step }
    }
}

fn jump_times(problem: &Problem, end_time: f64) -> Vec<f64> {
    let values = problem.statement.given_end_values();
    let jumps = values.flat_map(|value| jumps(&Samples::even((0.0, end_time), END_SAMPLES, &**value)));
    let mut times: Vec<f64> = jumps.map(|(_, after)| after).collect();
    times.sort_by(f64::total_cmp);
    times
}
