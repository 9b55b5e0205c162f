//! Every chart of the page, made from a session.

mod convergence;
mod explorer;
mod mesh;
mod problem;
mod requirements;
mod solution;
mod step;
mod theory;
mod variation;
mod window;

use mas_core::Mesh;
use mas_session::{Column, PinnedRun, Session};

use crate::axis::Axis;
use crate::chart::{Chart, Curve, Over, Point};
use crate::palette::Ink;

/// Makes a chart, or `None` if this session has nothing for it.
type Maker = fn(&Session) -> Option<Chart>;

/// The charts by name.
pub const CHARTS: &[(&str, Maker)] = &[
    ("solution", solution::solution),
    ("variation", variation::variation),
    ("step", step::whole),
    ("step-detail", step::detail),
    ("remeshes", step::remeshes),
    ("paths", mesh::paths),
    ("smallest", mesh::smallest),
    ("closeness", requirements::closeness),
    ("needed", requirements::needed_constant),
    ("coupling", requirements::coupling),
    ("bounds", theory::bounds),
    ("increases", theory::increases),
    ("extremes", theory::extremes),
    ("wake", explorer::wake),
    ("growth", explorer::growth),
    ("region", explorer::region),
    ("error-cells", convergence::against_cells),
    ("error-work", convergence::against_work),
    ("initial", problem::initial),
    ("flux", problem::flux),
];

pub fn chart(name: &str, session: &Session) -> Option<Chart> {
    CHARTS.iter().find(|entry| entry.0 == name)?.1(session)
}

/// A chart over time, with the time shown marked.
fn over_time(session: &Session, title: &str, y: Axis, curves: Vec<Curve>) -> Chart {
    let x = window::across(session, Over::Time);
    Chart { playhead: Some(session.time), ..Chart::new(title, Over::Time, x, y, curves) }
}

/// A chart over the adaptive run's steps, fitted to its curves.
fn over_steps(session: &Session, title: &str, y: Axis, curves: Vec<Curve>) -> Option<Chart> {
    let playhead = Some(session.run(Mesh::Adaptive)?.shown.steps() as f64);
    Some(Chart {
        playhead,
        ..Chart::new(title, Over::Steps, window::across(session, Over::Steps), y, curves).fitted()
    })
}

/// A column of the adaptive run, against the step number.
fn by_step(session: &Session, column: Column) -> Vec<Point> {
    session.run(Mesh::Adaptive).map_or(Vec::new(), |run| run.log.series.points(Column::Step, column))
}

/// A level line across all the steps.
fn level(session: &Session, value: f64) -> Vec<Point> {
    let (first, last) = Over::Steps.whole(session);
    vec![(first, value), (last, value)]
}

/// A curve for each pinned run that has points to show.
fn pinned(session: &Session, points: &dyn Fn(&PinnedRun) -> Vec<Point>) -> Vec<Curve> {
    let Some(pin) = &session.pin else { return Vec::new() };
    let curve = |run: &PinnedRun| {
        let curve = Curve::thin(&format!("Pinned {}", run.mesh.name()), Ink::Accent, points(run));
        if run.mesh == Mesh::Uniform { Curve { ink: Ink::Second, ..curve.dashed() } } else { curve }
    };
    let mut curves: Vec<Curve> =
        pin.runs.iter().map(curve).filter(|curve| !curve.points.is_empty()).collect();
    if let Some(last) = curves.last_mut() {
        last.note.clone_from(&pin.note);
    }
    curves
}
