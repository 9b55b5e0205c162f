//! The built-in fluxes. Each gives f and f′; all else about it is found from those.

use super::Law;

/// f = u: every value moves right at speed 1.
pub(super) struct Transport;

impl Law for Transport {
    fn text(&self) -> &str {
        "u"
    }
    fn f(&self, u: f64) -> f64 {
        u
    }
    fn speed(&self, _: f64) -> f64 {
        1.0
    }
}

/// f = u²/2: larger values overtake smaller ones.
pub(super) struct Burgers;

impl Law for Burgers {
    fn text(&self) -> &str {
        "u^2/2"
    }
    fn f(&self, u: f64) -> f64 {
        0.5 * u * u
    }
    fn speed(&self, u: f64) -> f64 {
        u
    }
}
