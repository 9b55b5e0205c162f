//! uₜ = s(u, x, t) by Heun's method, in as many substeps as a stiff source needs.

use super::quadrature::Quadrature;
use super::survey::Survey;
use crate::grid::Grid;
use crate::numerics::arrays::{fill, revise, sum};
use crate::numerics::interval::Interval;
use crate::problem::Problem;
use crate::side::Sides;
use crate::solution::Nodes;

/// A substep is halved if Euler's method would differ from Heun's by this fraction of the solution's size.
const TOLERANCE: f64 = 1e-3;
/// But not below this fraction of the whole, so that a source that blows up takes bounded work.
const SHORTEST_SUBSTEP: f64 = 1.0 / 256.0;

/// The u, x and t at which the source is not finite.
pub(crate) struct NoValue(pub [f64; 3]);

pub(crate) struct SourceIntegrator {
    quadrature: Quadrature,
    periodic: bool,
    height: f64,
    /// The times just before and just after each of the source's jumps in t. No substep passes over one.
    stops: Vec<f64>,
    /// The time of the loaded values.
    t: f64,
    /// The values, and then those outside the two ends. The other arrays run beside this one.
    u: Vec<f64>,
    rate: Vec<f64>,
    predicted: Vec<f64>,
    predicted_rate: Vec<f64>,
}

impl SourceIntegrator {
    /// `None` if the problem has no source.
    pub fn new(problem: &Problem, survey: &Survey, grid: &Grid) -> Option<Self> {
        let array = || vec![0.0; grid.count + 2];
        let jumps = survey.timeline.iter().flat_map(|timeline| &timeline.jumps);
        Some(Self {
            quadrature: Quadrature::new(problem, survey, grid.count, grid.holds_averages())?,
            periodic: problem.periodic,
            height: problem.data_range.height(),
            stops: jumps.flat_map(|&(before, after)| [before, after]).collect(),
            t: 0.0,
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

    /// Takes in the values on a mesh at the time `t`, and those outside its ends.
    pub fn load(
        &mut self,
        nodes: &Nodes,
        values: &[f64],
        outside: Sides<f64>,
        t: f64,
    ) -> Result<(), NoValue> {
        let count = values.len();
        self.u[..count].copy_from_slice(values);
        self.u[count..].copy_from_slice(&[outside.left, outside.right]);
        self.t = t;
        self.quadrature.set_mesh(nodes, count, self.periodic);
        self.quadrature.rates(&self.u, t, &mut self.rate);
        self.check(&self.rate)
    }

    fn check(&self, rates: &[f64]) -> Result<(), NoValue> {
        if sum([rates], |[rate]| rate).is_finite() {
            return Ok(());
        }
        self.quadrature.fault().map_or(Ok(()), |point| Err(NoValue(point)))
    }

    /// From the least to the greatest s of the loaded values.
    pub fn rates(&self) -> Interval {
        Interval::of(&self.rate)
    }

    /// ∫|s| dx, for loaded values whose cells have these widths.
    pub fn total_rate(&self, widths: &[f64]) -> f64 {
        sum([&self.rate, widths], |[rate, h]| rate.abs() * h)
    }

    /// ∫|ds/dt| dx, as the source alone moves those values on for the short time `dt`.
    pub fn total_acceleration(&mut self, widths: &[f64], dt: f64) -> f64 {
        self.predict(self.t + dt);
        sum([&self.rate, &self.predicted_rate, widths], |[first, second, h]| (second - first).abs() * h) / dt
    }

    /// Euler's step to the time `to`, and the rates there.
    fn predict(&mut self, to: f64) {
        let dt = to - self.t;
        fill(&mut self.predicted, [&self.u, &self.rate], |[u, rate]| u + dt * rate);
        self.quadrature.rates(&self.predicted, to, &mut self.predicted_rate);
    }

    /// Takes the loaded values to the time `to`, and writes them to `out`. Returns those outside the ends.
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
        let (values, outside) = self.u.split_at(out.len());
        out.copy_from_slice(values);
        Ok(Sides::outermost(outside))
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
        let failures = sum([&self.u, &self.rate, &self.predicted_rate], |[u, first, second]| {
            let correction = (0.5 * dt * (second - first)).abs();
            correction.is_below(TOLERANCE * (self.height + u.abs())).pick(0.0, 1.0)
        });
        failures == 0.0
    }
}
