//! The stages of one step: each over the whole domain, and close up.

use mas_core::settings::Stage;
use mas_core::{RemeshTrace, State, Update};
use mas_session::text::{count, number};
use mas_session::{Front, Inspection, Session};

use super::solution::graph;
use super::window;
use crate::axis::Axis;
use crate::chart::{BREAK, Chart, Comb, Curve, Marker, Over, Point, height_at};
use crate::palette::Ink;

/// More of the monitor's levels than this would run together.
const MOST_LEVELS: usize = 30;

pub(super) fn whole(session: &Session) -> Option<Chart> {
    let chart = stage(session, session.inspection()?, window::across(session, Over::Position))?;
    if chart.over == Over::Position {
        return Some(chart);
    }
    Some(Chart { y: window::heights(session, chart.reach()), ..chart })
}

/// Around the most marked extreme if the stage acts on extremes; else around the front.
pub(super) fn detail(session: &Session) -> Option<Chart> {
    let inspection = session.inspection()?;
    let old = &inspection.trace.before;
    let remesh = inspection.trace.remesh.as_ref();
    let x = old.x();
    let u = old.u();
    let is_about_nodes = matches!(session.settings.stage(), Stage::Estimator | Stage::Monitor);
    let prominence = |&i: &usize| (u[i] - u[i - 1]).abs().min((u[i] - u[i + 1]).abs());
    let extremes = remesh.iter().flat_map(|remesh| remesh.extremes.iter().copied());
    let inner = extremes.filter(|&i| !is_about_nodes && i > 0 && i + 1 < u.len());
    let extreme = inner.max_by(|a, b| prominence(a).total_cmp(&prominence(b)));

    let reach = if is_about_nodes { (u.len() / 12).clamp(4, 16) } else { 4 };
    let centre = extreme.unwrap_or_else(|| Front::steepest(old));
    let across = (x[centre.saturating_sub(reach)], x[(centre + reach).min(x.len() - 1)]);
    let mut chart = stage(session, inspection, Axis::linear("position x", across))?;
    if let Some(i) = extreme {
        let near = chart.reach();
        let room = 2.5 * prominence(&i);
        // A stage can take the solution far from the extreme, and what it leaves there must be seen.
        let last = chart.curves.last().filter(|after| after.width > 0.0);
        let after = last.and_then(|after| height_at(&after.points, x[i])).unwrap_or(u[i]);
        let low = u[i].min(after) - room;
        let high = u[i].max(after) + room;
        chart.y = chart.y.with_range((near.0.max(low), near.1.min(high))).padded();
    }
    let title = if extreme.is_some() { "Close up: the most marked extreme" } else { "Close up: the front" };
    Some(Chart { title: title.into(), over: Over::Free, ..chart })
}

pub(super) fn speeds(session: &Session) -> Option<Chart> {
    let trace = &session.inspection()?.trace;
    if trace.node_speeds.is_empty() || session.settings.stage() != Stage::Evolve {
        return None;
    }
    let mut waves = graph(session, &trace.updated);
    for (_, u) in &mut waves {
        *u = session.problem().speed(*u);
    }
    let nodes = Curve::new("Nodes", Ink::Adaptive, trace.node_speeds.clone()).marked(Marker::Dot);
    let mut curves = vec![Curve::reference("Waves, f′(u)", waves), nodes.at_every_point()];
    if session.settings.equation().is_system() {
        // It has no one wave speed.
        curves.remove(0);
    }
    let x = window::across(session, Over::Position);
    let y = Axis::linear("speed", (0.0, 1.0));
    Some(Chart::new("The nodes ride with the waves", Over::Position, x, y, curves).fitted())
}

pub(super) fn remeshes(session: &Session) -> Option<Chart> {
    let tv = &session.inspection().filter(|_| session.settings.stage() == Stage::Again)?.remeshed_tv;
    let points = tv.iter().zip(0..).map(|(&tv, remeshes)| (f64::from(remeshes), tv)).collect();
    let curves = vec![Curve::new("TV", Ink::Adaptive, points).marked(Marker::Dot).at_every_point()];
    let x = Axis::linear("remeshes", (0.0, (tv.len() - 1).max(1) as f64));
    let y = Axis::linear("TV", (0.0, 1.0));
    Some(Chart::new("TV while time stands still", Over::Free, x, y, curves).fitted())
}

