//! The paper's bounds against this run.

use mas_core::settings::Stage;
use mas_core::{Status, Update};

use super::assumptions::additions;
use super::blocks::{Finding, say, stepwise, verdict};
use crate::formats::text::number;
use crate::runs::run::Run;
use crate::runs::series::Column;

pub(super) fn findings(run: &Run) -> Vec<Finding> {
    let audit = &run.history.audit;
    let coupling = audit.coupling;
    let initial = audit.initial_tv;
    let failed = failed_assumptions(run);
    let assumptions = if failed.is_empty() {
        let [lambda, constant, initial] =
            [coupling.lambda, coupling.constant, initial].map(|value| number(value, 4));
        format!("The theorems' assumptions, with λ = {lambda}, C = {constant} and M = TV(u₀) = {initial}.")
    } else {
        format!(
            "The theorems' assumptions: {}. So the bounds below do not apply to this run.",
            failed.join("; ")
        )
    };

    let rise = Some(run.head.state().max_tv() - initial).filter(|&rise| rise > audit.noise).unwrap_or(0.0);
    let [first, second] = [coupling.first_bound(initial), coupling.second_bound(initial)]
        .map(|bound| bound.unwrap_or(f64::INFINITY));
    let bounds = format!(
        "TV increase ≤ B₂: the largest increase was {}, against B₂ = {} and B₁ = {}.",
        number(rise, 3),
        number(second, 4),
        number(first, 4)
    );
    let contribution = format!(
        "TV increase ≤ 2Iₜₒₜ at each step, where 2Iₜₒₜ peaks at {}.",
        number(2.0 * run.history.series.peak(Column::Contribution), 3)
    );
    vec![
        verdict(failed.is_empty(), &assumptions),
        verdict(rise <= second, &bounds),
        stepwise(run, audit.contribution, &contribution, Stage::Evolve),
        diminishing(run),
    ]
}

fn failed_assumptions(run: &Run) -> Vec<String> {
    let audit = &run.history.audit;
    let settings = &run.plan.settings;
    let method = run.head.method();
    let checks = [
        (!run.head.problem().is_single_jump() && !run.plan.has_end_values(), "the data is not a single jump"),
        (
            !method.is_constant_proved() && !method.is_constant_measured(),
            "the scheme's constant C is not proved",
        ),
        (method.is_constant_measured(), "the flux's constant C is measured, not proved"),
        (settings.update() != Update::Interpolate, "the update does not interpolate"),
        (run.rides(), "the nodes move within a step"),
        (settings.remesh_interval() > 1, "the mesh is not rebuilt at every step"),
        (
            run.head.state().max_a() > settings.margin() + 1e-9,
            "nodes came closer to an extreme than λ allows",
        ),
        (audit.evolution.count > 0, "the scheme needed more than its constant C"),
        (audit.increases.count > 0, "an increase aₖ was above CM"),
    ];
    additions(run).into_iter().chain(checks.into_iter().filter(|it| it.0).map(|it| it.1.into())).collect()
}

fn diminishing(run: &Run) -> Finding {
    if run.head.state().status() != Some(Status::Finished) {
        return say("The run did not finish, so it is not judged TVI-diminishing or otherwise.");
    }
    let (early, late) = run.history.early_and_late_rise();
    let text = format!(
        "TVI-diminishing: the TV increase peaks at {} in the last quarter of the time, and at {} in the first.",
        number(late, 3),
        number(early, 3)
    );
    match run.history.is_diminishing() {
        Some(holds) => verdict(holds, &text),
        None => say(
            "TV did not rise in the first or the last quarter of the time, so there is no increase to diminish.",
        ),
    }
}
