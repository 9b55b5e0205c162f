//! A scalar flux that depends on one coefficient c as well as on u.

use std::ops::Deref;
use std::sync::Arc;

use mas_formula::{Formula, Input, Output, Program};

use super::flux::{Closures, Flux};
use crate::medium::Variation;
use crate::numerics::arrays::fill;

pub(crate) trait VaryingFlux: Send + Sync {
    /// f as a formula.
    fn text(&self) -> &str;

    /// How c enters the equation.
    fn variation(&self) -> Variation {
        Variation::InFlux
    }

    fn f(&self, u: f64, c: f64) -> f64;

    /// ∂f/∂u.
    fn speed(&self, u: f64, c: f64) -> f64;

    /// f over whole arrays.
    fn fluxes(&self, u: &[f64], c: &[f64], out: &mut [f64]) {
        out.iter_mut().enumerate().for_each(|(i, out)| *out = self.f(u[i], c[i]));
    }

    /// The same for ∂f/∂u.
    fn speeds(&self, u: &[f64], c: &[f64], out: &mut [f64]) {
        out.iter_mut().enumerate().for_each(|(i, out)| *out = self.speed(u[i], c[i]));
    }
}

/// A flux as it is where its coefficient is `c`. `Held` is a reference for use within a step, which must not
/// allocate, or an `Arc` for a law that is kept.
pub(crate) fn frozen<Held>(flux: Held, c: f64) -> impl Flux
where
    Held: Deref<Target: VaryingFlux> + Clone + Send + Sync,
{
    let for_speeds = flux.clone();
    Closures(move |u| flux.f(u, c), move |u| for_speeds.speed(u, c))
}

/// uₜ + a(x)·uₓ = 0. The coefficient is a.
pub(crate) struct Advection;

impl VaryingFlux for Advection {
    fn text(&self) -> &str {
        "a(x)u"
    }
    fn variation(&self) -> Variation {
        Variation::Advective
    }
    fn f(&self, u: f64, a: f64) -> f64 {
        a * u
    }
    fn speed(&self, _: f64, a: f64) -> f64 {
        a
    }
    fn fluxes(&self, u: &[f64], a: &[f64], out: &mut [f64]) {
        fill(out, [u, a], |[u, a]| a * u);
    }
}

/// A formula in u and x. The coefficient is x.
pub(crate) struct TypedVaryingFlux {
    formula: Arc<Formula>,
    fluxes: Program,
    speeds: Program,
}

impl TypedVaryingFlux {
    pub fn new(formula: Arc<Formula>) -> Self {
        let compile = |output| Program::new(&[0, 1].map(Input::array), &[output]);
        let fluxes = compile(Output::Value(&formula));
        let speeds = compile(Output::Derivative(&formula, 0));
        Self { formula, fluxes, speeds }
    }
}

impl VaryingFlux for TypedVaryingFlux {
    fn text(&self) -> &str {
        &self.formula.text
    }
    fn f(&self, u: f64, x: f64) -> f64 {
        self.formula.value(&[u, x])
    }
    fn speed(&self, u: f64, x: f64) -> f64 {
        let mut speed = [0.0];
        self.speeds(&[u], &[x], &mut speed);
        speed[0]
    }
    fn fluxes(&self, u: &[f64], x: &[f64], out: &mut [f64]) {
        self.fluxes.fill(&[u, x], out);
    }
    fn speeds(&self, u: &[f64], x: &[f64], out: &mut [f64]) {
        self.speeds.fill(&[u, x], out);
    }
}

/// f(u, x) and ∂f/∂u, as a Rust program gives them.
impl<F, Slope> VaryingFlux for Closures<F, Slope>
where
    F: Fn(f64, f64) -> f64 + Send + Sync,
    Slope: Fn(f64, f64) -> f64 + Send + Sync,
{
    fn text(&self) -> &str {
        "f(u, x)"
    }
    fn f(&self, u: f64, x: f64) -> f64 {
        self.0(u, x)
    }
    fn speed(&self, u: f64, x: f64) -> f64 {
        self.1(u, x)
    }
}
