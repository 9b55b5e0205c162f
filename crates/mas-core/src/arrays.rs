//! Whole-array loops in the shapes that the compiler turns into SIMD.
//!
//! The order of every operation is fixed here, so the bits do not depend on the vector width.

use std::array::from_fn;

/// Independent partial results in a reduction: two SIMD registers' worth, to hide latency.
const LANES: usize = 4;

/// Sets `out[i] = rule([inputs[0][i], inputs[1][i], …])`. No input may be shorter than `out`.
#[inline(always)]
pub(crate) fn fill<const N: usize>(out: &mut [f64], inputs: [&[f64]; N], rule: impl Fn([f64; N]) -> f64) {
    revise(out, inputs, |_, values| rule(values));
}

/// Like [`fill`], but the rule also sees the value that it replaces.
#[inline(always)]
pub(crate) fn revise<const N: usize>(
    out: &mut [f64],
    mut inputs: [&[f64]; N],
    rule: impl Fn(f64, [f64; N]) -> f64,
) {
    let count = out.len();
    for input in &mut inputs {
        *input = &input[..count];
    }
    for i in 0..count {
        out[i] = rule(out[i], from_fn(|k| inputs[k][i]));
    }
}

/// Combines `term` over as many positions as the shortest input has.
#[inline(always)]
pub(crate) fn reduce<const N: usize>(
    inputs: [&[f64]; N],
    start: f64,
    combine: impl Fn(f64, f64) -> f64,
    term: impl Fn([f64; N]) -> f64,
) -> f64 {
    let count = inputs.iter().map(|input| input.len()).min().unwrap_or(0);
    let blocks: [&[[f64; LANES]]; N] = from_fn(|k| &inputs[k].as_chunks().0[..count / LANES]);
    let lanes = (0..count / LANES).fold([start; LANES], |lanes, block| {
        from_fn(|lane| combine(lanes[lane], term(from_fn(|k| blocks[k][block][lane]))))
    });
    let total = combine(combine(lanes[0], lanes[2]), combine(lanes[1], lanes[3]));
    (count - count % LANES..count).fold(total, |total, i| combine(total, term(from_fn(|k| inputs[k][i]))))
}

#[inline(always)]
pub(crate) fn sum<const N: usize>(inputs: [&[f64]; N], term: impl Fn([f64; N]) -> f64) -> f64 {
    reduce(inputs, 0.0, |a, b| a + b, term)
}

/// The least and the greatest value.
pub(crate) fn range(values: &[f64]) -> (f64, f64) {
    (reduce([values], f64::INFINITY, min, |[v]| v), reduce([values], f64::NEG_INFINITY, max, |[v]| v))
}

/// One instruction everywhere, and unlike `f64::min` defined for zeros of either sign.
#[inline(always)]
pub(crate) fn min(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// See [`min`].
#[inline(always)]
pub(crate) fn max(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}
