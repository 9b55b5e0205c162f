//! A scheme that the user supplies: a flux, a stencil or a limiter, as a closure or as text.

mod consistency;
mod constant;
mod linearise;
mod rules;
mod stepping;

use std::sync::{Arc, LazyLock};

use mas_formula::{Formula, NamedValue, Notation, ParseError, normalize_name};
pub(crate) use rules::Trial;
pub use rules::{Face, Neighbours};
use rules::{FluxRule, LimiterRule, StencilRule};
pub(crate) use stepping::Custom;
pub(super) use stepping::{FLUX, STENCIL, half_rises};

use crate::error::Error;

/// The flux and the limiter until others are given: Lax-Friedrichs, and minmod.
pub(crate) const FIRST_FLUX: &str = "(f(ul)+f(ur))/2 - dx/(2dt)*(ur-ul)";
pub(crate) const FIRST_LIMITER: &str = "max(0, min(1, r))";

const LIMITER_NOTATION: Notation = Notation::Function(&["r"]);

/// What a [`Method`](crate::Method) takes where it says `Custom`: for its scheme, its flux at the faces, or its
/// limiter. It starts as the flux of Lax-Friedrichs, and the minmod limiter.
///
/// ```
/// use mas_core::{CustomScheme, Mesh, Method, Problem, Scheme, Simulation};
///
/// let problem = Problem::scalar(|u| u, |_| 1.0).starting_from(|x| f64::from(x < 0.5))?;
/// let method = Method::paper(Scheme::Custom).mesh(Mesh::Uniform);
/// let by_closure = CustomScheme::new().flux(|face| face.f(face.ul));
/// let by_text = CustomScheme::new().named("c", "a*dt/dx")?.stencil_text("v[i] = u[i] - c*(u[i] - u[i-1])")?;
///
/// let mut errors = Vec::new();
/// for upwind in [by_closure, by_text] {
///     let mut run = Simulation::of_custom(&problem, method, &upwind, 0.2)?;
///     run.run();
///     errors.extend(run.l1_error());
/// }
/// assert!((errors[0] - errors[1]).abs() < 1e-12);
/// # Ok::<(), mas_core::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct CustomScheme {
    flux: Arc<FluxRule>,
    stencil: Option<Arc<StencilRule>>,
    limiter: Arc<LimiterRule>,
    named_values: Vec<NamedValue>,
}

impl Default for CustomScheme {
    fn default() -> Self {
        static FIRST: LazyLock<CustomScheme> = LazyLock::new(|| {
            let read =
                |text, notation| Formula::read(text, notation, &[]).expect("each first formula parses");
            CustomScheme {
                flux: FluxRule::compile(&read(FIRST_FLUX, Notation::NumericalFlux)).into(),
                stencil: None,
                limiter: LimiterRule::compile(&read(FIRST_LIMITER, LIMITER_NOTATION)).into(),
                named_values: Vec::new(),
            }
        });
        FIRST.clone()
    }
}

impl CustomScheme {
    /// The flux of Lax-Friedrichs, and the minmod limiter.
    pub fn new() -> Self {
        Self::default()
    }

    /// The numerical flux, for a scalar law on either mesh.
    pub fn flux(self, flux: impl Fn(&Face) -> f64 + Send + Sync + 'static) -> Self {
        Self { flux: FluxRule::Closure(Box::new(flux)).into(), ..self }
    }

    /// The new value, for a scalar law on the uniform mesh. [`Scheme::Custom`](crate::Scheme::Custom) takes it in
    /// place of the flux.
    pub fn stencil(self, new_value: impl Fn(&Neighbours) -> f64 + Send + Sync + 'static) -> Self {
        Self { stencil: Some(StencilRule::Closure(Box::new(new_value)).into()), ..self }
    }

    /// MUSCL's φ(r), where r is the upwind difference over the local one.
    pub fn limiter(self, phi: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self { limiter: LimiterRule::Closure(Box::new(phi)).into(), ..self }
    }

    /// Gives a number or a formula a name, for the texts that follow, as a link's `let.NAME` does.
    ///
    /// # Errors
    /// If the name is none, or already has a meaning.
    pub fn named(mut self, name: &str, text: &str) -> Result<Self, Error> {
        let name = normalize_name(name)
            .ok_or_else(|| Error::Unreadable { cause: format!("“{name}” is no name") })?;
        self.named_values.retain(|value| value.name != name);
        self.named_values.push(NamedValue::new(&name, text)?);
        Ok(self)
    }

    /// [`Self::flux`], written as a link's `numflux`.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn flux_text(self, text: &str) -> Result<Self, Error> {
        let formula = Formula::read(text, Notation::NumericalFlux, &self.named_values)?;
        Ok(self.with_formulas(Some(&formula), None, None))
    }

    /// [`Self::stencil`], written as a link's `stencil`.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn stencil_text(self, text: &str) -> Result<Self, Error> {
        let formula = Formula::read(text, Notation::Stencil, &self.named_values)?;
        Ok(self.with_formulas(None, Some(&formula), None))
    }

    /// [`Self::limiter`], written as a link's `phi`.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn limiter_text(self, text: &str) -> Result<Self, Error> {
        let formula = Formula::read(text, LIMITER_NOTATION, &self.named_values)?;
        Ok(self.with_formulas(None, None, Some(&formula)))
    }

    /// The limiter's value at r.
    pub fn phi(&self, r: f64) -> f64 {
        let mut value = [0.0];
        self.limiter.apply(&[r], &mut value);
        value[0]
    }

    /// Replaces each part for which a formula is given.
    pub(crate) fn with_formulas(
        self,
        flux: Option<&Formula>,
        stencil: Option<&Formula>,
        limiter: Option<&Formula>,
    ) -> Self {
        Self {
            flux: flux.map_or(self.flux, |formula| FluxRule::compile(formula).into()),
            stencil: stencil.map(|formula| StencilRule::compile(formula).into()).or(self.stencil),
            limiter: limiter.map_or(self.limiter, |formula| LimiterRule::compile(formula).into()),
            ..self
        }
    }

    pub(crate) fn has_stencil(&self) -> bool {
        self.stencil.is_some()
    }
}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        Self::Unreadable { cause: error.to_string() }
    }
}
