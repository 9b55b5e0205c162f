//! Nodes that ride with the waves within a step, and hold each shock on one of them.
//!
//! This is not in the paper. The idea is that of Harten and Hyman's self-adjusting grids (1983).

mod anchors;
mod fitting;
mod riding;
mod seam;
mod window;

pub(crate) use fitting::Fitter;
pub(crate) use riding::Rider;

use crate::choice::choices;

choices! {
    /// Whether the nodes move within a step. They can with the conservative update and a scheme that
    /// [takes moving faces](crate::Scheme::takes_moving_faces). With viscosity, `Fit` only rides.
    pub enum Motion {
        None("none", "None", "off"),
        Ride("ride", "Ride with the waves", "riding"),
        Fit("fit", "Ride, and fit the shocks", "fitted fitting"),
    }
}
