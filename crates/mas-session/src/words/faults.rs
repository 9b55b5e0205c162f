//! The verdict's sentences on the runs' faults.

use crate::formats::text::{listed, number, offset_digits};
use crate::runs::diagnosis::{Fault, FaultKind};
use crate::runs::run::Run;

/// A sentence for each fault. Runs that miss the same front share one.
pub(super) fn sentences(runs: &[Run]) -> Vec<String> {
    use FaultKind::{LostFront, Mass, RisenTrough, SunkenPeak, UnopenedJump};
    let mut sentences = Vec::new();
    let mut told = Vec::new();
    for run in runs {
        let (Some(diagnosis), name) = (run.diagnosis(), &run.plan.name) else { continue };
        let front = if diagnosis.is_linear { "front" } else { "shock" };
        for fault in diagnosis.faults() {
            let [found, wanted] = [fault.found, fault.wanted].map(|value| figure(value, fault, 2));
            sentences.push(match fault.kind {
                LostFront => {
                    format!(
                        "The {name} run has lost the {front} at x = {}.",
                        place(run, fault.wanted, fault, 3)
                    )
                }
                UnopenedJump => {
                    format!(
                        "The {name} run’s jump at x = {} should have opened into a fan.",
                        place(run, fault.found, fault, 2)
                    )
                }
                SunkenPeak => format!("The {name} peak is {found}, and should be {wanted}."),
                RisenTrough => format!("The {name} trough is {found}, and should be {wanted}."),
                Mass => {
                    let verb = if fault.found < 0.0 { "lost" } else { "gained" };
                    format!("The {name} run has {verb} {} of mass.", number(fault.found.abs(), 2))
                }
                _ if told.contains(&fault.wanted) => continue,
                _ => {
                    told.push(fault.wanted);
                    misplaced(runs, fault, front)
                }
            });
        }
    }
    sentences
}

fn misplaced(runs: &[Run], first: Fault, front: &str) -> String {
    let mut names = Vec::new();
    let mut places = Vec::new();
    for run in runs {
        let fault = run.diagnosis().and_then(|diagnosis| diagnosis.front);
        if let Some(fault) = fault.filter(|it| it.wanted == first.wanted && it.kind != FaultKind::LostFront) {
            names.push(run.plan.name.clone());
            places.push(place(run, fault.found, fault, 3));
        }
    }
    let cause = if first.kind == FaultKind::FalseShock { ": this flux allows wrong shocks" } else { "" };
    let verb = if names.len() > 1 { "s are" } else { " is" };
    format!(
        "The {} {front}{verb} at x = {}, not {}{cause}.",
        listed(&names),
        listed(&places),
        place(&runs[0], first.wanted, first, 3)
    )
}

/// An x, with the digits that it needs on the run's domain.
fn place(run: &Run, x: f64, fault: Fault, least: usize) -> String {
    let (start, end) = run.head.problem().domain();
    figure(
        if x.abs() < 1e-9 * (end - start) { 0.0 } else { x },
        fault,
        least + offset_digits(&run.plan.settings),
    )
}

/// With more than the `least` digits if it takes more to tell the fault's two figures apart.
fn figure(value: f64, fault: Fault, least: usize) -> String {
    let differs = |&digits: &usize| number(fault.found, digits) != number(fault.wanted, digits);
    let is_noise = value.abs() < 1e-4 * (fault.found - fault.wanted).abs();
    number(if is_noise { 0.0 } else { value }, (least..least + 7).find(differs).unwrap_or(least))
}
