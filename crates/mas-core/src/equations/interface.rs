//! All that the solver asks of a conservation law.

use std::fmt;
use std::sync::Arc;

use super::faces::{FaceStates, SpeedBounds};
use super::riemann::{RiemannSolution, RiemannSolver};
use super::scalar::ScalarLaw;
use super::typed::TypedSystem;
use super::variable::Variable;
use super::varying_flux::VaryingFlux;
use crate::medium::{Local, Medium, Variation};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::side::Side;

/// The conserved variables that a problem gives outside an end, at one time.
#[derive(Clone, Copy)]
pub(crate) struct GivenState(pub [Option<f64>; 3]);

impl GivenState {
    /// With the other variables taken from `state`.
    pub fn over(self, state: Vector) -> Vector {
        Vector::from_fn(|k| self.0[k].unwrap_or(state[k]))
    }
}

/// A conservation law of one, two or three components.
///
/// States are in the conserved variables unless they are called primitive. The methods that a step calls for every
/// cell take whole arrays, so that a step pays for one dynamic call and the law's own loop can use both lanes.
///
/// A law that varies in x gets its coefficients as a [`Medium`] or a [`Local`]. A method that takes neither speaks of the
/// law as it is at the left end.
pub(crate) trait Equations: Send + Sync {
    /// The primitive variables. The first is also the first conserved one, and guides the mesh.
    fn variables(&self) -> &[Variable];

    /// How an equation writes the conserved variables. Empty if they are the primitive ones.
    fn conserved_symbols(&self) -> &[&str] {
        &[]
    }

    /// The flux as a formula.
    fn flux_text(&self) -> &str;

    /// The same law, prepared for a solution whose first variable is expected in `range`.
    fn for_range(&self, range: Interval) -> Arc<dyn Equations>;

    fn flux(&self, u: Vector) -> Vector;

    /// [`Self::flux`] of each state.
    fn fluxes(&self, layout: Layout, u: &[f64], medium: Medium, out: &mut [f64]);

    /// The eigenvalues of f′, from the least.
    fn characteristic_speeds(&self, primitive: Vector) -> Vector;

    /// The largest size of a wave speed among these primitive states, and between neighbours.
    fn max_speed(&self, layout: Layout, primitive: &[f64], medium: Medium) -> f64;

    /// Bounds the wave speeds at each face. Both arrays need room for one entry more than there are faces.
    fn speed_bounds(&self, faces: FaceStates, out: SpeedBounds<&mut [f64]>);

    fn has_solver(&self, solver: RiemannSolver) -> bool;

    /// The flux through each face, by a solver that the law [has](Self::has_solver). Through a face that moves at
    /// the speed w it is that of f(u) − w·u; only the exact and the preferred solver take such faces.
    fn riemann_fluxes(
        &self,
        solver: RiemannSolver,
        faces: FaceStates,
        face_speeds: Option<&[f64]>,
        scratch: [&mut [f64]; 2],
        out: &mut [f64],
    );

    /// The state on an end of the domain, where the state outside acts only as far as its waves come in.
    fn end_state(&self, end: Side, outside: Vector, inside: Vector) -> Vector;

    /// The same for an end that only holds on to its initial state. `None` if it is to copy the state inside.
    fn held_end_state(&self, end: Side, held: Vector, inside: Vector) -> Option<Vector> {
        Some(self.end_state(end, held, inside))
    }

    /// The same for an end at which some of the variables are given.
    fn given_end_state(&self, end: Side, given: GivenState, inside: Vector) -> Vector {
        self.end_state(end, given.over(inside), inside)
    }

    /// Whether one admissible shock, and no other wave, joins two states.
    fn is_shock(&self, left: Vector, right: Vector) -> bool;

    /// Reports each cell that holds a shock too strong for the preferred solver, with the side that it moves to.
    /// The primitive states have one ghost at each end. A cell may be reported twice.
    fn find_strong_shocks(&self, _layout: Layout, _primitive: &[f64], _report: &mut dyn FnMut(usize, Side)) {}

    /// Whether f is neither convex nor concave over the expected range.
    fn has_inflection(&self) -> bool {
        false
    }

