//! What each view says of the runs, as blocks that the page lays out. The fixed prose is the page's.

mod convergence;
mod cost;
mod explorer;
mod requirements;
mod step;
mod table;
mod theory;

use mas_core::Mesh;
use mas_core::settings::Tab;

use crate::audit::Breaches;
use crate::text::{count, steps};
use crate::{Data, Run, Session, record};

pub(crate) fn of_open_view(session: &Session) -> Vec<Data> {
    let of_adaptive_run = |findings: fn(&Session, &Run) -> Vec<Data>| match session.run(Mesh::Adaptive) {
        Some(run) if run.is_going() => vec![say("The verdicts come when the adaptive run has ended.")],
        Some(run) => findings(session, run),
        None => vec![offer(
            "This view is about the adaptive run, which is turned off.",
            "Turn it on",
            "mesh=both",
        )],
    };
    match session.settings.tab() {
        Tab::Step => step::findings(session),
        Tab::Mesh => of_adaptive_run(cost::smallest_cell),
        Tab::Requirements => of_adaptive_run(requirements::findings),
        Tab::Theory => of_adaptive_run(theory::findings),
        Tab::Explorer => explorer::findings(&session.settings),
        Tab::Cost => cost::findings(session),
        Tab::Convergence => convergence::findings(session),
        Tab::Schemes => vec![cost::schemes(&session.settings)],
        _ => Vec::new(),
    }
}

/// A sentence, with a verdict or without, and with a button that sets some keys or without.
fn statement(holds: Option<bool>, text: &str, action: Option<(&str, &str)>) -> Data {
    let action = action.map(|(label, keys)| record! { label: label, keys: keys });
    record! { kind: "statement", holds: holds, text: text, action: action }
}

fn say(text: &str) -> Data {
    statement(None, text, None)
}

fn offer(text: &str, label: &str, keys: &str) -> Data {
    statement(None, text, Some((label, keys)))
}

fn verdict(holds: bool, text: &str) -> Data {
    statement(Some(holds), text, None)
}

/// A verdict on every step of a run. A broken one leads to this stage of its first offending step.
fn stepwise(run: &Run, breaches: Breaches, text: &str, stage: &str) -> Data {
    let Some(first) = breaches.first else {
        return verdict(true, text);
    };
    let text =
        format!("{text} It fails on {} of {}.", count(breaches.count), steps(run.head.state().steps()));
    let (label, keys) =
        (format!("Look at step {}", count(first)), format!("tab=step&stage={stage}&step={first}"));
    statement(Some(false), &text, Some((&label, &keys)))
}

fn progress(share: f64) -> Data {
    record! { kind: "progress", share: share }
}
