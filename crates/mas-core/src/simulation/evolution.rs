//! Stage 3 of the Main Adaptive Scheme, time evolution.
//!
//! The paper's path is: fill the ghosts, choose Δt, apply the scheme, and set the end nodes. Riding nodes, the terms
//! on the right-hand side and positivity are stages of their own, which that path skips.

use super::bed_force::{self, BedSource};
use super::boundary::Boundary;
use super::clock::{Clock, Span};
use super::failure::{Failure, check_cells};
use super::hyperbolicity::HyperbolicityCheck;
use super::method::{Mesh, Method};
use super::pacing::Pacing;
use super::positivity;
use super::splitting::Terms;
use super::state::Progress;
use crate::grid::{GHOSTS, Grid, SlopeLimiter};
use crate::medium::Variation;
use crate::motion::{Motion, Rider};
use crate::numerics::arrays::{max, min};
use crate::numerics::interval::Interval;
use crate::problem::{Argument, Problem};
use crate::scheme::{Custom, CustomScheme, Step, Stepper};
use crate::side::Sides;
use crate::solution::Solution;
use crate::terms::Survey;

pub(super) struct Evolution {
    clock: Clock,
    /// `None` with a fixed step, too.
    pacing: Option<Pacing>,
    pub stepper: Stepper,
    limiter: SlopeLimiter,
    pub custom: Custom,
    resolves_ends: bool,
    pub rider: Option<Rider>,
    terms: Option<Terms>,
    hyperbolicity: Option<HyperbolicityCheck>,
    bed_source: Option<BedSource>,
}

/// What time evolution found besides the new solution.
#[derive(Clone, Copy)]
pub(super) struct Evolved {
    pub span: Span,
    /// The mass that came in through the ends, or from a source.
    pub mass_gained: f64,
    /// The new value of [`Progress::end_drift`].
    pub end_drift: Sides<f64>,
}

impl Evolution {
    pub fn new(
        problem: &Problem,
        method: &Method,
        custom: &CustomScheme,
        end_time: f64,
        grid: &Grid,
    ) -> Self {
        let motion = method.motion_in_effect(problem);
        let survey = Survey::new(problem, end_time);
        let pacing = || Pacing::new(problem, survey.as_ref(), end_time, grid);
        Self {
            clock: Clock::new(problem, method, end_time),
            pacing: method.fixed_step.is_none().then(pacing).flatten(),
            stepper: bed_force::stepper(problem, method, method.assembly(), grid),
            limiter: method.limiter,
            custom: Custom::new(
                custom.clone(),
                problem,
                (method.mesh == Mesh::Uniform).then(|| problem.length() / method.cells as f64),
            ),
            resolves_ends: method.resolves_ends(problem),
            rider: (motion != Motion::None).then(|| Rider::new(problem, grid)),
            terms: Terms::new(problem, survey.as_ref(), grid),
            hyperbolicity: HyperbolicityCheck::new(problem, grid),
            bed_source: BedSource::new(problem, method),
        }
    }

    /// Takes û, which is in the grid, from the time of `now` one step on, but not past `stop`. `new` comes with the
    /// grid's nodes, and gets the new values.
    pub fn evolve(
        &mut self,
        problem: &Problem,
        grid: &mut Grid,
        now: &Progress,
        stop: f64,
        new: &mut Solution,
    ) -> Result<Evolved, Failure> {
        let equations = &*problem.equations;
        let mut boundary = Boundary::new(problem, now.end_drift).resolved(self.resolves_ends);
        complete(grid, &boundary, now.t);
        if let Some(terms) = &mut self.terms {
            terms.load_source(&boundary, &new.nodes, grid.layout.split(&grid.u[GHOSTS..]), now.t)?;
        }

        let speed = self.max_speed(problem, grid)?;
        let dt = match &mut self.rider {
            None => self.clock.step_for(grid.min_cell, speed),
            Some(rider) => {
                rider.choose_speeds(equations, grid, &new.nodes, now.t, speed);
                self.clock.riding_step(rider, grid, speed, now)
            }
        };
        let dt = self.paced(problem, grid, dt, speed, now)?;
        let span = self.clock.span(now, dt, stop);

        let mut mass_gained = 0.0;
        if let Some(terms) = self.terms.as_mut().filter(|terms| terms.act_before_scheme(span)) {
            grid.copy_values(&mut new.values);
            mass_gained += terms.before_scheme(&mut boundary, grid, span, new)?;
            grid.set_values(&new.values);
            complete(grid, &boundary, span.from);
        }
        // Like any source, a bed's slope takes half a step before the scheme and half after it.
        if let Some(source) = self.bed_source {
            grid.copy_values(&mut new.values);
            source.apply(grid, 0.5 * span.dt, &mut new.values);
            grid.set_values(&new.values);
            complete(grid, &boundary, span.from);
        }
        if let Some(rider) = &mut self.rider {
            rider.correct_front_speeds(equations, grid, span.dt);
        }

        mass_gained += self.apply_scheme(&boundary, grid, span, speed, new);

        if let Some(source) = self.bed_source {
            source.apply(grid, 0.5 * span.dt, &mut new.values);
        }
        if let Some(rider) = &mut self.rider {
            rider.move_nodes(&mut new.nodes, span.dt);
            grid.set_mesh(&new.nodes);
            check_cells(grid)?;
        }
        if let Some(terms) = &mut self.terms {
            mass_gained += terms.after_scheme(&mut boundary, grid, span, new)?;
        }
        if equations.needs_positivity() {
            positivity::check(problem, new)?;
            positivity::round_up_to_zero(equations, new);
        }
        if let Some(hyperbolicity) = &mut self.hyperbolicity {
            hyperbolicity.check(problem, grid, new)?;
        }
        Ok(Evolved { span, mass_gained, end_drift: boundary.drift })
    }

