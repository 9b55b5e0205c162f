//! The loop that a student writes, run by a recipe. The update itself is mas-core's.

use std::rc::Rc;

use mas_core::{BareScheme, Lattice, Scheme};

use crate::clock::{Landing, Step};
use crate::ends::{Edge, End, Ghost};
use crate::exercise::Exercise;
use crate::recipe::{Recipe, Sweep, Terms};

const GHOSTS: usize = BareScheme::GHOSTS;
/// A loop goes on for so many whole steps after it has reached the end time.
const EXTRA_STEPS: usize = 2;
/// A time that is off by this fraction of a step is off by rounding.
const ROUNDING: f64 = 1e-7;
/// A sweep applies the scheme to so many points for each that it updates, since no grid is smaller.
const WINDOW: usize = 5;
/// What a sweep's update of one point costs, in updates of a whole array's.
const SWEEP_COST: usize = 16;
/// The same for a source.
const SOURCE_COST: usize = 6;
/// The same for MUSCL and WENO5.
const RECONSTRUCTION_COST: usize = 3;
/// The same for a system's exact Riemann solver.
const EXACT_SOLVER_COST: usize = 8;

/// A moment at which a student's loop may have stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stop {
    pub steps: usize,
    pub t: f64,
    /// Whether it is the recipe's end time.
    pub is_end: bool,
    /// Whether it is within a few steps of that.
    pub is_near_end: bool,
}

pub(crate) struct Loop {
    exercise: Rc<Exercise>,
    recipe: Recipe,
    step: Step,
    /// The link's own law, which decides the time step. `None` if the scheme has it.
    law: Option<BareScheme>,
    scheme: BareScheme,
    /// Lax-Friedrichs smears as much in a step that only makes up for rounding as in a whole one.
    feels_slivers: bool,
    viscosity: f64,
    has_source: bool,
    /// All three are padded.
    values: Vec<f64>,
    next: Vec<f64>,
    changes: Vec<Vec<f64>>,
    t: f64,
    steps: usize,
    /// The step after which it gives up, or has gone far enough.
    last_step: usize,
    has_landed: bool,
    /// The work of one step, in updates of one value by a simple scheme.
    pub cost: usize,
}

impl Loop {
    /// `None` if the recipe cannot be run. It gives up after a few times the steps that it should need, or the
    /// `link_steps` of our own run.
    pub fn new(exercise: &Rc<Exercise>, recipe: &Recipe, link_steps: usize) -> Option<Self> {
        let Recipe { start, clock, update, ends } = recipe;
        let variant = exercise.variant(&update.change)?;
        let kind = variant.settings.scheme();
        let is_implicit = kind == Scheme::CrankNicolson;
        let lattice = start.lattice;
        // A ghost that takes its value from the other end takes its medium from there too.
        let wraps_medium = exercise.is_periodic()
            && exercise.problem.varies_in_x()
            && ends.iter().all(|end| matches!(end.ghost, Ghost::Wrap(_)));
        let mut scheme = match update.sweep {
            Some(_) => BareScheme::new(&variant.run, Lattice { count: WINDOW, ..lattice }, false, false),
            None if is_implicit || wraps_medium => BareScheme::new(
                &variant.run,
                lattice,
                lattice.count > start.reading.cells,
                exercise.is_periodic(),
            ),
            None => BareScheme::new(&variant.run, lattice, update.is_at_nodes, false),
        };
        let stages = scheme.stages().len();
        // A sweep's window stands for every place, so it cannot hold a medium or a bed.
        let differs_by_place = exercise.problem.varies_in_x() || exercise.problem.has_bed();
        let has_no_sweep = stages > 1 || is_implicit || kind == Scheme::Leapfrog || differs_by_place;
        if update.sweep.is_some() && has_no_sweep {
            return None;
        }
        if let Some(bed) = start.bed(exercise, ends) {
            scheme.set_bed(&bed);
        }
        let step = clock.step(exercise, start);
        let has_own_law =
            update.sweep.is_none() && variant.run.problem().flux_formula() == exercise.problem.flux_formula();
        let link = exercise.variant(&Default::default())?;
        let expected_steps = clock.end_time / step.length(|| start.speed);
        let has_source = exercise.has_source() && update.terms != Terms::LeftOut;
        let per_value = match kind {
            Scheme::Godunov if exercise.components() > 1 => EXACT_SOLVER_COST,
            Scheme::Muscl | Scheme::Weno5 => RECONSTRUCTION_COST,
            _ => 1,
        };
        let for_sweep = if update.sweep.is_some() { SWEEP_COST } else { 1 };
        let effort = per_value * for_sweep + if has_source { SOURCE_COST } else { 0 };
        let mut run = Self {
            exercise: exercise.clone(),
            recipe: recipe.clone(),
            step,
            law: (!has_own_law).then(|| BareScheme::new(&link.run, lattice, false, false)),
            scheme,
            feels_slivers: kind == Scheme::LaxFriedrichs,
            viscosity: if update.terms == Terms::LeftOut { 0.0 } else { exercise.settings.viscosity() },
            has_source,
            values: start.values.clone(),
            next: start.values.clone(),
            changes: vec![vec![0.0; start.values.len()]; stages],
            t: 0.0,
            steps: 0,
            last_step: 3 * link_steps.max((expected_steps as usize).min(20 * link_steps + 1000)) + 16,
            has_landed: false,
            cost: start.values.len() * stages * effort,
        };
        for_edges(exercise, ends, &mut run.values, lattice, |end, edge| end.fill_ghosts(edge, 0.0, 0.0));
        Some(run)
    }

