//! How fluxes are turned into a step in time.

use crate::choice::choices;

choices! {
    /// The time stepper of the method of lines. `Auto` is the scheme's own way.
    pub enum TimeStepper: Option<RungeKutta> {
        Auto("auto", "The scheme's own", "default automatic") => None,
        Euler("euler", "Forward Euler", "rk1 expliciteuler") => Some(RungeKutta::EULER),
        Heun("rk2", "Heun (RK2)", "heun ssprk2") => Some(RungeKutta::HEUN),
        Ssp3("rk3", "SSP RK3", "ssp shuosher tvdrk3") => Some(RungeKutta::SSP3),
        Rk4("rk4", "Classical RK4", "classical") => Some(RungeKutta::CLASSICAL),
    }
}

#[derive(Clone, Copy)]
pub(super) enum Stepping {
    /// The fluxes are found once, and are those of the whole step.
    OneStage,
    RungeKutta(RungeKutta),
    /// The fluxes take the level before this one on by two steps.
    Leapfrog,
}

/// An explicit Runge-Kutta method. Up to four stages, its order is the number of its stages.
#[derive(Clone, Copy)]
pub(crate) struct RungeKutta {
    /// The Butcher table. Each row weighs the stages so far: for the next stage, or in the last row for the whole step.
    pub(super) rows: &'static [&'static [f64]],
}

impl RungeKutta {
    const EULER: Self = Self { rows: &[&[1.0]] };
    const HEUN: Self = Self { rows: &[&[1.0], &[0.5, 0.5]] };
    /// The strong-stability-preserving method of Shu and Osher (1988).
    pub(super) const SSP3: Self = Self { rows: &[&[1.0], &[0.25, 0.25], &[1.0 / 6.0, 1.0 / 6.0, 2.0 / 3.0]] };
    const CLASSICAL: Self = Self {
        rows: &[&[0.5], &[0.0, 0.5], &[0.0, 0.0, 1.0], &[1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0]],
    };
}