    /// The step `dt` that the waves allow, shortened for all else that changes the solution.
    fn paced(
        &mut self,
        problem: &Problem,
        grid: &Grid,
        dt: f64,
        speed: f64,
        now: &Progress,
    ) -> Result<f64, Failure> {
        let Some(pacing) = &mut self.pacing else { return Ok(dt) };
        let source = self.terms.as_mut().and_then(|terms| terms.source.as_mut());
        let dt = min(dt, pacing.longest_step(problem, grid, source, speed, now));
        match pacing.timetable.pole_at(now.t + dt * problem.length()) {
            Some(at) => Err(Failure::Source { argument: Argument::T, at }),
            None => Ok(dt),
        }
    }

    /// Applies the scheme to the grid, and then the ends. Returns the mass that came in through them.
    fn apply_scheme(
        &mut self,
        boundary: &Boundary,
        grid: &Grid,
        span: Span,
        speed: f64,
        new: &mut Solution,
    ) -> f64 {
        let step = Step {
            grid,
            equations: &*boundary.problem.equations,
            dt: span.dt,
            mesh_speed: self.clock.mesh_speed(grid.min_cell, speed, span),
            limiter: self.limiter,
            custom: &self.custom,
            end_values: Sides::from_fn(|end| boundary.given(end, span.middle())),
            end_fluxes: boundary.fluxes(grid, span.middle()),
            face_speeds: self.rider.as_ref().map(|rider| &rider.speeds[..]),
            seen_from: None,
        };
        // A speed that varies makes and destroys mass, as a source does.
        let mass_before = (step.equations.variation() == Variation::Advective).then(|| {
            grid.copy_values(&mut new.values);
            new.mass()
        });
        let net_flux = self.stepper.step(&step, new);
        boundary.set_end_nodes(new, span.to);
        match mass_before {
            Some(before) => new.mass() - before,
            None => boundary.mass_let_in(span.dt * net_flux, Sides::outermost(grid.first()), new),
        }
    }

    /// The largest size of a wave speed in the grid. For a scalar law that covers all that can come in through the
    /// ends too, and the values that a source can reach within a step.
    fn max_speed(&self, problem: &Problem, grid: &Grid) -> Result<f64, Failure> {
        if let Some(hyperbolicity) = &self.hyperbolicity {
            return finite(hyperbolicity.max_speed(grid));
        }
        // The ghost beside a cell average is the state on the end. Beside an end node it is no part of the solution.
        let ghosts = usize::from(grid.holds_averages());
        let skipped = GHOSTS - ghosts;
        let states = &grid.primitive()[skipped..grid.u.len() - skipped];
        let Some(law) =
            problem.equations.as_scalar().filter(|_| problem.has_end_values() || problem.has_source())
        else {
            return finite(problem.equations.max_speed(grid.layout, states, grid.medium(ghosts)));
        };

        let values = Interval::of(states).union(problem.data_range.at_ends);
        let speed = law.max_speed_over(values);
        let Some(source) = self.terms.as_ref().and_then(|terms| terms.source.as_ref()) else {
            return finite(speed);
        };
        let rates = source.rates();
        let dt = self.clock.step_for(grid.min_cell, speed) * problem.length();
        let reached = Interval {
            low: values.low + dt * min(rates.low, 0.0),
            high: values.high + dt * max(rates.high, 0.0),
        };
        finite(max(speed, law.max_speed_over(reached)))
    }
}

/// Gives a grid whose values are set all else that a scheme reads: its ghosts, and its primitive variables.
fn complete(grid: &mut Grid, boundary: &Boundary, t: f64) {
    grid.fill_ghosts(boundary.ghost_rules(grid, t));
    if boundary.problem.has_bed() {
        grid.mirror_bed();
    }
    grid.derive_primitives(&*boundary.problem.equations);
}

fn finite(speed: f64) -> Result<f64, Failure> {
    if speed.is_finite() { Ok(speed) } else { Err(Failure::NotFinite) }
}
