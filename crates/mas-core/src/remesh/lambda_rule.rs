//! The λ-rule: new nodes keep away from the extremes of the old solution, so that interpolation clips each extreme.
//! It is the paper's mesh requirement (section 2), and section 5 says how to enforce it.

use super::adaptation::Adaptation;
use super::placement::{Closeness, Placement, Position};
use crate::choice::choices;
use crate::grid::Grid;
use crate::numerics::arrays::{max, reduce};
use crate::numerics::interval::Interval;
use crate::numerics::lanes::Lanes;

choices! {
    /// How the λ-rule is enforced. `Nudge` is the paper's procedure; `Squeeze` is ours, and holds unless every
    /// cell lies between two extremes.
    pub enum Rule {
        Squeeze("squeeze", "Squeeze", ""),
        Nudge("nudge", "Nudge (the paper's)", "paper"),
        Off("off", "Off", "none no false 0"),
    }
}

/// An extreme must stand out by this fraction of max|u₀|, or rounding noise would count.
const EXTREME_TOLERANCE: f64 = 1e-12;
/// Between two extremes, an allowed part narrower than this would breed tiny cells.
const NARROWEST_PART: f64 = 0.05;
/// The paper's loop need not end, for a node exactly on an extreme or between two.
const MOST_NUDGES: usize = 50;
/// Extremes are few, so nodes are searched for them in blocks of this many.
const BLOCK: usize = 64;

pub(super) struct LambdaRule {
    rule: Rule,
    lambda: f64,
    /// 1 + 3C.
    growth: f64,
    /// The ϵ of the paper's correction, which is not the estimator's floor.
    nudge: f64,
    tolerance: f64,
    cells: usize,
    /// The nodes at which the old solution has an extreme, from left to right.
    pub extremes: Vec<usize>,
}

/// How far a value stands above both its neighbours, or below both. It is positive at an extreme.
#[inline(always)]
fn prominence([left, own, right]: [Lanes; 3]) -> Lanes {
    (own - left.max(right)).max(left.min(right) - own)
}

impl LambdaRule {
    /// `constant` is the scheme's C.
    pub fn new(adaptation: &Adaptation, constant: f64, cells: usize, data_size: f64) -> Self {
        Self {
            rule: adaptation.rule,
            lambda: adaptation.lambda(constant),
            growth: 1.0 + 3.0 * constant,
            nudge: adaptation.nudge,
            tolerance: EXTREME_TOLERANCE * data_size,
            cells,
            extremes: Vec::with_capacity(cells + 1),
        }
    }

    pub fn find_extremes(&mut self, grid: &Grid) {
        self.extremes.clear();
        let padded = grid.first_with_ghosts(1).u;
        for first_node in (0..=self.cells).step_by(BLOCK) {
            let u = &padded[first_node..padded.len().min(first_node + BLOCK + 2)];
            if reduce([u, &u[1..], &u[2..]], 0.0, Lanes::max, prominence) <= self.tolerance {
                continue;
            }
            for (i, values) in u.windows(3).enumerate() {
                if prominence([values[0].into(), values[1].into(), values[2].into()]).first() > self.tolerance
                {
                    self.extremes.push(first_node + i);
                }
            }
        }
    }

    fn is_extreme(&self, node: usize) -> bool {
        self.extremes.binary_search(&node).is_ok()
    }

    /// Each old cell with an extreme at an end, once, from left to right.
    fn cells_beside_extremes(&self) -> impl Iterator<Item = usize> {
        self.extremes.iter().flat_map(|&node| {
            let before = node.checked_sub(1).filter(|&cell| !self.is_extreme(cell));
            let after = (node < self.cells).then_some(node);
            before.into_iter().chain(after)
        })
    }

    /// The fractions of an old cell at which a new node may sit. Between two extremes there may be none.
    pub fn allowed_part(&self, cell: usize) -> Interval {
        Interval {
            low: if self.is_extreme(cell) { 1.0 - self.lambda } else { 0.0 },
            high: if self.is_extreme(cell + 1) { self.lambda } else { 1.0 },
        }
    }

    /// Aⱼ = (1 + 3C)·(the fraction of the cell that lies beyond the node, as seen from the extreme). Between two
    /// extremes it is the larger of the two, and beside none it is 0.
    fn closeness(&self, Position { cell, fraction }: Position) -> f64 {
        let to_left = if self.is_extreme(cell) { 1.0 - fraction } else { 0.0 };
        let to_right = if self.is_extreme(cell + 1) { fraction } else { 0.0 };
        self.growth * max(to_left, to_right)
    }

    /// For `Squeeze`: takes each cell that lies between two extremes, and has no room for a node, out of the monitor.
    pub fn close_crowded_cells(&self, cell_integrals: &mut [f64]) {
        let has_room = 2.0 * self.lambda - 1.0 > NARROWEST_PART;
        // On a periodic sawtooth every cell is crowded, and the nodes must go somewhere.
        let are_all_crowded = self.extremes.len() > self.cells;
        if self.rule != Rule::Squeeze || has_room || are_all_crowded {
            return;
        }
        for pair in self.extremes.windows(2).filter(|pair| pair[0] + 1 == pair[1]) {
            cell_integrals[pair[0]] = 0.0;
        }
    }

    /// Moves the `new` nodes that lie too near an extreme, keeps their placement in step, and measures their Aⱼ.
    pub fn enforce(&self, old: &[f64], new: &mut [f64], placement: &mut Placement) {
        placement.is_seam_extreme = self.rule != Rule::Off && self.is_extreme(0);
        placement.closeness = Closeness::default();
        if self.rule == Rule::Nudge {
            self.nudge(old, new, &mut placement.positions);
        }
        let positions = &mut placement.positions[..self.cells];
        let mut j = 1;
        for cell in self.cells_beside_extremes() {
            let allowed = self.allowed_part(cell);
            // Extremes come in clusters, so the next node is often in this cell already.
            if positions.get(j).is_some_and(|position| position.cell < cell) {
                j += positions[j..].partition_point(|position| position.cell < cell);
            }
            while let Some(position) = positions.get_mut(j).filter(|position| position.cell == cell) {
                // Squeezing maps the cell linearly onto its allowed part, which keeps the nodes in order.
                if self.rule == Rule::Squeeze && allowed.low < allowed.high {
                    position.fraction = allowed.low + position.fraction * allowed.length();
                    new[j] = position.interpolate(old);
                }
                placement.closeness.add(self.closeness(*position));
                j += 1;
            }
        }
    }

    /// The paper's correction, xⱼ += ε(xⱼ − x_extreme) while Aⱼ ≥ 1, stopped short of the neighbours.
    fn nudge(&self, old: &[f64], new: &mut [f64], positions: &mut [Position]) {
        for j in 1..self.cells {
            let mut position = Position::locate(old, new[j], positions[j].cell);
            for _ in 0..MOST_NUDGES {
                if self.closeness(position) < 1.0 {
                    break;
                }
                let Position { cell, fraction } = position;
                let is_left_nearer = self.is_extreme(cell) && (fraction <= 0.5 || !self.is_extreme(cell + 1));
                let extreme = if is_left_nearer { old[cell] } else { old[cell + 1] };
                let pushed = new[j] + self.nudge * (new[j] - extreme);
                if pushed <= new[j - 1] || pushed >= new[j + 1] {
                    break;
                }
                new[j] = pushed;
                position = Position::locate(old, pushed, cell);
            }
            positions[j] = position;
        }
    }
}
