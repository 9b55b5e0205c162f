//! An exact solution that is a function of x, and can jump only at known places.

use super::curve::{Break, ExactCurve};
use crate::numerics::scan::spaced;

/// It is drawn in this many pieces.
const PIECES: usize = 2048;
/// The two sides of a jump are read this far from it, beyond the rounding of its place.
const BESIDE: f64 = 1e-13;
/// A jump below this fraction of the solution's size is rounding.
const ROUNDING: f64 = 1e-9;

pub(super) struct Piecewise<F> {
    function: F,
    /// Where it may jump. The polylines of a system's variables have them all, and so share their x.
    places: Vec<Break>,
    least_jump: f64,
}

impl<F: Fn(f64) -> f64> Piecewise<F> {
    /// The places may be in any order, and may include some outside [0, 1] or with no jump.
    pub fn new(function: F, mut places: Vec<f64>, size: f64) -> Self {
        places.retain(|x| (BESIDE..1.0 - BESIDE).contains(x));
        places.sort_by(f64::total_cmp);
        places.dedup_by(|later, earlier| *later - *earlier < BESIDE);
        let at_place = |x: f64| Break { x, left: function(x - BESIDE), right: function(x + BESIDE) };
        Self { places: places.into_iter().map(at_place).collect(), function, least_jump: ROUNDING * size }
    }

    fn break_at(&self, x: f64) -> Option<&Break> {
        let next = self.places.partition_point(|jump| jump.x + BESIDE < x);
        self.places.get(next).filter(|jump| jump.x - BESIDE < x)
    }
}

impl<F: Fn(f64) -> f64 + Send + Sync> ExactCurve for Piecewise<F> {
    fn at(&self, x: f64) -> f64 {
        // A jump that lies on an end is outside.
        let inside = x.clamp(BESIDE, 1.0 - BESIDE);
        self.break_at(x).map_or_else(|| (self.function)(inside), |jump| jump.left)
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        let smooth = spaced(0.0, 1.0, PIECES).filter(|&x| self.break_at(x).is_none());
        let mut points: Vec<(f64, f64)> = smooth.map(|x| (x, self.at(x))).collect();
        points.extend(self.places.iter().flat_map(|jump| [(jump.x, jump.left), (jump.x, jump.right)]));
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    }

    fn breaks(&self) -> Vec<Break> {
        self.places
            .iter()
            .copied()
            .filter(|place| (place.right - place.left).abs() > self.least_jump)
            .collect()
    }
}
