//! The numbers that a key allows.

use mas_formula::number::{NOT_A_NUMBER, has_stray_space, read_number, without_negative_zero, write_number};
use mas_formula::{Ambiguity, Formula};

use super::hint::with_root_hint;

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

    pub(super) const fn left_open(low: f64, high: f64) -> Self {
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
        let (low, high) = self.limits;
        let low = write_number(low);
        let high = write_number(high);
        let noun = if self.whole { "a whole number" } else { "a number" };
        match self.inclusive {
            (true, _) => format!("{noun} from {low} to {high}"),
            (false, true) => format!("{noun} above {low}, up to {high}"),
            (false, false) => format!("{noun} above {low} and below {high}"),
        }
    }

    pub(super) fn read(&self, text: &str) -> Result<f64, String> {
        let (_, high) = self.limits;
        let largest_count = if self.whole { Some(high) } else { None };
        self.check(read_constant(text, largest_count)?)
    }

    /// The number as it is to be stored, or why it is not in this range.
    pub(super) fn check(&self, number: f64) -> Result<f64, String> {
        let (low, high) = self.limits;
        let (includes_low, includes_high) = self.inclusive;
        if number.is_nan() {
            Err(NOT_A_NUMBER.into())
        } else if number < low || (number == low && !includes_low) {
            Err("it is too small".into())
        } else if number > high || (number == high && !includes_high) {
            Err("it is too large".into())
        } else if self.whole && number.fract() != 0.0 {
            Err("it is not a whole number".into())
        } else {
            Ok(without_negative_zero(number))
        }
    }
}

/// Reads a number, or a formula with no variable, such as `2pi`. If it is neither, the error says why it is no
/// number.
pub(super) fn read_constant(text: &str, largest_count: Option<f64>) -> Result<f64, String> {
    let cause = match read_number(text, largest_count) {
        Ok(number) => return Ok(number),
        Err(cause) => cause,
    };
    // A mistyped number, such as `2e`, must not pass as a formula.
    let looks_like_number =
        text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,eE".contains(c));
    if looks_like_number {
        return Err(cause);
    }
    match Formula::parse(text, &[]) {
        Ok(formula) if formula.at(0.0).is_finite() => Ok(formula.at(0.0)),
        Ok(formula) => Err(with_root_hint(cause, &formula, (0.0, 0.0))),
        Err(_) => Err(cause),
    }
}

/// The second fair readings of a text that [`read_constant`] takes.
pub(super) fn ambiguities_of_constant(text: &str) -> Vec<Ambiguity> {
    if read_number(text, None).is_ok() {
        return Vec::from_iter(has_stray_space(text).then_some(Ambiguity::SpaceInNumber));
    }
    Formula::parse(text, &[]).map(|formula| formula.ambiguities().into()).unwrap_or_default()
}
