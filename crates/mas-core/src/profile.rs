//! The initial data u₀ on [0, 1].

use std::sync::Arc;

use crate::Settings;
use crate::arrays::range;
use crate::scan::{jumps, spaced};

/// u₀ is studied at this many intervals. A narrower feature can go unseen.
const RESOLUTION: usize = 2048;

#[derive(Clone)]
pub(crate) struct Profile {
    function: Arc<dyn Fn(f64) -> f64 + Send + Sync>,
    /// Increasing points that include both sides of every jump.
    pub points: Vec<f64>,
    /// u₀ at `points`.
    pub values: Vec<f64>,
    /// The last point before each jump, and the first after it.
    pub jumps: Vec<(f64, f64)>,
    pub range: (f64, f64),
}

impl Profile {
    pub fn new(settings: &Settings) -> Self {
        let (left, right, x0) = (settings.ul(), settings.ur(), settings.x0());
        let function = Arc::new(move |x| if x <= x0 { left } else { right });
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

    /// The mean over an interval with no jump inside, by three-point Gauss quadrature.
    pub fn smooth_mean(&self, from: f64, to: f64) -> f64 {
        let (middle, reach) = (0.5 * (from + to), 0.5 * (to - from) * 0.6_f64.sqrt());
        let centre = self.at(middle);
        // Written as a correction to the centre value, so that constants stay exact.
        centre + 5.0 / 18.0 * ((self.at(middle - reach) - centre) + (self.at(middle + reach) - centre))
    }
}
