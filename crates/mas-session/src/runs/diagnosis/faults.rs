//! The ways other than wiggles in which a finished run differs from the true solution.

use mas_core::{Exact, Problem};

use super::convexity::Convexity;
use super::evidence::Evidence;
use crate::runs::front::Front;

/// A front may be out of place by this many uniform cells.
const FRONT_TOLERANCE: f64 = 3.0;
/// A shock, a jump or a loss of height counts from this fraction of the solution's height.
const NOTABLE: f64 = 0.1;
/// Lost mass counts from this fraction of the solution's height times the domain's length.
const NOTABLE_MASS: f64 = 0.01;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FaultKind {
    /// A front is out of place by as much as the mass that a non-conservative method lost or gained.
    Drift,
    /// A front is out of place where the flux has an inflection, and so allows false shocks.
    FalseShock,
    /// A front is out of place for another reason.
    Misplaced,
    LostFront,
    /// A jump should have opened into a rarefaction fan.
    UnopenedJump,
    SunkenPeak,
    RisenTrough,
    Mass,
}

/// The run has `found` where it should have `wanted`: a place, a height or a change of mass.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    pub found: f64,
    pub wanted: f64,
}

pub(super) struct Faults {
    pub front: Option<Fault>,
    pub other: Option<Fault>,
}

pub(super) fn find(evidence: &Evidence) -> Faults {
    let exact = evidence.exact.as_ref();
    let misplaced = exact.and_then(|exact| tallest_misplaced_front(evidence, exact));
    let front = misplaced.map(|misplaced| misplaced.fault(evidence));

    let mut other = exact.and_then(|exact| unopened_jump(evidence, exact));
    let front_error = misplaced.map_or(0.0, |misplaced| misplaced.l1_error(evidence));
    let is_error_unexplained = evidence.outcome.l1.is_some_and(|error| front_error <= 0.5 * error);
    if other.is_none() && is_error_unexplained {
        other = clipped_extreme(evidence);
    }
    if other.is_none() && front.is_none() {
        other = wrong_mass(evidence);
    }
    Faults { front, other }
}

/// A front of the exact solution, and where the run has it, if anywhere.
#[derive(Clone, Copy)]
struct FrontMatch {
    exact: Front,
    found_at: Option<f64>,
}

impl FrontMatch {
    fn is_wrong(self, evidence: &Evidence) -> bool {
        match self.found_at {
            Some(x) => !is_near(evidence, x, self.exact),
            None => self.exact.height() >= NOTABLE * evidence.height,
        }
    }

    /// The area between the run's front and the exact one.
    fn l1_error(self, evidence: &Evidence) -> f64 {
        let Some(x) = self.found_at else { return 0.0 };
        evidence.computed.distance(x, self.exact.x) * self.exact.height()
    }

    fn fault(self, evidence: &Evidence) -> Fault {
        let plan = evidence.plan;
        let mass_explains_it = evidence.outcome.mass_error.abs() > 0.5 * self.l1_error(evidence);
        let kind = if self.found_at.is_none() {
            FaultKind::LostFront
        } else if !plan.conserves_mass() && mass_explains_it {
            FaultKind::Drift
        } else if evidence.convexity == Convexity::Mixed && !plan.settings.scheme().is_monotone() {
            FaultKind::FalseShock
        } else {
            FaultKind::Misplaced
        };
        Fault { kind, found: self.found_at.unwrap_or(self.exact.x), wanted: self.exact.x }
    }
}

fn is_near(evidence: &Evidence, x: f64, front: Front) -> bool {
    evidence.computed.distance(x, front.x) <= FRONT_TOLERANCE * evidence.cell_width
}

