//! What a source is like in x, t and u, as far as samples show it before a run.

use std::iter::repeat_n;

use crate::numerics::arrays::max;
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::numerics::scan::{Samples, defined_around, jumps, spaced, worst_violation};
use crate::numerics::spacing::Spacing;
use crate::problem::{Argument, Problem, Source, Timeline};

/// The source is sampled over this many intervals of x. A narrower feature can go unseen.
const RESOLUTION: usize = 2048;
/// So many times and values of u are tried, for a source that changes in time and for one that does not.
const SNAPSHOTS: usize = 32;
const STEADY_SNAPSHOTS: usize = 3;
/// The error of two-point Gauss quadrature over a length L is L⁴·s⁗ over this.
const GAUSS_DIVISOR: f64 = 4320.0;
/// That error may be this fraction of the source's size.
const TOLERANCE: f64 = 1e-5;
/// Features have moved if all snapshots together need this many times the pieces of any one.
const MOVING: usize = 3;
/// A feature that moves gets no more even pieces than this.
const MOST_EVEN_PIECES: f64 = 1024.0;
/// The source is watched over time at this many places.
const PROBES: usize = 12;
/// A source that somewhere exceeds all its samples by this factor has a pole there.
const POLE: f64 = 1e9;
/// Its multiples spread evenly over [0, 1], and avoid the round numbers where formulas have zeros and poles.
const GOLDEN: f64 = 0.618_033_988_749_895;

pub(crate) struct Survey<'a> {
    problem: &'a Problem,
    source: &'a dyn Source,
    end_time: f64,
    /// Increasing from 0, these cut [0, 1] into pieces on which the source is smooth enough for two Gauss points.
    /// Empty if it does not depend on x.
    pub cuts: Vec<f64>,
    /// Of the [signal](Self::signal), if the source depends on t.
    pub timeline: Option<Timeline>,
    /// A time at which the source is not finite.
    pub pole: Option<f64>,
}

impl<'a> Survey<'a> {
    /// `None` if the problem has no source.
    pub fn new(problem: &'a Problem, end_time: f64) -> Option<Self> {
        let source = problem.statement.source.as_deref()?;
        let mut survey = Self { problem, source, end_time, cuts: Vec::new(), timeline: None, pole: None };
        if source.reads(Argument::X) {
            survey.cuts = survey.find_cuts();
        }
        if source.reads(Argument::T) {
            let signal = survey.signal();
            let timeline = Timeline::new(&signal, end_time);
            let violation = worst_violation((0.0, end_time), POLE * timeline.range.magnitude(), &signal);
            survey.pole = violation.map(|sample| sample.place).filter(|&t| t > 0.0);
            survey.timeline = Some(timeline);
        }
        Some(survey)
    }

    fn find_cuts(&self) -> Vec<f64> {
        let domain = self.problem.statement.domain;
        let layout = Layout { components: self.problem.equations.components(), stride: RESOLUTION + 1 };
        let points: Vec<f64> = spaced(0.0, 1.0, RESOLUTION).collect();
        let x: Vec<f64> = points.iter().map(|&point| domain.place(point)).collect();
        let snapshots = if self.source.reads(Argument::T) { SNAPSHOTS } else { STEADY_SNAPSHOTS };

        let mut cuts = Vec::new();
        let mut spacing = Spacing::unlimited(RESOLUTION);
        let mut most_pieces = 0;
        for k in 0..snapshots {
            let u = self.likely_state(k);
            let t = self.end_time * (k as f64 + GOLDEN) / snapshots as f64;
            let states: Vec<f64> = (0..layout.components).flat_map(|k| repeat_n(u[k], x.len())).collect();
            let mut rates = vec![0.0; states.len()];
            self.source.apply(layout, &states, &x, t, &mut rates);
            for (component, values) in rates.chunks(x.len()).enumerate() {
                let own = gauss_spacing(values);
                most_pieces = most_pieces.max(own.starts().count());
                spacing.include(&own);

                let function = |point: f64| self.source.at(u, domain.place(point), t)[component];
                let samples = Samples { points: points.clone(), values: values.into(), function: &function };
                cuts.extend(jumps(&samples).into_iter().map(|(_, after)| after).filter(|&cut| cut < 1.0));
            }
        }
        if spacing.starts().count() > MOVING * most_pieces {
            let pieces = spacing.shortest().recip().min(MOST_EVEN_PIECES) as usize;
            return spaced(0.0, 1.0, pieces).take(pieces).collect();
        }
        cuts.extend(spacing.starts());
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }

    /// One of a series of states that the solution may take. A system's lie near its data but not on it, since a
    /// source such as friction vanishes on data at rest.
    fn likely_state(&self, k: usize) -> Vector {
        if self.problem.equations.is_system() {
            return self.problem.initial_state(scattered(k)) + self.problem.heights() * (0.01 * scattered(k));
        }
        let range = self.problem.data_range.expected();
        Vector::scalar(range.low + range.length() * scattered(k))
    }

    /// The values of a scalar law's u for which the source has a value, if those are the same everywhere.
    pub fn defined(&self) -> Interval {
        if self.problem.equations.is_system() {
            return Interval::ALL;
        }
        let [here, there] = [0, 1].map(|k| {
            let x = self.problem.statement.domain.place(scattered(k));
            let t = self.end_time * scattered(k);
            defined_around(self.problem.data_range.expected(), &|u| self.problem.source(u, x, t))
        });
        if here == there { here } else { Interval::ALL }
    }

    /// A function of t that changes whenever the source does: a mix of its values at several places.
    fn signal(&self) -> impl Fn(f64) -> f64 + use<'a> {
        let probe = |k: usize| {
            // The cuts crowd where the source has its features.
            let piece = k * self.cuts.len() / PROBES;
            let from = self.cuts.get(piece).copied().unwrap_or(0.0);
            let to = self.cuts.get(piece + 1).copied().unwrap_or(1.0);
            let x = self.problem.statement.domain.place(from + (to - from) * scattered(k));
            (self.likely_state(k), x)
        };
        let has_value = |&(u, x): &(Vector, f64)| self.source.at(u, x, 1e-6 * self.end_time).is_finite();
        let (states, x): (Vec<Vector>, Vec<f64>) = (0..PROBES).map(probe).filter(has_value).unzip();
        let layout = Layout { components: self.problem.equations.components(), stride: x.len() };
        let u: Vec<f64> = (0..layout.components).flat_map(|k| states.iter().map(move |u| u[k])).collect();
        let source = self.source;
        move |t: f64| {
            let rates = &mut [0.0; 3 * PROBES][..u.len()];
            if !u.is_empty() {
                source.apply(layout, &u, &x, t, rates);
            }
            rates.iter().enumerate().map(|(k, rate)| scattered(k) * rate).sum()
        }
    }
}

fn scattered(k: usize) -> f64 {
    ((k + 1) as f64 * GOLDEN).fract()
}

/// The longest pieces over which two Gauss points give the mean of a function with these values.
fn gauss_spacing(values: &[f64]) -> Spacing {
    let size =
        values.iter().filter(|value| value.is_finite()).fold(0.0, |size, value| max(size, value.abs()));
    let mut spacing = Spacing::unlimited(RESOLUTION);
    spacing.follow(values, 4, |derivative| {
        max((GAUSS_DIVISOR * TOLERANCE * size / derivative).sqrt().sqrt(), 1.0 / RESOLUTION as f64)
    });
    spacing
}
