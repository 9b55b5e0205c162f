//! A scheme's update line, as people write it in code or in notes.
//!
//! `line` cuts the line into its two sides. The parser reads the right one, and collects each `reference` to an
//! array. `centre` then finds how far each lies from the value that the line sets.

mod centre;
mod line;
mod reference;

pub(crate) use centre::locate;
pub(crate) use line::{Line, SHIFTS, normalize_line};
pub(crate) use reference::{Reference, whole_number};
