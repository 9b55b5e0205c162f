//! A system in the making, for Rust programs, and the checks of its data.

use std::ops::Range;
use std::sync::Arc;

use super::limits::{LARGEST_AMOUNT, LARGEST_DATA};
use super::{Bed, Curve, Domain, Ends, Problem, Profile, Statement, VaryingLaw, check_hyperbolic};
use crate::equations::{Equations, Gas, Sound, Variable, Vectorised, Water};
use crate::error::{Error, Function, require};
use crate::numerics::components::Vector;
use crate::numerics::scan::worst_violation;

/// A system of `N` variables that still needs its initial data: see [`Problem::shallow_water`], [`Problem::euler`]
/// and [`Problem::acoustics`].
#[derive(Clone)]
#[must_use]
pub struct SystemDraft<const N: usize> {
    statement: Statement,
    /// If there is one, it takes the place of the statement's law once the domain is known.
    varying: Option<VaryingLaw>,
    /// What is wrong with the law's parameters, to be reported with the rest.
    checked_parameters: Result<(), Error>,
    /// Only of shallow water.
    gravity: Option<f64>,
    /// In the user's x.
    bed: Option<Curve>,
}

impl Problem {
    /// Begins to pose the shallow water equations on [0, 1] with open ends. The variables are the depth and the velocity.
    ///
    /// ```
    /// use mas_core::{Ends, Method, Problem, Simulation};
    ///
    /// let dam = Problem::shallow_water(9.81).ends(Ends::Wall).starting_from(|x| [if x < 0.5 { 3.0 } else { 1.0 }, 0.0])?;
    /// let mut run = Simulation::of(&dam, Method::fitted(), 0.05)?;
    /// run.run();
    /// assert!(run.l1_error().unwrap() < 1e-3);
    /// # Ok::<(), mas_core::Error>(())
    /// ```
    pub fn shallow_water(gravity: f64) -> SystemDraft<2> {
        let checked = require("gravity", gravity, gravity > 0.0, "above 0");
        SystemDraft {
            gravity: Some(gravity),
            ..SystemDraft::of(Arc::new(Vectorised(Water::new(gravity))), checked)
        }
    }

    /// The same for the Euler equations of an ideal gas. The variables are the density, the velocity and the pressure.
    pub fn euler(gamma: f64) -> SystemDraft<3> {
        let checked = require("gamma", gamma, gamma > 1.0, "above 1");
        SystemDraft::of(Arc::new(Vectorised(Gas::new(gamma))), checked)
    }

    /// The same for sound in a uniform medium: pₜ + `bulk`·vₓ = 0 and `density`·vₜ + pₓ = 0. The variables are the
    /// pressure and the velocity, both of either sign.
    ///
    /// ```
    /// use mas_core::Problem;
    ///
    /// let clap = Problem::acoustics(4.0, 1.0).starting_from(|x| [f64::from((x - 0.5).abs() < 0.1), 0.0])?;
    /// assert_eq!(clap.exact(0.15).unwrap().at(0.8), 0.5);
    /// # Ok::<(), mas_core::Error>(())
    /// ```
    pub fn acoustics(bulk: f64, density: f64) -> SystemDraft<2> {
        let allowed = 1.0 / LARGEST_AMOUNT..=LARGEST_AMOUNT;
        let check = |name, value| require(name, value, allowed.contains(&value), "from 1e-12 to 1e12");
        let checked = check("bulk", bulk).and(check("density", density));
        SystemDraft::of(Arc::new(Vectorised(Sound::new(bulk, density))), checked)
    }

    /// The same in a medium whose bulk modulus and density are functions of x, which may jump.
    pub fn layered_acoustics(
        bulk: impl Fn(f64) -> f64 + Send + Sync + 'static,
        density: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) -> SystemDraft<2> {
        let law = VaryingLaw::Sound { bulk: Arc::new(bulk), density: Arc::new(density) };
        SystemDraft { varying: Some(law.clone()), ..SystemDraft::of(law.equations(Domain::UNIT), Ok(())) }
    }
}

