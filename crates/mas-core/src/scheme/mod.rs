//! The schemes, written for uneven meshes. Each file has one, with its [`Definition`].
//!
//! In their formulas ûᵢ is the solution at the start of the step, on the new mesh, and fᵢ is f(ûᵢ).

mod advective;
mod beam_warming;
mod definition;
mod ftcs;
mod godunov;
mod lax_friedrichs;
mod maccormack;
mod muscl;
mod one_sided;
mod richtmyer;
mod roe;
mod runge_kutta;
mod rusanov;
mod step;
mod stepper;
mod weno;

use definition::{Definition, Form, Needs, NumericalFlux, Scratch};
pub(crate) use step::Step;
pub(crate) use stepper::Stepper;

use crate::choice::choices;
use crate::equations::Equations;
use crate::error::Error;
use crate::problem::Problem;
use crate::side::Side;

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
    }
}

impl Scheme {
    /// The constant C of the evolution requirement,
    /// |uᵢⁿ⁺¹ − ûᵢ| ≤ C·max(|ûᵢ₊₁ − ûᵢ|, |ûᵢ − ûᵢ₋₁|), at this CFL number. For some it
    /// is not [proved](crate::Method::is_constant_proved).
    pub fn constant(self, cfl: f64) -> f64 {
        (self.definition().constant)(cfl)
    }

    /// The largest CFL number at which it is stable on a uniform mesh; 0 if there is none.
    pub fn stability_limit(self) -> f64 {
        self.definition().stability_limit
    }

    /// The same for this problem, whose waves may come from the side that a one-sided scheme does not look at.
    pub fn stability_limit_on(self, problem: &Problem) -> f64 {
        match self.definition().upwind_side {
            Some(Side::Left) if problem.speeds().low < 0.0 => 0.0,
            Some(Side::Right) if problem.speeds().high > 0.0 => 0.0,
            _ => self.stability_limit(),
        }
    }

    /// Whether its flux can be taken through a face that moves, as a [`Motion`](crate::Motion) needs.
    pub fn takes_moving_faces(self) -> bool {
        self.definition().takes_moving_faces
    }

    /// Whether it solves shallow water and the Euler equations too.
    pub fn takes_systems(self) -> bool {
        self.definition().needs != Needs::ScalarLaw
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

    /// Checks that a law offers what this scheme needs.
    pub(crate) fn check_suits(self, equations: &dyn Equations) -> Result<(), Error> {
        match self.definition().needs {
            Needs::ScalarLaw if equations.is_system() => Err(Error::ScalarScheme),
            Needs::Solver(solver) if !equations.has_solver(solver) => Err(Error::NoRiemannSolver),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_constant_proved(self) -> bool {
        self.definition().is_constant_proved
    }
}
