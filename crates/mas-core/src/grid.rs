//! A mesh and its values as the estimator and the schemes see them: with ghosts beyond both ends, so
//! that no formula needs a special case there.

use crate::arrays::{fill, min, reduce};

/// Ghost values at each end. The widest stencil reaches two values to either side.
pub(crate) const GHOSTS: usize = 2;

pub(crate) struct Grid {
    pub periodic: bool,
    /// The values, with their ghosts.
    pub u: Vec<f64>,
    /// `gap[i]` is the distance from value i to value i + 1.
    pub gap: Vec<f64>,
    /// hᵢ, the width of the cell around value i.
    pub width: Vec<f64>,
    /// The least distance between two nodes.
    pub min_cell: f64,
}

impl Grid {
    /// Room for `count` values.
    pub fn new(count: usize, periodic: bool) -> Self {
        let padded = count + 2 * GHOSTS;
        let (u, gap, width) = (vec![0.0; padded], vec![0.0; padded - 1], vec![1.0; padded]);
        Self { periodic, u, gap, width, min_cell: 0.0 }
    }

    /// The values without their ghosts.
    pub fn values(&self) -> &[f64] {
        &self.u[GHOSTS..self.u.len() - GHOSTS]
    }

    /// Call [`Self::set_ghosts`] after writing to these.
    pub fn values_mut(&mut self) -> &mut [f64] {
        let end = self.u.len() - GHOSTS;
        &mut self.u[GHOSTS..end]
    }

    /// The paper takes nodes to be the midpoints of cells, but not every mesh is. So each node gets
    /// the cell that reaches halfway to its neighbours: hᵢ = (xᵢ₊₁ − xᵢ₋₁)/2.
    pub fn set_mesh(&mut self, nodes: &[f64]) {
        let cells = nodes.len() - 1;
        let sizes = &mut self.gap;
        fill(&mut sizes[GHOSTS..][..cells], [nodes, &nodes[1..]], |[left, right]| right - left);
        self.min_cell = reduce([&sizes[GHOSTS..][..cells]], f64::INFINITY, min, |[size]| size);
        pad(sizes, cells, self.periodic);
        let gap = &self.gap;
        fill(&mut self.width[1..gap.len()], [gap, &gap[1..]], |[left, right]| 0.5 * (left + right));
    }

    /// Fills the ghosts: around the wrap, or with copies of the end values.
    pub fn set_ghosts(&mut self, cells: usize) {
        let count = if self.periodic { cells } else { self.values().len() };
        pad(&mut self.u, count, self.periodic);
    }
}

/// Continues the `count` entries that follow the left ghosts to both ends of `array`.
fn pad(array: &mut [f64], count: usize, periodic: bool) {
    let last = GHOSTS + count - 1;
    for i in 0..GHOSTS {
        array[i] = array[if periodic { i + count } else { GHOSTS }];
    }
    for i in last + 1..array.len() {
        array[i] = array[if periodic { i - count } else { last }];
    }
}
