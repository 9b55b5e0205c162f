//! Finds the features of a function that is known only by its values.

use super::interval::Interval;

/// Bisection. Narrows [left, right] to the two neighbouring floats between which `is_left` turns from true to false.
/// Needs it to be true at `left` and false at `right`.
pub(crate) fn bisect(mut left: f64, mut right: f64, is_left: &mut dyn FnMut(f64) -> bool) -> (f64, f64) {
    // Near 0 the floats never run out, so stop at 2⁻⁸⁰ of the interval.
    for _ in 0..80 {
        let middle = 0.5 * (left + right);
        if middle <= left || middle >= right {
            break;
        }
        if is_left(middle) {
            left = middle;
        } else {
            right = middle;
        }
    }
    (left, right)
}

/// A function's value at a place.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub place: f64,
    pub value: f64,
}

/// Finds a root by regula falsi, bisecting every third step. Needs a value below 0 at `low`, and above 0 at `high`.
///
/// It stops at 10⁻⁸ of the function's rise. That is enough to find the least value of its integral to rounding.
pub(crate) fn find_root(mut low: Sample, mut high: Sample, function: &dyn Fn(f64) -> f64) -> f64 {
    let tolerance = 1e-8 * (high.value - low.value) + 1e-14;
    let mut place = low.place;
    for round in 0..60 {
        let fraction = if round % 3 == 2 { 0.5 } else { low.value / (low.value - high.value) };
        place = low.place + fraction * (high.place - low.place);
        let value = function(place);
        if value.abs() <= tolerance {
            break;
        } else if value < 0.0 {
            low = Sample { place, value };
        } else {
            high = Sample { place, value };
        }
    }
    place
}

/// `parts + 1` evenly spaced points, with both ends exact.
pub(crate) fn spaced(from: f64, to: f64, parts: usize) -> impl Iterator<Item = f64> {
    (0..=parts).map(move |i| if i == parts { to } else { from + (to - from) * (i as f64 / parts as f64) })
}

/// A function with its values at increasing points. Several searches use them, since a formula is slow to evaluate.
pub(crate) struct Samples<'a> {
    pub points: Vec<f64>,
    pub values: Vec<f64>,
    pub function: &'a dyn Fn(f64) -> f64,
}

impl<'a> Samples<'a> {
    pub fn at(points: Vec<f64>, function: &'a dyn Fn(f64) -> f64) -> Self {
        Self { values: points.iter().map(|&point| function(point)).collect(), points, function }
    }

    pub fn even((from, to): (f64, f64), parts: usize, function: &'a dyn Fn(f64) -> f64) -> Self {
        Self::at(spaced(from, to, parts).collect(), function)
    }
}

/// The local maxima and minima that show among the samples, each refined by [`peak`].
pub(crate) fn turning_points(Samples { points, values, function }: &Samples) -> Vec<f64> {
    let mut found = Vec::new();
    // 1 while the values rise, −1 while they fall, and 0 where that is not known.
    let mut direction = 0.0;
    let mut place_before_last = points[0];
    let mut last = Sample { place: points[0], value: values[0] };
    for (&place, &value) in points.iter().zip(values).skip(1) {
        let change = value - last.value;
        if !change.is_finite() {
            direction = 0.0;
        } else if change.abs() <= 1e-13 * value.abs() {
            continue; // Rounding noise is no turn.
        } else {
            if change * direction < 0.0 {
                found.push(peak(place_before_last, place, &|u| direction * function(u)));
            }
            direction = change.signum();
        }
        place_before_last = last.place;
        last = Sample { place, value };
    }
    found
}

/// Where a function with one maximum in [left, right] has it, by ternary search.
fn peak(mut left: f64, mut right: f64, function: &dyn Fn(f64) -> f64) -> f64 {
    for _ in 0..90 {
        let third = (right - left) / 3.0;
        if function(left + third) < function(right - third) {
            left += third;
        } else {
            right -= third;
        }
    }
    0.5 * (left + right)
}

