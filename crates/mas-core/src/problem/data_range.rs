//! The values that a solution's first variable is expected to take. They set the scale of every tolerance.

use std::sync::Arc;

use super::source::Argument;
use super::statement::Statement;
use super::wave_reach::wave_reach;
use crate::numerics::arrays::{max, min};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::numerics::profile::Profile;
use crate::numerics::scan::spaced;
use crate::side::Side;

/// An end's value is sampled at this many times.
pub(super) const END_SAMPLES: usize = 2048;
/// A source is sampled finely in x, or else in t, and coarsely in the other.
const FINE_SAMPLES: usize = 1021;
const COARSE_SAMPLES: usize = 37;

#[derive(Clone, Copy)]
pub(crate) struct DataRange {
    /// Of u₀ and the ends' values.
    pub given: Interval,
    /// The same, widened to what the waves of a system are likely to make of it.
    pub with_waves: Interval,
    /// How far those waves are likely to move each variable.
    pub wave_reach: Vector,
    /// Of the ends' values alone. With none it is empty.
    pub at_ends: Interval,
    /// How far the source is likely to move u₀.
    pub source_reach: f64,
    least_height: f64,
}

impl DataRange {
    /// Up to the time `horizon`.
    pub fn new(statement: &Statement, profiles: &[Arc<Profile>], horizon: f64) -> Self {
        let first_at_ends = Side::BOTH.iter().flat_map(|&end| &statement.end_values[end][0]);
        let end_values = first_at_ends.flat_map(|value| spaced(0.0, horizon, END_SAMPLES).map(&**value));
        let at_ends = Interval::of(&end_values.filter(|value| value.is_finite()).collect::<Vec<_>>());
        let given = profiles[0].range.union(at_ends);
        let wave_reach = wave_reach(statement, profiles, horizon);
        let shortfall = wave_reach[0] - given.length();
        let with_waves = if shortfall > 0.0 { given.widened(0.5 * shortfall) } else { given };
        // The other variables can move a density that starts out flat. To a linear law a constant makes no difference.
        let has_own_scale = statement.equations.is_system() && !statement.equations.is_linear();
        let least_height = if has_own_scale { 0.5 * given.magnitude() } else { 0.0 };
        let source_reach = source_reach(statement, profiles, horizon);
        Self { given, with_waves, wave_reach, at_ends, source_reach, least_height }
    }

    /// The range with the waves; but data that is all but flat owes its range to the source.
    pub fn expected(&self) -> Interval {
        let is_flat = self.with_waves.length() < 1e-6 * self.source_reach;
        if is_flat { self.with_waves.widened(0.5 * self.source_reach) } else { self.with_waves }
    }

    /// max |u|.
    pub fn size(&self) -> f64 {
        self.expected().magnitude()
    }

    /// max u − min u, but never so small that rounding noise would look like a slope.
    pub fn height(&self) -> f64 {
        self.expected().length().max(1e-6 * self.size()).max(1e-30).max(self.least_height)
    }
}

/// The largest |s|·T of any component, where T is the horizon, or 1/|∂s/∂u| if the source changes its own
/// strength sooner.
fn source_reach(statement: &Statement, profiles: &[Arc<Profile>], horizon: f64) -> f64 {
    let Some(source) = &statement.source else { return 0.0 };
    let (places, times) = match (source.reads(Argument::X), source.reads(Argument::T)) {
        (true, true) => (FINE_SAMPLES, COARSE_SAMPLES),
        (true, false) => (FINE_SAMPLES, 1),
        (false, true) => (COARSE_SAMPLES, FINE_SAMPLES),
        (false, false) => (COARSE_SAMPLES, 1),
    };
    let x: Vec<f64> = spaced(0.0, 1.0, places).map(|fraction| statement.domain.place(fraction)).collect();
    let layout = Layout { components: profiles.len(), stride: x.len() };
    let values = |profile| spaced(0.0, 1.0, places).map(move |fraction| Profile::at(profile, fraction));
    let u: Vec<f64> = profiles.iter().map(Arc::as_ref).flat_map(values).collect();
    let du = |u: f64| 1e-6 * (1.0 + u.abs());
    let nearby_u: Vec<f64> = u.iter().map(|&u| u + du(u)).collect();
    let [mut rates, mut nearby_rates] = [(); 2].map(|()| vec![0.0; u.len()]);

    let mut farthest = 0.0;
    for t in spaced(0.0, horizon, times) {
        source.apply(layout, &u, &x, t, &mut rates);
        source.apply(layout, &nearby_u, &x, t, &mut nearby_rates);
        for ((&u, rate), nearby_rate) in u.iter().zip(&rates).zip(&nearby_rates) {
            let reach = rate.abs() * min(horizon, du(u) / (nearby_rate - rate).abs());
            if reach.is_finite() {
                farthest = max(farthest, reach);
            }
        }
    }
    min(farthest, 1e9)
}
