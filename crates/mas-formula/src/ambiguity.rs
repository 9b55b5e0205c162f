//! The ways in which a text may have been meant otherwise than it is read, and how to say the other thing.

/// A second fair reading. The first is always kept, since links rely on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ambiguity {
    /// `x/2π` is read as (x/2)·π.
    EndOfDenominator,
    /// `e^-2x` is read as e⁻²·x, and `x^1/2` as x/2.
    EndOfExponent,
    /// `sin x/2` is read as sin(x)/2, and `√2x` as √2·x.
    EndOfArgument,
    /// `sin 2π√x` and `\sin{\pi}x` take the sine of a constant.
    ConstantArgument,
    /// `x^2^3` is read as x⁸, but MATLAB works from the left.
    TowerOfPowers,
    /// `2e-x`, `ex` and `10-3` are read as they stand, but may be powers that lost their superscript.
    LostSuperscript,
    /// `\sin^22x` is read as a 22nd power, but LaTeX raises only one character.
    LongScript,
    /// The comma of `log(2,5)` or `max(x,0,5)` may be a decimal comma, or may separate arguments.
    Comma,
    /// `sine(x)` is read as sin(e·x), and `exp2(x)` as exp(2x).
    CutName,
    /// `square` is NumPy's x², but MATLAB's square wave.
    SquareWave,
    /// `frac(x)-1` and `root(x)-1` are read as LaTeX's commands, which take the −1 as a second part.
    SecondGroup,
    /// `1 + (x>0) & (x<1)` has a sum as a condition, but Julia's `&` binds as a product does.
    NumberAsCondition,
    /// `(x>0)^(x>1)` is read as a power, but is an exclusive or in NumPy and C.
    ExclusiveOr,
    /// `x+0.5 mod 1` takes the remainder of 0.5 alone.
    StartOfDividend,
    /// `.astype(int)` is dropped, although it would round.
    DroppedCast,
    /// `÷` is read as `/`, but Julia's rounds.
    IntegerDivision,
    /// `1.5f-3` is read as C's 1.5 − 3, but is 0.0015 in Julia.
    FloatSuffix,
    /// The number `1 5` is read as 15, and `1 1/2` as 11/2.
    SpaceInNumber,
    /// `u[i] = u[i] - s*(u[i] - u[i-1])` is read with old values, but a loop would have changed `u[i-1]`.
    InPlace,
    /// `u[i] = u[i] - s*(v[i] - v[i-1])` is read as if v were a copy of u.
    TwoArrays,
}

impl Ambiguity {
    /// How to write what else may have been meant. It has no full stop at its end.
    pub fn advice(self) -> &'static str {
        match self {
            Self::EndOfDenominator | Self::EndOfExponent | Self::EndOfArgument | Self::TowerOfPowers => {
                "If you meant something else, say it with brackets, as in e^(-2x) or x/(2π)"
            }
            Self::ConstantArgument => {
                "A function's argument ends while it is still constant. If it was to go on, put all of it in \
                 brackets, as in sin(2π sqrt(x))"
            }
            Self::LostSuperscript => "If you meant a power, write it with ^, as in e^(-x) or 10^(-3)",
            Self::LongScript => {
                "All the digits after ^ or _ are taken, where LaTeX takes one. Use brackets, as in sin(2x)^2 or \
                 x^(22)"
            }
            Self::Comma => {
                "A comma between digits may be a decimal comma. Write decimals with a point, and put a space \
                 after a comma between values"
            }
            Self::CutName => {
                "A name in it is read as several parts. Write * or brackets if you meant that, or else use a \
                 known form, such as sin(x), pi, 2^x, sech(x)^2, or != for xor"
            }
            Self::SquareWave => {
                "Here square(x) is x^2, as in NumPy. Write x^2 for that, or sign(sin(x)) for a square wave"
            }
            Self::SecondGroup => {
                "Here frac and root are LaTeX's, and take two parts. Write mod(x, 1) for the fractional part, and \
                 sqrt(x) for a square root"
            }
            Self::NumberAsCondition => {
                "A number is used as a condition, and counts as true unless it is 0. Put the whole condition in \
                 brackets, as in 1 + ((x>0.2) & (x<0.6))"
            }
            Self::ExclusiveOr => "Here ^ is a power. For an exclusive or, write (x>0.2) != (x>0.6)",
            Self::StartOfDividend => "For the remainder of a whole sum, write mod(x+0.5, 1)",
            Self::DroppedCast => "The cast .astype(int) is dropped. To round down, write floor(4x)",
            Self::IntegerDivision => {
                "Here ÷ is plain division. Write / for that, or floor(a/b) to round down"
            }
            Self::FloatSuffix => "Here f only ends a number, as in C. For a power of ten, write 1.5e-3",
            Self::InPlace => {
                "All values on the right are taken as old ones. A loop over this line would use the new value on \
                 the left of each, and give other numbers, unless it reads from a copy of the array"
            }
            Self::TwoArrays => {
                "Both arrays on the right are taken to hold the old values. That is so if one is a copy of the other"
            }
            Self::SpaceInNumber => {
                "Spaces in a number are dropped. Write a decimal as 1.5, and a mixed number as 1+1/2"
            }
        }
    }
}
