//! Takes one step of any scheme.

use super::Scheme;
use super::definition::{Form, Scratch};
use super::runge_kutta::RungeKutta;
use super::step::Step;
use crate::grid::{GhostRule, Grid};
use crate::numerics::arrays::{fill, revise};
use crate::side::{Side, Sides};

/// A scheme with its working memory.
pub(crate) struct Stepper {
    form: Form,
    scratch: Scratch,
    fluxes: Vec<f64>,
    stages: Option<Stages>,
}

/// What a Runge-Kutta method needs besides.
struct Stages {
    method: RungeKutta,
    /// The values that the next stage starts from.
    grid: Grid,
    /// The fluxes that each stage found.
    fluxes: Vec<Vec<f64>>,
}

impl Stepper {
    pub fn new(scheme: Scheme, grid: &Grid) -> Self {
        let definition = scheme.definition();
        let is_scalar_at_nodes = !grid.holds_averages() && grid.layout.components == 1;
        let fluxes = vec![0.0; grid.with_ghosts(1).gap.len()];
        let stages = |method: RungeKutta| Stages {
            method,
            grid: grid.clone(),
            fluxes: vec![fluxes.clone(); method.rows.len()],
        };
        Self {
            form: definition.form_at_nodes.filter(|_| is_scalar_at_nodes).unwrap_or(definition.form),
            scratch: std::array::from_fn(|_| vec![0.0; grid.u.len()]),
            stages: definition.time_stepper.map(stages),
            fluxes,
        }
    }

    /// Writes every new value to `out`, though open end nodes are the caller's to set again. Returns the first
    /// component's net flux into the values between those, or into all the cell averages.
    pub fn step(&mut self, step: &Step, out: &mut [f64]) -> f64 {
        let Self { form, scratch, fluxes, stages } = self;
        let mut find_fluxes = |step: &Step, fluxes: &mut [f64]| match *form {
            Form::Parts { reconstruction, flux } => reconstruction(step, flux, scratch, fluxes),
            Form::Fluxes(own_fluxes) => own_fluxes(step, scratch, fluxes),
            Form::Values(_) => unreachable!("such a scheme has no fluxes to ask for"),
        };
        match (*form, stages) {
            (Form::Values(new_values), _) => return new_values(step, scratch, out),
            (_, Some(stages)) => stages.step(step, find_fluxes, fluxes, out),
            (_, None) => {
                find_fluxes(step, fluxes);
                impose_end_fluxes(step.grid, step.end_fluxes, fluxes);
                apply_fluxes(step, fluxes, out);
            }
        }
        let end_nodes = usize::from(!step.grid.holds_averages());
        fluxes[end_nodes] - fluxes[step.grid.count - end_nodes]
    }
}

impl Stages {
    /// Leaves the new values in `out`, and the whole step's fluxes in `combined`.
    fn step(
        &mut self,
        step: &Step,
        mut find_fluxes: impl FnMut(&Step, &mut [f64]),
        combined: &mut [f64],
        out: &mut [f64],
    ) {
        self.grid.gap.copy_from_slice(&step.grid.gap);
        self.grid.width.copy_from_slice(&step.grid.width);
        for (stage, weights) in self.method.rows.iter().enumerate() {
            if stage == 0 {
                find_fluxes(step, &mut self.fluxes[0]);
            } else {
                self.grid.set_values(out);
                self.grid.fill_ghosts(step.grid.ghost_rules);
                self.grid.derive_primitives(step.equations);
                find_fluxes(&Step { grid: &self.grid, ..*step }, &mut self.fluxes[stage]);
            }
            combined.fill(0.0);
            for (&weight, fluxes) in weights.iter().zip(&self.fluxes) {
                revise(combined, [fluxes], |sum, [flux]| sum + weight * flux);
            }
            let fraction_of_step: f64 = weights.iter().sum();
            let end_fluxes = Sides::from_fn(|end| step.end_fluxes[end].map(|flux| fraction_of_step * flux));
            impose_end_fluxes(step.grid, end_fluxes, combined);
            apply_fluxes(step, combined, out);
        }
    }
}

/// Overwrites the outermost fluxes where a wall or the problem decides them.
fn impose_end_fluxes(grid: &Grid, given: Sides<Option<f64>>, fluxes: &mut [f64]) {
    for (component, fluxes) in fluxes.chunks_mut(grid.layout.stride).enumerate() {
        for end in Side::BOTH {
            let face = end.pick(0, grid.count);
            match grid.ghost_rules[end] {
                // A component that keeps its sign in the mirror cannot pass the wall. A wall that stands on a
                // node lies midway between two faces.
                GhostRule::Mirror { signs } if signs[component] > 0.0 => {
                    fluxes[face] =
                        if grid.holds_averages() { 0.0 } else { -fluxes[end.opposite().step(face, 1)] };
                }
                _ => fluxes[face] = given[end].unwrap_or(fluxes[face]),
            }
        }
    }
}

/// uᵢ = ûᵢ − Δt/hᵢ·(Fᵢ₊½ − Fᵢ₋½). Where the nodes move, hᵢ′uᵢ = hᵢûᵢ − Δt·(Fᵢ₊½ − Fᵢ₋½), with the new width hᵢ′.
fn apply_fluxes(&Step { grid, dt, face_speeds, .. }: &Step, fluxes: &[f64], out: &mut [f64]) {
    let width = grid.with_ghosts(0).width;
    for (component, out) in out.chunks_mut(grid.count).enumerate() {
        let u = grid.component(component);
        let f = &fluxes[component * grid.layout.stride..];
        match face_speeds {
            None => {
                fill(out, [u, width, f, &f[1..]], |[u, h, f_left, f_right]| u - dt * (f_right - f_left) / h)
            }
            Some(w) => {
                fill(out, [u, width, f, &f[1..], w, &w[1..]], |[u, h, f_left, f_right, w_left, w_right]| {
                    u - dt * (f_right - f_left + u * (w_right - w_left)) / (h + dt * (w_right - w_left))
                })
            }
        }
    }
}
