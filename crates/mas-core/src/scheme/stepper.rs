//! Takes one step of any scheme.

use super::assembly::Assembly;
use super::definition::{Form, Scratch};
use super::face_fluxes::{self, by_side};
use super::leapfrog::leap;
use super::step::Step;
use super::time_stepper::{RungeKutta, Stepping};
use super::well_balanced::WellBalanced;
use crate::equations::Equations;
use crate::grid::Grid;
use crate::numerics::arrays::{fill, revise};
use crate::side::Sides;
use crate::solution::{EarlierLevel, Solution};

/// A scheme with its working memory.
pub(crate) struct Stepper {
    form: Form,
    scratch: Scratch,
    /// As [`face_fluxes`] lays them out.
    fluxes: Vec<f64>,
    is_leapfrog: bool,
    stages: Option<Stages>,
    /// If there is one, it finds the fluxes in place of the form.
    well_balanced: Option<WellBalanced>,
}

/// What a Runge-Kutta method needs besides.
struct Stages {
    method: RungeKutta,
    /// The values that the next stage starts from.
    grid: Grid,
    /// What each stage found: its fluxes, or for a scheme that has none, its change of each value.
    found: Vec<Vec<f64>>,
}

impl Stepper {
    pub fn new(assembly: Assembly, equations: &dyn Equations, grid: &Grid) -> Self {
        let definition = assembly.definition();
        let suits = |form: &Form| grid.layout.components == 1 || !matches!(form, Form::Values(_));
        // The forms for nodes share each f between faces, and so cannot freeze it for each cell.
        let takes_form_at_nodes = !grid.holds_averages() && !equations.variation().is_quasilinear();
        let form_at_nodes = definition.form_at_nodes.filter(|form| takes_form_at_nodes && suits(form));
        let fluxes = face_fluxes::zeros(equations, grid);
        let stages = match definition.stepping {
            Stepping::RungeKutta(method) => {
                Some(Stages { method, grid: grid.clone(), found: vec![fluxes.clone(); method.rows.len()] })
            }
            _ => None,
        };
        Self {
            form: form_at_nodes.unwrap_or(definition.form),
            scratch: std::array::from_fn(|_| vec![0.0; grid.u.len()]),
            is_leapfrog: matches!(definition.stepping, Stepping::Leapfrog),
            stages,
            fluxes,
            well_balanced: None,
        }
    }

    /// The same scheme, which must be well balanced, with the hydrostatic reconstruction over the grid's bed.
    pub fn over_bed(mut self, assembly: Assembly, gravity: f64) -> Self {
        let length = self.fluxes.len();
        let stage_fluxes = self.stages.iter_mut().flat_map(|stages| &mut stages.found);
        // The bed's force makes a face's flux differ from one side to the other.
        for fluxes in stage_fluxes.chain([&mut self.fluxes]) {
            fluxes.resize(2 * length, 0.0);
        }
        Self { well_balanced: Some(WellBalanced::new(assembly.definition(), gravity, length)), ..self }
    }

    /// What a solution has for its earlier level before the first step.
    pub fn first_earlier_level(&self) -> EarlierLevel {
        EarlierLevel { fluxes: vec![0.0; if self.is_leapfrog { self.fluxes.len() } else { 0 }], dt: 0.0 }
    }

    /// Sets every value of `new`, though open end nodes are the caller's to set again, and moves its earlier level
    /// on. Returns the first component's net flux into the values between those nodes, or into all the averages.
    pub fn step(&mut self, step: &Step, new: &mut Solution) -> f64 {
        let Self { form, scratch, fluxes, is_leapfrog, stages, well_balanced } = self;
        let out = &mut new.values;
        let mut find_fluxes = |step: &Step, fluxes: &mut [f64]| {
            if let Some(scheme) = well_balanced {
                return scheme.fluxes(step, scratch, fluxes);
            }
            face_fluxes::find(step, fluxes, |step, fluxes| match *form {
                Form::Parts { reconstruction, flux } => reconstruction(step, flux, scratch, fluxes),
                Form::Fluxes(own_fluxes) => own_fluxes(step, scratch, fluxes),
                Form::Values(_) => unreachable!("such a scheme has no fluxes to ask for"),
            });
        };
        match (*form, stages) {
            (Form::Values(new_values), None) => return new_values(step, scratch, out),
            (Form::Values(new_values), Some(stages)) => {
                return stages.step_by_values(step, |step, out| new_values(step, scratch, out), out);
            }
            (_, Some(stages)) => stages.step_by_fluxes(step, find_fluxes, fluxes, out),
            (_, None) => {
                find_fluxes(step, fluxes);
                if *is_leapfrog {
                    leap(fluxes, &new.earlier, step.dt);
                    new.earlier.fluxes.copy_from_slice(fluxes);
                    new.earlier.dt = step.dt;
                }
                face_fluxes::impose_ends(step.grid, step.end_fluxes, fluxes);
                apply_fluxes(step, fluxes, out);
            }
        }
        face_fluxes::net_inflow(step, fluxes)
    }
}

