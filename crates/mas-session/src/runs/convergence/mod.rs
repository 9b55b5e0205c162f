//! The orders that a ladder of meshes shows, and why they may not be the scheme's.

mod cause;
mod features;
mod roughness;

use mas_core::Norm;

pub(crate) use self::cause::{Cause, Clues};
pub(crate) use self::features::{FeatureKind, Features, Hotspot};
use super::accuracy::Accuracy;
use super::outcome::Outcome;

/// The order is fitted to this many of the finest runs, since coarse ones have yet to show it.
const FITTED_RUNS: usize = 3;
/// A fitted order below this means that the error does not fall.
const LEAST_ORDER: f64 = 0.02;
/// An order this near the scheme's counts as the scheme's.
const ORDER_TOLERANCE: f64 = 0.2;

/// What a study keeps of a run that has ended.
#[derive(Clone)]
pub struct Rung {
    pub outcome: Outcome,
    /// For each variable whose error is known.
    pub accuracy: Vec<Accuracy>,
    /// The features of the solution near which the first variable's error lies.
    pub(crate) hotspots: Vec<Hotspot>,
}

impl Rung {
    /// The error, if it is known and above its floor.
    pub fn resolved(&self, variable: usize, norm: Norm) -> Option<f64> {
        self.accuracy.get(variable)?.resolved(norm)
    }

    /// The error for a table or a chart.
    pub fn shown(&self, variable: usize, norm: Norm) -> Option<f64> {
        self.accuracy.get(variable)?.shown(norm)
    }

    /// The p of error ∝ cells⁻ᵖ, from a coarser run to this one.
    pub fn order_from(&self, coarser: &Self, variable: usize, norm: Norm) -> Option<f64> {
        let fall = coarser.resolved(variable, norm)? / self.resolved(variable, norm)?;
        Some(libm::log(fall) / libm::log(self.outcome.cells as f64 / coarser.outcome.cells as f64))
    }
}

/// The p of error ∝ cells⁻ᵖ, by least squares on a log scale.
pub struct Fit<'a> {
    pub order: f64,
    /// The two or more runs that it is fitted to, coarsest first.
    pub rungs: Vec<&'a Rung>,
}

impl<'a> Fit<'a> {
    /// `None` with fewer than two errors above their floor.
    pub fn new(ladder: &[&'a Rung], variable: usize, norm: Norm) -> Option<Self> {
        let resolved: Vec<(&Rung, f64)> =
            ladder.iter().filter_map(|&rung| Some((rung, rung.resolved(variable, norm)?))).collect();
        let finest = &resolved[resolved.len().saturating_sub(FITTED_RUNS)..];
        if finest.len() < 2 {
            return None;
        }
        let log_cells = |rung: &Rung| libm::log(rung.outcome.cells as f64);
        let mean = finest.iter().map(|(rung, _)| log_cells(rung)).sum::<f64>() / finest.len() as f64;
        let mut spread = 0.0;
        let mut rise = 0.0;
        for &(rung, error) in finest {
            let offset = log_cells(rung) - mean;
            spread += offset * offset;
            rise += offset * libm::log(error);
        }
        Some(Self { order: -rise / spread, rungs: finest.iter().map(|&(rung, _)| rung).collect() })
    }

    pub fn falls(&self) -> bool {
        self.order >= LEAST_ORDER
    }

    pub fn finest(&self) -> &'a Rung {
        self.rungs[self.rungs.len() - 1]
    }

    pub(crate) fn is_below(&self, order: u32) -> bool {
        self.order < f64::from(order) - ORDER_TOLERANCE
    }

    pub(crate) fn matches(&self, order: u32) -> bool {
        (self.order - f64::from(order)).abs() <= ORDER_TOLERANCE
    }
}
