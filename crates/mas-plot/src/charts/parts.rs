//! What several charts are built from.

use std::ops::Range;

use mas_core::Mesh;
use mas_session::text::symbols;
use mas_session::{Column, Session};

use super::window;
use crate::axis::Axis;
use crate::chart::{Chart, Curve, Over, Point};

/// All the variables, unless there is room for the chosen one only.
pub(super) fn shown_variables(session: &Session) -> Range<usize> {
    let count = symbols(&session.settings).len();
    match session.variable {
        Some(chosen) if chosen < count => chosen..chosen + 1,
        _ => 0..count,
    }
}

/// A chart over time, with the time shown marked.
pub(super) fn over_time(session: &Session, title: &str, y: Axis, curves: Vec<Curve>) -> Chart {
    let x = window::axis(session, Over::Time);
    Chart { playhead: Some(session.time), ..Chart::new(title, Over::Time, x, y, curves) }
}

/// A chart over the adaptive run's steps, fitted to its curves.
pub(super) fn over_steps(session: &Session, title: &str, y: Axis, curves: Vec<Curve>) -> Option<Chart> {
    let playhead = Some(session.main_run(Mesh::Adaptive)?.shown.steps() as f64);
    Some(Chart {
        playhead,
        ..Chart::new(title, Over::Steps, window::axis(session, Over::Steps), y, curves).fitted()
    })
}

/// A column of the adaptive run, against the step number.
pub(super) fn by_step(session: &Session, column: Column) -> Vec<Point> {
    session.main_run(Mesh::Adaptive).map_or(Vec::new(), |run| run.history.series.points(Column::Step, column))
}

/// A level line across all the steps.
pub(super) fn level(session: &Session, value: f64) -> Vec<Point> {
    let (first, last) = Over::Steps.full_range(session);
    vec![(first, value), (last, value)]
}

/// Beside many labels, a legend has no room for figures.
pub(super) fn has_room_for_notes(session: &Session) -> bool {
    session.runs.len() <= 4
}
