//! The mesh in time.

use mas_core::{Ends, Mesh};
use mas_session::{Column, EXACT_CURVE, Session};

use super::parts::over_time;
use super::window;
use crate::axis::Axis;
use crate::chart::{BREAK, Chart, Curve, Marker, Over};
use crate::palette::Ink;

pub(super) fn paths(session: &Session) -> Option<Chart> {
    let run = session.main_run(Mesh::Adaptive)?;
    let paths = run.paths.as_ref()?;
    let (start, end) = session.problem().domain();
    let wraps = run.rides() && session.settings.ends() == Ends::Periodic;
    let mut nodes = Vec::new();
    for node in 0..paths.snapshots[0].nodes.len() {
        let mut previous = BREAK;
        for snapshot in &paths.snapshots {
            let x = snapshot.nodes[node];
            let t = snapshot.t;
            let (last_x, last_t) = previous;
            if wraps && (x - last_x).abs() > 0.5 * (end - start) {
                // It leaves by one edge, and comes in by the other.
                let (exit, entry) = if x < last_x { (end, start) } else { (start, end) };
                let fraction = (exit - last_x) / (exit - last_x + (x - entry));
                let when = last_t + (t - last_t) * fraction.max(0.0);
                nodes.extend([(exit, when), BREAK, (entry, when)]);
            }
            previous = (x, t);
            nodes.push(previous);
        }
        nodes.push(BREAK);
    }
    let shocks: Vec<_> = paths.snapshots.iter().flat_map(|at| at.shocks.iter().map(|&x| (x, at.t))).collect();
    let note = if paths.stride > 1 { format!("one in {}", paths.stride) } else { String::new() };
    let front_note = if shocks.is_empty() { "none is known" } else { "" };
    let curves = vec![
        Curve { width: 0.9, ..Curve::new("Nodes", Ink::Adaptive, nodes).noted(note) },
        Curve::dots("Exact front", Ink::Accent, Marker::Square, shocks)
            .named(EXACT_CURVE)
            .noted(front_note.into()),
        Curve::reference("", vec![(start, session.time), (end, session.time)]),
    ];
    let x = window::axis(session, Over::Plane);
    let t = window::axis(session, Over::Time);
    Some(Chart::new("Node paths in the x–t plane", Over::Plane, x, t, curves))
}

pub(super) fn smallest(session: &Session) -> Option<Chart> {
    let mut curves = Vec::new();
    for run in session.runs.iter().filter(|run| run.plan.number == 1) {
        for (name, column, is_dashed) in [("smallest cell", Column::MinCell, false), ("Δt", Column::Dt, true)]
        {
            let points = run.history.series.points(Column::Time, column);
            let look = Curve::of_run(&run.plan, points);
            curves.push(Curve { label: format!("{} {name}", run.plan.label), width: 1.2, is_dashed, ..look });
        }
    }
    let rides = session.inspected_run().rides();
    let title =
        if rides { "The smallest cell, and the time step" } else { "The smallest cell sets the time step" };
    Some(over_time(session, title, Axis::log("size"), curves).fitted())
}
