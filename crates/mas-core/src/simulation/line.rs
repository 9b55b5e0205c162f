//! The line through a state's values, which is what is drawn, and the area between it and other curves.

use super::run::Simulation;
use super::state::State;
use super::view;
use crate::exact::{Break, Exact, Polyline};
use crate::problem::Problem;
use crate::solution::Solution;

/// The error integral uses pieces no longer than this, to follow a curved exact solution.
const LONGEST_PIECE: f64 = 1.0 / 2048.0;

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    u: f64,
}

impl Simulation {
    /// ∫|[line](Problem::line) − exact solution| dx, or `None` where no exact solution is known.
    pub fn l1_error(&self) -> Option<f64> {
        let exact = self.problem.exact(self.state.t())?;
        Some(self.problem.area_error(&self.state, 0, &exact))
    }
}

impl Problem {
    /// The polyline through a state's values and both sides of each fitted front, from end to end.
    pub fn line(&self, state: &State) -> Vec<(f64, f64)> {
        self.field_line(state, 0)
    }

    /// The same for one of the [variables](Self::variables), by its place among them. Empty if there is no such.
    pub fn field_line(&self, state: &State, variable: usize) -> Vec<(f64, f64)> {
        if variable >= state.solution.layout.components {
            return Vec::new();
        }
        self.unit_line(state, variable)
            .into_iter()
            .map(|Point { x, u }| (self.statement.domain.place(x), u))
            .collect()
    }

    /// The same through other values in a state's places. Its nodes must not have ridden.
    pub(super) fn line_through(&self, state: &State, values: Vec<f64>) -> Vec<(f64, f64)> {
        let mut points = points_at(&state.solution, values);
        self.extend_to_ends(&mut points);
        points.into_iter().map(|Point { x, u }| (self.statement.domain.place(x), u)).collect()
    }

    /// ∫|one state's line − the other's| dx, for two runs of this problem.
    pub fn distance(&self, one: &State, other: &State) -> f64 {
        self.field_distance(one, other, 0)
    }

    /// The same for one of the variables, which must exist.
    #[doc(hidden)]
    pub fn field_distance(&self, one: &State, other: &State, variable: usize) -> f64 {
        area_between(&self.unit_line(one, variable), &self.unit_line(other, variable)) * self.length()
    }

    /// ∫|line − exact solution| dx for one of the variables, which must exist.
    #[doc(hidden)]
    pub fn area_error(&self, state: &State, variable: usize, exact: &Exact) -> f64 {
        area_to_exact(&self.unit_line(state, variable), exact) * self.length()
    }

    /// A reference run's line, to stand in for the exact solution. `None` if there is no such variable.
    #[doc(hidden)]
    pub fn as_exact(&self, reference: &State, variable: usize) -> Option<Exact> {
        let cut = view::cut_at_ends(&reference.solution);
        let values = view::fields(&*reference.equations, &cut).into_iter().nth(variable)?;
        let mut points = self.unit_line(reference, variable);
        if cut.holds_averages() && !self.periodic {
            slope_to_ends(&mut points);
        }
        let line = Polyline::new(points.into_iter().map(|Point { x, u }| (x, u)).collect());
        Some(self.exact_through(if cut.holds_averages() {
            line.keeping_averages(&cut.nodes.x, &values)
        } else {
            line
        }))
    }

    /// [`Self::field_line`] for x in [0, 1].
    fn unit_line(&self, state: &State, variable: usize) -> Vec<Point> {
        let cut = view::cut_at_ends(&state.solution);
        let values = view::fields(&*state.equations, &cut).swap_remove(variable);
        let mut points = points_at(&cut, values);
        if !state.solution.nodes.fronts.is_empty() {
            let uncut_values = &view::fields(&*state.equations, &state.solution)[variable];
            for front in view::fronts(&state.solution.nodes, uncut_values) {
                insert_front(&mut points, &front);
            }
        }
        self.extend_to_ends(&mut points);
        points
    }

