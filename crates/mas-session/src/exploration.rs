//! The paper's recursion for the explorer's own λ, C and aₖ, with M = 1.

use mas_core::Settings;
use mas_core::theory::{Coupling, Extremes};

pub struct Exploration {
    pub coupling: Coupling,
    /// After the last step.
    pub extremes: Extremes,
    /// Twice the sum of the recursion's extremes, and 2·I_tot, after each step.
    pub growth: Vec<[f64; 2]>,
}

impl Exploration {
    pub fn new(settings: &Settings) -> Self {
        let coupling = Coupling::new(settings.explored_lambda(), settings.explored_constant());
        let mut extremes = Extremes::new(coupling, settings.explored_steps());
        let mut increase = coupling.constant;
        let mut growth = Vec::new();
        for _ in 0..settings.explored_steps() {
            extremes.advance(increase);
            increase *= settings.decay();
            growth
                .push([2.0 * extremes.recursion().iter().sum::<f64>(), 2.0 * extremes.total_contribution()]);
        }
        Self { coupling, extremes, growth }
    }
}
