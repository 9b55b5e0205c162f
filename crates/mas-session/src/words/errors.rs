//! The verdict's sentence on the runs' errors.

use crate::formats::text::{listed, number};
use crate::runs::run::Run;
use crate::session::Session;

/// Each run's error, and which run is closest.
pub(super) fn sentence(session: &Session) -> Option<String> {
    let Some(reference) = session.reference() else { return ranking(&session.runs) };
    let finished = session.runs.iter().filter_map(|run| Some((&run.plan.name, run.diagnosis()?.error)));
    let mut known: Vec<(&String, Option<f64>)> = finished.collect();
    let figure = |&(name, error): &(&String, Option<f64>)| {
        format!("{} ({name})", error.map_or("too small to measure".into(), |error| number(error, 2)))
    };
    let figures = listed(&known.iter().map(figure).collect::<Vec<_>>());
    let best =
        (0..known.len()).min_by(|&a, &b| known[a].1.unwrap_or(0.0).total_cmp(&known[b].1.unwrap_or(0.0)))?;
    let (name, least) = known.remove(best);
    // Each error may be out by the reference's own.
    let bar = least.unwrap_or(reference.error) + 2.0 * reference.error;
    let is_clear = !known.is_empty() && known.iter().all(|other| other.1 > Some(bar));
    let rank = if known.len() > 1 { "closest" } else { "closer" };
    Some(format!(
        "Against a reference good to about {}, the L1 error is {figures}{}.",
        number(reference.error, 1),
        if is_clear { format!(", so the {name} run is {rank}") } else { String::new() }
    ))
}

/// The same against an exact solution.
fn ranking(runs: &[Run]) -> Option<String> {
    let known: Vec<(&str, f64)> =
        runs.iter().filter_map(|run| Some((&*run.plan.name, run.diagnosis()?.error?))).collect();
    let &(best, least) = known.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    // Errors of rounding alone tell no runs apart.
    let rounding = runs[0].outcome()?.rounding;
    let figure = |error: f64| number(if error < rounding { 0.0 } else { error }, 2);
    let error = figure(least);
    let are_many = known.len() > 2;
    let other = |&(name, error): &(&str, f64)| {
        if are_many { format!("{} ({name})", figure(error)) } else { figure(error) }
    };
    let others: Vec<String> = known.iter().filter(|run| run.0 != best).map(other).collect();
    Some(if others.is_empty() {
        format!("The {best} run’s L1 error is {error}.")
    } else if known.iter().all(|run| figure(run.1) == error) {
        format!("The runs are equally close, with an L1 error of {error}.")
    } else {
        let rank = if are_many { "closest" } else { "closer" };
        let error = if least < rounding { "rounding alone" } else { &error };
        format!("The {best} run is {rank}: its L1 error is {error}, against {}.", listed(&others))
    })
}
