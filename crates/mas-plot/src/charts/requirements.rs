//! The three requirements, over the steps of the adaptive run.

use mas_core::theory::Coupling;
use mas_core::{Mesh, Method, Update};
use mas_session::text::number;
use mas_session::{Column, Session};

use super::explorer::stable_region;
use super::parts::{by_step, level, over_steps};
use crate::axis::Axis;
use crate::chart::{BREAK, Chart, Curve, Marker};
use crate::palette::Ink;

/// A value that moves with no jump beside it, beyond rounding, needs a C above this, which no axis can hold.
const LARGEST_C: f64 = 1.0 / f64::EPSILON;

/// The λ-rule plays a part only if the solution is interpolated onto the new mesh.
fn uses_lambda_rule(session: &Session) -> bool {
    session.inspected_run().plan.settings.update() == Update::Interpolate
}

pub(super) fn closeness(session: &Session) -> Option<Chart> {
    if !uses_lambda_rule(session) {
        return None;
    }
    let curves = vec![
        Curve::thin("Largest Aⱼ", Ink::Accent, by_step(session, Column::MaxA)),
        Curve::thin("Mean Aⱼ", Ink::Adaptive, by_step(session, Column::MeanA)).marked(Marker::Dot),
        Curve::reference("Limit", level(session, 1.0)),
    ];
    over_steps(session, "λ-rule: Aⱼ must stay below 1", Axis::linear("Aⱼ", (0.0, 1.0)), curves)
}

/// How the scheme's C is known: as the name of its line, and of its point.
fn constant_labels(method: &Method) -> [&'static str; 2] {
    if method.is_constant_proved() {
        ["Proved", "With the proved C"]
    } else if method.is_constant_measured() {
        ["Measured", "With the measured C"]
    } else {
        ["Assumed", "With the assumed C"]
    }
}

pub(super) fn needed_constant(session: &Session) -> Option<Chart> {
    let run = session.inspected_run();
    if run.rides() {
        return None;
    }
    let method = run.head.method();
    let constant = method.constant();
    let [label, _] = constant_labels(method);
    let needed = by_step(session, Column::NeededC)
        .into_iter()
        .map(|point| if point.1 < LARGEST_C { point } else { BREAK });
    let curves = vec![
        Curve::thin("Needed", Ink::Adaptive, needed.collect()),
        Curve::reference(label, level(session, constant)).noted(number(constant, 4)),
    ];
    over_steps(session, "Evolution: the C that each step needed", Axis::linear("C", (0.0, 1.0)), curves)
}

pub(super) fn coupling(session: &Session) -> Option<Chart> {
    if !uses_lambda_rule(session) {
        return None;
    }
    let run = session.main_run(Mesh::Adaptive)?;
    let audit = &run.history.audit;
    let [_, label] = constant_labels(run.head.method());
    let mut points = vec![(label, Coupling::new(audit.measured.lambda, audit.coupling.constant))];
    if audit.measured.constant < LARGEST_C {
        points.push(("With the needed C", audit.measured));
    }
    Some(stable_region("Coupling: λ + 3λC must stay below 1", &points))
}
