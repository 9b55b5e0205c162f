//! The values beyond the ends of a grid.

use crate::numerics::components::Vector;
use crate::side::Side;

/// Ghost values at each end. The widest stencil reaches three values to either side.
pub(crate) const GHOSTS: usize = 3;

/// What the ghosts beyond an end hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum GhostRule {
    /// The last value again; or with periodic ends, the values from the other end.
    Copy,
    /// The line through the last two values.
    Extrapolate,
    Value(Vector),
    /// The state on the end itself, which lies half a cell from the last average.
    OnEnd {
        state: Vector,
        /// Whether waves come in here.
        is_inflow: bool,
    },
    /// The mirror image of the values inside, with each component multiplied by its sign.
    Mirror {
        signs: Vector,
    },
}

impl GhostRule {
    /// Fills one component's ghosts at one end. Needs ghosts that [`pad`] has filled.
    pub(super) fn apply(self, end: Side, component: usize, holds_averages: bool, padded: &mut [f64]) {
        // Places count from the outermost ghost inwards, so that both ends read alike.
        let last = padded.len() - 1;
        let index = |place: usize| end.pick(place, last - place);
        // A mirror stands on the end node, or half a cell beyond the last average.
        let image = |ghost: usize| 2 * GHOSTS - usize::from(holds_averages) - ghost;
        for ghost in 0..GHOSTS {
            let at = |place: usize| padded[index(place)];
            padded[index(ghost)] = match self {
                Self::Copy => return,
                Self::Extrapolate => at(GHOSTS) + (GHOSTS - ghost) as f64 * (at(GHOSTS) - at(GHOSTS + 1)),
                Self::Value(state) | Self::OnEnd { state, .. } => state[component],
                Self::Mirror { signs } => signs[component] * at(image(ghost)),
            };
        }
    }
}

/// Continues the `count` entries that follow the left ghosts to both ends of `array`.
pub(super) fn pad(array: &mut [f64], count: usize, periodic: bool) {
    let last = GHOSTS + count - 1;
    for i in 0..GHOSTS {
        array[i] = array[if periodic { i + count } else { GHOSTS }];
    }
    for i in last + 1..array.len() {
        array[i] = array[if periodic { i - count } else { last }];
    }
}
