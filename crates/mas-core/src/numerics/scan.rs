//! Finds the features of a function that is known only by its values.

/// Narrows [left, right] to neighbouring floats, where `is_left` turns from true to false.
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

/// Near enough to the zero of a rising function that its integral is at its least to rounding. It takes two
/// points with their values, one below 0 and one above, and goes by false position and halving in turn.
pub(crate) fn zero_between(mut low: (f64, f64), mut high: (f64, f64), function: &dyn Fn(f64) -> f64) -> f64 {
    let (enough, mut place) = (1e-8 * (high.1 - low.1) + 1e-14, low.0);
    for round in 0..60 {
        let share = if round % 3 == 2 { 0.5 } else { low.1 / (low.1 - high.1) };
        place = low.0 + share * (high.0 - low.0);
        let value = function(place);
        if value.abs() <= enough {
            break;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = (place, value);
    }
    place
}

/// `parts + 1` evenly spaced points, with both ends exact.
pub(crate) fn spaced(from: f64, to: f64, parts: usize) -> impl Iterator<Item = f64> {
    (0..=parts).map(move |i| if i == parts { to } else { from + (to - from) * (i as f64 / parts as f64) })
}

/// A function with its values at increasing points. Several searches share them, since a formula is dear.
pub(crate) struct Samples<'a> {
    pub points: Vec<f64>,
    pub values: Vec<f64>,
    function: &'a dyn Fn(f64) -> f64,
}

impl<'a> Samples<'a> {
    pub fn at(points: Vec<f64>, function: &'a dyn Fn(f64) -> f64) -> Self {
        Self { values: points.iter().map(|&point| function(point)).collect(), points, function }
    }

    pub fn even((from, to): (f64, f64), parts: usize, function: &'a dyn Fn(f64) -> f64) -> Self {
        Self::at(spaced(from, to, parts).collect(), function)
    }
}

/// The local maxima and minima that show among the samples.
pub(crate) fn turning_points(Samples { points, values, function }: &Samples) -> Vec<f64> {
    let mut found = Vec::new();
    let mut direction = 0.0;
    let mut run_start = points[0];
    let mut last = (points[0], values[0]);
    for (&point, &value) in points.iter().zip(values).skip(1) {
        let change = value - last.1;
        if !change.is_finite() {
            direction = 0.0;
        } else if change.abs() <= 1e-13 * value.abs() {
            continue; // Rounding noise is no turn.
        } else {
            if change * direction < 0.0 {
                found.push(peak(run_start, point, &|u| direction * function(u)));
            }
            direction = change.signum();
        }
        run_start = last.0;
        last = (point, value);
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
pub(crate) fn jumps(Samples { points, values, function }: &Samples) -> Vec<(f64, f64)> {
    let noise = 1e-7 * super::interval::Interval::of(values).length();
    let rise = |i: usize| values.get(i..i + 2).map(|pair| pair[1] - pair[0]);
    let mut found = Vec::new();
    for i in 0..points.len() - 1 {
        // Smooth data rises almost equally over neighbouring intervals.
        let own = values[i + 1] - values[i];
        let sides = [i.checked_sub(1).and_then(rise), rise(i + 1)];
        if sides.iter().flatten().all(|side| (own - side).abs() <= 0.25 * own.abs() + noise) {
            continue;
        }
        let (mut before, mut after) = (values[i], values[i + 1]);
        let place = bisect(points[i], points[i + 1], &mut |middle| {
            let value = function(middle);
            let is_left = (value - before).abs() < (after - value).abs();
            *(if is_left { &mut before } else { &mut after }) = value;
            is_left
        });
        let size = (after - before).abs();
        if size.is_nan() || size > noise.max(0.01 * own.abs()) {
            found.push(place);
        }
    }
    found
}

/// A place where a function is not finite, or too large.
pub(crate) struct Spot {
    pub place: f64,
    pub value: f64,
}

/// A number that a search has found, without the noise in its last digits.
pub(crate) fn shortened(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

/// The worst of the places in a range where `function` is not within ±`largest`. It tries round numbers,
/// where people put poles, and closes in on every jump and peak.
pub(crate) fn first_fault(
    (low, high): (f64, f64),
    largest: f64,
    function: &dyn Fn(f64) -> f64,
) -> Option<Spot> {
    let samples = Samples::even((low, high), 2000, function);
    let mut suspects = turning_points(&samples);
    for (before, after) in jumps(&samples) {
        suspects.extend([before, after]);
    }
    let round: Vec<f64> = suspects.iter().map(|&place| shortened(place)).collect();
    let mut worst: Option<Spot> = None;
    for (i, place) in [samples.points, round, suspects].concat().into_iter().enumerate() {
        if !(low..=high).contains(&place) {
            continue;
        }
        let value = samples.values.get(i).copied().unwrap_or_else(|| function(place));
        if !value.is_finite() {
            return Some(Spot { place, value });
        } else if value.abs() > worst.as_ref().map_or(largest, |spot| spot.value.abs()) {
            worst = Some(Spot { place, value });
        }
    }
    worst
}
