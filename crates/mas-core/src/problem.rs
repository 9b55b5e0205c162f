//! The problem apart from any method: flux, initial data and ends.

use std::sync::{Arc, OnceLock};

use crate::exact::{Characteristics, Exact};
use crate::flux::Flux;
use crate::profile::Profile;
use crate::{Ends, Settings};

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
        Self { flux, profile, periodic: settings.ends() == Ends::Periodic, characteristics: OnceLock::new() }
    }

    /// The flux, as a formula in u.
    pub fn flux_formula(&self) -> &str {
        self.flux.law.text()
    }

    /// f(u).
    pub fn flux(&self, u: f64) -> f64 {
        self.flux.law.f(u)
    }

    /// u₀(x), for x in [0, 1].
    pub fn initial(&self, x: f64) -> f64 {
        self.profile.at(x)
    }

    /// Fills `u` with u₀ at the nodes; or, if it is one shorter, with the cells' averages.
    pub(crate) fn sample(&self, nodes: &[f64], u: &mut [f64]) {
        let holds_averages = u.len() < nodes.len();
        for (i, value) in u.iter_mut().enumerate() {
            let node = if self.periodic && i + 1 == nodes.len() { 0.0 } else { nodes[i] };
            *value = if holds_averages { self.profile.mean(node, nodes[i + 1]) } else { self.initial(node) };
        }
    }

    /// Whether u₀ is constant but for one jump at most, and the ends are open.
    pub fn is_single_jump(&self) -> bool {
        !self.periodic && self.profile.values.windows(2).filter(|pair| pair[0] != pair[1]).count() <= 1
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
