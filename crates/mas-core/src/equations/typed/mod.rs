//! A system of two or three laws that is known only by its flux. Its wave speeds are the eigenvalues of the flux's
//! Jacobian, and its Riemann solver is HLL.

mod ends;
mod flux;
mod names;

use std::array::from_fn;
use std::sync::Arc;

use mas_formula::Formula;

use super::faces::{FaceStates, SpeedBounds};
use super::hll;
use super::interface::{Equations, GivenState};
use super::riemann::RiemannSolver;
use super::variable::Variable;
use crate::error::Error;
use crate::medium::{Local, Medium, Variation};
use crate::numerics::arrays::{revise, sum};
use crate::numerics::components::{Layout, Vector, pairs};
use crate::numerics::eigenvalues::{Eigenvalues, Matrix};
use crate::numerics::interval::Interval;
use crate::numerics::lanes::{Lanes, Mask};
use crate::side::{Side, Sides};
pub(crate) use flux::FluxClosure;
use flux::{Differenced, Formulas, SystemFlux};
pub(crate) use names::variables_named;

/// States are taken in blocks of this many, so that their Jacobians fit on the stack and in the fastest cache.
const BLOCK: usize = 256;

#[derive(Clone)]
pub(crate) struct TypedSystem {
    variables: Vec<Variable>,
    text: String,
    flux: Arc<dyn SystemFlux>,
    is_linear: bool,
    /// Whether the flux uses x, which is then the law's one coefficient.
    uses_x: bool,
    /// The place that a single state is taken at, unless it comes with its own.
    x: f64,
}

/// Why a state has no wave speeds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Defect {
    /// The flux or its Jacobian is not finite.
    NotFinite,
    ComplexSpeeds,
}

impl Defect {
    /// The error for a state at this x.
    pub fn at(self, at: f64) -> Error {
        match self {
            Self::NotFinite => Error::NoWaveSpeed { at },
            Self::ComplexSpeeds => Error::NotHyperbolic { at },
        }
    }
}

impl TypedSystem {
    /// From two or three names, and the flux of each. A formula's variables are the names in order, and then x.
    pub fn new(names: &[&str], fluxes: &[Arc<Formula>]) -> Self {
        let texts: Vec<&str> = fluxes.iter().map(|formula| formula.text.as_str()).collect();
        Self {
            variables: variables_named(names),
            text: format!("({})", texts.join(", ")),
            flux: Arc::new(Formulas::new(fluxes)),
            is_linear: fluxes.iter().all(|formula| formula.is_affine_in(0..names.len())),
            uses_x: fluxes.iter().any(|formula| formula.uses_variable(names.len())),
            x: 0.0,
        }
    }

    /// From a Rust program's flux, and the typical size of each variable.
    pub fn of_closure(names: &[&str], flux: FluxClosure, uses_x: bool, scales: Vector) -> Self {
        Self {
            variables: variables_named(names),
            text: if uses_x { "f(u, x)" } else { "f(u)" }.into(),
            flux: Arc::new(Differenced { flux, scales }),
            is_linear: false,
            uses_x,
            x: 0.0,
        }
    }

    /// The same law on a domain that starts at this x.
    pub fn starting_at(&self, x: f64) -> Self {
        Self { x, ..self.clone() }
    }

    fn size(&self) -> usize {
        self.variables.len()
    }

    /// The x at which the flux is taken, where the coefficients are these.
    fn place(&self, [x, _]: Local) -> f64 {
        if self.uses_x { x } else { self.x }
    }

