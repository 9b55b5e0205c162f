//! The runs of a comparison, one to a row.

use mas_core::Status;

use super::blocks::{Finding, say};
use super::table::{figure, table};
use crate::session::Session;
use crate::words::errors;
use crate::words::faults;

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let mut rows = Vec::new();
    for run in &session.runs {
        // A run keeps its row while it is computed, so that nothing moves.
        let outcome = run.outcome();
        let finished = outcome.filter(|outcome| outcome.status == Some(Status::Finished));
        rows.push(vec![
            run.plan.label.as_str().into(),
            figure(run.accuracy().first().and_then(|accuracy| accuracy.shown(session.settings.norm())), 3),
            figure(finished.map(|_| run.head.state().tv()), 4),
            figure(outcome.map(|outcome| outcome.steps as f64), 7),
            figure(finished.map(|outcome| outcome.mass_error), 2),
            outcome.map_or("running", |outcome| outcome.ending()).into(),
        ]);
    }
    let head = ["Run", &errors::heading(session, 0), "TV", "Steps", "Mass error", "Ending"];
    let mut blocks = vec![table("The runs at the end time", &head, &rows)];
    blocks.extend(faults::sentences(&session.runs).iter().map(|fault| say(fault)));
    blocks
}
