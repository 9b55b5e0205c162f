//! The estimator K, which says how much each part of the solution deserves nodes. The paper's is in `curvature.rs`.

mod blend;
mod curvature;
mod definition;
mod slope;

use std::mem::swap;

use definition::{Definition, Tuning};

use super::adaptation::Adaptation;
use crate::choice::choices;
use crate::grid::{Grid, Stencil};
use crate::numerics::arrays::{fill, transform};
use crate::numerics::interval::Interval;

choices! {
    /// What draws the nodes. The paper uses curvature, and mentions arclength and gradient. The blend is ours.
    pub enum Estimator: Definition {
        Curvature("curvature", "Curvature", "") => curvature::CURVATURE,
        Arclength("arclength", "Arclength", "arc") => slope::ARCLENGTH,
        Gradient("gradient", "Gradient", "slope") => slope::GRADIENT,
        Blend("blend", "Blend", "") => blend::BLEND,
    }
}

/// Smoothing reaches this many values beyond the ends.
const MARGIN: usize = 2;

/// Values are measured in blocks of this many, which stay in the cache, and are skipped if they are flat.
const BLOCK: usize = 64;

/// An estimator with its settings and its latest values.
pub(super) struct Estimate {
    definition: Definition,
    tuning: Tuning,
    /// K where the solution is flat.
    when_flat: f64,
    cap: Option<f64>,
    smoothings: usize,
    /// K at each value of the grid, between margins.
    padded: Vec<f64>,
    /// The slopes; then, while smoothing, the next values.
    scratch: Vec<f64>,
    /// Empty unless the definition has a use for it.
    unsmoothed: Vec<f64>,
}

impl Estimate {
    pub fn new(adaptation: &Adaptation, grid: &Grid, height: f64) -> Self {
        let Adaptation { estimator, weight, pw, floor, cap, smoothings, .. } = *adaptation;
        let definition = estimator.definition();
        let tuning = Tuning { weight: weight / (height * height), height, floor, pw };
        let mut when_flat = [0.0];
        (definition.formula)(&tuning, &[1.0; 2], &[0.0; 2], &mut when_flat);
        Self {
            tuning,
            when_flat: when_flat[0],
            cap: cap.or(definition.own_cap.map(|own_cap| own_cap(grid))),
            smoothings,
            padded: vec![0.0; grid.count + 2 * MARGIN],
            scratch: vec![0.0; grid.count + 2 * MARGIN],
            unsmoothed: vec![0.0; if definition.after_smoothing.is_some() { grid.count } else { 0 }],
            definition,
        }
    }

    pub fn values(&self) -> &[f64] {
        &self.padded[MARGIN..self.padded.len() - MARGIN]
    }

    /// Finds K for the first component in `grid`. The paper's method has no fronts, no cap and no smoothing.
    pub fn measure(&mut self, grid: &Grid, cap_factor: f64) {
        self.apply_formula(grid);
        let k = &mut self.padded[MARGIN..][..grid.count];
        // A front needs no nodes but its own, so its jump is not seen.
        for &front in &grid.fronts {
            k[front - 1] = k[front - 2];
            k[front] = k[front + 1];
        }
        if let Some(at_ends) = self.definition.at_ends
            && !grid.periodic
        {
            at_ends(grid, self.when_flat, k);
        }
        if let Some(cap) = self.cap {
            transform(k, |k| k.min(cap_factor * cap));
        }
        self.smooth(grid);
    }

    fn apply_formula(&mut self, grid: &Grid) {
        let Stencil { u, gap, .. } = grid.first_with_ghosts(1);
        for (index, k) in self.padded[MARGIN..][..grid.count].chunks_mut(BLOCK).enumerate() {
            let u = &u[BLOCK * index..][..k.len() + 2];
            let gap = &gap[BLOCK * index..];
            if u.first() == u.last() && Interval::of(u).length() == 0.0 {
                k.fill(self.when_flat);
                continue;
            }
            let slope = &mut self.scratch[..=k.len()];
            fill(slope, [u, &u[1..], gap], |[u, u_next, gap]| (u_next - u) / gap);
            (self.definition.formula)(&self.tuning, gap, slope, k);
        }
    }

    /// Averages K with its neighbours by (¼, ½, ¼), as often as the method asks.
    fn smooth(&mut self, grid: &Grid) {
        const ONCE: [f64; 3] = [0.5, 0.25, 0.0];
        const TWICE: [f64; 3] = [0.375, 0.25, 0.0625];
        if self.definition.after_smoothing.is_some() {
            self.unsmoothed.copy_from_slice(&self.padded[MARGIN..][..grid.count]);
        }
        for _ in 0..self.smoothings / 2 {
            self.convolve(grid, TWICE);
        }
        if self.smoothings % 2 == 1 {
            self.convolve(grid, ONCE);
        }
        if let Some(after_smoothing) = self.definition.after_smoothing {
            after_smoothing(grid, &self.unsmoothed, &mut self.padded[MARGIN..][..grid.count]);
        }
    }

    /// One pass of a symmetric five-point average. Beyond an end that is not periodic, K is mirrored.
    fn convolve(&mut self, grid: &Grid, [middle, inner, outer]: [f64; 3]) {
        let k = &mut self.padded;
        for distance in 0..MARGIN {
            let before = MARGIN - 1 - distance;
            let after = MARGIN + grid.count + distance;
            k[before] = k[if grid.periodic { before + grid.cells } else { MARGIN + distance }];
            k[after] = k[if grid.periodic { after - grid.cells } else { after - 1 - 2 * distance }];
        }
        let out = &mut self.scratch[MARGIN..][..grid.count];
        fill(out, [k, &k[1..], &k[2..], &k[3..], &k[4..]], |[far_left, left, own, right, far_right]| {
            outer * (far_left + far_right) + inner * (left + right) + middle * own
        });
        swap(k, &mut self.scratch);
    }
}
