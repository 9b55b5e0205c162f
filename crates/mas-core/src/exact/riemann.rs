//! One variable of a system's Riemann solution.

use super::curve::{Break, ExactCurve};
use crate::equations::{RiemannSolution, WaveKind};
use crate::numerics::scan::spaced;
use crate::problem::{Ends, Problem, RiemannProblem};

/// A fan is drawn in this many pieces.
const FAN_PIECES: usize = 128;
/// This keeps x/t a number at t = 0.
const LEAST_TIME: f64 = 1e-200;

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
        let mut edge_speeds =
            solution.waves(origin).into_iter().flat_map(|wave| <[f64; 2]>::from(wave.speeds));
        let has_reached_an_end = edge_speeds.any(|speed| !(0.0..=1.0).contains(&(origin + t * speed)));
        if problem.statement.ends == Ends::Wall && has_reached_an_end {
            return None;
        }
        Some(Self { solution, origin, t: t.max(LEAST_TIME), variable })
    }

    /// The place where x/t is `speed`, with the values on both its sides.
    fn at_speed(&self, speed: f64) -> Break {
        Break {
            x: self.origin + self.t * speed,
            left: self.solution.at(speed)[self.variable],
            right: self.solution.at(speed.next_up())[self.variable],
        }
    }
}

fn is_inside(place: &Break) -> bool {
    0.0 < place.x && place.x < 1.0
}

impl ExactCurve for Riemann {
    fn at(&self, x: f64) -> f64 {
        self.solution.at((x - self.origin) / self.t)[self.variable]
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        let mut points = vec![(0.0, self.at(0.0))];
        for wave in self.solution.waves(self.origin) {
            let (slowest, fastest) = wave.speeds;
            let pieces = if wave.kind == WaveKind::Fan { FAN_PIECES } else { 0 };
            for place in spaced(slowest, fastest, pieces).map(|speed| self.at_speed(speed)).filter(is_inside)
            {
                points.extend([(place.x, place.left), (place.x, place.right)]);
            }
        }
        points.push((1.0, self.at(1.0)));
        points
    }

    fn breaks(&self) -> Vec<Break> {
        let jumps = self.solution.waves(self.origin).into_iter().filter(|wave| wave.kind != WaveKind::Fan);
        let places = jumps.map(|wave| self.at_speed(wave.speeds.0));
        places.filter(|place| is_inside(place) && place.left != place.right).collect()
    }
}
