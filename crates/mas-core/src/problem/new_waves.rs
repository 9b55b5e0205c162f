//! A system's flux that varies in x makes waves even where all characteristics stand still. The speeds of the data then
//! say nothing of how long a step may be, or of how high the waves will get.

use std::sync::Arc;

use super::initial::state_at;
use super::statement::Statement;
use crate::medium::Variation;
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::profile::Profile;
use crate::numerics::scan::spaced;

/// The speed, to a factor of 2 from below, of the waves that the medium makes of the data on so many uniform cells.
///
/// A rise Δf across a cell moves its state by Δf/s in a step that suits the speed s. This is the s at which that move
/// changes the characteristic speeds by s itself, in the cell with the largest rise. It is 0 for a linear law.
pub(super) fn speed_of_new_waves(statement: &Statement, profiles: &[Arc<Profile>], cells: usize) -> f64 {
    let equations = &*statement.equations;
    if equations.variation() != Variation::InFlux || equations.is_linear() {
        return 0.0;
    }
    let size = |vector: Vector| Interval::of(&vector.0).magnitude();
    let across = |(left, right): (f64, f64)| {
        let u = state_at(profiles, left);
        let local = statement.local(left);
        (u, local, equations.flux_in(u, statement.local(right)) - equations.flux_in(u, local))
    };
    let edges = spaced(0.0, 1.0, cells).zip(spaced(0.0, 1.0, cells).skip(1));
    let rises = edges.map(across).filter(|(.., rise)| rise.is_finite());
    let Some((u, local, rise)) = rises.max_by(|(.., a), (.., b)| size(*a).total_cmp(&size(*b))) else {
        return 0.0;
    };

    let own_speeds = equations.speeds_in(u, local);
    let is_outrun = |&speed: &f64| {
        let change = equations.speeds_in(u - rise / speed, local) - own_speeds;
        change.is_finite() && size(change) > speed
    };
    (-40..30).rev().map(|exponent| libm::scalbn(1.0, exponent)).find(is_outrun).unwrap_or(0.0)
}
