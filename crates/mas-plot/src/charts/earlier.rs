//! The solution at the earlier times of the key `times`. The earlier a curve is, the fainter.

use mas_session::text::number;
use mas_session::{Run, Session};

use super::bed::drawn_line;
use crate::chart::{Curve, Marker};
use crate::palette::Ink;

const FAINTEST: f64 = 0.3;
const WIDTH: f64 = 1.3;

/// For each time, the exact solution or the reference, and then every run that lasted so long.
pub(super) fn curves(session: &Session, variable: usize) -> Vec<Curve> {
    let mut curves = Vec::new();
    for time in session.earlier_times() {
        let line = |run: &Run| Some(drawn_line(session.problem(), run.recalled(time)?, variable));
        let exact = match session.earlier_exact(time, variable) {
            Some(points) => Some(Curve::exact("Exact", points.into())),
            None => session
                .reference()
                .and_then(|reference| line(&reference.run))
                .map(|points| Curve::exact("Reference", points)),
        };
        let runs = session.runs.iter().filter_map(|run| Some(Curve::of_run(&run.plan, line(run)?)));
        curves.extend(exact.into_iter().chain(runs).map(|curve| Curve {
            label: format!("{}, {}", curve.label, label(time)),
            width: curve.width.min(WIDTH),
            opacity: opacity(session, time),
            marker: Marker::None,
            is_earlier: true,
            ..curve
        }));
    }
    curves
}

/// A curve with no points for each time, which shows the legend how faint that time is.
pub(super) fn legend_entries(session: &Session) -> impl Iterator<Item = Curve> {
    session.earlier_times().into_iter().map(|time| Curve {
        opacity: opacity(session, time),
        ..Curve::new(&label(time), Ink::Plain, Vec::new()).named("")
    })
}

fn label(time: f64) -> String {
    format!("t = {}", number(time, 6))
}

/// By its place among all the times, so that a curve keeps its shade as playback passes more of them.
fn opacity(session: &Session, time: f64) -> f64 {
    let times = session.settings.earlier_times();
    let place = times.partition_point(|&other| other < time);
    FAINTEST + 0.7 * (1.0 - FAINTEST) * place as f64 / times.len() as f64
}
