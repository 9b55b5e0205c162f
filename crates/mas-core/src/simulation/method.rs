//! How a problem is to be solved: the scheme, the mesh, and how that moves.

use crate::error::{Error, require};
use crate::grid::{Limiter, SlopeLimiter};
use crate::motion::Motion;
use crate::problem::Problem;
use crate::remesh::{Adaptation, Estimator, Rule, Update};
use crate::scheme::{Assembly, CustomScheme, FaceFlux, Scheme, TimeStepper, Trial};

/// Whether a run moves its mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mesh {
    /// The nodes stay evenly spaced.
    Uniform,
    /// The nodes follow the solution.
    Adaptive,
}

impl Mesh {
    /// `uniform` or `adaptive`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Adaptive => "adaptive",
        }
    }
}

/// A scheme with its mesh. [`Simulation::of`](super::Simulation::of) checks its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Method {
    pub(crate) scheme: Scheme,
    pub(crate) face_flux: FaceFlux,
    pub(crate) time_stepper: TimeStepper,
    pub(crate) mesh: Mesh,
    pub(crate) cells: usize,
    pub(crate) cfl: f64,
    pub(crate) fixed_step: Option<f64>,
    pub(crate) limiter: SlopeLimiter,
    pub(crate) update: Update,
    pub(crate) motion: Motion,
    pub(crate) remesh_interval: usize,
    pub(crate) preadaptions: usize,
    pub(crate) adaptation: Adaptation,
    /// Whether the scheme is a custom stencil. This and the next are set when a run takes the method up.
    pub(crate) is_stencil: bool,
    /// The C of a custom flux.
    pub(crate) measured_constant: Option<f64>,
}

impl Method {
    /// The paper's method, on an adaptive mesh of 200 cells at CFL 0.25.
    pub fn paper(scheme: Scheme) -> Self {
        Self {
            scheme,
            face_flux: FaceFlux::Auto,
            time_stepper: TimeStepper::Auto,
            mesh: Mesh::Adaptive,
            cells: 200,
            cfl: 0.25,
            fixed_step: None,
            limiter: SlopeLimiter::Auto,
            update: Update::Interpolate,
            motion: Motion::None,
            remesh_interval: 1,
            preadaptions: 0,
            adaptation: Adaptation::DEFAULT,
            is_stencil: false,
            measured_constant: None,
        }
    }

    /// Our own method, which holds each shock on a node: that of `preset=fitted`, at 200 cells.
    pub fn fitted() -> Self {
        let mesh = Self::paper(Scheme::Muscl).cfl(0.9).update(Update::Conservative).remap(Limiter::Mc);
        mesh.motion(Motion::Fit).estimator(Estimator::Blend).smoothings(4).remesh_interval(2).preadaptions(10)
    }

    /// Whether the nodes of an adaptive mesh move within a step.
    pub fn motion(self, motion: Motion) -> Self {
        Self { motion, ..self }
    }

    /// The motion that a run of this problem has, which can be less than was asked for.
    pub fn motion_in_effect(&self, problem: &Problem) -> Motion {
        let can_move = self.mesh == Mesh::Adaptive
            && self.update == Update::Conservative
            && self.assembly().definition().takes_moving_faces()
            && problem.lets_nodes_ride();
        match self.motion {
            _ if !can_move => Motion::None,
            Motion::Fit if problem.has_viscosity() => Motion::Ride,
            motion => motion,
        }
    }

    /// Whether it keeps a lake at rest over a bed, as Godunov and MUSCL do with the conservative update. Beside dry
    /// land that takes the uniform mesh too.
    pub fn is_well_balanced(&self) -> bool {
        self.update == Update::Conservative && self.assembly().definition().is_well_balanced()
    }

    /// Whether a run of this problem treats its open ends to second order, and refines its mesh for what comes in.
    /// Other runs have larger errors inside, which hide those of the ends.
    pub(crate) fn resolves_ends(&self, problem: &Problem) -> bool {
        let nodes_ride = self.motion_in_effect(problem) != Motion::None;
        self.motion == Motion::Fit && nodes_ride && !problem.equations.is_system()
    }

    /// Whether the mesh moves.
    pub fn mesh(mut self, mesh: Mesh) -> Self {
        self.mesh = mesh;
        self
    }

    /// The number of cells, from 10 to 10 million.
    pub fn cells(mut self, cells: usize) -> Self {
        self.cells = cells;
        self
    }

    /// The fraction of the smallest cell that the fastest wave crosses in one step: above 0.
    pub fn cfl(mut self, cfl: f64) -> Self {
        self.cfl = cfl;
        self
    }

    /// A fixed Δt in place of the CFL number. An adaptive mesh takes the CFL number that it gives at t = 0.
    pub fn fixed_step(self, dt: f64) -> Self {
        Self { fixed_step: Some(dt), ..self }
    }

    /// The flux that MUSCL or WENO5 takes at the faces.
    pub fn face_flux(self, face_flux: FaceFlux) -> Self {
        Self { face_flux, ..self }
    }

    /// Takes the scheme [in space alone](Scheme::takes_time_stepper), and steps it in time by this method.
    pub fn time_stepper(self, time_stepper: TimeStepper) -> Self {
        Self { time_stepper, ..self }
    }

    pub(crate) fn assembly(&self) -> Assembly {
        let Self { scheme, face_flux, time_stepper, is_stencil, .. } = *self;
        Assembly { scheme, face_flux, time_stepper, is_stencil }
    }

    /// MUSCL's limiter.
    pub fn limiter(self, limiter: SlopeLimiter) -> Self {
        Self { limiter, ..self }
    }