impl Stages {
    /// Leaves the new values in `out`, and the whole step's fluxes in `combined`.
    fn step_by_fluxes(
        &mut self,
        step: &Step,
        mut find_fluxes: impl FnMut(&Step, &mut [f64]),
        combined: &mut [f64],
        out: &mut [f64],
    ) {
        for (stage, weights) in self.method.rows.iter().enumerate() {
            find_fluxes(&at_stage(step, stage, out, &mut self.grid), &mut self.found[stage]);
            combined.fill(0.0);
            add_weighted(weights, &self.found, combined);
            let fraction_of_step: f64 = weights.iter().sum();
            let end_fluxes = Sides::from_fn(|end| step.end_fluxes[end].map(|flux| flux * fraction_of_step));
            face_fluxes::impose_ends(step.grid, end_fluxes, combined);
            apply_fluxes(step, combined, out);
        }
    }

    /// The same for a scalar scheme that gives the values of Euler's step, and its net flux. Returns the whole step's.
    fn step_by_values(
        &mut self,
        step: &Step,
        mut euler_step: impl FnMut(&Step, &mut [f64]) -> f64,
        out: &mut [f64],
    ) -> f64 {
        let last_weights = self.method.rows[self.method.rows.len() - 1];
        let mut net_flux = 0.0;
        for (stage, weights) in self.method.rows.iter().enumerate() {
            let start = at_stage(step, stage, out, &mut self.grid);
            let change = &mut self.found[stage][..out.len()];
            net_flux += last_weights[stage] * euler_step(&start, change);
            revise(change, [start.grid.first()], |new, [old]| new - old);
            step.grid.copy_values(out);
            add_weighted(weights, &self.found, out);
        }
        net_flux
    }
}

/// What a stage starts from: the step itself at first, and later these `values`, which are put in `grid`.
fn at_stage<'a>(step: &Step<'a>, stage: usize, values: &[f64], grid: &'a mut Grid) -> Step<'a> {
    if stage == 0 {
        grid.copy_cells_from(step.grid);
        return *step;
    }
    grid.set_values(values);
    grid.fill_ghosts(step.grid.ghost_rules);
    grid.derive_primitives(step.equations);
    Step { grid, ..*step }
}

fn add_weighted(weights: &[f64], arrays: &[Vec<f64>], sum: &mut [f64]) {
    for (&weight, array) in weights.iter().zip(arrays) {
        revise(sum, [array], |sum, [term]| sum + weight * term);
    }
}

/// uᵢ = ûᵢ − Δt/hᵢ·(Fᵢ₊½ − Fᵢ₋½). Where the nodes move, hᵢ′uᵢ = hᵢûᵢ − Δt·(Fᵢ₊½ − Fᵢ₋½), with the new width hᵢ′.
fn apply_fluxes(&Step { grid, dt, face_speeds, .. }: &Step, fluxes: &[f64], out: &mut [f64]) {
    let width = grid.with_ghosts(0).width;
    let fluxes = by_side(grid, fluxes);
    for (component, out) in out.chunks_mut(grid.count).enumerate() {
        let u = grid.component(component);
        let start = component * grid.layout.stride;
        // A cell lies to the right of its left face.
        let f_left = &fluxes.right[start..];
        let f_right = &fluxes.left[start + 1..];
        match face_speeds {
            None => fill(out, [u, width, f_left, f_right], |[u, h, f_left, f_right]| {
                u - dt * (f_right - f_left) / h
            }),
            Some(w) => fill(
                out,
                [u, width, f_left, f_right, w, &w[1..]],
                |[u, h, f_left, f_right, w_left, w_right]| {
                    u - dt * (f_right - f_left + u * (w_right - w_left)) / (h + dt * (w_right - w_left))
                },
            ),
        }
    }
}
