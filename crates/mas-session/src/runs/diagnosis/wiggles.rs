//! How much a finished run oscillates.

use mas_core::Ends;

use super::evidence::Evidence;
use crate::runs::piecewise_linear::PiecewiseLinear;

/// Wiggles above this fraction of the true TV are called ringing.
const RINGING: f64 = 0.2;
/// Wiggles up to this fraction do not count.
const CLEAN: f64 = 0.05;
/// A reference may have small wiggles of its own, whose rises add up to this fraction of its TV.
const NOISE: f64 = 0.02;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wiggles {
    /// TV may rightly have grown, and nothing tells by how much.
    Unknown,
    Never,
    /// There are none at the end. The true TV has changed, which may have hidden some on the way.
    NotAtEnd,
    ForAWhile,
    /// There are none, but TV is too high: a wave that should have gone is still there.
    Lingering,
    Ripples,
    Rings,
}

pub(super) struct Oscillation {
    pub wiggles: Wiggles,
    /// The variation in wiggles, if smearing hides it from TV.
    pub hidden_variation: Option<f64>,
}

pub(super) fn measure(evidence: &Evidence) -> Oscillation {
    let state = evidence.run.state();
    let initial_tv = evidence.run.initial_tv();
    let expected_tv = evidence.true_tv.unwrap_or(initial_tv);
    // When every wave has left, what remains is measured against what there was.
    let least_scale = CLEAN * initial_tv.max(evidence.height);
    // The waves of a linear system can cancel in its first variable for a moment, and then be back in full.
    let keeps_its_waves = evidence.plan.is_system()
        && evidence.run.problem().has_linear_waves()
        && evidence.plan.settings.ends() != Ends::Open;
    let scale = expected_tv.max(if keeps_its_waves { evidence.height } else { least_scale });

    let excess_tv = state.tv() - expected_tv;
    let in_new_extremes = variation_in_new_extremes(evidence);
    let fraction = excess_tv.max(in_new_extremes) / scale;
    let (least, greatest) = evidence.computed.range();
    let overshoot = (greatest - evidence.high).max(evidence.low - least).max(0.0);
    let has_true_shape = in_new_extremes + overshoot < 0.2 * CLEAN * scale;
    let peak_excess_tv = state.max_tv() - initial_tv.max(expected_tv);
    let tv_may_grow = evidence.plan.tv_may_grow();

    let wiggles = if tv_may_grow && evidence.truth.is_none() {
        Wiggles::Unknown
    } else if fraction > CLEAN && has_true_shape {
        Wiggles::Lingering
    } else if fraction > RINGING {
        Wiggles::Rings
    } else if fraction > CLEAN {
        Wiggles::Ripples
    } else if tv_may_grow {
        Wiggles::NotAtEnd
    } else if peak_excess_tv > CLEAN * initial_tv.max(scale) {
        Wiggles::ForAWhile
    } else if evidence.true_tv.is_none() || expected_tv < (1.0 - CLEAN) * initial_tv {
        Wiggles::NotAtEnd
    } else {
        Wiggles::Never
    };
    let is_hidden = in_new_extremes > CLEAN * scale && excess_tv <= CLEAN * scale;
    Oscillation { wiggles, hidden_variation: is_hidden.then_some(in_new_extremes) }
}

/// The run may have as many extremes as its initial data, or as the true solution if that can gain some.
fn variation_in_new_extremes(evidence: &Evidence) -> f64 {
    let Evidence { plan, run, computed, .. } = evidence;
    if plan.tv_may_grow()
        && let Some(truth) = &evidence.truth
    {
        let noise = if evidence.exact.is_some() { 0.0 } else { NOISE * evidence.true_tv.unwrap_or(0.0) };
        return computed.wiggles_beyond(truth, noise);
    }
    let initial = PiecewiseLinear::of_state(run.problem(), plan.start().state(), &plan.settings);
    computed.wiggles_beyond(&initial, 0.0)
}