    /// The flux's arguments for a row of states. If it does not use x, any array serves for that.
    fn arguments<'a>(&self, layout: Layout, u: &'a [f64], Medium([x, _]): Medium<'a>) -> [&'a [f64]; 4] {
        layout.split_before(u, if self.uses_x { x } else { u })
    }

    fn flux_at(&self, u: Vector, x: f64) -> Vector {
        let size = self.size();
        let layout = Layout::single(size);
        let mut flux = Vector::default();
        self.flux.fluxes(
            &layout.split_before(&u.0, &[x])[..=size],
            &mut layout.split_mut(&mut flux.0[..size])[..size],
        );
        flux
    }

    fn jacobian(&self, u: Vector, x: f64) -> Matrix {
        let size = self.size();
        let mut entries = [[0.0]; 9];
        let outputs = &mut entries.each_mut().map(|entry| &mut entry[..])[..size * size];
        self.flux.jacobians(&Layout::single(size).split_before(&u.0, &[x])[..=size], outputs);
        from_fn(|i| Vector::from_fn(|j| if i < size && j < size { entries[i * size + j][0] } else { 0.0 }))
    }

    fn eigenvalues(&self, jacobian: Matrix) -> Eigenvalues {
        Eigenvalues::of(self.size(), jacobian.map(Vector::in_lanes), self.flux.tolerance())
    }

    /// The characteristic speeds of a state at which the system is hyperbolic.
    pub fn real_speeds(&self, u: Vector, x: f64) -> Result<Vector, Defect> {
        let jacobian = self.jacobian(u, x);
        let Eigenvalues { values, are_real } = self.eigenvalues(jacobian);
        if ![u, self.flux_at(u, x), values.lane(0)].into_iter().chain(jacobian).all(Vector::is_finite) {
            return Err(Defect::NotFinite);
        }
        if are_real.all() { Ok(values.lane(0)) } else { Err(Defect::ComplexSpeeds) }
    }

    /// The largest size of a wave speed among two or more states, and whether all their speeds are real and finite.
    pub fn survey_speeds(&self, layout: Layout, u: &[f64], medium: Medium) -> (f64, bool) {
        let mut largest = Lanes::from(0.0);
        let mut are_sound = Mask::from(true);
        self.visit_speeds(layout, u, medium, |_, SpeedBounds { slowest, fastest }, are_real| {
            largest = largest.max(fastest.max(0.0 - slowest));
            are_sound = are_sound & are_real & (fastest - slowest).is_below(f64::INFINITY);
        });
        (largest.greatest(), are_sound.all())
    }

    /// Reports the extreme speeds of states i and i + 1, and whether they are real, for pairs that cover all states.
    fn visit_speeds(
        &self,
        layout: Layout,
        u: &[f64],
        medium: Medium,
        visit: impl FnMut(usize, SpeedBounds<Lanes>, Mask),
    ) {
        let arguments = self.arguments(layout, u, medium);
        match self.size() {
            2 => self.visit_speeds_of::<2>(arguments, layout.count(u), visit),
            _ => self.visit_speeds_of::<3>(arguments, layout.count(u), visit),
        }
    }

    /// With a number of variables that the compiler knows, and so unrolls.
    fn visit_speeds_of<const N: usize>(
        &self,
        arguments: [&[f64]; 4],
        count: usize,
        mut visit: impl FnMut(usize, SpeedBounds<Lanes>, Mask),
    ) {
        let tolerance = self.flux.tolerance();
        let mut entries = [[[0.0; BLOCK]; N]; N];
        for start in (0..count).step_by(BLOCK).map(|start| start.min(count - 2)) {
            let length = BLOCK.min(count - start);
            let mut arrays = entries.as_flattened_mut().iter_mut();
            let mut outputs: [_; 9] = from_fn(|_| arrays.next().map_or(&mut [][..], |it| &mut it[..length]));
            self.flux.jacobians(&arguments.map(|array| &array[start..])[..=N], &mut outputs[..N * N]);
            for i in pairs(length) {
                let entry = |row: usize, column: usize| Lanes::load(&entries[row % N][column % N], i);
                let row = |row: usize| Vector([entry(row, 0), entry(row, 1), entry(row, 2)]);
                let Eigenvalues { values, are_real } =
                    Eigenvalues::of(N, [row(0), row(1), row(2)], tolerance);
                visit(start + i, SpeedBounds { slowest: values[0], fastest: values[N - 1] }, are_real);
            }
        }
    }
}

impl Equations for TypedSystem {
    fn variables(&self) -> &[Variable] {
        &self.variables
    }

    fn flux_text(&self) -> &str {
        &self.text
    }

    fn for_range(&self, _: Interval) -> Arc<dyn Equations> {
        Arc::new(self.clone())
    }

    fn flux(&self, u: Vector) -> Vector {
        self.flux_at(u, self.x)
    }

    fn fluxes(&self, layout: Layout, u: &[f64], medium: Medium, out: &mut [f64]) {
        let size = self.size();
        self.flux.fluxes(&self.arguments(layout, u, medium)[..=size], &mut layout.split_mut(out)[..size]);
    }

    fn characteristic_speeds(&self, u: Vector) -> Vector {
        self.speeds_in(u, [self.x, 0.0])
    }

    fn max_speed(&self, layout: Layout, u: &[f64], medium: Medium) -> f64 {
        self.survey_speeds(layout, u, medium).0
    }

