//! The operators and functions of a formula, each with its derivative.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LN_10};

/// A dual number: a value with its derivative.
#[derive(Clone, Copy)]
pub(crate) struct Dual {
    pub value: f64,
    pub slope: f64,
}

/// Whole powers up to this are taken by multiplying, which is much faster than `pow`, and exact for small
/// whole bases.
pub(crate) const LARGEST_MULTIPLIED_POWER: f64 = 8.0;

/// A function that a scheme takes from the law that it is run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LawFunction {
    /// f(u).
    Flux,
    /// f′(u).
    Speed,
}

impl LawFunction {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "f" => Some(Self::Flux),
            "df" => Some(Self::Speed),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unary {
    Negate,
    Square,
    Sqrt,
    Abs,
    Sign,
    Floor,
    Exp,
    Log,
    Log10,
    Sin,
    Cos,
    Tan,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Cbrt,
    Ceil,
    Round,
    Log2,
    Sec,
    Csc,
    Cot,
    Asin,
    Acos,
    Sech,
    Coth,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// The operand that is nearer to 0, or 0 if they differ in sign.
    Minmod,
    Mod,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
    /// Heaviside's step of the left operand. The right one is its value at 0.
    Step,
}

impl Unary {
    #[inline]
    pub fn of(self, a: f64) -> f64 {
        match self {
            Self::Negate => -a,
            Self::Square => a * a,
            Self::Sqrt => a.sqrt(),
            Self::Abs => a.abs(),
            Self::Sign if a == 0.0 => 0.0,
            Self::Sign => a.signum(),
            Self::Floor => a.floor(),
            Self::Exp => libm::exp(a),
            Self::Log => libm::log(a),
            Self::Log10 => libm::log10(a),
            Self::Sin => libm::sin(a),
            Self::Cos => libm::cos(a),
            Self::Tan => libm::tan(a),
            Self::Atan => libm::atan(a),
            Self::Sinh => libm::sinh(a),
            Self::Cosh => libm::cosh(a),
            Self::Tanh => libm::tanh(a),
            Self::Cbrt => libm::cbrt(a),
            Self::Ceil => a.ceil(),
            Self::Round => a.round(),
            Self::Log2 => libm::log2(a),
            Self::Sec => 1.0 / Self::Cos.of(a),
            Self::Csc => 1.0 / Self::Sin.of(a),
            Self::Cot => 1.0 / Self::Tan.of(a),
            Self::Asin => libm::asin(a),
            Self::Acos => libm::acos(a),
            Self::Sech => 1.0 / Self::Cosh.of(a),
            Self::Coth => 1.0 / Self::Tanh.of(a),
            Self::Asinh => libm::asinh(a),
            Self::Acosh => libm::acosh(a),
            Self::Atanh => libm::atanh(a),
            Self::Erf => libm::erf(a),
            Self::Erfc => libm::erfc(a),
        }
    }

    /// Applies the chain rule. A constant operand gives a slope of 0, even where the function has none.
    pub(crate) fn of_dual(self, a: Dual) -> Dual {
        let slope = if a.slope == 0.0 { 0.0 } else { a.slope * self.slope(a.value) };
        Dual { value: self.of(a.value), slope }
    }

