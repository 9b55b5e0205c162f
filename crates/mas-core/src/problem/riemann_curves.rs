//! A Riemann problem in the phase plane: its states, and the wave curves that join them.
//!
//! Source: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, chapters 3, 13 and 14.

use std::f64::consts::PI;

use super::{Problem, RiemannProblem};
use crate::equations::{CurveKind, Plateau, WaveCurves};
use crate::numerics::scan::spaced;
use crate::side::{Side, Sides};

const PIECES_OF_A_BRANCH: usize = 96;

/// The Hugoniot loci and the integral curves through a Riemann problem's two states. All states are primitive.
pub struct RiemannCurves {
    /// Where the jump is at t = 0.
    pub origin: f64,
    /// The state to the left of the jump.
    pub left: [f64; 3],
    /// The state to its right.
    pub right: [f64; 3],
    /// The states between the outer waves, from left to right: none for a vacuum, and two for a law with a contact.
    pub middle: Vec<Plateau>,
    curves: Box<dyn WaveCurves>,
    /// The least value that the law allows the parameter.
    floor: f64,
}

/// The part of a curve that leads from the left or the right state in one direction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// The curve that it is a part of.
    pub kind: CurveKind,
    /// Whether a wave can lead to its states: a shock that meets the entropy condition, or a fan that spreads.
    pub is_admissible: bool,
    /// Whether it starts at the left state, and so belongs to the slowest family. Otherwise it is the fastest's.
    pub is_from_left: bool,
    /// The first is the left or the right state.
    pub states: Vec<[f64; 3]>,
}

impl Problem {
    /// `None` unless this is a Riemann problem of a law that has formulas for its wave curves.
    #[doc(hidden)]
    pub fn riemann_curves(&self) -> Option<RiemannCurves> {
        let RiemannProblem { origin, solution } = self.riemann_problem()?;
        let curves = solution.wave_curves()?;
        let given = Sides::from_fn(|end| self.equations.primitive(self.initial_end_state(end)).0);
        let is_nonnegative = self.equations.variables()[curves.parameter()].is_nonnegative;
        let has_contact = self.equations.components() == 3;
        let middle = match Side::BOTH.map(|side| curves.middle(side)) {
            [Some(left), Some(right)] if has_contact => vec![left, right],
            [Some(left), Some(right)] => vec![Plateau { speeds: (left.speeds.0, right.speeds.1), ..left }],
            _ => Vec::new(),
        };
        Some(RiemannCurves {
            origin: self.statement.domain.place(origin),
            left: given.left,
            right: given.right,
            middle,
            floor: if is_nonnegative { 0.0 } else { f64::NEG_INFINITY },
            curves,
        })
    }
}

impl RiemannCurves {
    /// The place of the variable along which the curves are followed: the depth or the pressure.
    pub fn parameter(&self) -> usize {
        self.curves.parameter()
    }

    /// Every branch, as far as the parameter is from `low` to `high` and the law allows it.
    pub fn branches(&self, (low, high): (f64, f64)) -> Vec<Branch> {
        let low = low.max(self.floor);
        let mut branches = Vec::new();
        for side in Side::BOTH {
            let start = side.pick(self.left, self.right)[self.parameter()];
            for &kind in self.curves.kinds(side) {
                let ends = [low.min(start), high.max(start)].into_iter().filter(|&end| end != start);
                branches.extend(ends.map(|end| self.branch(side, kind, start, end)));
            }
        }
        branches
    }

    fn branch(&self, side: Side, kind: CurveKind, start: f64, end: f64) -> Branch {
        // The points crowd at both ends, since a curve bends most near a vacuum.
        let fractions = spaced(0.0, PI, PIECES_OF_A_BRANCH).map(|angle| 0.5 - 0.5 * libm::cos(angle));
        let values = fractions.map(|fraction| (1.0 - fraction) * start + fraction * end);
        let states = values.map(|value| self.curves.state_on(side, kind, value).0);
        Branch {
            kind,
            is_admissible: match kind {
                CurveKind::HugoniotLocus => end > start,
                CurveKind::IntegralCurve => end < start,
                CurveKind::Eigenvector => true,
            },
            is_from_left: side == Side::Left,
            // Water's Hugoniot locus has no end at depth 0.
            states: states.filter(|state| state.iter().all(|value| value.is_finite())).collect(),
        }
    }
}
