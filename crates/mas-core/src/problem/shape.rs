//! The built-in shapes of initial data.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::ends::Ends;
use crate::choice::choices;
use crate::numerics::profile::Curve;

choices! {
    /// The shape of the initial data.
    pub enum Initial {
        Jump("jump", "Jump", "step riemann"),
        Box("box", "Box", "square tophat pulse"),
        Gaussian("gaussian", "Gaussian", "gauss bump"),
        Sine("sine", "Sine", "sin sinus"),
        Formula("formula", "Formula", "custom"),
    }
}

const BOX_REACH: f64 = 0.15;

impl Initial {
    /// This shape between two levels, with its jump or its middle at `x0`. A formula has no shape of its own.
    pub(crate) fn curve(self, [left, right]: [f64; 2], x0: f64, ends: Ends) -> Curve {
        let distance = move |x: f64| match ends {
            Ends::Periodic => (x - x0).abs().min(1.0 - (x - x0).abs()),
            _ => (x - x0).abs(),
        };
        match self {
            // The allowance keeps a node on either edge inside, however x − x0 rounds.
            Self::Box => Arc::new(move |x| if distance(x) <= BOX_REACH + 1e-15 { left } else { right }),
            Self::Gaussian => {
                Arc::new(move |x| right + (left - right) * libm::exp(-100.0 * distance(x) * distance(x)))
            }
            Self::Sine => Arc::new(|x| libm::sin(TAU * x)),
            Self::Jump | Self::Formula => Arc::new(move |x| if x <= x0 { left } else { right }),
        }
    }
}
