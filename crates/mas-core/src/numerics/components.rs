//! States of several components, and arrays of them.
//!
//! An array holds its components one after the other. So a loop that treats all components alike can run on across
//! them as if there were one, and what it leaves between two of them is never read.

use std::array::from_fn;
use std::ops::{Add, Div, Index, IndexMut, Mul, Sub};

use super::lanes::{Lanes, Mask};

/// One state of up to three components. The unused ones are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector<T = f64>(pub [T; 3]);

impl<T> Vector<T> {
    #[inline(always)]
    pub fn from_fn(component: impl FnMut(usize) -> T) -> Self {
        Self(from_fn(component))
    }
}

impl Vector {
    /// The state of a scalar law.
    pub fn scalar(u: f64) -> Self {
        Self([u, 0.0, 0.0])
    }

    /// Components that are not given are 0.
    pub fn from_slice(components: &[f64]) -> Self {
        Self::from_fn(|k| components.get(k).copied().unwrap_or(0.0))
    }

    pub fn is_finite(self) -> bool {
        self.0.iter().all(|component| component.is_finite())
    }

    pub fn dot(self, other: Self) -> f64 {
        self[0] * other[0] + self[1] * other[1] + self[2] * other[2]
    }

    pub fn cross(self, other: Self) -> Self {
        Self::from_fn(|k| self[(k + 1) % 3] * other[(k + 2) % 3] - self[(k + 2) % 3] * other[(k + 1) % 3])
    }

    /// This state in both lanes.
    #[inline(always)]
    pub fn in_lanes(self) -> Vector<Lanes> {
        Vector::from_fn(|k| self[k].into())
    }
}

impl Vector<Lanes> {
    pub fn from_lanes([first, second]: [Vector; 2]) -> Self {
        Self::from_fn(|k| Lanes::new([first[k], second[k]]))
    }

    #[inline(always)]
    pub fn lane(self, lane: usize) -> Vector {
        Vector::from_fn(|k| self[k].values()[lane])
    }

    #[inline(always)]
    pub fn is_equal(self, other: Self) -> Mask {
        self[0].is_equal(other[0]) & self[1].is_equal(other[1]) & self[2].is_equal(other[2])
    }

    #[inline(always)]
    pub fn pick(condition: Mask, if_true: Self, if_false: Self) -> Self {
        Self::from_fn(|k| condition.pick(if_true[k], if_false[k]))
    }
}

impl<T> Index<usize> for Vector<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, component: usize) -> &T {
        &self.0[component]
    }
}

impl<T> IndexMut<usize> for Vector<T> {
    #[inline(always)]
    fn index_mut(&mut self, component: usize) -> &mut T {
        &mut self.0[component]
    }
}

impl<T: Copy + Add<Output = T>> Add for Vector<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::from_fn(|k| self[k] + other[k])
    }
}

impl<T: Copy + Sub<Output = T>> Sub for Vector<T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::from_fn(|k| self[k] - other[k])
    }
}

impl<T: Copy + Mul<Factor, Output = T>, Factor: Copy> Mul<Factor> for Vector<T> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: Factor) -> Self {
        Self::from_fn(|k| self[k] * factor)
    }
}

impl<T: Copy + Div<Divisor, Output = T>, Divisor: Copy> Div<Divisor> for Vector<T> {
    type Output = Self;

    #[inline(always)]
    fn div(self, divisor: Divisor) -> Self {
        Self::from_fn(|k| self[k] / divisor)
    }
}

/// Where the components of an array lie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Layout {
    pub components: usize,
    /// From one component's start to the next's.
    pub stride: usize,
}

impl Layout {
    /// That of a scalar law's array of any length.
    pub const SCALAR: Self = Self { components: 1, stride: usize::MAX };

    /// That of one [`Vector`].
    pub fn single(components: usize) -> Self {
        Self { components, stride: 1 }
    }

    /// The array from the start of each component on. Unused components are empty.
    pub fn split(self, array: &[f64]) -> [&[f64]; 3] {
        from_fn(|k| if k < self.components { &array[k * self.stride..] } else { &[] })
    }

    /// [`Self::split`], with another array after the last component.
    pub fn split_before<'a>(self, array: &'a [f64], next: &'a [f64]) -> [&'a [f64]; 4] {
        from_fn(|k| if k < self.components { &array[k * self.stride..] } else { next })
    }

    /// Just the entries of each component. Unused components are empty.
    pub fn split_mut(self, array: &mut [f64]) -> [&mut [f64]; 3] {
        let count = self.count(array);
        let mut components = array.chunks_mut(self.stride).take(self.components);
        from_fn(|_| components.next().map_or(&mut [][..], |component| &mut component[..count]))
    }

    /// The number of states in an array.
    #[inline(always)]
    pub fn count(self, array: &[f64]) -> usize {
        array.len() - (self.components - 1) * self.stride
    }

    #[inline(always)]
    pub fn get(self, array: &[f64], i: usize) -> Vector {
        Vector::from_fn(|k| if k < self.components { array[i + k * self.stride] } else { 0.0 })
    }

    #[inline(always)]
    pub fn set(self, array: &mut [f64], i: usize, state: Vector) {
        for k in 0..self.components {
            array[i + k * self.stride] = state[k];
        }
    }

    /// States i and i + 1.
    #[inline(always)]
    pub fn load(self, array: &[f64], i: usize) -> Vector<Lanes> {
        Vector::from_fn(|k| {
            if k < self.components { Lanes::load(array, i + k * self.stride) } else { 0.0.into() }
        })
    }

    /// Sets states i and i + 1.
    #[inline(always)]
    pub fn store(self, array: &mut [f64], i: usize, states: Vector<Lanes>) {
        for k in 0..self.components {
            states[k].store(array, i + k * self.stride);
        }
    }

    /// Replaces each state by the rule's answer for it. Needs two states or more.
    #[inline(always)]
    pub fn transform(self, array: &mut [f64], rule: impl Fn(Vector<Lanes>) -> Vector<Lanes>) {
        let last_pair = self.count(array) - 2;
        // The last pair may overlap the one before it, so it is read before that is changed.
        let last = rule(self.load(array, last_pair));
        for i in (0..last_pair).step_by(2) {
            self.store(array, i, rule(self.load(array, i)));
        }
        self.store(array, last_pair, last);
    }

    /// Copies the first component over the others.
    pub fn repeat_first(self, array: &mut [f64]) {
        let count = self.count(array);
        for k in 1..self.components {
            array.copy_within(..count, k * self.stride);
        }
    }
}

/// The first index of each pair that covers 0..count. If `count` is odd the last two pairs overlap. Needs count ≥ 2.
#[inline(always)]
pub(crate) fn pairs(count: usize) -> impl Iterator<Item = usize> {
    (0..count.div_ceil(2)).map(move |pair| (2 * pair).min(count - 2))
}
