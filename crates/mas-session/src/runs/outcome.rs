//! The figures by which runs are compared.

use mas_core::{Simulation, State, Status};

use super::accuracy::ByNorm;
use super::front::Front;
use super::piecewise_linear::PiecewiseLinear;
use super::plan::Plan;

/// The end of a reference, with its own estimated error.
#[derive(Clone, Copy)]
pub(crate) struct ReferenceSolution<'a> {
    pub state: &'a State,
    pub error: f64,
    /// The same for each variable, in each norm.
    pub own_errors: &'a [ByNorm],
}

impl ReferenceSolution<'_> {
    /// A finished run's L1 distance from it, unless that is too small to be told from its own error.
    pub fn error_of(self, run: &Simulation) -> Option<f64> {
        if run.state().status() != Some(Status::Finished) {
            return None;
        }
        let distance = run.problem().distance(run.state(), self.state);
        (distance > self.error).then_some(distance)
    }
}

#[derive(Clone, Copy)]
pub struct Outcome {
    pub status: Option<Status>,
    pub t: f64,
    pub cells: usize,
    pub steps: u64,
    pub max_tv: f64,
    /// The area between its line and the exact solution; or else the reference, if that can resolve it.
    pub l1: Option<f64>,
    /// A smaller error is rounding alone.
    pub rounding: f64,
    pub mass_error: f64,
    pub front: Option<f64>,
    pub exact_front: Option<f64>,
}

impl Outcome {
    pub(crate) fn of(run: &Simulation, plan: &Plan, reference: Option<ReferenceSolution>) -> Self {
        let state = run.state();
        let (start, end) = run.problem().domain();
        let (low, high) = run.problem().range_with_waves();
        let exact_front = run.problem().exact_surface(state.t()).as_ref().and_then(Front::exact);
        Self {
            status: state.status(),
            t: state.t(),
            cells: state.nodes().len() - 1,
            steps: state.steps(),
            max_tv: state.max_tv(),
            l1: run.l1_error().or_else(|| reference?.error_of(run)),
            rounding: 1e-13 * (end - start) * high.max(-low).max(1.0),
            mass_error: run.mass_error(),
            front: exact_front.and_then(|front| {
                front.position_in(&PiecewiseLinear::of_state(run.problem(), state, &plan.settings))
            }),
            exact_front: exact_front.map(|front| front.x),
        }
    }

    /// Cell updates.
    pub fn work(&self) -> f64 {
        self.cells as f64 * self.steps as f64
    }

    pub(crate) fn ending(&self) -> &'static str {
        match self.status {
            Some(Status::Finished) => "finished",
            Some(Status::BlewUp) => "blew up",
            Some(Status::MeshCollapsed) => "mesh collapsed",
            _ => "too many steps",
        }
    }
}
