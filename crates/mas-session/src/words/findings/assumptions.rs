//! What a run has that the paper's theory does not allow for.

use super::blocks::{Finding, say};
use crate::formats::text::{listed, number};
use crate::runs::run::Run;

/// What the problem adds to the paper's equation. `None` if nothing.
pub(super) fn additions(run: &Run) -> Option<String> {
    let all = [
        (run.plan.is_system(), "more than one equation"),
        (run.head.problem().varies_in_x(), "a law that varies in x"),
        (run.plan.settings.viscosity() > 0.0, "viscosity"),
        (run.plan.has_source(), "a source"),
        (run.plan.has_end_values(), "values given at the ends"),
    ];
    let present: Vec<String> = all.into_iter().filter(|it| it.0).map(|it| it.1.into()).collect();
    (!present.is_empty()).then(|| format!("the problem has {}", listed(&present)))
}

/// A measured C, or a figure that follows from it. A step that moved a value with no jump beside it needs an infinite
/// one, which the solver gives as a quotient by the least positive number.
pub(super) fn measured(constant: f64, digits: usize) -> String {
    number(if constant > 1e200 { f64::INFINITY } else { constant }, digits)
}

pub(super) fn caveat(run: &Run) -> Option<Finding> {
    let additions = additions(run)?;
    Some(say(&format!(
        "C bounds what the scheme alone does. Here {additions}, which the paper's theory leaves out."
    )))
}
