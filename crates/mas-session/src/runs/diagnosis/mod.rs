//! What is wrong with a finished run, as figures. docs/verdict.md gives the rules.

mod convexity;
mod evidence;
mod expansion;
mod faults;
mod source;
mod wiggles;

use mas_core::{Disturbance, Simulation};

use self::convexity::Convexity;
use self::evidence::Evidence;
use self::faults::Faults;
pub(crate) use self::faults::{Fault, FaultKind};
pub(crate) use self::source::SourceFailure;
pub(crate) use self::wiggles::Wiggles;
use super::outcome::{Outcome, ReferenceSolution};
use super::plan::Plan;

pub(crate) struct Diagnosis {
    pub error: Option<f64>,
    pub true_tv: Option<f64>,
    pub wiggles: Wiggles,
    /// The variation in wiggles, if smearing hides it from TV.
    pub hidden_wiggles: Option<f64>,
    /// The tallest front that is out of place or lost.
    pub front: Option<Fault>,
    /// The main fault of any other kind.
    pub other: Option<Fault>,
    /// Whether its fronts are known to be shocks. That of a linear flux, of a system or of a reference may not be.
    pub has_shocks: bool,
    /// Only of a lake at rest. It has no waves, so this is all that can be wrong with it.
    pub disturbance: Option<Disturbance>,
}

impl Diagnosis {
    /// The `reference` is used where no exact solution is known.
    pub fn new(
        plan: &Plan,
        run: &Simulation,
        outcome: &Outcome,
        reference: Option<ReferenceSolution>,
    ) -> Self {
        let evidence = Evidence::new(plan, run, outcome, reference);
        let disturbance = run.problem().disturbance(run.state());
        let faults = if disturbance.is_some() { Faults::default() } else { faults::find(&evidence) };
        let is_at_rest = disturbance.is_some_and(|disturbance| disturbance.is_at_rest);
        let oscillation = wiggles::measure(&evidence);
        Self {
            error: outcome.l1,
            true_tv: evidence.true_tv,
            wiggles: if is_at_rest { Wiggles::Never } else { oscillation.wiggles },
            hidden_wiggles: oscillation.hidden_variation,
            front: faults.front,
            other: faults.other,
            has_shocks: evidence.convexity != Convexity::Linear && evidence.entropy_solution().is_some(),
            disturbance,
        }
    }

    /// The disturbance of a lake that has not stayed at rest.
    pub fn stirring(&self) -> Option<Disturbance> {
        self.disturbance.filter(|disturbance| !disturbance.is_at_rest)
    }

    pub fn faults(&self) -> impl Iterator<Item = Fault> {
        [self.front, self.other].into_iter().flatten()
    }

    pub fn oscillates(&self) -> bool {
        matches!(self.wiggles, Wiggles::Rings | Wiggles::Ripples)
    }

    /// Whether it has neither wiggles nor a fault.
    pub fn is_sound(&self) -> bool {
        !self.oscillates() && !self.has_fault() && self.stirring().is_none()
    }

    /// Whether it has no fault but smearing.
    pub fn has_true_waves(&self) -> bool {
        self.faults().all(|fault| fault.kind.is_smearing())
    }

    pub fn has_fault(&self) -> bool {
        self.front.is_some() || self.other.is_some()
    }
}
