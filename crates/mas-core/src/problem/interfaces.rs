//! The places at which a law changes abruptly.

use super::Problem;
use crate::medium::Variation;
use crate::numerics::scan::{Samples, jumps};

/// A flux is searched for jumps in x over this many intervals.
const SAMPLES: usize = 512;

impl Problem {
    /// Each x at which the medium jumps, from left to right.
    #[doc(hidden)]
    pub fn interfaces(&self) -> &[f64] {
        self.interfaces.get_or_init(|| {
            let coefficients = self.statement.medium.iter();
            let mut found: Vec<(f64, f64)> = coefficients.flat_map(|it| it.profile.jumps.clone()).collect();
            if self.equations.variation() == Variation::InFlux {
                found.extend(self.jumps_of_flux());
            }
            let mut places =
                Vec::from_iter(found.iter().map(|&(_, after)| self.statement.domain.place(after)));
            places.sort_by(f64::total_cmp);
            places.dedup();
            places
        })
    }

    /// As one state shows them. It lies off the data, at which a flux may be 0 everywhere.
    fn jumps_of_flux(&self) -> Vec<(f64, f64)> {
        let mut state = self.initial_state(0.5);
        state[0] += 0.137 * self.data_range.height();
        let flux = |x: f64| self.equations.flux_in(state, self.statement.local(x)).0.iter().sum();
        jumps(&Samples::even((0.0, 1.0), SAMPLES, &flux))
    }
}
