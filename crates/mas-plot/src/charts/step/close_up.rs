//! A stage close up: around the most marked extremum if the stage acts on extrema, else around the front.

use mas_core::settings::Stage;
use mas_session::{Front, Inspection, Session};

use super::stages::stage_chart;
use crate::axis::Axis;
use crate::chart::{Chart, Over, height_at};

/// The view reaches this many times an extremum's prominence above and below it.
const MARGIN: f64 = 2.5;

pub(in crate::charts) fn close_up(session: &Session) -> Option<Chart> {
    let inspection = session.inspection()?;
    let old = &inspection.trace.before;
    let x = old.x();
    let u = &session.problem().surface(old);
    let places_nodes = matches!(session.settings.stage(), Stage::Estimator | Stage::Monitor);
    let extremum = if places_nodes { None } else { most_prominent_extremum(inspection, u) };

    let centre = extremum.unwrap_or_else(|| Front::steepest(session.problem(), old));
    let nodes_each_side = if places_nodes { (u.len() / 12).clamp(4, 16) } else { 4 };
    let left = x[centre.saturating_sub(nodes_each_side)];
    let right = x[(centre + nodes_each_side).min(x.len() - 1)];
    let mut chart = stage_chart(session, inspection, Axis::linear("position x", (left, right)))?;
    if let Some(i) = extremum {
        // A stage can take the solution far from the extremum, and what it leaves there must be seen.
        let last_line = chart.curves.last().filter(|curve| curve.has_line());
        let after = last_line.and_then(|curve| height_at(&curve.points, x[i])).unwrap_or(u[i]);
        let margin = MARGIN * prominence(u, i);
        let (lowest, highest) = chart.y_range_in_view();
        let low = lowest.max(u[i].min(after) - margin);
        let high = highest.min(u[i].max(after) + margin);
        chart.y = chart.y.with_range((low, high)).padded();
    }
    let title = if extremum.is_some() { "Close up: the most marked extreme" } else { "Close up: the front" };
    Some(Chart { title: title.into(), over: Over::Free, ..chart })
}

/// Its index, among the interior extrema that the remesh found.
fn most_prominent_extremum(inspection: &Inspection, u: &[f64]) -> Option<usize> {
    let extrema = &inspection.trace.remesh.as_ref()?.extremes;
    let interior = extrema.iter().copied().filter(|&i| i > 0 && i + 1 < u.len());
    interior.max_by(|&a, &b| prominence(u, a).total_cmp(&prominence(u, b)))
}

/// The smaller of the differences between a value and its two neighbours.
fn prominence(u: &[f64], i: usize) -> f64 {
    (u[i] - u[i - 1]).abs().min((u[i] - u[i + 1]).abs())
}
