//! What a flux function is, and what it must be like over the data's range.

use std::sync::Arc;

use mas_formula::{Formula, Input, Output, Program};

use crate::error::{Error, Function};
use crate::numerics::arrays::fill;
use crate::numerics::interval::Interval;
use crate::numerics::lanes::Lanes;
use crate::numerics::scan::{Samples, jumps, spaced};

/// The largest size of f and of f′, for data within ±1,000. Beyond that it grows as a quartic flux would.
const LARGEST: f64 = 1e12;

/// The flux function of a scalar law.
pub(crate) trait Flux: Send + Sync {
    /// f as a formula in u.
    fn text(&self) -> &str;

    /// f(u), for two values at once.
    fn in_lanes(&self, u: Lanes) -> Lanes;

    /// f′(u).
    fn speed(&self, u: f64) -> f64;

    fn f(&self, u: f64) -> f64 {
        self.in_lanes(u.into()).first()
    }

    /// The a of f = a·u, if the flux is known to have that form.
    fn constant_speed(&self) -> Option<f64> {
        None
    }

    /// f over a whole array, so that a scheme pays for one dynamic call and not one per value.
    fn fluxes(&self, u: &[f64], out: &mut [f64]) {
        fill(out, [u], |[u]| self.in_lanes(u));
    }

    /// The same for f′.
    fn speeds(&self, u: &[f64], out: &mut [f64]) {
        fill(out, [u], |[u]| u.map(|u| self.speed(u)));
    }
}

/// A flux that was typed, with its programs for whole arrays.
pub(crate) struct TypedFlux {
    formula: Arc<Formula>,
    fluxes: Program,
    speeds: Program,
}

impl TypedFlux {
    pub fn new(formula: Arc<Formula>) -> Self {
        let compile = |output| Program::new(&[Input::array(0)], &[output]);
        let fluxes = compile(Output::Value(&formula));
        let speeds = compile(Output::Derivative(&formula, 0));
        Self { formula, fluxes, speeds }
    }
}

impl Flux for TypedFlux {
    fn text(&self) -> &str {
        &self.formula.text
    }
    fn in_lanes(&self, u: Lanes) -> Lanes {
        u.map(|u| self.formula.at(u))
    }
    fn f(&self, u: f64) -> f64 {
        self.formula.at(u)
    }
    fn speed(&self, u: f64) -> f64 {
        self.formula.slope(u)
    }
    fn fluxes(&self, u: &[f64], out: &mut [f64]) {
        self.fluxes.fill(&[u], out);
    }
    fn speeds(&self, u: &[f64], out: &mut [f64]) {
        self.speeds.fill(&[u], out);
    }
}

/// A flux and its derivative, as a Rust program gives them.
pub(crate) struct Closures<F, Slope>(pub F, pub Slope);

impl<F, Slope> Flux for Closures<F, Slope>
where
    F: Fn(f64) -> f64 + Send + Sync,
    Slope: Fn(f64) -> f64 + Send + Sync,
{
    fn text(&self) -> &str {
        "f(u)"
    }
    fn in_lanes(&self, u: Lanes) -> Lanes {
        u.map(&self.0)
    }
    fn f(&self, u: f64) -> f64 {
        self.0(u)
    }
    fn speed(&self, u: f64) -> f64 {
        self.1(u)
    }
}

/// Checks that f is continuous over a range of u, and that f and f′ are finite there.
pub(crate) fn check_flux(flux: &dyn Flux, range: Interval) -> Result<(), Error> {
    let excess = (1e-3 * range.magnitude()).max(1.0);
    let largest = LARGEST * (excess * excess) * (excess * excess);
    let range = range.ends();
    Function::Flux.check(range, largest, &|u| flux.f(u))?;
    Function::Derivative.check(range, largest, &|u| flux.speed(u))?;
    let found = jumps(&Samples::even(range, 1024, &|u| flux.f(u)));
    // Over a tiny range, the steps between floats look like jumps.
    let is_real = |&&(a, b): &&(f64, f64)| (flux.f(b) - flux.f(a)).abs() > 1e-9 * (1.0 + flux.f(a).abs());
    found.iter().find(is_real).map_or(Ok(()), |jump| Err(Error::FluxJumps { at: jump.0 }))
}

/// Checks f′ against differences of f. A kink spoils one difference, so it takes several to fail.
pub(crate) fn check_derivative(flux: &dyn Flux, Interval { low, high }: Interval) -> Result<(), Error> {
    const PLACES: usize = 64;
    let reach = 1e-6 * (high - low);
    let differs = |&u: &f64| {
        let rise = flux.f(u + reach) - flux.f(u - reach);
        let expected = 2.0 * reach * flux.speed(u);
        let rounding = 1e-13 * (flux.f(u).abs() + (u * flux.speed(u)).abs() + 1.0);
        (rise - expected).abs() > 1e-3 * (rise.abs() + expected.abs()) + rounding
    };
    let wrong = spaced(low + reach, high - reach, PLACES).filter(differs).nth(PLACES / 8);
    wrong.map_or(Ok(()), |at| Err(Error::WrongDerivative { at }))
}
