//! A problem's variables by name, and what is known of a system's waves.

use super::initial::state_at;
use super::{Ends, Problem};
use crate::equations::{RiemannSolution, Wave};
use crate::numerics::components::Vector;
use crate::side::{Side, Sides};

/// A system's data that is one jump.
pub(crate) struct RiemannProblem {
    /// Where the jump is, in [0, 1].
    pub origin: f64,
    pub solution: Box<dyn RiemannSolution>,
}

impl Problem {
    /// The names of the variables: `u`; or `h` and `v`; or `rho`, `v` and `p`; or `p` and `v`; or a system's own.
    /// Where a method speaks of one value or one mass, it means the first.
    pub fn variables(&self) -> Vec<&'static str> {
        self.equations.variables().iter().map(|variable| variable.name).collect()
    }

    /// How a chart writes the variables.
    #[doc(hidden)]
    pub fn symbols(&self) -> Vec<&'static str> {
        self.equations.variables().iter().map(|variable| variable.symbol).collect()
    }

    /// How an equation writes the conserved variables.
    #[doc(hidden)]
    pub fn conserved_symbols(&self) -> Vec<&str> {
        match self.equations.conserved_symbols() {
            [] => self.symbols(),
            symbols => symbols.to_vec(),
        }
    }

    /// Whether the variable in this place, which must exist, is one that cannot be negative.
    #[doc(hidden)]
    pub fn is_nonnegative(&self, variable: usize) -> bool {
        self.equations.variables()[variable].is_nonnegative
    }

    /// Each of the variables at t = 0.
    pub fn initial_fields(&self, x: f64) -> Vec<f64> {
        let state = self.initial_state(self.statement.domain.fraction(x));
        self.components_of(self.equations.primitive(state))
    }

    /// The speed of each family of characteristics, from the slowest, where the variables have these values.
    /// Missing values count as 0. A law that varies in x is taken at the left end.
    pub fn characteristic_speeds(&self, fields: &[f64]) -> Vec<f64> {
        self.characteristic_speeds_at(self.statement.domain.start, fields)
    }

    /// The same at the place `x`, for a law that may vary with it.
    pub fn characteristic_speeds_at(&self, x: f64, fields: &[f64]) -> Vec<f64> {
        let local = self.statement.local(self.statement.domain.fraction(x));
        self.components_of(self.equations.speeds_in(Vector::from_slice(fields), local))
    }

    /// The flux of the first variable at the place `x`, where the variables have these values.
    #[doc(hidden)]
    pub fn first_flux_at(&self, x: f64, fields: &[f64]) -> f64 {
        let local = self.statement.local(self.statement.domain.fraction(x));
        self.equations.flux_in(self.equations.conserved(Vector::from_slice(fields)), local)[0]
    }

    /// Whether it is a linear system, or a linear law that varies in x. Its jumps are then no shocks.
    #[doc(hidden)]
    pub fn has_linear_waves(&self) -> bool {
        self.equations.is_linear() || self.equations.variation().is_quasilinear()
    }

    /// Whether the nodes can ride with this law's waves, and hold its fronts.
    #[doc(hidden)]
    pub fn has_fronts_to_fit(&self) -> bool {
        self.lets_nodes_ride() && !self.equations.is_linear()
    }

    pub(crate) fn lets_nodes_ride(&self) -> bool {
        self.equations.takes_moving_faces() && !self.has_bed()
    }

    /// Whether the area under the first variable changes by a difference of fluxes. Under a varying speed, and for
    /// sound in layers, it does not.
    #[doc(hidden)]
    pub fn is_in_flux_form(&self) -> bool {
        !self.equations.variation().is_quasilinear()
    }

    /// Whether the law has a coefficient that differs from place to place.
    pub fn varies_in_x(&self) -> bool {
        !self.statement.medium.is_empty()
    }

    /// For a system that starts from one jump, its waves from left to right. Otherwise none.
    pub fn waves(&self) -> Vec<Wave> {
        let Some(RiemannProblem { origin, solution }) = self.riemann_problem() else { return Vec::new() };
        solution.waves(self.statement.domain.place(origin))
    }

    fn components_of(&self, Vector(components): Vector) -> Vec<f64> {
        components[..self.equations.components()].into()
    }

    /// The conserved variables at t = 0, for x in [0, 1].
    pub(crate) fn initial_state(&self, x: f64) -> Vector {
        state_at(&self.profiles, x)
    }

    /// [`Self::initial_state`] at an end, with no formula evaluated.
    pub(crate) fn initial_end_state(&self, end: Side) -> Vector {
        Vector::from_fn(|k| {
            self.profiles.get(k).map_or(0.0, |profile| Sides::outermost(&profile.values)[end])
        })
    }

    /// `None` unless the data is one jump, the ends make no waves of their own, and the law can solve it.
    pub(crate) fn riemann_problem(&self) -> Option<RiemannProblem> {
        let mut places = self.profiles.iter().flat_map(|profile| &profile.jumps).map(|&(before, _)| before);
        let origin = places.next().unwrap_or(0.5);
        let is_one_jump = self.is_single_jump() && places.all(|place| place == origin);

        let [left, right] = Side::BOTH.map(|end| self.initial_end_state(end));
        let signs = self.equations.wall_signs();
        let is_own_mirror_image = |state: Vector| state == Vector::from_fn(|k| signs[k] * state[k]);
        let hits_wall =
            self.statement.ends == Ends::Wall && !(is_own_mirror_image(left) && is_own_mirror_image(right));
        if !is_one_jump || hits_wall || self.varies_in_x() || self.has_bed() {
            return None;
        }
        Some(RiemannProblem { origin, solution: self.equations.riemann_solution(left, right)? })
    }
}
