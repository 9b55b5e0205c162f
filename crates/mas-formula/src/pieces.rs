//! Finds a piece of a piecewise formula that lies wholly outside the domain, as `(2<x<3)` does on [0, 1].

use crate::operations::Binary;
use crate::tree::Node;

/// Conditions are sampled on this many equal intervals of the domain.
const INTERVALS: u32 = 256;
/// They are also sampled at these distances from each number in them, as fractions of the domain's length.
const OFFSETS: [f64; 5] = [0.0, -1e-9, 1e-9, -1.0, 1.0];

impl Node {
    /// A condition in this tree that changes outside the domain and nowhere inside it.
    pub(crate) fn condition_outside(&self, domain: (f64, f64)) -> Option<&Self> {
        let mut factors = Vec::new();
        self.collect_factors(&mut factors);
        // Conditions that are multiplied bound one piece together.
        let (conditions, mut others): (Vec<&Self>, Vec<&Self>) =
            factors.iter().partition(|factor| factor.is_condition());
        if changes_only_outside(&conditions, domain) {
            return match conditions[..] {
                [only] => Some(only),
                _ => Some(self),
            };
        }
        // Each side of an “or” is a piece of its own.
        others
            .extend(conditions.iter().filter(|condition| matches!(condition, Self::Binary(Binary::Or, ..))));
        others.into_iter().flat_map(Self::children).find_map(|child| child.condition_outside(domain))
    }

    fn collect_factors<'a>(&'a self, factors: &mut Vec<&'a Self>) {
        if let Self::Binary(Binary::Multiply, left, right) = self {
            left.collect_factors(factors);
            right.collect_factors(factors);
        } else {
            factors.push(self);
        }
    }

    /// Collects each number with both signs, since `x+2>0` changes at −2.
    fn collect_numbers(&self, numbers: &mut Vec<f64>) {
        if let Self::Number(number) = self {
            numbers.extend([*number, -number]);
        }
        for child in self.children() {
            child.collect_numbers(numbers);
        }
    }
}

/// Whether the conjunction of `conditions` is the same at all samples inside the domain, and differs at one
/// outside it.
fn changes_only_outside(conditions: &[&Node], (start, end): (f64, f64)) -> bool {
    let holds = |x: f64| conditions.iter().all(|condition| condition.value(&[x]) != 0.0);
    let holds_in_middle = holds(start + 0.5 * (end - start));
    let mut changes_outside = false;
    for x in sample_points(conditions, start, end) {
        if holds(x) == holds_in_middle {
            continue;
        }
        if start < x && x < end {
            return false;
        }
        changes_outside |= x < start || end < x;
    }
    changes_outside
}

fn sample_points(conditions: &[&Node], start: f64, end: f64) -> Vec<f64> {
    let length = end - start;
    let mut points: Vec<f64> =
        (1..INTERVALS).map(|i| start + length * f64::from(i) / f64::from(INTERVALS)).collect();
    // Even samples can miss a narrow piece. But it starts at, or lies around, a number in its condition.
    let mut numbers = vec![start, end];
    for condition in conditions {
        condition.collect_numbers(&mut numbers);
    }
    for number in numbers {
        points.extend(OFFSETS.map(|fraction| number + fraction * length));
    }
    points
}
