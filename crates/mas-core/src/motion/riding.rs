//! The speeds of the nodes within a step. The scheme is conservative and consistent whatever they are, so a poor
//! choice costs accuracy and nothing else.

use super::anchors::Anchors;
use crate::equations::{Equations, FaceStates, SpeedBounds};
use crate::grid::{Grid, Stencil, end_zone, one_sided_slope};
use crate::numerics::arrays::{fill, min, reduce, revise};
use crate::numerics::components::Vector;
use crate::numerics::lanes::Lanes;
use crate::numerics::tridiagonal::Tridiagonal;
use crate::problem::Problem;
use crate::side::Side;
use crate::solution::Nodes;

/// How strongly neighbouring nodes keep to one speed, against a wave of the data's whole height.
const STIFFNESS: f64 = 5e-5;
/// In a system, waves of several families draw the same nodes.
const SYSTEM_STIFFNESS: f64 = 1e-2;
/// How much more a front weighs than another wave of its size.
const FRONT_WEIGHT: f64 = 1e6;
/// Every node has this weight at least, which keeps the nodes of flat periodic data still.
const LEAST_WEIGHT: f64 = 1e-14;
/// Between two remeshes a cell grows or shrinks by at most this fraction.
const LARGEST_STRETCH: f64 = 0.5;
/// A front's speed is corrected by no more than moves it this fraction of a cell.
const LARGEST_CORRECTION: f64 = 0.05;

pub(crate) struct Rider {
    /// The speed w of each node, repeated for each component as the grid's faces are.
    pub speeds: Vec<f64>,
    /// Where the nodes were when the latest step began.
    pub start: Vec<f64>,
    height: f64,
    anchors: Option<Anchors>,
    solver: Tridiagonal,
    /// The slowest and the fastest wave at each node.
    waves: SpeedBounds<Vec<f64>>,
    scratch: [Vec<f64>; 3],
}

impl Rider {
    pub fn new(problem: &Problem, grid: &Grid) -> Self {
        let array = || vec![0.0; grid.u.len()];
        Self {
            speeds: vec![0.0; grid.with_ghosts(1).gap.len()],
            start: vec![0.0; grid.cells + 1],
            height: problem.data_range.height(),
            anchors: Anchors::new(problem, grid.cells),
            solver: Tridiagonal::new(grid.cells),
            waves: SpeedBounds { slowest: array(), fastest: array() },
            scratch: [array(), array(), array()],
        }
    }

    /// Finds the w that makes Σ|Δu|·(w − Δf/Δu)² + stiffness·Σ(Δw)²/h least, so that a wave carries its nodes along.
    /// That is a tridiagonal system. Needs a grid of averages with its ghosts filled, and its `nodes` at the time `t`.
    pub fn choose_speeds(
        &mut self,
        equations: &dyn Equations,
        grid: &Grid,
        nodes: &Nodes,
        t: f64,
        max_speed: f64,
    ) {
        let Stencil { u, width, .. } = grid.with_ghosts(1);
        let cells = grid.cells;
        let [f, weights, stiffnesses] = &mut self.scratch;
        let SpeedBounds { slowest, fastest } = &mut self.waves;
        equations.speed_bounds(FaceStates::between(grid.layout, u), SpeedBounds { slowest, fastest });
        equations.fluxes(grid.layout, u, grid.medium(1), &mut f[..u.len()]);

        // `w` starts as the right-hand side, which is each node's weight times Δf/Δu.
        let w = &mut self.speeds[..=cells];
        let scale = 1.0 / self.height;
        fill(&mut weights[..=cells], [u, &u[1..]], |[left, right]| {
            scale * (right - left).abs() + LEAST_WEIGHT
        });
        fill(w, [u, &u[1..], f, &f[1..]], |[left, right, f_left, f_right]| {
            scale * right.is_below(left).pick(f_left - f_right, f_right - f_left)
        });
        let mut stiffness = STIFFNESS;
        if equations.is_system() {
            stiffness = SYSTEM_STIFFNESS;
            // Where waves of two families cancel in the first component, Δf/Δu is no wave's speed.
            revise(w, [weights, slowest, fastest], |w, [weight, slow, fast]| {
                w.max(weight * slow).min(weight * fast)
            });
        }
        if let Some(anchors) = &mut self.anchors {
            // The wave that a source s makes is about s/speed high.
            anchors.add_weights(grid, nodes, t, scale / max_speed, weights);
        }
        for &front in &grid.fronts {
            weights[front] *= FRONT_WEIGHT;
            w[front] *= FRONT_WEIGHT;
        }
        fill(&mut stiffnesses[..=cells], [width], |[h]| stiffness / h);

        let first = usize::from(!grid.periodic);
        self.solver.solve(&weights[first..], &stiffnesses[first..], grid.periodic, &mut w[first..cells]);
        if grid.periodic {
            w[cells] = w[0];
        } else {
            slow_down_at_ends(&grid.fronts, w);
        }
    }

