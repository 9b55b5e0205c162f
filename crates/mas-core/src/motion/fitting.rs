//! Finds each shock that a few cells hold, and puts it on one node, at the place that keeps the mass.

use std::mem::swap;
use std::ops::Range;

use super::anchors::is_made_by_source;
use super::seam;
use super::window::{Search, Window};
use crate::equations::Equations;
use crate::grid::one_sided_slope;
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::problem::Problem;
use crate::side::Side;
use crate::solution::{FRONT_SPACING, Solution};

/// The cells that a line needs on each side of a jump.
const MARGIN: usize = 3;
/// Fitting may pass the data's range by this fraction of its height.
const LEEWAY: f64 = 1e-3;
/// A front may lie outside its window by this fraction of the next cell.
const OVERHANG: f64 = 0.3;
/// The corner of a fan keeps the error that the cells at its start gave it. So the estimator's cap begins this many
/// times higher.
const FIRST_CAP_FACTOR: f64 = 25.0;
/// The factor loses this fraction in each step.
const CAP_FACTOR_DECAY: f64 = 0.15;
/// After a jump of an end's value, or as a source sets in, the first step is this fraction of a whole one. So the mesh
/// gathers before much has come in.
const FIRST_STEP_FRACTION: f64 = 1e-6;
/// Each further step may be this many times as long.
const STEP_GROWTH: f64 = 3.0;

/// The solution on one side of a jump, continued as a straight line.
#[derive(Clone, Copy)]
struct Line {
    x: f64,
    u: Vector,
    slope: Vector,
}

impl Line {
    /// Through a cell, with the slope that it has to this side.
    fn through(solution: &Solution, cell: usize, side: Side) -> Self {
        let nodes = &solution.nodes;
        let slope = |k: usize| one_sided_slope(solution.component(k), |cell| nodes.width(cell), cell, side);
        Self {
            x: nodes.x[cell] + 0.5 * nodes.width(cell),
            u: solution.state(cell),
            slope: Vector::from_fn(|k| if k < solution.layout.components { slope(k) } else { 0.0 }),
        }
    }

    fn at(self, x: f64) -> Vector {
        self.u + self.slope * (x - self.x)
    }

    fn integral(self, from: f64, to: f64) -> Vector {
        self.at(0.5 * (from + to)) * (to - from)
    }
}

pub(crate) struct Fitter {
    /// The result of the latest fit.
    pub fitted: Solution,
    /// The fronts from before that fit.
    earlier_fronts: Vec<usize>,
    periodic: bool,
    height: f64,
    /// The values that the first component may be given.
    allowed: Interval,
}

impl Fitter {
    /// For solutions of this shape.
    pub fn new(problem: &Problem, shape: &Solution) -> Self {
        let height = problem.data_range.height();
        let has_maximum_principle = !(problem.has_source() || problem.equations.is_system());
        let leeway = if has_maximum_principle { LEEWAY * height } else { f64::INFINITY };
        let mut fitted = shape.clone();
        fitted.nodes.fronts.reserve(shape.nodes.most_fronts());
        Self {
            fitted,
            earlier_fronts: Vec::with_capacity(shape.nodes.most_fronts()),
            periodic: problem.periodic,
            height,
            allowed: problem.data_range.given.widened(leeway),
        }
    }

    /// By how much the estimator's cap is raised, so many steps after the start or a jump of an end's value.
    pub fn cap_factor(steps: u64) -> f64 {
        (0..steps.min(100)).fold(FIRST_CAP_FACTOR, |factor, _| factor * (1.0 - CAP_FACTOR_DECAY)).max(1.0)
    }

    /// The fraction of a whole step that is taken, so many steps after a jump or the start of a source.
    pub fn step_fraction(steps: u64) -> f64 {
        (0..steps.min(100)).fold(FIRST_STEP_FRACTION, |fraction, _| fraction * STEP_GROWTH).min(1.0)
    }

