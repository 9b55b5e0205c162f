//! How far the waves of a system or a medium are likely to move each variable, which may start out flat.

use std::sync::Arc;

use super::ends::Ends;
use super::initial::state_at;
use super::new_waves::speed_of_new_waves;
use super::statement::Statement;
use crate::equations::Equations;
use crate::medium::{Local, Variation};
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::profile::Profile;
use crate::numerics::scan::spaced;
use crate::side::Side;

/// The data is sampled at this many intervals, and at its extremes.
const SAMPLES: usize = 128;
/// Values given at an end are sampled at this many intervals. It is prime, so that no round frequency hides.
const END_TIMES: usize = 509;
/// The step of a difference quotient, as a fraction of the direction that it is taken in.
const NUDGE: f64 = 1e-4;

/// A difference d in the data makes waves of about the size A·d/c, where A = f′ and c is the fastest speed. For sound
/// that turns a velocity v into the pressure Z·v. Taken twice, it carries a third variable through the second.
///
/// It is 0 for a scalar law whose flux is the same everywhere, and for a depth or a density, which is its own scale.
pub(super) fn wave_reach(statement: &Statement, profiles: &[Arc<Profile>], horizon: f64) -> Vector {
    let equations = &*statement.equations;
    if equations.variation() == Variation::InFlux && !equations.is_system() {
        return Vector::scalar(reach_of_medium(equations, &sample(statement, profiles)));
    } else if !equations.is_system() || equations.variables()[0].is_nonnegative {
        return Vector::default();
    }
    let mut samples = sample(statement, profiles);
    samples.extend(sample_ends(statement, profiles, horizon));
    let speed = |&Sample { u, local }: &Sample| {
        finite_range(equations.speeds_in(equations.primitive(u), local).0.into_iter()).magnitude()
    };
    let fastest = finite_range(samples.iter().map(speed)).magnitude();
    let fastest = fastest.max(speed_of_new_waves(statement, profiles, SAMPLES));

    let mut waves: Vec<Vector> = samples.iter().map(|sample| sample.u - samples[0].u).collect();
    if equations.variation() == Variation::InFlux {
        // A flux that differs from place to place makes waves out of constant data.
        let flux = |sample: &Sample| equations.flux_in(samples[0].u, sample.local);
        for (wave, sample) in waves.iter_mut().zip(&samples) {
            *wave = *wave + (flux(sample) - flux(&samples[0])) / fastest;
        }
    }
    let height = |waves: &[Vector], k: usize| finite_range(waves.iter().map(|wave| wave[k])).length();
    let mut reach = Vector::from_fn(|k| height(&waves, k));
    for _ in 1..equations.components() {
        for (wave, sample) in waves.iter_mut().zip(&samples) {
            // The speeds of a nonlinear law may vanish at one state, where its waves do not stay.
            let speed = if equations.is_linear() { speed(sample) } else { fastest };
            *wave = sample.flux_slope(equations, *wave) / speed;
        }
        reach = Vector::from_fn(|k| reach[k].max(height(&waves, k)));
    }
    reach
}

/// The least change of u, to a factor of 2, that changes a scalar flux as much as the medium does.
fn reach_of_medium(equations: &dyn Equations, samples: &[Sample]) -> f64 {
    let f = |u: f64, local: Local| equations.flux_in(Vector::scalar(u), local)[0];
    let by_medium = samples.iter().map(|&Sample { u, local }| f(u[0], local) - f(u[0], samples[0].local));
    let spread = finite_range(by_medium).length();
    let makes_up_for_it = |&change: &f64| {
        let by_change = |&Sample { u, local }: &Sample| f(u[0] + change, local) - f(u[0], local);
        finite_range(samples.iter().step_by(8).map(by_change)).magnitude() >= spread
    };
    // From about the rounding of 1 up to the largest data.
    let mut changes = (-40..30).map(|exponent| libm::scalbn(1.0, exponent));
    changes.find(makes_up_for_it).unwrap_or(0.0)
}

/// The data and the coefficients at one place.
#[derive(Clone, Copy)]
struct Sample {
    u: Vector,
    local: Local,
}

impl Sample {
    /// f′(u)·direction.
    fn flux_slope(&self, equations: &dyn Equations, direction: Vector) -> Vector {
        let flux = |u: Vector| equations.flux_in(u, self.local);
        (flux(self.u + direction * NUDGE) - flux(self.u)) / NUDGE
    }
}

/// Between walls, the data's mirror image makes waves too.
fn sample(statement: &Statement, profiles: &[Arc<Profile>]) -> Vec<Sample> {
    let extremes = profiles.iter().flat_map(|profile| {
        let place_of = |extreme: f64| profile.values.iter().position(|&value| value == extreme);
        [profile.range.low, profile.range.high].into_iter().filter_map(place_of).map(|i| profile.points[i])
    });
    let signs = statement.equations.wall_signs();
    let mut samples = Vec::new();
    for x in spaced(0.0, 1.0, SAMPLES).chain(extremes) {
        let u = state_at(profiles, x);
        let local = statement.local(x);
        samples.push(Sample { u, local });
        if statement.ends == Ends::Wall {
            samples.push(Sample { u: Vector::from_fn(|k| signs[k] * u[k]), local });
        }
    }
    samples
}

/// The initial state at each end that has values given, with those values at many times.
fn sample_ends(statement: &Statement, profiles: &[Arc<Profile>], horizon: f64) -> Vec<Sample> {
    let mut samples = Vec::new();
    for end in Side::BOTH {
        let x = end.pick(0.0, 1.0);
        let initial = state_at(profiles, x);
        let given = spaced(0.0, horizon, END_TIMES).map_while(|t| statement.given_state(end, t));
        samples.extend(given.map(|given| Sample { u: given.over(initial), local: statement.local(x) }));
    }
    samples
}

fn finite_range(values: impl Iterator<Item = f64>) -> Interval {
    Interval::of(&Vec::from_iter(values.filter(|value| value.is_finite())))
}
