//! A run's scheme by itself, for a caller who keeps the values, the ghosts and the clock.

use super::bed_force::{self, BedSource};
use super::run::Simulation;
use crate::grid::{GHOSTS, Grid, SlopeLimiter};
use crate::numerics::components::Vector;
use crate::problem::Problem;
use crate::scheme::{Assembly, Custom, Step, Stepper, TimeStepper};
use crate::side::Sides;
use crate::solution::{EarlierLevel, Nodes, Solution};

/// Evenly spaced places, in the user's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lattice {
    /// The first place.
    pub first: f64,
    /// The distance from each place to the next.
    pub spacing: f64,
    /// The number of places, which is at least 5.
    pub count: usize,
}

impl Lattice {
    /// The place of this index, which may lie beyond an end.
    pub fn x(&self, index: isize) -> f64 {
        self.first + index as f64 * self.spacing
    }
}

/// Applies a scheme to given values, with no ends, viscosity or source. A bed does act.
///
/// Padded values are the conserved variables one after the other, each with [`Self::GHOSTS`] ghosts at both ends.
pub struct BareScheme {
    problem: Problem,
    limiter: SlopeLimiter,
    custom: Custom,
    stages: &'static [&'static [f64]],
    stepper: Stepper,
    bed_source: Option<BedSource>,
    grid: Grid,
    new: Solution,
    earlier: EarlierLevel,
}

impl BareScheme {
    /// The ghosts at each end of padded values.
    pub const GHOSTS: usize = GHOSTS;

    /// The law and the scheme of `run`. Some schemes have another form for values `at_nodes`. Only an implicit one
    /// asks whether they are `periodic`, in which case the last node is the first again.
    pub fn new(run: &Simulation, lattice: Lattice, at_nodes: bool, periodic: bool) -> Self {
        let problem = run.problem.clone();
        let mut assembly = run.method.assembly();
        let stages = assembly.butcher_rows();
        if stages.len() > 1 {
            assembly = Assembly { time_stepper: TimeStepper::Euler, ..assembly };
        }
        let (cells, shift) =
            if at_nodes { (lattice.count - 1, 0.0) } else { (lattice.count, 0.5 * lattice.spacing) };
        let node = |i: usize| problem.statement.domain.fraction(lattice.x(i as isize) - shift);
        let nodes = Nodes::new((0..=cells).map(node).collect());
        let new = Solution::zero(nodes, lattice.count, problem.equations.components());
        let mut grid = Grid::new(&new, periodic).in_medium(&problem.grid_medium(false, false));
        grid.set_mesh(&new.nodes);
        let stepper = bed_force::stepper(&problem, &run.method, assembly, &grid);
        let bed_source = BedSource::new(&problem, &run.method);
        let earlier = stepper.first_earlier_level();
        let custom = Custom::new(run.custom_scheme().clone(), &problem, Some(lattice.spacing));
        Self { problem, limiter: run.method.limiter, custom, stages, stepper, bed_source, grid, new, earlier }
    }

    /// The Butcher table. Each row weighs the changes so far: for the next stage, or in the last row for the step.
    pub fn stages(&self) -> &'static [&'static [f64]] {
        self.stages
    }

    /// Replaces the bed, which is otherwise taken at the lattice's places, by one padded array. Needs a problem that
    /// has one.
    pub fn set_bed(&mut self, padded: &[f64]) {
        self.grid.set_bed(padded);
    }

    /// Takes in padded values.
    pub fn load(&mut self, padded: &[f64]) {
        self.grid.u.copy_from_slice(padded);
        self.grid.derive_primitives(&*self.problem.equations);
    }

    /// The largest size of a wave speed in the loaded values, with so many of their ghosts.
    pub fn max_speed(&self, ghosts: usize) -> f64 {
        let skipped = GHOSTS - ghosts;
        let states = &self.grid.primitive()[skipped..self.grid.u.len() - skipped];
        self.problem.equations.max_speed(self.grid.layout, states, self.grid.medium(ghosts))
    }

    /// What one stage of length `dt` makes of the loaded values, without ghosts.
    pub fn apply(&mut self, dt: f64) -> &[f64] {
        let dt = dt / self.problem.length();
        let step = Step {
            grid: &self.grid,
            equations: &*self.problem.equations,
            dt,
            mesh_speed: self.grid.min_cell / dt,
            limiter: self.limiter,
            custom: &self.custom,
            end_values: Sides::default(),
            end_fluxes: Sides::default(),
            face_speeds: None,
            seen_from: None,
        };
        self.new.earlier.copy_from(&self.earlier);
        self.stepper.step(&step, &mut self.new);
        if let Some(source) = self.bed_source {
            source.add_change(&self.grid, dt, &mut self.new.values);
        }
        &self.new.values
    }

    /// Makes the step that was last applied the one that a scheme of three levels looks back on.
    pub fn keep_step(&mut self) {
        self.earlier.copy_from(&self.new.earlier);
    }
}

#[doc(hidden)]
impl Problem {
    /// Each conserved variable at t = 0.
    pub fn initial_conserved(&self, x: f64) -> Vec<f64> {
        self.profiles.iter().map(|profile| profile.at(self.statement.domain.fraction(x))).collect()
    }

    /// Their means over a part of the domain.
    pub fn initial_means(&self, from: f64, to: f64) -> Vec<f64> {
        let [from, to] = [from, to].map(|x| self.statement.domain.fraction(x).clamp(0.0, 1.0));
        self.initial_average(from, to).0[..self.profiles.len()].into()
    }

    /// The same for the bed. `None` if there is none.
    pub fn mean_bed(&self, from: f64, to: f64) -> Option<f64> {
        let [from, to] = [from, to].map(|x| self.statement.domain.fraction(x));
        Some(self.statement.bed.as_ref()?.mean(from, to))
    }

    /// The variable of this index, where the conserved ones have these values.
    pub fn field(&self, index: usize, conserved: &[f64]) -> f64 {
        self.equations.primitive(Vector::from_slice(conserved))[index]
    }

    /// The factor, 1 or −1, by which a wall's mirror image multiplies a conserved variable.
    pub fn wall_sign(&self, component: usize) -> f64 {
        self.equations.wall_signs()[component]
    }

    /// The values of a conserved variable that are given outside the left and the right end at the time `t`.
    pub fn end_values(&self, component: usize, t: f64) -> [Option<f64>; 2] {
        let Sides { left, right } = &self.statement.end_values;
        [left, right].map(|values| values[component].as_ref().map(|value| value(t)))
    }

    /// The source of each conserved variable, where those have these values. The unused ones are 0.
    pub fn sources(&self, conserved: [f64; 3], x: f64, t: f64) -> [f64; 3] {
        self.statement.source.as_ref().map_or([0.0; 3], |source| source.at(Vector(conserved), x, t).0)
    }

    /// The largest size of a wave speed of the data, and of the values given at the ends.
    pub fn data_speed(&self) -> f64 {
        self.max_speed()
    }
}
