//! A system of two or three laws that is known only by its flux. Its wave speeds are the eigenvalues of the flux's
//! Jacobian, and its Riemann solver is HLL.

mod ends;
mod flux;
mod names;

use std::array::from_fn;
use std::sync::Arc;

use mas_formula::Formula;

use super::faces::{FaceStates, SpeedBounds};
use super::interface::{Equations, GivenState};
use super::riemann::RiemannSolver;
use super::variable::Variable;
use crate::error::Error;
use crate::medium::Medium;
use crate::numerics::arrays::revise;
use crate::numerics::components::{Layout, Vector, pairs};
use crate::numerics::eigenvalues::{Eigenvalues, Matrix};
use crate::numerics::interval::Interval;
use crate::numerics::lanes::{Lanes, Mask};
use crate::side::Side;
use flux::{Formulas, SystemFlux};

/// States are taken in blocks of this many, so that their Jacobians fit on the stack and in the fastest cache.
const BLOCK: usize = 256;

#[derive(Clone)]
pub(crate) struct TypedSystem {
    variables: Vec<Variable>,
    text: String,
    flux: Arc<dyn SystemFlux>,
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
        Self::of(names, format!("({})", texts.join(", ")), Arc::new(Formulas::new(fluxes)))
    }

    fn of(names: &[&str], text: String, flux: Arc<dyn SystemFlux>) -> Self {
        Self { variables: names.iter().map(|name| names::variable_named(name)).collect(), text, flux }
    }

    fn size(&self) -> usize {
        self.variables.len()
    }

    fn jacobian(&self, u: Vector) -> Matrix {
        let size = self.size();
        let mut entries = [[0.0]; 9];
        let outputs = &mut entries.each_mut().map(|entry| &mut entry[..])[..size * size];
        self.flux.jacobians(&Layout::single(size).split(&u.0)[..size], outputs);
        from_fn(|i| Vector::from_fn(|j| if i < size && j < size { entries[i * size + j][0] } else { 0.0 }))
    }

    fn eigenvalues(&self, jacobian: Matrix) -> Eigenvalues {
        Eigenvalues::of(self.size(), jacobian.map(Vector::in_lanes))
    }

    /// The characteristic speeds of a state at which the system is hyperbolic.
    pub fn real_speeds(&self, u: Vector) -> Result<Vector, Defect> {
        let jacobian = self.jacobian(u);
        let Eigenvalues { values, are_real } = self.eigenvalues(jacobian);
        if ![u, self.flux(u), values.lane(0)].into_iter().chain(jacobian).all(Vector::is_finite) {
            return Err(Defect::NotFinite);
        }
        if are_real.all() { Ok(values.lane(0)) } else { Err(Defect::ComplexSpeeds) }
    }

    pub fn defect(&self, u: Vector) -> Option<Defect> {
        self.real_speeds(u).err()
    }

    /// The largest size of a wave speed among two or more states, and whether all their speeds are real and finite.
    pub fn survey_speeds(&self, layout: Layout, u: &[f64]) -> (f64, bool) {
        let mut largest = Lanes::from(0.0);
        let mut are_sound = Mask::from(true);
        self.visit_speeds(layout, u, |_, SpeedBounds { slowest, fastest }, are_real| {
            largest = largest.max(fastest.max(0.0 - slowest));
            are_sound = are_sound & are_real & (fastest - slowest).is_below(f64::INFINITY);
        });
        (largest.greatest(), are_sound.all())
    }

    /// Reports the extreme speeds of states i and i + 1, and whether they are real, for pairs that cover all states.
    #[inline(always)]
    fn visit_speeds(&self, layout: Layout, u: &[f64], visit: impl FnMut(usize, SpeedBounds<Lanes>, Mask)) {
        match self.size() {
            2 => self.visit_speeds_of::<2>(layout, u, visit),
            _ => self.visit_speeds_of::<3>(layout, u, visit),
        }
    }

    fn visit_speeds_of<const N: usize>(
        &self,
        layout: Layout,
        u: &[f64],
        mut visit: impl FnMut(usize, SpeedBounds<Lanes>, Mask),
    ) {
        let count = layout.count(u);
        let mut entries = [[[0.0; BLOCK]; N]; N];
        for start in (0..count).step_by(BLOCK).map(|start| start.min(count - 2)) {
            let length = BLOCK.min(count - start);
            let mut arrays = entries.as_flattened_mut().iter_mut();
            let mut outputs: [_; 9] = from_fn(|_| arrays.next().map_or(&mut [][..], |it| &mut it[..length]));
            self.flux.jacobians(&layout.split(&u[start..])[..N], &mut outputs[..N * N]);
            for i in pairs(length) {
                let entry = |row: usize, column: usize| Lanes::load(&entries[row % N][column % N], i);
                let row = |row: usize| Vector([entry(row, 0), entry(row, 1), entry(row, 2)]);
                let Eigenvalues { values, are_real } = Eigenvalues::of(N, [row(0), row(1), row(2)]);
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
        let mut flux = Vector::default();
        self.fluxes(Layout::single(self.size()), &u.0, Medium::default(), &mut flux.0[..self.size()]);
        flux
    }

    fn fluxes(&self, layout: Layout, u: &[f64], _: Medium, out: &mut [f64]) {
        self.flux.fluxes(&layout.split(u)[..self.size()], &mut layout.split_mut(out)[..self.size()]);
    }

    fn characteristic_speeds(&self, u: Vector) -> Vector {
        self.eigenvalues(self.jacobian(u)).values.lane(0)
    }

    fn max_speed(&self, layout: Layout, u: &[f64], _: Medium) -> f64 {
        self.survey_speeds(layout, u).0
    }

    /// The extreme characteristic speeds of the two states (Davis).
    fn speed_bounds(&self, faces: FaceStates, SpeedBounds { slowest, fastest }: SpeedBounds<&mut [f64]>) {
        self.visit_speeds(faces.layout, faces.cells.unwrap_or(faces.left), |i, speeds, _| {
            speeds.slowest.store(slowest, i);
            speeds.fastest.store(fastest, i);
        });
        if faces.cells.is_some() {
            for face in 0..faces.count() {
                slowest[face] = slowest[face].min(slowest[face + 1]);
                fastest[face] = fastest[face].max(fastest[face + 1]);
            }
            return;
        }
        self.visit_speeds(faces.layout, faces.right, |i, speeds, _| {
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
        self.fluxes(layout, faces.left, faces.media.at_face(), &mut out[..faces.left.len()]);
        self.fluxes(layout, faces.right, faces.media.at_face(), &mut from_right[..faces.right.len()]);
        for start in (0..layout.components).map(|k| k * layout.stride) {
            let inputs =
                [&faces.left[start..], &faces.right[start..], &from_right[start..], slowest, fastest];
            revise(
                &mut out[start..][..faces.count()],
                inputs,
                |f_left, [left, right, f_right, slow, fast]| {
                    let between =
                        (f_left * fast - f_right * slow + (right - left) * (slow * fast)) / (fast - slow);
                    let is_from_left =
                        slow.is_at_least(0.0) | (left.is_equal(right) & f_left.is_equal(f_right));
                    is_from_left.pick(f_left, fast.is_at_most(0.0).pick(f_right, between))
                },
            );
        }
    }

    /// Where the linearised waves would leave the states that the law can take, the end copies the state inside.
    fn end_state(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        let state = self.let_in(end, outside, inside);
        if state == inside || self.defect(state).is_none() { state } else { inside }
    }

    fn given_end_state(&self, end: Side, given: GivenState, inside: Vector) -> Vector {
        self.impose(end, given, inside)
    }

    fn is_shock(&self, _: Vector, _: Vector) -> bool {
        false
    }

    fn as_typed(&self) -> Option<&TypedSystem> {
        Some(self)
    }
}
