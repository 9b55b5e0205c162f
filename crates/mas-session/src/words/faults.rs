//! The verdict's sentences on the runs' faults.

use crate::formats::text::{listed, number, offset_digits};
use crate::runs::diagnosis::{Fault, FaultKind};
use crate::runs::run::Run;

/// A sentence for each fault. Runs that misplace the same front share one.
pub(super) fn sentences(runs: &[Run]) -> Vec<String> {
    let mut sentences = Vec::new();
    for run in runs {
        let Some(diagnosis) = run.diagnosis() else { continue };
        let noun = if diagnosis.has_shocks { "shock" } else { "front" };
        for fault in diagnosis.faults() {
            let sentence = sentence(runs, run, fault, noun);
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
    }
    sentences
}

/// `noun` is what the problem's fronts are called.
fn sentence(runs: &[Run], run: &Run, fault: Fault, noun: &str) -> String {
    let name = &run.plan.name;
    let found = figure(fault.found, fault, 2);
    let wanted = figure(fault.wanted, fault, 2);
    match fault.kind {
        FaultKind::Drift | FaultKind::FalseShock | FaultKind::Misplaced => {
            misplaced(runs, fault.wanted, noun)
        }
        FaultKind::LostFront => {
            let x = place(run, fault.wanted, fault, 3);
            format!("The {name} run has lost the {noun} at x = {x}.")
        }
        FaultKind::UnopenedJump => {
            let x = place(run, fault.found, fault, 2);
            format!("The {name} run’s jump at x = {x} should have opened into a fan.")
        }
        FaultKind::SunkenPeak => format!("The {name} peak is {found}, and should be {wanted}."),
        FaultKind::RisenTrough => format!("The {name} trough is {found}, and should be {wanted}."),
        FaultKind::Mass => {
            let verb = if fault.found < 0.0 { "lost" } else { "gained" };
            format!("The {name} run has {verb} {} of mass.", number(fault.found.abs(), 2))
        }
    }
}

/// Of all the runs that misplace the front which belongs at `true_place`. There must be one.
fn misplaced(runs: &[Run], true_place: f64, noun: &str) -> String {
    let mut names = Vec::new();
    let mut places = Vec::new();
    let mut faults = Vec::new();
    for run in runs {
        let Some(fault) = run.diagnosis().and_then(|diagnosis| diagnosis.front) else { continue };
        if fault.wanted == true_place && fault.kind != FaultKind::LostFront {
            names.push(run.plan.name.clone());
            places.push(place(run, fault.found, fault, 3));
            faults.push(fault);
        }
    }
    let first = faults[0];
    let subject = if names.len() > 1 { format!("{noun}s are") } else { format!("{noun} is") };
    let wanted = place(&runs[0], true_place, first, 3);
    let cause = if first.kind == FaultKind::FalseShock { ": this flux allows wrong shocks" } else { "" };
    format!("The {} {subject} at x = {}, not {wanted}{cause}.", listed(&names), listed(&places))
}

/// An x, with the digits that it needs on the run's domain.
fn place(run: &Run, x: f64, fault: Fault, least_digits: usize) -> String {
    let (start, end) = run.head.problem().domain();
    let is_noise = x.abs() < 1e-9 * (end - start);
    let digits = least_digits + offset_digits(&run.plan.settings);
    figure(if is_noise { 0.0 } else { x }, fault, digits)
}

/// With more digits if it takes more to tell the fault's two figures apart.
fn figure(value: f64, fault: Fault, least_digits: usize) -> String {
    let tells_apart = |&digits: &usize| number(fault.found, digits) != number(fault.wanted, digits);
    let digits = (least_digits..least_digits + 7).find(tells_apart).unwrap_or(least_digits);
    let is_noise = value.abs() < 1e-4 * (fault.found - fault.wanted).abs();
    number(if is_noise { 0.0 } else { value }, digits)
}
