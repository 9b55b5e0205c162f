//! The built-in ways for a law to vary in x, as they are stated: in the user's units, before the domain is known.

use std::sync::Arc;

use super::domain::Domain;
use super::limits::{LARGEST_AMOUNT, LARGEST_DATA};
use super::statement::Statement;
use crate::equations::{
    Advection, Equations, LayeredSound, VaryingFlux, VaryingScalar, check_derivative, check_flux, frozen,
};
use crate::error::{Error, Function};
use crate::medium::Coefficient;
use crate::numerics::profile::{Curve, Profile};

/// The largest size of a flux or its speed along the data: that of a quartic of the largest data.
const LARGEST_FLUX: f64 = 1e36;

/// A flux is checked as a function of u at these fractions of the domain.
const PLACES_CHECKED: [f64; 3] = [0.1, 0.5, 0.9];

#[derive(Clone)]
pub(crate) enum VaryingLaw {
    /// uₜ + a(x)·uₓ = 0.
    Speed(Curve),
    /// uₜ + f(u, x)ₓ = 0.
    Flux(Arc<dyn VaryingFlux>),
    Sound {
        bulk: Curve,
        density: Curve,
    },
}

impl VaryingLaw {
    pub fn equations(&self, Domain { start, .. }: Domain) -> Arc<dyn Equations> {
        match self {
            Self::Speed(speed) => Arc::new(VaryingScalar::new(Arc::new(Advection), speed(start))),
            Self::Flux(flux) => Arc::new(VaryingScalar::new(flux.clone(), start)),
            Self::Sound { bulk, density } => {
                Arc::new(LayeredSound { left_end: [1.0 / bulk(start), density(start)] })
            }
        }
    }

    fn medium(&self, domain: Domain) -> Vec<Coefficient> {
        match self.clone() {
            Self::Speed(speed) => vec![Coefficient::sampled(domain.over_unit(move |x| speed(x)))],
            Self::Flux(_) => vec![Coefficient::sampled(domain.over_unit(|x| x))],
            Self::Sound { bulk, density } => {
                let compressibility = domain.over_unit(move |x| 1.0 / bulk(x));
                let density = domain.over_unit(move |x| density(x));
                vec![Coefficient::averaged(compressibility), Coefficient::averaged(density)]
            }
        }
    }

    /// `data` is the first variable at t = 0.
    pub fn check(&self, domain: Domain, data: &Profile) -> Result<(), Error> {
        let over = (domain.start, domain.end);
        match self {
            Self::Speed(speed) => Function::Speed.check(over, LARGEST_DATA, &**speed),
            Self::Flux(flux) => check_along_data(&**flux, domain, data),
            Self::Sound { bulk, density } => {
                Function::BulkModulus.check_positive(over, LARGEST_AMOUNT, &**bulk)?;
                Function::Density.check_positive(over, LARGEST_AMOUNT, &**density)
            }
        }
    }

    /// Checks ∂f/∂u against differences of f. Only a Rust program gives it, since a formula's is derived.
    pub fn check_derivative(&self, domain: Domain, data: &Profile) -> Result<(), Error> {
        let Self::Flux(flux) = self else { return Ok(()) };
        let check_at = |fraction| check_derivative(&frozen(&**flux, domain.place(fraction)), data.range);
        PLACES_CHECKED.into_iter().try_for_each(check_at)
    }
}

impl Statement {
    /// With this law, if there is one, in place of its own.
    pub fn with_law(self, law: Option<VaryingLaw>) -> Self {
        let Some(law) = law else { return self };
        Self { equations: law.equations(self.domain), medium: law.medium(self.domain), ..self }
    }
}

/// A value of the data may have no flux at another place, as on a narrower road, so each need only have one at its own.
fn check_along_data(flux: &dyn VaryingFlux, domain: Domain, data: &Profile) -> Result<(), Error> {
    let over = (domain.start, domain.end);
    let u = |x: f64| data.at(domain.fraction(x));
    Function::FluxOfData.check(over, LARGEST_FLUX, &|x| flux.f(u(x), x).abs() + flux.speed(u(x), x).abs())?;
    for fraction in PLACES_CHECKED {
        if let jump @ Err(Error::FluxJumps { .. }) =
            check_flux(&frozen(flux, domain.place(fraction)), data.range)
        {
            return jump;
        }
    }
    Ok(())
}
