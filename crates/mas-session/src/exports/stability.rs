//! The `stability` of a run in the result of `solve`.

use mas_core::{Simulation, Stability};
use serde::Serialize;
use tsify::Tsify;

use crate::formats::javascript::Float64Array;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SchemeStability {
    pub limit: f64,
    pub order: u32,
    pub diffusion: f64,
    pub dispersion: f64,
    pub theta: Float64Array,
    pub gain: Float64Array,
    pub phase_speed: Float64Array,
}

impl SchemeStability {
    pub(super) fn of(run: &Simulation) -> Option<Self> {
        let Stability { limit, order, diffusion, dispersion, theta, gain, phase_speed, .. } =
            run.stability()?;
        Some(Self {
            limit,
            order,
            diffusion,
            dispersion,
            theta: theta.into(),
            gain: gain.into(),
            phase_speed: phase_speed.into(),
        })
    }
}
