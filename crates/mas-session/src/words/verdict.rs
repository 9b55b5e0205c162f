//! What happened, in two lines: whether each run wiggles, and how far it is from the truth.

use mas_core::Status;

use super::{comparison, errors, faults, lake};
use crate::formats::text::{number, scheme_name, steps, variation};
use crate::runs::diagnosis::{Diagnosis, FaultKind, SourceFailure, Wiggles};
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
    let first = first_line(session);
    let second: Vec<String> =
        errors::sentence(session).into_iter().chain(faults::sentences(&session.runs)).collect();
    format!("{first}.\n{}", second.join(" ")).trim_end().into()
}

/// A clause for each mesh.
fn first_line(session: &Session) -> String {
    let mut clauses = Vec::new();
    let mut previous: Option<Behaviour> = None;
    for run in &session.runs {
        let tv = match &run.plan.settings.variables()[..] {
            _ if previous.is_some() => "TV".into(),
            _ if session.problem().has_bed() => "surface TV".into(),
            [first, _, ..] => format!("{} TV", first.noun),
            _ => "total variation".into(),
        };
        let behaviour = behaviour(session, run, &tv);
        let mesh = &run.plan.name;
        let scheme = scheme_name(run.plan.settings.scheme());
        let subject = match &previous {
            _ if behaviour.is_of_solution => "the solution",
            Some(previous) if !previous.is_of_solution => "it",
            _ => scheme,
        };
        let on = if previous.is_some() { "on" } else { "On" };
        let is_repeated = previous.is_some_and(|previous| previous.verb == behaviour.verb);
        // A short verb reads better than what would stand for it.
        let verb =
            if is_repeated && behaviour.verb.split(' ').count() > 2 { "does too" } else { &behaviour.verb };
        let figures = behaviour.figures.as_ref().map_or(String::new(), |figures| format!(" ({figures})"));
        clauses.push(format!("{on} the {mesh} mesh {subject} {verb}{figures}"));
        previous = Some(behaviour);
    }
    clauses.join("; ")
}

/// What a run does.
struct Behaviour {
    /// With all that follows it, such as “ends without wiggles”.
    verb: String,
    figures: Option<String>,
    /// Whether it is the true solution's doing, and not the scheme's.
    is_of_solution: bool,
}

impl Behaviour {
    fn plain(verb: String) -> Self {
        Self { verb, figures: None, is_of_solution: false }
    }

    fn measured(verb: &str, figures: String) -> Self {
        Self { figures: Some(figures), ..Self::plain(verb.into()) }
    }
}

fn behaviour(session: &Session, run: &Run, tv: &str) -> Behaviour {
    if let Some(diagnosis) = run.diagnosis() {
        if let Some((verb, figures)) = diagnosis.disturbance.map(lake::behaviour) {
            return Behaviour::measured(verb, figures);
        }
        return wiggles(run, diagnosis, tv);
    }
    let t = number(run.head.state().t(), 2);
    let of_solution = |verb: String| Behaviour { is_of_solution: true, ..Behaviour::plain(verb) };
    let verb = match Trouble::of(run, session.true_solution().blow_up_time) {
        Some(Trouble::Source(SourceFailure::BlowUp { t })) => {
            return of_solution(format!("blows up at t = {}", number(t, 2)));
        }
        Some(Trouble::Source(SourceFailure::Growth { .. })) => {
            return of_solution(format!("grows past our limit at t = {t}"));
        }
        Some(Trouble::Source(SourceFailure::NoFlux { .. })) => {
            format!("stops at t = {t}, because the flux is not finite")
        }
        Some(Trouble::Source(SourceFailure::NotFinite { .. })) => {
            format!("stops at t = {t}, because the source is not finite")
        }
        Some(Trouble::Stopped(Status::BlewUp)) => format!("blows up at t = {t}"),
        Some(Trouble::Stopped(Status::MeshCollapsed)) => format!("stops at t = {t}, when the mesh collapses"),
        _ => format!("stops at t = {t}, because it needs too many steps"),
    };
    Behaviour::plain(verb)
}

/// For a run whose lack of wiggles is no reason for praise.
fn main_fault(kind: FaultKind) -> &'static str {
    match kind {
        FaultKind::Drift | FaultKind::FalseShock | FaultKind::Misplaced => "misplaces a front",
        FaultKind::LostFront => "loses a front",
        FaultKind::UnopenedJump => "keeps an expansion shock",
        FaultKind::SunkenPeak | FaultKind::RisenTrough => "loses height",
        FaultKind::Mass => "does not keep its mass",
    }
}

fn wiggles(run: &Run, diagnosis: &Diagnosis, tv: &str) -> Behaviour {
    let state = run.head.state();
    let initial = run.head.initial_tv();
    let (low, high) = run.head.problem().range_with_waves();
    let figure = |tv: f64| number(if tv < 1e-9 * initial.max(high - low) { 0.0 } else { tv }, 3);
    let end = figure(state.tv());
    let peak = variation(state.max_tv(), initial);
    let measure = match (diagnosis.hidden_wiggles, diagnosis.true_tv) {
        (Some(hidden), _) => format!("wiggles make up {} of its {tv} of {end}", number(hidden, 2)),
        (_, Some(truth)) => format!("{tv} {end}, not {}", figure(truth)),
        _ => format!("{tv} {end}, from {}", figure(initial)),
    };
    match (diagnosis.wiggles, diagnosis.faults().next()) {
        (Wiggles::Unknown, _) => Behaviour::plain(format!("ends with a {tv} of {end}")),
        (Wiggles::Rings, _) => Behaviour::measured("rings", measure),
        (Wiggles::Ripples, _) => Behaviour::measured("ripples", measure),
        (Wiggles::Lingering, _) => Behaviour::measured("keeps too much variation", measure),
        (Wiggles::ForAWhile, _) => {
            Behaviour::measured("wiggles for a while", format!("{tv} peaks at {peak}"))
        }
        (_, Some(fault)) => Behaviour::plain(format!("has no wiggles, but {}", main_fault(fault.kind))),
        (Wiggles::NotAtEnd, None) => Behaviour::measured("ends without wiggles", format!("{tv} {end}")),
        (Wiggles::Never, None) => Behaviour::measured("stays clean", format!("{tv} at most {peak}")),
    }
}
