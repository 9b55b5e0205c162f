//! The numbers that a key allows.

use mas_formula::Formula;
use mas_formula::number::{read_number, write_number};

/// A range of numbers.
#[derive(Debug)]
#[non_exhaustive]
pub struct Numbers {
    /// The lower and the upper limit.
    pub limits: (f64, f64),
    /// Whether each limit is itself allowed.
    pub inclusive: (bool, bool),
    /// Whether only whole numbers are allowed.
    pub whole: bool,
    /// The part of the range that a slider covers.
    #[doc(hidden)]
    pub slider: (f64, f64),
    /// Whether that slider has a log scale.
    #[doc(hidden)]
    pub logarithmic: bool,
}

impl Numbers {
    pub(super) const fn closed(low: f64, high: f64) -> Self {
        Self {
            limits: (low, high),
            inclusive: (true, true),
            whole: false,
            slider: (low, high),
            logarithmic: false,
        }
    }

    pub(super) const fn above(low: f64, high: f64) -> Self {
        Self { inclusive: (false, true), ..Self::closed(low, high) }
    }

    pub(super) const fn open(low: f64, high: f64) -> Self {
        Self { inclusive: (false, false), ..Self::closed(low, high) }
    }

    pub(super) const fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    pub(super) const fn slider(self, low: f64, high: f64) -> Self {
        Self { slider: (low, high), ..self }
    }

    pub(super) const fn log_slider(self, low: f64, high: f64) -> Self {
        Self { logarithmic: true, ..self.slider(low, high) }
    }

    pub(super) fn describe(&self) -> String {
        let (low, high) = (write_number(self.limits.0), write_number(self.limits.1));
        let noun = if self.whole { "a whole number" } else { "a number" };
        match self.inclusive {
            (true, _) => format!("{noun} from {low} to {high}"),
            (false, true) => format!("{noun} above {low}, up to {high}"),
            (false, false) => format!("{noun} above {low} and below {high}"),
        }
    }

    pub(super) fn read(&self, text: &str) -> Result<f64, String> {
        let (low, high) = self.limits;
        let number = read_quantity(text, self.whole.then_some(high))?;
        if number < low || (number == low && !self.inclusive.0) {
            Err("it is too small".into())
        } else if number > high || (number == high && !self.inclusive.1) {
            Err("it is too large".into())
        } else if self.whole && number.fract() != 0.0 {
            Err("it is not a whole number".into())
        } else {
            Ok(number)
        }
    }
}

/// A number, or a formula with no variable, such as `2pi`.
pub(super) fn read_quantity(text: &str, largest_count: Option<f64>) -> Result<f64, String> {
    read_number(text, largest_count).or_else(|cause| {
        // What has only the characters of a number keeps the reason why it is none.
        let is_formula =
            text.chars().any(|c| !(c.is_ascii_digit() || c.is_whitespace() || ".,eE".contains(c)));
        let value = Formula::parse(text, "").ok().filter(|_| is_formula).map(|formula| formula.at(0.0) + 0.0);
        value.filter(|value| value.is_finite()).ok_or(cause)
    })
}
