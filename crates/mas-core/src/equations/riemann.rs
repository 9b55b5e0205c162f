//! What a law can say of a Riemann problem: two constant states with a jump between them.

use crate::numerics::components::Vector;

/// A way to find the flux through a face from the states on its two sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RiemannSolver {
    /// The flux of the exact solution, which is Godunov's.
    Exact,
    /// The law's own choice of a cheap and robust solver. Every law has one.
    Preferred,
    /// Roe's linearisation, with no entropy fix.
    Roe,
    /// Harten, Lax and van Leer's, with one constant state between the two outer waves. Every law has it.
    Hll,
    /// The same with a contact between them. A law that has no contact takes HLL's.
    Hllc,
}

/// The exact solution of a system's Riemann problem.
pub(crate) trait RiemannSolution: Send + Sync {
    /// The primitive state where x/t is `speed`. On a jump it is the state to the left.
    fn at(&self, speed: f64) -> Vector;

    /// Its waves from left to right, for a jump that starts at `origin`.
    fn waves(&self, origin: f64) -> Vec<Wave>;
}

/// The type of the solution for a law that knows none.
pub(crate) enum Unsolved {}

impl RiemannSolution for Unsolved {
    fn at(&self, _: f64) -> Vector {
        match *self {}
    }

    fn waves(&self, _: f64) -> Vec<Wave> {
        match *self {}
    }
}

/// What one wave of a Riemann solution is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WaveKind {
    /// A jump that the flow passes through.
    Shock,
    /// A rarefaction.
    Fan,
    /// A jump that moves with the characteristics on both its sides: in the density of a gas, or in sound.
    Contact,
}

/// One wave of a Riemann solution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wave {
    /// What it is.
    pub kind: WaveKind,
    /// Where it starts at t = 0.
    pub origin: f64,
    /// The speeds of its left and its right edge, which are equal unless it is a fan.
    pub speeds: (f64, f64),
}
