//! The schemes, written for uneven meshes. Each file has one, with its [`Definition`].
//!
//! In their formulas ûᵢ is the solution at the start of the step, on the new mesh, and fᵢ is f(ûᵢ).

mod advective;
mod assembly;
mod beam_warming;
mod crank_nicolson;
mod custom;
mod definition;
mod engquist_osher;
mod face_fluxes;
mod ftcs;
mod godunov;
mod hll;
mod hydrostatic;
mod lax_friedrichs;
mod leapfrog;
mod maccormack;
mod muscl;
mod one_sided;
mod richtmyer;
mod roe;
mod rusanov;
mod step;
mod stepper;
mod time_stepper;
mod well_balanced;
mod weno;

pub(crate) use assembly::Assembly;
pub use assembly::FaceFlux;
pub(crate) use custom::{Custom, FIRST_FLUX, FIRST_LIMITER, Trial};
pub use custom::{CustomScheme, Face, Neighbours};
use definition::{Definition, Form, Needs, NumericalFlux, Scratch};
pub(crate) use step::Step;
pub(crate) use stepper::Stepper;
use time_stepper::Stepping;
pub use time_stepper::TimeStepper;

use crate::choice::choices;
use crate::problem::Problem;

choices! {
    /// The scheme that takes the solution forward in time.
    pub enum Scheme: Definition {
        Richtmyer("richtmyer", "Richtmyer", "laxwendroff lw lxw richtmeyer richtmyerlaxwendroff twosteplaxwendroff") => richtmyer::DEFINITION,
        MacCormack("maccormack", "MacCormack", "mccormack macormack maccormac mccormick") => maccormack::DEFINITION,
        Ftcs("ftcs", "FTCS", "centered centred central forwardtimecenteredspace forwardtimecentredspace") => ftcs::DEFINITION,
        Godunov("godunov", "Godunov", "upwind upwinding godunovupwind upwindgodunov") => godunov::DEFINITION,
        LaxFriedrichs("lax-friedrichs", "Lax-Friedrichs", "lf lxf laxfriedrich laxfriederichs") => lax_friedrichs::DEFINITION,
        Muscl("muscl", "MUSCL", "musclhancock") => muscl::DEFINITION,
        Backward("backward", "Backward (FTBS)", "ftbs backwarddifference backwarddifferences forwardtimebackwardspace") => one_sided::BACKWARD,
        Forward("forward", "Forward (FTFS)", "ftfs forwarddifference forwarddifferences forwardtimeforwardspace") => one_sided::FORWARD,
        Advective("advective", "Non-conservative upwind", "nonconservative advectiveform quasilinear cir courantisaacsonrees") => advective::DEFINITION,
        Roe("roe", "Roe", "murman murmanroe roemurman murmancole") => roe::DEFINITION,
        Rusanov("rusanov", "Rusanov", "llf locallaxfriedrichs locallf") => rusanov::DEFINITION,
        BeamWarming("beam-warming", "Beam-Warming", "bw warmingbeam beamandwarming secondorderupwind") => beam_warming::DEFINITION,
        Weno5("weno5", "WENO5", "weno wenojs weno5js jiangshu") => weno::DEFINITION,
        Hll("hll", "HLL", "hlle hartenlaxvanleer") => hll::HLL,
        Hllc("hllc", "HLLC", "") => hll::HLLC,
        EngquistOsher("engquist-osher", "Engquist-Osher", "eo osher enquistosher") => engquist_osher::DEFINITION,
        Leapfrog("leapfrog", "Leapfrog", "ctcs midpoint") => leapfrog::DEFINITION,
        CrankNicolson("crank-nicolson", "Crank-Nicolson", "cn cranknicholson trapezoid") => crank_nicolson::DEFINITION,
        Custom("custom", "Your own", "own typed user") => custom::FLUX,
    }
}

impl Scheme {
    /// The constant C of the evolution requirement,
    /// |uᵢⁿ⁺¹ − ûᵢ| ≤ C·max(|ûᵢ₊₁ − ûᵢ|, |ûᵢ − ûᵢ₋₁|), at this CFL number. For some it
    /// is not [proved](crate::Method::is_constant_proved).
    pub fn constant(self, cfl: f64) -> f64 {
        (self.definition().constant)(cfl)
    }

    /// The largest CFL number at which it is stable on a uniform mesh; 0 if there is none, and ∞ if all are.
    pub fn stability_limit(self) -> f64 {
        self.definition().stability_limit
    }

    /// The same for this problem, whose waves may come from the side that a one-sided scheme does not look at.
    pub fn stability_limit_on(self, problem: &Problem) -> f64 {
        if Assembly::plain(self).is_downwind_on(problem) { 0.0 } else { self.stability_limit() }
    }

    /// Whether its flux can be taken through a face that moves, as a [`Motion`](crate::Motion) needs.
    pub fn takes_moving_faces(self) -> bool {
        self.definition().takes_moving_faces
    }

    /// Whether it solves the built-in systems too.
    pub fn takes_systems(self) -> bool {
        matches!(self.definition().needs, Needs::Nothing | Needs::Solver(_))
    }

    /// Its order of accuracy on a smooth solution and a uniform mesh.
    pub fn order(self) -> u32 {
        self.definition().order
    }

    /// Whether it is monotone where it is stable, and so converges to the entropy solution whatever the flux.
    pub fn is_monotone(self) -> bool {
        self.definition().is_monotone
    }

    /// Whether it is a difference of fluxes on a uniform mesh, and so keeps mass there.
    pub fn is_conservative(self) -> bool {
        self.definition().is_conservative
    }

    /// Whether a [`SlopeLimiter`](crate::SlopeLimiter) has any effect on it.
    pub fn takes_limiter(self) -> bool {
        self.definition().takes_limiter
    }

    /// Whether it is one of the paper's three.
    #[doc(hidden)]
    pub fn is_in_paper(self) -> bool {
        self.definition().is_in_paper
    }

    /// Whether it is here to show how a scheme that looks sound can find the wrong solution.
    #[doc(hidden)]
    pub fn is_cautionary(self) -> bool {
        self.definition().is_cautionary
    }

    /// Whether a [`FaceFlux`] has any effect on it.
    pub fn takes_face_flux(self) -> bool {
        self.definition().takes_any_flux
    }

    /// Whether it has a form in space alone, so that a [`TimeStepper`] has an effect on it.
    pub fn takes_time_stepper(self) -> bool {
        self.definition().form_in_space.is_some()
    }

    /// Whether it runs on an adaptive mesh. One that keeps an earlier time level needs equal steps, and does not.
    pub fn takes_adaptive_mesh(self) -> bool {
        !matches!(self.definition().stepping, Stepping::Leapfrog)
    }
}
