//! Logarithms from the few functions that the solver ships anyway, which keeps the download small.

/// Exact at powers of ten, so that it can be rounded up or down.
pub(crate) fn log10(value: f64) -> f64 {
    let rough = std::f64::consts::LOG10_E * libm::log(value);
    if exp10(rough.round()) == value { rough.round() } else { rough }
}

pub(crate) fn exp10(power: f64) -> f64 {
    libm::pow(10.0, power)
}

pub(crate) fn asinh(value: f64) -> f64 {
    let size = value.abs();
    let hypotenuse = if size > 1e8 { size } else { (1.0 + size * size).sqrt() };
    if size < 1e-5 { value } else { libm::log(size + hypotenuse).copysign(value) }
}

pub(crate) fn sinh(value: f64) -> f64 {
    if value.abs() < 1e-5 { value } else { 0.5 * (libm::exp(value) - libm::exp(-value)) }
}
