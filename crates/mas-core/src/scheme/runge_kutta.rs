//! Explicit Runge-Kutta methods, for a scheme that only says how to find fluxes.

/// A Butcher table. Each row weighs the fluxes found so far: for the next stage, or in the last row for the whole step.
#[derive(Clone, Copy)]
pub(super) struct RungeKutta {
    pub rows: &'static [&'static [f64]],
}

impl RungeKutta {
    /// The strong-stability-preserving method of third order, by Shu and Osher (1988).
    pub const SSP3: Self = Self { rows: &[&[1.0], &[0.25, 0.25], &[1.0 / 6.0, 1.0 / 6.0, 2.0 / 3.0]] };
}
