//! What happened, in two lines: whether each run wiggles, and how far it is from the truth.

use mas_core::settings::{Id, Key, Kind, Meshes};
use mas_core::{Settings, Status};

use super::comparison;
use crate::formats::text::{listed, number, offset_digits, steps, variation};
use crate::runs::diagnosis::{self, Diagnosis, Fault, Wiggles};
use crate::runs::remedy::Trouble;
use crate::runs::run::Run;
use crate::session::Session;

/// The lines, with a line break between them. The second is left out if there is nothing to say.
pub(crate) fn lines(session: &Session) -> String {
    if !session.has_ended() {
        let most = session.runs.iter().map(|run| run.head.state().steps()).max().unwrap_or(0);
        let (reached, end) = (number(session.frontier(), 3), number(session.horizon(), 3));
        return format!("Computed as far as t = {reached} of {end}, in {}.", steps(most));
    }
    if session.compares() {
        return comparison::lines(session);
    }
    let clause = |(i, run): (usize, &Run)| {
        let (name, scheme) = (&run.plan.name, run.plan.settings.scheme());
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
    let second: Vec<String> = errors(session).into_iter().chain(faults(&session.runs)).collect();
    format!("{first}.\n{}", second.join(" ")).trim_end().into()
}

/// Each run's error, and which run is closest.
fn errors(session: &Session) -> Option<String> {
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
    let (error, are_many) = (figure(least), known.len() > 2);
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

/// A sentence for each fault. Runs that miss the same front share one.
pub(super) fn faults(runs: &[Run]) -> Vec<String> {
    use diagnosis::FaultKind::{LostFront, Mass, RisenTrough, SunkenPeak, UnopenedJump};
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
    let (mut names, mut places) = (Vec::new(), Vec::new());
    for run in runs {
        let fault = run.diagnosis().and_then(|diagnosis| diagnosis.front);
        if let Some(fault) =
            fault.filter(|it| it.wanted == first.wanted && it.kind != diagnosis::FaultKind::LostFront)
        {
            names.push(run.plan.name.clone());
            places.push(place(run, fault.found, fault, 3));
        }
    }
    let cause =
        if first.kind == diagnosis::FaultKind::FalseShock { ": this flux allows wrong shocks" } else { "" };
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

/// The settings that the paper does not have; empty if there are none.
pub(crate) fn beyond_paper(settings: &Settings) -> String {
    let describe = |key: &Key| match key.kind {
        // With no remesh, all that is left of the conservative update is what it stores.
        _ if key.id == Id::update && settings.meshes() == Meshes::Uniform => "Cell averages".into(),
        Kind::Choice(choices) => {
            let value = settings.text(key.name).unwrap_or_default();
            let chosen = choices.iter().find(|choice| choice.name == value);
            format!("{}: {}", key.label, chosen.map_or("", |choice| choice.label))
        }
        _ => key.label.into(),
    };
    let mut parts: Vec<String> = settings.beyond_paper().map(describe).collect();
    if parts.is_empty() && settings.variants().iter().any(|(_, own)| own.beyond_paper().next().is_some()) {
        parts.push("the method of a further run".into());
    }
    parts.join(" · ")
}

fn behaviour(run: &Run, tv: &str) -> String {
    let (state, t) = (run.head.state(), number(run.head.state().t(), 2));
    match (run.diagnosis(), state.status()) {
        (Some(diagnosis), _) => wiggles(run, diagnosis, tv),
        (_, Some(Status::BlewUp)) => format!("blows up at t = {t}"),
        (_, Some(Status::MeshCollapsed)) => format!("stops at t = {t}, when the mesh collapses"),
        _ => format!("stops at t = {t}, because it needs too many steps"),
    }
}

fn wiggles(run: &Run, diagnosis: &Diagnosis, tv: &str) -> String {
    let (state, initial) = (run.head.state(), run.head.initial_tv());
    let figure = |tv: f64| number(if tv < 1e-9 * initial { 0.0 } else { tv }, 3);
    let (end, peak) = (figure(state.tv()), variation(state.max_tv(), initial));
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
