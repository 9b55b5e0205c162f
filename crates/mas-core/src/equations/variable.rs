//! The named variables of a law.

use crate::error::Function;

/// One primitive variable, such as the depth. The conserved variable in the same place treats a wall as it does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// How links, files and programs write it.
    pub name: &'static str,
    /// How a chart writes it.
    pub symbol: &'static str,
    /// How a sentence calls it.
    pub noun: &'static str,
    /// How an error names its initial data.
    pub(crate) function: Function,
    /// Whether a run cannot go on from a value below 0.
    pub(crate) is_nonnegative: bool,
    /// Whether its mirror image in a wall has the opposite sign.
    pub(crate) is_odd_at_wall: bool,
}

impl Variable {
    /// The one variable of a scalar law.
    pub(crate) const U: Self = Self {
        name: "u",
        symbol: "u",
        noun: "value",
        function: Function::InitialData,
        is_nonnegative: false,
        is_odd_at_wall: false,
    };

    pub(crate) const DEPTH: Self =
        Self { name: "h", symbol: "h", noun: "depth", function: Function::Depth, ..Self::DENSITY };

    pub(crate) const DENSITY: Self = Self {
        name: "rho",
        symbol: "ρ",
        noun: "density",
        function: Function::Density,
        is_nonnegative: true,
        is_odd_at_wall: false,
    };

    pub(crate) const VELOCITY: Self = Self {
        name: "v",
        symbol: "v",
        noun: "velocity",
        function: Function::Velocity,
        is_nonnegative: false,
        is_odd_at_wall: true,
    };

    pub(crate) const PRESSURE: Self =
        Self { name: "p", symbol: "p", noun: "pressure", function: Function::Pressure, ..Self::DENSITY };

    /// The difference from the pressure at rest.
    pub(crate) const SOUND_PRESSURE: Self = Self { is_nonnegative: false, ..Self::PRESSURE };
}