    /// Takes a whole step, and shows `observe` the padded values at each stop that this passes. Returns false at
    /// the end.
    pub fn advance(&mut self, observe: &mut dyn FnMut(Stop, &[f64])) -> bool {
        if self.steps == 0 {
            observe(Stop { steps: 0, t: 0.0, is_end: false, is_near_end: false }, &self.values);
        }
        let end_time = self.recipe.clock.end_time;
        let dt = self.whole_step().min(end_time.max(self.exercise.settings.end_time()));
        if dt.is_nan() || dt <= 0.0 {
            return false;
        }
        let steps = self.steps + 1;
        let end = Stop { steps, t: end_time, is_end: true, is_near_end: true };
        let steps_left = (end_time - self.t) / dt;
        let lands = !self.has_landed && steps_left < 1.0 + ROUNDING;
        let lands_exactly = lands && steps_left > 1.0 - ROUNDING;
        if lands {
            self.has_landed = true;
            self.last_step = steps + EXTRA_STEPS;
            if !lands_exactly {
                self.try_step(end_time - self.t);
                observe(end, &self.next);
            }
        }

        self.try_step(dt);
        self.scheme.keep_step();
        std::mem::swap(&mut self.values, &mut self.next);
        self.t += dt;
        self.steps = steps;
        let is_near_end = steps_left < 1.5 + EXTRA_STEPS as f64;
        observe(Stop { steps, t: self.t, is_end: lands_exactly, is_near_end }, &self.values);

        if lands_exactly && self.feels_slivers {
            self.try_step(1e-14 * dt);
            observe(Stop { steps: steps + 1, ..end }, &self.next);
        }
        let has_blown_up = steps.is_multiple_of(8) && !self.values.iter().all(|value| value.is_finite());
        steps < self.last_step && !has_blown_up
    }

    fn whole_step(&mut self) -> f64 {
        let dt = self.step.length(|| {
            let Recipe { ends, start, .. } = &self.recipe;
            prepare(&self.exercise, ends, &mut self.values, start.lattice, self.t, 0.0);
            let law = self.law.as_mut().unwrap_or(&mut self.scheme);
            law.load(&self.values);
            // A value that comes in through a ghost is a wave too.
            law.max_speed(usize::from(ends.iter().any(End::brings_value)))
        });
        if self.recipe.clock.landing != Landing::CutAtOutputs {
            return dt;
        }
        let times = &self.exercise.output_times;
        let next_output = times.get(times.partition_point(|&t| t <= self.t + ROUNDING * dt));
        next_output.map_or(dt, |t| dt.min(t - self.t))
    }

