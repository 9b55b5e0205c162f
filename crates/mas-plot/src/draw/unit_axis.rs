//! An axis as plotters takes it.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::backend::whole;
use crate::axis::Tick;

/// Runs from 0 to 1. plotters clamps points where it should clip lines, and hangs on a range that overflows. So
/// [`Axis`](crate::axis::Axis) turns values into fractions, and lines are clipped, before it sees them.
#[derive(Clone, Default)]
pub(super) struct UnitAxis {
    pub ticks: Vec<Tick>,
}

impl Ranged for UnitAxis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, fraction: &f64, (start, end): (i32, i32)) -> i32 {
        whole(f64::from(start) + fraction * f64::from(end - start))
    }

    /// The ticks were chosen to fit already, and there is no finer grid between them.
    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() {
            return Vec::new();
        }
        self.ticks.iter().map(|tick| tick.fraction).collect()
    }

    fn range(&self) -> Range<f64> {
        0.0..1.0
    }
}

impl ValueFormatter<f64> for UnitAxis {
    fn format_ext(&self, fraction: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.fraction == *fraction);
        tick.map(|tick| tick.label.clone()).unwrap_or_default()
    }
}

/// The tests that draw every chart rely on these panics to see a coordinate that is not finite.
#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "NaN reached the drawing")]
    fn a_nan_is_caught() {
        UnitAxis::default().map(&f64::NAN, (0, 100));
    }

    #[test]
    #[should_panic(expected = "inf reached the drawing")]
    fn an_infinity_is_caught() {
        UnitAxis::default().map(&f64::INFINITY, (0, 100));
    }
}
