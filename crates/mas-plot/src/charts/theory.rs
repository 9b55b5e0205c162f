//! The paper's bounds, fed with the adaptive run's own increases.

use mas_core::Mesh;
use mas_session::text::number;
use mas_session::{Column, Session};

use super::parts::{by_step, level, over_steps};
use crate::axis::Axis;
use crate::chart::{Chart, Curve, Interval, Marker, Over};
use crate::palette::Ink;

/// A limit as a level line, with its value in the legend; or a line with no points if it does not exist.
pub(super) fn limit(label: &str, ink: Ink, value: Option<f64>, (from, to): Interval) -> Curve {
    let points = value.map_or(Vec::new(), |value| vec![(from, value), (to, value)]);
    Curve { ink, ..Curve::reference(label, points) }
        .noted(value.map_or("none".into(), |value| number(value, 4)))
}

pub(super) fn bounds(session: &Session) -> Option<Chart> {
    let audit = &session.main_run(Mesh::Adaptive)?.history.audit;
    let initial = audit.initial_tv;
    let steps = Over::Steps.full_range(session);
    let mut rises = by_step(session, Column::MaxTv);
    let mut twice = by_step(session, Column::Contribution);
    for ((_, rise), (_, contribution)) in rises.iter_mut().zip(&mut twice) {
        *rise = if (*rise - initial).abs() > audit.noise { *rise - initial } else { 0.0 };
        *contribution *= 2.0;
    }
    let curves = vec![
        limit("B₁", Ink::Second, audit.coupling.first_bound(initial), steps),
        limit("B₂", Ink::Plain, audit.coupling.second_bound(initial), steps),
        Curve::thin("2Iₜₒₜ", Ink::Accent, twice),
        Curve { width: 0.7, ..Curve::new("Measured", Ink::Adaptive, rises) },
    ];
    over_steps(session, "TV increase against its bounds", Axis::log("TV − TV(u₀)"), curves)
}

pub(super) fn increases(session: &Session) -> Option<Chart> {
    let audit = &session.main_run(Mesh::Adaptive)?.history.audit;
    let curves = vec![
        Curve::thin("aₖ", Ink::Adaptive, by_step(session, Column::Increase)),
        Curve::reference("CM", level(session, audit.coupling.constant * audit.initial_tv)),
    ];
    over_steps(session, "The increases, measured from the run", Axis::linear("aₖ", (0.0, 1.0)), curves)
}

/// The height of the `m`-th extreme, for m from 1 to 3. The first equals its closed form.
pub(super) fn extreme(session: &Session, m: usize) -> Option<Chart> {
    let audit = &session.main_run(Mesh::Adaptive)?.history.audit;
    let (title, name, recursion, closed_form) = match m {
        1 => ("The first extreme", "E₁ᵏ", Column::FirstExtreme, Column::FirstExtreme),
        2 => ("The second extreme", "E₂ᵏ", Column::SecondExtreme, Column::SecondClosed),
        _ => ("The third extreme", "E₃ᵏ", Column::ThirdExtreme, Column::ThirdClosed),
    };
    let uniform = audit.coupling.uniform_bound(m, audit.initial_tv);
    let curves = vec![
        limit("Uniform bound", Ink::Plain, uniform, Over::Steps.full_range(session)),
        Curve::thin("Closed form", Ink::Accent, by_step(session, closed_form)).marked(Marker::Square),
        Curve::thin("Recursion", Ink::Adaptive, by_step(session, recursion)).marked(Marker::Dot),
    ];
    over_steps(session, title, Axis::log(name), curves)
}
