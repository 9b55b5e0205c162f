//! The part of the x–t plane that is drawn, and lines on it.

use super::field::Point;

/// Lifts the pen between two lines.
const BREAK: Point = (f64::NAN, f64::NAN);

#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub start: f64,
    pub length: f64,
    pub is_periodic: bool,
    /// The time between two rows.
    pub interval: f64,
    /// The width that a run cannot see into. It is 0 for a scalar law's exact solution, whose characteristics are straight.
    pub blur: f64,
    /// So many lines of a family start at t = 0, unless the waves cross the domain many times.
    pub lines: f64,
}

impl Plane {
    pub fn wrapped(&self, x: f64) -> f64 {
        if self.is_periodic { x - self.length * ((x - self.start) / self.length).floor() } else { x }
    }

    /// The place `x`, moved by whole periods to be nearest to `other`.
    pub fn nearest_image(&self, x: f64, other: f64) -> f64 {
        if self.is_periodic { x + self.length * ((other - x) / self.length + 0.5).floor() } else { x }
    }

    /// Adds a piece of line, cut at the ends. On a periodic domain, what leaves by one end comes in by the other.
    pub fn draw(&self, points: &mut Vec<Point>, mut from: Point, (mut x_to, t_to): Point) {
        // A piece that wraps round many times would only blot the picture.
        for _ in 0..3 {
            if points.last() != Some(&from) {
                points.extend([BREAK, from]);
            }
            let edge = x_to.max(self.start).min(self.start + self.length);
            if edge == x_to {
                points.push((x_to, t_to));
                return;
            }
            let (x_from, t_from) = from;
            let t_edge = t_from + (t_to - t_from) * (edge - x_from) / (x_to - x_from);
            points.push((edge, t_edge));
            if !self.is_periodic {
                return;
            }
            let period = self.length.copysign(x_to - edge);
            from = (edge - period, t_edge);
            x_to -= period;
        }
    }
}
