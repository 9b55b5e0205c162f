//! What the latest remesh worked from.

use super::monitor::equidistribute;
use super::placement::Position;
use super::reconstruction::MeshReconstruction;
use crate::problem::Domain;

/// The stages of one mesh reconstruction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RemeshTrace {
    /// The old nodes. A fitted front has moved those around it, and periodic nodes that ride run on
    /// past the right end for one whole period.
    pub nodes: Vec<f64>,
    /// The estimator, where the old values sit.
    pub estimator: Vec<f64>,
    /// The monitor at the old nodes.
    pub monitor: Vec<f64>,
    /// Where the monitor's equal levels put the new nodes, before the λ-rule.
    pub levelled: Vec<f64>,
    /// The old nodes at which the λ-rule saw an extreme.
    pub extremes: Vec<usize>,
    /// The intervals of x that the λ-rule forbids, whether or not it is enforced.
    pub forbidden: Vec<(f64, f64)>,
}

impl MeshReconstruction {
    /// `old` is the mesh that was worked from, for a domain of length 1.
    pub fn trace(&self, old: &[f64], domain: Domain) -> RemeshTrace {
        let nodes: Vec<f64> = old.iter().map(|&x| domain.place(x)).collect();
        let mut levelled = nodes.clone();
        equidistribute(&self.monitor, &nodes, &mut levelled, &mut vec![Position::default(); nodes.len()]);
        RemeshTrace {
            estimator: self.estimate.values().into(),
            monitor: self.monitor.clone(),
            levelled,
            forbidden: self.rule.extremes.iter().map(|&node| self.forbidden_around(node, &nodes)).collect(),
            extremes: self.rule.extremes.clone(),
            nodes,
        }
    }

    fn forbidden_around(&self, extreme: usize, nodes: &[f64]) -> (f64, f64) {
        let mut from = nodes[extreme];
        let mut to = nodes[extreme];
        if let Some(cell) = extreme.checked_sub(1) {
            from = Position { cell, fraction: self.rule.allowed_part(cell).high }.interpolate(nodes);
        }
        if extreme + 1 < nodes.len() {
            to = Position { cell: extreme, fraction: self.rule.allowed_part(extreme).low }.interpolate(nodes);
        }
        (from, to)
    }
}
