//! The Main Adaptive Scheme of the paper (section 4): mesh reconstruction, solution update, time evolution.

use super::boundary::Boundary;
use super::evolution::{Evolution, Evolved};
use super::failure::{Failure, check_cells};
use super::method::{Mesh, Method};
use super::state::State;
use super::surface::Surface;
use crate::grid::Grid;
use crate::medium::Medium;
use crate::motion::{Fitter, Motion};
use crate::numerics::arrays::revise;
use crate::problem::Problem;
use crate::remesh::{Closeness, MeshReconstruction, SolutionUpdate};
use crate::scheme::CustomScheme;
use crate::solution::{Solution, total_variation};

/// The stages of a step, with their working memory.
pub(super) struct MainAdaptiveScheme {
    /// Between steps it holds the mesh of the run's state; and just after one, the values û that the scheme took.
    pub grid: Grid,
    /// `None` on a uniform mesh.
    pub remeshing: Option<Remeshing>,
    pub evolution: Evolution,
    surface: Option<Surface>,
}

pub(super) struct Remeshing {
    /// Only for `motion=fit`, which is not in the paper.
    pub fitter: Option<Fitter>,
    pub reconstruction: MeshReconstruction,
    update: SolutionUpdate,
    /// The steps from one remesh to the next. The paper's is 1.
    interval: u64,
    /// The [hidden jumps](Problem::hidden_jumps) that the first mesh of a fitted run is made for. A remesh in the first
    /// step would not see them yet, and would undo that.
    pub hidden_jumps: Vec<f64>,
    resolves_ends: bool,
    /// Over a bed, it guides the mesh.
    surface: Option<Surface>,
}

/// What a step found besides the new solution.
#[derive(Clone, Copy)]
pub(super) struct StepOutcome {
    pub closeness: Closeness,
    pub evolved: Evolved,
}

impl MainAdaptiveScheme {
    /// For a run that starts from `solution`.
    pub fn new(
        problem: &Problem,
        method: &Method,
        custom: &CustomScheme,
        end_time: f64,
        solution: &Solution,
    ) -> Self {
        let medium = problem.grid_medium(solution.holds_averages(), method.mesh == Mesh::Adaptive);
        let mut grid = Grid::new(solution, problem.periodic).in_medium(&medium);
        grid.set_mesh(&solution.nodes);
        let is_fitted = method.motion_in_effect(problem) == Motion::Fit;
        let remeshing = (method.mesh == Mesh::Adaptive).then(|| Remeshing {
            fitter: is_fitted.then(|| Fitter::new(problem, solution)),
            reconstruction: MeshReconstruction::new(
                &method.adaptation,
                method.constant(),
                &grid,
                &problem.data_range,
            ),
            update: SolutionUpdate::new(&grid, method.adaptation.limiter, problem),
            interval: method.remesh_interval as u64,
            hidden_jumps: if is_fitted && method.preadaptions > 0 {
                problem.hidden_jumps()
            } else {
                Vec::new()
            },
            resolves_ends: method.resolves_ends(problem),
            surface: Surface::new(problem, &grid),
        });
        let evolution = Evolution::new(problem, method, custom, end_time, &grid);
        Self { evolution, remeshing, surface: Surface::new(problem, &grid), grid }
    }

    /// The integral of the first component, times its capacity if it has one. Needs the solution's mesh in the grid.
    pub fn mass(&self, problem: &Problem, solution: &Solution) -> f64 {
        if problem.capacities().is_empty() {
            return solution.mass();
        }
        let mut weighted = solution.clone();
        let Medium([capacity, _]) = self.grid.medium(0);
        revise(&mut weighted.values[..solution.count()], [capacity], |u, [capacity]| capacity * u);
        weighted.mass()
    }

    /// The TV of the first component, or over a bed that of the surface. Needs the solution's mesh in the grid.
    pub fn total_variation(&mut self, solution: &Solution) -> f64 {
        match &mut self.surface {
            Some(surface) => total_variation(surface.of(solution, &self.grid), self.grid.periodic),
            None => solution.total_variation(self.grid.periodic),
        }
    }

    /// Takes one step from `old`, which goes no further than the time `stop`, and leaves the result in `new`.
    pub fn step(
        &mut self,
        problem: &Problem,
        old: &State,
        stop: f64,
        new: &mut Solution,
    ) -> Result<StepOutcome, Failure> {
        // Stages 1 and 2 leave û, the solution on the new mesh, in the grid.
        let mut closeness = Closeness::default();
        match &mut self.remeshing {
            Some(remeshing) if remeshing.is_due(old) => {
                closeness = remeshing.remesh(problem, old, &mut self.grid, new)?;
            }
            Some(_) => {
                new.nodes.copy_from(&old.solution.nodes);
                self.grid.set_values(&old.solution.values);
            }
            None => self.grid.set_values(&old.solution.values),
        }

        // 3. Time evolution.
        new.earlier.copy_from(&old.solution.earlier);
        let evolved = self.evolution.evolve(problem, &mut self.grid, &old.progress, stop, new)?;
        Ok(StepOutcome { closeness, evolved })
    }
}

impl Remeshing {
    pub fn is_due(&self, state: &State) -> bool {
        state.steps().is_multiple_of(self.interval) && (state.steps() > 0 || self.hidden_jumps.is_empty())
    }

    /// Stages 1 and 2. Needs the mesh of `state` in the grid, and leaves û both there and in `new`.
    pub fn remesh(
        &mut self,
        problem: &Problem,
        state: &State,
        grid: &mut Grid,
        new: &mut Solution,
    ) -> Result<Closeness, Failure> {
        let equations = &*problem.equations;
        let mut old = &state.solution;
        let mut cap_factor = 1.0;
        if let Some(fitter) = &mut self.fitter {
            old = fitter.fit(problem, old, state.t());
            cap_factor = Fitter::cap_factor(state.progress.steps_since_jump);
            grid.set_mesh(&old.nodes);
        }
        grid.set_values(&old.values);
        if self.resolves_ends {
            // So that the estimator sees what is coming in.
            let boundary = Boundary::new(problem, state.progress.end_drift).resolved(true);
            grid.fill_ghosts(boundary.ghost_rules(grid, state.t()));
        }

        // 1. Mesh reconstruction.
        if let Some(surface) = &mut self.surface {
            grid.set_values(surface.of(old, grid));
        }
        let placement = self.reconstruction.reconstruct(grid, &old.nodes, cap_factor, &mut new.nodes);
        if self.surface.is_some() {
            grid.set_values(old.first());
        }

        // 2. Solution update.
        self.update.update(equations, grid, &old.nodes, placement, new);

        grid.load(new);
        check_cells(grid)?;
        Ok(placement.closeness)
    }
}
