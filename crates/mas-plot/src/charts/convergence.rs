//! The error of a ladder of meshes, against its cells and against its work.

use mas_session::text::number;
use mas_session::{LEAST_ORDER, Outcome, Session, fitted_order};

use crate::axis::{Axis, Scale};
use crate::chart::{Chart, Curve, Over};

pub(super) fn against_cells(session: &Session) -> Option<Chart> {
    study(session, "Error against cells", "cells", |run| run.cells as f64)
}

pub(super) fn against_work(session: &Session) -> Option<Chart> {
    study(session, "Error against work", "work: cells × steps", Outcome::work)
}

fn study(session: &Session, title: &str, label: &'static str, x_of: fn(&Outcome) -> f64) -> Option<Chart> {
    let points = |ladder: &[Outcome]| ladder.iter().filter_map(|run| Some((x_of(run), run.l1?))).collect();
    let mut curves = Vec::new();
    for run in &session.runs {
        let ladder = session.ladder(&run.plan);
        let note = fitted_order(&ladder)
            .filter(|&order| order >= LEAST_ORDER)
            .map_or(String::new(), |order| format!("order {} in cells", number(order, 3)));
        curves.push(Curve::of_run(&run.plan, points(&ladder)).at_every_point().noted(note));
    }
    let y_label = if session.reference().is_some() { "L1 error against the reference" } else { "L1 error" };
    let x_values = || curves.iter().flat_map(|curve| &curve.points).map(|&(x, _)| x);
    let x_range = (x_values().reduce(f64::min)?, x_values().reduce(f64::max)?);
    let x = Axis::new(label, Scale::Log, x_range).padded();
    Some(Chart::new(title, Over::Free, x, Axis::log(y_label), curves).fitted())
}
