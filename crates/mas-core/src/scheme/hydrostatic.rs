//! The hydrostatic reconstruction, which keeps a lake at rest over any bed.
//!
//! Source: Audusse, Bouchut, Bristeau, Klein and Perthame, *A fast and stable well-balanced scheme with hydrostatic
//! reconstruction for shallow water flows* (2004).

use super::definition::NumericalFlux;
use super::step::Step;
use crate::numerics::arrays::{fill, revise};
use crate::numerics::lanes::Lanes;
use crate::side::{Side, Sides};

/// The water at the edges of the cells. Each array starts at the ghost before the first value.
#[derive(Clone, Copy)]
pub(super) struct WaterAtEdges<'a> {
    /// The conserved states on each cell's left edge, and on its right.
    pub states: Sides<&'a [f64]>,
    /// The rise of the bed from each cell's middle to its right edge.
    pub bed_rises: &'a [f64],
}

pub(super) struct Hydrostatic {
    pub gravity: f64,
    /// The water on each side of each face that stands above the higher of the two beds there.
    above_sill: Sides<Vec<f64>>,
}

impl Hydrostatic {
    /// For arrays of fluxes of this length.
    pub fn new(gravity: f64, length: usize) -> Self {
        Self { gravity, above_sill: Sides::from_fn(|_| vec![0.0; length]) }
    }

    /// Fills `out` with the fluxes that the cells to the left of the faces take, and then with those that the cells to
    /// their right take. The two differ by the bed's force on the cell to the right.
    pub fn fluxes(
        &mut self,
        step: &Step,
        flux: NumericalFlux,
        water: WaterAtEdges,
        scratch: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        let (for_left, for_right) = out.split_at_mut(out.len() / 2);
        self.cut_at_sills(step, water);
        flux(step, step.faces(&self.above_sill.left, &self.above_sill.right), scratch, for_left);
        for_right.copy_from_slice(for_left);
        self.add_forces(water, &mut for_right[step.grid.layout.stride..][..step.grid.count]);
    }

    /// h* = max(0, h + b − max(b₋, b₊)) on both sides of each face, with the velocity unchanged.
    fn cut_at_sills(&mut self, &Step { grid, .. }: &Step, WaterAtEdges { states, bed_rises }: WaterAtEdges) {
        let b = grid.bed(1);
        let stride = grid.layout.stride;
        for side in Side::BOTH {
            // A face has one cell's right edge on its left, and the next cell's left edge on its right.
            let h = side.pick(states.right, &states.left[1..]);
            let (depth, discharge) = self.above_sill[side].split_at_mut(stride);
            let depth = &mut depth[..=grid.count];
            fill(depth, [h, b, bed_rises, &b[1..], &bed_rises[1..]], |[h, b, rise, b_next, rise_next]| {
                let step_up = side.outwards() * ((b + rise) - (b_next - rise_next));
                (h - step_up.max(0.0)).max(0.0)
            });
            fill(discharge, [depth, h, &h[stride..]], |[cut, h, q]| {
                cut.is_at_most(0.0).zero_or(q * (cut / h))
            });
        }
    }

    /// The pressure of the steps at a cell's two faces, and the weight of its water along the slope between them.
    /// Under a level surface that is just the difference of the pressures g·h*²/2 in the fluxes.
    fn add_forces(&self, WaterAtEdges { states, bed_rises }: WaterAtEdges, momentum: &mut [f64]) {
        let half_gravity = Lanes::from(0.5 * self.gravity);
        let cut = Sides { left: &self.above_sill.right[..], right: &self.above_sill.left[1..] };
        let inputs = [cut.left, cut.right, &states.left[1..], &states.right[1..], &bed_rises[1..]];
        revise(momentum, inputs, |flux, [cut_left, cut_right, h_left, h_right, bed_rise]| {
            let surface_rise = h_right - h_left + 2.0 * bed_rise;
            let pressures = cut_right * cut_right - cut_left * cut_left;
            flux + half_gravity * (pressures - (h_left + h_right) * surface_rise)
        });
    }
}
