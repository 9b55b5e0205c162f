//! The verdict on a comparison. It counts the runs, and names only those that stand out.

use super::{errors, faults};
use crate::formats::text::{count, listed};
use crate::runs::diagnosis::Wiggles;
use crate::runs::run::Run;
use crate::session::Session;

/// The first line names at most this many runs.
const MOST_NAMED: usize = 2;

/// A sentence on a fault may have this many characters.
const LONGEST_FAULT: usize = 100;

/// How a run can end, said of one and of several.
const ENDINGS: [[&str; 2]; 8] = [
    ["stops early", "stop early"],
    ["rings", "ring"],
    ["ripples", "ripple"],
    ["keeps too much variation", "keep too much variation"],
    ["ends without wiggles", "end without wiggles"],
    ["finishes", "finish"],
    ["stirs the lake", "stir the lake"],
    ["leaves the lake at rest", "leave the lake at rest"],
];

/// An index into [`ENDINGS`].
fn ending(run: &Run) -> usize {
    if let Some(disturbance) = run.diagnosis().and_then(|diagnosis| diagnosis.disturbance) {
        return if disturbance.is_at_rest { 7 } else { 6 };
    }
    match run.diagnosis().map(|diagnosis| diagnosis.wiggles) {
        None => 0,
        Some(Wiggles::Rings) => 1,
        Some(Wiggles::Ripples) => 2,
        Some(Wiggles::Lingering) => 3,
        Some(Wiggles::Never | Wiggles::NotAtEnd | Wiggles::ForAWhile) => 4,
        Some(Wiggles::Unknown) => 5,
    }
}

fn endings(session: &Session) -> String {
    let total = count(session.runs.len() as u64);
    let first = ending(&session.runs[0]);
    if session.runs.iter().all(|run| ending(run) == first) {
        let subject = if session.runs.len() == 2 { "Both".into() } else { format!("All {total}") };
        let [_, of_several] = ENDINGS[first];
        return format!("{subject} runs {of_several}.");
    }
    let mut clauses = Vec::new();
    let mut named = 0;
    for (index, [of_one, of_several]) in ENDINGS.iter().enumerate() {
        let runs: Vec<&Run> = session.runs.iter().filter(|run| ending(run) == index).collect();
        clauses.push(match runs[..] {
            [] => continue,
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
