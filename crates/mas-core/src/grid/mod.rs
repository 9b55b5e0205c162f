//! A solution as the estimator and the schemes read it: with the sizes of its cells, and with ghost values beyond
//! both ends, so that no formula needs a special case there.

mod bed;
mod ghosts;
mod medium;
mod slopes;

pub(crate) use ghosts::{GHOSTS, GhostRule};
use medium::{Places, SampledMedium};
pub use slopes::{Limiter, SlopeLimiter};
pub(crate) use slopes::{minmod, one_sided_slope};

use crate::equations::{Equations, FaceMedia};
use crate::medium::{Coefficient, Medium};
use crate::numerics::arrays::{fill, reduce};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::lanes::Lanes;
use crate::side::{Side, Sides};
use crate::solution::{Nodes, Solution};

/// Over this many cells, riding nodes slow down to the standstill of an open end.
pub(crate) fn end_zone(cells: usize) -> usize {
    (cells / 32).clamp(1, 6)
}

/// A grid's arrays with some of their ghosts.
pub(crate) struct Stencil<'a> {
    pub u: &'a [f64],
    pub gap: &'a [f64],
    pub width: &'a [f64],
}

/// Each array holds every component, as `layout` says. The sizes are repeated for each, so that one loop can run
/// across them all.
#[derive(Clone)]
pub(crate) struct Grid {
    pub periodic: bool,
    pub cells: usize,
    /// The values of one component: one for each node, or one for each cell.
    pub count: usize,
    pub layout: Layout,
    /// The conserved variables, with their ghosts.
    pub u: Vec<f64>,
    /// The same in a system's primitive variables. Empty for a scalar law.
    primitive: Vec<f64>,
    /// `gap[i]` is the distance from value i to value i + 1.
    pub gap: Vec<f64>,
    /// hᵢ, the width of the cell around value i.
    pub width: Vec<f64>,
    medium: SampledMedium,
    /// The least distance between two nodes.
    pub min_cell: f64,
    /// See [`Nodes::fronts`].
    pub fronts: Vec<usize>,
    /// How the ghosts were last filled.
    pub ghost_rules: Sides<GhostRule>,
}

impl Grid {
    /// Room for solutions of this shape.
    pub fn new(solution: &Solution, periodic: bool) -> Self {
        let layout = Layout { stride: solution.count() + 2 * GHOSTS, ..solution.layout };
        let length = layout.components * layout.stride;
        Self {
            periodic,
            cells: solution.nodes.cells(),
            count: solution.count(),
            layout,
            u: vec![0.0; length],
            primitive: vec![0.0; if layout.components > 1 { length } else { 0 }],
            gap: vec![1.0; length - 1],
            width: vec![1.0; length],
            medium: SampledMedium::default(),
            min_cell: 0.0,
            fronts: Vec::with_capacity(solution.nodes.most_fronts()),
            ghost_rules: Sides::from_fn(|_| GhostRule::Copy),
        }
    }

    /// The same grid for a law with these coefficients. Its mesh is yet to be set.
    pub fn in_medium(self, coefficients: &[Coefficient]) -> Self {
        Self { medium: SampledMedium::new(coefficients, self.layout.stride), ..self }
    }

