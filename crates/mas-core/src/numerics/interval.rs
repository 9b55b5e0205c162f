//! A closed interval of numbers.

use super::arrays::{max, min};
use super::lanes::Lanes;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// The whole line.
    pub const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// From the least of these values to the greatest. With no values it is empty, from ∞ to −∞.
    pub fn of(values: &[f64]) -> Self {
        let mut low = Lanes::from(f64::INFINITY);
        let mut high = Lanes::from(f64::NEG_INFINITY);
        let (blocks, rest) = values.as_chunks();
        for &[a, b, c, d] in blocks {
            let first = Lanes::new([a, b]);
            let second = Lanes::new([c, d]);
            low = low.min(first.min(second));
            high = high.max(first.max(second));
        }
        for &value in rest {
            low = low.min(value);
            high = high.max(value);
        }
        Self { low: low.least(), high: high.greatest() }
    }

    /// The least interval that holds both.
    pub fn union(self, other: Self) -> Self {
        Self { low: min(self.low, other.low), high: max(self.high, other.high) }
    }

    /// Longer by `margin` at each end.
    pub fn widened(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// The number in it that is nearest to this one.
    pub fn nearest(self, value: f64) -> f64 {
        min(max(value, self.low), self.high)
    }

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    /// The largest absolute value in it.
    pub fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// As the public API gives an interval.
    pub fn ends(self) -> (f64, f64) {
        (self.low, self.high)
    }
}
