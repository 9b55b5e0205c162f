//! The discrete errors of the textbooks, for values that need no run behind them.

use super::Exact;
use crate::choice::choices;

/// How far rounding may put a jump from a point, as a fraction of the domain's largest coordinate.
const POSITION_ROUNDING: f64 = 1e-12;
/// The error allowed in an exact average, as a fraction of the solution's size.
const AVERAGE_TOLERANCE: f64 = 1e-14;

choices! {
    /// A way to measure an error.
    pub enum Norm {
        L1("l1", "L1", "1 one"),
        L2("l2", "L2", "2 two"),
        Max("max", "Maximum", "inf linf linfinity infinity sup lmax"),
        Area("area", "Area between the curves", ""),
    }
}

/// Discrete norms of the errors eᵢ of values that each stand for a width hᵢ.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// Σhᵢ|eᵢ|.
    pub l1: f64,
    /// √Σhᵢeᵢ².
    pub l2: f64,
    /// max|eᵢ|.
    pub max: f64,
}

/// One variable on a mesh. The three arrays are equally long.
#[derive(Clone, Debug, PartialEq)]
pub struct GridFunction {
    /// Where each value sits: on its node, or in the middle of its cell.
    pub positions: Vec<f64>,
    /// The width that each value stands for.
    pub widths: Vec<f64>,
    /// The values.
    pub values: Vec<f64>,
    /// Whether they are averages over those widths, and not values at points.
    pub holds_averages: bool,
}

impl GridFunction {
    /// Values at two or more nodes. Each stands for the half cells beside it. With periodic ends the last node
    /// is the first again, and is left out.
    pub fn at_nodes(nodes: &[f64], values: &[f64], periodic: bool) -> Self {
        let mut widths = vec![0.0; nodes.len()];
        let count = nodes.len() - usize::from(periodic);
        for (cell, ends) in nodes.windows(2).enumerate() {
            let half = 0.5 * (ends[1] - ends[0]);
            widths[cell] += half;
            widths[(cell + 1) % count] += half;
        }
        widths.truncate(count);
        Self {
            positions: nodes[..count].into(),
            widths,
            values: values[..count].into(),
            holds_averages: false,
        }
    }

    /// Averages over the cells between these nodes.
    pub fn in_cells(nodes: &[f64], averages: &[f64]) -> Self {
        Self {
            positions: nodes.windows(2).map(|ends| 0.5 * (ends[0] + ends[1])).collect(),
            widths: nodes.windows(2).map(|ends| ends[1] - ends[0]).collect(),
            values: averages.into(),
            holds_averages: true,
        }
    }

    /// Each value less the exact value, or less the exact average. A point within rounding of a jump may have
    /// any value between the jump's sides.
    pub fn deviations(&self, exact: &Exact) -> Vec<f64> {
        let jumps = exact.shocks();
        let deviation = |((&x, &width), &value): ((&f64, &f64), &f64)| {
            if self.holds_averages {
                value - exact.average(x - 0.5 * width, x + 0.5 * width, &jumps)
            } else {
                value - exact.nearest_value(x, value, &jumps)
            }
        };
        self.positions.iter().zip(&self.widths).zip(&self.values).map(deviation).collect()
    }

    /// The norms of its [deviations](Self::deviations).
    pub fn errors(&self, exact: &Exact) -> Errors {
        self.norms_of(&self.deviations(exact))
    }

    /// The norms of any deviations, one for each of its values.
    pub fn norms_of(&self, deviations: &[f64]) -> Errors {
        let terms = || self.widths.iter().zip(deviations);
        Errors {
            l1: terms().map(|(h, e)| h * e.abs()).sum(),
            l2: terms().map(|(h, e)| h * e * e).sum::<f64>().sqrt(),
            max: deviations.iter().fold(0.0, |largest, e| e.abs().max(largest)),
        }
    }
}

// Both take the solution's own `shocks()`, which are dear to find for each value.
impl Exact {
    /// Of the values that the solution has at `x`, the nearest to `value`.
    fn nearest_value(&self, x: f64, value: f64, jumps: &[(f64, f64, f64)]) -> f64 {
        let domain = self.domain;
        let reach = POSITION_ROUNDING * domain.start.abs().max(domain.end.abs());
        // A jump on a periodic end is listed at the left one.
        let place = if self.periodic && x >= domain.end - reach { x - domain.length() } else { x };
        // The waves of a system start from one place, so several jumps may be within reach.
        let later = &jumps[jumps.partition_point(|jump| jump.0 < place - reach)..];
        let near = later.iter().take_while(|jump| jump.0 <= place + reach);
        let own = self.at(x);
        // A fan that has yet to open is no jump of its own, and shows only in the values beside them.
        let beside = |x: f64| self.at(x.clamp(domain.start, domain.end));
        let sides = near.flat_map(|&(at, left, right)| [beside(at - reach), left, right, beside(at + reach)]);
        let (low, high) = sides.fold((own, own), |(low, high), side| (low.min(side), high.max(side)));
        value.max(low).min(high)
    }

    /// The mean over as much of an interval as lies in the domain, taken piece by piece between the jumps.
    fn average(&self, from: f64, to: f64, jumps: &[(f64, f64, f64)]) -> f64 {
        let fraction = |x: f64| self.domain.fraction(x).clamp(0.0, 1.0);
        let width = fraction(to) - fraction(from);
        let at_middle = self.at_fraction(fraction(0.5 * (from + to)));
        if width == 0.0 {
            return at_middle;
        }
        let tolerance = AVERAGE_TOLERANCE * width * self.height.max(at_middle.abs());
        let later = jumps[jumps.partition_point(|jump| jump.0 <= from)..].iter().map(|jump| jump.0);
        let mut start = fraction(from);
        let mut integral = 0.0;
        for end in later.take_while(|&x| x < to).chain([to]).map(fraction) {
            integral += self.curve.integral(start, end, tolerance);
            start = end;
        }
        integral / width
    }
}
