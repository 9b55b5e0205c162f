//! Water over a bed: the ground, and the surface that is drawn in place of the depth.

use mas_core::{Problem, State};
use mas_session::Session;

use crate::chart::{Curve, Interval, Marker, Point};
use crate::palette::Ink;

/// A velocity below this fraction of the waves' speed is drawn as none.
const LEAST_SPEED: f64 = 1e-9;

/// The range of the axis of v. In a lake at rest, it must not magnify rounding into waves.
pub(super) fn above_rounding(session: &Session, (low, high): Interval) -> Interval {
    let (_, deepest) = session.problem().range();
    let wave_speed = (session.settings.gravity() * deepest).sqrt();
    let is_still = session.problem().has_bed() && high.max(-low) < LEAST_SPEED * wave_speed;
    if is_still { (0.0, 0.0) } else { (low, high) }
}

/// `None` if there is no bed.
pub(super) fn ground(problem: &Problem) -> Option<Curve> {
    let curve = || Curve::thin("Bed", Ink::Ground, problem.bed_line()).marked(Marker::Ground);
    problem.has_bed().then(curve)
}

/// One variable of a state, as the main chart draws it.
pub(super) fn drawn_line(problem: &Problem, state: &State, variable: usize) -> Vec<Point> {
    if variable == 0 { problem.surface_line(state) } else { problem.field_line(state, variable) }
}
