//! A system's phase plane, in which a solution is a curve through its states.

mod coordinate;
mod path;

pub use coordinate::{Coordinate, Plane};
pub use path::{Path, PhaseState};
