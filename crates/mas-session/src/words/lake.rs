//! What the page says of water over a bed.

use mas_core::{Disturbance, Mesh, Update};

use crate::formats::text::{capitalized, number, scheme_name};
use crate::runs::run::Run;

/// What a run has done to a lake at rest, and the figures that show it.
pub(super) fn behaviour(disturbance: Disturbance) -> (&'static str, String) {
    let surface = number(disturbance.surface, 2);
    if disturbance.is_at_rest {
        ("leaves the lake at rest", format!("surface off by {surface} at most"))
    } else {
        ("stirs the lake", format!("surface off by up to {surface}"))
    }
}

/// Why a run did not leave a lake at rest.
pub(super) fn stirring(run: &Run, disturbance: Disturbance) -> String {
    // A method's runs on both meshes get the same words, and so one notice.
    if let Some(cause) = imbalance(run) {
        return format!("This lake should stay at rest.{cause}");
    }
    let name = &run.plan.name;
    let speed = number(disturbance.speed, 2);
    let cause = moved_shore(run).unwrap_or_default();
    format!("This lake should stay at rest, but the {name} run has currents of up to {speed}.{cause}")
}

/// A sentence to follow another. `None` with no bed, or if the run's method is well balanced.
pub(super) fn imbalance(run: &Run) -> Option<String> {
    let settings = &run.plan.settings;
    if !run.head.problem().has_bed() || run.head.method().is_well_balanced() {
        return None;
    }
    let scheme = scheme_name(settings.scheme());
    let would_be_balanced = run.head.method().update(Update::Conservative).is_well_balanced();
    let subject =
        if would_be_balanced { format!("With values at nodes, {scheme}") } else { capitalized(scheme) };
    Some(format!(
        " {subject} is not well balanced: it takes the bed’s slope as a plain source, which does not cancel \
         its pressure in still water."
    ))
}

fn moved_shore(run: &Run) -> Option<String> {
    let (least_depth, _) = run.head.problem().range();
    (run.plan.mesh == Mesh::Adaptive && least_depth == 0.0).then(|| {
        " A cell on the shore is partly dry, and when its edges move, its water no longer fits the lake’s level.".into()
    })
}
