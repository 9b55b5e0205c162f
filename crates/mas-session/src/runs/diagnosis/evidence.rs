//! A run's last state beside the true solution, with the scales by which differences are judged.

use mas_core::{Exact, Simulation, State};

use super::convexity::Convexity;
use crate::runs::outcome::{Outcome, ReferenceSolution};
use crate::runs::piecewise_linear::{PiecewiseLinear, covering};
use crate::runs::plan::Plan;

pub(super) struct Evidence<'a> {
    pub plan: &'a Plan,
    pub run: &'a Simulation,
    pub outcome: &'a Outcome,
    pub computed: PiecewiseLinear,
    pub exact: Option<Exact>,
    /// The exact solution, or else the reference.
    pub truth: Option<PiecewiseLinear>,
    pub true_tv: Option<f64>,
    /// The L1 error that `truth` may have.
    pub truth_error: f64,
    /// The least value that the true solution may take.
    pub low: f64,
    /// The greatest value that it may take.
    pub high: f64,
    /// From `low` to `high`, but never 0.
    pub height: f64,
    /// Of a uniform cell.
    pub cell_width: f64,
    pub convexity: Convexity,
}

impl<'a> Evidence<'a> {
    pub fn new(
        plan: &'a Plan,
        run: &'a Simulation,
        outcome: &'a Outcome,
        reference: Option<ReferenceSolution>,
    ) -> Self {
        let problem = run.problem();
        let line_of = |state: &State| PiecewiseLinear::of_state(problem, state, &plan.settings);
        let computed = line_of(run.state());
        let exact = problem.exact_surface(run.state().t());
        let truth = match &exact {
            Some(exact) => Some(PiecewiseLinear::through(exact.curve(), &plan.settings)),
            None => reference.map(|reference| line_of(reference.state)),
        };

        let mut range = problem.surface_range();
        if !plan.has_maximum_principle() {
            range = covering(range, truth.as_ref().unwrap_or(&computed).range());
        }
        let (low, high) = range;
        Self {
            plan,
            run,
            outcome,
            true_tv: exact
                .as_ref()
                .map(Exact::total_variation)
                .or(reference.map(|reference| reference.state.tv())),
            truth_error: reference.map_or(0.0, |reference| reference.error),
            low,
            high,
            height: (high - low).max(1e-9 * high.abs()).max(f64::MIN_POSITIVE),
            cell_width: computed.length / outcome.cells as f64,
            convexity: Convexity::of(problem, low, high),
            computed,
            exact,
            truth,
        }
    }

    /// The exact solution, if it is a built-in one, which knows its shocks.
    pub fn entropy_solution(&self) -> Option<&Exact> {
        self.exact.as_ref().filter(|_| self.plan.settings.exact_formula().is_none())
    }
}
