//! Godunov's scheme and MUSCL for cell averages over a bed.

use super::definition::{Definition, Form, NumericalFlux, Scratch};
use super::hydrostatic::{Hydrostatic, WaterAtEdges};
use super::muscl::fluxes_over_bed;
use super::step::Step;
use super::time_stepper::Stepping;
use crate::side::Sides;

pub(super) struct WellBalanced {
    flux: NumericalFlux,
    /// MUSCL reconstructs a line in each cell, and Godunov's scheme a constant.
    has_lines: bool,
    is_hancock: bool,
    hydrostatic: Hydrostatic,
}

impl WellBalanced {
    /// For a scheme that [is so](Definition::is_well_balanced), and whose faces have this many fluxes for each side.
    pub fn new(definition: Definition, gravity: f64, length: usize) -> Self {
        let Form::Parts { flux, .. } = definition.form else {
            unreachable!("a well-balanced scheme has a flux between two states")
        };
        Self {
            flux,
            has_lines: definition.takes_limiter,
            is_hancock: matches!(definition.stepping, Stepping::OneStage),
            hydrostatic: Hydrostatic::new(gravity, length),
        }
    }

    /// Fills `out` with two fluxes for each face.
    pub fn fluxes(&mut self, step: &Step, scratch: &mut Scratch, out: &mut [f64]) {
        if self.has_lines {
            return fluxes_over_bed(step, self.flux, self.is_hancock, &mut self.hydrostatic, scratch, out);
        }
        let [first, second, bed_rises, ..] = scratch;
        bed_rises.fill(0.0);
        let averages = step.grid.with_ghosts(1).u;
        let water = WaterAtEdges { states: Sides::from_fn(|_| averages), bed_rises };
        self.hydrostatic.fluxes(step, self.flux, water, [first, second], out);
    }
}
