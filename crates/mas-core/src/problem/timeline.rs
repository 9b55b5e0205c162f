//! A function of t over a whole run, as far as samples show it.

use crate::numerics::interval::Interval;
use crate::numerics::scan::{Samples, jumps};

pub(crate) struct Timeline {
    /// At the ends of [`Self::INTERVALS`] even intervals.
    pub values: Vec<f64>,
    /// Of those that are finite.
    pub range: Interval,
    /// The last time before each jump, and the first after it.
    pub jumps: Vec<(f64, f64)>,
}

impl Timeline {
    /// It is prime, so that no round frequency hides between the samples.
    pub const INTERVALS: usize = 4099;

    pub fn new(function: &dyn Fn(f64) -> f64, end_time: f64) -> Self {
        let samples = Samples::even((0.0, end_time), Self::INTERVALS, function);
        let finite: Vec<f64> = samples.values.iter().copied().filter(|value| value.is_finite()).collect();
        Self { range: Interval::of(&finite), jumps: jumps(&samples), values: samples.values }
    }
}
