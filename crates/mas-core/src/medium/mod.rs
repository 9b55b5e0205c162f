//! The medium: the coefficients by which a law differs from place to place.

mod antiderivative;
mod coefficient;

pub(crate) use coefficient::Coefficient;

/// The values of a law's coefficients at one place. The unused ones are 0.
pub(crate) type Local = [f64; 2];

/// A law's coefficients at a row of places: one array for each, with an entry for each state that it goes with.
/// The unused arrays are empty, and any may be longer than is needed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Medium<'a>(pub [&'a [f64]; 2]);

impl Medium<'_> {
    /// Without its first few places.
    pub fn skip(self, places: usize) -> Self {
        let Self([first, second]) = self;
        Self([first.get(places..).unwrap_or_default(), second.get(places..).unwrap_or_default()])
    }

    pub fn at(self, place: usize) -> Local {
        self.0.map(|values| values.get(place).copied().unwrap_or_default())
    }
}

/// How a law's coefficients enter its equations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Variation {
    /// The flux is the same everywhere.
    None,
    /// uₜ + f(u, x)ₓ = 0.
    InFlux,
    /// uₜ + A(x)·uₓ = 0, which conserves nothing. The law's flux is A·u.
    Advective,
    /// κ(x)·uₜ + g(u)ₓ = 0, which conserves κ·u. Coefficient k is the capacity κ of component k, and the law's flux
    /// is g/κ.
    Capacity,
}

impl Variation {
    /// Whether the coefficients stand outside the derivative. Each cell then takes the fluxes at its faces with its
    /// own coefficients, so a face has two fluxes.
    pub fn is_quasilinear(self) -> bool {
        matches!(self, Self::Advective | Self::Capacity)
    }
}
