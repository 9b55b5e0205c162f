//! The verdict on a comparison. It counts the runs, and names only those that stand out.

use std::collections::BTreeSet;

use super::{errors, faults};
use crate::formats::text::{count, listed};
use crate::runs::diagnosis::Wiggles;
use crate::runs::run::Run;
use crate::session::Session;

/// The first line names at most this many runs.
const MOST_NAMED: usize = 2;

/// A sentence on a fault may have this many characters.
const LONGEST_FAULT: usize = 100;

/// How a run can end, in the order that they are told.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    Stopped,
    Rings,
    Ripples,
    Lingers,
    Clean,
    Finished,
    Stirred,
    AtRest,
}

impl Ending {
    fn of(run: &Run) -> Self {
        let Some(diagnosis) = run.diagnosis() else { return Self::Stopped };
        if let Some(disturbance) = diagnosis.disturbance {
            return if disturbance.is_at_rest { Self::AtRest } else { Self::Stirred };
        }
        match diagnosis.wiggles {
            Wiggles::Rings => Self::Rings,
            Wiggles::Ripples => Self::Ripples,
            Wiggles::Lingering => Self::Lingers,
            Wiggles::Never | Wiggles::NotAtEnd | Wiggles::ForAWhile => Self::Clean,
            Wiggles::Unknown => Self::Finished,
        }
    }

    /// Said of one run, and of several.
    fn words(self) -> [&'static str; 2] {
        match self {
            Self::Stopped => ["stops early", "stop early"],
            Self::Rings => ["rings", "ring"],
            Self::Ripples => ["ripples", "ripple"],
            Self::Lingers => ["keeps too much variation", "keep too much variation"],
            Self::Clean => ["ends without wiggles", "end without wiggles"],
            Self::Finished => ["finishes", "finish"],
            Self::Stirred => ["stirs the lake", "stir the lake"],
            Self::AtRest => ["leaves the lake at rest", "leave the lake at rest"],
        }
    }
}

fn endings(session: &Session) -> String {
    let total = count(session.runs.len() as u64);
    let endings: BTreeSet<Ending> = session.runs.iter().map(Ending::of).collect();
    if let [only] = Vec::from_iter(&endings)[..] {
        let subject = if session.runs.len() == 2 { "Both".into() } else { format!("All {total}") };
        let [_, of_several] = only.words();
        return format!("{subject} runs {of_several}.");
    }
    let mut clauses = Vec::new();
    let mut named = 0;
    for ending in endings {
        let [of_one, of_several] = ending.words();
        let runs: Vec<&Run> = session.runs.iter().filter(|run| Ending::of(run) == ending).collect();
        clauses.push(match runs[..] {
            [run] if named < MOST_NAMED => {
                named += 1;
                format!("{} {of_one}", run.plan.name)
            }
            [_] => format!("1 {of_one}"),
            _ => format!("{} {of_several}", count(runs.len() as u64)),
        });
    }
    format!("Of {total} runs, {}.", listed(&clauses))
}

pub(super) fn lines(session: &Session) -> String {
    let first = endings(session);
    let second: Vec<String> = errors::range(session).into_iter().chain(other_faults(session)).collect();
    format!("{first}\n{}", second.join(" ")).trim_end().into()
}

/// A lone fault is told here. More would make the line too long.
fn other_faults(session: &Session) -> Option<String> {
    if let [sentence] = &faults::sentences(&session.runs)[..]
        && sentence.chars().count() <= LONGEST_FAULT
    {
        return Some(sentence.clone());
    }
    let has_fault = |run: &&Run| run.diagnosis().is_some_and(|diagnosis| diagnosis.has_fault());
    match session.runs.iter().filter(has_fault).count() {
        0 => None,
        1 => Some("Compare lists other faults in 1 run.".into()),
        faulty => Some(format!("Compare lists other faults in {faulty} runs.")),
    }
}
