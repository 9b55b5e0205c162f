//! Schemes from parts: a scheme, with another flux at its faces or another time stepper.

use super::definition::{Definition, Form};
use super::time_stepper::{Stepping, TimeStepper};
use super::{Scheme, custom};
use crate::choice::choices;
use crate::equations::Equations;
use crate::error::Error;
use crate::problem::Problem;
use crate::side::Side;

choices! {
    /// The first-order scheme whose flux MUSCL or WENO5 takes at the faces. `Auto` is their own choice.
    pub enum FaceFlux: Option<Scheme> {
        Auto("auto", "Automatic", "default") => None,
        Godunov("godunov", "Godunov", "upwind exact") => Some(Scheme::Godunov),
        LaxFriedrichs("lax-friedrichs", "Lax-Friedrichs", "lf lxf") => Some(Scheme::LaxFriedrichs),
        Rusanov("rusanov", "Rusanov", "llf locallaxfriedrichs") => Some(Scheme::Rusanov),
        Roe("roe", "Roe", "murman murmanroe") => Some(Scheme::Roe),
        Hll("hll", "HLL", "hlle") => Some(Scheme::Hll),
        Hllc("hllc", "HLLC", "") => Some(Scheme::Hllc),
        EngquistOsher("engquist-osher", "Engquist-Osher", "eo osher") => Some(Scheme::EngquistOsher),
        Backward("backward", "Backward", "ftbs") => Some(Scheme::Backward),
        Forward("forward", "Forward", "ftfs") => Some(Scheme::Forward),
        Centred("ftcs", "Centred", "centered central") => Some(Scheme::Ftcs),
        Custom("custom", "Your own", "own typed user") => Some(Scheme::Custom),
    }
}

/// A scheme with the parts that were chosen for it. A part that it cannot take is ignored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Assembly {
    pub scheme: Scheme,
    pub face_flux: FaceFlux,
    pub time_stepper: TimeStepper,
    /// Whether the scheme is a custom stencil.
    pub is_stencil: bool,
}

impl Assembly {
    pub fn plain(scheme: Scheme) -> Self {
        Self { scheme, face_flux: FaceFlux::Auto, time_stepper: TimeStepper::Auto, is_stencil: false }
    }

    /// Whether no part of the scheme is changed.
    pub fn is_plain(self) -> bool {
        self.lender().is_none()
            && !(self.scheme.takes_time_stepper() && self.time_stepper != TimeStepper::Auto)
    }

    /// Whether its stencil, or its flux at the faces, is a custom one.
    pub fn is_custom(self) -> bool {
        self.lender().unwrap_or(self.scheme) == Scheme::Custom
    }

    /// The scheme that lends its flux.
    fn lender(self) -> Option<Scheme> {
        self.face_flux.definition().filter(|_| self.scheme.takes_face_flux())
    }

    /// The rows of its Butcher table. A scheme that is no Runge-Kutta method has one stage.
    pub fn butcher_rows(self) -> &'static [&'static [f64]] {
        match self.definition().stepping {
            Stepping::RungeKutta(method) => method.rows,
            _ => &[&[1.0]],
        }
    }

    /// Whether its flux at a face, with no reconstruction, gives a monotone scheme.
    pub fn has_monotone_flux(self) -> bool {
        self.lender().is_none_or(Scheme::is_monotone)
    }

    /// Whether it looks to one side only, and some of the problem's waves come from the other.
    pub fn is_downwind_on(self, problem: &Problem) -> bool {
        match self.definition().upwind_side {
            Some(Side::Left) => problem.speeds().low < 0.0,
            Some(Side::Right) => problem.speeds().high > 0.0,
            None => false,
        }
    }

    pub fn check_suits(self, equations: &dyn Equations) -> Result<(), Error> {
        let own = if self.is_stencil { custom::STENCIL } else { self.scheme.definition() };
        own.needs.check(equations)?;
        self.lender().map_or(Ok(()), |lender| lender.definition().needs.check(equations))
    }

    /// How the whole works, with the facts that its parts imply. The stability limit is left as the scheme's own,
    /// since that of a combination has to be computed.
    pub fn definition(self) -> Definition {
        let mut whole = if self.is_stencil { custom::STENCIL } else { self.scheme.definition() };
        if let Some(lender) = self.lender().map(Scheme::definition) {
            whole.form = whole.form.with_flux_of(lender.form);
            whole.form_in_space = whole.form_in_space.map(|form| form.with_flux_of(lender.form));
            whole.form_at_nodes = None;
            whole.upwind_side = lender.upwind_side;
            whole.takes_moving_faces &= lender.takes_moving_faces;
            whole.is_constant_proved = false;
        }
        if let (Some(form), Some(method)) = (whole.form_in_space, self.time_stepper.definition()) {
            let stages = method.rows.len();
            whole.form = form;
            whole.stepping = Stepping::RungeKutta(method);
            whole.takes_moving_faces = false;
            // Each further stage widens the stencil.
            whole.is_constant_proved &= stages == 1 && whole.order == 1;
            whole.is_monotone &= stages <= 3;
        }
        whole
    }
}

impl Form {
    fn with_flux_of(self, lender: Self) -> Self {
        match (self, lender) {
            (Self::Parts { reconstruction, .. }, Self::Parts { flux, .. }) => {
                Self::Parts { reconstruction, flux }
            }
            _ => unreachable!("only schemes that are made of parts lend or take a flux"),
        }
    }
}

impl Definition {
    pub(crate) fn takes_moving_faces(&self) -> bool {
        self.takes_moving_faces
    }

    pub(crate) fn is_well_balanced(&self) -> bool {
        self.is_well_balanced
    }

    pub(crate) fn is_constant_proved(&self) -> bool {
        self.is_constant_proved
    }
}