fn tallest_misplaced_front(evidence: &Evidence, exact: &Exact) -> Option<FrontMatch> {
    // Every notable front is checked, and the tallest is checked unless it is mere rounding.
    let tallest_height = Front::exact(exact)?.height();
    let least_height = tallest_height.max(1e-6 * evidence.height).min(NOTABLE * evidence.height);
    let mut misplaced = Front::all(exact)
        .filter(|front| front.height() >= least_height)
        .map(|front| FrontMatch { exact: front, found_at: front.position_in(&evidence.computed) })
        .filter(|candidate| candidate.is_wrong(evidence))
        .max_by(|a, b| a.exact.height().total_cmp(&b.exact.height()))?;

    // The nearest crossing may belong to another front that is in its right place. This one is then lost.
    if let Some(x) = misplaced.found_at
        && Front::all(exact)
            .any(|other| other.falls() == misplaced.exact.falls() && is_near(evidence, x, other))
    {
        misplaced.found_at = None;
    }
    Some(misplaced)
}

/// The tallest step within one cell between values that move apart, where the exact solution has a gentle slope.
fn unopened_jump(evidence: &Evidence, exact: &Exact) -> Option<Fault> {
    let computed = &evidence.computed;
    let exact_at = |x: f64| exact.at(computed.inside(x));
    let near = 0.5 * evidence.cell_width;
    let far = 4.0 * evidence.cell_width;

    let mut tallest = NOTABLE * evidence.height;
    let mut fault = None;
    for segment in computed.segments() {
        let x = segment.middle();
        let left = computed.at(x - near);
        let right = computed.at(x + near);
        let jump = right - left;
        if jump.abs() <= tallest || !move_apart(evidence.run.problem(), left, right) {
            continue;
        }
        // The changes over a wider stretch, in units of the jump. That of a spike is near 0.
        let computed_change = (computed.at(x + far) - computed.at(x - far)) / jump;
        let exact_change = (exact_at(x + far) - exact_at(x - far)) / jump;
        let is_step = (0.4..3.0).contains(&computed_change);
        let should_be_gentle = exact_change > 1e-3 && exact_change < 0.6 * computed_change;
        if is_step && should_be_gentle {
            tallest = jump.abs();
            let place = computed.inside(x);
            fault = Some(Fault { kind: FaultKind::UnopenedJump, found: place, wanted: place });
        }
    }
    fault
}

/// Whether the waves on the left of a jump go left, and those on its right go right.
fn move_apart(problem: &Problem, left: f64, right: f64) -> bool {
    // Ringing reaches values that the true solution never has.
    let (low, high) = problem.range();
    let left = left.max(low).min(high);
    let right = right.max(low).min(high);
    let increment = 0.01 * (right - left).abs();
    let goes_right = |u: f64| problem.flux(u + increment) > problem.flux(u);
    !goes_right(left) && goes_right(right)
}

/// A peak or a trough that falls short of the true one.
fn clipped_extreme(evidence: &Evidence) -> Option<Fault> {
    let (true_low, true_high) = evidence.truth.as_ref()?.range();
    let (low, high) = evidence.computed.range();
    let true_height = true_high - true_low;
    let peak_loss = true_high - high;
    let trough_loss = low - true_low;
    // The two losses cancel if the solution has moved up or down as a whole, which is a fault of mass.
    let loss = (peak_loss + trough_loss).min(peak_loss.max(trough_loss));
    let is_notable = loss > NOTABLE * true_height && true_height > NOTABLE * evidence.height;
    if !is_notable {
        None
    } else if peak_loss >= 0.9 * trough_loss {
        Some(Fault { kind: FaultKind::SunkenPeak, found: high, wanted: true_high })
    } else {
        Some(Fault { kind: FaultKind::RisenTrough, found: low, wanted: true_low })
    }
}

fn wrong_mass(evidence: &Evidence) -> Option<Fault> {
    let outcome = evidence.outcome;
    let size = outcome.mass_error.abs();
    // Mass that is out by far more than the error was lost in a wave that has since left.
    let explains_error = outcome.l1.is_none_or(|error| (0.5 * error..2.0 * error).contains(&size));
    let is_notable = size > NOTABLE_MASS * evidence.height * evidence.computed.length;
    let fault = Fault { kind: FaultKind::Mass, found: outcome.mass_error, wanted: 0.0 };
    (explains_error && is_notable).then_some(fault)
}
