//! What any exact solution can tell of itself.

use crate::numerics::quadrature::integrate;

/// A place where one smooth piece of a solution meets the next.
#[derive(Clone, Copy)]
pub(crate) struct Break {
    pub x: f64,
    pub left: f64,
    pub right: f64,
}

/// One variable at one time, for x in [0, 1].
pub(super) trait ExactCurve: Send + Sync {
    /// On a jump it is the value to the left.
    fn at(&self, x: f64) -> f64;

    /// A fine polyline of (x, u), with two points at each jump.
    fn polyline(&self) -> Vec<(f64, f64)>;

    /// From left to right.
    fn breaks(&self) -> Vec<Break>;

    /// The integral over an interval with no break inside, to within about `tolerance`.
    fn integral(&self, from: f64, to: f64, tolerance: f64) -> f64 {
        integrate(from, to, tolerance, &|x| self.at(x))
    }
}
