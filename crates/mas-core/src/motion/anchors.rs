//! Where a source changes sharply with x, as at an on-ramp, it makes a wave that stands still. Nodes that rode
//! through there would get the source by fits and starts, so it holds them back. Nor is that wave a shock.

use std::sync::Arc;

use super::window::Window;
use crate::grid::Grid;
use crate::numerics::arrays::{fill, max, min};
use crate::numerics::components::Layout;
use crate::problem::{Argument, Domain, Problem, Source};
use crate::solution::{Nodes, Solution};

/// A rise is put down to the source if that can make this fraction of it.
const SOURCE_SHARE: f64 = 0.25;

pub(super) struct Anchors {
    source: Arc<dyn Source>,
    domain: Domain,
    x: Vec<f64>,
    /// The source for each cell's value, at the centre of the cell before it, of itself, and of the one after.
    rates: [Vec<f64>; 3],
}

impl Anchors {
    /// `None` if the problem has no source that depends on x.
    pub fn new(problem: &Problem, cells: usize) -> Option<Self> {
        Some(Self {
            source: problem.statement.source.clone().filter(|source| source.reads(Argument::X))?,
            domain: problem.statement.domain,
            x: vec![0.0; cells + 2],
            rates: std::array::from_fn(|_| vec![0.0; cells]),
        })
    }

    /// Adds `scale` times each cell's second difference of the source in x to the weights of its two nodes. That is
    /// the size of a jump, and next to nothing where the source is smooth.
    pub fn add_weights(&mut self, grid: &Grid, nodes: &Nodes, t: f64, scale: f64, weights: &mut [f64]) {
        self.find_rates(grid, nodes, t);
        let [before, own, after] = &self.rates;
        for cell in 0..grid.cells {
            let weight = scale * self.domain.length() * (before[cell] - 2.0 * own[cell] + after[cell]).abs();
            if weight.is_finite() {
                weights[cell] += weight;
                weights[cell + 1] += weight;
            }
        }
    }

    fn find_rates(&mut self, grid: &Grid, nodes: &Nodes, t: f64) {
        let cells = grid.cells;
        let Domain { start, end } = self.domain;
        fill(&mut self.x[1..=cells], [&nodes.x, &nodes.x[1..]], |[left, right]| {
            start + (end - start) * (0.5 * (left + right)).map(f64::fract)
        });
        self.x[0] = self.x[if grid.periodic { cells } else { 1 }];
        self.x[cells + 1] = self.x[if grid.periodic { 1 } else { cells }];
        for (offset, rates) in self.rates.iter_mut().enumerate() {
            self.source.apply(Layout::SCALAR, grid.first(), &self.x[offset..], t, rates);
        }
    }
}

/// Whether the source varies enough over a window to make its rise, in the time that waves take to cross it. While
/// such a rise is young it is as narrow as a shock, but it widens.
pub(super) fn is_made_by_source(problem: &Problem, solution: &Solution, window: Window, t: f64) -> bool {
    if !problem.has_source() {
        return false;
    }
    let left = solution.first()[window.first - 1];
    let right = solution.first()[window.last];
    let nodes = &solution.nodes.x[window.first - 1..=window.last + 1];
    let rates = nodes.iter().map(|x| problem.source(left, problem.statement.domain.place(x.fract()), t));
    let spread = rates.clone().fold(f64::NEG_INFINITY, max) - rates.fold(f64::INFINITY, min);
    let width = (nodes[nodes.len() - 1] - nodes[0]) * problem.length();
    let speed = max(problem.speed(left).abs(), problem.speed(right).abs());
    spread * width > SOURCE_SHARE * speed * (right - left).abs()
}
