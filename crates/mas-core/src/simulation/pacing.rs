//! How long a step may be for viscosity, a source and the values at the ends. This is not in the paper.
//!
//! None of them limits a step's stability. The aim is an error in time below that in space. Both are of second order,
//! so each bound says that the solution may change or bend about as much in a step as it does over a cell. The bounds
//! depend on the present state alone. Lengths of steps are for x in [0, 1], and times are the user's.

use super::splitting::DAMPED_STEPS;
use super::state::Progress;
use super::timetable::Timetable;
use crate::grid::{Grid, Stencil};
use crate::numerics::arrays::{fill, max, min, sum};
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::problem::Problem;
use crate::side::Side;
use crate::terms::{SourceIntegrator, Survey};

/// The counterpart of the CFL number: the change in a step, over the change from cell to cell.
const COURANT: f64 = 0.2;
/// A step that turns through this phase has an error of about 10⁻⁶, which is small enough however fine the mesh.
const NEGLIGIBLE_PHASE: f64 = 0.003;
/// The solution asks for no more than this many steps for each cell, however stiff or rough it is.
const MOST_STEPS_PER_CELL: f64 = 50.0;
/// The first steps of diffusion are as long as those at this fraction of the run.
const HEAD_START: f64 = 1.0 / 16.0;
/// When ν·t has passed this, diffusion has forgotten the data.
const FORGOTTEN: f64 = 2.0;
/// What has decayed to this fraction of the data's size is not followed further.
const FADED: f64 = 1e-10;

pub(super) struct Pacing {
    pub timetable: Timetable,
    /// The mean cell.
    cell: f64,
    length: f64,
    /// The whole run, as a step.
    run: f64,
    /// ν, for x in [0, 1].
    nu: f64,
    negligible_phase: f64,
    heights: Vector,
    slopes: Vec<f64>,
}

/// Integrals over the domain that say how a solution varies in x.
struct Shape {
    /// ∫|uₓ| dx.
    variation: f64,
    /// ∫|uₓₓ| dx.
    bending: f64,
    /// ∫h²·|uₓₓ| dx, which the error in space goes with.
    bending_over_cells: f64,
}

impl Pacing {
    /// `None` if only waves change the solution.
    pub fn new(problem: &Problem, survey: Option<&Survey>, end_time: f64, grid: &Grid) -> Option<Self> {
        if !(problem.has_terms() || problem.has_end_values()) {
            return None;
        }
        let length = problem.length();
        let cell = 1.0 / grid.cells as f64;
        let nu = problem.statement.viscosity / length;
        let negligible_phase = min(NEGLIGIBLE_PHASE, cell);
        // An end that swings at the frequency ω sends in waves of the wavenumber √(ω/ν).
        let viscous_phase = |omega: f64| max(COURANT * cell * (omega * length / nu).sqrt(), negligible_phase);
        Some(Self {
            timetable: Timetable::new(problem, survey, end_time, viscous_phase),
            cell,
            length,
            run: end_time / length,
            nu,
            negligible_phase,
            heights: problem.heights(),
            slopes: vec![0.0; grid.count + 1],
        })
    }

    /// The longest step from `now`. Needs a grid with its ghosts filled, and its values loaded in the source.
    /// `speed` is that of the fastest wave.
    pub fn longest_step(
        &mut self,
        problem: &Problem,
        grid: &Grid,
        mut source: Option<&mut SourceIntegrator>,
        speed: f64,
        now: &Progress,
    ) -> f64 {
        let for_given = self.timetable.longest_step(now.t) / self.length;
        if !problem.has_terms() {
            return for_given;
        }
        let shortest = self.run * self.cell / MOST_STEPS_PER_CELL;
        let mut longest = f64::INFINITY;
        if let Some(source) = source.as_deref_mut() {
            source.look_ahead(0.1 * shortest * self.length);
        }
        for component in 0..grid.layout.components {
            let shape = self.shape(grid, component);
            if problem.has_viscosity() {
                longest = min(longest, self.for_viscosity(problem, &shape, now));
            }
            if let Some(source) = &source {
                let action = source.action(component, grid.first_with_ghosts(0).width);
                let values = Interval::of(grid.component(component));
                let size =
                    max(values.length(), 0.25 * values.magnitude()) + FADED * problem.data_range.size();
                let travels = speed > 0.0 || problem.has_viscosity();
                longest =
                    min(longest, self.for_change(&shape, action.rate, max(size, self.heights[component])));
                longest = min(longest, self.for_bend(&shape, action.acceleration, size, travels));
            }
        }
        min(for_given, max(longest, shortest))
    }

    /// The source changes what the waves and diffusion act on.
    fn for_change(&self, shape: &Shape, rate: f64, size: f64) -> f64 {
        COURANT * self.cell * (shape.variation + 2.0 * size) / (rate * self.length)
    }

    /// And it changes itself. Where nothing travels there is no error in space to hide behind.
    fn for_bend(&self, shape: &Shape, acceleration: f64, size: f64, travels: bool) -> f64 {
        let in_space = if travels { COURANT * COURANT * shape.bending_over_cells } else { 0.0 };
        let bend = in_space + self.negligible_phase * self.negligible_phase * size;
        (bend / acceleration).sqrt() / self.length
    }

    /// Diffusion changes a wave of the wavenumber k as much as moving it at the speed ν·k would.
    fn for_viscosity(&self, problem: &Problem, shape: &Shape, now: &Progress) -> f64 {
        let faded = FADED * problem.data_range.size() / self.cell;
        let mut wavenumber = shape.bending / (shape.variation + faded + f64::MIN_POSITIVE);
        // A small wave can hide on a large slope. Those that are dying just now have k = 1/√(νt).
        let age = now.t / self.length;
        if self.nu * age < FORGOTTEN {
            let head_start = HEAD_START * min(self.run, FORGOTTEN / self.nu);
            wavenumber = max(wavenumber, 1.0 / (self.nu * (age + head_start)).sqrt());
        }
        // The damped steps are only of first order.
        let courant = if now.steps < DAMPED_STEPS { 0.5 * COURANT } else { COURANT };
        courant * self.cell / (self.nu * wavenumber)
    }

    fn shape(&mut self, grid: &Grid, component: usize) -> Shape {
        let Stencil { gap, width, .. } = grid.first_with_ghosts(1);
        let u = &grid.with_ghosts(1).u[component * grid.layout.stride..][..width.len()];
        let slopes = &mut self.slopes;
        fill(slopes, [u, &u[1..], gap], |[left, right, gap]| (right - left) / gap);
        if !grid.periodic {
            for end in Side::BOTH {
                let face = end.pick(0, grid.count);
                // The ghost beside an average is the value on the end, half a cell away. An end node does not bend.
                slopes[face] = if grid.holds_averages() {
                    (u[face + 1] - u[face]) / (0.5 * width[end.pick(1, face)])
                } else {
                    slopes[end.opposite().step(face, 1)]
                };
            }
        }
        Shape {
            variation: sum([u, &u[1..]], |[left, right]| (right - left).abs()),
            bending: sum([slopes, &slopes[1..]], |[left, right]| (right - left).abs()),
            bending_over_cells: sum([&width[1..], slopes, &slopes[1..]], |[h, left, right]| {
                h * h * (right - left).abs()
            }),
        }
    }
}