    /// The same solution of cell averages, with a front on each of its shocks. They are found afresh from the first
    /// component, so nothing has to track births and mergers.
    pub fn fit(&mut self, problem: &Problem, solution: &Solution, t: f64) -> &Solution {
        self.fitted.copy_from(solution);
        if self.periodic {
            let seam = seam::quietest_node(solution.first(), self.height);
            if seam > 0 {
                seam::rotate(&mut self.fitted, seam);
            }
        }
        swap(&mut self.earlier_fronts, &mut self.fitted.nodes.fronts);
        self.fitted.nodes.fronts.clear();

        let last_face = solution.nodes.cells() - MARGIN;
        let mut first_free_face = MARGIN;
        for face in MARGIN..=last_face {
            let nodes = &self.fitted.nodes;
            let search = Search { nodes, u: self.fitted.first(), height: self.height };
            let was_front = || self.earlier_fronts.binary_search(&face).is_ok();
            if face >= first_free_face
                && let Some(window) = search.window(face, first_free_face..=last_face, was_front)
                && nodes.fronts.len() < nodes.most_fronts()
                && !is_made_by_source(problem, &self.fitted, window, t)
                && let Some(front) = self.sharpen(&*problem.equations, window)
            {
                self.fitted.nodes.fronts.push(front);
                first_free_face = window.last + FRONT_SPACING - 1;
            }
        }
        &self.fitted
    }

    /// Continues the lines on both sides of a window inwards, up to the place where a jump between them keeps the
    /// mass. Returns the node that it puts there; or `None`, with nothing changed, if that is no admissible shock.
    fn sharpen(&mut self, equations: &dyn Equations, Window { first, last }: Window) -> Option<usize> {
        let solution = &self.fitted;
        let nodes = &solution.nodes;
        let left = Line::through(solution, first - 1, Side::Left);
        let right = Line::through(solution, last, Side::Right);
        let start = nodes.x[first - 1];
        let end = nodes.x[last + 1];
        let mass = Vector::from_fn(|k| {
            (first - 1..=last).map(|cell| solution.state(cell)[k] * nodes.width(cell)).sum()
        });
        let missing_mass = |place: f64| mass - left.integral(start, place) - right.integral(place, end);

        // Newton's method. A jump that lies on one face is in its place already.
        let mut place = nodes.x[first];
        if first < last {
            for _ in 0..4 {
                place += missing_mass(place)[0] / (left.at(place)[0] - right.at(place)[0]);
            }
        }
        let reach = Interval {
            low: nodes.x[first] - OVERHANG * nodes.width(first - 1),
            high: nodes.x[last] + OVERHANG * nodes.width(last),
        };
        if !(reach.contains(place) && equations.is_shock(left.at(place), right.at(place))) {
            return None;
        } else if first == last {
            return Some(first);
        }

        // The place keeps the first component's mass. What the others miss is spread over the window. A cold gas ahead
        // of the shock has no pressure to spare for that, and then the denser side takes it all.
        let missing = missing_mass(place);
        let even = [missing / (end - start); 2];
        let behind = if left.u[0] > right.u[0] {
            [missing / (place - start), Vector::scalar(0.0)]
        } else {
            [Vector::scalar(0.0), missing / (end - place)]
        };
        let is_safe = |line: Line, offset: Vector, edges: [f64; 2]| {
            let states = edges.map(|x| line.at(x) + offset);
            states
                .iter()
                .all(|&state| self.allowed.contains(state[0]) && equations.is_safe_edge(state, line.u))
        };
        let [left_offset, right_offset] = [even, behind].into_iter().find(|&[on_left, on_right]| {
            is_safe(left, on_left, [start, place]) && is_safe(right, on_right, [place, end])
        })?;
        // The window keeps its number of cells.
        let front = (first + nodes.x[first..last].partition_point(|&x| x < place)).min(last);
        self.fill_evenly(first - 1..front, Interval { low: start, high: place }, |x| {
            left.at(x) + left_offset
        });
        self.fill_evenly(front..last + 1, Interval { low: place, high: end }, |x| right.at(x) + right_offset);
        Some(front)
    }

    /// Spreads some cells evenly over an interval, with the averages of a straight line.
    fn fill_evenly(&mut self, cells: Range<usize>, interval: Interval, line: impl Fn(f64) -> Vector) {
        let width = interval.length() / cells.len() as f64;
        for (i, cell) in cells.enumerate() {
            let left_edge = interval.low + i as f64 * width;
            self.fitted.nodes.x[cell] = left_edge;
            self.fitted.set_state(cell, line(left_edge + 0.5 * width));
        }
    }
}
