//! The characteristics of uₜ + a(x)·uₓ = 0: the paths with dx/dt = a(x).
//!
//! The speed is taken as a line on each of many small pieces, where a path is an exponential (Pollock's method).
//! So a path neither passes a zero of a, nor needs small steps at a jump.

use std::ops::Range;

use crate::numerics::profile::Profile;
use crate::side::{Side, Sides};

/// A piece's line is moved to the speed's mean if that changes it by less than this fraction, and so keeps its zeros.
const SMALL_SHIFT: f64 = 0.01;

pub(crate) struct Flow {
    pieces: Vec<Piece>,
    /// The time that paths take over all passable pieces before each piece, and lastly over all.
    clock: Vec<f64>,
    /// Runs of neighbouring pieces that paths pass in one direction. Any other piece is a run by itself.
    runs: Vec<Range<usize>>,
    periodic: bool,
}

/// Where a path ends.
pub(crate) enum Destination {
    Inside(f64),
    /// It has left the domain, with this much of its time unused.
    Outside {
        end: Side,
        time_left: f64,
    },
}

struct Piece {
    edges: Sides<f64>,
    speeds: Sides<f64>,
}

impl Piece {
    fn new(speed: &Profile, i: usize) -> Self {
        let edges = Sides::outermost(&speed.points[i..i + 2]);
        let Sides { left, right } = Sides::outermost(&speed.values[i..i + 2]);
        let excess = speed.smooth_mean(edges.left, edges.right) - 0.5 * (left + right);
        let shift = if excess.abs() < SMALL_SHIFT * left.abs().min(right.abs()) { excess } else { 0.0 };
        Self { edges, speeds: Sides { left: left + shift, right: right + shift } }
    }

    fn slope(&self) -> f64 {
        (self.speeds.right - self.speeds.left) / (self.edges.right - self.edges.left)
    }

    fn speed_at(&self, x: f64) -> f64 {
        if x == self.edges.right {
            self.speeds.right
        } else {
            self.speeds.left + self.slope() * (x - self.edges.left)
        }
    }

    fn is_passable(&self) -> bool {
        self.speeds.left * self.speeds.right > 0.0
    }

    /// How long a path takes between `x` and an edge. It is infinite if the speed has a zero on the way.
    fn time_to_edge(&self, x: f64, edge: Side) -> f64 {
        let speed = self.speed_at(x);
        if speed * self.speeds[edge] <= 0.0 {
            return f64::INFINITY;
        }
        let growth = (self.speeds[edge] - speed) / speed;
        let factor = if growth == 0.0 { 1.0 } else { libm::log1p(growth) / growth };
        (factor * (self.edges[edge] - x) / speed).abs()
    }

    /// Where a path is after a time, of either sign, in which it stays in this piece.
    fn advance(&self, x: f64, time: f64) -> f64 {
        let exponent = self.slope() * time;
        let factor = if exponent == 0.0 { 1.0 } else { libm::expm1(exponent) / exponent };
        (x + factor * self.speed_at(x) * time).clamp(self.edges.left, self.edges.right)
    }
}

impl Flow {
    pub fn new(speed: &Profile, periodic: bool) -> Self {
        let pieces: Vec<Piece> = (0..speed.points.len() - 1).map(|i| Piece::new(speed, i)).collect();
        let mut clock = vec![0.0];
        for (i, piece) in pieces.iter().enumerate() {
            let crossing = piece.time_to_edge(piece.edges.left, Side::Right);
            clock.push(clock[i] + if piece.is_passable() { crossing } else { 0.0 });
        }
        let mut runs: Vec<Range<usize>> = Vec::new();
        for run in pieces.chunk_by(|a, b| a.is_passable() && b.is_passable()) {
            let start = runs.last().map_or(0, |before| before.end);
            runs.push(start..start + run.len());
        }
        Self { pieces, clock, runs, periodic }
    }

    /// Follows the path from `x` in [0, 1] for a time, which is negative to go back.
    pub fn follow(&self, mut x: f64, time: f64) -> Destination {
        let mut index = self.pieces.partition_point(|piece| piece.edges.left <= x).max(1) - 1;
        let heading = if self.pieces[index].speed_at(x) * time < 0.0 { Side::Left } else { Side::Right };
        let goes_round = self.periodic && self.runs.len() == 1;
        let mut time_left = if goes_round { time.abs() % self.clock[self.pieces.len()] } else { time.abs() };
        loop {
            let piece = &self.pieces[index];
            if piece.speed_at(x) * time * heading.outwards() <= 0.0 {
                return Destination::Inside(x);
            }
            let to_edge = piece.time_to_edge(x, heading);
            if to_edge >= time_left {
                return Destination::Inside(piece.advance(x, time_left.copysign(time)));
            }
            let first_edge = index + heading.pick(0, 1);
            let edge = self.farthest_edge(index, heading, time_left - to_edge);
            time_left = (time_left - to_edge - (self.clock[edge] - self.clock[first_edge]).abs()).max(0.0);

            let is_end = edge == heading.pick(0, self.pieces.len());
            if is_end && !self.periodic {
                return Destination::Outside { end: heading, time_left };
            }
            index = (edge + self.pieces.len() - heading.pick(1, 0)) % self.pieces.len();
            x = self.pieces[index].edges[heading.opposite()];
        }
    }

    /// The last edge within a piece's run that a path reaches in this time after it leaves that piece.
    fn farthest_edge(&self, index: usize, heading: Side, time: f64) -> usize {
        let run = &self.runs[self.runs.partition_point(|run| run.end <= index)];
        match heading {
            Side::Left => {
                let earliest = self.clock[index] - time;
                run.start + self.clock[run.start..index].partition_point(|&clock| clock < earliest)
            }
            Side::Right => {
                let latest = self.clock[index + 1] + time;
                index + self.clock[index + 1..=run.end].partition_point(|&clock| clock <= latest)
            }
        }
    }
}
