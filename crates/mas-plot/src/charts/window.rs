//! The part of a chart that the link zooms in on.

use mas_core::Status;
use mas_core::settings::Zoom;
use mas_session::text::symbols;
use mas_session::{Front, Run, Session};

use crate::axis::Axis;
use crate::chart::Over;

type Range = (f64, f64);

/// The close view of the shock is this many uniform cells wide.
const TOP_CELLS: f64 = 40.0;

pub(super) fn across(session: &Session, over: Over) -> Axis {
    let label = match over {
        Over::Time => "time t",
        Over::Steps => "step k",
        _ => "position x",
    };
    let range = match over.zoom(&session.settings).and_then(|(_, zoom)| zoom) {
        Some(Zoom::Window(part, _)) => part,
        Some(Zoom::Top) if over == Over::Solution || over == Over::Position => top(session).0,
        _ => over.whole(session),
    };
    Axis::linear(label, range)
}

/// The axis of u: over `whole`, unless the zoom says otherwise.
pub(super) fn heights(session: &Session, whole: Range) -> Axis {
    let label = symbols(&session.settings)[0];
    match session.settings.zoom() {
        Some(Zoom::Window(_, Some(up))) => Axis::linear(label, up),
        Some(Zoom::Top) => Axis::linear(label, (top(session).1, whole.1)).padded(),
        _ => Axis::linear(label, whole).padded(),
    }
}

/// The values that the true solution may take. How far a source or a system takes it, only the reference or the runs can tell.
pub(super) fn true_range(session: &Session) -> Range {
    let given = session.problem().range();
    let widen = |range: Range, run: &Run| {
        // The scale follows a blow-up, so that what leads to it can be seen.
        let has_blown_up = run.head.state().status() == Some(Status::BlewUp);
        let (reach, state) =
            if has_blown_up { (given, &run.shown) } else { (run.history.reach, run.head.state()) };
        state.u().iter().chain(&[reach.0, reach.1]).fold(range, |range, &u| (range.0.min(u), range.1.max(u)))
    };
    match session.reference() {
        _ if session.settings.source_formula().is_none() && !session.settings.equation().is_system() => given,
        Some(reference) => widen(given, &reference.run),
        None => session.runs.iter().fold(given, widen),
    }
}

/// The range of x around the front, mostly on its high side, and the height from which its top counts.
fn top(session: &Session) -> (Range, f64) {
    let front = session.exact.as_ref().and_then(Front::exact).unwrap_or_else(|| {
        let state = &session.inspected_run().shown;
        let i = Front::steepest(state);
        let (low, high) = true_range(session);
        let (left, right) = if state.u()[i] > state.u()[i + 1] { (high, low) } else { (low, high) };
        Front { x: state.x()[i], left, right }
    });
    let (start, end) = session.problem().domain();
    let width = (end - start) * (TOP_CELLS / session.settings.cells() as f64).min(0.7);
    let from = front.x - width * if front.left > front.right { 0.75 } else { 0.25 };
    let from = from.clamp(start, end - width);
    ((from, from + width), front.left.max(front.right) - 0.35 * (front.left - front.right).abs())
}
