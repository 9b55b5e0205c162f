//! Godunov's scheme, which is upwinding where waves go one way.

use super::{Definition, Scratch, Step};

pub(super) const DEFINITION: Definition =
    Definition { constant: |cfl| cfl, stability_limit: 1.0, face_fluxes, as_printed: None };

/// The flux of the exact Riemann solution between the values on either side.
fn face_fluxes(&Step { grid, flux, .. }: &Step, [f, ..]: &mut Scratch, out: &mut [f64]) {
    flux.law.apply(&grid.u, f);
    flux.riemann([&grid.u[1..], &grid.u[2..]], [&f[1..], &f[2..]], out);
}
