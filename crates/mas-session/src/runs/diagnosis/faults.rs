//! The ways other than wiggles in which a finished run differs from the true solution.

use super::convexity::Convexity;
use super::evidence::Evidence;
use super::expansion;
use crate::runs::front::Front;

/// A front may be out of place by this many uniform cells.
const FRONT_TOLERANCE: f64 = 3.0;
/// A front has moved if the run lags by this fraction of its height, in the mean over so many places on the way.
const MOVED: f64 = 0.4;
const SAMPLES: u32 = 32;
/// Where no shocks are marked, a front is this many times as steep as the height over the domain's length.
const STEEP: f64 = 10.0;
/// A front or a loss of height counts from this fraction of the solution's height.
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

impl FaultKind {
    /// Whether the fault comes with its cause, and not just with what is wrong.
    pub fn has_known_cause(self) -> bool {
        matches!(self, Self::Drift | Self::FalseShock | Self::UnopenedJump | Self::Mass)
    }

    pub fn is_smearing(self) -> bool {
        matches!(self, Self::SunkenPeak | Self::RisenTrough)
    }
}

/// The run has `found` where it should have `wanted`: a place, a height or a change of mass.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    pub found: f64,
    pub wanted: f64,
}

#[derive(Default)]
pub(super) struct Faults {
    pub front: Option<Fault>,
    pub other: Option<Fault>,
}

pub(super) fn find(evidence: &Evidence) -> Faults {
    let misplaced = tallest_misplaced_front(evidence);
    let front = misplaced.map(|misplaced| misplaced.fault(evidence));

    let mut other =
        expansion::find(evidence).map(|x| Fault { kind: FaultKind::UnopenedJump, found: x, wanted: x });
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

/// A front of the true solution, and where the run has it, if anywhere.
#[derive(Clone, Copy)]
struct FrontMatch {
    exact: Front,
    found_at: Option<f64>,
}

impl FrontMatch {
    /// On a slope, or among other waves, a run can cross a front's middle value far from where it has that front.
    /// A front that has really moved leaves the run with the other side's value all the way between the two places.
    fn new(evidence: &Evidence, exact: Front) -> Self {
        let line = &evidence.computed;
        let crossing = exact.position_in(line);
        let Some(x) = crossing.filter(|&x| !is_near(evidence, x, exact)) else {
            return Self { exact, found_at: crossing };
        };
        let distance = line.distance(x, exact.x);
        let has_moved_right = line.distance(exact.x + distance, x) <= line.distance(exact.x - distance, x);
        let shift = if has_moved_right { distance } else { -distance };
        let on_the_way = (0..SAMPLES).map(|i| shift * (f64::from(i) + 0.5) / f64::from(SAMPLES));
        let mean_lag =
            on_the_way.map(|offset| lag(evidence, exact, offset)).sum::<f64>() / f64::from(SAMPLES);

        let tolerance = FRONT_TOLERANCE * evidence.cell_width;
        let is_in_place = [-tolerance, tolerance].iter().all(|&offset| lag(evidence, exact, offset) < 0.5);
        Self { exact, found_at: if mean_lag >= MOVED { Some(x) } else { is_in_place.then_some(exact.x) } }
    }

    fn is_wrong(self, evidence: &Evidence) -> bool {
        match self.found_at {
            // A reference's own front may be out by as much as its error allows.
            Some(x) => {
                !is_near(evidence, x, self.exact) && self.l1_error(evidence) > 2.0 * evidence.truth_error
            }
            None => is_notable(evidence, self.exact),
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
        // A source, viscosity or a medium moves fronts too, so the flux is blamed only where none acts.
        let has_terms =
            plan.has_source() || plan.settings.viscosity() > 0.0 || evidence.run.problem().varies_in_x();
        let allows_false_shocks = evidence.convexity == Convexity::Mixed && !has_terms;
        let kind = if self.found_at.is_none() {
            FaultKind::LostFront
        } else if !plan.conserves_mass() && mass_explains_it {
            FaultKind::Drift
        } else if allows_false_shocks && !plan.settings.scheme().is_monotone() {
            FaultKind::FalseShock
        } else {
            FaultKind::Misplaced
        };
        Fault { kind, found: self.found_at.unwrap_or(self.exact.x), wanted: self.exact.x }
    }
}

/// At this offset from a front: how far the run lies from the truth towards the front's other side, in its heights.
fn lag(evidence: &Evidence, front: Front, offset: f64) -> f64 {
    let x = evidence.computed.inside(front.x + offset);
    let deviation = evidence.truth.as_ref().map_or(0.0, |truth| evidence.computed.at(x) - truth.at(x));
    offset.signum() * deviation / (front.left - front.right)
}

fn is_notable(evidence: &Evidence, front: Front) -> bool {
    // A shock that runs into a thin gas or shallow water is strong, however low it is.
    let lower = front.left.min(front.right);
    let is_strong = evidence.plan.is_fluid() && lower > 1e-6 * evidence.height && front.height() > lower;
    is_strong || front.height() >= NOTABLE * evidence.height
}

fn is_near(evidence: &Evidence, x: f64, front: Front) -> bool {
    evidence.computed.distance(x, front.x) <= FRONT_TOLERANCE * evidence.cell_width
}

fn true_fronts(evidence: &Evidence) -> Vec<Front> {
    if let Some(exact) = evidence.entropy_solution() {
        return Front::all(exact).collect();
    }
    let Some(truth) = &evidence.truth else { return Vec::new() };
    let mut fronts = Front::steep_parts(truth, STEEP * evidence.height / truth.length);
    fronts.retain(|&front| is_notable(evidence, front));
    fronts
}

fn tallest_misplaced_front(evidence: &Evidence) -> Option<FrontMatch> {
    let fronts = true_fronts(evidence);
    // Every notable front is checked, and the tallest is checked unless it is mere rounding.
    let tallest_height = fronts.iter().map(|front| front.height()).reduce(f64::max)?;
    let least_height = tallest_height.max(1e-6 * evidence.height);
    let mut misplaced = fronts
        .iter()
        .copied()
        .filter(|&front| is_notable(evidence, front) || front.height() >= least_height)
        .map(|front| FrontMatch::new(evidence, front))
        .filter(|candidate| candidate.is_wrong(evidence))
        .max_by(|a, b| a.exact.height().total_cmp(&b.exact.height()))?;

    // The nearest crossing may belong to another front that is in its right place. This one is then lost.
    if let Some(x) = misplaced.found_at
        && fronts.iter().any(|&other| other.falls() == misplaced.exact.falls() && is_near(evidence, x, other))
    {
        misplaced.found_at = None;
    }
    Some(misplaced)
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
