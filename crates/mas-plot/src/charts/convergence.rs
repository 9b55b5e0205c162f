//! The error of a ladder of meshes, against its cells and against its work.

use mas_session::text::number;
use mas_session::{Fit, Outcome, Session, error_heading};

use crate::axis::{Axis, Scale};
use crate::chart::{Chart, Curve, Over};

pub(super) fn against_cells(session: &Session) -> Option<Chart> {
    study(session, "Error against cells", "cells", |run| run.cells as f64)
}

pub(super) fn against_work(session: &Session) -> Option<Chart> {
    study(session, "Error against work", "work: cells × steps", Outcome::work)
}

fn study(session: &Session, title: &str, label: &'static str, x_of: fn(&Outcome) -> f64) -> Option<Chart> {
    let norm = session.settings.norm();
    let mut curves = Vec::new();
    for run in &session.runs {
        let ladder = session.ladder(&run.plan);
        let points = ladder.iter().filter_map(|rung| Some((x_of(&rung.outcome), rung.shown(0, norm)?)));
        let note = Fit::new(&ladder, 0, norm)
            .filter(Fit::falls)
            .map_or(String::new(), |fit| format!("order {} in cells", number(fit.order, 3)));
        curves.push(Curve::of_run(&run.plan, points.collect()).at_every_point().noted(note));
    }
    let x_values = || curves.iter().flat_map(|curve| &curve.points).map(|&(x, _)| x);
    let x_range = (x_values().reduce(f64::min)?, x_values().reduce(f64::max)?);
    let x = Axis::new(label, Scale::Log, x_range).padded();
    Some(Chart::new(title, Over::Free, x, Axis::log(error_heading(session, 0)), curves).fitted())
}
