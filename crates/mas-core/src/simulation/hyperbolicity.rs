//! A typed system cannot go on from a state at which its wave speeds are complex or not finite.

use super::failure::{Failure, place};
use crate::equations::{Equations, TypedSystem};
use crate::grid::{GHOSTS, Grid};
use crate::medium::Medium;
use crate::numerics::arrays::{max, sum};
use crate::numerics::interval::Interval;
use crate::problem::Problem;
use crate::side::Side;
use crate::solution::Solution;

/// Beyond this, sums and squares of the values could overflow.
const LARGEST: f64 = 1e100;

/// Checks each new solution. The Jacobians that this takes are the ones that the next step needs for its length,
/// unless the mesh is rebuilt in between, so their fastest speed is kept.
pub(super) struct HyperbolicityCheck {
    law: TypedSystem,
    /// The values that were last checked, and their places if the flux depends on those.
    values: Vec<f64>,
    places: Vec<f64>,
    max_speed: f64,
    /// That of the waves which a flux in x makes, before any state has it.
    least_speed: f64,
}

impl HyperbolicityCheck {
    /// `None` for a law that is built in.
    pub fn new(problem: &Problem, grid: &Grid) -> Option<Self> {
        Some(Self {
            law: problem.equations.as_typed()?.clone(),
            values: vec![f64::NAN; grid.layout.components * grid.count],
            places: places(grid).to_vec(),
            max_speed: 0.0,
            least_speed: problem.speed_of_new_waves(grid.cells),
        })
    }

    /// Fails at the first state that has no real speeds. The grid must have the solution's mesh.
    pub fn check(&mut self, problem: &Problem, grid: &Grid, solution: &Solution) -> Result<(), Failure> {
        let (max_speed, are_real) = self.law.survey_speeds(solution.layout, &solution.values, grid.medium(0));
        if are_real && sum([&solution.values], |[u]| u.abs()) < LARGEST {
            self.values.copy_from_slice(&solution.values);
            self.places.copy_from_slice(places(grid));
            self.max_speed = max_speed;
            return Ok(());
        }
        let failure_at = |i: usize| {
            let at = place(problem, solution, i);
            Some(Failure::Speeds { defect: self.law.real_speeds(solution.state(i), at).err()?, at })
        };
        Err((0..solution.count()).find_map(failure_at).unwrap_or(Failure::NotFinite))
    }

    /// The largest size of a wave speed among the grid's values, and the states on the ends of its averages.
    pub fn max_speed(&self, grid: &Grid) -> f64 {
        let mut components = self.values.chunks(grid.count).enumerate();
        let is_checked =
            self.places == places(grid) && components.all(|(k, values)| values == grid.component(k));
        let inside = if is_checked {
            self.max_speed
        } else {
            self.law.survey_speeds(grid.layout, grid.with_ghosts(0).u, grid.medium(0)).0
        };
        Side::BOTH
            .into_iter()
            .filter_map(|end| self.speed_on_end(grid, end))
            .fold(max(inside, self.least_speed), max)
    }

    /// `None` if the end has no state of its own.
    fn speed_on_end(&self, grid: &Grid, end: Side) -> Option<f64> {
        let cell = end.pick(0, grid.count - 1);
        let ghost = grid.layout.get(&grid.u, end.step(GHOSTS + cell, 1));
        let has_own_state = grid.holds_averages() && !grid.periodic && ghost != grid.state(cell);
        has_own_state.then(|| Interval::of(&self.law.speeds_in(ghost, grid.medium(0).at(cell)).0).magnitude())
    }
}

/// The x of each value, or nothing if the flux does not use it.
fn places(grid: &Grid) -> &[f64] {
    let Medium([x, _]) = grid.medium(0);
    x.get(..grid.count).unwrap_or_default()
}