    /// Whether it is a system whose f′ is the same matrix for every state, and whose primitive variables are its
    /// conserved ones. Unless it varies in x, that gives it an exact solution for any data.
    fn is_linear(&self) -> bool {
        false
    }

    /// The exact solution between two states, if the law can list its waves.
    fn riemann_solution(&self, _left: Vector, _right: Vector) -> Option<Box<dyn RiemannSolution>> {
        None
    }

    /// For what is defined only for one equation that is the same everywhere, such as f′ as a number.
    fn as_scalar(&self) -> Option<&ScalarLaw> {
        None
    }

    /// For one equation that varies in x.
    fn as_varying_scalar(&self) -> Option<&dyn VaryingFlux> {
        None
    }

    /// For a system that is known only by its flux, and so may cease to be hyperbolic.
    fn as_typed(&self) -> Option<&TypedSystem> {
        None
    }

    /// Whether its Riemann solvers take faces that move, so that nodes can ride.
    fn takes_moving_faces(&self) -> bool {
        self.variation() == Variation::None
    }

    // A law that is the same everywhere needs none of the next four.

    /// How its coefficients enter it.
    fn variation(&self) -> Variation {
        Variation::None
    }

    /// The law that has these coefficients everywhere.
    fn frozen(&self, _local: Local) -> Option<Arc<dyn Equations>> {
        None
    }

    /// [`Self::flux`] where the coefficients are these.
    fn flux_in(&self, u: Vector, _local: Local) -> Vector {
        self.flux(u)
    }

    /// The same for [`Self::characteristic_speeds`].
    fn speeds_in(&self, primitive: Vector, _local: Local) -> Vector {
        self.characteristic_speeds(primitive)
    }

    // A law whose primitive variables are its conserved ones needs none of the next four.

    fn primitive(&self, u: Vector) -> Vector {
        u
    }

    fn conserved(&self, primitive: Vector) -> Vector {
        primitive
    }

    fn convert_to_primitive(&self, _layout: Layout, _states: &mut [f64]) {}

    fn convert_to_conserved(&self, _layout: Layout, _states: &mut [f64]) {}

    // A law that allows every state needs none of the rest.

    /// A variable that must not be negative but is, beyond rounding, or is no number.
    fn negative_variable(&self, _u: Vector) -> Option<&Variable> {
        None
    }

    /// Whether there are states that it does not [allow](Self::allows): negative ones, or those with no real speeds.
    fn has_forbidden_states(&self) -> bool {
        self.variables().iter().any(|variable| variable.is_nonnegative)
    }

    /// Whether a run can go on from this state.
    fn allows(&self, u: Vector, _local: Local) -> bool {
        self.negative_variable(u).is_none()
    }

    /// [`Self::allows`] for every state.
    fn are_allowed(&self, _layout: Layout, _u: &[f64], _medium: Medium) -> bool {
        true
    }

    /// Whether a line through a cell of this average may reach this state at the cell's edge.
    fn is_safe_edge(&self, _edge: Vector, _average: Vector) -> bool {
        true
    }

    /// [`Self::is_safe_edge`] for every cell.
    fn are_safe_edges(&self, _layout: Layout, _edges: &[f64], _averages: &[f64]) -> bool {
        true
    }
}

impl dyn Equations + '_ {
    pub fn components(&self) -> usize {
        self.variables().len()
    }

    pub fn is_system(&self) -> bool {
        self.components() > 1
    }

    /// Whether some variable must not be negative.
    pub fn needs_positivity(&self) -> bool {
        self.variables().iter().any(|variable| variable.is_nonnegative)
    }

    /// The factor, 1 or −1, by which a wall's mirror image multiplies each component.
    pub fn wall_signs(&self) -> Vector {
        let is_odd = |k: usize| self.variables().get(k).is_some_and(|variable| variable.is_odd_at_wall);
        Vector::from_fn(|k| if is_odd(k) { -1.0 } else { 1.0 })
    }

    /// The Rankine-Hugoniot speed of a jump in the first component.
    pub fn shock_speed(&self, left: Vector, right: Vector) -> f64 {
        (self.flux(right)[0] - self.flux(left)[0]) / (right[0] - left[0])
    }
}

impl fmt::Debug for dyn Equations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.flux_text())
    }
}