    #[inline]
    pub(crate) fn slope(self, a: f64) -> f64 {
        let squared = |value: f64| value * value;
        match self {
            Self::Negate => -1.0,
            Self::Square => 2.0 * a,
            Self::Sqrt => 0.5 / a.sqrt(),
            // At the kink either side will do; 0 would make the time step too long.
            Self::Abs => 1.0_f64.copysign(a),
            Self::Sign | Self::Floor | Self::Ceil | Self::Round => 0.0,
            Self::Exp => self.of(a),
            Self::Log => 1.0 / a,
            Self::Log10 => 1.0 / (LN_10 * a),
            Self::Sin => Self::Cos.of(a),
            Self::Cos => -Self::Sin.of(a),
            Self::Tan => 1.0 + squared(self.of(a)),
            Self::Atan => 1.0 / (1.0 + a * a),
            Self::Sinh => Self::Cosh.of(a),
            Self::Cosh => Self::Sinh.of(a),
            Self::Tanh | Self::Coth => 1.0 - squared(self.of(a)),
            Self::Cbrt => 1.0 / (3.0 * squared(self.of(a))),
            Self::Log2 => 1.0 / (LN_2 * a),
            Self::Sec => self.of(a) * Self::Tan.of(a),
            Self::Csc => -self.of(a) * Self::Cot.of(a),
            Self::Cot => -1.0 - squared(self.of(a)),
            Self::Asin => 1.0 / (1.0 - a * a).sqrt(),
            Self::Acos => -Self::Asin.slope(a),
            Self::Sech => -self.of(a) * Self::Tanh.of(a),
            Self::Asinh => 1.0 / (a * a + 1.0).sqrt(),
            Self::Acosh => 1.0 / (a * a - 1.0).sqrt(),
            Self::Atanh => 1.0 / (1.0 - a * a),
            Self::Erf => FRAC_2_SQRT_PI * Self::Exp.of(-a * a),
            Self::Erfc => -Self::Erf.slope(a),
        }
    }
}

impl Binary {
    /// NaN spreads through every operation, comparisons included.
    #[inline]
    pub fn of(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Power => power(a, b),
            // Of 0 and −0, `f64::min` and `max` may give either, depending on the platform.
            Self::Min if b < a => b,
            Self::Max if a < b => b,
            Self::Min | Self::Max => a,
            Self::Minmod if (a < 0.0) != (b < 0.0) => 0.0,
            Self::Minmod if b.abs() < a.abs() => b,
            Self::Minmod => a,
            Self::Mod => a - b * (a / b).floor(),
            Self::Less => f64::from(a < b),
            Self::AtMost => f64::from(a <= b),
            Self::Greater => f64::from(a > b),
            Self::AtLeast => f64::from(a >= b),
            Self::Equal => f64::from(a == b),
            Self::Unequal => f64::from(a != b),
            Self::And => f64::from(a != 0.0 && b != 0.0),
            Self::Or => f64::from(a != 0.0 || b != 0.0),
            Self::Step if a == 0.0 => b,
            Self::Step => f64::from(a > 0.0),
        }
    }

    pub(crate) fn of_duals(self, left: Dual, right: Dual) -> Dual {
        Dual { value: self.of(left.value, right.value), slope: self.slope(left, right) }
    }

    fn slope(self, left: Dual, right: Dual) -> f64 {
        let Dual { value: a, slope: da } = left;
        let Dual { value: b, slope: db } = right;
        // A constant operand adds nothing, even where its factor is not finite.
        let term = |slope: f64, factor: f64| if slope == 0.0 { 0.0 } else { slope * factor };
        match self {
            Self::Add => da + db,
            Self::Subtract => da - db,
            Self::Multiply => da * b + a * db,
            Self::Divide => (da - term(db, a / b)) / b,
            Self::Power => term(da * b, power(a, b - 1.0)) + term(db, power(a, b) * Unary::Log.of(a)),
            Self::Min | Self::Max | Self::Minmod if self.of(a, b) == a => da,
            Self::Minmod if self.of(a, b) == b => db,
            Self::Min | Self::Max => db,
            Self::Mod => da - term(db, (a / b).floor()),
            // Comparisons, logic and steps are piecewise constant.
            _ => 0.0,
        }
    }
}

fn power(base: f64, exponent: f64) -> f64 {
    if exponent.fract() == 0.0 && (0.0..=LARGEST_MULTIPLIED_POWER).contains(&exponent) {
        return (0..exponent as u32).fold(1.0, |product, _| product * base);
    }
    libm::pow(base, exponent)
}
