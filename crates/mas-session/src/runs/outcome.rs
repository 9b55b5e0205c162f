//! The figures by which runs are compared.

use mas_core::{Simulation, State, Status};

use super::front::Front;
use super::piecewise_linear::PiecewiseLinear;
use super::plan::Plan;

/// The end of a reference, with its own estimated error.
#[derive(Clone, Copy)]
pub(crate) struct ReferenceSolution<'a> {
    pub state: &'a State,
    pub error: f64,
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
    /// Against the exact solution; or else against the reference, if that can resolve it.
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
        let (low, high) = run.problem().range();
        let exact_front = run.problem().exact(state.t()).as_ref().and_then(Front::exact);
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

/// The order is fitted to this many of the finest runs, since coarse ones have yet to show it.
pub(crate) const FITTED_RUNS: usize = 3;

/// A fitted order below this means that the error does not fall.
pub const LEAST_ORDER: f64 = 0.02;

/// The p of error ∝ cells⁻ᵖ, by least squares on a log scale. `None` with fewer than two errors above rounding.
pub fn fitted_order(ladder: &[Outcome]) -> Option<f64> {
    let point = |run: &Outcome| {
        Some((libm::log(run.cells as f64), libm::log(run.l1.filter(|&l1| l1 > run.rounding)?)))
    };
    let points: Vec<(f64, f64)> = ladder.iter().rev().filter_map(point).take(FITTED_RUNS).collect();
    let mean = points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64;
    let (spread, rise) = points
        .iter()
        .fold((0.0, 0.0), |sums, (x, y)| (sums.0 + (x - mean) * (x - mean), sums.1 + (x - mean) * y));
    (points.len() > 1).then(|| -rise / spread)
}
