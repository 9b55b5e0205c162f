//! The problem apart from any method: the law, its domain and ends, and its data.

mod bed;
mod characteristics;
mod custom_system;
mod data_range;
mod domain;
mod draft;
mod ends;
mod fields;
mod flow;
mod grid_medium;
mod hyperbolicity;
mod initial;
mod interfaces;
mod limits;
mod new_waves;
mod over_bed;
mod riemann_curves;
mod scales;
mod shape;
mod source;
mod statement;
mod system_draft;
mod timeline;
mod varying_law;
mod wave_reach;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub(crate) use bed::Bed;
pub(crate) use characteristics::{Characteristics, Ray};
pub use custom_system::CustomSystemDraft;
pub(crate) use data_range::DataRange;
pub(crate) use domain::Domain;
pub use draft::ScalarDraft;
pub use ends::Ends;
pub(crate) use fields::RiemannProblem;
pub(crate) use flow::{Destination, Flow};
pub(crate) use hyperbolicity::check_hyperbolic;
pub(crate) use limits::{LARGEST_AMOUNT, LARGEST_DATA};
pub(crate) use over_bed::level_out;
pub use riemann_curves::{Branch, RiemannCurves};
pub use shape::Initial;
pub(crate) use source::{Argument, Source, TypedSource};
pub(crate) use statement::Statement;
pub use system_draft::SystemDraft;
pub(crate) use system_draft::{check_variable, conserved_profiles};
pub(crate) use timeline::Timeline;
pub(crate) use varying_law::VaryingLaw;

use crate::equations::Equations;
use crate::medium::Variation;
use crate::numerics::components::Vector;
pub(crate) use crate::numerics::profile::{Curve, Profile, gauss_mean};
use crate::side::{Side, Sides};

/// u(x, t), in the user's units.
pub(crate) type GivenSolution = Arc<dyn Fn(f64, f64) -> f64 + Send + Sync>;

/// The equation with its initial data and its ends. Copies share what has been worked out about it.
#[derive(Clone)]
pub struct Problem {
    pub(crate) statement: Statement,
    /// Each conserved variable at t = 0, over [0, 1].
    pub(crate) profiles: Vec<Arc<Profile>>,
    pub(crate) periodic: bool,
    pub(crate) data_range: DataRange,
    /// The statement's law, prepared for the data's range.
    pub(crate) equations: Arc<dyn Equations>,
    /// That law as it is at each end, frozen there if it varies in x.
    pub(crate) end_laws: Sides<Arc<dyn Equations>>,
    /// The user's own exact solution, for the first variable.
    pub(crate) given_solution: Option<GivenSolution>,
    /// The time up to which the data's range is known.
    horizon: f64,
    characteristics: Arc<OnceLock<Option<Arc<Characteristics>>>>,
    flow: Arc<OnceLock<Arc<Flow>>>,
    interfaces: Arc<OnceLock<Vec<f64>>>,
    still_lake: Arc<OnceLock<bool>>,
}

impl Problem {
    /// From parts that have been checked.
    pub(crate) fn pose(statement: Statement, profiles: Vec<Arc<Profile>>, horizon: f64) -> Self {
        let statement = statement.with_typed_medium();
        let data_range = DataRange::new(&statement, &profiles, horizon);
        let equations = statement.equations.for_range(data_range.expected());
        let end_law = |end: Side| match equations.frozen(statement.local(end.pick(0.0, 1.0))) {
            Some(frozen) => frozen.for_range(data_range.expected()),
            None => equations.clone(),
        };
        Self {
            end_laws: Sides::from_fn(end_law),
            equations,
            periodic: statement.ends == Ends::Periodic,
            characteristics: Arc::default(),
            flow: Arc::default(),
            interfaces: Arc::default(),
            still_lake: Arc::default(),
            given_solution: None,
            statement,
            profiles,
            data_range,
            horizon,
        }
    }

    /// The same problem, with all that comes into it up to the time `t` taken into account.
    pub(crate) fn until(&self, t: f64) -> Self {
        let is_known = t <= self.horizon || !(self.has_end_values() || self.has_source());
        if is_known {
            return self.clone();
        }
        let posed_again = Self::pose(self.statement.clone(), self.profiles.clone(), t);
        Self { given_solution: self.given_solution.clone(), ..posed_again }
    }

    /// The same problem with your own exact solution u(x, t), in place of any that is built in. For a system it
    /// is that of the first variable. It counts as unknown at a time when it is not finite.
    #[must_use]
    pub fn with_exact(self, solution: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self { given_solution: Some(Arc::new(solution)), ..self }
    }

    /// The flux, as a formula in u; `f(u)` for a closure. For a system it is a vector, in its variables.
    pub fn flux_formula(&self) -> &str {
        self.equations.flux_text()
    }

    /// f(u). A flux that ends near the data's range, as u^1.5 does at 0, goes on along its tangent. One that
    /// varies in x is taken at the left end. NaN for a system.
    pub fn flux(&self, u: f64) -> f64 {
        self.end_laws.left.as_scalar().map_or(f64::NAN, |law| law.flux.f(u))
    }

    /// f′(u), the speed at which the value u travels; at the left end, if that varies in x. NaN for a system.
    pub fn speed(&self, u: f64) -> f64 {
        self.end_laws.left.as_scalar().map_or(f64::NAN, |law| law.flux.speed(u))
    }

    /// The source s(u, x, t), or 0 if there is none. NaN for a system that has one.
    #[doc(hidden)]
    pub fn source(&self, u: f64, x: f64, t: f64) -> f64 {
        match &self.statement.source {
            Some(_) if self.equations.is_system() => f64::NAN,
            Some(source) => source.at(Vector::scalar(u), x, t)[0],
            None => 0.0,
        }
    }

    /// The left and the right end.
    pub fn domain(&self) -> (f64, f64) {
        (self.statement.domain.start, self.statement.domain.end)
    }

    /// The domain's length, by which the solver divides x and t.
    pub(crate) fn length(&self) -> f64 {
        self.statement.domain.length()
    }

    #[doc(hidden)]
    pub fn has_end_values(&self) -> bool {
        self.statement.given_end_values().next().is_some()
    }

    #[doc(hidden)]
    pub fn has_source(&self) -> bool {
        self.statement.source.is_some()
    }

    pub(crate) fn has_viscosity(&self) -> bool {
        self.statement.viscosity > 0.0
    }

    /// Whether the right-hand side is not 0.
    pub(crate) fn has_terms(&self) -> bool {
        self.has_source() || self.has_viscosity()
    }

    /// Traced when they are first needed. `None` where they do not settle the solution.
    pub(crate) fn characteristics(&self) -> Option<Arc<Characteristics>> {
        self.characteristics.get_or_init(|| Characteristics::new(self).map(Arc::new)).clone()
    }

    /// The characteristics of uₜ + a(x)·uₓ = 0, likewise found once. `None` for any other law.
    pub(crate) fn flow(&self) -> Option<Arc<Flow>> {
        let speed =
            self.statement.medium.first().filter(|_| self.equations.variation() == Variation::Advective)?;
        Some(self.flow.get_or_init(|| Flow::new(&speed.profile, self.periodic).into()).clone())
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Problem");
        fields.field("flux", &self.flux_formula()).field("domain", &self.domain()).finish_non_exhaustive()
    }
}
