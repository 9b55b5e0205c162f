//! Where the front is: in the exact solution, and in a run.

use mas_core::{Exact, Problem, State};

use super::piecewise_linear::{PiecewiseLinear, Segment};

/// A place where u changes sharply, with the values on either side.
#[derive(Clone, Copy)]
pub struct Front {
    pub x: f64,
    pub left: f64,
    pub right: f64,
}

impl Front {
    /// The tallest shock or contact; of equals, the rightmost.
    pub fn exact(exact: &Exact) -> Option<Self> {
        Self::all(exact).max_by(|a, b| a.height().total_cmp(&b.height()))
    }

    pub(crate) fn all(exact: &Exact) -> impl Iterator<Item = Self> {
        exact.shocks().into_iter().map(|(x, left, right)| Self { x, left, right })
    }

    /// The fronts of a line that has no jumps marked: each stretch that is steeper than `least_slope` throughout.
    /// Such a front is where the line crosses the stretch's middle value.
    pub(crate) fn steep_parts(line: &PiecewiseLinear, least_slope: f64) -> Vec<Self> {
        let direction = |segment: &Segment| {
            let is_steep = segment.rise().abs() > least_slope * segment.width();
            is_steep.then(|| segment.rise() > 0.0)
        };
        let segments: Vec<Segment> = line.segments().collect();
        let mut fronts = Vec::new();
        for stretch in segments.chunk_by(|a, b| direction(a) == direction(b)) {
            if direction(&stretch[0]).is_none() {
                continue;
            }
            let first = stretch[0];
            let last = stretch[stretch.len() - 1];
            let rough =
                Self { x: 0.5 * (first.x_left + last.x_right), left: first.u_left, right: last.u_right };
            fronts.extend(rough.position_in(line).map(|x| Self { x, ..rough }));
        }
        fronts
    }

    pub(crate) fn height(self) -> f64 {
        (self.left - self.right).abs()
    }

    /// Whether u is lower on its right.
    pub(crate) fn falls(self) -> bool {
        self.left > self.right
    }

    /// The index of the value after which the solution is steepest.
    pub fn steepest(problem: &Problem, state: &State) -> usize {
        let x = state.x();
        let u = problem.surface(state);
        let slope = |i: usize| ((u[i + 1] - u[i]) / (x[i + 1] - x[i])).abs();
        (0..u.len() - 1).max_by(|&a, &b| slope(a).total_cmp(&slope(b))).unwrap_or(0)
    }

    /// Where a run crosses this front's middle value in the same direction, nearest to the front.
    pub(crate) fn position_in(self, line: &PiecewiseLinear) -> Option<f64> {
        let middle = 0.5 * (self.left + self.right);
        let is_before = |value: f64| (value > middle) == (self.left > middle);
        let crossings =
            line.segments().filter(|segment| is_before(segment.u_left) && !is_before(segment.u_right));
        let places = crossings.map(|segment| {
            line.inside(segment.x_left + segment.width() * (middle - segment.u_left) / segment.rise())
        });
        places.min_by(|&a, &b| line.distance(a, self.x).total_cmp(&line.distance(b, self.x)))
    }
}