    /// How the solution is carried to a new mesh, and so what its values stand for.
    pub fn update(mut self, update: Update) -> Self {
        self.update = update;
        self
    }

    /// How steep the lines are that the conservative update integrates.
    pub fn remap(mut self, limiter: Limiter) -> Self {
        self.adaptation.limiter = limiter;
        self
    }

    /// What draws the nodes.
    pub fn estimator(mut self, estimator: Estimator) -> Self {
        self.adaptation.estimator = estimator;
        self
    }

    /// The power of the curvature or the gradient, from 0 to 1.
    pub fn pw(mut self, pw: f64) -> Self {
        self.adaptation.pw = pw;
        self
    }

    /// Their least value before that power, from 10⁻³⁰ to 1.
    pub fn floor(mut self, floor: f64) -> Self {
        self.adaptation.floor = floor;
        self
    }

    /// How much the slope counts in the other estimators, from 10⁻⁶ to 10⁶.
    pub fn weight(mut self, weight: f64) -> Self {
        self.adaptation.weight = weight;
        self
    }

    /// The largest value of the estimator, 0.001 or more.
    pub fn cap(mut self, cap: f64) -> Self {
        self.adaptation.cap = Some(cap);
        self
    }

    /// How often the estimator is averaged with its neighbours, up to 10,000 times.
    pub fn smoothings(mut self, times: usize) -> Self {
        self.adaptation.smoothings = times;
        self
    }

    /// Builds a new mesh once in this many steps, 1 or more.
    pub fn remesh_interval(mut self, steps: usize) -> Self {
        self.remesh_interval = steps;
        self
    }

    /// How often the first mesh is adapted to u₀, up to 1,000 times.
    pub fn preadaptions(mut self, times: usize) -> Self {
        self.preadaptions = times;
        self
    }

    /// How the λ-rule is enforced.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.adaptation.rule = rule;
        self
    }

    /// The value of λ + 3λC, between 0 and 1. It sets λ.
    pub fn margin(mut self, margin: f64) -> Self {
        self.adaptation.margin = margin;
        self
    }

    /// The fraction of a node's distance from an extreme by which a nudge moves it, between 0 and 1.
    pub fn nudge(mut self, fraction: f64) -> Self {
        self.adaptation.nudge = fraction;
        self
    }

    /// The scheme's constant C at this CFL number.
    pub fn constant(&self) -> f64 {
        self.measured_constant.unwrap_or_else(|| self.scheme.constant(self.cfl))
    }

    /// Whether that constant was measured over the data's range, as a run does for a custom flux.
    pub fn is_constant_measured(&self) -> bool {
        // Each further stage widens the stencil.
        self.measured_constant.is_some()
            && matches!(self.time_stepper, TimeStepper::Auto | TimeStepper::Euler)
    }

    /// Whether that constant is proved to hold. If not, it only serves to set λ.
    pub fn is_constant_proved(&self) -> bool {
        self.assembly().definition().is_constant_proved()
            && !(self.scheme.takes_limiter()
                && matches!(self.limiter, SlopeLimiter::Unlimited | SlopeLimiter::Custom))
    }

    /// The CFL number.
    pub fn cfl_number(&self) -> f64 {
        self.cfl
    }

    /// With the CFL number that a fixed step gives on the uniform mesh, at the fastest wave of the data. Or, for
    /// a scheme that needs equal steps, with the fixed step that the CFL number gives there.
    pub(crate) fn for_problem(self, problem: &Problem) -> Self {
        let cell = problem.length() / self.cells as f64;
        match self.fixed_step {
            Some(dt) => self.cfl(dt * problem.max_speed() / cell),
            // Viscosity and a source must stay free to shorten the step.
            None if self.scheme.takes_adaptive_mesh()
                || problem.has_terms()
                || problem.max_speed() == 0.0 =>
            {
                self
            }
            None => self.fixed_step(self.cfl * cell / problem.max_speed()),
        }
    }

    /// As [`Self::for_problem`], with what is to be known of a custom scheme on that problem.
    pub(crate) fn for_custom(self, problem: &Problem, custom: &CustomScheme) -> Self {
        let method = self.for_problem(problem);
        let is_custom = self.scheme == Scheme::Custom;
        let is_stencil = is_custom && custom.has_stencil();
        let trial =
            (is_custom && !is_stencil).then(|| Trial::new(problem, method.cells, method.cfl)).flatten();
        let measured_constant = trial.map(|trial| custom.measured_constant(trial, problem.data_range.given));
        Self { is_stencil, measured_constant, ..method }
    }

    /// The λ of the λ-rule.
    pub fn lambda(&self) -> f64 {
        self.adaptation.lambda(self.constant())
    }

    pub(super) fn check(&self, custom: &CustomScheme) -> Result<(), Error> {
        let Self { cells, cfl, remesh_interval, preadaptions, .. } = *self;
        require("cells", cells as f64, (10..=10_000_000).contains(&cells), "from 10 to 10 million")?;
        require("cfl", cfl, cfl > 0.0 || self.fixed_step.is_some(), "above 0")?;
        self.fixed_step.map_or(Ok(()), |dt| require("fixed_step", dt, dt > 0.0, "above 0"))?;
        require("remesh_interval", remesh_interval as f64, remesh_interval > 0, "1 or more")?;
        require("preadaptions", preadaptions as f64, preadaptions <= 1000, "at most 1,000")?;
        let is_stencil = self.scheme == Scheme::Custom && custom.has_stencil();
        if self.mesh == Mesh::Adaptive && (is_stencil || !self.scheme.takes_adaptive_mesh()) {
            return Err(Error::UniformScheme);
        }
        self.adaptation.check()
    }
}
