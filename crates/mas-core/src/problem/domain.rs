//! The interval that a problem is posed on.
//!
//! The solver works on [0, 1], with x and t both divided by the interval's length. Speeds stay as they are, and
//! a problem that is only stretched gives the same numbers.

use std::sync::Arc;

use crate::error::{Error, require};
use crate::numerics::profile::Curve;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Domain {
    pub start: f64,
    pub end: f64,
}

impl Domain {
    pub const UNIT: Self = Self { start: 0.0, end: 1.0 };

    pub fn length(self) -> f64 {
        self.end - self.start
    }

    /// The x that lies this fraction of the way along.
    pub fn place(self, fraction: f64) -> f64 {
        if fraction == 1.0 { self.end } else { self.start + self.length() * fraction }
    }

    pub fn fraction(self, x: f64) -> f64 {
        (x - self.start) / self.length()
    }

    /// A function of the user's x, as the solver takes it: over [0, 1].
    pub fn over_unit(self, function: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Curve {
        Arc::new(move |fraction| function(self.place(fraction)))
    }

    /// A shorter domain would leave too few digits to tell its nodes apart.
    pub fn check(self) -> Result<(), Error> {
        let least = 1e-6 * self.start.abs().max(self.end.abs()).max(1e-3);
        let allowed = "at least a millionth of its ends' size, and at least 1e-9";
        require("the domain's length", self.length(), self.length() >= least, allowed)
    }
}