    /// The extreme characteristic speeds of the two states (Davis).
    fn speed_bounds(&self, faces: FaceStates, SpeedBounds { slowest, fastest }: SpeedBounds<&mut [f64]>) {
        self.visit_speeds(
            faces.layout,
            faces.cells.unwrap_or(faces.left),
            faces.medium_of(Side::Left),
            |i, speeds, _| {
                speeds.slowest.store(slowest, i);
                speeds.fastest.store(fastest, i);
            },
        );
        if faces.cells.is_some() {
            for face in 0..faces.count() {
                slowest[face] = slowest[face].min(slowest[face + 1]);
                fastest[face] = fastest[face].max(fastest[face + 1]);
            }
            return;
        }
        self.visit_speeds(faces.layout, faces.right, faces.medium_of(Side::Right), |i, speeds, _| {
            speeds.slowest.min(Lanes::load(slowest, i)).store(slowest, i);
            speeds.fastest.max(Lanes::load(fastest, i)).store(fastest, i);
        });
    }

    fn has_solver(&self, solver: RiemannSolver) -> bool {
        !matches!(solver, RiemannSolver::Exact | RiemannSolver::Roe)
    }

    /// HLL's, for faces that stand still.
    fn riemann_fluxes(
        &self,
        _: RiemannSolver,
        faces: FaceStates,
        _: Option<&[f64]>,
        [speeds, from_right]: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        let layout = faces.layout;
        // A scratch array has room for two components or more, and so for both bounds.
        let (slowest, fastest) = speeds.split_at_mut(layout.stride);
        self.speed_bounds(faces, SpeedBounds { slowest, fastest });
        self.fluxes(layout, faces.left, faces.medium_of(Side::Left), &mut out[..faces.left.len()]);
        self.fluxes(layout, faces.right, faces.medium_of(Side::Right), &mut from_right[..faces.right.len()]);
        for start in (0..layout.components).map(|k| k * layout.stride) {
            let inputs =
                [&faces.left[start..], &faces.right[start..], &from_right[start..], slowest, fastest];
            let out = &mut out[start..][..faces.count()];
            revise(out, inputs, |f_left, [left, right, f_right, slowest, fastest]| {
                let f = Sides { left: f_left, right: f_right };
                let between = hll::between_waves(Sides { left, right }, f, SpeedBounds { slowest, fastest });
                let is_constant = left.is_equal(right) & f_left.is_equal(f_right);
                let is_from_left = slowest.is_at_least(0.0) | is_constant;
                is_from_left.pick(f_left, fastest.is_at_most(0.0).pick(f_right, between))
            });
        }
    }

    fn end_state(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        self.let_in(end, outside, inside)
    }

    fn given_end_state(&self, end: Side, given: GivenState, inside: Vector) -> Vector {
        self.impose(end, given, inside)
    }

    fn is_shock(&self, _: Vector, _: Vector) -> bool {
        false
    }

    fn is_linear(&self) -> bool {
        self.is_linear
    }

    fn takes_moving_faces(&self) -> bool {
        false
    }

    fn variation(&self) -> Variation {
        if self.uses_x { Variation::InFlux } else { Variation::None }
    }

    fn frozen(&self, [x, _]: Local) -> Option<Arc<dyn Equations>> {
        self.uses_x.then(|| Arc::new(Self { uses_x: false, x, ..self.clone() }) as _)
    }

    fn flux_in(&self, u: Vector, local: Local) -> Vector {
        self.flux_at(u, self.place(local))
    }

    fn speeds_in(&self, u: Vector, local: Local) -> Vector {
        self.eigenvalues(self.jacobian(u, self.place(local))).values.lane(0)
    }

    fn has_forbidden_states(&self) -> bool {
        true
    }

    fn allows(&self, u: Vector, local: Local) -> bool {
        self.real_speeds(u, self.place(local)).is_ok()
    }

    fn are_allowed(&self, layout: Layout, u: &[f64], medium: Medium) -> bool {
        let count = layout.count(u);
        let mut are_allowed = Mask::from(true);
        self.visit_speeds(layout, u, medium, |_, _, are_real| are_allowed = are_allowed & are_real);
        are_allowed.all()
            && layout.split(u)[..self.size()].iter().all(|u| sum([&u[..count]], |[u]| u).is_finite())
    }

    fn as_typed(&self) -> Option<&TypedSystem> {
        Some(self)
    }
}
