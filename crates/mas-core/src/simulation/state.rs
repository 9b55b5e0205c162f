//! A run at one moment.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use super::failure::Failure;
use super::step_limit::Pace;
use super::view;
use crate::equations::Equations;
use crate::error::Error;
use crate::numerics::sum::CompensatedSum;
use crate::problem::{Domain, Problem};
use crate::side::Sides;
use crate::solution::Solution;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It reached the end time.
    Finished,
    /// A value was not finite, or TV passed 10⁴·max(TV(u₀), max|u₀|). With a source the factor is 10⁸, and
    /// the values count too. Or a depth, density or pressure was negative, or a system ceased to be hyperbolic.
    BlewUp,
    /// A new mesh had a cell of 1e-13 or less.
    MeshCollapsed,
    /// It used all the steps allowed, or would plainly need more.
    StepLimit,
}

impl Status {
    /// `finished`, `blew-up`, `mesh-collapsed` or `step-limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::BlewUp => "blew-up",
            Self::MeshCollapsed => "mesh-collapsed",
            Self::StepLimit => "step-limit",
        }
    }
}

/// All that a run needs to go on from here. Its numbers are always finite.
#[derive(Clone, Debug)]
pub struct State {
    pub(super) solution: Solution,
    pub(super) progress: Progress,
    domain: Domain,
    pub(super) equations: Arc<dyn Equations>,
    /// The solution as users see it, worked out when it is first asked for.
    shown: OnceLock<Solution>,
}

// A state only ever reads its law, so a panic cannot leave the two at odds.
impl UnwindSafe for State {}
impl RefUnwindSafe for State {}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.solution == other.solution && self.progress == other.progress && self.domain == other.domain
    }
}

/// How far a run has come, and what it has measured on the way.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Progress {
    pub t: f64,
    pub steps: u64,
    /// The steps since an end's value jumped, or else since the start.
    pub steps_since_jump: u64,
    pub tv: f64,
    pub max_tv: f64,
    pub max_a: f64,
    /// The mass that has come in through the ends, or from a source.
    pub mass_gained: CompensatedSum,
    /// How far a source has moved the values outside the two ends.
    pub end_drift: Sides<f64>,
    pub pace: Pace,
    pub status: Option<Status>,
    /// Why the run cannot go on.
    pub failure: Option<Failure>,
}

impl Progress {
    pub fn end_with(&mut self, failure: Failure) {
        self.failure = Some(failure);
        self.status = Some(match failure {
            Failure::MeshCollapsed => Status::MeshCollapsed,
            _ => Status::BlewUp,
        });
    }
}

impl State {
    pub(super) fn new(problem: &Problem, solution: Solution, progress: Progress) -> Self {
        let equations = problem.equations.clone();
        Self { solution, progress, domain: problem.statement.domain, equations, shown: OnceLock::new() }
    }

    /// Completes a state whose solution has been overwritten.
    pub(super) fn set_progress(&mut self, progress: Progress) {
        self.progress = progress;
        self.shown.take();
    }

    /// The solution in the user's units, from the domain's left end to its right.
    fn shown(&self) -> &Solution {
        if self.domain == Domain::UNIT && self.solution.nodes.x[0] == 0.0 {
            return &self.solution;
        }
        self.shown.get_or_init(|| {
            let mut shown = view::cut_at_ends(&self.solution);
            shown.nodes.x.iter_mut().for_each(|x| *x = self.domain.place(*x));
            shown
        })
    }

    /// The n + 1 nodes, increasing from the domain's left end to its right.
    pub fn nodes(&self) -> &[f64] {
        &self.shown().nodes.x
    }

    /// The nodes in an order that lasts: with periodic ends, each keeps its index as it rides over an end.
    #[doc(hidden)]
    pub fn lasting_nodes(&self) -> Vec<f64> {
        view::lasting_nodes(&self.solution.nodes).into_iter().map(|x| self.domain.place(x)).collect()
    }

    /// Where the values sit: at the nodes, or for cell averages at the cells' centres.
    pub fn x(&self) -> Vec<f64> {
        let shown = self.shown();
        (0..shown.count()).map(|i| shown.position(i)).collect()
    }

    /// The solution's values, which sit at [`Self::x`]. For a system they are the depth or the density.
    pub fn u(&self) -> &[f64] {
        self.shown().first()
    }

    /// Each conserved variable at [`Self::x`]: u; or h and hv; or ρ, ρv and E.
    pub fn conserved(&self) -> impl Iterator<Item = &[f64]> {
        self.shown().values.chunks(self.solution.count())
    }

    /// Each of the problem's [variables](Problem::variables) at [`Self::x`].
    pub fn fields(&self) -> Vec<Vec<f64>> {
        view::fields(&*self.equations, self.shown())
    }

    /// Each front that is held on a node, as (x, u to its left, u to its right).
    pub fn fronts(&self) -> Vec<(f64, f64, f64)> {
        let fronts = view::fronts(&self.solution.nodes, self.solution.first());
        fronts.into_iter().map(|front| (self.domain.place(front.x), front.left, front.right)).collect()
    }

    /// Why the run blew up, where that is known. A depth, density or pressure became [negative](Error::Negative).
    /// Or the source [is not finite](Error::SourceNotFinite), or took u to where the flux [is not](Error::NotFinite).
    /// Or the solution has only [grown past the limit](Error::Outgrown).
    pub fn failure(&self) -> Option<Error> {
        self.progress.failure?.cause()
    }

    /// The time.
    pub fn t(&self) -> f64 {
        self.progress.t
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.progress.steps
    }

    /// The total variation, Σ|uᵢ₊₁ − uᵢ|. Over a bed it is that of the surface h + b.
    pub fn tv(&self) -> f64 {
        self.progress.tv
    }

    /// The largest total variation at any step so far.
    pub fn max_tv(&self) -> f64 {
        self.progress.max_tv
    }

    /// The largest Aⱼ at any step so far; 0 if no node was ever beside an extreme.
    pub fn max_a(&self) -> f64 {
        self.progress.max_a
    }

    /// How the run ended, or `None` while it can go on.
    pub fn status(&self) -> Option<Status> {
        self.progress.status
    }
}
