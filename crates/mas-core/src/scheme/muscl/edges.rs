//! The states at the two edges of each cell.

use crate::equations::FaceStates;
use crate::scheme::step::Step;

/// Both arrays start at the ghost cell before the first value, and end at the one after the last.
pub(super) struct Edges<'a> {
    pub left: &'a mut [f64],
    pub right: &'a mut [f64],
    /// The rise of a bed from each cell's middle to its right edge. Empty if there is none.
    pub bed_rises: &'a mut [f64],
}

impl Edges<'_> {
    /// A face has one cell's right edge on its left, and the next cell's left edge on its right.
    pub fn at_faces<'a>(&'a self, step: &Step<'a>) -> FaceStates<'a> {
        step.faces(&self.right[..self.right.len() - 1], &self.left[1..])
    }
}
