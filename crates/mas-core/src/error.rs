//! Why a problem or a method cannot be run.

use mas_formula::number::{rounded, write_number};

use crate::numerics::scan::{shortened, worst_violation};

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
    /// The density of a gas, or of the medium that sound runs through.
    Density,
    /// The velocity of water, a gas or sound.
    Velocity,
    /// The pressure of a gas or of sound.
    Pressure,
    /// An exact solution that the user gives, in x.
    ExactSolution,
    /// The bottom under shallow water.
    Bed,
    /// The bulk modulus of the medium that sound runs through.
    BulkModulus,
    /// The speed a(x) of Transport.
    Speed,
    /// f(u₀(x), x) or its derivative by u, for a flux that varies in x.
    FluxOfData,
}

/// An argument that cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A function has a pole, or no value.
    #[non_exhaustive]
    #[error("{} is not finite at {}", .function.noun(), .function.argument(*.at))]
    NotFinite {
        /// Which one.
        function: Function,
        /// Its argument there.
        at: f64,
    },
    /// A function is too large to compute with.
    #[non_exhaustive]
    #[error("{} is beyond ±{} at {}", .function.noun(), write_number(*.limit), .function.argument(*.at))]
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
    #[error("the flux jumps at {}", Function::Flux.argument(*.at))]
    FluxJumps {
        /// The value of u at the jump.
        at: f64,
    },
    /// The function given as f′ is not the slope of f.
    #[non_exhaustive]
    #[error("the flux's derivative is not the slope of the flux at {}", Function::Derivative.argument(*.at))]
    WrongDerivative {
        /// A value of u at which the two differ.
        at: f64,
    },
    /// A depth, density or pressure is below 0.
    #[non_exhaustive]
    #[error("{} is negative at {}", .function.noun(), .function.argument(*.at))]
    Negative {
        /// Which one.
        function: Function,
        /// The x at which it is.
        at: f64,
    },
    /// A coefficient that must be positive is not, or is too near 0 to compute with.
    #[non_exhaustive]
    #[error("{} must be above 0, and is below {} at {}", .function.noun(), write_number(*.least), .function.argument(*.at))]
    NotPositive {
        /// Which one.
        function: Function,
        /// The x at which it is.
        at: f64,
        /// The least value allowed.
        least: f64,
    },
    /// The source has a pole, or no value, at a point that a run has come to.
    #[non_exhaustive]
    #[error("the source is not finite at {variable} = {}", write_number(shortened(*.at)))]
    SourceNotFinite {
        /// The argument that is at fault: `'x'`, `'t'` or `'u'`.
        variable: char,
        /// Its value.
        at: f64,
    },
    /// A source has made the solution grow steadily, until it passed the size at which a run ends.
    #[non_exhaustive]
    #[error("the solution has grown past {}, the limit for this data", write_number(rounded(*.limit, 2)))]
    Outgrown {
        /// That size, of the values or of their total variation.
        limit: f64,
    },
    /// The ends are walls, but the law is scalar, and so has no velocity to reflect.
    #[error("a wall reflects a velocity, and only a system has one")]
    ScalarWall,
    /// The ends are walls, but the system is known only by its flux.
    #[error("a wall reflects a velocity, and nothing says which of this system's variables is one")]
    NoVelocity,
    /// The Jacobian of a system's flux has complex eigenvalues.
    #[non_exhaustive]
    #[error("the system is not hyperbolic at {}, where its wave speeds are complex", Function::InitialData.argument(*.at))]
    NotHyperbolic {
        /// The x at which it has.
        at: f64,
    },
    /// A system's flux, or its Jacobian, has a pole or no value.
    #[non_exhaustive]
    #[error("the flux or its Jacobian is not finite at {}", Function::InitialData.argument(*.at))]
    NoWaveSpeed {
        /// The x at which it has.
        at: f64,
    },
    /// A bed was given, but the law is not shallow water.
    #[error("only shallow water has a bed")]
    BedWithoutWater,
    /// The scheme is for scalar laws only.
    #[error("this scheme is for scalar laws only")]
    ScalarScheme,
    /// The scheme solves a linear system, and so needs a linear flux.
    #[error("this scheme is for Transport only")]
    TransportScheme,
    /// The scheme takes f, or its speed, to be a function of u alone.
    #[error("this scheme needs a flux that does not vary in x")]
    UniformLawScheme,
    /// The scheme cannot follow a mesh that moves.
    #[error("this scheme is for the uniform mesh only")]
    UniformScheme,
    /// The scheme needs a Riemann solver that the law does not have.
    #[error("this scheme needs a Riemann solver that this law does not have")]
    NoRiemannSolver,
    /// A value was given at an end, but the ends are periodic.
    #[error("the ends are periodic, so there is no end to give a value to")]
    EndValueOnRing,
    /// The text of a [`CustomScheme`](crate::CustomScheme) cannot be read.
    #[non_exhaustive]
    #[error("{cause}")]
    Unreadable {
        /// Why not.
        cause: String,
    },
    /// A number is outside its range.
    #[non_exhaustive]
    #[error("{name} is {}, and must be {allowed}", write_number(*.value))]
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
    /// What a message calls it.
    fn noun(self) -> &'static str {
        match self {
            Self::Flux => "the flux",
            Self::Derivative => "the flux's derivative",
            Self::InitialData => "the data",
            Self::EndValue => "the end's value",
            Self::Depth => "the depth",
            Self::Density => "the density",
            Self::Velocity => "the velocity",
            Self::Pressure => "the pressure",
            Self::ExactSolution => "the exact solution",
            Self::Bed => "the bed",
            Self::BulkModulus => "the bulk modulus",
            Self::Speed => "the speed",
            Self::FluxOfData => "the flux of the data, or its speed,",
        }
    }

    /// A value of its argument, as in “x = 0.5”.
    fn argument(self, value: f64) -> String {
        let name = match self {
            Self::Flux | Self::Derivative => 'u',
            Self::EndValue => 't',
            _ => 'x',
        };
        format!("{name} = {}", write_number(shortened(value)))
    }

    /// Checks that `values` stays within ±`limit` over a range of its argument.
    pub(crate) fn check(
        self,
        over: (f64, f64),
        limit: f64,
        values: &dyn Fn(f64) -> f64,
    ) -> Result<(), Error> {
        match worst_violation(over, limit, values) {
            None => Ok(()),
            Some(worst) if worst.value.abs() < 1e6 * limit => {
                Err(Error::TooLarge { function: self, at: worst.place, limit })
            }
            // So large a value, found by closing in on it, is a pole.
            Some(worst) => Err(Error::NotFinite { function: self, at: worst.place }),
        }
    }

    /// Checks that `values` stays between 1/`limit` and `limit` over a range of its argument.
    pub(crate) fn check_positive(
        self,
        over: (f64, f64),
        limit: f64,
        values: &dyn Fn(f64) -> f64,
    ) -> Result<(), Error> {
        self.check(over, limit, values)?;
        // A value that is not positive becomes a pole, and the search closes in on poles.
        match worst_violation(over, limit, &|at| 1.0 / values(at).max(0.0)) {
            None => Ok(()),
            Some(worst) => Err(Error::NotPositive { function: self, at: worst.place, least: 1.0 / limit }),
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
