//! Whether a typed system has wave speeds at its data.

use super::{Curve, Statement};
use crate::equations::Defect;
use crate::error::Error;
use crate::numerics::components::Vector;
use crate::numerics::scan::worst_violation;

/// A speed beyond this size, found by closing in on it, is a pole.
const POLE: f64 = 1e12;

/// Checks that the flux is finite and its Jacobian's eigenvalues real, at each variable's data over [0, 1].
pub(crate) fn check_hyperbolic(statement: &Statement, data: &[Curve]) -> Result<(), Error> {
    let Some(law) = statement.equations.as_typed() else { return Ok(()) };
    let domain = statement.domain;
    let state = |x: f64| Vector::from_fn(|k| data.get(k).map_or(0.0, |curve| curve(domain.fraction(x))));
    let size = |x: f64| law.real_speeds(state(x), x).map_or(f64::NAN, |speeds| speeds.dot(speeds).sqrt());
    match worst_violation((domain.start, domain.end), POLE, &size) {
        Some(worst) => Err(law
            .real_speeds(state(worst.place), worst.place)
            .err()
            .unwrap_or(Defect::NotFinite)
            .at(worst.place)),
        None => Ok(()),
    }
}
