//! The paper's three requirements, as this run met them.

use mas_core::Update;
use mas_core::settings::Stage;

use super::assumptions::{caveat, measured};
use super::blocks::{Finding, say, stepwise};
use crate::formats::text::number;
use crate::runs::run::Run;

pub(super) fn findings(run: &Run) -> Vec<Finding> {
    caveat(run).into_iter().chain(verdicts(run)).collect()
}

fn verdicts(run: &Run) -> Vec<Finding> {
    let audit = &run.history.audit;
    let max_a = run.head.state().max_a();
    if run.head.state().steps() == 0 {
        return vec![say("The run took no step, so there is nothing to measure.")];
    }
    let evolution = format!(
        "Evolution: the run needed C = {}, and {} {}.",
        measured(audit.measured.constant, 4),
        if run.head.method().is_constant_proved() {
            "the scheme's proved constant is"
        } else if run.head.method().is_constant_measured() {
            "the flux's constant, as measured over the data's range, is"
        } else {
            "no constant is proved for this scheme. λ is set as if it were"
        },
        number(audit.coupling.constant, 4)
    );
    if run.plan.settings.update() != Update::Interpolate {
        let rest = say(
            "The λ-rule and the coupling do not apply: the conservative update has no values at nodes to clip.",
        );
        let first = if run.rides() {
            say("Evolution does not apply: C is for nodes that stand still within a step, and these ride.")
        } else {
            stepwise(run, audit.evolution, &evolution, Stage::Evolve)
        };
        return vec![first, rest];
    }
    let rule = if max_a > 0.0 {
        format!("λ-rule: the largest Aⱼ was {}, and the rule asks for less than 1.", number(max_a, 4))
    } else {
        "λ-rule: no new node was ever beside an extreme.".into()
    };
    let kept = audit.run_coupling();
    let coupling = format!(
        "Coupling: the nodes kept to λ = {}. With C = {}, λ + 3λC = {}, and it must be below 1.",
        number(kept.lambda, 4),
        measured(kept.constant, 4),
        measured(kept.factor(), 4)
    );
    vec![
        stepwise(run, audit.evolution, &evolution, Stage::Evolve),
        stepwise(run, audit.rule, &rule, Stage::Rule),
        stepwise(run, audit.coupled, &coupling, Stage::Rule),
    ]
}
