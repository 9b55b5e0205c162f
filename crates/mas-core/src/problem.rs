//! The problem apart from any method: flux, initial data and ends.

use std::sync::{Arc, OnceLock};

use crate::Settings;
use crate::exact::{Characteristics, Exact};
use crate::flux::Flux;
use crate::profile::Profile;

/// The equation with its initial data and its ends.
#[derive(Clone)]
pub struct Problem {
    pub(crate) flux: Flux,
    pub(crate) profile: Profile,
    pub(crate) periodic: bool,
    characteristics: OnceLock<Option<Arc<Characteristics>>>,
}

impl Problem {
    /// The problem that `settings` pose.
    pub fn new(settings: &Settings) -> Self {
        let profile = Profile::new(settings);
        let flux = Flux::new(settings.law(), profile.range);
        Self { flux, profile, periodic: false, characteristics: OnceLock::new() }
    }

    /// The flux, as a formula in u.
    pub fn flux_formula(&self) -> &str {
        self.flux.law.text()
    }

    /// u₀(x), for x in [0, 1].
    pub fn initial(&self, x: f64) -> f64 {
        self.profile.at(x)
    }

    /// The least and the greatest value of u₀. The exact solution stays between them.
    pub fn range(&self) -> (f64, f64) {
        self.profile.range
    }

    /// The entropy solution at time `t`, or `None` where none is known or `t` is no time.
    pub fn exact(&self, t: f64) -> Option<Exact> {
        let characteristics = self.characteristics.get_or_init(|| Characteristics::new(self).map(Arc::new));
        characteristics.clone().filter(|_| t >= 0.0 && t.is_finite()).map(|all| Exact::new(all, t))
    }
}
