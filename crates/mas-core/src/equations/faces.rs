//! The states on both sides of a row of faces, and the wave speeds between them.

use crate::numerics::components::Layout;
use crate::side::Sides;

/// The conserved states to the left and to the right of each face.
#[derive(Clone, Copy)]
pub(crate) struct FaceStates<'a> {
    pub layout: Layout,
    pub left: &'a [f64],
    pub right: &'a [f64],
    /// If each face just lies between two entries of one array: that array.
    pub cells: Option<&'a [f64]>,
}

impl<'a> FaceStates<'a> {
    /// Face i lies between `cells[i]` and `cells[i + 1]`.
    pub fn between(layout: Layout, cells: &'a [f64]) -> Self {
        Self { layout, left: &cells[..cells.len() - 1], right: &cells[1..], cells: Some(cells) }
    }

    /// From two arrays of the same length.
    pub fn new(layout: Layout, left: &'a [f64], right: &'a [f64]) -> Self {
        Self { layout, left, right, cells: None }
    }

    /// The number of faces.
    pub fn count(&self) -> usize {
        self.layout.count(self.left)
    }

    /// Applies an array function to both sides. A state that two faces share is evaluated once.
    pub fn evaluate<'out>(
        &self,
        function: impl Fn(&[f64], &mut [f64]),
        [first, second]: [&'out mut [f64]; 2],
    ) -> Sides<&'out [f64]> {
        if let Some(cells) = self.cells {
            function(cells, &mut first[..cells.len()]);
            return Sides { left: first, right: &first[1..] };
        }
        function(self.left, &mut first[..self.left.len()]);
        function(self.right, &mut second[..self.right.len()]);
        Sides { left: first, right: second }
    }
}

/// The least and the greatest speed of the waves between two states.
#[derive(Clone, Copy)]
pub(crate) struct SpeedBounds<T> {
    pub slowest: T,
    pub fastest: T,
}
