//! What the explorer's λ and C lead to.

use mas_core::Settings;
use mas_core::theory::Coupling;

use super::blocks::{Finding, verdict};
use crate::exploration::Exploration;
use crate::formats::text::{number, steps};

pub(super) fn findings(settings: &Settings) -> Vec<Finding> {
    let Exploration { coupling, extremes, growth } = Exploration::new(settings);
    let now = format!(
        "After {}, 2Iₜₒₜ = {}.",
        steps(growth.len() as u64),
        number(2.0 * extremes.total_contribution(), 4)
    );
    let factor = number(coupling.factor(), 4);
    let text = match coupling.second_bound(1.0).zip(coupling.first_bound(1.0)) {
        Some((second, first)) => format!(
            "λ + 3λC = {factor}, below 1. {now} It never passes B₂ = {}, which is below B₁ = {}.{}",
            number(second, 4),
            number(first, 4),
            if settings.decay() < 1.0 { " The aₖ have a finite sum, so it tends to 0." } else { "" }
        ),
        None => format!(
            "λ + 3λC = {factor}, not below 1, so neither B₁ nor B₂ exists. {now}{}",
            if settings.decay() < 1.0 { despite_decay(coupling) } else { "" }
        ),
    };
    vec![verdict(coupling.factor() < 1.0, &text)]
}

/// What decaying increases achieve when the coupling requirement fails.
fn despite_decay(coupling: Coupling) -> &'static str {
    if coupling.uniform_bound(1, 1.0).is_some() {
        " The aₖ decay and λ + 2λC is below 1, so each wiggle dies out, but their sum does not."
    } else {
        " The aₖ decay, but λ + 2λC is not below 1 either, so the wiggles do not die out."
    }
}
