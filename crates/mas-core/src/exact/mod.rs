//! Exact entropy solutions: by characteristics for a scalar law, and of the Riemann problem for a system.

mod branches;
mod ends;
mod graph;
mod riemann;

use branches::Branches;
use graph::Graph;
use riemann::Riemann;

use crate::problem::{Domain, Problem};

/// A shock this near the seam of a ring is on it.
const SEAM: f64 = 1e-9;

/// One variable of the exact solution, at one time.
pub struct Exact {
    graph: Box<dyn Graph>,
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
        let is_asked_well = t >= 0.0 && t.is_finite() && variable < self.equations.components();
        let (problem, domain) = (is_asked_well.then(|| self.until(t))?, self.statement.domain);
        let graph: Box<dyn Graph> = match problem.characteristics() {
            Some(all) => Box::new(Branches::new(all, t / domain.length())),
            None => Box::new(Riemann::new(&problem, t / domain.length(), variable)?),
        };
        Some(Exact { graph, domain, periodic: self.periodic, height: problem.data_range.height() })
    }
}

impl Exact {
    /// u(x). On a shock it is the value to the left.
    pub fn at(&self, x: f64) -> f64 {
        self.at_fraction(self.domain.fraction(x))
    }

    /// The same, for x in [0, 1].
    pub(crate) fn at_fraction(&self, x: f64) -> f64 {
        self.graph.at(x)
    }

    /// The graph over the domain as a fine polyline, with two points at each shock.
    pub fn curve(&self) -> Vec<(f64, f64)> {
        self.graph.curve().into_iter().map(|(x, u)| (self.domain.place(x), u)).collect()
    }

    /// Each shock or contact, as (x, u to its left, u to its right). One on the seam of a ring is at the left end.
    pub fn shocks(&self) -> Vec<(f64, f64, f64)> {
        let mut shocks = self.breaks();
        if self.periodic {
            shocks.retain(|shock| (SEAM..1.0 - SEAM).contains(&shock.0));
            let (left, right) = (self.at_fraction(1.0 - SEAM), self.at_fraction(SEAM));
            if (left - right).abs() > 1e-4 * self.height {
                shocks.insert(0, (0.0, left, right));
            }
        }
        shocks.into_iter().map(|(x, left, right)| (self.domain.place(x), left, right)).collect()
    }

    /// The total variation, round the seam too on a ring.
    pub fn total_variation(&self) -> f64 {
        let curve = self.curve();
        let inside = curve.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs()).sum::<f64>();
        if !self.periodic {
            return inside;
        }
        // A shock on the seam may show at either edge, at both or at neither.
        let at_edges = self.breaks().into_iter().filter(|shock| !(SEAM..1.0 - SEAM).contains(&shock.0));
        let counted: f64 = at_edges.map(|(_, left, right)| (left - right).abs()).sum();
        inside - counted + (self.at_fraction(1.0 - SEAM) - self.at_fraction(SEAM)).abs()
    }

    /// Where one smooth piece meets the next in [0, 1], with the values on both sides.
    pub(crate) fn breaks(&self) -> Vec<(f64, f64, f64)> {
        self.graph.breaks()
    }
}
