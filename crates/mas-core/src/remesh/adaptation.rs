//! The numbers and choices that say how a mesh is rebuilt.

use super::estimator::Estimator;
use super::lambda_rule::Rule;
use crate::error::{Error, require};
use crate::grid::Limiter;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Adaptation {
    pub estimator: Estimator,
    pub pw: f64,
    pub floor: f64,
    pub weight: f64,
    pub cap: Option<f64>,
    pub smoothings: usize,
    pub rule: Rule,
    /// λ + 3λC.
    pub margin: f64,
    pub nudge: f64,
    /// For the conservative update.
    pub limiter: Limiter,
}

impl Adaptation {
    /// The paper's method as we run it: its printed pw of 0.9 collapses the mesh, and its nudge need not end.
    pub const DEFAULT: Self = Self {
        estimator: Estimator::Curvature,
        pw: 0.15,
        floor: 1e-15,
        weight: 0.1,
        cap: None,
        smoothings: 0,
        rule: Rule::Squeeze,
        margin: 0.98,
        nudge: 0.2,
        limiter: Limiter::Minmod,
    };

    /// λ = margin/(1 + 3C), for a scheme with the constant C.
    pub fn lambda(&self, constant: f64) -> f64 {
        self.margin / (1.0 + 3.0 * constant)
    }

    pub fn check(&self) -> Result<(), Error> {
        let Self { pw, floor, weight, cap, smoothings, margin, nudge, .. } = *self;
        require("pw", pw, (0.0..=1.0).contains(&pw), "from 0 to 1")?;
        require("floor", floor, (1e-30..=1.0).contains(&floor), "from 1e-30 to 1")?;
        require("weight", weight, (1e-6..=1e6).contains(&weight), "from 1e-6 to 1e6")?;
        cap.map_or(Ok(()), |cap| require("cap", cap, cap >= 0.001, "0.001 or more"))?;
        require("smoothings", smoothings as f64, smoothings <= 10_000, "at most 10,000")?;
        require("margin", margin, 0.0 < margin && margin < 1.0, "above 0 and below 1")?;
        require("nudge", nudge, 0.0 < nudge && nudge < 1.0, "above 0 and below 1")
    }
}
