//! The bed under a grid of shallow water. It is the first coefficient of the grid's medium.

use super::{GHOSTS, GhostRule, Grid};
use crate::numerics::arrays::{max, min, revise};
use crate::side::Side;

impl Grid {
    /// The bed under each value, from so many ghosts before the first.
    pub fn bed(&self, ghosts: usize) -> &[f64] {
        self.medium(ghosts).0[0]
    }

    /// Replaces the bed, ghosts and all.
    pub fn set_bed(&mut self, padded: &[f64]) {
        self.medium.first_in_cells_mut().copy_from_slice(padded);
    }

    /// Beyond a wall, the bed must be a mirror image as the depth is. Needs the ghosts filled.
    pub fn mirror_bed(&mut self) {
        let holds_averages = self.holds_averages();
        for end in Side::BOTH {
            if let mirror @ GhostRule::Mirror { .. } = self.ghost_rules[end] {
                mirror.apply(end, 0, holds_averages, self.medium.first_in_cells_mut());
            }
        }
    }

    /// Adds the bed to the depths among `padded`, which lie as the grid's own values do.
    pub fn raise_to_surface(&self, padded: &mut [f64]) {
        revise(&mut padded[..self.layout.stride], [self.bed(GHOSTS)], |h, [b]| h + b);
    }

    /// Whether the surface of a cell and of both its neighbours is above all three beds. If not, as at a shore or a
    /// waterfall, their surfaces say nothing of a slope. Cells are numbered from the ghost before the first value.
    pub fn is_submerged(&self, cell: usize) -> bool {
        let b = &self.bed(2)[cell..][..3];
        let h = &self.u[GHOSTS - 2 + cell..][..3];
        min(min(h[0] + b[0], h[1] + b[1]), h[2] + b[2]) > max(max(b[0], b[1]), b[2])
    }
}
