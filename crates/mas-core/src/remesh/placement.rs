//! Where the new nodes lie in the old mesh. Mesh reconstruction finds this, and the solution update uses it.

use crate::numerics::arrays::max;

/// A point of a mesh, as a cell and the fraction of the way across it.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub cell: usize,
    pub fraction: f64,
}

impl Position {
    /// Finds `x` among increasing nodes, by walking from the cell `near`.
    pub fn locate(nodes: &[f64], x: f64, near: usize) -> Self {
        let mut cell = near;
        while cell > 0 && x < nodes[cell] {
            cell -= 1;
        }
        while cell + 2 < nodes.len() && x >= nodes[cell + 1] {
            cell += 1;
        }
        Self { cell, fraction: (x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]) }
    }

    /// The value here of the polyline through one value for each node. In this form constants stay exact.
    #[inline(always)]
    pub fn interpolate(self, values: &[f64]) -> f64 {
        // Slices of one length need only one check of the index.
        let left = values[..values.len() - 1][self.cell];
        let right = values[1..][self.cell];
        left + self.fraction * (right - left)
    }
}

/// The paper's Aⱼ (section 5), over the new nodes that lie beside an extreme. Where all Aⱼ < 1, the λ-rule holds
/// for some λ with λ + 3λC < 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Closeness {
    pub max: f64,
    pub sum: f64,
    pub count: u32,
}

impl Closeness {
    pub(super) fn add(&mut self, a: f64) {
        *self = Self { max: max(self.max, a), sum: self.sum + a, count: self.count + 1 };
    }
}

pub(crate) struct Placement {
    /// Each new node in the old mesh. The two end nodes stay where they are, and their entries are not used.
    pub(super) positions: Vec<Position>,
    pub closeness: Closeness,
    /// Whether the node that joins periodic ends is an extreme that the λ-rule would have it step aside from.
    pub(super) is_seam_extreme: bool,
}

impl Placement {
    pub(super) fn new(cells: usize) -> Self {
        Self {
            positions: vec![Position::default(); cells + 1],
            closeness: Closeness::default(),
            is_seam_extreme: false,
        }
    }
}
