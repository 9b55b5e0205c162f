//! How large a problem's values and wave speeds are. Tolerances, steps and axes are scaled by these.

use super::Problem;
use super::new_waves::speed_of_new_waves;
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::scan::spaced;

impl Problem {
    /// The least and the greatest value of u₀, and of the values given at the ends up to the end time. With no
    /// source, the exact solution of a scalar law stays between them, unless its flux varies in x.
    pub fn range(&self) -> (f64, f64) {
        self.data_range.given.ends()
    }

    /// [`Self::range`], widened to what the waves of a system are likely to make of it. The pressure of sound may
    /// start out as 0, and owe all its size to the velocity.
    #[doc(hidden)]
    pub fn range_with_waves(&self) -> (f64, f64) {
        self.data_range.with_waves.ends()
    }

    /// About how high the waves of a system are in one variable. It is 0 for water and a gas.
    #[doc(hidden)]
    pub fn wave_height(&self, variable: usize) -> f64 {
        self.data_range.wave_reach[variable]
    }

    /// The scale of each conserved variable. One that starts at 0 has no better than the first's.
    pub(crate) fn heights(&self) -> Vector {
        Vector::from_fn(|k| match self.profiles.get(k).map(|profile| profile.range.magnitude()) {
            Some(size) if k > 0 && size > 0.0 => size,
            _ => self.data_range.height(),
        })
    }

    /// From the least to the greatest wave speed of the data.
    pub(crate) fn speeds(&self) -> Interval {
        let equations = &*self.equations;
        let speeds: Vec<f64> = if equations.as_scalar().is_none() {
            let speeds_at = |x: f64| {
                equations.speeds_in(equations.primitive(self.initial_state(x)), self.statement.local(x))
            };
            let speeds = spaced(0.0, 1.0, 512).map(speeds_at);
            speeds.flat_map(|speeds| [speeds[0], speeds[equations.components() - 1]]).collect()
        } else {
            let Interval { low, high } = self.data_range.given;
            spaced(low, high, 64).map(|u| self.speed(u)).collect()
        };
        Interval::of(&speeds)
    }

    /// See [`speed_of_new_waves`].
    pub(crate) fn speed_of_new_waves(&self, cells: usize) -> f64 {
        speed_of_new_waves(&self.statement, &self.profiles, cells)
    }

    /// The largest size of a wave speed of the data.
    pub(crate) fn max_speed(&self) -> f64 {
        match self.equations.as_scalar() {
            Some(law) => law.max_speed_over(self.data_range.given),
            None => self.speeds().magnitude(),
        }
    }
}
