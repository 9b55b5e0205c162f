//! All that decides the numbers of a textbook loop.

use std::rc::Rc;

use mas_core::settings::Change;

use crate::clock::{Clock, Landing};
use crate::data::Start;
use crate::ends::End;
use crate::exercise::Exercise;

/// Where viscosity and a source come in. Both are explicit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Terms {
    /// They are worked out from the same values as the fluxes.
    Together,
    /// They act on what the scheme gives.
    Afterwards,
    LeftOut,
}

/// The order in which a loop overwrites the array that it is still reading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sweep {
    pub is_leftwards: bool,
    /// Whether it leaves its first point for after the others.
    pub is_first_last: bool,
    /// Whether it reads the array itself beyond the ends, and not ghosts that were filled before.
    pub has_live_ghosts: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Update {
    /// Another scheme or flux than the link's. The time step still goes by the link's law.
    pub change: Change,
    /// Whether a scheme that has two forms takes the finite differences.
    pub is_at_nodes: bool,
    /// The Δt/Δx that multiplies the fluxes, over the true one.
    pub ratio: f64,
    /// The Δx that viscosity is divided by, over the true one.
    pub viscous_spacing: f64,
    pub terms: Terms,
    pub sweep: Option<Sweep>,
}

#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    pub start: Rc<Start>,
    pub ends: [End; 2],
    pub clock: Clock,
    pub update: Update,
}

impl Recipe {
    /// Whether both are sure to give the same numbers.
    pub fn is_same_run(&self, other: &Self, exercise: &Exercise) -> bool {
        let timing = |Self { clock, start, .. }: &Self| {
            (clock.step(exercise, start), clock.end_time, clock.landing == Landing::CutAtOutputs)
        };
        self.ends == other.ends
            && self.update == other.update
            && (Rc::ptr_eq(&self.start, &other.start) || self.start == other.start)
            && timing(self) == timing(other)
    }
}
