//! The part of a chart that the link zooms in on.

use mas_core::settings::Zoom;
use mas_session::{Front, Session};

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
    match session.settings.zoom() {
        Some(Zoom::Window(_, Some(up))) => Axis::linear("u", up),
        Some(Zoom::Top) => Axis::linear("u", (top(session).1, whole.1)).padded(),
        _ => Axis::linear("u", whole).padded(),
    }
}

/// The range of x around the front, mostly on its high side, and the height from which its top counts.
fn top(session: &Session) -> (Range, f64) {
    let front = session.exact.as_ref().and_then(Front::exact).unwrap_or_else(|| {
        let state = &session.inspected_run().shown;
        let (i, (low, high)) = (Front::steepest(state), session.problem().range());
        let (left, right) = if state.u()[i] > state.u()[i + 1] { (high, low) } else { (low, high) };
        Front { x: state.x()[i], left, right }
    });
    let width = (TOP_CELLS / session.settings.cells() as f64).min(0.7);
    let from = front.x - width * if front.left > front.right { 0.75 } else { 0.25 };
    let from = from.clamp(0.0, 1.0 - width);
    ((from, from + width), front.left.max(front.right) - 0.35 * (front.left - front.right).abs())
}
