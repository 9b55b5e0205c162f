//! A function on [0, 1] with its jumps: the initial data, a coefficient, or what comes in through an end.

use std::sync::Arc;

use crate::numerics::interval::Interval;
use crate::numerics::scan::{Samples, jumps};

/// It is studied at this many intervals. A narrower feature can go unseen.
const RESOLUTION: usize = 2048;
/// Three-point Gauss quadrature is used on pieces no longer than this.
pub(crate) const LONGEST_PIECE: f64 = 1.0 / 256.0;

pub(crate) type Curve = Arc<dyn Fn(f64) -> f64 + Send + Sync>;

pub(crate) struct Profile {
    function: Curve,
    /// Increasing points that include both sides of every jump.
    pub points: Vec<f64>,
    /// The function at `points`.
    pub values: Vec<f64>,
    /// The last point before each jump, and the first after it.
    pub jumps: Vec<(f64, f64)>,
    pub range: Interval,
}

impl Profile {
    /// A function can have a bad point that its check missed. Where it is far beyond ±`largest`, or not
    /// finite, it counts as 0, and runs stay finite.
    pub fn new(unchecked: Curve, largest: f64) -> Self {
        let function: Curve =
            Arc::new(move |x| Some(unchecked(x)).filter(|u| u.abs() <= 2.0 * largest).unwrap_or(0.0));
        let samples = Samples::even((0.0, 1.0), RESOLUTION, &*function);
        let jumps = jumps(&samples);
        let Samples { mut points, mut values, .. } = samples;
        for point in jumps.iter().flat_map(|&(before, after)| [before, after]) {
            let place = points.partition_point(|&other| other < point);
            if points[place] != point {
                points.insert(place, point);
                values.insert(place, function(point));
            }
        }
        Self { function, range: Interval::of(&values), points, values, jumps }
    }

    pub fn at(&self, x: f64) -> f64 {
        (self.function)(x)
    }

    /// The last point before the first jump that lies beyond `x`.
    pub fn next_jump(&self, x: f64) -> Option<f64> {
        let next = self.jumps.partition_point(|&(before, _)| before <= x);
        self.jumps.get(next).map(|&(before, _)| before)
    }

    /// The mean over a cell, which with periodic ends may reach or lie beyond x = 1.
    pub fn wrapped_mean(&self, from: f64, to: f64) -> f64 {
        if to <= 1.0 {
            self.mean(from, to)
        } else if from >= 1.0 {
            self.mean(from - 1.0, to - 1.0)
        } else {
            let before = self.mean(from, 1.0);
            before + (self.mean(0.0, to - 1.0) - before) * (to - 1.0) / (to - from)
        }
    }

    /// The mean over a cell, split at the jumps.
    fn mean(&self, from: f64, to: f64) -> f64 {
        // The sum is of differences from one value, so that constants stay exact.
        let base = self.at(0.5 * (from + to));
        let mut excess = 0.0;
        let mut start = from;
        while start < to {
            let end = to.min(start + LONGEST_PIECE).min(self.next_jump(start).unwrap_or(to));
            excess += (end - start) * (self.smooth_mean(start, end) - base);
            start = end;
        }
        base + excess / (to - from)
    }

    /// The mean over an interval with no jump inside.
    pub fn smooth_mean(&self, from: f64, to: f64) -> f64 {
        gauss_mean(from, to, &*self.function)
    }
}

/// The mean of a smooth function, by three-point Gauss quadrature.
pub(crate) fn gauss_mean(from: f64, to: f64, function: &dyn Fn(f64) -> f64) -> f64 {
    let middle = 0.5 * (from + to);
    let reach = 0.5 * (to - from) * 0.6_f64.sqrt();
    let centre = function(middle);
    // Written as a correction to the centre value, so that constants stay exact.
    centre + 5.0 / 18.0 * ((function(middle - reach) - centre) + (function(middle + reach) - centre))
}
