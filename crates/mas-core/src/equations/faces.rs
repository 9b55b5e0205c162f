//! The states on both sides of a row of faces, and the wave speeds between them.

use crate::medium::Medium;
use crate::numerics::components::Layout;
use crate::side::{Side, Sides};

/// The conserved states to the left and to the right of each face.
#[derive(Clone, Copy)]
pub(crate) struct FaceStates<'a> {
    pub layout: Layout,
    pub left: &'a [f64],
    pub right: &'a [f64],
    /// If each face just lies between two entries of one array: that array.
    pub cells: Option<&'a [f64]>,
    pub media: FaceMedia<'a>,
}

/// A law's coefficients along a row of faces.
#[derive(Clone, Copy, Default)]
pub(crate) struct FaceMedia<'a> {
    /// In the cells on both sides.
    pub beside: Sides<Medium<'a>>,
    /// On the faces themselves.
    pub on: Medium<'a>,
    /// A quasilinear law has a flux for each of a face's two cells, found with that cell's coefficients throughout.
    /// These are those of the cell in question.
    pub frozen: Option<Medium<'a>>,
}

impl<'a> FaceMedia<'a> {
    /// The coefficients for a state that is on the face.
    pub fn at_face(&self) -> Medium<'a> {
        self.frozen.unwrap_or(self.on)
    }

    /// The coefficients for a state that is in the cell on one side.
    pub fn at_cell(&self, side: Side) -> Medium<'a> {
        self.frozen.unwrap_or(self.beside[side])
    }
}

impl<'a> FaceStates<'a> {
    /// Face i lies between `cells[i]` and `cells[i + 1]`.
    pub fn between(layout: Layout, cells: &'a [f64]) -> Self {
        Self {
            layout,
            left: &cells[..cells.len() - 1],
            right: &cells[1..],
            cells: Some(cells),
            media: FaceMedia::default(),
        }
    }

    /// From two arrays of the same length.
    pub fn new(layout: Layout, left: &'a [f64], right: &'a [f64]) -> Self {
        Self { layout, left, right, cells: None, media: FaceMedia::default() }
    }

    pub fn in_media(self, media: FaceMedia<'a>) -> Self {
        Self { media, ..self }
    }

    /// The same states, each taken to sit on its face, as a Riemann solver takes them.
    pub fn on_faces(self) -> Self {
        Self { cells: None, ..self }
    }

    /// If the law is frozen, freezes it at this medium instead.
    pub fn refrozen(self, medium: Medium<'a>) -> Self {
        self.in_media(FaceMedia { frozen: self.media.frozen.and(Some(medium)), ..self.media })
    }

    /// The coefficients for the states on one side.
    pub fn medium_of(&self, side: Side) -> Medium<'a> {
        if self.cells.is_some() { self.media.at_cell(side) } else { self.media.at_face() }
    }

    /// The number of faces.
    pub fn count(&self) -> usize {
        self.layout.count(self.left)
    }

    /// Applies an array function to both sides, each state with the coefficients of the place where it sits.
    /// A state that two faces share is evaluated once.
    pub fn evaluate<'out>(
        &self,
        function: impl Fn(&[f64], Medium, &mut [f64]),
        [first, second]: [&'out mut [f64]; 2],
    ) -> Sides<&'out [f64]> {
        if let (Some(cells), None) = (self.cells, self.media.frozen) {
            function(cells, self.media.beside.left, &mut first[..cells.len()]);
            return Sides { left: first, right: &first[1..] };
        }
        function(self.left, self.media.at_face(), &mut first[..self.left.len()]);
        function(self.right, self.media.at_face(), &mut second[..self.right.len()]);
        Sides { left: first, right: second }
    }
}

/// The least and the greatest speed of the waves between two states.
#[derive(Clone, Copy)]
pub(crate) struct SpeedBounds<T> {
    pub slowest: T,
    pub fastest: T,
}
