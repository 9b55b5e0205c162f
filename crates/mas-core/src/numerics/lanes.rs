//! Two floats that go through each operation together.
//!
//! In WebAssembly each operation is one SIMD instruction. Spelling them out vectorises loops that the compiler
//! would not, and fixes the order of sums. Every operation gives the same bits as it does on one float.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Not, Sub};

use super::arrays::{max, min};

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod machine {
    pub use std::arch::wasm32::{v128 as Raw, v128_any_true as has_set_bit, *};

    pub use bytemuck::{cast as pack, cast as unpack};

    macro_rules! either {
        ($simd:expr, $plain:expr) => {
            Lanes($simd)
        };
    }
    pub(super) use either;
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod machine {
    pub use std::convert::{identity as pack, identity as unpack};

    pub type Raw = [f64; 2];

    pub fn has_set_bit([first, second]: Raw) -> bool {
        first.to_bits() | second.to_bits() != 0
    }

    macro_rules! either {
        ($simd:expr, $plain:expr) => {
            Lanes([($plain)(0), ($plain)(1)])
        };
    }
    pub(super) use either;
}

use machine::*;

#[derive(Clone, Copy)]
pub(crate) struct Lanes(Raw);

/// The outcome of a comparison in each lane: all bits set, or none.
#[derive(Clone, Copy)]
pub(crate) struct Mask(Lanes);

impl From<f64> for Lanes {
    #[inline(always)]
    fn from(value: f64) -> Self {
        either!(f64x2_splat(value), |_| value)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<Other: Into<Lanes>> $trait<Other> for Lanes {
            type Output = Lanes;
            #[inline(always)]
            fn $method(self, other: Other) -> Lanes {
                let a = self.0;
                let b = other.into().0;
                either!($instruction(a, b), |i: usize| a[i].$method(b[i]))
            }
        }

        impl $trait<Lanes> for f64 {
            type Output = Lanes;
            #[inline(always)]
            fn $method(self, other: Lanes) -> Lanes {
                Lanes::from(self).$method(other)
            }
        }
    };
}

operator!(Add, add, f64x2_add);
operator!(Sub, sub, f64x2_sub);
operator!(Mul, mul, f64x2_mul);
operator!(Div, div, f64x2_div);

/// Methods of two operands, from the instruction and from the same on two floats.
macro_rules! methods {
    ($($name:ident: $instruction:ident, $plain:expr;)*) => {
        $(#[inline(always)]
        pub fn $name(self, other: impl Into<Self>) -> Self {
            let a = self.0;
            let b = other.into().0;
            either!($instruction(a, b), |i: usize| ($plain)(a[i], b[i]))
        })*
    };
}

/// Comparisons, from the instruction and from the same on two floats.
macro_rules! comparisons {
    ($($name:ident: $instruction:ident, $operator:tt;)*) => {
        $(#[inline(always)]
        pub fn $name(self, other: impl Into<Self>) -> Mask {
            let a = self.0;
            let b = other.into().0;
            Mask(either!($instruction(a, b), |i: usize| all_bits_if(a[i] $operator b[i])))
        })*
    };
}

/// One comparison, which spares the slice that follows its two.
#[inline(always)]
fn check_pair(array: &[f64], i: usize) {
    assert!(i < array.len().saturating_sub(1));
}

#[inline(always)]
fn all_bits_if(holds: bool) -> f64 {
    f64::from_bits(u64::from(holds).wrapping_neg())
}

impl Lanes {
    #[inline(always)]
    pub fn new(values: [f64; 2]) -> Self {
        Self(pack(values))
    }

    #[inline(always)]
    pub fn values(self) -> [f64; 2] {
        unpack(self.0)
    }

    /// Entries i and i + 1.
    #[inline(always)]
    pub fn load(array: &[f64], i: usize) -> Self {
        check_pair(array, i);
        Self::new(array[i..i + 2].try_into().expect("the slice has two entries"))
    }

    /// Sets entries i and i + 1.
    #[inline(always)]
    pub fn store(self, array: &mut [f64], i: usize) {
        check_pair(array, i);
        array[i..i + 2].copy_from_slice(&self.values());
    }

    /// For lanes that were filled from one number.
    #[inline(always)]
    pub fn first(self) -> f64 {
        self.values()[0]
    }

    pub fn least(self) -> f64 {
        let [first, second] = self.values();
        min(first, second)
    }

    pub fn greatest(self) -> f64 {
        let [first, second] = self.values();
        max(first, second)
    }

    /// A plain function, one lane at a time.
    #[inline(always)]
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let [first, second] = self.values();
        Self::new([function(first), function(second)])
    }

    methods! {
        min: f64x2_pmin, min;
        max: f64x2_pmax, max;
        add_bits: u64x2_add, |a: f64, b: f64| f64::from_bits(a.to_bits().wrapping_add(b.to_bits()));
        or_bits: v128_or, |a: f64, b: f64| f64::from_bits(a.to_bits() | b.to_bits());
        and_bits: v128_and, |a: f64, b: f64| f64::from_bits(a.to_bits() & b.to_bits());
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        either!(f64x2_abs(self.0), |i: usize| self.0[i].abs())
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        either!(f64x2_sqrt(self.0), |i: usize| self.0[i].sqrt())
    }

    #[inline(always)]
    pub fn shift_bits_up(self, by: u32) -> Self {
        either!(u64x2_shl(self.0, by), |i: usize| f64::from_bits(self.0[i].to_bits() << by))
    }

    #[inline(always)]
    pub fn shift_bits_down(self, by: u32) -> Self {
        either!(u64x2_shr(self.0, by), |i: usize| f64::from_bits(self.0[i].to_bits() >> by))
    }

    comparisons! {
        is_below: f64x2_lt, <;
        is_at_most: f64x2_le, <=;
        is_at_least: f64x2_ge, >=;
        is_equal: f64x2_eq, ==;
    }
}

impl From<bool> for Mask {
    #[inline(always)]
    fn from(holds: bool) -> Self {
        Self(all_bits_if(holds).into())
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0.and_bits(other.0))
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0.or_bits(other.0))
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(either!(v128_not(self.0.0), |i: usize| f64::from_bits(!self.0.0[i].to_bits())))
    }
}

impl Mask {
    #[inline(always)]
    pub fn any(self) -> bool {
        has_set_bit(self.0.0)
    }

    pub fn holds_in(self, lane: usize) -> bool {
        self.0.values()[lane].to_bits() != 0
    }

    /// `pick(0.0, value)`, in one instruction.
    #[inline(always)]
    pub fn zero_or(self, value: Lanes) -> Lanes {
        value.and_bits((!self).0)
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        !(!self).any()
    }

    #[inline(always)]
    pub fn pick(self, if_true: impl Into<Lanes>, if_false: impl Into<Lanes>) -> Lanes {
        let mask = self.0.0;
        let yes = if_true.into().0;
        let no = if_false.into().0;
        either!(v128_bitselect(yes, no, mask), |i: usize| if mask[i].to_bits() == 0 { no[i] } else { yes[i] })
    }
}