    /// Cell centres stop short of the ends. The line goes on level, or with periodic ends towards the other end's value.
    fn extend_to_ends(&self, points: &mut Vec<Point>) {
        let first = points[0];
        let last = points[points.len() - 1];
        let at_seam = first.u + (last.u - first.u) * first.x / (first.x + 1.0 - last.x);
        if first.x > 0.0 {
            points.insert(0, Point { x: 0.0, u: if self.periodic { at_seam } else { first.u } });
        }
        if last.x < 1.0 {
            points.push(Point { x: 1.0, u: if self.periodic { at_seam } else { last.u } });
        }
    }
}

fn points_at(solution: &Solution, values: Vec<f64>) -> Vec<Point> {
    values.into_iter().enumerate().map(|(i, u)| Point { x: solution.position(i), u }).collect()
}

/// Carries the slope between the outermost centres on to each end. A level half cell would be only first order there.
fn slope_to_ends(points: &mut [Point]) {
    let extend = |end: &mut Point, near: Point, far: Point| {
        end.u = near.u + (near.u - far.u) * (end.x - near.x) / (near.x - far.x);
    };
    if let [first, near, far, ..] = points {
        extend(first, *near, *far);
    }
    if let [.., far, near, last] = points {
        extend(last, *near, *far);
    }
}

/// A front on a periodic end has its left side at the other end.
fn insert_front(points: &mut Vec<Point>, &view::Front { x, left, right }: &view::Front) {
    let place = points.partition_point(|point| point.x < x);
    points.insert(place, Point { x, u: right });
    if x == 0.0 {
        points.push(Point { x: 1.0, u: left });
    } else {
        points.insert(place, Point { x, u: left });
    }
}

/// ∫|one polyline − the other| dx over [0, 1]. Both are straight between one corner of either and the next.
fn area_between(mut one: &[Point], mut other: &[Point]) -> f64 {
    let value = |from: Point, to: Point, x: f64| from.u + (to.u - from.u) * (x - from.x) / (to.x - from.x);
    let mut start = 0.0;
    let mut area = 0.0;
    while let (&[one_from, one_to, ..], &[other_from, other_to, ..]) = (one, other) {
        let end = one_to.x.min(other_to.x);
        if end > start {
            let difference = |x: f64| value(one_from, one_to, x) - value(other_from, other_to, x);
            area += (end - start) * mean_size([start, 0.5 * (start + end), end].map(difference));
        }
        if one_to.x <= end {
            one = &one[1..];
        }
        if other_to.x <= end {
            other = &other[1..];
        }
        start = end;
    }
    area
}

/// ∫|polyline − exact| dx over [0, 1], in pieces that end at the shocks, so that each is smooth.
fn area_to_exact(line: &[Point], exact: &Exact) -> f64 {
    let mut breaks = exact.breaks().into_iter().peekable();
    let mut exact_at_start = exact.at_fraction(0.0);
    let mut area = 0.0;
    for (from, to) in line.iter().zip(&line[1..]) {
        let drawn = |x: f64| from.u + (to.u - from.u) * ((x - from.x) / (to.x - from.x));
        let mut start = from.x;
        while start < to.x {
            let farthest = to.x.min(start + LONGEST_PIECE);
            let Break { x: end, left: exact_at_end, right: exact_beyond } =
                breaks.next_if(|next| next.x <= farthest).unwrap_or_else(|| {
                    let value = exact.at_fraction(farthest);
                    Break { x: farthest, left: value, right: value }
                });
            let middle = 0.5 * (start + end);
            let errors = [
                drawn(start) - exact_at_start,
                drawn(middle) - exact.at_fraction(middle),
                drawn(end) - exact_at_end,
            ];
            area += (end - start) * mean_size(errors);
            start = end;
            exact_at_start = exact_beyond;
        }
    }
    area
}

/// The mean of |e| over a piece, from e at its start, middle and end: Simpson's rule, or where e
/// changes sign, two straight lines.
fn mean_size([start, middle, end]: [f64; 3]) -> f64 {
    if start * middle >= 0.0 && middle * end >= 0.0 {
        return (start.abs() + 4.0 * middle.abs() + end.abs()) / 6.0;
    }
    let along_line = |a: f64, b: f64| {
        if a * b >= 0.0 { 0.5 * (a + b).abs() } else { 0.5 * (a * a + b * b) / (a - b).abs() }
    };
    0.5 * (along_line(start, middle) + along_line(middle, end))
}