    /// Leaves the values after a step of length `dt` in `next`.
    fn try_step(&mut self, dt: f64) {
        let exercise = self.exercise.clone();
        let ends = self.recipe.ends;
        let lattice = self.recipe.start.lattice;
        self.next.copy_from_slice(&self.values);
        for_edges(&exercise, &ends, &mut self.next, lattice, |end, edge| end.prepare_node(edge, self.t, dt));
        let mut t = self.t;
        let stages = self.scheme.stages();
        for (stage, weights) in stages.iter().enumerate() {
            fill_ghosts(&exercise, &ends, &mut self.next, lattice, t, dt);
            self.euler_step(stage, t, dt);
            t = self.t + weights.iter().sum::<f64>() * dt;
            self.combine(stage, weights, t);
        }
        if self.recipe.update.terms == Terms::Afterwards {
            fill_ghosts(&exercise, &ends, &mut self.next, lattice, self.t, dt);
            self.changes[0].copy_from_slice(&self.next);
            self.add_terms(0, self.t, dt);
            self.accept(0, t);
        }
    }

    /// Leaves what one step of Euler's method makes of `next` in the stage's array.
    fn euler_step(&mut self, stage: usize, t: f64, dt: f64) {
        let count = self.recipe.start.lattice.count;
        self.changes[stage].copy_from_slice(&self.next);
        if let Some(sweep) = self.recipe.update.sweep {
            return self.sweep(sweep, t, dt);
        }
        self.scheme.load(&self.next);
        let new = self.scheme.apply(self.recipe.update.ratio * dt);
        for (padded, new) in self.changes[stage].chunks_mut(count + 2 * GHOSTS).zip(new.chunks(count)) {
            padded[GHOSTS..][..count].copy_from_slice(new);
        }
        if self.recipe.update.terms == Terms::Together {
            self.add_terms(stage, t, dt);
        }
    }

    /// Makes `next` the start of the next stage, or the step's result, at the time `t`.
    fn combine(&mut self, stage: usize, weights: &[f64], t: f64) {
        if self.changes.len() == 1 {
            return self.accept(0, t);
        }
        for (change, start) in self.changes[stage].iter_mut().zip(&self.next) {
            *change -= start;
        }
        self.next.copy_from_slice(&self.values);
        for (weight, change) in weights.iter().zip(&self.changes) {
            self.next.iter_mut().zip(change).for_each(|(value, change)| *value += weight * change);
        }
        set_nodes(&self.exercise, &self.recipe, &mut self.next, &self.values, t);
    }

    /// Takes the stage's array for the values at the time `t`.
    fn accept(&mut self, stage: usize, t: f64) {
        std::mem::swap(&mut self.next, &mut self.changes[stage]);
        set_nodes(&self.exercise, &self.recipe, &mut self.next, &self.changes[stage], t);
    }

    /// Adds Δt times the right-hand side of `next` to the stage's array.
    fn add_terms(&mut self, stage: usize, t: f64, dt: f64) {
        if self.viscosity == 0.0 && !self.has_source {
            return;
        }
        let count = self.recipe.start.lattice.count;
        for point in 0..count {
            let rates = self.right_hand_side(&self.next, point, t);
            for (padded, rate) in self.changes[stage].chunks_mut(count + 2 * GHOSTS).zip(rates) {
                padded[GHOSTS + point] += dt * rate;
            }
        }
    }

