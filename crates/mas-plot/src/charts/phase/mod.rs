//! A system's solutions as paths through their states, over a Riemann problem's wave curves.

mod extent;
mod riemann;

use mas_session::phase::{Coordinate, Path, Plane};
use mas_session::text::number;
use mas_session::{Run, Session};

use self::extent::Extent;
use crate::chart::{Chart, Curve, Over};

/// The plane with this place among the law's.
pub(super) fn plane(session: &Session, place: usize) -> Option<Chart> {
    let plane = *Plane::list(&session.settings).get(place)?;
    let problem = session.problem();
    let riemann = problem.riemann_curves();
    let truth = true_path(session);
    let paths: Vec<Path> = session.runs.iter().map(|run| Path::of_state(problem, &run.shown)).collect();

    let extent = Extent::new(session, riemann.as_ref(), truth.as_ref().map(|(_, path)| path), &paths);
    let x = extent.axis(plane.across);
    let y = extent.axis(plane.up);

    let mut curves = Vec::new();
    if let Some(riemann) = &riemann {
        let along = if plane.across == Coordinate::Variable(riemann.parameter()) { &x } else { &y };
        curves = riemann::wave_curves(riemann, plane, (along.value(0.0), along.value(1.0)));
    }
    let through = |path: Path, curve: Curve| Curve {
        points: path.states.iter().map(|&state| plane.point(state)).collect(),
        positions: path.places,
        ..curve
    };
    curves.extend(truth.map(|(label, path)| through(path, Curve::exact(label, Vec::new()))));
    for (run, path) in session.runs.iter().zip(paths) {
        let mut curve = through(path, Curve::of_run(&run.plan, Vec::new()));
        let is_in_view = |&(across, up): &(f64, f64)| x.holds(across) && y.holds(up);
        curve.note = note(session, run, curve.points.iter().all(is_in_view));
        curves.push(if session.compares() { curve } else { curve.at_every_point() });
    }
    if let Some(riemann) = &riemann {
        curves.extend(riemann::named_states(session, riemann, plane));
    }
    let title = format!("The {}–{} plane at t = {}", x.label, y.label, number(session.time, 3));
    Some(Chart::new(&title, Over::States, x, y, curves))
}

/// The exact solution at the time shown, or else the reference, with its label.
fn true_path(session: &Session) -> Option<(&'static str, Path)> {
    let problem = session.problem();
    if let Some(path) = Path::exact(problem, session.time) {
        return Some(("Exact", path));
    }
    let state = session.reference()?.at(session.time);
    Some(("Reference", state.map_or_else(Path::default, |state| Path::of_state(problem, state))))
}

fn note(session: &Session, run: &Run, is_in_view: bool) -> String {
    if run.shown.t() < session.time {
        format!("stopped at t = {}", number(run.shown.t(), 3))
    } else if is_in_view {
        String::new()
    } else {
        "partly off the chart".into()
    }
}
