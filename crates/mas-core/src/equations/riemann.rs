//! What a law can say of a Riemann problem: two constant states with a jump between them.

use crate::numerics::components::Vector;
use crate::side::Side;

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

    /// The curves that it follows in the phase plane, if the law has formulas for them.
    fn wave_curves(&self) -> Option<Box<dyn WaveCurves>> {
        None
    }
}

/// The primitive states that a Riemann problem's two outer waves could leave behind them. The slowest wave runs
/// into the left state, and the fastest into the right one.
pub(crate) trait WaveCurves {
    /// The variable that rises across a shock, and along which the curves are followed.
    fn parameter(&self) -> usize;

    /// The kinds of curve through this side's state. A vacuum has none.
    fn kinds(&self, side: Side) -> &[CurveKind];

    /// The state on one of those curves where the parameter has this value.
    fn state_on(&self, side: Side, kind: CurveKind, value: f64) -> Vector;

    /// The constant state behind this side's wave. `None` if it is a vacuum.
    fn middle(&self, side: Side) -> Option<Plateau>;
}

/// A curve through a state in the phase plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveKind {
    /// The states that the Rankine-Hugoniot conditions join to it.
    HugoniotLocus,
    /// The states that are reached along one family's eigenvector, as in a fan.
    IntegralCurve,
    /// For a linear law, both are this one straight line.
    Eigenvector,
}

/// A constant state between two waves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plateau {
    /// The primitive variables, followed by entries that mean nothing if there are fewer than three.
    pub state: [f64; 3],
    /// The speeds of its left and its right edge.
    pub speeds: (f64, f64),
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
