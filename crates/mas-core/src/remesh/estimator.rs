//! The estimator: how much each part of the solution deserves nodes.

use std::mem::swap;

use super::Adaptation;
use crate::choice::choices;
use crate::grid::{GHOSTS, Grid, end_zone};
use crate::numerics::arrays::{fill, is_flat, min, revise, sum, transform};
use crate::numerics::power::power;

choices! {
    /// What draws the nodes. The paper uses curvature, and mentions arclength and gradient. The blend is ours.
    pub enum Estimator: Kernel {
        Curvature("curvature", "Curvature", "") => curvature,
        Arclength("arclength", "Arclength", "arc") => arclength,
        Gradient("gradient", "Gradient", "slope") => gradient,
        Blend("blend", "Blend", "") => blend,
    }
}

/// Fills its last argument with K, from the gaps and slopes between the values.
type Kernel = fn(&Tuning, &[f64], &[f64], &mut [f64]);

pub(crate) struct Tuning {
    /// Over the square of the data's height, or a weak shock would draw too few nodes.
    weight: f64,
    height: f64,
    floor: f64,
    pw: f64,
}

impl Tuning {
    /// From K² to max(K, floor)^pw. Working on the square saves a root.
    fn temper(&self, squares: &mut [f64]) {
        let (least, exponent) = (self.floor * self.floor, 0.5 * self.pw);
        transform(squares, |square| power(square.max(least), exponent));
    }

    /// weight·uₓ², where uₓ² is the mean of both sides' squares, so that a zigzag is seen too.
    fn steepness(&self, slope: &[f64], out: &mut [f64]) {
        let weight = self.weight;
        fill(out, [slope, &slope[1..]], |[left, right]| 0.5 * weight * (left * left + right * right));
    }
}

/// The most nodes that smoothing adds to one cell.
const BLEND_SPILL: f64 = 2.0;
/// Near an open end, cells are at most this many times finer than uniform ones.
const FINEST_AT_ENDS: f64 = 1.4;

/// Smoothing reaches this far beyond the ends.
const MARGIN: usize = 2;

/// Values are measured in blocks of this many, which stay in the cache, and are skipped if they are flat.
const BLOCK: usize = 64;

/// The paper's discrete curvature, from the slopes to the left, to the right and across:
/// K = 2·|s₊ − s₋|/(xᵢ₊₁ − xᵢ₋₁) / √((1 + s₋²)(1 + s₊²)(1 + s²)).
fn curvature(tuning: &Tuning, gap: &[f64], slope: &[f64], out: &mut [f64]) {
    fill(out, [gap, &gap[1..], slope, &slope[1..]], |[gap_left, gap_right, left, right]| {
        let (span, rise) = (gap_left + gap_right, left * gap_left + right * gap_right);
        let bend = 2.0 * (right - left);
        bend * bend / ((1.0 + left * left) * (1.0 + right * right) * (span * span + rise * rise))
    });
    tuning.temper(out);
}

/// K = √(weight)·|uₓ|.
fn gradient(tuning: &Tuning, _: &[f64], slope: &[f64], out: &mut [f64]) {
    tuning.steepness(slope, out);
    tuning.temper(out);
}

/// K = √(1 + weight·uₓ²).
fn arclength(tuning: &Tuning, _: &[f64], slope: &[f64], out: &mut [f64]) {
    tuning.steepness(slope, out);
    transform(out, |square| (1.0 + square).sqrt());
}

/// Arclength + 2·|uₓₓ|^⅓. The cube root is what equidistributes the L1 error of a second-order method.
fn blend(tuning: &Tuning, gap: &[f64], slope: &[f64], out: &mut [f64]) {
    arclength(tuning, gap, slope, out);
    // The root would magnify rounding noise, so it has a floor.
    let scale = 16.0 / tuning.height;
    revise(out, [gap, &gap[1..], slope, &slope[1..]], |length, [before, after, left, right]| {
        length + power((scale * (right - left).abs() / (before + after)).max(1e-6), 1.0 / 3.0)
    });
}

/// The estimator's settings and its latest values.
pub(super) struct Estimate {
    estimator: Estimator,
    tuning: Tuning,
    /// K where the solution is flat.
    when_flat: f64,
    cap: Option<f64>,
    smoothings: usize,
    /// The slopes; then, while smoothing, the next values.
    scratch: Vec<f64>,
    /// K at each value of the grid, between margins.
    padded: Vec<f64>,
    /// For the blend alone.
    unsmoothed: Vec<f64>,
}

