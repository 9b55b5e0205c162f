//! The initial data u₀ on [0, 1].

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::arrays::range;
use crate::choice::choices;
use crate::formula::Formula;
use crate::scan::{first_fault, jumps, spaced};
use crate::settings::Id;
use crate::{Ends, Settings};

choices! {
    /// The shape of the initial data.
    pub enum Initial {
        Jump("jump", "Jump", "step riemann"),
        Box("box", "Box", "square tophat pulse"),
        Gaussian("gaussian", "Gaussian", "gauss bump"),
        Sine("sine", "Sine", "sin sinus"),
        Formula("formula", "Formula", "custom"),
    }
}

/// u₀ is studied at this many intervals. A narrower feature can go unseen.
const RESOLUTION: usize = 2048;
/// The largest size that u₀ may have.
const LARGEST: f64 = 1000.0;
const BOX_REACH: f64 = 0.15;
/// Three-point Gauss quadrature is used on pieces no longer than this.
const LONGEST_PIECE: f64 = 1.0 / 256.0;

type Function = Arc<dyn Fn(f64) -> f64 + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Profile {
    function: Function,
    /// Increasing points that include both sides of every jump.
    pub points: Vec<f64>,
    /// u₀ at `points`.
    pub values: Vec<f64>,
    /// The last point before each jump, and the first after it.
    pub jumps: Vec<(f64, f64)>,
    pub range: (f64, f64),
}

/// Why a formula cannot be u₀, if it cannot.
pub(crate) fn check(formula: &Formula) -> Result<(), String> {
    first_fault((0.0, 1.0), LARGEST, &|x| formula.at(x))
        .map_or(Ok(()), |fault| Err(fault.describe("it", 'x')))
}

fn function(settings: &Settings) -> Function {
    let (left, right, x0, is_periodic) =
        (settings.ul(), settings.ur(), settings.x0(), settings.ends() == Ends::Periodic);
    let distance =
        move |x: f64| if is_periodic { (x - x0).abs().min(1.0 - (x - x0).abs()) } else { (x - x0).abs() };
    match (settings.formula(Id::initial_formula).cloned(), settings.initial()) {
        (Some(formula), _) => Arc::new(move |x| formula.at(x)),
        // The allowance keeps a node on either edge inside, however x − x0 rounds.
        (_, Initial::Box) => Arc::new(move |x| if distance(x) <= BOX_REACH + 1e-15 { left } else { right }),
        (_, Initial::Gaussian) => {
            Arc::new(move |x| right + (left - right) * libm::exp(-100.0 * distance(x) * distance(x)))
        }
        (_, Initial::Sine) => Arc::new(|x| libm::sin(TAU * x)),
        _ => Arc::new(move |x| if x <= x0 { left } else { right }),
    }
}

impl Profile {
    pub fn new(settings: &Settings) -> Self {
        let unchecked = function(settings);
        // A formula can have a bad point that the check missed. The data is 0 there, and runs stay finite.
        let function: Function =
            Arc::new(move |x| Some(unchecked(x)).filter(|u| u.abs() <= 2.0 * LARGEST).unwrap_or(0.0));
        let mut points: Vec<f64> = spaced(0.0, 1.0, RESOLUTION).collect();
        let jumps = jumps(&points, &*function);
        for point in jumps.iter().flat_map(|&(before, after)| [before, after]) {
            let place = points.partition_point(|&other| other < point);
            if points[place] != point {
                points.insert(place, point);
            }
        }
        let values: Vec<f64> = points.iter().map(|&x| function(x)).collect();
        Self { function, range: range(&values), points, values, jumps }
    }

    pub fn at(&self, x: f64) -> f64 {
        (self.function)(x)
    }

    /// max |u₀|.
    pub fn size(&self) -> f64 {
        self.range.0.abs().max(self.range.1.abs())
    }

    /// max u₀ − min u₀, but never so small that rounding noise would look like a slope.
    pub fn height(&self) -> f64 {
        (self.range.1 - self.range.0).max(1e-6 * self.size()).max(1e-30)
    }

    /// The mean over a cell, split at the jumps.
    pub fn mean(&self, from: f64, to: f64) -> f64 {
        let (base, mut start, mut excess) = (self.at(0.5 * (from + to)), from, 0.0);
        while start < to {
            let jump = self.jumps.get(self.jumps.partition_point(|jump| jump.0 <= start));
            let end = to.min(start + LONGEST_PIECE).min(jump.map_or(to, |jump| jump.0));
            excess += (end - start) * (self.smooth_mean(start, end) - base);
            start = end;
        }
        base + excess / (to - from)
    }

    /// The mean over an interval with no jump inside, by three-point Gauss quadrature.
    pub fn smooth_mean(&self, from: f64, to: f64) -> f64 {
        let (middle, reach) = (0.5 * (from + to), 0.5 * (to - from) * 0.6_f64.sqrt());
        let centre = self.at(middle);
        // Written as a correction to the centre value, so that constants stay exact.
        centre + 5.0 / 18.0 * ((self.at(middle - reach) - centre) + (self.at(middle + reach) - centre))
    }
}
