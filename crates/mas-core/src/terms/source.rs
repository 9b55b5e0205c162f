//! uₜ = s(u, x, t) by Heun's method, in as many substeps as a stiff source needs.

use super::quadrature::{NoValue, Quadrature};
use super::survey::Survey;
use crate::grid::Grid;
use crate::numerics::arrays::{fill, revise, sum};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::problem::Problem;
use crate::side::Sides;
use crate::solution::Nodes;

/// A substep is halved if Euler's method would differ from Heun's by this fraction of the solution's size.
const TOLERANCE: f64 = 1e-3;
/// But not below this fraction of the whole, so that a source that blows up takes bounded work.
const SHORTEST_SUBSTEP: f64 = 1.0 / 256.0;

/// How strongly the source acts on one component.
pub(crate) struct Action {
    /// ∫|s| dx.
    pub rate: f64,
    /// ∫|ds/dt| dx, as the source alone moves the values on.
    pub acceleration: f64,
}

pub(crate) struct SourceIntegrator {
    quadrature: Quadrature,
    periodic: bool,
    heights: Vector,
    /// The times just before and just after each of the source's jumps in t. No substep passes over one.
    stops: Vec<f64>,
    /// The time of the loaded values.
    t: f64,
    /// How far the predicted values lie after that.
    lead: f64,
    layout: Layout,
    /// For each component the values, and then those outside the two ends. The other arrays run beside this one.
    u: Vec<f64>,
    rate: Vec<f64>,
    predicted: Vec<f64>,
    predicted_rate: Vec<f64>,
}

impl SourceIntegrator {
    /// `None` if the problem has no source.
    pub fn new(problem: &Problem, survey: &Survey, grid: &Grid) -> Option<Self> {
        let layout = Layout { stride: grid.count + 2, ..grid.layout };
        let array = || vec![0.0; layout.components * layout.stride];
        let jumps = survey.timeline.iter().flat_map(|timeline| &timeline.jumps);
        Some(Self {
            quadrature: Quadrature::new(problem, survey, layout, grid.holds_averages())?,
            periodic: problem.periodic,
            heights: problem.heights(),
            stops: jumps.flat_map(|&(before, after)| [before, after]).collect(),
            t: 0.0,
            lead: 0.0,
            layout,
            u: array(),
            rate: array(),
            predicted: array(),
            predicted_rate: array(),
        })
    }

    /// The values of u for which the source has a value.
    pub fn defined(&self) -> Interval {
        self.quadrature.defined
    }

    /// Takes in each component's values on a mesh at the time `t`, and those outside its ends.
    pub fn load(
        &mut self,
        nodes: &Nodes,
        values: [&[f64]; 3],
        outside: Sides<Vector>,
        t: f64,
    ) -> Result<(), NoValue> {
        let count = self.layout.stride - 2;
        for (u, values) in self.u.chunks_mut(self.layout.stride).zip(values) {
            u[..count].copy_from_slice(&values[..count]);
        }
        self.layout.set(&mut self.u, count, outside.left);
        self.layout.set(&mut self.u, count + 1, outside.right);
        self.t = t;
        self.quadrature.set_mesh(nodes, count, self.periodic);
        self.quadrature.rates(&self.u, t, &mut self.rate);
        self.check(&self.rate)
    }

    fn check(&self, rates: &[f64]) -> Result<(), NoValue> {
        if sum([rates], |[rate]| rate).is_finite() {
            return Ok(());
        }
        self.quadrature.fault().map_or(Ok(()), Err)
    }

    /// From the least to the greatest s of the loaded values.
    pub fn rates(&self) -> Interval {
        Interval::of(&self.rate)
    }

    /// Predicts the loaded values after the short time `dt`.
    pub fn look_ahead(&mut self, dt: f64) {
        self.lead = dt;
        self.predict(self.t + dt);
    }

    /// For loaded values whose cells have these widths, just after [`Self::look_ahead`].
    pub fn action(&self, component: usize, widths: &[f64]) -> Action {
        let [rate, predicted_rate] =
            [&self.rate, &self.predicted_rate].map(|rates| self.layout.split(rates)[component]);
        let change = sum([rate, predicted_rate, widths], |[first, second, h]| (second - first).abs() * h);
        Action { rate: sum([rate, widths], |[rate, h]| rate.abs() * h), acceleration: change / self.lead }
    }

    /// Euler's step to the time `to`, and the rates there.
    fn predict(&mut self, to: f64) {
        let dt = to - self.t;
        fill(&mut self.predicted, [&self.u, &self.rate], |[u, rate]| u + dt * rate);
        self.quadrature.rates(&self.predicted, to, &mut self.predicted_rate);
    }

    /// Takes the loaded values to the time `to`, and writes them to `out`. Returns the first component outside the ends.
    pub fn integrate(&mut self, to: f64, out: &mut [f64]) -> Result<Sides<f64>, NoValue> {
        let mut substep = to - self.t;
        let shortest = SHORTEST_SUBSTEP * substep;
        while self.t < to {
            let stop = self.stops.get(self.stops.partition_point(|&stop| stop <= self.t));
            let stop = stop.map_or(to, |&stop| to.min(stop));
            // A substep too short to move the clock would never end.
            let next = if self.t + substep > self.t { stop.min(self.t + substep) } else { stop };
            let dt = next - self.t;
            self.predict(next);
            if !self.is_accurate(dt) {
                if substep > shortest {
                    substep *= 0.5;
                    continue;
                }
                self.check(&self.predicted_rate)?;
            }
            self.correct(dt);
            self.t = next;
            if next < to {
                self.quadrature.rates(&self.u, next, &mut self.rate);
                self.check(&self.rate)?;
            }
        }
        let count = self.layout.stride - 2;
        for (out, u) in out.chunks_mut(count).zip(self.u.chunks(self.layout.stride)) {
            out.copy_from_slice(&u[..count]);
        }
        Ok(Sides::outermost(&self.u[count..self.layout.stride]))
    }

    /// Heun's step. A value that it would carry past the edge of the source's domain stops there if the source does,
    /// as under −√u.
    fn correct(&mut self, dt: f64) {
        let Interval { low, high } = self.defined();
        revise(&mut self.u, [&self.rate, &self.predicted_rate], |u, [first, second]| {
            let moved = u + 0.5 * dt * (first + second);
            second.is_equal(0.0).pick(moved.max(u.min(low)).min(u.max(high)), moved)
        });
    }

    /// Whether Heun's correction to Euler's step is small everywhere.
    fn is_accurate(&self, dt: f64) -> bool {
        let [u, rates, predicted_rates] =
            [&self.u, &self.rate, &self.predicted_rate].map(|it| self.layout.split(it));
        (0..self.layout.components).all(|k| {
            let inputs = [u[k], rates[k], &predicted_rates[k][..self.layout.stride]];
            let failures = sum(inputs, |[u, first, second]| {
                let correction = (0.5 * dt * (second - first)).abs();
                correction.is_below(TOLERANCE * (self.heights[k] + u.abs())).pick(0.0, 1.0)
            });
            failures == 0.0
        })
    }
}