impl SystemDraft<2> {
    /// Puts a bottom b(x), which may jump, under shallow water. The first variable stays the depth, so the surface is
    /// h + b. [`Method::is_well_balanced`](crate::Method::is_well_balanced) says which methods keep a lake at rest.
    ///
    /// ```
    /// use mas_core::{Method, Problem, Simulation};
    ///
    /// let bump = |x: f64| (0.5 - 20.0 * (x - 0.5) * (x - 0.5)).max(0.0);
    /// let lake = Problem::shallow_water(9.81).bed(bump).starting_from(move |x| [1.0 - bump(x), 0.0])?;
    /// let mut run = Simulation::of(&lake, Method::fitted(), 0.1)?;
    /// run.run();
    /// assert!(lake.disturbance(run.state()).unwrap().surface < 1e-12);
    /// # Ok::<(), mas_core::Error>(())
    /// ```
    pub fn bed(self, height: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self { bed: Some(Arc::new(height)), ..self }
    }
}

impl<const N: usize> SystemDraft<N> {
    pub(crate) fn of(equations: Arc<dyn Equations>, checked_parameters: Result<(), Error>) -> Self {
        Self::stating(Statement::of(equations), checked_parameters)
    }

    pub(super) fn stating(statement: Statement, checked_parameters: Result<(), Error>) -> Self {
        Self { statement, varying: None, checked_parameters, gravity: None, bed: None }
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

    /// Finishes the problem with its variables at t = 0, which may jump.
    ///
    /// # Errors
    /// If the domain is empty, or a constant of the law is out of its range. Or if a variable is not finite, a
    /// velocity or the pressure of sound is beyond ±10⁹, or a depth, or the density or pressure of a gas, is negative
    /// or above 10¹². Or if a bed is not finite, is beyond ±10⁹, or lies under anything but shallow water.
    pub fn starting_from(
        self,
        data: impl Fn(f64) -> [f64; N] + Send + Sync + 'static,
    ) -> Result<Problem, Error> {
        let Self { mut statement, varying, checked_parameters, gravity, bed } = self;
        let domain = statement.domain;
        domain.check()?;
        checked_parameters?;
        statement.check_ends()?;
        if let Some(height) = bed {
            let gravity = gravity.ok_or(Error::BedWithoutWater)?;
            Function::Bed.check((domain.start, domain.end), LARGEST_DATA, &*height)?;
            statement.bed = Some(Bed::new(gravity, domain.over_unit(move |x| height(x))));
        }
        let data = Arc::new(data);
        let mut curves: Vec<Curve> = Vec::new();
        for (k, variable) in statement.equations.variables().iter().enumerate() {
            let data = data.clone();
            check_variable(variable, domain, &|x| data(x)[k])?;
            curves.push(domain.over_unit(move |x| data(x)[k]));
        }
        check_hyperbolic(&statement, &curves)?;
        let profiles = conserved_profiles(&statement.equations, &curves);
        varying.iter().try_for_each(|law| law.check(domain, &profiles[0]))?;
        Ok(Problem::pose(statement.with_law(varying), profiles, 0.0))
    }
}

/// Checks that a variable stays within its limit, and is not negative where it must not be.
pub(crate) fn check_variable(
    variable: &Variable,
    domain: Domain,
    values: &dyn Fn(f64) -> f64,
) -> Result<(), Error> {
    let function = variable.function;
    let limit = if variable.is_nonnegative { LARGEST_AMOUNT } else { LARGEST_DATA };
    function.check((domain.start, domain.end), limit, values)?;
    if variable.is_nonnegative
        && let Some(lowest) = worst_violation((domain.start, domain.end), 0.0, &|x| values(x).min(0.0))
    {
        return Err(Error::Negative { function, at: lowest.place });
    }
    Ok(())
}

/// From the primitive variables over [0, 1].
pub(crate) fn conserved_profiles(equations: &Arc<dyn Equations>, primitive: &[Curve]) -> Vec<Arc<Profile>> {
    let profile = |component: usize| {
        let equations = equations.clone();
        let curves = primitive.to_vec();
        let conserved = move |x: f64| {
            let state = Vector::from_fn(|k| curves.get(k).map_or(0.0, |curve| curve(x)));
            equations.conserved(state)[component]
        };
        Arc::new(Profile::new(Arc::new(conserved), 1e40))
    };
    (0..primitive.len()).map(profile).collect()
}
