//! Exact entropy solutions: by characteristics for a scalar law or a linear system, and of the Riemann problem for
//! any other system. The user may give one too. The norms measure errors against any of them.

mod advection;
mod branches;
mod curve;
mod ends;
mod given;
mod lake;
mod layers;
mod linear;
mod norms;
mod piecewise;
mod polyline;
mod riemann;

use branches::Branches;
pub(crate) use curve::Break;
use curve::ExactCurve;
use given::Given;
pub use norms::{Errors, GridFunction, Norm};
pub(crate) use polyline::Polyline;
use riemann::Riemann;

use crate::problem::{Domain, Problem};

/// A shock this near a periodic end is on it.
const SEAM: f64 = 1e-9;

/// One variable of the exact solution, at one time.
pub struct Exact {
    curve: Box<dyn ExactCurve>,
    domain: Domain,
    periodic: bool,
    height: f64,
}

impl Problem {
    /// The entropy solution at time `t`, or `None` where none is known or `t` is no time.
    pub fn exact(&self, t: f64) -> Option<Exact> {
        self.exact_field(t, 0)
    }

    /// The same for one of the [variables](Self::variables), by its place among them.
    pub fn exact_field(&self, t: f64, variable: usize) -> Option<Exact> {
        if !(t >= 0.0 && t.is_finite() && variable < self.equations.components()) {
            return None;
        }
        let domain = self.statement.domain;
        if let Some(solution) = self.given_solution.as_ref().filter(|_| variable == 0) {
            return Some(self.exact_from(Box::new(Given::new(solution, self, t)?)));
        }
        let problem = self.until(t);
        let t = t / domain.length();
        let curve: Box<dyn ExactCurve> = if let Some(characteristics) = problem.characteristics() {
            Box::new(Branches::new(characteristics, t))
        } else if let Some(advected) = advection::solution(&problem, t) {
            Box::new(advected)
        } else if let Some(riemann) = Riemann::new(&problem, t, variable) {
            Box::new(riemann)
        } else if let Some(lake) = lake::curve(self, variable) {
            lake
        } else if let Some(layers) = layers::solution(&problem, t, variable) {
            Box::new(layers)
        } else {
            Box::new(linear::solution(&problem, t, variable)?)
        };
        Some(problem.exact_from(curve))
    }

    /// A line, to be measured against as if it were exact.
    pub(crate) fn exact_through(&self, line: Polyline) -> Exact {
        self.exact_from(Box::new(line))
    }

    fn exact_from(&self, curve: Box<dyn ExactCurve>) -> Exact {
        Exact {
            curve,
            domain: self.statement.domain,
            periodic: self.periodic,
            height: self.data_range.height(),
        }
    }
}

impl Exact {
    /// u(x). On a shock it is the value to the left.
    pub fn at(&self, x: f64) -> f64 {
        self.at_fraction(self.domain.fraction(x))
    }

    /// The same, for x in [0, 1].
    pub(crate) fn at_fraction(&self, x: f64) -> f64 {
        self.curve.at(x)
    }

    /// The graph over the domain as a fine polyline, with two points at each shock.
    pub fn curve(&self) -> Vec<(f64, f64)> {
        self.curve.polyline().into_iter().map(|(x, u)| (self.domain.place(x), u)).collect()
    }

    /// Each shock or contact, as (x, u to its left, u to its right). One on a periodic end is at the left.
    pub fn shocks(&self) -> Vec<(f64, f64, f64)> {
        let mut shocks = self.breaks();
        if self.periodic {
            shocks.retain(|shock| !is_on_seam(shock));
            let across = self.across_seam();
            if (across.left - across.right).abs() > 1e-4 * self.height {
                shocks.insert(0, across);
            }
        }
        shocks.into_iter().map(|Break { x, left, right }| (self.domain.place(x), left, right)).collect()
    }

    /// The values on both sides of the place where periodic ends meet.
    fn across_seam(&self) -> Break {
        Break { x: 0.0, left: self.at_fraction(1.0 - SEAM), right: self.at_fraction(SEAM) }
    }

    /// The total variation, across periodic ends too.
    pub fn total_variation(&self) -> f64 {
        let curve = self.curve();
        let inside = curve.iter().zip(&curve[1..]).map(|((_, from), (_, to))| (to - from).abs()).sum::<f64>();
        if !self.periodic {
            return inside;
        }
        // A shock on the seam may show at either edge, at both or at neither.
        let size = |shock: Break| (shock.left - shock.right).abs();
        let counted_already: f64 = self.breaks().into_iter().filter(is_on_seam).map(size).sum();
        inside - counted_already + size(self.across_seam())
    }

    /// Where one smooth piece meets the next in [0, 1], with the values on both sides.
    pub(crate) fn breaks(&self) -> Vec<Break> {
        self.curve.breaks()
    }
}

fn is_on_seam(shock: &Break) -> bool {
    !(SEAM..1.0 - SEAM).contains(&shock.x)
}
