//! A problem in the making, for Rust programs.

use std::ops::Range;
use std::sync::Arc;

use super::limits::LARGEST_DATA;
use super::{Domain, Ends, Problem, Profile, Statement, VaryingLaw};
use crate::equations::{Closures, ScalarLaw, check_derivative, check_flux};
use crate::error::{Error, Function, require};
use crate::numerics::components::Vector;

/// A law that still needs its initial data: see [`Problem::scalar`].
#[derive(Clone)]
#[must_use]
pub struct ScalarDraft {
    statement: Statement,
    /// If there is one, it takes the place of the statement's law once the domain is known.
    varying: Option<VaryingLaw>,
}

impl Problem {
    /// Begins to pose uₜ + f(u)ₓ = 0 on [0, 1] with open ends, from f and its derivative f′.
    pub fn scalar(
        flux: impl Fn(f64) -> f64 + Send + Sync + 'static,
        derivative: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) -> ScalarDraft {
        let law = ScalarLaw::new(Arc::new(Closures(flux, derivative)));
        ScalarDraft { statement: Statement::of(Arc::new(law)), varying: None }
    }

    /// The same for uₜ + f(u, x)ₓ = 0, from f and ∂f/∂u. Both may jump in x.
    ///
    /// ```
    /// use mas_core::{Mesh, Method, Problem, Scheme, Simulation};
    ///
    /// let lanes = |x: f64| if x < 0.5 { 2.0 } else { 1.0 };
    /// let road = Problem::scalar_in_x(move |u, x| u * (1.0 - u / lanes(x)), move |u, x| 1.0 - 2.0 * u / lanes(x));
    /// let method = Method::paper(Scheme::Godunov).mesh(Mesh::Uniform);
    /// let mut run = Simulation::of(&road.starting_from(|_| 0.5)?, method, 2.0)?;
    /// run.run();
    ///
    /// // The queue lets through what one lane can take.
    /// let queue = run.state().u()[90];
    /// assert!((queue * (1.0 - queue / 2.0) - 0.25).abs() < 1e-6);
    /// # Ok::<(), mas_core::Error>(())
    /// ```
    pub fn scalar_in_x(
        flux: impl Fn(f64, f64) -> f64 + Send + Sync + 'static,
        derivative: impl Fn(f64, f64) -> f64 + Send + Sync + 'static,
    ) -> ScalarDraft {
        ScalarDraft::varying(VaryingLaw::Flux(Arc::new(Closures(flux, derivative))))
    }

    /// The same for uₜ + a(x)·uₓ = 0, which is no conservation law. The speed may jump, and change its sign.
    pub fn transport(speed: impl Fn(f64) -> f64 + Send + Sync + 'static) -> ScalarDraft {
        ScalarDraft::varying(VaryingLaw::Speed(Arc::new(speed)))
    }

    /// [`Self::until`], with the checks that need the end time.
    pub(crate) fn checked_until(&self, t: f64) -> Result<Self, Error> {
        for value in self.statement.given_end_values() {
            Function::EndValue.check((0.0, t), LARGEST_DATA, &**value)?;
        }
        let problem = self.until(t);
        if let Some(law) = problem.statement.equations.as_scalar()
            && problem.range() != self.range()
        {
            check_flux(&*law.flux, problem.data_range.given)?;
        }
        Ok(problem)
    }
}

impl ScalarDraft {
    fn varying(law: VaryingLaw) -> Self {
        Self { statement: Statement::of(law.equations(Domain::UNIT)), varying: Some(law) }
    }

    /// Chooses the domain.
    pub fn on(mut self, Range { start, end }: Range<f64>) -> Self {
        self.statement.domain = Domain { start, end };
        self
    }

    /// Chooses what happens at the ends.
    pub fn ends(mut self, ends: Ends) -> Self {
        self.statement.ends = ends;
        self
    }

    /// Gives the value outside the left end, in t. It acts as far as the waves let it, and fully with viscosity.
    pub fn left(mut self, value: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        self.statement.end_values.left[0] = Some(Arc::new(value));
        self
    }

    /// The same for the right end.
    pub fn right(mut self, value: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        self.statement.end_values.right[0] = Some(Arc::new(value));
        self
    }

    /// Adds ν·uₓₓ to the right-hand side.
    pub fn viscosity(mut self, viscosity: f64) -> Self {
        self.statement.viscosity = viscosity;
        self
    }

    /// Adds s(u, x, t) to the right-hand side.
    pub fn source(mut self, source: impl Fn(f64, f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        self.statement.source = Some(Arc::new(move |u: Vector, x, t| Vector::scalar(source(u[0], x, t))));
        self
    }

    /// Finishes the problem with u₀(x), which may jump.
    ///
    /// # Errors
    /// If the domain is empty, the viscosity negative, a periodic end has a value, or the ends are walls.
    /// If u₀ is not finite or beyond ±10⁹. Or if, over the range of u₀, the flux jumps, is not finite, or has
    /// another derivative. Or if a speed is not finite, or beyond ±10⁹.
    pub fn starting_from(self, data: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Result<Problem, Error> {
        let Statement { domain, viscosity, .. } = self.statement;
        domain.check()?;
        require("viscosity", viscosity, viscosity >= 0.0, "0 or more")?;
        self.statement.check_ends()?;
        Function::InitialData.check((domain.start, domain.end), LARGEST_DATA, &data)?;
        let profile = Profile::new(domain.over_unit(data), LARGEST_DATA);
        if let Some(law) = self.statement.equations.as_scalar() {
            check_flux(&*law.flux, profile.range)?;
            check_derivative(&*law.flux, profile.range)?;
        }
        if let Some(law) = &self.varying {
            law.check(domain, &profile)?;
            law.check_derivative(domain, &profile)?;
        }
        Ok(Problem::pose(self.statement.with_law(self.varying), vec![profile.into()], 0.0))
    }
}
