//! What the key `hide` takes out of the picture.

use super::Session;
use crate::runs::plan::Plan;

/// What `hide` calls the exact solution, or the reference that stands in for it.
pub const EXACT_CURVE: &str = "exact";
const VERDICT: &str = "verdict";

impl Plan {
    /// What `hide` calls its curves: `uniform`, or `uniform.2` for a further run. A label may change, but this stays.
    pub fn curve_name(&self) -> String {
        match self.number {
            1 => self.mesh.name().into(),
            number => format!("{}.{number}", self.mesh.name()),
        }
    }
}

impl Session {
    pub fn hides(&self, name: &str) -> bool {
        self.settings.hidden().iter().any(|hidden| hidden == name)
    }

    /// Whether the page keeps its judgement of the runs to itself, which covers the notices too.
    pub(crate) fn hides_verdict(&self) -> bool {
        self.hides(VERDICT)
    }

    /// Keeps a run that is added later from being hidden because the last one of its number was.
    pub(super) fn forget_removed_runs(&mut self) {
        let mut hidden = self.settings.hidden();
        hidden.retain(|name| {
            let is_further_run = name.starts_with("uniform.") || name.starts_with("adaptive.");
            !is_further_run || self.runs.iter().any(|run| run.plan.curve_name() == *name)
        });
        self.settings.set_hidden(hidden).expect("a part of a list that was allowed is allowed");
    }
}