    /// For each conserved variable. Only a scalar law has viscosity.
    fn right_hand_side(&self, padded: &[f64], point: usize, t: f64) -> [f64; 3] {
        let lattice = self.recipe.start.lattice;
        let spacing = lattice.spacing * self.recipe.update.viscous_spacing;
        let [left, u, right] = [0, 1, 2].map(|i| padded[GHOSTS + point + i - 1]);
        let mut rates = [0.0; 3];
        if self.has_source {
            let stride = lattice.count + 2 * GHOSTS;
            let state = [0, 1, 2].map(|k| padded.get(k * stride + GHOSTS + point).copied().unwrap_or(0.0));
            rates = self.exercise.problem.sources(state, lattice.x(point as isize), t);
        }
        rates[0] += self.viscosity * (left - 2.0 * u + right) / (spacing * spacing);
        rates
    }

    /// Updates the first stage's array in place, one point at a time.
    fn sweep(&mut self, sweep: Sweep, t: f64, dt: f64) {
        let lattice = self.recipe.start.lattice;
        let count = lattice.count;
        let stride = count + 2 * GHOSTS;
        let mut values = std::mem::take(&mut self.changes[0]);
        let mut window = vec![0.0; values.len() / stride * (WINDOW + 2 * GHOSTS)];
        for turn in 0..count {
            let turn = (turn + usize::from(sweep.is_first_last)) % count;
            let point = if sweep.is_leftwards { count - 1 - turn } else { turn };
            let from_end = point.min(count - 1 - point);
            if from_end == 0 && !self.recipe.ends[usize::from(point > 0)].is_stepped() {
                continue;
            }
            if sweep.has_live_ghosts && from_end < GHOSTS {
                fill_ghosts(&self.exercise, &self.recipe.ends, &mut values, lattice, t, dt);
            }
            let first = point.min(count - WINDOW);
            for (window, padded) in window.chunks_mut(WINDOW + 2 * GHOSTS).zip(values.chunks(stride)) {
                window.copy_from_slice(&padded[first..][..window.len()]);
            }
            let is_together = self.recipe.update.terms == Terms::Together;
            let rates = if is_together { self.right_hand_side(&values, point, t) } else { [0.0; 3] };
            self.scheme.load(&window);
            let stepped = self.scheme.apply(dt).chunks(WINDOW);
            for ((padded, new), rate) in values.chunks_mut(stride).zip(stepped).zip(rates) {
                padded[GHOSTS + point] = new[point - first] + dt * rate;
            }
        }
        self.changes[0] = values;
    }
}

fn for_edges(
    exercise: &Exercise,
    ends: &[End; 2],
    padded: &mut [f64],
    lattice: Lattice,
    mut act: impl FnMut(&End, &mut Edge),
) {
    for (component, values) in padded.chunks_mut(lattice.count + 2 * GHOSTS).enumerate() {
        for (side, end) in ends.iter().enumerate() {
            let mut edge = Edge { values, side, component, problem: &exercise.problem };
            act(&end.at(&edge), &mut edge);
        }
    }
}

fn prepare(exercise: &Exercise, ends: &[End; 2], padded: &mut [f64], lattice: Lattice, t: f64, dt: f64) {
    for_edges(exercise, ends, padded, lattice, |end, edge| end.prepare_node(edge, t, dt));
    fill_ghosts(exercise, ends, padded, lattice, t, dt);
}

fn fill_ghosts(exercise: &Exercise, ends: &[End; 2], padded: &mut [f64], lattice: Lattice, t: f64, dt: f64) {
    for_edges(exercise, ends, padded, lattice, |end, edge| {
        if !end.is_stale {
            end.fill_ghosts(edge, t, dt);
        }
    });
}

fn set_nodes(exercise: &Exercise, recipe: &Recipe, padded: &mut [f64], old: &[f64], t: f64) {
    for_edges(exercise, &recipe.ends, padded, recipe.start.lattice, |end, edge| {
        let stride = edge.values.len();
        end.set_node(edge, &old[edge.component * stride..][..stride], t);
    });
}
