//! Every chart of the page, made from a session.

mod solution;
mod variation;

use mas_core::settings::Zoom;
use mas_session::Session;

use crate::axis::Axis;
use crate::chart::{Chart, Over};

/// Makes a chart, or `None` if this session has nothing for it.
type Maker = fn(&Session) -> Option<Chart>;

/// The charts by name.
pub const CHARTS: &[(&str, Maker)] = &[("solution", solution::solution), ("variation", variation::variation)];

pub fn chart(name: &str, session: &Session) -> Option<Chart> {
    CHARTS.iter().find(|entry| entry.0 == name)?.1(session)
}

/// The horizontal axis over `whole`, or over the part that the link zooms in on.
fn across(session: &Session, over: Over, label: &'static str, whole: (f64, f64)) -> Axis {
    match over.zoom(&session.settings) {
        Some((_, Some(Zoom::Window(part, _)))) => Axis::linear(label, part),
        _ => Axis::linear(label, whole),
    }
}

fn time_axis(session: &Session) -> Axis {
    across(session, Over::Time, "time t", (0.0, session.horizon()))
}
