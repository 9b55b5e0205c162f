//! Why a fitted order is not the scheme's. Each cause rests on a fact of the problem, or on a measurement.

use mas_core::{Equation, Mesh, Norm};

use super::{Fit, Hotspot, Rung};
use crate::runs::run::Run;

/// The error in time leads if half the step divides the error by this much.
const LEAST_GAIN_IN_TIME: f64 = 1.5;
/// A run scatters if a change as small as rounding moves its error by this fraction.
const LEAST_SCATTER: f64 = 0.01;
/// Remeshing leads if the uniform mesh has so many times less error.
const LEAST_LOSS_TO_REMESHING: f64 = 2.0;
/// An error less than so many times its floor is blurred by it.
const CLEAR_OF_FLOOR: f64 = 4.0;
/// The orders of successive pairs have settled once they differ by less.
const SETTLED: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cause {
    /// The scheme is not stable at this CFL number.
    Unstable,
    /// A change as small as rounding took the error on so many cells from one figure to the other.
    Scatter {
        cells: usize,
        from: f64,
        to: f64,
    },
    /// The runs do not tend to what they are measured against.
    OtherLimit,
    /// The area under straight lines between the values cannot fall faster than second order.
    DrawnLine,
    /// Half the step divided the error on so many cells by `gain`.
    Time {
        cells: usize,
        gain: f64,
    },
    Hotspot(Hotspot),
    JumpInData,
    /// The uniform mesh of so many cells has `loss` times less error.
    Remeshing {
        cells: usize,
        loss: f64,
    },
    /// Transport at CFL 1 moves the values by whole cells, so only the shortened last step errs.
    LastStep,
    /// The finest error is close to rounding, or to the reference's own.
    NearFloor {
        is_reference: bool,
    },
    /// The orders of the last two pairs.
    Unsettled {
        from: f64,
        to: f64,
    },
}

/// What a study has found out beside one run's ladder.
pub(crate) struct Clues<'a> {
    /// One of the ladder's runs, and the same again with another step.
    pub probe: Option<[&'a Rung; 2]>,
    /// For an adaptive run, the same method on a uniform mesh with the cells of the finest that is fitted.
    pub on_uniform_mesh: Option<&'a Rung>,
    pub data_has_jump: bool,
}

impl Cause {
    /// The causes that are established for the first variable of a run; there may be none.
    pub fn find(run: &Run, fit: &Fit, norm: Norm, clues: &Clues) -> Vec<Self> {
        let has_no_stable_step = run.plan.mesh == Mesh::Uniform && run.stability_limit() == 0.0;
        let is_low = fit.is_below(run.plan.settings.scheme_order());
        if is_low && (run.instability().is_some() || has_no_stable_step && !fit.falls()) {
            return vec![Self::Unstable];
        }
        let probed = clues.probe.and_then(|pair| Self::from_probe(run.plan.mesh, pair, norm));
        let scatter = probed.filter(|cause| matches!(cause, Self::Scatter { .. }));
        let main = if !is_low {
            moves_whole_cells(run).then_some(Self::LastStep)
        } else if !fit.falls() && norm != Norm::Max {
            scatter.is_none().then_some(Self::OtherLimit)
        } else if norm == Norm::Area && fit.matches(2) {
            Some(Self::DrawnLine)
        } else {
            let hotspot = fit.finest().hotspots.iter().find(|hotspot| hotspot.holds_error(norm));
            probed
                .filter(|cause| matches!(cause, Self::Time { .. }))
                .or(hotspot.copied().map(Self::Hotspot))
                .or(clues.on_uniform_mesh.and_then(|uniform| Self::from_uniform(fit.finest(), uniform, norm)))
                .or(clues.data_has_jump.then_some(Self::JumpInData))
        };
        let causes: Vec<Self> = main.into_iter().chain(scatter).collect();
        if causes.is_empty() { Vec::from_iter(Self::from_ladder(fit, norm)) } else { causes }
    }

    /// On the uniform mesh the probe has half the step. On the adaptive one its step differs by rounding.
    fn from_probe(mesh: Mesh, [rung, probe]: [&Rung; 2], norm: Norm) -> Option<Self> {
        let cells = rung.outcome.cells;
        let from = rung.resolved(0, norm)?;
        let to = probe.accuracy.first()?.errors.get(norm);
        if mesh == Mesh::Uniform {
            (from > LEAST_GAIN_IN_TIME * to).then_some(Self::Time { cells, gain: from / to })
        } else {
            ((to / from - 1.0).abs() > LEAST_SCATTER).then_some(Self::Scatter { cells, from, to })
        }
    }

    fn from_uniform(adaptive: &Rung, uniform: &Rung, norm: Norm) -> Option<Self> {
        let loss = adaptive.resolved(0, norm)? / uniform.resolved(0, norm)?;
        (loss > LEAST_LOSS_TO_REMESHING).then_some(Self::Remeshing { cells: adaptive.outcome.cells, loss })
    }

    fn from_ladder(fit: &Fit, norm: Norm) -> Option<Self> {
        let finest = fit.finest().accuracy.first()?;
        if finest.errors.get(norm) < CLEAR_OF_FLOOR * finest.floor.get(norm) {
            return Some(Self::NearFloor { is_reference: finest.is_against_reference });
        }
        let [.., coarse, middle, fine] = fit.rungs[..] else { return None };
        let from = middle.order_from(coarse, 0, norm)?;
        let to = fine.order_from(middle, 0, norm)?;
        ((to - from).abs() > SETTLED).then_some(Self::Unsettled { from, to })
    }
}

fn moves_whole_cells(run: &Run) -> bool {
    let settings = &run.plan.settings;
    let is_plain_transport =
        settings.equation() == Equation::Transport && settings.viscosity() == 0.0 && !run.plan.has_source();
    is_plain_transport
        && !run.head.problem().varies_in_x()
        && run.plan.mesh == Mesh::Uniform
        && (run.head.method().cfl_number() - 1.0).abs() < 1e-9
}
