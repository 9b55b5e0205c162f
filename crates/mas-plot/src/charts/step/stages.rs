//! What each stage of a step shows.

use mas_core::settings::Stage;
use mas_core::{State, Update};
use mas_session::text::count;
use mas_session::{Inspection, Session};

use super::monitor::{level_crossings, level_lines, points_on_mesh, with_solution_behind};
use crate::axis::Axis;
use crate::chart::{Chart, Comb, Curve, Marker, Over, height_at};
use crate::charts::solution::solution_line;
use crate::palette::Ink;

/// The parts in which the stages' charts differ.
struct Content {
    heading: &'static str,
    y_label: &'static str,
    curves: Vec<Curve>,
    combs: Vec<Comb>,
}

/// The chart of the chosen stage, or `None` if this step has no such stage.
pub(super) fn stage_chart(session: &Session, inspection: &Inspection, x_axis: Axis) -> Option<Chart> {
    let Content { heading, y_label, curves, combs } = match session.settings.stage() {
        Stage::Estimator => estimator(session, inspection, &x_axis)?,
        Stage::Monitor => monitor(session, inspection, &x_axis)?,
        Stage::Rule => lambda_rule(session, inspection)?,
        Stage::Update => update(session, inspection)?,
        Stage::Again => repeated_remesh(session, inspection),
        _ => evolution(session, inspection),
    };
    let title = format!("Step {}: {heading}", count(inspection.trace.after.steps()));
    let over = if y_label == "u" { Over::Solution } else { Over::Position };
    let y_axis = Axis::linear(y_label, (0.0, 1.0));
    Some(Chart { combs, ..Chart::new(&title, over, x_axis, y_axis, curves).fitted() })
}

fn estimator(session: &Session, Inspection { trace, .. }: &Inspection, x_axis: &Axis) -> Option<Content> {
    let remesh = trace.remesh.as_ref()?;
    let points = points_on_mesh(session, &remesh.nodes, &remesh.estimator);
    Some(Content {
        heading: "the estimator over the solution",
        y_label: "estimator K",
        curves: with_solution_behind("Estimator", points, solution_line(session, &trace.before), x_axis),
        combs: vec![Comb::new("Old", Ink::Accent, trace.before.nodes())],
    })
}

fn monitor(session: &Session, Inspection { trace, .. }: &Inspection, x_axis: &Axis) -> Option<Content> {
    let remesh = trace.remesh.as_ref()?;
    let (start, _) = session.problem().domain();
    let points = points_on_mesh(session, &remesh.nodes, &remesh.monitor);
    let crossings = level_crossings(session, remesh);
    let new_nodes: Vec<f64> = crossings.iter().map(|&(x, _)| x).collect();
    let mut curves = with_solution_behind("Monitor", points, solution_line(session, &trace.before), x_axis);
    curves.push(level_lines(&crossings, start, x_axis));
    Some(Content {
        heading: "equal levels of the monitor place the nodes",
        y_label: "monitor",
        curves,
        combs: old_and_new_mesh(trace.before.nodes(), &new_nodes),
    })
}

fn lambda_rule(session: &Session, Inspection { trace, .. }: &Inspection) -> Option<Content> {
    if session.inspected_run().plan.settings.update() != Update::Interpolate {
        return None;
    }
    let remesh = trace.remesh.as_ref()?;
    let solution = solution_line(session, &trace.before);
    let on_solution = |x: f64| (x, height_at(&solution, x).unwrap_or(f64::NAN));
    let mut moved_from = Vec::new();
    let mut moved_to = Vec::new();
    for (&from, &to) in remesh.levelled.iter().zip(trace.updated.nodes()) {
        if from != to {
            moved_from.push(on_solution(from));
            moved_to.push(on_solution(to));
        }
    }
    let extrema = remesh.extremes.iter().map(|&i| solution[i]).collect();
    let zones = remesh.forbidden.iter().flat_map(|&(from, to)| [(from, 0.0), (to, 0.0)]).collect();
    Some(Content {
        heading: "new nodes keep away from the extremes",
        y_label: "u",
        curves: vec![
            Curve {
                opacity: 0.16,
                is_guide: true,
                ..Curve::dots("Forbidden", Ink::Accent, Marker::Band, zones)
            },
            Curve::thin("Old solution", Ink::Plain, solution),
            Curve::dots("Extreme", Ink::Accent, Marker::Square, extrema),
            Curve::dots("Moved from", Ink::Second, Marker::Ring, moved_from),
            Curve::dots("Moved to", Ink::Adaptive, Marker::Dot, moved_to),
        ],
        combs: old_and_new_mesh(trace.before.nodes(), trace.updated.nodes()),
    })
}

fn update(session: &Session, Inspection { trace, .. }: &Inspection) -> Option<Content> {
    // A step that keeps its mesh has no solution to move.
    trace.remesh.as_ref()?;
    let mut curves = before_and_after(session, &trace.before, &trace.updated);
    let fronts = trace.updated.fronts();
    if !fronts.is_empty() {
        let sides = fronts.into_iter().flat_map(|(x, left, right)| [(x, left), (x, right)]).collect();
        curves.push(Curve::dots("Fitted front", Ink::Second, Marker::Ring, sides));
    }
    Some(Content {
        heading: "the solution moves to the new mesh",
        y_label: "u",
        curves,
        combs: old_and_new_mesh(trace.before.nodes(), trace.updated.nodes()),
    })
}

fn repeated_remesh(session: &Session, Inspection { trace, remeshed, .. }: &Inspection) -> Content {
    Content {
        heading: "remeshed again and again",
        y_label: "u",
        curves: before_and_after(session, &trace.before, remeshed),
        combs: old_and_new_mesh(trace.before.nodes(), remeshed.nodes()),
    }
}

fn evolution(session: &Session, Inspection { trace, .. }: &Inspection) -> Content {
    let combs = if trace.node_speeds.is_empty() {
        vec![Comb::new("New", Ink::Adaptive, trace.updated.nodes())]
    } else {
        vec![
            Comb::new("Before", Ink::Accent, trace.updated.nodes()),
            Comb::new("After", Ink::Adaptive, trace.after.nodes()),
        ]
    };
    Content {
        heading: "the scheme moves on in time",
        y_label: "u",
        curves: before_and_after(session, &trace.updated, &trace.after),
        combs,
    }
}

fn before_and_after(session: &Session, before: &State, after: &State) -> Vec<Curve> {
    vec![
        Curve::thin("Before", Ink::Accent, solution_line(session, before))
            .marked(Marker::Square)
            .at_every_point(),
        Curve::new("After", Ink::Adaptive, solution_line(session, after))
            .marked(Marker::Dot)
            .at_every_point(),
    ]
}

fn old_and_new_mesh(old_nodes: &[f64], new_nodes: &[f64]) -> Vec<Comb> {
    vec![Comb::new("Old", Ink::Accent, old_nodes), Comb::new("New", Ink::Adaptive, new_nodes)]
}
