//! What the explorer's λ and C lead to.

use mas_core::Settings;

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
        None => format!("λ + 3λC = {factor}, not below 1, so neither B₁ nor B₂ exists. {now}"),
    };
    vec![verdict(coupling.factor() < 1.0, &text)]
}
