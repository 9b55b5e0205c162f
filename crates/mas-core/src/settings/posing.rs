//! Turns settings into the typed problem and method that the solver takes.

use std::sync::Arc;

use mas_formula::Formula;

use super::{Id, Meshes, Settings};
use crate::equations::{Equation, Variable};
use crate::error::Function;
use crate::problem::{
    Bed, Curve, Domain, Initial, LARGEST_DATA, Problem, Profile, Statement, TypedSource, conserved_profiles,
};
use crate::remesh::Adaptation;
use crate::scheme::Scheme;
use crate::side::Sides;
use crate::simulation::{Mesh, Method, Simulation};

impl Problem {
    /// The problem that `settings` pose.
    pub fn new(settings: &Settings) -> Self {
        let problem = Self::pose(settings.statement(), settings.profiles(), settings.end_time());
        match settings.formula(Id::exact_formula).cloned() {
            Some(formula) => problem.with_exact(move |x, t| formula.value(&[x, t])),
            None => problem,
        }
    }
}

impl Simulation {
    /// A run at t = 0. The `mesh` key of the settings plays no part.
    pub fn new(settings: &Settings, mesh: Mesh) -> Self {
        Self::from_checked(
            Problem::new(settings),
            settings.method(mesh),
            &settings.custom_scheme(),
            settings.end_time(),
        )
    }
}

impl Settings {
    /// The method that these settings describe: on this mesh, if the scheme can run there.
    pub fn method(&self, mesh: Mesh) -> Method {
        Method {
            scheme: self.scheme(),
            face_flux: self.face_flux(),
            time_stepper: self.time_stepper(),
            mesh: if self.takes_adaptive_mesh() { mesh } else { Mesh::Uniform },
            cells: self.cells(),
            cfl: self.cfl(),
            fixed_step: self.fixed_step(),
            limiter: self.slope_limiter(),
            update: self.update(),
            motion: self.motion(),
            remesh_interval: self.remesh_interval(),
            preadaptions: self.preadaptions(),
            is_stencil: false,
            measured_constant: None,
            adaptation: Adaptation {
                estimator: self.estimator(),
                pw: self.pw(),
                floor: self.floor(),
                weight: self.weight(),
                cap: self.cap(),
                smoothings: self.smoothings(),
                rule: self.rule(),
                margin: self.margin(),
                nudge: self.nudge(),
                limiter: self.limiter(),
            },
        }
    }

    /// The runs that are made: those of the `mesh` key, if the scheme can run there.
    pub fn meshes_in_effect(&self) -> Meshes {
        if self.takes_adaptive_mesh() { self.meshes() } else { Meshes::Uniform }
    }

    fn takes_adaptive_mesh(&self) -> bool {
        self.scheme().takes_adaptive_mesh() && !self.has_stencil()
    }

    /// The method as a run takes it up. Only a fixed step or a typed flux makes that depend on the problem.
    fn method_in_effect(&self) -> Method {
        let method = self.method(Mesh::Adaptive);
        if self.fixed_step().is_none() && self.scheme() != Scheme::Custom {
            return method;
        }
        method.for_custom(&Problem::new(self), &self.custom_scheme())
    }

    /// The CFL number in effect: that of `cfl`, or the one that `dt` gives at t = 0.
    pub fn cfl_number(&self) -> f64 {
        self.method_in_effect().cfl_number()
    }

    /// The scheme's constant C at this CFL number.
    pub fn constant(&self) -> f64 {
        self.method_in_effect().constant()
    }

    /// λ = margin/(1 + 3C), so that λ + 3λC < 1.
    pub fn lambda(&self) -> f64 {
        self.method_in_effect().lambda()
    }

    pub(super) fn domain(&self) -> Domain {
        Domain { start: self.xmin(), end: self.xmax() }
    }

    pub(super) fn statement(&self) -> Statement {
        let statement = Statement {
            equations: self.equations(),
            medium: Vec::new(),
            bed: self.bed(),
            domain: self.domain(),
            ends: self.ends(),
            end_values: Sides {
                left: self.end_values(Id::left_formula, Id::system_left_values),
                right: self.end_values(Id::right_formula, Id::system_right_values),
            },
            viscosity: self.viscosity(),
            source: TypedSource::of(&self.formula_of_each_variable(Id::source_formula, Id::system_sources)),
        };
        statement.with_law(self.varying_law())
    }

    /// Whether they pose shallow water over a bed.
    #[doc(hidden)]
    pub fn has_bed(&self) -> bool {
        self.equation() == Equation::ShallowWater && self.formula(Id::bed_formula).is_some()
    }

    fn bed(&self) -> Option<Bed> {
        let height = self.curve(Id::bed_formula).filter(|_| self.has_bed())?;
        Some(Bed::new(self.gravity(), self.domain().over_unit(move |x| height(x))))
    }

    pub(super) fn curve(&self, key: Id) -> Option<Curve> {
        self.formula(key).cloned().map(as_curve)
    }

    /// From a scalar law's key, or from a typed system's family.
    fn formula_of_each_variable(&self, key: Id, family: Id) -> Vec<Option<Arc<Formula>>> {
        if self.is_typed_system() { self.family_formulas(family) } else { vec![self.formula(key).cloned()] }
    }

    fn end_values(&self, key: Id, family: Id) -> [Option<Curve>; 3] {
        let formulas = self.formula_of_each_variable(key, family);
        [0, 1, 2].map(|k| formulas.get(k).cloned().flatten().map(as_curve))
    }

    /// A variable over [0, 1]: its formula, or else this shape between two levels.
    fn initial_curve(&self, formula: Id, shape: Initial, levels: [f64; 2]) -> Curve {
        let domain = self.domain();
        // Rounding in the stretching must not move a jump off its node.
        let x0 = if domain == Domain::UNIT {
            self.x0()
        } else {
            (1e12 * domain.fraction(self.x0())).round() / 1e12
        };
        match self.formula(formula).cloned() {
            Some(formula) => domain.over_unit(move |x| formula.at(x)),
            None => shape.curve(levels, x0, self.ends()),
        }
    }

    /// One variable at t = 0, from the keys that belong to it.
    fn initial_variable(&self, variable: &Variable) -> Curve {
        let jump = |formula: Id, levels: [f64; 2]| self.initial_curve(formula, Initial::Jump, levels);
        match variable.function {
            Function::Depth => jump(Id::depth_formula, [self.hl(), self.hr()]),
            Function::Density => jump(Id::density_formula, [self.rhol(), self.rhor()]),
            Function::Velocity => jump(Id::velocity_formula, [self.vl(), self.vr()]),
            Function::Pressure => jump(Id::pressure_formula, [self.pl(), self.pr()]),
            _ => self.initial_curve(Id::initial_formula, self.initial(), [self.ul(), self.ur()]),
        }
    }

    pub(super) fn profiles(&self) -> Vec<Arc<Profile>> {
        let equations = self.equations();
        let curves: Vec<Curve> = if self.is_typed_system() {
            self.typed_data()
        } else {
            equations.variables().iter().map(|variable| self.initial_variable(variable)).collect()
        };
        match &curves[..] {
            [scalar] => vec![Profile::new(scalar.clone(), LARGEST_DATA).into()],
            _ => conserved_profiles(&equations, &curves),
        }
    }
}

fn as_curve(formula: Arc<Formula>) -> Curve {
    Arc::new(move |at| formula.at(at))
}
