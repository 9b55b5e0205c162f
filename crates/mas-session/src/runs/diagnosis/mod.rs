//! What is wrong with a finished run, as figures. docs/verdict.md gives the rules.

mod convexity;
mod evidence;
mod faults;
mod wiggles;

use mas_core::{Simulation, State};

use self::convexity::Convexity;
use self::evidence::Evidence;
pub(crate) use self::faults::{Fault, FaultKind};
pub(crate) use self::wiggles::Wiggles;
use super::outcome::Outcome;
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
    /// A linear flux has fronts, but no shocks. A system counts too, since its front may be a contact.
    pub is_linear: bool,
}

impl Diagnosis {
    /// `reference` is the reference's last state, which is used where no exact solution is known.
    pub fn new(plan: &Plan, run: &Simulation, outcome: &Outcome, reference: Option<&State>) -> Self {
        let evidence = Evidence::new(plan, run, outcome, reference);
        let faults = faults::find(&evidence);
        let oscillation = wiggles::measure(&evidence);
        Self {
            error: outcome.l1,
            true_tv: evidence.true_tv,
            wiggles: oscillation.wiggles,
            hidden_wiggles: oscillation.hidden_variation,
            front: faults.front,
            other: faults.other,
            is_linear: evidence.convexity == Convexity::Linear,
        }
    }

    pub fn faults(&self) -> impl Iterator<Item = Fault> {
        [self.front, self.other].into_iter().flatten()
    }

    pub fn has_fault(&self) -> bool {
        self.front.is_some() || self.other.is_some()
    }
}
