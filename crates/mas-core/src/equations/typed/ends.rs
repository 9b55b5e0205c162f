//! The state on an open end, from the characteristics that come in through it.
//!
//! The law is linearised about the mean of the states inside and outside. Their difference then splits into waves,
//! and the end takes those that come in. The others leave without an echo, as far as the linearisation holds.

use super::TypedSystem;
use crate::equations::interface::GivenState;
use crate::numerics::components::Vector;
use crate::numerics::eigenvalues::Matrix;
use crate::side::Side;

/// A wave stands still if its speed is below this fraction of the greatest. Two equal speeds may differ by less.
const STANDSTILL: f64 = 1e-5;
/// Below this determinant, the incoming waves do not carry the given variables independently.
const SINGULAR: f64 = 1e-6;

/// The waves that come in through an end.
struct Incoming {
    families: usize,
    /// The projection on them, along those that do not.
    projection: Matrix,
}

impl TypedSystem {
    /// The state inside, with the waves that come in from the state outside.
    pub(super) fn let_in(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        if outside == inside {
            return inside;
        }
        inside + self.incoming(end, (outside + inside) * 0.5).part_of(outside - inside)
    }

    /// Adds incoming waves to the state inside until it has the given values. If more come in than that takes, the
    /// others come from the `held` state. If too few do, as when all variables are given at a subsonic end, the values
    /// stand for the state outside.
    pub(super) fn impose(&self, end: Side, given: GivenState, held: Vector, inside: Vector) -> Vector {
        let outside = given.over(inside);
        let incoming = self.incoming(end, (outside + inside) * 0.5);
        let has_waves_to_spare = incoming.families > given.0.iter().flatten().count();
        let base = if has_waves_to_spare { inside + incoming.part_of(held - inside) } else { inside };
        let exact = incoming.wave_with(given, given.over(base) - base).map(|wave| given.over(base + wave));
        exact.filter(|&state| self.allows(state)).unwrap_or(inside + incoming.part_of(outside - inside))
    }

    pub(super) fn allows(&self, state: Vector) -> bool {
        self.real_speeds(state, self.x).is_ok()
    }

    fn incoming(&self, end: Side, state: Vector) -> Incoming {
        let jacobian = self.jacobian(state, self.x);
        let speeds = &self.eigenvalues(jacobian).values.lane(0).0[..self.size()];
        let slowest = STANDSTILL * speeds.iter().fold(0.0, |greatest, speed| speed.abs().max(greatest));
        let comes_in = |family: &usize| -end.outwards() * speeds[*family] > slowest;

        // Of at most three families, one is alone in what it does, unless all do the same.
        let mut families = 0..speeds.len();
        let count = families.clone().filter(comes_in).count();
        let projection = match count {
            0 => Matrix::default(),
            all if all == speeds.len() => IDENTITY,
            1 => on_family(jacobian, speeds, families.find(comes_in).unwrap_or(0)),
            _ => {
                let leaving = on_family(jacobian, speeds, families.find(|k| !comes_in(k)).unwrap_or(0));
                [0, 1, 2].map(|row| IDENTITY[row] - leaving[row])
            }
        };
        Incoming { families: count, projection }
    }
}

impl Incoming {
    fn part_of(&self, jump: Vector) -> Vector {
        Vector(self.projection.map(|row| row.dot(jump)))
    }

    /// The incoming part of a jump in the given variables alone, chosen to change them by `change`.
    fn wave_with(&self, given: GivenState, change: Vector) -> Option<Vector> {
        let is_given = |k: usize| given.0[k].is_some();
        let entry = |i: usize, j: usize| {
            if is_given(i) && is_given(j) { self.projection[i][j] } else { IDENTITY[i][j] }
        };
        let [a, b, c] = [0, 1, 2].map(|column| Vector::from_fn(|row| entry(row, column)));
        // Cramer's rule.
        let determinant = a.dot(b.cross(c));
        let jump = Vector([b.cross(c), c.cross(a), a.cross(b)].map(|row| row.dot(change))) / determinant;
        (determinant.abs() > SINGULAR).then(|| self.part_of(jump))
    }
}

const IDENTITY: Matrix = [Vector([1.0, 0.0, 0.0]), Vector([0.0, 1.0, 0.0]), Vector([0.0, 0.0, 1.0])];

/// The projection on one family, by Sylvester's formula: the product of (A − λⱼ)/(λ − λⱼ) over the others. It needs no
/// eigenvectors, and so holds where those others have the same speed.
fn on_family(jacobian: Matrix, speeds: &[f64], family: usize) -> Matrix {
    (0..speeds.len()).filter(|&other| other != family).fold(IDENTITY, |product, other| {
        product.map(|row| {
            let times_jacobian = jacobian[0] * row[0] + jacobian[1] * row[1] + jacobian[2] * row[2];
            (times_jacobian - row * speeds[other]) / (speeds[family] - speeds[other])
        })
    })
}