    /// The longest step in which no wave crosses more than `cfl` of a cell, as seen from its nodes, and the
    /// mesh keeps its shape for `remesh_interval` steps.
    pub fn longest_step(&mut self, grid: &Grid, cfl: f64, remesh_interval: usize) -> f64 {
        let SpeedBounds { slowest, fastest } = &self.waves;
        let w = &self.speeds;
        let relative_speed = &mut self.scratch[0][..grid.cells];
        let stretch_factor = cfl * remesh_interval as f64 / LARGEST_STRETCH;
        let inputs = [slowest, &slowest[1..], fastest, &fastest[1..], w, &w[1..]];
        fill(relative_speed, inputs, |[slow, slow_next, fast, fast_next, w, w_next]| {
            let ahead = fast.max(fast_next) - w.min(w_next);
            let behind = w.max(w_next) - slow.min(slow_next);
            ahead.max(behind).max(stretch_factor * (w_next - w).abs())
        });
        let width = grid.first_with_ghosts(0).width;
        let cells_per_time = reduce([relative_speed, width], 0.0, Lanes::max, |[speed, h]| speed / h);
        // Moving by more than one period would cost the nodes their last digits.
        min(cfl / cells_per_time, 1.0 / w[0].abs())
    }

    /// Gives each front the Rankine-Hugoniot speed of the states beside it, half a step on. The speeds are then
    /// ready for the scheme.
    pub fn correct_front_speeds(&mut self, equations: &dyn Equations, grid: &Grid, dt: f64) {
        let width = grid.with_ghosts(0).width;
        for &front in &grid.fronts {
            let w = self.speeds[front];
            let [left, right] = Side::BOTH.map(|side| half_step_state(equations, grid, front, side, w, dt));
            let speed = equations.shock_speed(left, right);
            if (speed - w).abs() * dt < LARGEST_CORRECTION * min(width[front - 1], width[front]) {
                self.speeds[front] = speed;
            }
        }
        grid.layout.repeat_first(&mut self.speeds);
    }

    /// Moves the nodes through a step. The first stays in [0, 1), and the last one period after it.
    pub fn move_nodes(&mut self, Nodes { x, .. }: &mut Nodes, dt: f64) {
        self.start.copy_from_slice(x);
        let periods = (x[0] + dt * self.speeds[0]).floor();
        fill(x, [&self.start, &self.speeds], |[x, w]| x + (dt * w - periods));
        let last = x.len() - 1;
        x[last] = x[0] + 1.0;
    }
}

/// An end that is not periodic stays put. Stopping within one cell would crush that in a fraction of a step, so the
/// speeds fall to 0 linearly over a few cells, or from the nearest front.
fn slow_down_at_ends(fronts: &[usize], w: &mut [f64]) {
    let cells = w.len() - 1;
    for end in Side::BOTH {
        let from_end = |i: usize| end.pick(i, cells - i);
        let zone = fronts.iter().map(|&front| from_end(front)).fold(end_zone(cells), usize::min);
        for i in 0..zone {
            w[from_end(i)] = w[from_end(zone)] * i as f64 / zone as f64;
        }
    }
}

/// The state on one side of a front that moves at the speed `w`, after half a step: MUSCL-Hancock's predictor.
fn half_step_state(
    equations: &dyn Equations,
    grid: &Grid,
    front: usize,
    side: Side,
    w: f64,
    dt: f64,
) -> Vector {
    let width = grid.with_ghosts(0).width;
    let cell = side.pick(front - 1, front);
    let slope = |k: usize| one_sided_slope(grid.component(k), |cell| width[cell], cell, side);
    let slope = Vector::from_fn(|k| if k < grid.layout.components { slope(k) } else { 0.0 });
    let u = grid.state(cell);
    let h = width[cell];
    let flux_difference = equations.flux(u + slope * (0.5 * h)) - equations.flux(u - slope * (0.5 * h));
    u + slope * (0.5 * (dt * w - side.outwards() * h)) - flux_difference * (0.5 * dt) / h
}