/// The places where the function jumps, each as the last point before the jump and the first after it.
///
/// It bisects each interval that rises unlike its neighbours, and keeps those whose rise does not shrink away.
pub(crate) fn jumps(Samples { points, values, function }: &Samples) -> Vec<(f64, f64)> {
    let noise = 1e-7 * Interval::of(values).length();
    let rise = |i: usize| values.get(i..i + 2).map(|pair| pair[1] - pair[0]);
    let mut found = Vec::new();
    for i in 0..points.len() - 1 {
        // Smooth data rises almost equally over neighbouring intervals.
        let own = values[i + 1] - values[i];
        let sides = [i.checked_sub(1).and_then(rise), rise(i + 1)];
        if sides.iter().flatten().all(|side| (own - side).abs() <= 0.25 * own.abs() + noise) {
            continue;
        }
        let mut before = values[i];
        let mut after = values[i + 1];
        let place = bisect(points[i], points[i + 1], &mut |middle| {
            let value = function(middle);
            let is_left = (value - before).abs() < (after - value).abs();
            if is_left {
                before = value;
            } else {
                after = value;
            }
            is_left
        });
        let size = (after - before).abs();
        if size.is_nan() || size > noise.max(0.01 * own.abs()) {
            found.push(place);
        }
    }
    found
}

/// A number that a search has found, without the noise in its last digits.
pub(crate) fn shortened(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

/// The first place in a range where `function` is not finite, or else the one where it is farthest beyond
/// ±`largest`. It tries round numbers, where people put poles, and closes in on every jump and peak.
pub(crate) fn worst_violation(
    (low, high): (f64, f64),
    largest: f64,
    function: &dyn Fn(f64) -> f64,
) -> Option<Sample> {
    let samples = Samples::even((low, high), 2000, function);
    let mut suspects = turning_points(&samples);
    for (before, after) in jumps(&samples) {
        suspects.extend([before, after]);
    }
    let round: Vec<f64> = suspects.iter().map(|&place| shortened(place)).collect();
    let mut worst: Option<Sample> = None;
    for (i, place) in [samples.points, round, suspects].concat().into_iter().enumerate() {
        if !(low..=high).contains(&place) {
            continue;
        }
        let value = samples.values.get(i).copied().unwrap_or_else(|| function(place));
        if !value.is_finite() {
            return Some(Sample { place, value });
        } else if value.abs() > worst.as_ref().map_or(largest, |worst| worst.value.abs()) {
            worst = Some(Sample { place, value });
        }
    }
    worst
}

/// How far a function that has values in `range` goes on having them, as √u does down to 0. A side is infinite if
/// the function does not end nearby, or ends in a pole.
pub(crate) fn defined_around(range: Interval, function: &dyn Fn(f64) -> f64) -> Interval {
    const PARTS: usize = 64;
    let is_defined = |u: f64| !function(u).is_nan();
    let Some(inside) = spaced(range.low, range.high, PARTS).find(|&u| function(u).is_finite()) else {
        return Interval::ALL;
    };
    let reach = 4.0 * range.magnitude() + 1.0;
    let edge = |direction: f64| {
        let distances = (0..PARTS as i32).rev().map(|k| reach * libm::exp2(-0.5 * f64::from(k)));
        let outside = distances.map(|distance| inside + direction * distance).find(|&u| !is_defined(u))?;
        let found = if direction < 0.0 {
            bisect(outside, inside, &mut |u| !is_defined(u)).1
        } else {
            bisect(inside, outside, &mut |u| is_defined(u)).0
        };
        // Near 0 the search stops short of the edge itself.
        let edge = if found.abs() < 1e-20 * reach { 0.0 } else { found };
        (function(edge).abs() < 1e6 * (1.0 + function(inside).abs())).then_some(edge)
    };
    Interval { low: edge(-1.0).unwrap_or(f64::NEG_INFINITY), high: edge(1.0).unwrap_or(f64::INFINITY) }
}
