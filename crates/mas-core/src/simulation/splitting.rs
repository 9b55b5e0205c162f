//! Operator splitting: where viscosity and a source act in a step. This is not in the paper.
//!
//! The source takes half a step before the scheme and half after it (Strang). Viscosity takes a whole step,
//! before and after by turns, which is of second order too and costs one solve.

use super::boundary::Boundary;
use super::clock::Span;
use super::failure::Failure;
use crate::grid::Grid;
use crate::numerics::interval::Interval;
use crate::problem::{Argument, Problem};
use crate::side::{Side, Sides};
use crate::solution::{Nodes, Solution};
use crate::terms::{SourceIntegrator, Survey, Viscosity};

/// Crank-Nicolson would let the data's jumps ring on, so this many first steps are backward Euler (Rannacher).
pub(super) const DAMPED_STEPS: u64 = 4;
/// So is a step in which an end's value moves by this fraction of the data's height.
const SUDDEN_CHANGE: f64 = 0.1;
/// A solution that is outside the domain of the flux or the source by this fraction of the data's height has left it
/// in earnest, and not by a wiggle.
const STRAYED: f64 = 0.25;

/// The terms on the right-hand side. Each method that changes a solution returns the mass that it added.
pub(super) struct Terms {
    viscosity: Option<Viscosity>,
    pub source: Option<SourceIntegrator>,
}

impl Terms {
    /// `None` if the right-hand side is 0.
    pub fn new(problem: &Problem, survey: Option<&Survey>, grid: &Grid) -> Option<Self> {
        problem.has_terms().then(|| Self {
            viscosity: Viscosity::new(problem, grid),
            source: survey.and_then(|survey| SourceIntegrator::new(problem, survey, grid)),
        })
    }

    /// Gives the source each component's values on a mesh at the time `t`, and those that the ends hold.
    pub fn load_source(
        &mut self,
        boundary: &Boundary,
        nodes: &Nodes,
        values: [&[f64]; 3],
        t: f64,
    ) -> Result<(), Failure> {
        let Some(source) = &mut self.source else { return Ok(()) };
        let loaded = source.load(nodes, values, Sides::from_fn(|end| boundary.held(end)), t);
        loaded.map_err(|point| Failure::of_source(boundary.problem, point))
    }

    /// Whether [`Self::before_scheme`] has anything to do in this step.
    pub fn act_before_scheme(&self, span: Span) -> bool {
        self.source.is_some() || diffuses_first(span)
    }

    /// The grid gives the sizes of the solution's cells. Needs the solution [loaded](Self::load_source).
    pub fn before_scheme(
        &mut self,
        boundary: &mut Boundary,
        grid: &Grid,
        span: Span,
        solution: &mut Solution,
    ) -> Result<f64, Failure> {
        let mut added = self.apply_source(boundary, span.middle(), solution)?;
        if diffuses_first(span) {
            added += self.diffuse(boundary, grid, span, solution);
        }
        Ok(added)
    }

    /// As [`Self::before_scheme`]. It ends the step, so it sets the end nodes again too.
    pub fn after_scheme(
        &mut self,
        boundary: &mut Boundary,
        grid: &Grid,
        span: Span,
        solution: &mut Solution,
    ) -> Result<f64, Failure> {
        let mut added = 0.0;
        if !diffuses_first(span) {
            added += self.diffuse(boundary, grid, span, solution);
        }
        self.load_source(boundary, &solution.nodes, solution.layout.split(&solution.values), span.middle())?;
        added += self.apply_source(boundary, span.to, solution)?;
        self.check_domains(boundary.problem, solution)?;
        let end_values = Sides::outermost(solution.first());
        boundary.set_end_nodes(solution, span.to);
        Ok(added + boundary.mass_let_in(0.0, end_values, solution))
    }

    /// A source can take the exact solution to where the problem has no meaning.
    fn check_domains(&self, problem: &Problem, solution: &Solution) -> Result<(), Failure> {
        let (Some(source), Some(law)) = (&self.source, problem.equations.as_scalar()) else { return Ok(()) };
        let stray = |defined: Interval| {
            let values = (defined != Interval::ALL).then(|| Interval::of(&solution.values))?;
            let allowed = defined.widened(STRAYED * problem.data_range.height());
            [values.low, values.high].into_iter().find(|&u| u.is_finite() && !allowed.contains(u))
        };
        if let Some(at) = stray(source.defined()) {
            return Err(Failure::Source { argument: Argument::U, at });
        }
        stray(law.defined).map_or(Ok(()), |at| Err(Failure::Flux { at }))
    }

    /// Takes the loaded values to the time `to`. The source acts on the values that a scalar law's ends hold as well.
    fn apply_source(
        &mut self,
        boundary: &mut Boundary,
        to: f64,
        solution: &mut Solution,
    ) -> Result<f64, Failure> {
        let Some(source) = &mut self.source else { return Ok(0.0) };
        let mass_before = solution.mass();
        let moved = source.integrate(to, &mut solution.values);
        let moved = moved.map_err(|point| Failure::of_source(boundary.problem, point))?;
        let drifts = |&end: &Side| moved[end].is_finite() && solution.layout.components == 1;
        for end in Side::BOTH.into_iter().filter(drifts) {
            boundary.drift[end] += moved[end] - boundary.held(end)[0];
        }
        Ok(solution.mass() - mass_before)
    }

    fn diffuse(&mut self, boundary: &Boundary, grid: &Grid, span: Span, solution: &mut Solution) -> f64 {
        let Some(viscosity) = &mut self.viscosity else { return 0.0 };
        let theta = if needs_damping(boundary, span) { 1.0 } else { 0.5 };
        // The value after a jump belongs to the next step.
        let t = if span.ends_on_jump { span.middle() } else { span.from + theta * (span.to - span.from) };
        let end_nodes = usize::from(!solution.holds_averages());
        let dirichlet = Sides::from_fn(|end| {
            let inside = solution.state(end.pick(end_nodes, solution.count() - 1 - end_nodes));
            boundary.imposed(end, inside, t).map(|state| state[0])
        });
        viscosity.diffuse(grid, &mut solution.values, span.dt, theta, dirichlet)
    }
}

fn diffuses_first(span: Span) -> bool {
    span.steps_before.is_multiple_of(2)
}

fn needs_damping(boundary: &Boundary, span: Span) -> bool {
    let change = |end: Side| Some((boundary.given(end, span.to)? - boundary.given(end, span.from)?).abs());
    let is_sudden = |change: f64| change > SUDDEN_CHANGE * boundary.problem.data_range.height();
    span.steps_since_jump < DAMPED_STEPS || Side::BOTH.into_iter().filter_map(change).any(is_sudden)
}
