//! Applies each part of a custom scheme to whole arrays. All lengths and times here are the user's.

use std::array::from_fn;

use mas_formula::{Arguments, Formula, Input, LawFunction, Output, Program, STENCIL_REACH};

use crate::equations::{FaceStates, Flux};
use crate::numerics::components::Layout;
use crate::problem::Problem;

/// How many old values a stencil may use.
pub(super) const STENCIL_WIDTH: usize = 2 * STENCIL_REACH + 1;

// A program's numbers, in the order of `Trial::numbers`.
const DT: Input = Input::Number(0);
const DX: Input = Input::Number(1);
const SPEED: Input = Input::Number(2);

/// What a rule is applied under.
#[derive(Clone, Copy)]
pub(crate) struct Trial<'a> {
    pub(super) law: &'a dyn Flux,
    pub(super) dt: f64,
    /// The size of a cell of the uniform mesh.
    pub(super) dx: f64,
    /// The a of a typed formula.
    pub(super) speed: f64,
}

impl<'a> Trial<'a> {
    /// A step of this CFL number on a uniform mesh. `None` for a system.
    pub(crate) fn new(problem: &'a Problem, cells: usize, cfl: f64) -> Option<Self> {
        let speed = fastest_speed(problem);
        let dx = problem.length() / cells as f64;
        // Where no wave moves, any step will do.
        let dt = if speed == 0.0 || cfl == 0.0 { dx } else { cfl * dx / speed.abs() };
        Some(Self { law: &*problem.equations.as_scalar()?.flux, dt, dx, speed })
    }

    /// At the same CFL number, where the fastest wave has this speed.
    pub(crate) fn at_speed(self, speed: f64) -> Self {
        Self { dt: self.dt * (self.speed / speed).abs(), speed, ..self }
    }

    fn run(self, program: &Program, arrays: &[&[f64]], out: &mut [f64]) {
        let law = |function, u: &[f64], out: &mut [f64]| match function {
            LawFunction::Flux => self.law.fluxes(u, out),
            LawFunction::Speed => self.law.speeds(u, out),
        };
        program.run(Arguments { arrays, numbers: &self.numbers(), law: Some(&law) }, &mut [out]);
    }

    fn numbers(self) -> [f64; 3] {
        [self.dt, self.dx, self.speed]
    }
}

/// The speed of the data's fastest wave, with its sign.
pub(super) fn fastest_speed(problem: &Problem) -> f64 {
    let speeds = problem.speeds();
    if speeds.high >= -speeds.low { speeds.high } else { speeds.low }
}

/// What a numerical flux is told of one face.
pub struct Face<'a> {
    /// The value on its left.
    pub ul: f64,
    /// The value on its right.
    pub ur: f64,
    /// The time step.
    pub dt: f64,
    /// The distance between the middles of the two cells.
    pub dx: f64,
    law: &'a dyn Flux,
}

impl Face<'_> {
    /// The law's flux.
    pub fn f(&self, u: f64) -> f64 {
        self.law.f(u)
    }

    /// Its derivative.
    pub fn df(&self, u: f64) -> f64 {
        self.law.speed(u)
    }
}

/// What a stencil is told of one place.
pub struct Neighbours<'a> {
    /// The time step.
    pub dt: f64,
    /// The distance between two values.
    pub dx: f64,
    values: &'a [f64],
    law: &'a dyn Flux,
}

impl Neighbours<'_> {
    /// The old value so many places to the right.
    ///
    /// # Panics
    /// Unless `offset` is from −3 to 3.
    pub fn u(&self, offset: isize) -> f64 {
        self.values[STENCIL_REACH.wrapping_add_signed(offset)]
    }

    /// The law's flux.
    pub fn f(&self, u: f64) -> f64 {
        self.law.f(u)
    }

    /// Its derivative.
    pub fn df(&self, u: f64) -> f64 {
        self.law.speed(u)
    }
}

pub(super) enum FluxRule {
    /// Indexed by whether neighbouring faces share a value, and then by whether dx varies.
    Programs(Box<[[Program; 2]; 2]>),
    Closure(Box<dyn Fn(&Face) -> f64 + Send + Sync>),
}

impl FluxRule {
    pub fn compile(formula: &Formula) -> Self {
        let compile = |ur, dx| Program::new(&[Input::array(0), ur, DT, dx, SPEED], &[Output::Value(formula)]);
        let right_values = [Input::array(1), Input::Array { index: 0, shift: 1 }];
        Self::Programs(right_values.map(|ur| [DX, Input::array(2)].map(|dx| compile(ur, dx))).into())
    }

    /// `gaps` has the dx of each face, unless the mesh is uniform.
    pub fn apply(&self, trial: Trial, faces: FaceStates, gaps: Option<&[f64]>, out: &mut [f64]) {
        match self {
            Self::Programs(programs) => {
                let program = &programs[usize::from(faces.cells.is_some())][usize::from(gaps.is_some())];
                trial.run(
                    program,
                    &[faces.cells.unwrap_or(faces.left), faces.right, gaps.unwrap_or(&[])],
                    out,
                );
            }
            Self::Closure(flux) => {
                for (i, out) in out.iter_mut().enumerate() {
                    let dx = gaps.map_or(trial.dx, |gaps| gaps[i]);
                    *out = flux(&Face {
                        ul: faces.left[i],
                        ur: faces.right[i],
                        dt: trial.dt,
                        dx,
                        law: trial.law,
                    });
                }
            }
        }
    }

    /// The flux at one face of the uniform mesh.
    pub fn at(&self, trial: Trial, values: [f64; 2]) -> f64 {
        let mut flux = [0.0];
        self.apply(trial, FaceStates::between(Layout { components: 1, stride: 2 }, &values), None, &mut flux);
        flux[0]
    }
}

pub(super) enum StencilRule {
    Program(Program),
    Closure(Box<dyn Fn(&Neighbours) -> f64 + Send + Sync>),
}

impl StencilRule {
    pub fn compile(formula: &Formula) -> Self {
        let old_values: [Input; STENCIL_WIDTH] = from_fn(|shift| Input::Array { index: 0, shift });
        Self::Program(Program::new(&[&old_values[..], &[DT, DX, SPEED]].concat(), &[Output::Value(formula)]))
    }

    /// `old` has three values more than `out` at each end.
    pub fn apply(&self, trial: Trial, old: &[f64], out: &mut [f64]) {
        match self {
            Self::Program(program) => trial.run(program, &[old], out),
            Self::Closure(new_value) => {
                for (out, values) in out.iter_mut().zip(old.windows(STENCIL_WIDTH)) {
                    *out = new_value(&Neighbours { dt: trial.dt, dx: trial.dx, values, law: trial.law });
                }
            }
        }
    }

    pub fn at(&self, trial: Trial, old: [f64; STENCIL_WIDTH]) -> f64 {
        let mut new = [0.0];
        self.apply(trial, &old, &mut new);
        new[0]
    }
}

pub(super) enum LimiterRule {
    Program(Program),
    Closure(Box<dyn Fn(f64) -> f64 + Send + Sync>),
}

impl LimiterRule {
    pub fn compile(formula: &Formula) -> Self {
        Self::Program(Program::new(&[Input::array(0)], &[Output::Value(formula)]))
    }

    pub fn apply(&self, ratios: &[f64], out: &mut [f64]) {
        match self {
            Self::Program(program) => program.fill(&[ratios], out),
            Self::Closure(phi) => out.iter_mut().zip(ratios).for_each(|(out, &ratio)| *out = phi(ratio)),
        }
    }
}
