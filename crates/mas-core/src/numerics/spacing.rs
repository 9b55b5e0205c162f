//! How closely a function has to be followed, from place to place.

use super::arrays::min;

/// Lengths grow by no more than this fraction of the distance from a short one, so that a piece which starts where
/// the function is calm ends before it turns.
const GROWTH: f64 = 0.5;

/// The longest piece that may start at each of some evenly spaced points of [0, 1].
#[derive(Clone)]
pub(crate) struct Spacing {
    lengths: Vec<f64>,
}

impl Spacing {
    /// No limit anywhere, at the ends of so many intervals.
    pub fn unlimited(intervals: usize) -> Self {
        Self { lengths: vec![1.0; intervals + 1] }
    }

    /// From a function's values at the same points. `length` turns the size of its derivative of this even `order`
    /// into the longest piece.
    pub fn follow(&mut self, values: &[f64], order: usize, length: impl Fn(f64) -> f64) {
        let intervals = (self.lengths.len() - 1) as f64;
        let mut derivatives = values.to_vec();
        for _ in 0..order {
            derivatives = derivatives.windows(2).map(|pair| (pair[1] - pair[0]) * intervals).collect();
        }
        for (own, derivative) in self.lengths[order / 2..].iter_mut().zip(derivatives) {
            if derivative.is_finite() && derivative != 0.0 {
                *own = min(*own, length(derivative.abs()));
            }
        }
        let growth = GROWTH / intervals;
        for i in 1..self.lengths.len() {
            self.lengths[i] = min(self.lengths[i], self.lengths[i - 1] + growth);
        }
        for i in (1..self.lengths.len()).rev() {
            self.lengths[i - 1] = min(self.lengths[i - 1], self.lengths[i] + growth);
        }
    }

    /// Keeps to another's limits too.
    pub fn include(&mut self, other: &Self) {
        for (own, &other) in self.lengths.iter_mut().zip(&other.lengths) {
            *own = min(*own, other);
        }
    }

    /// The longest piece that may start here.
    pub fn at(&self, place: f64) -> f64 {
        let intervals = self.lengths.len() - 1;
        let i = ((place * intervals as f64) as usize).min(intervals - 1);
        min(self.lengths[i], self.lengths[i + 1])
    }

    pub fn shortest(&self) -> f64 {
        self.lengths.iter().copied().fold(1.0, min)
    }

    /// Where each piece starts, if they are laid end to end from 0.
    pub fn starts(&self) -> impl Iterator<Item = f64> {
        std::iter::successors(Some(0.0), |&start| Some(start + self.at(start)))
            .take_while(|&start| start < 1.0)
    }
}
