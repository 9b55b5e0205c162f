//! Why a problem or a method cannot be run.

use std::fmt;

use mas_formula::number::write_number;

use crate::numerics::scan::{first_fault, shortened};

/// One of the functions that pose a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Function {
    /// f(u).
    Flux,
    /// f′(u).
    Derivative,
    /// u₀(x).
    InitialData,
    /// The value outside an end, in t.
    EndValue,
    /// The depth of shallow water.
    Depth,
    /// The density of a gas.
    Density,
    /// The velocity of either.
    Velocity,
    /// The pressure of a gas.
    Pressure,
}

/// An argument that cannot be used.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A function has a pole, or no value.
    #[non_exhaustive]
    NotFinite {
        /// Which one.
        function: Function,
        /// Its argument there.
        at: f64,
    },
    /// A function is too large to compute with.
    #[non_exhaustive]
    TooLarge {
        /// Which one.
        function: Function,
        /// Its argument there.
        at: f64,
        /// The largest size allowed.
        limit: f64,
    },
    /// The flux is not continuous over the data's range.
    #[non_exhaustive]
    FluxJumps {
        /// The value of u at the jump.
        at: f64,
    },
    /// The function given as f′ is not the slope of f.
    #[non_exhaustive]
    WrongDerivative {
        /// A value of u at which the two differ.
        at: f64,
    },
    /// A depth, density or pressure is below 0.
    #[non_exhaustive]
    Negative {
        /// Which one.
        function: Function,
        /// The x at which it is.
        at: f64,
    },
    /// The ends are walls, but the law is scalar, and so has no velocity to reflect.
    ScalarWall,
    /// The scheme is for scalar laws only.
    ScalarScheme,
    /// A value was given at an end, but the ends are periodic.
    EndValueOnRing,
    /// A number is outside its range.
    #[non_exhaustive]
    OutOfRange {
        /// The name of the argument, or of the method that set it.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The range, in words.
        allowed: &'static str,
    },
}

impl Function {
    /// What a message calls it, and its variable.
    fn names(self) -> (&'static str, char) {
        match self {
            Self::Flux => ("the flux", 'u'),
            Self::Derivative => ("the flux's derivative", 'u'),
            Self::InitialData => ("the data", 'x'),
            Self::EndValue => ("the end's value", 't'),
            Self::Depth => ("the depth", 'x'),
            Self::Density => ("the density", 'x'),
            Self::Velocity => ("the velocity", 'x'),
            Self::Pressure => ("the pressure", 'x'),
        }
    }

    /// Checks that `values` stays within ±`limit` over a range of its argument.
    pub(crate) fn check(
        self,
        over: (f64, f64),
        limit: f64,
        values: &dyn Fn(f64) -> f64,
    ) -> Result<(), Error> {
        match first_fault(over, limit, values) {
            None => Ok(()),
            Some(spot) if spot.value.abs() < 1e6 * limit => {
                Err(Error::TooLarge { function: self, at: spot.place, limit })
            }
            // So large a value, found by closing in on it, is a pole.
            Some(spot) => Err(Error::NotFinite { function: self, at: spot.place }),
        }
    }
}

/// Checks one number.
pub(crate) fn require(
    name: &'static str,
    value: f64,
    holds: bool,
    allowed: &'static str,
) -> Result<(), Error> {
    if holds && value.is_finite() { Ok(()) } else { Err(Error::OutOfRange { name, value, allowed }) }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (function, fault, at) = match *self {
            Self::NotFinite { function, at } => (function, "is not finite".into(), at),
            Self::TooLarge { function, at, limit } => {
                (function, format!("is beyond ±{}", write_number(limit)), at)
            }
            Self::Negative { function, at } => (function, "is negative".into(), at),
            Self::ScalarWall => return f.write_str("a wall reflects a velocity, and only a system has one"),
            Self::ScalarScheme => return f.write_str("this scheme is for scalar laws only"),
            Self::FluxJumps { at } => (Function::Flux, "jumps".into(), at),
            Self::WrongDerivative { at } => (Function::Derivative, "is not the slope of the flux".into(), at),
            Self::EndValueOnRing => {
                return f.write_str("the ends are periodic, so there is no end to give a value to");
            }
            Self::OutOfRange { name, value, allowed } => {
                return write!(f, "{name} is {}, and must be {allowed}", write_number(value));
            }
        };
        let (subject, variable) = function.names();
        write!(f, "{subject} {fault} at {variable} = {}", write_number(shortened(at)))
    }
}

impl std::error::Error for Error {}
