//! xᵖ without branches, tables or library calls: it vectorises, and its bits are the same everywhere.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use crate::numerics::lanes::Lanes;

/// Adding 1.5·2⁵² rounds to an integer, and leaves that integer in the low bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;
const MANTISSA_BITS: u32 = 52;

/// xᵖ for 1e-200 ≤ x ≤ 1e200 and 0 ≤ p ≤ 1, with a relative error under 1e-13.
#[inline(always)]
pub(crate) fn power(x: Lanes, p: f64) -> Lanes {
    exp2(p * log2(x))
}

/// Splits x into 2ᵉ·m with √½ ≤ m < √2. Then ln m = 2·artanh z, with z = (m − 1)/(m + 1) and |z| < 0.172.
#[inline(always)]
fn log2(x: Lanes) -> Lanes {
    let shifted = x.add_bits(f64::from_bits(1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits()));
    let exponent = shifted.shift_bits_down(MANTISSA_BITS).add_bits(ROUNDER) - (ROUNDER + 1023.0);
    let m = shifted.and_bits(f64::from_bits((1 << MANTISSA_BITS) - 1)).add_bits(FRAC_1_SQRT_2);
    let z = (m - 1.0) / (m + 1.0);
    const SERIES: [f64; 8] = {
        let mut terms = [0.0; 8];
        let mut k = 0;
        while k < terms.len() {
            terms[k] = 2.0 * LOG2_E / (2 * k + 1) as f64;
            k += 1;
        }
        terms
    };
    let w = z * z;
    let w2 = w * w;
    let w4 = w2 * w2;
    exponent + z * (cubic(&SERIES[..4], w, w2) + w4 * cubic(&SERIES[4..], w, w2))
}

/// Splits y into an integer and a rest r with |r| ≤ ½, and takes 2ʳ from its Taylor series.
#[inline(always)]
fn exp2(y: Lanes) -> Lanes {
    const SERIES: [f64; 12] = {
        let mut terms = [1.0; 12];
        let mut k = 1;
        while k < terms.len() {
            terms[k] = terms[k - 1] * LN_2 / k as f64;
            k += 1;
        }
        terms
    };
    let rounded = y + ROUNDER;
    let r = y - (rounded - ROUNDER);
    let r2 = r * r;
    let r4 = r2 * r2;
    let tail = cubic(&SERIES[4..8], r, r2) + r4 * cubic(&SERIES[8..], r, r2);
    let fraction = cubic(&SERIES[..4], r, r2) + r4 * tail;
    fraction.add_bits(rounded.shift_bits_up(MANTISSA_BITS))
}

/// Estrin's form, whose halves do not wait for each other as Horner's terms do.
#[inline(always)]
fn cubic(c: &[f64], x: Lanes, x_squared: Lanes) -> Lanes {
    (c[0] + c[1] * x) + x_squared * (c[2] + c[3] * x)
}

#[cfg(test)]
mod tests {
    fn power(x: f64, p: f64) -> f64 {
        super::power(x.into(), p).values()[1]
    }

    #[test]
    fn agrees_with_libm_over_its_whole_range() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500_000 {
            let decades = if random.bool() { 200.0 } else { 1.0 };
            let x = libm::exp10(decades * (2.0 * random.f64() - 1.0));
            let p = random.f64();
            assert!((power(x, p) / libm::pow(x, p) - 1.0).abs() < 1e-13, "{x}^{p}");
        }
    }

    #[test]
    fn is_exact_where_the_answer_is_a_power_of_two() {
        assert_eq!([power(1e-30, 0.0), power(1.0, 0.3), power(16.0, 0.25)], [1.0, 1.0, 2.0]);
    }
}
