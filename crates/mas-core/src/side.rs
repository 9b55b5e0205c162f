//! Left and right: of the domain, or of a face.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The direction in which this side lies: −1 or 1.
    pub fn outwards(self) -> f64 {
        self.pick(-1.0, 1.0)
    }

    pub fn opposite(self) -> Self {
        self.pick(Self::Right, Self::Left)
    }

    pub fn pick<T>(self, left: T, right: T) -> T {
        match self {
            Self::Left => left,
            Self::Right => right,
        }
    }

    /// The index that lies so many places to this side of `index`.
    pub fn step(self, index: usize, places: usize) -> usize {
        match self {
            Self::Left => index - places,
            Self::Right => index + places,
        }
    }
}

/// One value for each side.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sides<T> {
    pub left: T,
    pub right: T,
}

impl<T> Sides<T> {
    pub fn from_fn(mut value: impl FnMut(Side) -> T) -> Self {
        Self { left: value(Side::Left), right: value(Side::Right) }
    }

    /// The two sides of an end of the domain.
    pub fn of_end(end: Side, outside: T, inside: T) -> Self {
        match end {
            Side::Left => Self { left: outside, right: inside },
            Side::Right => Self { left: inside, right: outside },
        }
    }
}

impl Sides<f64> {
    /// The first and the last value.
    pub fn outermost(values: &[f64]) -> Self {
        Self { left: values[0], right: values[values.len() - 1] }
    }
}

impl<T> Index<Side> for Sides<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        side.pick(&self.left, &self.right)
    }
}

impl<T> IndexMut<Side> for Sides<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        side.pick(&mut self.left, &mut self.right)
    }
}
