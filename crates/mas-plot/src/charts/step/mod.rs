//! The charts of the step inspector, which shows one step a stage at a time.

mod close_up;
mod monitor;
mod stages;

use mas_core::settings::Stage;
use mas_session::Session;

pub(super) use self::close_up::close_up;
use super::solution::solution_line;
use super::window;
use crate::axis::Axis;
use crate::chart::{Chart, Curve, Marker, Over, Point};
use crate::palette::Ink;

/// A change below this fraction of the largest would be drawn as none.
const LEAST_CHANGE_SEEN: f64 = 1e-3;

/// The chosen stage over the whole domain, or as much of it as the link zooms in on.
pub(super) fn overview(session: &Session) -> Option<Chart> {
    let x = window::axis(session, Over::Position);
    let mut chart = stages::stage_chart(session, session.inspection()?, x)?;
    if chart.over == Over::Solution {
        chart.y = window::u_axis(session, chart.y_range_in_view());
    }
    Some(chart)
}

/// What the scheme did to each value, where it did anything. One step's change is too small to see in the solution.
pub(super) fn change(session: &Session) -> Option<Chart> {
    if session.settings.stage() != Stage::Evolve {
        return None;
    }
    let trace = &session.inspection()?.trace;
    let changes = trace.after.u().iter().zip(trace.updated.u()).map(|(after, before)| after - before);
    let points: Vec<Point> = trace.after.x().iter().copied().zip(changes).collect();
    let largest = points.iter().fold(0.0, |largest: f64, (_, change)| largest.max(change.abs()));
    let is_seen = |(_, change): &Point| change.abs() >= LEAST_CHANGE_SEEN * largest;
    let (left, _) = points[points.iter().position(is_seen)?.saturating_sub(2)];
    let (right, _) = points[(points.iter().rposition(is_seen)? + 2).min(points.len() - 1)];
    let curve = Curve::new("After − before", Ink::Adaptive, points).marked(Marker::Dot).at_every_point();
    let x = Axis::linear("position x", (left, right));
    let y = Axis::linear("change", (0.0, 1.0));
    Some(Chart::new("What the scheme changed", Over::Free, x, y, vec![curve]).fitted())
}

/// The speeds of nodes that move during the step, beside those of the waves.
pub(super) fn speeds(session: &Session) -> Option<Chart> {
    let trace = &session.inspection()?.trace;
    if trace.node_speeds.is_empty() || session.settings.stage() != Stage::Evolve {
        return None;
    }
    let mut curves = Vec::new();
    // A system has no single wave speed.
    if !session.settings.equation().is_system() {
        let solution = solution_line(session, &trace.updated);
        let wave_speeds = solution.into_iter().map(|(x, u)| (x, session.problem().speed(u))).collect();
        curves.push(Curve::reference("Waves, f′(u)", wave_speeds));
    }
    curves.push(
        Curve::new("Nodes", Ink::Adaptive, trace.node_speeds.clone()).marked(Marker::Dot).at_every_point(),
    );
    let x = window::axis(session, Over::Position);
    let y = Axis::linear("speed", (0.0, 1.0));
    Some(Chart::new("The nodes ride with the waves", Over::Position, x, y, curves).fitted())
}

/// TV over repeated remeshes, with no time step between them.
pub(super) fn remeshes(session: &Session) -> Option<Chart> {
    if session.settings.stage() != Stage::Again {
        return None;
    }
    let tv = &session.inspection()?.remeshed_tv;
    let points = tv.iter().zip(0..).map(|(&tv, remeshes)| (f64::from(remeshes), tv)).collect();
    let curves = vec![Curve::new("TV", Ink::Adaptive, points).marked(Marker::Dot).at_every_point()];
    let x = Axis::linear("remeshes", (0.0, (tv.len() - 1).max(1) as f64));
    let y = Axis::linear("TV", (0.0, 1.0));
    Some(Chart::new("TV while time stands still", Over::Free, x, y, curves).fitted())
}
