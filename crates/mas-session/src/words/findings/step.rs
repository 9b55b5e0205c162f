//! What the stages of one step did.

use mas_core::settings::{Change, Stage};
use mas_core::{RemeshTrace, Rule, Update};

use super::assumptions::{caveat, measured};
use super::blocks::{Finding, offer, say};
use super::table::{figure, table};
use crate::formats::text::{count, number};
use crate::runs::inspector::Inspection;
use crate::session::Session;

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let Some(inspection @ Inspection { trace, .. }) = session.inspection() else {
        return vec![say("There is no step to show yet.")];
    };
    let run = session.inspected_run();
    let step = trace.after.steps();
    let place = format!(
        "Step {} of the {} run's {}{} goes from t = {}, by Δt = {}.",
        count(step),
        run.plan.name,
        count(run.head.state().steps()),
        if run.is_going() { " so far" } else { "" },
        number(trace.before.t(), 6),
        number(trace.report.dt, 3)
    );
    let stage = match (session.settings.stage(), &trace.remesh) {
        (Stage::Evolve, _) | (Stage::Update, Some(_)) if run.rides() => {
            say(&format!("Fronts held on a node: {}.", count(trace.updated.fronts().len() as u64)))
        }
        (Stage::Evolve, _) => say(&format!(
            "No value moved by more than {} times the larger jump beside it. The scheme's C is {}.",
            measured(trace.report.needed_constant, 3),
            number(run.head.method().constant(), 4)
        )),
        (stage, Some(remesh)) => say(&remesh_stage(session, inspection, remesh, stage)),
        (_, None) => offer(
            "This step kept the old mesh, so only the scheme acted.",
            "Show the scheme",
            &Change::new().stage(Stage::Evolve),
        ),
    };
    let [before, updated, after] = [&trace.before, &trace.updated, &trace.after].map(|state| state.tv());
    let row = |name: &str, tv: f64, change: Option<f64>| vec![name.into(), figure(tv, 8), figure(change, 3)];
    let rows = [
        row("At the start", before, None),
        row("Stages 1 to 3 only place nodes", before, Some(0.0)),
        row("After the update", updated, Some(updated - before)),
        row("After the scheme", after, Some(after - updated)),
    ];
    let stages = table("What each stage did to TV", &["Stage", "TV", "Change"], &rows);
    let caveat = caveat(run).filter(|_| session.settings.stage() == Stage::Evolve && !run.rides());
    [say(&place), stage].into_iter().chain(caveat).chain([stages]).collect()
}

fn remesh_stage(session: &Session, inspection: &Inspection, remesh: &RemeshTrace, stage: Stage) -> String {
    let Inspection { trace, remeshed_tv, .. } = inspection;
    let method = &session.inspected_run().plan.settings;
    let moved = trace.updated.nodes().iter().zip(&remesh.levelled).filter(|(new, levelled)| new != levelled);
    match stage {
        Stage::Estimator => {
            let least = remesh.estimator.iter().copied().fold(f64::INFINITY, f64::min);
            let greatest = remesh.estimator.iter().copied().fold(0.0, f64::max);
            format!("The estimator runs from {} to {}.", number(least, 3), number(greatest, 3))
        }
        Stage::Monitor => format!(
            "The monitor's total, {}, is cut into {} equal parts.",
            number(remesh.monitor[remesh.monitor.len() - 1], 3),
            count(method.cells() as u64)
        ),
        Stage::Rule if method.update() != Update::Interpolate => {
            "The conservative update has no values at nodes to clip, so the rule plays no part.".into()
        }
        Stage::Rule if remesh.extremes.is_empty() => {
            "The rule found no extreme to act on in this step.".into()
        }
        Stage::Rule => format!(
            "Extremes: {}. Nodes moved: {}{}. Largest Aⱼ: {}.",
            count(remesh.extremes.len() as u64),
            count(moved.count() as u64),
            if method.rule() == Rule::Off { ", as the rule is off" } else { "" },
            number(trace.report.max_a, 4)
        ),
        Stage::Again => format!(
            "Remeshes made: {}{}. With no time passing, TV went from {} to {}.",
            remeshed_tv.len() - 1,
            if remeshed_tv.len() <= session.settings.repeat() {
                ", as one more would collapse the mesh"
            } else {
                ""
            },
            number(remeshed_tv[0], 8),
            number(remeshed_tv[remeshed_tv.len() - 1], 8)
        ),
        _ => format!(
            "The smallest new cell is {}, and it sets the time step.",
            number(trace.report.min_cell, 3)
        ),
    }
}
