//! Two floats that go through each operation together.
//!
//! In WebAssembly each operation is one SIMD instruction. Spelling them out vectorises loops that the compiler
//! would not, and fixes the order of sums. Every operation gives the same bits as it does on one float.

use std::ops::{Add, Div, Mul, Sub};

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod machine {
    pub use std::arch::wasm32::{v128 as Raw, *};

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
                let (a, b) = (self.0, other.into().0);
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
            let (a, b) = (self.0, other.into().0);
            either!($instruction(a, b), |i: usize| ($plain)(a[i], b[i]))
        })*
    };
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

    /// A plain function, one lane at a time.
    #[inline(always)]
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let [first, second] = self.values();
        Self::new([function(first), function(second)])
    }

    methods! {
        min: f64x2_pmin, crate::numerics::arrays::min;
        max: f64x2_pmax, crate::numerics::arrays::max;
        add_bits: u64x2_add, |a: f64, b: f64| f64::from_bits(a.to_bits().wrapping_add(b.to_bits()));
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

    #[inline(always)]
    pub fn is_below(self, other: impl Into<Self>) -> Mask {
        let (a, b) = (self.0, other.into().0);
        Mask(either!(f64x2_lt(a, b), |i: usize| f64::from_bits(u64::from(a[i] < b[i]).wrapping_neg())))
    }
}

impl Mask {
    #[inline(always)]
    pub fn pick(self, if_true: impl Into<Lanes>, if_false: impl Into<Lanes>) -> Lanes {
        let (mask, yes, no) = (self.0.0, if_true.into().0, if_false.into().0);
        either!(v128_bitselect(yes, no, mask), |i: usize| if mask[i].to_bits() == 0 { no[i] } else { yes[i] })
    }
}
