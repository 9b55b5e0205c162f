//! A solution as its users see it: in primitive variables, and from one end of the domain to the other.
//!
//! Periodic nodes that ride slide over the ends, so the solver's mesh can start anywhere in [0, 1).

use crate::equations::Equations;
use crate::grid::one_sided_slope;
use crate::side::{Side, Sides};
use crate::solution::{Nodes, Solution};

/// A node this near a periodic end is on it.
const ON_END: f64 = 1e-14;

/// A fitted front, with one variable's values on both its sides.
pub(super) struct Front {
    pub x: f64,
    pub left: f64,
    pub right: f64,
}

/// Each primitive variable. One that must not be negative can be so by rounding only, and is then 0.
pub(super) fn fields(equations: &dyn Equations, solution: &Solution) -> Vec<Vec<f64>> {
    let mut primitive = solution.values.clone();
    equations.convert_to_primitive(solution.layout, &mut primitive);
    let mut fields: Vec<Vec<f64>> = primitive.chunks(solution.count()).map(Vec::from).collect();
    for (field, variable) in fields.iter_mut().zip(equations.variables()) {
        if variable.is_nonnegative {
            field.iter_mut().for_each(|value| *value = value.max(0.0));
        }
    }
    fields
}

/// The same solution on a mesh from 0 to 1, with no fronts marked.
///
/// If a cell lies across the ends, it is split along its slope and one piece joins its neighbour. So both the mass
/// and the number of cells stay.
pub(super) fn cut_at_ends(solution: &Solution) -> Solution {
    let old = &solution.nodes;
    let mut cut = Solution { nodes: Nodes::new(old.x.clone()), ..solution.clone() };
    if old.x[0] == 0.0 {
        return cut;
    }

    // The nodes beyond the right end come first. The cell across the ends is then the last.
    let cells = old.cells();
    let first_beyond = old.x.partition_point(|&x| x < 1.0 - ON_END);
    let beyond = old.x[first_beyond..cells].iter().map(|x| x - 1.0);
    cut.nodes.x = beyond.chain(old.x[..first_beyond].iter().copied()).chain([1.0]).collect();
    cut.values.chunks_mut(cells).for_each(|component| component.rotate_left(first_beyond));
    let x = &mut cut.nodes.x;
    if x[0] < ON_END {
        x[0] = 0.0;
        return cut;
    }

    // Left and right are as seen from within that cell: its left piece lies at the domain's right end.
    let pieces = Sides { left: 1.0 - x[cells - 1], right: x[0] };
    let neighbours = Sides { left: x[cells - 1] - x[cells - 2], right: x[1] - x[0] };
    // The smaller piece joins its neighbour, but never across a front.
    let has_front =
        Sides { left: old.fronts.contains(&(first_beyond - 1)), right: old.fronts.contains(&first_beyond) };
    let joins_right = has_front.left || (pieces.right < pieces.left && !has_front.right);
    for u in cut.values.chunks_mut(cells) {
        let averages = split(u[cells - 1], pieces, Sides { left: u[cells - 2], right: u[0] }, neighbours);
        let joined =
            |u: f64, side: Side| u + (averages[side] - u) * pieces[side] / (neighbours[side] + pieces[side]);
        if joins_right {
            u[0] = joined(u[0], Side::Right);
            u[cells - 1] = averages.left;
        } else {
            u[cells - 2] = joined(u[cells - 2], Side::Left);
            u[cells - 1] = averages.right;
            u.rotate_right(1);
        }
    }
    if !joins_right {
        x[..cells].rotate_right(1);
    }
    x[0] = 0.0;
    cut
}

/// The averages over the two pieces of a cell, along the minmod of its slopes to its neighbours.
fn split(
    average: f64,
    pieces: Sides<f64>,
    neighbours: Sides<f64>,
    neighbour_widths: Sides<f64>,
) -> Sides<f64> {
    let width = pieces.left + pieces.right;
    let behind = 2.0 * (average - neighbours.left) / (width + neighbour_widths.left);
    let ahead = 2.0 * (neighbours.right - average) / (width + neighbour_widths.right);
    let gentler = if ahead.abs() < behind.abs() { ahead } else { behind };
    let slope = if behind * ahead > 0.0 { gentler } else { 0.0 };
    Sides { left: average - 0.5 * slope * pieces.right, right: average + 0.5 * slope * pieces.left }
}

/// A place on the solver's mesh, taken into [0, 1).
fn wrapped(x: f64) -> f64 {
    if (x - 1.0).abs() < ON_END { 0.0 } else { x - x.floor() }
}

/// The nodes in [0, 1], numbered as they were at the start of the run.
pub(super) fn lasting_nodes(nodes: &Nodes) -> Vec<f64> {
    if nodes.x[0] == 0.0 && nodes.rotation == 0 {
        return nodes.x.clone();
    }
    let mut x: Vec<f64> = nodes.x[..nodes.cells()].iter().map(|&x| wrapped(x)).collect();
    x.rotate_right(nodes.rotation);
    x.push(x[0]);
    x
}

/// The fronts from left to right in [0, 1), given one variable's cell averages.
pub(super) fn fronts(nodes: &Nodes, u: &[f64]) -> Vec<Front> {
    let value_beside = |front: usize, side: Side| {
        let cell = side.pick(front - 1, front);
        let slope = one_sided_slope(u, |cell| nodes.width(cell), cell, side);
        u[cell] - 0.5 * side.outwards() * nodes.width(cell) * slope
    };
    let front = |&node: &usize| Front {
        x: wrapped(nodes.x[node]),
        left: value_beside(node, Side::Left),
        right: value_beside(node, Side::Right),
    };
    let mut fronts: Vec<Front> = nodes.fronts.iter().map(front).collect();
    fronts.rotate_left(nodes.fronts.partition_point(|&node| nodes.x[node] <= 1.0 - ON_END));
    fronts
}