impl Estimate {
    pub fn new(adaptation: &Adaptation, grid: &Grid, height: f64) -> Self {
        let Adaptation { estimator, weight, pw, floor, cap, smoothings, .. } = *adaptation;
        let (tuning, mut when_flat) =
            (Tuning { weight: weight / (height * height), height, floor, pw }, [0.0]);
        estimator.definition()(&tuning, &[1.0; 2], &[0.0; 2], &mut when_flat);
        // A shock keeps its arclength however thin it gets, so its cells would shrink without end.
        let own_cap = match estimator {
            Estimator::Arclength => Some(grid.cells as f64),
            // Sound crosses every cell of a system, so there small cells always cost steps.
            Estimator::Blend if grid.tiles.components > 1 => Some(80.0),
            // Growing with the cells, it keeps the corners of a fan at second order.
            Estimator::Blend => Some((2.0 * grid.cells as f64).clamp(100.0, 4000.0)),
            _ => None,
        };
        Self {
            estimator,
            tuning,
            when_flat: when_flat[0],
            cap: cap.or(own_cap),
            smoothings,
            scratch: vec![0.0; grid.values().len() + 2 * MARGIN],
            unsmoothed: vec![0.0; if estimator == Estimator::Blend { grid.values().len() } else { 0 }],
            padded: vec![0.0; grid.values().len() + 2 * MARGIN],
        }
    }

    pub fn values(&self) -> &[f64] {
        &self.padded[MARGIN..self.padded.len() - MARGIN]
    }

    /// `headroom` multiplies the cap.
    pub fn measure(&mut self, grid: &Grid, headroom: f64) {
        let (count, kernel, when_flat) = (self.values().len(), self.estimator.definition(), self.when_flat);
        let values = &mut self.padded[MARGIN..][..count];
        for (index, block) in values.chunks_mut(BLOCK).enumerate() {
            let start = GHOSTS - 1 + BLOCK * index;
            let (u, gap) = (&grid.u[start..][..block.len() + 2], &grid.gap[start..]);
            if is_flat(u) {
                block.fill(when_flat);
                continue;
            }
            let slopes = &mut self.scratch[..=block.len()];
            fill(slopes, [u, &u[1..], gap], |[u, u_next, gap]| (u_next - u) / gap);
            kernel(&self.tuning, gap, slopes, block);
        }
        // A front needs no nodes but its own, so its jump is not seen.
        for &node in &grid.fronts {
            (values[node - 1], values[node]) = (values[node - 2], values[node + 1]);
        }
        if self.estimator == Estimator::Curvature && !grid.periodic {
            // With a curvature of 0, an end cell would grow at every remesh until it swallowed the data.
            let ends =
                if grid.holds_averages() { (values[1], values[count - 2]) } else { (when_flat, when_flat) };
            (values[0], values[count - 1]) = ends;
        }
        if let Some(cap) = self.cap {
            transform(values, |value| value.min(headroom * cap));
        }
        let is_blend = self.estimator == Estimator::Blend;
        if is_blend {
            self.unsmoothed.copy_from_slice(values);
        }
        for done in (0..self.smoothings).step_by(2) {
            self.smooth(grid, done + 1 < self.smoothings);
        }
        if is_blend {
            self.balance(grid);
        }
    }

    /// Smoothing hands a jump's K to the wide cells beside it, which would then draw nearly all the nodes. So a
    /// cell gains only a few by it. And nodes cannot ride through an open end, so small cells there would cost steps.
    fn balance(&mut self, grid: &Grid) {
        let (widths, values) =
            (grid.first_reaching(0).width, &mut self.padded[MARGIN..][..self.unsmoothed.len()]);
        let mean = sum([widths, &self.unsmoothed], |[h, k]| k * h);
        let spill = BLEND_SPILL * mean / grid.cells as f64;
        revise(values, [&self.unsmoothed, widths], |smoothed, [own, h]| smoothed.min(own + spill / h));
        if !grid.periodic {
            let (count, zone) = (values.len(), end_zone(grid.cells) + 2);
            let finest = FINEST_AT_ENDS * sum([widths, values], |[h, k]| k * h);
            (0..zone).chain(count - zone..count).for_each(|i| values[i] = min(values[i], finest));
        }
    }

    /// (¼, ½, ¼), or that `twice` in one pass. Beyond an open end the values are mirrored.
    fn smooth(&mut self, grid: &Grid, twice: bool) {
        let count = self.values().len();
        let (k, out) = (&mut self.padded, &mut self.scratch[MARGIN..][..count]);
        for ghost in 0..MARGIN {
            let (before, after) = (MARGIN - 1 - ghost, MARGIN + count + ghost);
            k[before] = k[if grid.periodic { before + grid.cells } else { MARGIN + ghost }];
            k[after] = k[if grid.periodic { after - grid.cells } else { after - 1 - 2 * ghost }];
        }
        let (outer, inner, middle) = if twice { (0.0625, 0.25, 0.375) } else { (0.0, 0.25, 0.5) };
        fill(out, [k, &k[1..], &k[2..], &k[3..], &k[4..]], |[far_left, left, own, right, far_right]| {
            outer * (far_left + far_right) + inner * (left + right) + middle * own
        });
        swap(k, &mut self.scratch);
    }
}
