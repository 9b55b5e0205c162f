//! What the author of a system of conservation laws writes: a few formulas for single states.

use super::faces::SpeedBounds;
use super::hll;
use super::riemann::{RiemannSolution, RiemannSolver, Unsolved};
use super::variable::Variable;
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::lanes::{Lanes, Mask};
use crate::side::{Side, Sides};

/// The conserved variables, or their flux.
pub(crate) type Conserved = Vector<Lanes>;

/// A system of two or three laws. [`Vectorised`](super::Vectorised) turns it into what the solver takes.
///
/// Each formula works on [`Lanes`], which hold two states at once. Only the first seven items are required.
pub(crate) trait System: Clone + Send + Sync + 'static {
    /// The primitive variables by name. As a vector they are in the order of [`Self::VARIABLES`].
    type Primitive: Copy + From<Vector<Lanes>> + Into<Vector<Lanes>>;

    const VARIABLES: &[Variable];

    /// The flux as a formula.
    const FLUX_TEXT: &str;
    /// Empty if the conserved variables are the primitive ones.
    const CONSERVED_SYMBOLS: &[&str] = &[];

    fn primitive(&self, u: Conserved) -> Self::Primitive;

    fn conserved(&self, state: Self::Primitive) -> Conserved;

    /// f of one state, given in both its forms.
    fn flux(&self, u: Conserved, state: Self::Primitive) -> Conserved;

    /// The eigenvalues of f′, from the least.
    fn characteristic_speeds(&self, state: Self::Primitive) -> Vector<Lanes>;

    /// The solvers that need formulas of their own: `Exact` for [`Self::solve_riemann`], and `Roe` for
    /// [`Self::roe_flux`].
    const OWN_SOLVERS: &[RiemannSolver] = &[];

    /// See [`Equations::is_linear`](super::Equations::is_linear).
    const IS_LINEAR: bool = false;

    /// The same law, prepared for a solution whose first variable is expected in this range.
    fn for_range(&self, _range: Interval) -> Self {
        self.clone()
    }

    /// The extreme characteristic speeds of the two states (Davis). Only beside a vacuum may a law give others.
    #[inline(always)]
    fn speed_bounds(&self, left: Self::Primitive, right: Self::Primitive) -> SpeedBounds<Lanes> {
        let last = Self::VARIABLES.len() - 1;
        let left = self.characteristic_speeds(left);
        let right = self.characteristic_speeds(right);
        SpeedBounds { slowest: left[0].min(right[0]), fastest: left[last].max(right[last]) }
    }

    /// Estimates the speeds of the two outer waves of a Riemann problem, for [`Self::approximate_flux`].
    #[inline(always)]
    fn outer_wave_speeds(&self, left: Self::Primitive, right: Self::Primitive) -> SpeedBounds<Lanes> {
        self.speed_bounds(left, right)
    }

    /// The flux through a face that moves at `face_speed`: HLLC's for a law with a contact, and otherwise HLL's.
    #[inline(always)]
    fn approximate_flux(
        &self,
        left: Conserved,
        right: Conserved,
        outer_waves: SpeedBounds<Lanes>,
        face_speed: Lanes,
    ) -> Conserved {
        self.hll_flux(left, right, outer_waves, face_speed)
    }

    /// Whether the preferred solver takes the exact flux between these states, in place of the approximate one.
    fn needs_exact_flux(&self, _left: Self::Primitive, _right: Self::Primitive) -> Mask {
        false.into()
    }

    /// Whether a shock that is too strong for the preferred solver runs from the state `behind` into the one `ahead`,
    /// which lies to this side of it.
    fn is_strong_shock(&self, _behind: Self::Primitive, _ahead: Self::Primitive, _side: Side) -> Mask {
        false.into()
    }

    /// The exact solution between two primitive states.
    fn solve_riemann(&self, _left: Vector, _right: Vector) -> Option<impl RiemannSolution + use<Self>> {
        None::<Unsolved>
    }

    /// Roe's flux, with no entropy fix.
    fn roe_flux(&self, _left: Conserved, _right: Conserved) -> Option<Conserved> {
        None
    }

    /// Whether there is nothing here, as on a dry bed.
    fn is_vacuum(&self, _state: Self::Primitive) -> Mask {
        false.into()
    }

    /// For each variable, whether its value is allowed, to within rounding.
    fn allowed_variables(&self, _u: Conserved) -> [Mask; 3] {
        [true.into(); 3]
    }

    /// Whether a line through a cell of this average may reach this state at the cell's edge.
    fn is_safe_edge(&self, _edge: Conserved, _average: Conserved) -> Mask {
        true.into()
    }

    // The rest follows from the items above, and is there for them to use.

    /// f(u) − w·u, which is what passes through a face that moves at the speed w.
    #[inline(always)]
    fn relative_flux(&self, u: Conserved, state: Self::Primitive, face_speed: Lanes) -> Conserved {
        self.flux(u, state) - u * face_speed
    }

    /// The flux of Harten, Lax and van Leer, which takes the solution between the two outer waves as constant.
    /// Source: Toro, *Riemann Solvers and Numerical Methods for Fluid Dynamics*, chapter 10.
    #[inline(always)]
    fn hll_flux(
        &self,
        left: Conserved,
        right: Conserved,
        bounds: SpeedBounds<Lanes>,
        face_speed: Lanes,
    ) -> Conserved {
        let from_left = self.relative_flux(left, self.primitive(left), face_speed);
        let from_right = self.relative_flux(right, self.primitive(right), face_speed);
        let slow = bounds.slowest - face_speed;
        let fast = bounds.fastest - face_speed;
        let between = hll::between_waves(
            Sides { left, right },
            Sides { left: from_left, right: from_right },
            SpeedBounds { slowest: slow, fastest: fast },
        );
        let is_from_left = slow.is_at_least(0.0) | left.is_equal(right);
        Vector::pick(is_from_left, from_left, Vector::pick(fast.is_at_most(0.0), from_right, between))
    }

    /// Godunov's flux: that of the exact solution where the face is. Needs [`Self::solve_riemann`].
    fn exact_flux(&self, left: Conserved, right: Conserved, face_speed: Lanes) -> Conserved {
        let left: Vector<Lanes> = self.primitive(left).into();
        let right: Vector<Lanes> = self.primitive(right).into();
        let on_face = |lane: usize| {
            if left.lane(lane) == right.lane(lane) {
                return left.lane(lane);
            }
            let solution = self.solve_riemann(left.lane(lane), right.lane(lane));
            solution.expect("the law lists the exact solver").at(face_speed.values()[lane])
        };
        let state = Vector::from_lanes([on_face(0), on_face(1)]).into();
        self.relative_flux(self.conserved(state), state, face_speed)
    }
}
