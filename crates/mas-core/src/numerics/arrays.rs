//! Whole-array loops, two values at a time. The order of every operation is fixed here, so the bits are
//! the same on every machine.

use std::array::from_fn;

use crate::numerics::lanes::Lanes;

/// Arrays that a loop reads side by side.
struct Inputs<'a, const N: usize>([&'a [f64]; N]);

impl<'a, const N: usize> Inputs<'a, N> {
    /// The first `count` values of each. Cutting them ahead of a loop spares it all bounds checks.
    #[inline(always)]
    fn first(arrays: [&'a [f64]; N], count: usize) -> Self {
        Self(from_fn(|k| &arrays[k][..count]))
    }

    /// Values 2i and 2i + 1 of each.
    #[inline(always)]
    fn pair(&self, i: usize) -> [Lanes; N] {
        from_fn(|k| Lanes::new(self.0[k].as_chunks().0[i]))
    }

    /// Value i of each, in both lanes.
    #[inline(always)]
    fn single(&self, i: usize) -> [Lanes; N] {
        from_fn(|k| Lanes::from(self.0[k][i]))
    }
}

/// Sets `out[i] = rule([inputs[0][i], inputs[1][i], …])`. No input may be shorter than `out`.
#[inline(always)]
pub(crate) fn fill<const N: usize>(out: &mut [f64], inputs: [&[f64]; N], rule: impl Fn([Lanes; N]) -> Lanes) {
    revise(out, inputs, |_, values| rule(values));
}

/// Like [`fill`], but the rule also sees the value that it replaces.
#[inline(always)]
pub(crate) fn revise<const N: usize>(
    out: &mut [f64],
    inputs: [&[f64]; N],
    rule: impl Fn(Lanes, [Lanes; N]) -> Lanes,
) {
    let count = out.len();
    let inputs = Inputs::first(inputs, count);
    let (pairs, odd) = out.as_chunks_mut();
    for (i, pair) in pairs.iter_mut().enumerate() {
        *pair = rule(Lanes::new(*pair), inputs.pair(i)).values();
    }
    if let [last] = odd {
        *last = rule((*last).into(), inputs.single(count - 1)).first();
    }
}

/// [`revise`] for two arrays in one pass.
#[inline(always)]
pub(crate) fn revise_both<const N: usize>(
    [first, second]: [&mut [f64]; 2],
    inputs: [&[f64]; N],
    rule: impl Fn([Lanes; 2], [Lanes; N]) -> [Lanes; 2],
) {
    let count = first.len();
    let inputs = Inputs::first(inputs, count);
    let (firsts, first_odd) = first.as_chunks_mut();
    let (seconds, second_odd) = second[..count].as_chunks_mut();
    for i in 0..count / 2 {
        let [a, b] = rule([Lanes::new(firsts[i]), Lanes::new(seconds[i])], inputs.pair(i));
        (firsts[i], seconds[i]) = (a.values(), b.values());
    }
    if let ([first], [second]) = (first_odd, second_odd) {
        let [a, b] = rule([(*first).into(), (*second).into()], inputs.single(count - 1));
        (*first, *second) = (a.first(), b.first());
    }
}

/// Replaces each value by the rule's answer for it.
#[inline(always)]
pub(crate) fn transform(values: &mut [f64], rule: impl Fn(Lanes) -> Lanes) {
    let (pairs, odd) = values.as_chunks_mut();
    for pair in pairs {
        *pair = rule(Lanes::new(*pair)).values();
    }
    if let [last] = odd {
        *last = rule((*last).into()).first();
    }
}

/// Combines `term` over as many positions as the last input has.
#[inline(always)]
pub(crate) fn reduce<const N: usize>(
    inputs: [&[f64]; N],
    start: f64,
    combine: impl Fn(Lanes, Lanes) -> Lanes,
    term: impl Fn([Lanes; N]) -> Lanes,
) -> f64 {
    let count = inputs[N - 1].len();
    let inputs = Inputs::first(inputs, count);
    let mut totals = Lanes::from(start);
    for i in 0..count / 2 {
        totals = combine(totals, term(inputs.pair(i)));
    }
    let [even, odd] = totals.values();
    let total = combine(even.into(), odd.into());
    if count % 2 == 1 { combine(total, term(inputs.single(count - 1))) } else { total }.first()
}

#[inline(always)]
pub(crate) fn sum<const N: usize>(inputs: [&[f64]; N], term: impl Fn([Lanes; N]) -> Lanes) -> f64 {
    reduce(inputs, 0.0, |a, b| a + b, term)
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
