//! The state on an open end, from the characteristics that come in through it.
//!
//! The law is linearised about the mean of the states inside and outside. Their difference then splits into waves,
//! and the end takes those that come in. The others leave without an echo, as far as the linearisation holds.

use super::TypedSystem;
use crate::equations::interface::GivenState;
use crate::numerics::components::Vector;
use crate::numerics::eigenvalues::{Eigenvalues, Matrix, project};
use crate::numerics::interval::Interval;
use crate::side::Side;

/// A wave stands still if its speed is below this fraction of the greatest. Two equal speeds may differ by less.
const STANDSTILL: f64 = 1e-5;
/// Below this determinant, the incoming waves do not carry the given variables independently.
const SINGULAR: f64 = 1e-6;

/// One part of a strong wave may change the speeds by this fraction of the greatest.
const LARGEST_SPEED_CHANGE: f64 = 0.2;
/// What so many trials do not reach is left to later steps, when the state inside has come nearer.
const MOST_TRIALS: usize = 24;

/// The waves that come in through an end.
struct Incoming {
    /// The speeds of all families, the outgoing ones too.
    speeds: Vector,
    /// The projection on the incoming families, along the others.
    projection: Matrix,
}

impl TypedSystem {
    /// The state inside, with the waves that come in from the state outside. Where the linearised waves would
    /// leave the states that the law can take, none come in.
    pub(super) fn let_in(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        if outside == inside {
            return inside;
        }
        let incoming = self.incoming(end, (outside + inside) * 0.5, self.size());
        let state = incoming.map(|incoming| inside + incoming.part_of(outside - inside));
        state.filter(|&state| self.real_speeds(state, self.x).is_ok()).unwrap_or(inside)
    }

    /// The state on an end that has values given. As few families as can carry them do, the fastest first, so that
    /// nothing changes abruptly when another begins to come in. If too few come in, as when all variables are
    /// given at a subsonic end, the values stand for the state outside.
    pub(super) fn impose(&self, end: Side, given: GivenState, inside: Vector) -> Vector {
        let mut counts = given.0.iter().flatten().count()..=self.size();
        counts
            .find_map(|families| self.approach(end, given, inside, families))
            .unwrap_or_else(|| self.let_in(end, given.over(inside), inside))
    }

    /// Adds incoming waves to the state inside until it has the given values. A strong wave is taken in parts, each
    /// linearised afresh, and stops where it would no longer come in. So an outflow chokes at its sonic state.
    fn approach(&self, end: Side, given: GivenState, inside: Vector, families: usize) -> Option<Vector> {
        let mut state = inside;
        let mut incoming = self.incoming(end, inside, families).filter(|incoming| incoming.carries(given))?;
        let mut fraction = 1.0;
        for _ in 0..MOST_TRIALS {
            let next = state + incoming.wave_with(given, (given.over(state) - state) * fraction);
            let is_usable = |there: &Incoming| there.carries(given) && there.resembles(&incoming);
            match self.incoming(end, next, families).filter(is_usable) {
                Some(_) if fraction == 1.0 => return Some(given.over(next)),
                Some(there) => {
                    state = next;
                    incoming = there;
                    fraction *= 2.0;
                }
                None => fraction *= 0.5,
            }
        }
        Some(state)
    }

    /// The `most` families that come in fastest, and any of the same speed. `None` if the law has no real speeds at
    /// this state.
    fn incoming(&self, end: Side, state: Vector, most: usize) -> Option<Incoming> {
        let jacobian = self.jacobian(state, self.x);
        let Eigenvalues { values, are_real } = self.eigenvalues(jacobian);
        let speeds = values.lane(0);
        if !(are_real.all() && speeds.is_finite()) {
            return None;
        }
        let slowest = STANDSTILL * Interval::of(&speeds.0).magnitude();
        let size = self.size();
        // The families are ranked from the one that comes in fastest.
        let family = |rank: usize| end.pick(size - 1 - rank, rank);
        let inward_speed = |rank: usize| -end.outwards() * speeds[family(rank)];
        let is_wanted = |rank: usize| rank < most || inward_speed(rank - 1) - inward_speed(rank) <= slowest;
        let on_rank = |rank: usize| on_family(jacobian, &speeds.0[..size], family(rank));

        let projection =
            match (0..size).take_while(|&rank| inward_speed(rank) > slowest && is_wanted(rank)).count() {
                0 => Matrix::default(),
                all if all == size => IDENTITY,
                1 => on_rank(0),
                _ => {
                    let last = on_rank(2);
                    [0, 1, 2].map(|row| IDENTITY[row] - last[row])
                }
            };
        Some(Incoming { speeds, projection })
    }
}

impl Incoming {
    fn part_of(&self, jump: Vector) -> Vector {
        Vector(self.projection.map(|row| row.dot(jump)))
    }

    /// Whether one linearisation serves for both.
    fn resembles(&self, other: &Self) -> bool {
        let size = |speeds: Vector| Interval::of(&speeds.0).magnitude();
        size(self.speeds - other.speeds) <= LARGEST_SPEED_CHANGE * size(other.speeds)
    }

    /// The columns of the projection among the given variables, filled up with those of the identity.
    fn columns_among(&self, given: GivenState) -> [Vector; 3] {
        let is_given = |k: usize| given.0[k].is_some();
        let entry = |i: usize, j: usize| {
            if is_given(i) && is_given(j) { self.projection[i][j] } else { IDENTITY[i][j] }
        };
        [0, 1, 2].map(|column| Vector::from_fn(|row| entry(row, column)))
    }

    /// Whether these waves can change each of the given variables independently.
    fn carries(&self, given: GivenState) -> bool {
        let [a, b, c] = self.columns_among(given);
        a.dot(b.cross(c)).abs() > SINGULAR
    }

    /// The incoming part of a jump in the given variables alone, which Cramer's rule chooses to change them by `change`.
    fn wave_with(&self, given: GivenState, change: Vector) -> Vector {
        let [a, b, c] = self.columns_among(given);
        let jump = Vector([b.cross(c), c.cross(a), a.cross(b)].map(|row| row.dot(change)));
        self.part_of(jump / a.dot(b.cross(c)))
    }
}

const IDENTITY: Matrix = [Vector([1.0, 0.0, 0.0]), Vector([0.0, 1.0, 0.0]), Vector([0.0, 0.0, 1.0])];

/// The projection on one family, row by row.
fn on_family(jacobian: Matrix, speeds: &[f64], family: usize) -> Matrix {
    let others = (0..speeds.len()).filter(|&other| other != family).map(|other| speeds[other]);
    let times_jacobian = |row: Vector| jacobian[0] * row[0] + jacobian[1] * row[1] + jacobian[2] * row[2];
    IDENTITY.map(|row| project(row, speeds[family], others.clone(), times_jacobian))
}
