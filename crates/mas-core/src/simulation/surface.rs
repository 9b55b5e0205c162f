//! The surface h + b of water over a bed. It is what is drawn, what guides the mesh and what TV measures, since the
//! depth has the bed's shape in it. On dry land it is the bed. With no bed, it is the first variable itself.

use super::state::State;
use crate::exact::{Exact, Polyline};
use crate::grid::Grid;
use crate::numerics::arrays::{fill, max};
use crate::problem::{Problem, level_out};
use crate::solution::Solution;

/// A lake is still at rest if it is out by no more than this many times what counts as rounding in one height.
const GATHERED_ROUNDING: f64 = 10.0;

/// How far a run has moved a lake that should have stayed at rest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Disturbance {
    /// The largest distance of the surface from its level.
    pub surface: f64,
    /// The largest |v|.
    pub speed: f64,
    /// Whether the surface and the discharge are out by rounding alone.
    pub is_at_rest: bool,
}

/// Working memory for the surface of a run's solutions.
pub(super) struct Surface {
    rounding: f64,
    heights: Vec<f64>,
}

impl Surface {
    /// `None` with no bed.
    pub fn new(problem: &Problem, grid: &Grid) -> Option<Self> {
        let rounding = problem.surface_rounding(problem.statement.bed.as_ref()?);
        Some(Self { rounding, heights: vec![0.0; grid.count] })
    }

    /// Needs the solution's mesh in the grid.
    pub fn of(&mut self, solution: &Solution, grid: &Grid) -> &[f64] {
        fill(&mut self.heights, [solution.first(), grid.bed(0)], |[h, b]| h + b);
        level_out(&mut self.heights, self.rounding);
        &self.heights
    }
}

impl Problem {
    /// The bed under each of a state's values: its mean under a cell average. `None` with no bed.
    pub fn bed_under(&self, state: &State) -> Option<Vec<f64>> {
        Some(self.statement.bed.as_ref()?.under(&state.solution, self.periodic))
    }

    /// The surface at each of a state's values.
    #[doc(hidden)]
    pub fn surface(&self, state: &State) -> Vec<f64> {
        let Some(bed) = &self.statement.bed else { return state.u().into() };
        let mut surface = bed.under(&state.solution, self.periodic);
        surface.iter_mut().zip(state.u()).for_each(|(height, depth)| *height += depth);
        level_out(&mut surface, self.surface_rounding(bed));
        surface
    }

    /// The [line](Self::line) through it.
    #[doc(hidden)]
    pub fn surface_line(&self, state: &State) -> Vec<(f64, f64)> {
        if self.has_bed() { self.line_through(state, self.surface(state)) } else { self.line(state) }
    }

    /// The surface of the [exact solution](Self::exact).
    #[doc(hidden)]
    pub fn exact_surface(&self, t: f64) -> Option<Exact> {
        let exact = self.exact(t)?;
        let Some(bed) = &self.statement.bed else { return Some(exact) };
        let (x, mut surface): (Vec<f64>, Vec<f64>) =
            bed.outline().map(|(x, b)| (x, exact.at_fraction(x) + b)).unzip();
        level_out(&mut surface, self.surface_rounding(bed));
        Some(self.exact_through(Polyline::new(x.into_iter().zip(surface).collect())))
    }

    /// How far a state is from the lake on its own mesh. `None` unless the data is a lake at rest over a bed.
    pub fn disturbance(&self, state: &State) -> Option<Disturbance> {
        let bed = self.statement.bed.as_ref().filter(|_| self.is_still_lake())?;
        let solution = &state.solution;
        let mut lake = solution.clone();
        self.sample(&mut lake);
        let surface = largest_size(solution.first().iter().zip(lake.first()).map(|(h, still)| h - still));
        let discharge = largest_size(solution.component(1).iter().copied());
        let wave_speed = (bed.gravity * self.data_range.size()).sqrt();
        let tolerance = GATHERED_ROUNDING * self.surface_rounding(bed);
        Some(Disturbance {
            surface,
            speed: largest_size(state.fields().swap_remove(1)),
            is_at_rest: surface <= tolerance && discharge <= tolerance * wave_speed,
        })
    }
}

fn largest_size(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(0.0, max)
}
