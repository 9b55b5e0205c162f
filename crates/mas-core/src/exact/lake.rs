//! A lake at rest, which is its own exact solution.

use super::curve::{Break, ExactCurve};
use super::given::Given;
use crate::problem::Problem;

struct Depth {
    data: Given,
    problem: Problem,
}

/// The velocity. It has the points of the depth, as the variables of a Riemann solution do.
struct NoFlow(Vec<f64>);

/// One variable. `None` for any other problem.
pub(super) fn curve(problem: &Problem, variable: usize) -> Option<Box<dyn ExactCurve>> {
    if !problem.is_still_lake() {
        return None;
    }
    let depth = &problem.profiles[0];
    Some(match variable {
        0 => Box::new(Depth { data: Given(depth.clone()), problem: problem.clone() }),
        _ => Box::new(NoFlow(depth.points.clone())),
    })
}

impl ExactCurve for Depth {
    fn at(&self, x: f64) -> f64 {
        self.data.at(x)
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        self.data.polyline()
    }

    fn breaks(&self) -> Vec<Break> {
        self.data.breaks()
    }

    /// Away from a shore it is the level less the bed's own mean. Any other quadrature of the bed would show as an
    /// error of the run.
    fn integral(&self, from: f64, to: f64, tolerance: f64) -> f64 {
        if from < to && self.at(from) > 0.0 && self.at(to) > 0.0 {
            (to - from) * self.problem.initial_average(from, to)[0]
        } else {
            self.data.integral(from, to, tolerance)
        }
    }
}

impl ExactCurve for NoFlow {
    fn at(&self, _: f64) -> f64 {
        0.0
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        self.0.iter().map(|&x| (x, 0.0)).collect()
    }

    fn breaks(&self) -> Vec<Break> {
        Vec::new()
    }
}
