//! Runs that are kept on the charts while the settings change.

use mas_core::{Mesh, State};

use crate::text::{number, summary};
use crate::{Outcome, Series, Session};

pub struct PinnedRun {
    pub mesh: Mesh,
    pub shown: State,
    pub series: Series,
    /// Its convergence study, if that was open.
    pub ladder: Vec<Outcome>,
}

pub struct Pin {
    /// The settings and the time, in a few words.
    pub note: String,
    pub runs: Vec<PinnedRun>,
}

impl Pin {
    pub(crate) fn new(session: &Session) -> Self {
        let pinned = |run: &crate::Run| PinnedRun {
            mesh: run.mesh,
            shown: run.shown.clone(),
            series: run.log.series.clone(),
            ladder: session.ladder(run.mesh),
        };
        let note = format!("{}, t = {}", summary(&session.settings), number(session.time, 3));
        Self { note, runs: session.runs.iter().map(pinned).collect() }
    }
}
