//! The part of a chart that the link zooms in on.

use mas_core::Status;
use mas_core::settings::Zoom;
use mas_session::text::drawn_symbols;
use mas_session::{Front, Run, Session};

use crate::axis::Axis;
use crate::chart::{Interval, Over, widened};

/// The close view of the shock is this many uniform cells wide.
const TOP_CELLS: f64 = 40.0;

/// The axis of x, of time or of steps: over its full range, unless the zoom says otherwise.
pub(super) fn axis(session: &Session, over: Over) -> Axis {
    let label = match over {
        Over::Time => "time t",
        Over::Steps => "step k",
        _ => "position x",
    };
    let range = match over.zoom(&session.settings) {
        Some(Zoom::Window(part, _)) => part,
        Some(Zoom::Top) if over == Over::Solution || over == Over::Position => shock_top(session).x_range,
        _ => over.full_range(session),
    };
    Axis::linear(label, range)
}

/// The axis of u: over `whole`, unless the zoom says otherwise.
pub(super) fn u_axis(session: &Session, whole: Interval) -> Axis {
    let label = drawn_symbols(session.problem())[0];
    match session.settings.zoom() {
        Some(Zoom::Window(_, Some(u_range))) => Axis::linear(label, u_range),
        Some(Zoom::Top) => {
            let (_, highest) = whole;
            Axis::linear(label, (shock_top(session).lowest_u, highest)).padded()
        }
        _ => Axis::linear(label, whole).padded(),
    }
}

/// The values that the true solution may take. How far a source, a medium or a system takes it, only the
/// reference or the runs can tell.
pub(super) fn true_range(session: &Session) -> Interval {
    let given = session.problem().range();
    if session.runs[0].plan.has_maximum_principle() {
        return given;
    }
    let widen = |range: Interval, run: &Run| {
        // The scale follows a blow-up, so that what leads to it can be seen.
        if run.head.state().status() == Some(Status::BlewUp) {
            run.shown.u().iter().copied().fold(range, widened)
        } else {
            widened_by_run(range, run)
        }
    };
    match session.reference() {
        Some(reference) => widen(given, &reference.run),
        None => visible_runs(session).fold(given, widen),
    }
}

/// The runs that an axis must have room for.
pub(super) fn visible_runs(session: &Session) -> impl Iterator<Item = &Run> {
    session.runs.iter().filter(|run| !session.hides(&run.plan.curve_name()))
}

/// Widens `range` to hold every value that the run has taken so far.
pub(super) fn widened_by_run(range: Interval, run: &Run) -> Interval {
    let (low, high) = run.history.reach;
    let latest = run.head.state().u().iter().copied();
    latest.chain([low, high]).fold(range, widened)
}

/// The view of `zoom=top`.
struct ShockTop {
    /// Around the front, mostly on its high side.
    x_range: Interval,
    lowest_u: f64,
}

fn shock_top(session: &Session) -> ShockTop {
    let front = session.exact.as_ref().and_then(Front::exact).unwrap_or_else(|| {
        let state = &session.inspected_run().shown;
        let i = Front::steepest(session.problem(), state);
        let (low, high) = true_range(session);
        let (left, right) = if state.u()[i] > state.u()[i + 1] { (high, low) } else { (low, high) };
        Front { x: state.x()[i], left, right }
    });
    let (start, end) = session.problem().domain();
    let width = (end - start) * (TOP_CELLS / session.settings.cells() as f64).min(0.7);
    let fraction_on_left = if front.left > front.right { 0.75 } else { 0.25 };
    let around = |x: f64| {
        let from = (x - width * fraction_on_left).clamp(start, end - width);
        [from, from + width]
    };
    // A run that stopped early has its front, and its wiggles, where they were then.
    let stopped = session
        .runs
        .iter()
        .map(|run| &run.shown)
        .filter(|state| state.status().is_some() && state.t() < session.time);
    let edges = stopped.flat_map(|state| around(state.x()[Front::steepest(session.problem(), state)]));
    let x_range = edges.fold(around(front.x).into(), widened);
    let jump = (front.left - front.right).abs();
    ShockTop { x_range, lowest_u: front.left.max(front.right) - 0.35 * jump }
}
