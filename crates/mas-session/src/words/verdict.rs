//! What happened, in two lines: whether each run wiggles, and how far it is from the truth.

use mas_core::Status;

use super::{comparison, errors, faults};
use crate::formats::text::{number, steps, variation};
use crate::runs::diagnosis::{Diagnosis, Wiggles};
use crate::runs::remedy::Trouble;
use crate::runs::run::Run;
use crate::session::Session;

/// The lines, with a line break between them. The second is left out if there is nothing to say.
pub(crate) fn lines(session: &Session) -> String {
    if !session.has_ended() {
        let most = session.runs.iter().map(|run| run.head.state().steps()).max().unwrap_or(0);
        let reached = number(session.frontier(), 3);
        let end = number(session.horizon(), 3);
        return format!("Computed as far as t = {reached} of {end}, in {}.", steps(most));
    }
    if session.compares() {
        return comparison::lines(session);
    }
    let clause = |(i, run): (usize, &Run)| {
        let name = &run.plan.name;
        let scheme = run.plan.settings.scheme();
        let subject = match session.runs[..i].last() {
            _ if Trouble::of(run, session.true_solution().blow_up_time) == Some(Trouble::Source) => {
                "the solution"
            }
            Some(previous) if scheme == previous.plan.settings.scheme() => "it",
            _ => scheme.label(),
        };
        let on = if i == 0 { "On" } else { "on" };
        let tv = match run.plan.settings.equation().variables() {
            _ if i > 0 => "TV".into(),
            [first, _, ..] => format!("{} TV", first.noun),
            _ => "total variation".into(),
        };
        format!("{on} the {name} mesh {subject} {}", behaviour(run, &tv))
    };
    let first = session.runs.iter().enumerate().map(clause).collect::<Vec<_>>().join("; ");
    let second: Vec<String> =
        errors::sentence(session).into_iter().chain(faults::sentences(&session.runs)).collect();
    format!("{first}.\n{}", second.join(" ")).trim_end().into()
}

fn behaviour(run: &Run, tv: &str) -> String {
    let state = run.head.state();
    let t = number(state.t(), 2);
    match (run.diagnosis(), state.status()) {
        (Some(diagnosis), _) => wiggles(run, diagnosis, tv),
        (_, Some(Status::BlewUp)) => format!("blows up at t = {t}"),
        (_, Some(Status::MeshCollapsed)) => format!("stops at t = {t}, when the mesh collapses"),
        _ => format!("stops at t = {t}, because it needs too many steps"),
    }
}

fn wiggles(run: &Run, diagnosis: &Diagnosis, tv: &str) -> String {
    let state = run.head.state();
    let initial = run.head.initial_tv();
    let figure = |tv: f64| number(if tv < 1e-9 * initial { 0.0 } else { tv }, 3);
    let end = figure(state.tv());
    let peak = variation(state.max_tv(), initial);
    let measure = match (diagnosis.hidden_wiggles, diagnosis.true_tv) {
        (Some(hidden), _) => format!("wiggles make up {} of its {tv} of {end}", number(hidden, 2)),
        (_, Some(truth)) => format!("{tv} {end}, not {}", figure(truth)),
        _ => format!("{tv} {end}, from {}", figure(initial)),
    };
    match diagnosis.wiggles {
        Wiggles::Unknown => format!("ends with a {tv} of {end}"),
        Wiggles::Rings => format!("rings ({measure})"),
        Wiggles::Ripples => format!("ripples ({measure})"),
        Wiggles::Lingering => format!("keeps too much variation ({measure})"),
        Wiggles::ForAWhile => format!("wiggles for a while ({tv} peaks at {peak})"),
        // “Clean” would praise a wrong answer.
        _ if diagnosis.has_fault() => "ends without wiggles".into(),
        Wiggles::NotAtEnd => format!("ends without wiggles ({tv} {end})"),
        Wiggles::Never => format!("stays clean ({tv} at most {peak})"),
    }
}
