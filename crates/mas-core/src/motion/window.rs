//! Finds the few faces over which a scheme has smeared one jump. Face i lies between cells i − 1 and i.

use std::ops::RangeInclusive;

use crate::grid::one_sided_slope;
use crate::numerics::arrays::{max, min};
use crate::side::{Side, Sides};
use crate::solution::Nodes;

/// A jump of less than this fraction of the data's height is not fitted.
const LEAST_JUMP: f64 = 0.01;
/// A new jump is at least this many times the differences just outside it.
const CONTRAST: f64 = 10.0;
/// A face joins a jump if what the smooth solution outside does not explain of its rise is the jump over this.
const PURITY: f64 = 200.0;
/// A bend outside that is over this fraction of the jump is its tail, and not the curve of the solution.
const LARGEST_BEND: f64 = 0.05;
/// A jump lies over this many faces at most.
const WIDEST: usize = 5;

/// The faces `first..=last`, which hold one jump between them.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub first: usize,
    pub last: usize,
}

/// The cell averages in which jumps are sought.
pub(super) struct Search<'a> {
    pub nodes: &'a Nodes,
    pub u: &'a [f64],
    /// The data's height.
    pub height: f64,
}

impl Search<'_> {
    fn rise(&self, face: usize) -> f64 {
        self.u[face] - self.u[face - 1]
    }

    /// The distance between the centres of the cells on both sides.
    fn gap(&self, face: usize) -> f64 {
        0.5 * (self.nodes.width(face - 1) + self.nodes.width(face))
    }

    fn jump(&self, window: Window) -> f64 {
        (self.u[window.last] - self.u[window.first - 1]).abs()
    }

    /// The jump around a face, if that is where the solution rises most. The window keeps to the `allowed` faces,
    /// which need three cells beyond them. `was_front` lowers the contrast that it must have.
    pub fn window(
        &self,
        face: usize,
        allowed: RangeInclusive<usize>,
        was_front: impl Fn() -> bool,
    ) -> Option<Window> {
        let size = self.rise(face).abs();
        let least_jump = LEAST_JUMP * self.height;
        if size * (WIDEST as f64) < least_jump
            || size < self.rise(face - 1).abs()
            || size <= self.rise(face + 1).abs()
        {
            return None;
        }
        let mut window = Window { first: face, last: face };
        while window.last - window.first + 1 < WIDEST {
            let excess = Sides::from_fn(|side| {
                let next = side.pick(window.first - 1, window.last + 1);
                if allowed.contains(&next) { self.unexplained_rise(next, side, self.rise(face)) } else { 0.0 }
            });
            if max(excess.left, excess.right) * PURITY < self.jump(window) {
                break;
            } else if excess.left > excess.right {
                window.first -= 1;
            } else {
                window.last += 1;
            }
        }
        let contrast = if was_front() { 1.0 } else { CONTRAST };
        let rise_outside = max(self.rise(window.first - 1).abs(), self.rise(window.last + 1).abs());
        (self.jump(window) >= max(least_jump, contrast * rise_outside)).then_some(window)
    }

    /// How far a face rises in the direction of the jump's `main_rise`, beyond what the slope and the bend on its
    /// outer `side` explain.
    fn unexplained_rise(&self, face: usize, side: Side, main_rise: f64) -> f64 {
        let slope_at = |face: usize| self.rise(face) / self.gap(face);
        let change_of_slope = slope_at(side.step(face, 1)) - slope_at(side.step(face, 2));
        let bend = min(2.0 * change_of_slope.abs() * self.gap(face), LARGEST_BEND * main_rise.abs());
        let slope = one_sided_slope(self.u, |cell| self.nodes.width(cell), side.pick(face - 1, face), side);
        main_rise.signum() * (self.rise(face) - slope * self.gap(face)) - bend
    }
}
