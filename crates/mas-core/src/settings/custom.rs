//! The keys of a typed scheme: what they imply, the scheme that they give, and what is to be said of it.

use mas_formula::Formula;

use super::value::Value;
use super::{Id, Settings};
use crate::problem::Problem;
use crate::scheme::{CustomScheme, FIRST_FLUX, FaceFlux, Scheme, Trial};
use crate::simulation::Mesh;
use crate::stability::Stability;

impl Settings {
    /// The typed flux, stencil and limiter, for a method that says `Custom`.
    pub fn custom_scheme(&self) -> CustomScheme {
        let formula = |id| self.formula(id).map(|formula| &**formula);
        CustomScheme::new().with_formulas(
            formula(Id::numerical_flux),
            formula(Id::stencil),
            formula(Id::limiter_formula),
        )
    }

    /// Whether the runs take their flux at the faces from `numflux`.
    #[doc(hidden)]
    pub fn uses_typed_flux(&self) -> bool {
        self.lends_typed_flux() || (self.scheme() == Scheme::Custom && !self.has_stencil())
    }

    /// The text of that flux, which is that of Lax-Friedrichs until one is typed.
    #[doc(hidden)]
    pub fn typed_flux(&self) -> String {
        self.numerical_flux().unwrap_or(FIRST_FLUX.into())
    }

    pub(super) fn has_stencil(&self) -> bool {
        self.formula(Id::stencil).is_some()
    }

    fn lends_typed_flux(&self) -> bool {
        self.scheme().takes_face_flux() && self.face_flux() == FaceFlux::Custom
    }

    /// Whether the scheme is known to be a difference of fluxes.
    #[doc(hidden)]
    pub fn is_scheme_conservative(&self) -> bool {
        self.scheme().is_conservative() && !self.has_stencil()
    }

    /// The scheme's order on a smooth solution. That of a typed one is found by analysing it.
    #[doc(hidden)]
    pub fn scheme_order(&self) -> u32 {
        let analyse =
            || Stability::of_custom(&Problem::new(self), self.method(Mesh::Uniform), &self.custom_scheme());
        let analysis = (self.scheme() == Scheme::Custom).then(analyse).flatten();
        analysis.map_or(self.scheme().order(), |stability| stability.order)
    }

    /// A flux brings the custom scheme unless another takes it, and a stencil always does. Any other scheme takes
    /// the stencil away, but leaves the flux, which a further run may use.
    pub(super) fn follow_typed_scheme(&mut self, changed: Id) {
        let brings_custom = match changed {
            Id::numerical_flux => self.formula(changed).is_some() && !self.lends_typed_flux(),
            Id::stencil => self.has_stencil(),
            _ => false,
        };
        // A system keeps its scheme, and the constraints then refuse the formula.
        if brings_custom && !self.equation().is_system() {
            self.values[Id::scheme] = Value::Choice(Scheme::Custom as usize);
        } else if changed == Id::scheme && self.scheme() != Scheme::Custom {
            self.values[Id::stencil] = Value::Unset;
        }
    }

    /// How this formula, as the flux or the stencil of these settings, fails to solve their law.
    pub(super) fn inconsistency(&self, id: Id, formula: &Formula) -> Option<String> {
        let scheme = match id {
            Id::numerical_flux => CustomScheme::new().with_formulas(Some(formula), None, None),
            Id::stencil => CustomScheme::new().with_formulas(None, Some(formula), None),
            _ => return None,
        };
        let problem = Problem::new(self);
        let cfl = self.method(Mesh::Uniform).for_problem(&problem).cfl_number();
        scheme.inconsistency(Trial::new(&problem, self.cells(), cfl)?, problem.data_range.given)
    }
}