fn stage(session: &Session, inspection: &Inspection, x: Axis) -> Option<Chart> {
    if session.settings.stage() == Stage::Rule
        && session.inspected_run().plan.settings.update() != Update::Interpolate
    {
        return None;
    }
    let Inspection { trace, remeshed, .. } = inspection;
    let old = &trace.before;
    let new = &trace.updated;
    let remesh = trace.remesh.as_ref();
    let earlier = |label, state| {
        Curve::thin(label, Ink::Accent, graph(session, state)).marked(Marker::Square).at_every_point()
    };
    let later = |label, state| {
        Curve::new(label, Ink::Adaptive, graph(session, state)).marked(Marker::Dot).at_every_point()
    };
    let comb = |label: &str, ink, nodes: &[f64]| Comb { label: label.into(), ink, nodes: nodes.into() };
    let mut combs = vec![comb("Old", Ink::Accent, old.nodes()), comb("New", Ink::Adaptive, new.nodes())];

    let (what, y_label, mut curves) = match session.settings.stage() {
        Stage::Estimator => {
            combs.truncate(1);
            let points = over_mesh(session, &remesh?.nodes, &remesh?.estimator);
            (
                "the estimator over the solution",
                "estimator K",
                over_solution("Estimator", points, graph(session, old), &x),
            )
        }
        Stage::Monitor => {
            let remesh = remesh?;
            let spacing = remesh.monitor[remesh.monitor.len() - 1] / (remesh.levelled.len() - 1) as f64;
            let heights: Vec<f64> = (0..remesh.levelled.len()).map(|j| spacing * j as f64).collect();
            let corners = over_mesh(session, &remesh.levelled, &heights);
            combs[1].nodes = corners.iter().map(|&(x, _)| x).collect();
            let points = over_mesh(session, &remesh.nodes, &remesh.monitor);
            let mut curves = over_solution("Monitor", points, graph(session, old), &x);
            curves.push(levels(corners, session.problem().domain().0, &x));
            ("equal levels of the monitor place the nodes", "monitor", curves)
        }
        Stage::Rule => {
            ("new nodes keep away from the extremes", "u", rule(remesh?, graph(session, old), new))
        }
        Stage::Update => {
            remesh?;
            ("the solution moves to the new mesh", "u", vec![earlier("Before", old), later("After", new)])
        }
        Stage::Again => {
            combs[1].nodes = remeshed.nodes().into();
            ("remeshed again and again", "u", vec![earlier("Before", old), later("After", remeshed)])
        }
        _ => {
            combs.remove(0);
            if !trace.node_speeds.is_empty() {
                combs = vec![
                    comb("Before", Ink::Accent, new.nodes()),
                    comb("After", Ink::Adaptive, trace.after.nodes()),
                ];
            }
            ("the scheme moves on in time", "u", vec![earlier("Before", new), later("After", &trace.after)])
        }
    };
    let fitted: Vec<Point> =
        new.fronts().into_iter().flat_map(|(x, left, right)| [(x, left), (x, right)]).collect();
    if !fitted.is_empty() && session.settings.stage() == Stage::Update {
        curves.push(Curve::dots("Fitted front", Ink::Second, Marker::Ring, fitted));
    }
    let title = format!("Step {}: {what}", count(trace.after.steps()));
    let over = if y_label == "u" { Over::Solution } else { Over::Position };
    Some(Chart { combs, ..Chart::new(&title, over, x, Axis::linear(y_label, (0.0, 1.0)), curves).fitted() })
}

/// Heights at a mesh's nodes, or else in its cells. What a riding ring has past the right end comes in on the left.
fn over_mesh(session: &Session, nodes: &[f64], heights: &[f64]) -> Vec<Point> {
    let (start, end) = session.problem().domain();
    let mut points = Vec::new();
    let mut wrapped = 0;
    for (i, &height) in heights.iter().enumerate() {
        let x = 0.5 * (nodes[i] + nodes[i + nodes.len() - heights.len()]);
        let is_past = x > end && nodes[0] > start;
        wrapped += usize::from(is_past);
        points.push((if is_past { x - (end - start) } else { x }, height));
    }
    points.rotate_left(heights.len() - wrapped);
    points
}

/// A curve, with the solution stretched to its height behind it.
fn over_solution(label: &str, points: Vec<Point>, mut solution: Vec<Point>, x: &Axis) -> Vec<Curve> {
    let range = |points: &[Point]| {
        let in_view = points.iter().filter(|point| (0.0..=1.0).contains(&x.fraction(point.0)));
        in_view.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), point| {
            (low.min(point.1), high.max(point.1))
        })
    };
    let (bottom, top) = range(&points);
    let (low, high) = range(&solution);
    for (_, u) in &mut solution {
        *u = bottom + (top - bottom) * ((*u - low) / (high - low).max(1e-9));
    }
    vec![
        Curve { is_guide: true, ..Curve::reference("Solution, rescaled", solution) },
        Curve::new(label, Ink::Second, points).marked(Marker::Square).at_every_point(),
    ]
}

/// Each level runs across to the monitor, and drops from there onto its node.
fn levels(corners: Vec<Point>, start: f64, x: &Axis) -> Curve {
    let in_view: Vec<Point> =
        corners.into_iter().filter(|point| (0.0..=1.0).contains(&x.fraction(point.0))).collect();
    let stride = in_view.len().div_ceil(MOST_LEVELS).max(1);
    let corners = in_view.into_iter().step_by(stride);
    let lines =
        corners.flat_map(|(node, level)| [(start, level), (node, level), (node, 0.0), BREAK]).collect();
    let note = if stride > 1 { format!("one in {}", number(stride as f64, 5)) } else { String::new() };
    Curve {
        width: 0.8,
        opacity: 0.7,
        is_guide: true,
        ..Curve::new("Levels", Ink::Adaptive, lines).noted(note)
    }
}

fn rule(remesh: &RemeshTrace, solution: Vec<Point>, new: &State) -> Vec<Curve> {
    let on_solution = |x: f64| (x, height_at(&solution, x).unwrap_or(f64::NAN));
    let moved = || remesh.levelled.iter().zip(new.nodes()).filter(|(from, to)| from != to);
    let zones = remesh.forbidden.iter().flat_map(|&(from, to)| [(from, 0.0), (to, 0.0)]).collect();
    vec![
        Curve { opacity: 0.16, is_guide: true, ..Curve::dots("Forbidden", Ink::Accent, Marker::Band, zones) },
        Curve::thin("Old solution", Ink::Plain, solution.clone()),
        Curve::dots(
            "Extreme",
            Ink::Accent,
            Marker::Square,
            remesh.extremes.iter().map(|&i| solution[i]).collect(),
        ),
        Curve::dots("Moved from", Ink::Second, Marker::Ring, moved().map(|(&x, _)| on_solution(x)).collect()),
        Curve::dots("Moved to", Ink::Adaptive, Marker::Dot, moved().map(|(_, &x)| on_solution(x)).collect()),
    ]
}
