//! A very strong shock in a gas leaves errors in the entropy as it passes from cell to cell. A solver that resolves
//! contacts keeps them as a sawtooth in the density. HLL's flux damps them, so it serves around such a shock.
//!
//! The remedy is Quirk's, from *A contribution to the great Riemann solver debate*.

use crate::equations::{Equations, FaceStates};
use crate::error::Function;
use crate::grid::{GHOSTS, Grid, SlopeLimiter};
use crate::numerics::arrays::{max, min, reduce};
use crate::numerics::components::Vector;
use crate::numerics::lanes::Lanes;
use crate::scheme::godunov::preferred_flux;
use crate::scheme::step::Step;

/// A shock is very strong if the pressures on the two sides of a cell differ by this factor.
const PRESSURE_RATIO: f64 = 4.0;
/// In such a shock ρ·Δv² is over half of Δp. A jump with less than this fraction, as at a membrane, is no shock yet.
const COMPRESSION: f64 = 0.25;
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
    let Some(gas) = Gas::of(equations, grid).filter(Gas::has_strong_jump) else { return };

    let period = if grid.periodic { grid.cells } else { usize::MAX / 2 };
    for cell in (0..grid.count).filter(|&cell| gas.is_strong_shock(cell)) {
        let moves_right = gas.p[cell] > gas.p[cell + 2];
        // A period is added so that the first face cannot fall below 0.
        let first_face = period + cell - if moves_right { CELLS_BEHIND } else { 0 };
        for face in first_face..=first_face + CELLS_BEHIND + 1 {
            for copy in (face % period..=grid.count).step_by(period) {
                let [left, right] = [faces.left, faces.right].map(|states| faces.layout.get(states, copy));
                faces.layout.set(out, copy, hll_flux(equations, left, right));
            }
        }
    }
}

/// The primitive variables, with one ghost at each end.
struct Gas<'a> {
    rho: &'a [f64],
    v: &'a [f64],
    p: &'a [f64],
}

impl<'a> Gas<'a> {
    /// `None` for any other law.
    fn of(equations: &dyn Equations, grid: &'a Grid) -> Option<Self> {
        let values = |function: Function| {
            let k = equations.variables().iter().position(|variable| variable.function == function)?;
            Some(&grid.primitive()[k * grid.layout.stride + GHOSTS - 1..][..grid.count + 2])
        };
        Some(Self {
            p: values(Function::Pressure)?,
            rho: values(Function::Density)?,
            v: values(Function::Velocity)?,
        })
    }

    /// A quick test, which most steps of most runs fail.
    fn has_strong_jump(&self) -> bool {
        let excess = |[left, right]: [Lanes; 2]| left.max(right) - PRESSURE_RATIO * left.min(right);
        reduce([self.p, &self.p[2..]], 0.0, Lanes::max, excess) > 0.0
    }

    fn is_strong_shock(&self, cell: usize) -> bool {
        let low = min(self.p[cell], self.p[cell + 2]);
        let high = max(self.p[cell], self.p[cell + 2]);
        let closing_speed = self.v[cell] - self.v[cell + 2];
        let rho_ahead = min(self.rho[cell], self.rho[cell + 2]);
        high > PRESSURE_RATIO * low
            && closing_speed > 0.0
            && rho_ahead * closing_speed * closing_speed > COMPRESSION * (high - low)
    }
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
