//! A solution as a piecewise linear function of x.

use mas_core::{Ends, Problem, Settings, State};

/// Data with more rises than this has no shape that wiggles could be told from.
const MOST_RISES: usize = 200;

pub(crate) struct PiecewiseLinear {
    /// The corners (x, u), from end to end. A periodic function ends on its first value, so that a jump at the
    /// boundary is among them.
    points: Vec<(f64, f64)>,
    /// Of the domain.
    pub length: f64,
    start: f64,
    is_periodic: bool,
}

/// The straight piece between two neighbouring corners.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub x_left: f64,
    pub x_right: f64,
    pub u_left: f64,
    pub u_right: f64,
}

impl Segment {
    fn between((x_left, u_left): (f64, f64), (x_right, u_right): (f64, f64)) -> Self {
        Self { x_left, x_right, u_left, u_right }
    }

    pub fn middle(self) -> f64 {
        0.5 * (self.x_left + self.x_right)
    }

    pub fn width(self) -> f64 {
        self.x_right - self.x_left
    }

    pub fn rise(self) -> f64 {
        self.u_right - self.u_left
    }
}

impl PiecewiseLinear {
    /// The first variable; or over a bed, the surface.
    pub fn of_state(problem: &Problem, state: &State, settings: &Settings) -> Self {
        Self::through(problem.surface_line(state), settings)
    }

    /// Needs at least two points, in order of x.
    pub fn through(mut points: Vec<(f64, f64)>, settings: &Settings) -> Self {
        let is_periodic = settings.ends() == Ends::Periodic;
        let (_, u_first) = points[0];
        let (x_last, u_last) = points[points.len() - 1];
        if is_periodic && u_first != u_last {
            points.push((x_last, u_first));
        }
        Self { points, length: settings.xmax() - settings.xmin(), start: settings.xmin(), is_periodic }
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        segments(&self.points)
    }

    /// The least and the greatest value.
    pub fn range(&self) -> (f64, f64) {
        value_range(&self.points)
    }

    /// Brings `x` into the domain, by whole periods or else to the nearer end.
    pub fn inside(&self, x: f64) -> f64 {
        if !self.is_periodic {
            return x.max(self.start).min(self.start + self.length);
        }
        // A place within rounding of the right end counts as the left end.
        let periods = ((x - self.start) / self.length + 1e-9).floor();
        (x - periods * self.length).max(self.start)
    }

    /// On a periodic domain, this is the shorter of the two ways round.
    pub fn distance(&self, a: f64, b: f64) -> f64 {
        let direct = (a - b).abs();
        if self.is_periodic { direct.min(self.length - direct) } else { direct }
    }

    pub fn at(&self, x: f64) -> f64 {
        let x = self.inside(x);
        let right = self.points.partition_point(|&(corner, _)| corner < x).clamp(1, self.points.len() - 1);
        let segment = Segment::between(self.points[right - 1], self.points[right]);
        let fraction = ((x - segment.x_left) / segment.width()).clamp(0.0, 1.0);
        segment.u_left + segment.rise() * fraction
    }

    /// The variation that is left over when this function may rise and fall only as often as `model` does.
    /// With nothing to drive it, a true solution gains no extremes. So this measures the wiggles, however far
    /// smearing has lowered TV.
    ///
    /// The model's least rises do not count, as far as they add up to no more than its own `noise`; nor do its falls.
    pub fn wiggles_beyond(&self, model: &Self, noise: f64) -> f64 {
        let wiggles = |sign: f64| {
            let true_increments = model.increments(sign);
            let true_rises = count_rises(&true_increments);
            let in_model = left_over(&true_increments, true_rises.min(MOST_RISES));
            let is_enough = |&rises: &usize| rises == true_rises || in_model[rises] < noise;
            let Some(allowed_rises) = (0..in_model.len()).find(is_enough) else { return 0.0 };
            (left_over(&self.increments(sign), allowed_rises)[allowed_rises] - in_model[allowed_rises])
                .max(0.0)
        };
        wiggles(1.0) + wiggles(-1.0)
    }

    /// The change from each corner to the next, times `sign`. A periodic function is taken from its maximum, so
    /// that no rise or fall is cut in two.
    fn increments(&self, sign: f64) -> Vec<f64> {
        let mut increments: Vec<f64> = self.segments().map(|segment| sign * segment.rise()).collect();
        if self.is_periodic {
            let highest = self.segments().enumerate().max_by(|(_, a), (_, b)| a.u_left.total_cmp(&b.u_left));
            increments.rotate_left(highest.map_or(0, |(index, _)| index));
        }
        increments
    }
}

/// The number of unbroken stretches of positive increments. Those at the level of rounding are passed over.
fn count_rises(increments: &[f64]) -> usize {
    let mut rises = 0;
    let mut was_rising = false;
    for &increment in increments.iter().filter(|increment| increment.abs() > 1e-12) {
        let is_rising = increment > 0.0;
        if is_rising && !was_rising {
            rises += 1;
        }
        was_rising = is_rising;
    }
    rises
}

/// For each k up to `stretches`, the total rise less the largest sum of k disjoint stretches of the increments. This
/// is the maximum subarray problem for several subarrays, solved by dynamic programming.
fn left_over(increments: &[f64], stretches: usize) -> Vec<f64> {
    // The best sums so far with k stretches: where the last ends at the present increment, and where it ends anywhere.
    let mut ending_here = vec![0.0; stretches + 1];
    let mut best = vec![0.0; stretches + 1];
    for increment in increments {
        for k in (1..=stretches).rev() {
            ending_here[k] = f64::max(ending_here[k], best[k - 1]) + increment;
            best[k] = f64::max(best[k], ending_here[k]);
        }
    }
    let total_rise = increments.iter().fold(0.0, |sum, increment| sum + increment.max(0.0));
    best.into_iter().map(|gain| total_rise - gain).collect()
}

/// The pieces between points (x, u).
pub(crate) fn segments(points: &[(f64, f64)]) -> impl Iterator<Item = Segment> {
    points.windows(2).map(|pair| Segment::between(pair[0], pair[1]))
}

/// The least and the greatest u among points (x, u).
pub(crate) fn value_range(points: &[(f64, f64)]) -> (f64, f64) {
    points.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |range, &(_, u)| covering(range, (u, u)))
}

/// The smallest range that holds both of these.
pub(crate) fn covering((low, high): (f64, f64), (other_low, other_high): (f64, f64)) -> (f64, f64) {
    (low.min(other_low), high.max(other_high))
}
