//! What the axes of a phase plane measure.

use mas_core::{Equation, Settings};

use super::path::PhaseState;
use crate::formats::text::symbols;

#[derive(Clone, Copy, PartialEq)]
pub enum Coordinate {
    /// A primitive variable, by its place.
    Variable(usize),
    /// Water's depth times its velocity.
    Discharge,
}

#[derive(Clone, Copy)]
pub struct Plane {
    pub across: Coordinate,
    pub up: Coordinate,
}

impl Coordinate {
    pub fn of(self, state: PhaseState) -> f64 {
        match self {
            Self::Variable(place) => state[place],
            Self::Discharge => state[0] * state[1],
        }
    }

    pub fn symbol(self, settings: &Settings) -> String {
        match self {
            Self::Variable(place) => symbols(settings)[place].to_string(),
            Self::Discharge => "hv".into(),
        }
    }
}

impl Plane {
    /// Those of the textbooks, or else every pair of variables. None for a scalar law.
    pub fn list(settings: &Settings) -> Vec<Self> {
        let of = |across, up| Self { across: Coordinate::Variable(across), up: Coordinate::Variable(up) };
        match settings.equation() {
            Equation::ShallowWater => vec![of(0, 1), Self { up: Coordinate::Discharge, ..of(0, 1) }],
            // A contact is one point of the first, and a level line of the second.
            Equation::Euler => vec![of(1, 2), of(0, 2)],
            _ => (0..symbols(settings).len())
                .flat_map(|up| (0..up).map(move |across| of(across, up)))
                .collect(),
        }
    }

    pub fn point(self, state: PhaseState) -> (f64, f64) {
        (self.across.of(state), self.up.of(state))
    }
}
