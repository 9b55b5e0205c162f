//! The estimator: how much each part of the solution deserves nodes.

use super::power::power;
use crate::Settings;
use crate::arrays::{fill, max, revise};
use crate::grid::{GHOSTS, Grid};

/// Values are raised to the power in blocks of this many, so that flat stretches can be skipped.
const BLOCK: usize = 16;

/// The square of the paper's discrete curvature, from the slopes to the left, to the right and across:
/// K = 2·|s₊ − s₋|/(xᵢ₊₁ − xᵢ₋₁) / √((1 + s₋²)(1 + s₊²)(1 + s²)).
fn curvature_squared(gap: &[f64], slope: &[f64], out: &mut [f64]) {
    fill(out, [gap, &gap[1..], slope, &slope[1..]], |[gap_left, gap_right, left, right]| {
        let (span, rise) = (gap_left + gap_right, left * gap_left + right * gap_right);
        let bend = 2.0 * (right - left);
        bend * bend / ((1.0 + left * left) * (1.0 + right * right) * (span * span + rise * rise))
    });
}

/// The estimator's settings and its latest values.
pub(super) struct Estimate {
    pw: f64,
    floor: f64,
    slopes: Vec<f64>,
    /// K at each value of the grid.
    pub values: Vec<f64>,
}

impl Estimate {
    pub fn new(settings: &Settings, count: usize) -> Self {
        Self {
            pw: settings.pw(),
            floor: settings.floor(),
            slopes: vec![0.0; count + 1],
            values: vec![0.0; count],
        }
    }

    /// Kᵢ = max(Kᵢ, floor)^pw. Working on K² until the power saves a square root.
    pub fn measure(&mut self, grid: &Grid) {
        let (u, gap) = (&grid.u[GHOSTS - 1..], &grid.gap[GHOSTS - 1..]);
        fill(&mut self.slopes, [u, &u[1..], gap], |[u, u_next, gap]| (u_next - u) / gap);
        curvature_squared(gap, &self.slopes, &mut self.values);
        if !grid.periodic {
            let last = self.values.len() - 1;
            (self.values[0], self.values[last]) = (0.0, 0.0);
        }
        self.raise();
    }

    fn raise(&mut self) {
        let (least, exponent) = (self.floor * self.floor, 0.5 * self.pw);
        let at_floor = power(least, exponent);
        for block in self.values.chunks_mut(BLOCK) {
            if block.iter().all(|&square| square <= least) {
                block.fill(at_floor);
            } else {
                revise(block, [], |square, []| power(max(least, square), exponent));
            }
        }
    }
}
