//! uₜ = s(u, x, t) by Heun's method, in as many substeps as a stiff source needs.

use std::sync::Arc;

use crate::numerics::arrays::{fill, revise, sum};
use crate::numerics::interval::Interval;
use crate::problem::{Domain, Problem, Source};
use crate::side::Sides;
use crate::solution::Nodes;

/// A substep is halved if Euler's method would differ from Heun's by this fraction of the solution's size.
const TOLERANCE: f64 = 1e-3;
/// But not below this fraction of the whole, so that a source that blows up takes bounded work.
const SHORTEST_SUBSTEP: f64 = 1.0 / 256.0;

pub(crate) struct SourceIntegrator {
    source: Arc<dyn Source>,
    domain: Domain,
    periodic: bool,
    height: f64,
    /// The values, and then those outside the two ends. The other arrays run beside this one.
    u: Vec<f64>,
    x: Vec<f64>,
    t: Vec<f64>,
    rate: Vec<f64>,
    predicted: Vec<f64>,
    predicted_rate: Vec<f64>,
}

impl SourceIntegrator {
    /// For `count` values. `None` if the problem has no source.
    pub fn new(problem: &Problem, count: usize) -> Option<Self> {
        let array = || vec![0.0; count + 2];
        Some(Self {
            source: problem.statement.source.clone()?,
            domain: problem.statement.domain,
            periodic: problem.periodic,
            height: problem.data_range.height(),
            u: array(),
            x: array(),
            t: array(),
            rate: array(),
            predicted: array(),
            predicted_rate: array(),
        })
    }

    /// Takes in the values on a mesh, and those outside its ends.
    pub fn load(&mut self, nodes: &Nodes, values: &[f64], outside: Sides<f64>) {
        let count = values.len();
        let Domain { start, end } = self.domain;
        self.u[..count].copy_from_slice(values);
        self.u[count..].copy_from_slice(&[outside.left, outside.right]);
        // For values at nodes these are the nodes again, and for averages each cell's right edge.
        let right_edges = &nodes.x[nodes.x.len() - count..];
        fill(&mut self.x[..count], [&nodes.x, right_edges], |[left, right]| {
            let middle = 0.5 * (left + right);
            start + (end - start) * if self.periodic { middle.map(|x| x - x.floor()) } else { middle }
        });
        self.x[count..].copy_from_slice(&[start, end]);
    }

    /// From the least to the greatest s of the loaded values.
    pub fn rates(&mut self, t: f64) -> Interval {
        self.find_rates(t);
        Interval::of(&self.rate)
    }

    fn find_rates(&mut self, t: f64) {
        self.t.fill(t);
        self.source.apply([&self.u, &self.x, &self.t], &mut self.rate);
    }

    /// Takes the loaded values from one time to another, and writes them to `out`. Returns those outside the ends.
    pub fn integrate(&mut self, from: f64, to: f64, out: &mut [f64]) -> Sides<f64> {
        let shortest = SHORTEST_SUBSTEP * (to - from);
        let mut substep = to - from;
        let mut t = from;
        while t < to {
            // A substep too short to move the clock would never end.
            let next = if t + substep > t { to.min(t + substep) } else { to };
            let dt = next - t;
            self.find_rates(t);
            fill(&mut self.predicted, [&self.u, &self.rate], |[u, rate]| u + dt * rate);
            self.t.fill(next);
            self.source.apply([&self.predicted, &self.x, &self.t], &mut self.predicted_rate);
            if substep > shortest && !self.is_accurate(dt) {
                substep *= 0.5;
                continue;
            }
            revise(&mut self.u, [&self.rate, &self.predicted_rate], |u, [first, second]| {
                u + 0.5 * dt * (first + second)
            });
            t = next;
        }
        let (values, outside) = self.u.split_at(out.len());
        out.copy_from_slice(values);
        Sides::outermost(outside)
    }

    /// Whether Heun's correction to Euler's step is small everywhere.
    fn is_accurate(&self, dt: f64) -> bool {
        let failures = sum([&self.u, &self.rate, &self.predicted_rate], |[u, first, second]| {
            let correction = (0.5 * dt * (second - first)).abs();
            correction.is_below(TOLERANCE * (self.height + u.abs())).pick(0.0, 1.0)
        });
        failures == 0.0
    }
}
