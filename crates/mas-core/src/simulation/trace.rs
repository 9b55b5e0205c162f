//! The stages of one step, copied out of the solver's own working memory.

use super::report::StepReport;
use super::run::Simulation;
use super::state::{Progress, State};
use crate::remesh::RemeshTrace;

/// One step, stage by stage.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StepTrace {
    /// The old mesh and solution.
    pub before: State,
    /// How the new mesh was built; `None` if this step kept the old one.
    pub remesh: Option<RemeshTrace>,
    /// The solution û on the new mesh, still at the old time.
    pub updated: State,
    /// The speed of each node within the step, as (x, speed) from left to right; empty if they stood still.
    pub node_speeds: Vec<(f64, f64)>,
    /// The solution after the scheme.
    pub after: State,
    /// The step's measurements.
    pub report: StepReport,
}

impl Simulation {
    /// Takes one step, like [`Self::step`], and returns its stages. `None` if no step was taken.
    pub fn traced_step(&mut self) -> Option<StepTrace> {
        let before = self.state.clone();
        if !self.step_before(f64::INFINITY) {
            return None;
        }
        Some(StepTrace {
            remesh: self.remesh_trace(&before),
            updated: self.updated_state(&before),
            node_speeds: self.node_speeds(),
            after: self.state.clone(),
            report: self.report()?,
            before,
        })
    }

    fn remesh_trace(&self, before: &State) -> Option<RemeshTrace> {
        let remeshing = self.stages.remeshing.as_ref().filter(|remeshing| remeshing.is_due(before))?;
        let old = remeshing.fitter.as_ref().map_or(&before.solution, |fitter| &fitter.fitted);
        Some(remeshing.reconstruction.trace(&old.nodes.x, self.problem.statement.domain))
    }

    /// û, which the grid still holds, on the nodes as they were before they rode.
    fn updated_state(&mut self, before: &State) -> State {
        let mut solution = self.state.solution.clone();
        self.stages.grid.copy_values(&mut solution.values);
        if let Some(rider) = &self.stages.evolution.rider {
            solution.nodes.x.copy_from_slice(&rider.start);
        }
        let tv = self.stages.total_variation(&solution);
        State::new(&self.problem, solution, Progress { tv, ..before.progress })
    }

    fn node_speeds(&self) -> Vec<(f64, f64)> {
        let Some(rider) = &self.stages.evolution.rider else { return Vec::new() };
        let place = |x: f64| self.problem.statement.domain.place(if x > 1.0 { x - 1.0 } else { x });
        let mut speeds: Vec<_> =
            rider.start.iter().zip(&rider.speeds).map(|(&x, &w)| (place(x), w)).collect();
        // Periodic nodes beyond the right end come first.
        speeds.rotate_left(rider.start.partition_point(|&x| x <= 1.0));
        speeds
    }
}
