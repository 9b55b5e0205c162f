//! The curves that show where the new nodes come from: the estimator, the monitor and its levels.

use mas_core::RemeshTrace;
use mas_session::Session;
use mas_session::text::number;

use crate::axis::Axis;
use crate::chart::{BREAK, Curve, Marker, Point, widened};
use crate::palette::Ink;

/// More of the monitor's levels than this would run together.
const MAX_LEVELS: usize = 30;

/// Points from one value for each node, or else one for each cell, which is drawn at its centre.
///
/// A periodic mesh that moves may reach past the right end. Those points wrap round to the left.
pub(super) fn points_on_mesh(session: &Session, nodes: &[f64], values: &[f64]) -> Vec<Point> {
    let (start, end) = session.problem().domain();
    let is_per_cell = values.len() < nodes.len();
    let mut wrapped = Vec::new();
    let mut inside = Vec::new();
    for (i, &value) in values.iter().enumerate() {
        let x = if is_per_cell { 0.5 * (nodes[i] + nodes[i + 1]) } else { nodes[i] };
        if x > end && nodes[0] > start {
            wrapped.push((x - (end - start), value));
        } else {
            inside.push((x, value));
        }
    }
    wrapped.extend(inside);
    wrapped
}

/// Where the monitor crosses each of its equally spaced levels. These are the new nodes, before the λ-rule.
pub(super) fn level_crossings(session: &Session, remesh: &RemeshTrace) -> Vec<Point> {
    let node_count = remesh.levelled.len();
    let total = remesh.monitor[remesh.monitor.len() - 1];
    let spacing = total / (node_count - 1) as f64;
    let levels: Vec<f64> = (0..node_count).map(|j| spacing * j as f64).collect();
    points_on_mesh(session, &remesh.levelled, &levels)
}

/// Each level runs from `start` across to the monitor, and drops from there onto its node.
pub(super) fn level_lines(crossings: &[Point], start: f64, x_axis: &Axis) -> Curve {
    let visible: Vec<Point> = in_view(crossings, x_axis).collect();
    let stride = visible.len().div_ceil(MAX_LEVELS).max(1);
    let mut lines = Vec::new();
    for &(node, level) in visible.iter().step_by(stride) {
        lines.extend([(start, level), (node, level), (node, 0.0), BREAK]);
    }
    let note = if stride > 1 { format!("one in {}", number(stride as f64, 5)) } else { String::new() };
    Curve {
        width: 0.8,
        opacity: 0.7,
        is_guide: true,
        ..Curve::new("Levels", Ink::Adaptive, lines).noted(note)
    }
}

/// A curve, with the solution behind it, rescaled to the same height.
pub(super) fn with_solution_behind(
    label: &str,
    points: Vec<Point>,
    mut solution: Vec<Point>,
    x_axis: &Axis,
) -> Vec<Curve> {
    let y_range = |points: &[Point]| {
        in_view(points, x_axis).map(|(_, y)| y).fold((f64::INFINITY, f64::NEG_INFINITY), widened)
    };
    let (bottom, top) = y_range(&points);
    let (low, high) = y_range(&solution);
    for (_, u) in &mut solution {
        let fraction = (*u - low) / (high - low).max(1e-9);
        *u = bottom + (top - bottom) * fraction;
    }
    vec![
        Curve { is_guide: true, ..Curve::reference("Solution, rescaled", solution) },
        Curve::new(label, Ink::Second, points).marked(Marker::Square).at_every_point(),
    ]
}

fn in_view(points: &[Point], x_axis: &Axis) -> impl Iterator<Item = Point> {
    points.iter().copied().filter(|&(x, _)| (0.0..=1.0).contains(&x_axis.fraction(x)))
}
