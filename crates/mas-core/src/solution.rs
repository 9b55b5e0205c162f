//! A discrete solution: a mesh, and the values on it. It knows nothing of the run that made it.

use crate::numerics::arrays::sum;
use crate::numerics::components::{Layout, Vector};

/// Fronts have at least this many cells between them, and to either end, so that each side has its own slope.
pub(crate) const FRONT_SPACING: usize = 4;

/// A mesh of [0, 1].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Nodes {
    /// Increasing from 0 to 1. With periodic ends, nodes that ride may span any interval of length 1 that starts
    /// in [0, 1).
    pub x: Vec<f64>,
    /// The nodes that hold a shock, from left to right. Only `motion=fit` makes any.
    pub fronts: Vec<usize>,
    /// By how many places the numbering of periodic nodes has been rotated in all.
    pub rotation: usize,
}

impl Nodes {
    pub fn new(x: Vec<f64>) -> Self {
        let mut nodes = Self { x, fronts: Vec::new(), rotation: 0 };
        nodes.fronts.reserve(nodes.most_fronts());
        nodes
    }

    pub fn cells(&self) -> usize {
        self.x.len() - 1
    }

    pub fn width(&self, cell: usize) -> f64 {
        self.x[cell + 1] - self.x[cell]
    }

    pub fn most_fronts(&self) -> usize {
        self.cells() / FRONT_SPACING - 1
    }

    /// Copies a mesh of as many cells, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.x.copy_from_slice(&other.x);
        self.fronts.clone_from(&other.fronts);
        self.rotation = other.rotation;
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Solution {
    pub nodes: Nodes,
    /// The conserved variables, one after the other. Each has a value at every node, or an average in every cell.
    pub values: Vec<f64>,
    pub layout: Layout,
    pub earlier: EarlierLevel,
}

/// The time level before a solution's own, for a scheme of three levels. It is kept as the step that led from there
/// to here, so that such a scheme is a difference of fluxes too.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct EarlierLevel {
    /// That step's flux at each face. Empty for any other scheme.
    pub fluxes: Vec<f64>,
    /// Its length, or 0 before the first step.
    pub dt: f64,
}

impl EarlierLevel {
    pub fn copy_from(&mut self, other: &Self) {
        self.fluxes.clone_from(&other.fluxes);
        self.dt = other.dt;
    }
}

impl Solution {
    /// With `count` values of each component, all 0.
    pub fn zero(nodes: Nodes, count: usize, components: usize) -> Self {
        let layout = Layout { components, stride: count };
        Self { nodes, values: vec![0.0; count * components], layout, earlier: EarlierLevel::default() }
    }

    /// The number of values of each component.
    pub fn count(&self) -> usize {
        self.layout.stride
    }

    pub fn holds_averages(&self) -> bool {
        self.count() == self.nodes.cells()
    }

    pub fn component(&self, k: usize) -> &[f64] {
        &self.values[k * self.count()..][..self.count()]
    }

    /// The first component: the one that guides the mesh, and whose variation and mass are measured.
    pub fn first(&self) -> &[f64] {
        self.component(0)
    }

    pub fn state(&self, i: usize) -> Vector {
        self.layout.get(&self.values, i)
    }

    pub fn set_state(&mut self, i: usize, state: Vector) {
        self.layout.set(&mut self.values, i, state);
    }

    /// Where value i sits: on its node, or in the middle of its cell.
    pub fn position(&self, i: usize) -> f64 {
        let x = &self.nodes.x;
        if self.holds_averages() { 0.5 * (x[i] + x[i + 1]) } else { x[i] }
    }

    /// Copies a solution of the same shape, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.nodes.copy_from(&other.nodes);
        self.values.copy_from_slice(&other.values);
        self.earlier.copy_from(&other.earlier);
    }

    /// That of the first component.
    pub fn total_variation(&self, periodic: bool) -> f64 {
        total_variation(self.first(), periodic)
    }

    /// ∫u dx, by the trapezoid rule for values at nodes and exactly for cell averages.
    pub fn mass(&self) -> f64 {
        let u = self.first();
        let x = &self.nodes.x;
        let at_right_node = if self.holds_averages() { u } else { &u[1..] };
        sum([u, at_right_node, x, &x[1..]], |[left, right, from, to]| 0.5 * (left + right) * (to - from))
    }
}

/// Σ|uᵢ₊₁ − uᵢ|, with the step from the last value to the first if the ends are periodic.
pub(crate) fn total_variation(u: &[f64], periodic: bool) -> f64 {
    let across_seam = if periodic { (u[0] - u[u.len() - 1]).abs() } else { 0.0 };
    sum([u, &u[1..]], |[left, right]| (right - left).abs()) + across_seam
}
