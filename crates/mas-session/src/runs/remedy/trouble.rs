//! What went wrong with a run.

use mas_core::{Disturbance, Status};

use crate::runs::diagnosis::{Diagnosis, FaultKind, SourceFailure};
use crate::runs::run::Run;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trouble {
    Stopped(Status),
    /// The source ended the run.
    Source(SourceFailure),
    /// The run finished, but beyond its scheme's stability limit.
    Unstable,
    Fault(FaultKind),
    /// A lake has not stayed at rest.
    Stirred(Disturbance),
    /// A system's run wiggles, and no run beside it shows the answer.
    Wiggles,
}

impl Trouble {
    /// What is wrong with the run by itself. `reference_end` is when the reference blew up, if it did.
    pub fn of(run: &Run, reference_end: Option<f64>) -> Option<Self> {
        if run.plan.has_source()
            && let Some(failure) = SourceFailure::of(&run.head, reference_end)
        {
            return Some(Self::Source(failure));
        }
        let Some(diagnosis) = run.diagnosis() else { return run.head.state().status().map(Self::Stopped) };
        if run.instability().is_some() {
            return Some(Self::Unstable);
        }
        if let Some(disturbance) = diagnosis.stirring() {
            return Some(Self::Stirred(disturbance));
        }
        // Every scheme smears, so a loss of height is told in the verdict, and needs no notice.
        let kinds = || diagnosis.faults().map(|fault| fault.kind).filter(|kind| !kind.is_smearing());
        kinds().find(|kind| kind.has_known_cause()).or(kinds().next()).map(Self::Fault)
    }

    /// The trouble of each run that has one, with the run's index.
    pub fn of_each(runs: &[Run], reference_end: Option<f64>) -> Vec<(usize, Self)> {
        let of_run = |(index, run)| Some((index, Self::of(run, reference_end)?));
        let mut troubles: Vec<_> = runs.iter().enumerate().filter_map(of_run).collect();
        let diagnoses = || runs.iter().filter_map(Run::diagnosis);
        // The wiggles of a scalar law are what the page is there to show.
        if troubles.is_empty() && runs[0].plan.is_system() && !diagnoses().any(Diagnosis::is_sound) {
            let wiggling = runs.iter().rposition(|run| run.diagnosis().is_some_and(Diagnosis::oscillates));
            troubles.extend(wiggling.map(|index| (index, Self::Wiggles)));
        }
        troubles
    }

    /// Whether its notice has anything to add to the verdict when there is no remedy.
    pub fn is_explained(self) -> bool {
        match self {
            Self::Fault(kind) => kind.has_known_cause(),
            Self::Wiggles => false,
            _ => true,
        }
    }
}
