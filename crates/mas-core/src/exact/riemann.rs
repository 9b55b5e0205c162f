//! One variable of a system's Riemann solution.

use super::graph::Graph;
use crate::equations::{RiemannSolution, WaveKind};
use crate::numerics::scan::spaced;
use crate::problem::{Ends, Problem, RiemannProblem};

/// A fan is drawn in this many pieces.
const FAN_PIECES: usize = 128;

pub(super) struct Riemann {
    solution: Box<dyn RiemannSolution>,
    origin: f64,
    t: f64,
    variable: usize,
}

impl Riemann {
    /// `None` for other data, and from the time that a wave meets a wall.
    pub fn new(problem: &Problem, t: f64, variable: usize) -> Option<Self> {
        let RiemannProblem { origin, solution } = problem.riemann_problem()?;
        let is_inside = |speed: f64| (0.0..=1.0).contains(&(origin + t * speed));
        let is_free =
            || solution.waves(origin).iter().all(|wave| is_inside(wave.speeds.0) && is_inside(wave.speeds.1));
        // The least time keeps x/t a number at t = 0.
        (problem.statement.ends != Ends::Wall || is_free()).then_some(Self {
            solution,
            origin,
            t: t.max(1e-200),
            variable,
        })
    }

    fn place(&self, speed: f64) -> f64 {
        self.origin + self.t * speed
    }

    fn sides(&self, speed: f64) -> [f64; 2] {
        [speed, speed.next_up()].map(|speed| self.solution.at(speed)[self.variable])
    }
}

impl Graph for Riemann {
    fn at(&self, x: f64) -> f64 {
        self.solution.at((x - self.origin) / self.t)[self.variable]
    }

    fn curve(&self) -> Vec<(f64, f64)> {
        let mut points = vec![(0.0, self.at(0.0))];
        for wave in self.solution.waves(self.origin) {
            let speeds =
                spaced(wave.speeds.0, wave.speeds.1, if wave.kind == WaveKind::Fan { FAN_PIECES } else { 0 });
            let both_sides =
                speeds.flat_map(|speed| self.sides(speed).map(|value| (self.place(speed), value)));
            points.extend(both_sides.filter(|point| 0.0 < point.0 && point.0 < 1.0));
        }
        points.push((1.0, self.at(1.0)));
        points
    }

    fn breaks(&self) -> Vec<(f64, f64, f64)> {
        let jumps = self.solution.waves(self.origin).into_iter().filter(|wave| wave.kind != WaveKind::Fan);
        let all = jumps.map(|wave| (self.place(wave.speeds.0), self.sides(wave.speeds.0)));
        all.filter(|&(x, [left, right])| 0.0 < x && x < 1.0 && left != right)
            .map(|(x, [left, right])| (x, left, right))
            .collect()
    }
}
