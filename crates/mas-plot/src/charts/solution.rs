//! The solution of each run, against the exact one or a reference.

use mas_core::{State, Status};
use mas_session::text::{count, drawn_symbols, error_name, number, steps, symbols};
use mas_session::{Plan, Run, Session};

use super::{bed, earlier, parts, window};
use crate::axis::Axis;
use crate::chart::{BREAK, Chart, Comb, Curve, Interval, Over, Point, widened};
use crate::palette::Ink;

/// The axis of a system's variable spans at least this fraction of its waves' height.
const LEAST_SPAN: f64 = 0.1;

pub(super) fn solution(session: &Session) -> Option<Chart> {
    let chart = Chart::stack(parts::shown_variables(session), |variable| panel(session, variable));
    Some(Chart { undrawn: session.problem().has_bed().then(|| depth(session).into()), ..chart })
}

/// Over a bed the surface is drawn, and the depth is read out beside it.
fn depth(session: &Session) -> Chart {
    let problem = session.problem();
    let exact = problem.exact(session.time).map(|exact| Curve::exact("Exact", exact.curve()));
    let reference = session.reference().and_then(|reference| reference.at(session.time));
    let reference = reference.map(|state| Curve::exact("Reference", problem.line(state)));
    let runs = session.runs.iter().map(|run| Curve::of_run(&run.plan, problem.line(&run.shown)));
    let curves = exact.into_iter().chain(reference).chain(runs).collect();
    let y = Axis::linear(symbols(&session.settings)[0], problem.range());
    Chart::new("", Over::Position, window::axis(session, Over::Position), y, curves)
}

fn panel(session: &Session, variable: usize) -> Chart {
    let line = |state: &State| bed::drawn_line(session.problem(), state, variable);
    let other = if variable > 0 { session.problem().exact_field(session.time, variable) } else { None };
    let exact = if variable > 0 { other.as_ref() } else { session.exact.as_ref() };
    let mut curves = Vec::from_iter(bed::ground(session.problem()).filter(|_| variable == 0));
    curves.extend(earlier::curves(session, variable));
    if let Some(exact) = exact {
        let is_given = variable == 0 && session.settings.exact_formula().is_some();
        let note = if is_given { "your formula" } else { "" };
        curves.push(Curve::exact("Exact", exact.curve()).noted(note.into()));
    } else if let Some(reference) = session.reference() {
        let cells = count(reference.cells() as u64);
        let norm = session.settings.norm();
        let error = number(reference.own_error(variable, norm), 1);
        let points = reference.at(session.time).map_or(Vec::new(), line);
        let note = format!("{cells} cells, final {} ≈ {error}", error_name(norm));
        curves.push(Curve::exact("Reference", points).noted(note));
    }
    let mut combs = Vec::new();
    for run in &session.runs {
        let plan = &run.plan;
        let curve = Curve::of_run(&run.plan, line(&run.shown)).noted(note(run, session));
        // There is room for one mesh of each kind.
        if session.main_run(plan.mesh).is_some_and(|main| main.plan.number == plan.number)
            && !session.hides(&plan.curve_name())
        {
            combs.push(Comb::new(Plan::mesh_label(plan.mesh), curve.ink, run.shown.nodes()));
        }
        curves.push(if session.compares() { curve } else { curve.at_every_point() });
    }
    curves.extend(earlier::legend_entries(session));
    let title = format!("Solution at t = {}", number(session.time, 3));
    let x = window::axis(session, Over::Solution);
    let y = window::u_axis(session, u_range(session));
    let mut chart = Chart { combs, ..Chart::new(&title, Over::Solution, x, y, curves) };
    if session.settings.equation().is_system() {
        // One zoom cannot hold the heights of several variables, so each is fitted.
        chart.hide_curves(session);
        let range = variable_range(session, &chart, variable);
        chart.over = Over::Position;
        chart.y = Axis::linear(drawn_symbols(session.problem())[variable], range).padded();
    }
    if let Some(lines) = interfaces(session, &chart.y) {
        chart.curves.insert(0, lines);
    }
    chart
}

/// An upright line at each jump of the medium.
fn interfaces(session: &Session, y: &Axis) -> Option<Curve> {
    let places = session.problem().interfaces();
    let points = places.iter().flat_map(|&x| [(x, y.value(0.0)), (x, y.value(1.0)), BREAK]).collect();
    let curve = Curve { is_guide: true, ..Curve::new("Interface", Ink::Ground, points) };
    (!places.is_empty()).then_some(curve)
}

/// What is in view. With no zoom, also where the runs that last will end, so that the axis holds stiller in playback.
fn variable_range(session: &Session, chart: &Chart, variable: usize) -> Interval {
    let mut range = chart.y_range_in_view();
    for run in window::visible_runs(session) {
        if session.settings.zoom().is_none() && run.head.state().status() == Some(Status::Finished) {
            for (_, value) in bed::drawn_line(session.problem(), run.head.state(), variable) {
                range = widened(range, value);
            }
        }
    }
    // What is left where the waves have gone or cancel must not look as high as they were.
    let (low, high) = range;
    let shortfall = LEAST_SPAN * session.problem().wave_height(variable) - (high - low);
    if session.settings.zoom().is_none() && low <= high && shortfall > 0.0 {
        range = (low - 0.5 * shortfall, high + 0.5 * shortfall);
    }
    if variable > 0 { bed::above_rounding(session, range) } else { range }
}

/// The line by which every chart draws a state.
pub(super) fn solution_line(session: &Session, state: &State) -> Vec<Point> {
    session.problem().surface_line(state)
}

/// The values of the whole run, so that the axis holds still in playback; but not so far beyond the
/// data that a blow-up flattens the other curves.
fn u_range(session: &Session) -> Interval {
    let (low, high) = window::true_range(session);
    let margin = 1.25 * (high - low);
    let (lowest, highest) = window::visible_runs(session).fold((low, high), window::widened_by_run);
    (lowest.max(low - margin), highest.min(high + margin))
}

fn note(run: &Run, session: &Session) -> String {
    if run.shown.t() < session.time {
        return format!("stopped at t = {}", number(run.shown.t(), 3));
    }
    let (low, high) = window::true_range(session);
    let farthest = run
        .shown
        .u()
        .iter()
        .fold(0.0, |farthest: f64, &u| if u.abs() > farthest.abs() { u } else { farthest });
    // A system's axes are fitted to its runs.
    if !session.settings.equation().is_system()
        && farthest.abs() > low.abs().max(high.abs()) + 1.5 * (high - low)
    {
        return format!("off the chart, to {}", number(farthest, 3));
    }
    if parts::has_room_for_notes(session) { steps(run.shown.steps()) } else { String::new() }
}
