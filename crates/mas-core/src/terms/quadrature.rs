//! The source's rate for each value of a solution: s at a node, and the mean of s over a cell for an average.

use std::sync::Arc;

use super::survey::Survey;
use crate::numerics::arrays::{fill, min};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::problem::{Domain, Problem, Source};
use crate::solution::Nodes;

/// The two Gauss points lie this fraction of a piece from its middle: 1/√12.
const GAUSS_OFFSET: f64 = 0.288_675_134_594_812_9;

/// The arguments at which the source is not finite.
pub(crate) struct NoValue {
    pub u: Vector,
    pub x: f64,
    pub t: f64,
}

pub(super) struct Quadrature {
    source: Arc<dyn Source>,
    domain: Domain,
    /// That of the solution's values, each component's followed by those outside the two ends.
    layout: Layout,
    /// The nodes that the points are placed for.
    nodes: Vec<f64>,
    /// Outside these values of u the source has none, and the nearest of them stands in.
    pub defined: Interval,
    /// The [survey's cuts](Survey::cuts) over two periods, since periodic nodes ride beyond 1. Empty if one point
    /// serves each value.
    cuts: Vec<f64>,
    /// Where the source is evaluated: for the solution's values, and then at the two ends.
    x: Vec<f64>,
    /// With cuts: the value that each point belongs to, and its weight in that value's mean.
    owners: Vec<(usize, f64)>,
    u: Vec<f64>,
    t: f64,
    rates: Vec<f64>,
}

impl Quadrature {
    pub fn new(problem: &Problem, survey: &Survey, layout: Layout, holds_averages: bool) -> Option<Self> {
        let count = layout.stride - 2;
        let periods = if holds_averages { &[0.0, 1.0][..] } else { &[] };
        let cuts: Vec<f64> =
            periods.iter().flat_map(|period| survey.cuts.iter().map(move |cut| period + cut)).collect();
        let most_points = 2 + if cuts.is_empty() { count } else { 2 * (count + cuts.len()) };
        Some(Self {
            source: problem.statement.source.clone()?,
            domain: problem.statement.domain,
            layout,
            nodes: Vec::with_capacity(count + 1),
            defined: survey.defined(),
            cuts,
            x: Vec::with_capacity(most_points),
            owners: Vec::with_capacity(most_points),
            u: vec![0.0; layout.components * most_points],
            t: 0.0,
            rates: vec![0.0; layout.components * most_points],
        })
    }

    /// Places the points for `count` values on this mesh.
    pub fn set_mesh(&mut self, nodes: &Nodes, count: usize, periodic: bool) {
        if self.nodes == nodes.x {
            return;
        }
        self.nodes.clone_from(&nodes.x);
        let Domain { start, end } = self.domain;
        if self.cuts.is_empty() {
            // For values at nodes these are the nodes again, and for averages each cell's right edge.
            let right_edges = &nodes.x[nodes.x.len() - count..];
            self.x.resize(count, 0.0);
            fill(&mut self.x, [&nodes.x, right_edges], |[left, right]| {
                let middle = 0.5 * (left + right);
                start + (end - start) * if periodic { middle.map(|x| x - x.floor()) } else { middle }
            });
        } else {
            self.place_gauss_points(nodes);
            self.owners.extend([(count, 1.0), (count + 1, 1.0)]);
        }
        self.x.extend([start, end]);
    }

    /// Two for each piece that the cuts leave of a cell.
    fn place_gauss_points(&mut self, nodes: &Nodes) {
        self.x.clear();
        self.owners.clear();
        let mut cuts = self.cuts.iter().copied().peekable();
        for cell in 0..nodes.cells() {
            let mut from = nodes.x[cell];
            let right_edge = nodes.x[cell + 1];
            while from < right_edge {
                while cuts.next_if(|&cut| cut <= from).is_some() {}
                let to = cuts.peek().map_or(right_edge, |&cut| min(cut, right_edge));
                let middle = 0.5 * (from + to) - from.floor();
                let offset = GAUSS_OFFSET * (to - from);
                self.x.extend([middle - offset, middle + offset].map(|x| self.domain.place(x)));
                self.owners.extend([(cell, 0.5 * (to - from) / nodes.width(cell)); 2]);
                from = to;
            }
        }
    }

    /// The rates of the solution's values, and then of the two outside its ends. Those two stand still if the source
    /// is not finite there, as −u/x is at 0, since a cell's average does not need it to be.
    pub fn rates(&mut self, values: &[f64], t: f64, out: &mut [f64]) {
        let points = self.point_layout();
        let u = &mut self.u[..points.components * points.stride];
        let rates = &mut self.rates[..u.len()];
        if self.cuts.is_empty() {
            u.copy_from_slice(values);
        } else {
            for (u, values) in u.chunks_mut(points.stride).zip(values.chunks(self.layout.stride)) {
                u.iter_mut().zip(&self.owners).for_each(|(u, &(owner, _))| *u = values[owner]);
            }
        }
        if self.defined != Interval::ALL {
            u.iter_mut().for_each(|u| *u = self.defined.nearest(*u));
        }
        self.t = t;
        self.source.apply(points, u, &self.x, t, rates);

        for (out, rates) in out.chunks_mut(self.layout.stride).zip(rates.chunks(points.stride)) {
            if self.cuts.is_empty() {
                out.copy_from_slice(rates);
            } else {
                out.fill(0.0);
                self.owners
                    .iter()
                    .zip(rates)
                    .for_each(|(&(owner, weight), rate)| out[owner] += weight * rate);
            }
            let outside = &mut out[self.layout.stride - 2..];
            outside.iter_mut().filter(|rate| !rate.is_finite()).for_each(|rate| *rate = 0.0);
        }
    }

    /// That of the states and the rates at the points.
    fn point_layout(&self) -> Layout {
        Layout { stride: self.x.len(), ..self.layout }
    }

    /// A point at which the latest rates were not finite, though u was.
    pub fn fault(&self) -> Option<NoValue> {
        let points = self.point_layout();
        let is_fault =
            |&i: &usize| !points.get(&self.rates, i).is_finite() && points.get(&self.u, i).is_finite();
        let point = (0..self.x.len() - 2).find(is_fault)?;
        Some(NoValue { u: points.get(&self.u, point), x: self.x[point], t: self.t })
    }
}
