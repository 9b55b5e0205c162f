//! The integral of a function from 0, tabulated once, so that a mean over any cell costs two look-ups.

use crate::numerics::interval::Interval;
use crate::numerics::profile::Profile;

pub(super) struct Antiderivative {
    /// The pieces hold the function less this value, so that constants stay exact.
    base: f64,
    pieces: Vec<Piece>,
    /// A mean stays in here, whatever rounding does to that of a tiny cell.
    bounds: Interval,
}

/// The parabola that has the function's mean between two neighbouring points of its profile, and its values at both.
struct Piece {
    start: f64,
    length: f64,
    integral_before: f64,
    left: f64,
    rise: f64,
    /// Six times the mean's excess over that of the straight line.
    bulge: f64,
}

impl Piece {
    fn integral_to(&self, x: f64) -> f64 {
        let covered = x - self.start;
        let s = covered / self.length;
        self.integral_before + covered * (self.left + s * (0.5 * self.rise + self.bulge * (0.5 - s / 3.0)))
    }
}

impl Antiderivative {
    pub fn of(profile: &Profile) -> Self {
        let base = profile.values[0];
        let mut pieces: Vec<Piece> = Vec::new();
        let mut largest_bulge: f64 = 0.0;
        for (ends, values) in profile.points.windows(2).zip(profile.values.windows(2)) {
            let is_jump = profile.jumps.contains(&(ends[0], ends[1]));
            let excess = profile.smooth_mean(ends[0], ends[1]) - 0.5 * (values[0] + values[1]);
            let bulge = if is_jump { 0.0 } else { 6.0 * excess };
            largest_bulge = largest_bulge.max(bulge.abs());
            pieces.push(Piece {
                start: ends[0],
                length: ends[1] - ends[0],
                integral_before: pieces.last().map_or(0.0, |last| last.integral_to(ends[0])),
                left: values[0] - base,
                rise: values[1] - values[0],
                bulge,
            });
        }
        // A parabola passes its ends by a quarter of its bulge at most, but must not make a positive function 0.
        let mut bounds = profile.range.widened(0.25 * largest_bulge);
        if profile.range.low > 0.0 {
            bounds.low = bounds.low.max(0.5 * profile.range.low);
        }
        Self { base, pieces, bounds }
    }

    pub fn without_bounds(self) -> Self {
        Self { bounds: Interval::ALL, ..self }
    }

    /// Needs 0 ≤ `from` < `to` ≤ 1.
    pub fn mean(&self, from: f64, to: f64) -> f64 {
        self.bounds.nearest(self.base + (self.integral_to(to) - self.integral_to(from)) / (to - from))
    }

    fn integral_to(&self, x: f64) -> f64 {
        self.pieces[self.pieces.partition_point(|piece| piece.start <= x) - 1].integral_to(x)
    }
}
