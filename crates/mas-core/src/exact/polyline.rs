//! A line through given points, as a reference run supplies it in place of an exact solution.

use super::curve::{Break, ExactCurve};

/// From x = 0 to x = 1, with two points at each jump.
pub(super) struct Polyline(pub Vec<(f64, f64)>);

impl Polyline {
    /// The segments from the one that holds `x` on.
    fn segments_from(&self, x: f64) -> impl Iterator<Item = &[(f64, f64)]> {
        let end = self.0.partition_point(|point| point.0 < x).clamp(1, self.0.len() - 1);
        self.0[end - 1..].windows(2).filter(|segment| segment[0].0 < segment[1].0)
    }
}

fn along(segment: &[(f64, f64)], x: f64) -> f64 {
    let (from, left) = segment[0];
    let (to, right) = segment[1];
    left + (right - left) * (x - from) / (to - from)
}

impl ExactCurve for Polyline {
    fn at(&self, x: f64) -> f64 {
        let x = x.clamp(0.0, 1.0);
        self.segments_from(x).next().map_or(f64::NAN, |segment| along(segment, x))
    }

    fn polyline(&self) -> Vec<(f64, f64)> {
        self.0.clone()
    }

    fn breaks(&self) -> Vec<Break> {
        let jumps = self.0.windows(2).filter(|segment| segment[0].0 == segment[1].0);
        jumps.map(|segment| Break { x: segment[0].0, left: segment[0].1, right: segment[1].1 }).collect()
    }

    fn integral(&self, from: f64, to: f64, _tolerance: f64) -> f64 {
        let overlap = |segment: &[(f64, f64)]| {
            let start = segment[0].0.max(from);
            let end = segment[1].0.min(to);
            (end - start) * along(segment, 0.5 * (start + end))
        };
        self.segments_from(from).take_while(|segment| segment[0].0 < to).map(overlap).sum()
    }
}
