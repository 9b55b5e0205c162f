//! Axes: from values to fractions of the plot, and their ticks.

use libm::{asinh, exp10, log10, sinh};
use mas_session::text::{number, rounded};

/// Ranges are held within this, so that no arithmetic on them overflows.
const FARTHEST: f64 = 1e150;

#[derive(Clone, Copy)]
pub(crate) enum Scale {
    Linear,
    Log,
    /// Linear within `unit` of 0 and logarithmic beyond, so 0, 1 and 10,000 can share an axis.
    Stretched {
        unit: f64,
    },
}

impl Scale {
    fn forward(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => log10(value),
            Self::Stretched { unit } => asinh(value / unit),
        }
    }

    fn backward(self, position: f64) -> f64 {
        match self {
            Self::Linear => position,
            Self::Log => exp10(position),
            Self::Stretched { unit } => unit * sinh(position),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Tick {
    /// 0 at the axis's start and 1 at its end.
    pub fraction: f64,
    pub label: String,
}

#[derive(Clone)]
pub(crate) struct Axis {
    pub label: String,
    scale: Scale,
    /// Both ends, after the scale. Always finite and apart.
    ends: (f64, f64),
    /// Ticks that it has at any size; empty if they depend on the room.
    fixed_ticks: Vec<f64>,
}

impl Axis {
    pub fn new(label: impl Into<String>, scale: Scale, (from, to): (f64, f64)) -> Self {
        let end = |value: f64| {
            let least = if matches!(scale, Scale::Log) { 1.0 / FARTHEST } else { -FARTHEST };
            scale.forward(value.clamp(least, FARTHEST))
        };
        let ends = match (end(from), end(to)) {
            (from, to) if to - from > (1e-13 * from.abs()).max(1.0 / FARTHEST) => (from, to),
            (from, to) if to >= from => (from - 0.5 * from.abs().max(1.0), to + 0.5 * to.abs().max(1.0)),
            _ => (0.0, 1.0),
        };
        Self { label: label.into(), scale, ends, fixed_ticks: Vec::new() }
    }

    pub fn linear(label: impl Into<String>, range: (f64, f64)) -> Self {
        Self::new(label, Scale::Linear, range)
    }

    /// A linear axis from a round tick at or below the range to one at or above it.
    pub fn covering(label: impl Into<String>, range: (f64, f64)) -> Self {
        let (from, to) = Self::linear("", range).ends;
        let unit = exp10(log10(to - from).floor() - 1.0);
        let counts = |step: f64| ((from / step + 1e-9).floor(), (to / step - 1e-9).ceil());
        let fits = |&step: &f64| counts(step).1 - counts(step).0 <= 5.0;
        let step =
            [2.0, 5.0, 10.0, 20.0].map(|factor| factor * unit).into_iter().find(fits).unwrap_or(50.0 * unit);
        let (first, last) = counts(step);
        let fixed_ticks = multiples(first, last, step);
        Self { fixed_ticks, ..Self::linear(label, (first * step, last * step)) }
    }

    /// A log axis, to be fitted.
    pub fn log(label: impl Into<String>) -> Self {
        Self::new(label, Scale::Log, (1.0, 10.0))
    }

    pub fn with_range(&self, range: (f64, f64)) -> Self {
        Self::new(&self.label, self.scale, range)
    }

    /// The same axis with some air at both ends.
    pub fn padded(self) -> Self {
        let air = 0.06 * (self.ends.1 - self.ends.0);
        Self { ends: (self.ends.0 - air, self.ends.1 + air), ..self }
    }

    /// Whether the scale has a place for this value.
    pub fn can_show(&self, value: f64) -> bool {
        self.scale.forward(value).is_finite()
    }

    /// Whether this value lies between its ends.
    pub fn holds(&self, value: f64) -> bool {
        (0.0..=1.0).contains(&self.fraction(value))
    }

    /// 0 at the axis's start and 1 at its end. A log axis has 0 and below somewhere before its start.
    pub fn fraction(&self, value: f64) -> f64 {
        if matches!(self.scale, Scale::Log) && value <= 0.0 {
            return -1.0;
        }
        (self.scale.forward(value) - self.ends.0) / (self.ends.1 - self.ends.0)
    }

    pub fn value(&self, fraction: f64) -> f64 {
        self.scale.backward(self.ends.0 + fraction * (self.ends.1 - self.ends.0))
    }

    /// The digits that tell `value` from what lies a thousandth of the axis away.
    pub fn digits(&self, value: f64) -> usize {
        let pixel = (self.value(self.fraction(value) + 1e-3) - value).abs();
        (2.0 + log10(value.abs() / pixel)).clamp(2.0, 15.0) as usize
    }

    /// The value at a fraction, as text.
    pub fn read(&self, fraction: f64) -> String {
        number(self.value(fraction), self.digits(self.value(fraction)))
    }

    /// Round values with their labels, as fractions at least `1/most` apart.
    pub fn ticks(&self, most: usize) -> Vec<Tick> {
        let from = self.value(0.0);
        let to = self.value(1.0);
        let candidates = match self.scale {
            _ if !self.fixed_ticks.is_empty() => self.fixed_ticks.clone(),
            Scale::Log if self.ends.1 - self.ends.0 > 1.0 => decades(self.ends, most),
            Scale::Stretched { unit } if self.ends.1 - self.ends.0 > 2.5 => {
                [decades((log10(unit), log10(to)), most), vec![0.0]].concat()
            }
            _ => round_steps(from, to, most),
        };
        let mut ticks: Vec<Tick> = Vec::new();
        for value in candidates {
            let fraction = self.fraction(value);
            let has_room = ticks.iter().all(|tick| (tick.fraction - fraction).abs() * most as f64 > 0.7);
            if (-1e-9..=1.0 + 1e-9).contains(&fraction) && (has_room || !self.fixed_ticks.is_empty()) {
                ticks.push(Tick { fraction, label: number(value, 15) });
            }
        }
        ticks
    }
}

/// The multiples of the finest step of 1, 2 or 5 times a power of ten that gives no more than `most`.
fn round_steps(from: f64, to: f64, most: usize) -> Vec<f64> {
    let most = most.max(3) as f64;
    let unit = exp10(log10((to - from) / most).floor());
    for step in [1.0, 2.0, 5.0, 10.0, 20.0].map(|factor| factor * unit) {
        let first = (from / step - 1e-9).ceil();
        let last = (to / step + 1e-9).floor();
        if last - first < most {
            return multiples(first, last, step);
        }
    }
    vec![from, to]
}

fn multiples(first: f64, last: f64, step: f64) -> Vec<f64> {
    (0..=(last - first) as i32).map(|i| rounded((first + f64::from(i)) * step, 15)).collect()
}

/// Powers of ten, and between them 2 and 5 if they are few.
fn decades((from, to): (f64, f64), most: usize) -> Vec<f64> {
    let every = ((to - from) / most as f64).ceil().max(1.0) as i32;
    let is_short = to - from < (most as f64 / 4.0).max(2.0);
    let factors: &[f64] = if is_short { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let powers = (from.floor() as i32..=to.ceil() as i32).filter(|power| power % every == 0);
    powers
        .flat_map(|power| factors.iter().map(move |factor| rounded(factor * exp10(power.into()), 1)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis, most: usize) -> Vec<String> {
        let mut ticks = axis.ticks(most);
        ticks.sort_by(|a, b| a.fraction.total_cmp(&b.fraction));
        ticks.into_iter().map(|tick| tick.label).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&Axis::linear("", (0.0, 0.3)), 5), ["0", "0.1", "0.2", "0.3"]);
        assert_eq!(labels(&Axis::linear("", (-0.6, 1.1)), 5), ["−0.5", "0", "0.5", "1"]);
        assert_eq!(labels(&Axis::linear("", (-0.1, 1.3)), 8), ["0", "0.2", "0.4", "0.6", "0.8", "1", "1.2"]);
        assert_eq!(labels(&Axis::new("", Scale::Log, (1e-4, 0.2)), 6), ["10⁻⁴", "0.001", "0.01", "0.1"]);
    }

    #[test]
    fn one_axis_shows_both_a_calm_run_and_a_blow_up() {
        let axis = Axis::new("", Scale::Stretched { unit: 1.0 }, (0.0, 1e4));
        assert!(axis.fraction(1.0) > 0.08);
        assert_eq!(labels(&axis, 10), ["0", "1", "10", "100", "1,000", "10,000"]);
    }

    #[test]
    fn no_range_hangs_or_panics() {
        let ends = [
            f64::NAN,
            f64::NEG_INFINITY,
            -1e308,
            -1.0,
            0.0,
            5e-324,
            1e-140,
            1.0,
            1.0 + 3e-13,
            1e308,
            f64::INFINITY,
        ];
        for scale in [Scale::Linear, Scale::Log, Scale::Stretched { unit: 1e-4 }] {
            for range in ends.iter().flat_map(|&from| ends.map(|to| (from, to))) {
                let axis = Axis::new("", scale, range).padded();
                assert!(axis.ends.0 < axis.ends.1 && (axis.ends.1 - axis.ends.0).is_finite(), "{range:?}");
                assert!(axis.ticks(8).len() <= 12, "{range:?}");
            }
        }
    }

    #[test]
    fn logarithms_are_exact_at_powers_of_ten_so_ticks_can_round_them() {
        for power in (-300..=300).map(f64::from) {
            assert_eq!(log10(exp10(power)), power);
        }
    }
}
