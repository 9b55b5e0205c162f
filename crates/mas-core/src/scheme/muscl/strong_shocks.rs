//! A very strong shock can leave errors in the entropy as it passes from cell to cell. A solver that resolves
//! contacts keeps them as a sawtooth in the density. HLL's flux damps them, so it serves around such a shock.
//!
//! The remedy is Quirk's, from *A contribution to the great Riemann solver debate*.

use crate::equations::{Equations, FaceStates};
use crate::grid::{GHOSTS, SlopeLimiter};
use crate::numerics::arrays::{max, min};
use crate::numerics::components::Vector;
use crate::scheme::godunov::preferred_flux;
use crate::scheme::step::Step;

/// HLL's flux is taken at the faces of so many cells behind the shock's own.
const CELLS_BEHIND: usize = 3;

/// The law's preferred flux, and HLL's around very strong shocks. Nodes that ride do not let a shock pass from cell
/// to cell, and a limiter that is chosen by name gets the textbook's scheme.
pub(super) fn hybrid_flux(step: &Step, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
    preferred_flux(step, faces, scratch, out);
    let Step { grid, equations, limiter, face_speeds, .. } = *step;
    if face_speeds.is_some() || limiter != SlopeLimiter::Auto {
        return;
    }
    let period = if grid.periodic { grid.cells } else { usize::MAX / 2 };
    let with_one_ghost = &grid.primitive()[GHOSTS - 1..grid.u.len() + 1 - GHOSTS];
    equations.find_strong_shocks(grid.layout, with_one_ghost, &mut |cell, direction| {
        // A period is added so that the first face cannot fall below 0.
        let first_face = period + cell - direction.pick(0, CELLS_BEHIND);
        for face in first_face..=first_face + CELLS_BEHIND + 1 {
            for copy in (face % period..=grid.count).step_by(period) {
                let [left, right] = [faces.left, faces.right].map(|states| faces.layout.get(states, copy));
                faces.layout.set(out, copy, hll_flux(equations, left, right));
            }
        }
    });
}

/// With the extreme characteristic speeds of the two states.
fn hll_flux(equations: &dyn Equations, left: Vector, right: Vector) -> Vector {
    let last = equations.components() - 1;
    let [on_left, on_right] = [left, right].map(|u| equations.characteristic_speeds(equations.primitive(u)));
    let slowest = min(on_left[0], on_right[0]);
    let fastest = max(on_left[last], on_right[last]);
    if slowest >= 0.0 {
        equations.flux(left)
    } else if fastest <= 0.0 {
        equations.flux(right)
    } else {
        let weighted = equations.flux(left) * fastest - equations.flux(right) * slowest;
        (weighted + (right - left) * (slowest * fastest)) / (fastest - slowest)
    }
}