    /// The coefficients of each value, from so many ghosts before the first.
    pub fn medium(&self, ghosts: usize) -> Medium<'_> {
        self.medium.in_cells().skip(GHOSTS - ghosts)
    }

    /// The same on the face to the left of each of those values.
    pub fn face_medium(&self, ghosts: usize) -> Medium<'_> {
        self.medium.on_faces().skip(GHOSTS - ghosts)
    }

    /// The coefficients along the faces, from the one before the first value.
    pub fn face_media(&self) -> FaceMedia<'_> {
        if self.medium.is_empty() {
            return FaceMedia::default();
        }
        FaceMedia {
            beside: Sides { left: self.medium(1), right: self.medium(0) },
            on: self.face_medium(0),
            frozen: None,
        }
    }

    /// Whether the values are cell averages, and not values at nodes.
    pub fn holds_averages(&self) -> bool {
        self.count == self.cells
    }

    /// The first component's values, without their ghosts.
    pub fn first(&self) -> &[f64] {
        self.component(0)
    }

    pub fn component(&self, k: usize) -> &[f64] {
        &self.u[GHOSTS + k * self.layout.stride..][..self.count]
    }

    pub fn state(&self, i: usize) -> Vector {
        self.layout.get(&self.u, GHOSTS + i)
    }

    /// The primitive variables, with all their ghosts, as [`Self::derive_primitives`] left them.
    pub fn primitive(&self) -> &[f64] {
        if self.primitive.is_empty() { &self.u } else { &self.primitive }
    }

    /// The arrays with so many ghosts at each end.
    pub fn with_ghosts(&self, ghosts: usize) -> Stencil<'_> {
        self.stencil(ghosts, self.u.len())
    }

    /// The same for the first component alone.
    pub fn first_with_ghosts(&self, ghosts: usize) -> Stencil<'_> {
        self.stencil(ghosts, self.layout.stride)
    }

    fn stencil(&self, ghosts: usize, length: usize) -> Stencil<'_> {
        let from = GHOSTS - ghosts;
        let to = length - from;
        Stencil { u: &self.u[from..to], gap: &self.gap[from..to - 1], width: &self.width[from..to] }
    }

    /// Takes in a solution's mesh and its values.
    pub fn load(&mut self, solution: &Solution) {
        self.set_mesh(&solution.nodes);
        self.set_values(&solution.values);
    }

    /// The paper takes nodes to be the midpoints of cells, but not every mesh is. So a value at a node
    /// gets the cell that reaches halfway to its neighbours: hᵢ = (xᵢ₊₁ − xᵢ₋₁)/2.
    pub fn set_mesh(&mut self, Nodes { x, fronts, .. }: &Nodes) {
        let cells = self.cells;
        let holds_averages = self.holds_averages();
        let gap = &mut self.gap[..self.layout.stride - 1];
        let width = &mut self.width[..self.layout.stride];
        // The distances between nodes are the widths of averages, but the gaps between values at nodes. In both
        // cases the other array is the mean of neighbouring distances.
        let (distances, means) = if holds_averages { (width, gap) } else { (gap, &mut width[1..]) };
        fill(&mut distances[GHOSTS..][..cells], [x, &x[1..]], |[left, right]| right - left);
        self.min_cell = reduce([&distances[GHOSTS..][..cells]], f64::INFINITY, Lanes::min, |[size]| size);
        ghosts::pad(distances, cells, self.periodic);
        fill(&mut means[..distances.len() - 1], [distances, &distances[1..]], |[left, right]| {
            0.5 * (left + right)
        });
        self.layout.repeat_first(&mut self.gap);
        self.layout.repeat_first(&mut self.width);
        self.fronts.clone_from(fronts);
        self.medium.sample(Places { nodes: x, holds_averages, periodic: self.periodic });
    }

    /// Takes the sizes of the cells, and their coefficients, from a grid of the same shape.
    pub fn copy_cells_from(&mut self, other: &Self) {
        self.gap.copy_from_slice(&other.gap);
        self.width.copy_from_slice(&other.width);
        self.medium.copy_from(&other.medium);
    }

    /// Takes a [solution's values](Solution::values). The ghosts are periodic, or else copies of the end values.
    pub fn set_values(&mut self, values: &[f64]) {
        let period = if self.periodic { self.cells } else { self.count };
        for (padded, values) in self.u.chunks_mut(self.layout.stride).zip(values.chunks(self.count)) {
            padded[GHOSTS..][..values.len()].copy_from_slice(values);
            ghosts::pad(padded, period, self.periodic);
        }
    }

    /// The inverse of [`Self::set_values`].
    pub fn copy_values(&self, out: &mut [f64]) {
        for (k, out) in out.chunks_mut(self.count).enumerate() {
            out.copy_from_slice(self.component(k));
        }
    }

    /// Replaces the ghosts that [`Self::set_values`] left.
    pub fn fill_ghosts(&mut self, rules: Sides<GhostRule>) {
        self.ghost_rules = rules;
        let holds_averages = self.holds_averages();
        for (component, padded) in self.u.chunks_mut(self.layout.stride).enumerate() {
            for end in Side::BOTH {
                rules[end].apply(end, component, holds_averages, padded);
            }
        }
        for end in Side::BOTH.into_iter().filter(|&end| matches!(rules[end], GhostRule::OnEnd { .. })) {
            let cell = GHOSTS + end.pick(0, self.count - 1);
            self.gap[end.pick(cell - 1, cell)] = 0.5 * self.width[cell];
        }
    }

    /// Whether the ghosts at this end stand for waves that come in.
    pub fn is_inflow(&self, end: Side) -> bool {
        matches!(self.ghost_rules[end], GhostRule::OnEnd { is_inflow: true, .. })
    }

    /// Converts the values and their ghosts once, for the time step and the scheme to share.
    pub fn derive_primitives(&mut self, equations: &dyn Equations) {
        if !self.primitive.is_empty() {
            self.primitive.copy_from_slice(&self.u);
            equations.convert_to_primitive(self.layout, &mut self.primitive);
        }
    }
}
