//! A system with a flux of your own, in the making, for Rust programs.

use std::array::from_fn;
use std::ops::Range;
use std::sync::Arc;

use super::{Curve, Domain, Ends, Problem, Statement, SystemDraft};
use crate::equations::{FluxClosure, TypedSystem};
use crate::error::{Error, require};
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::numerics::scan::spaced;
use crate::side::Side;

/// The scale of each variable is taken from so many samples of its data.
const SAMPLES: usize = 257;

/// A system of `N` laws with a flux of your own, which still needs its initial data: see [`Problem::system`].
#[derive(Clone)]
#[must_use]
pub struct CustomSystemDraft<const N: usize> {
    names: [String; N],
    flux: FluxClosure,
    uses_x: bool,
    /// Its law is a stand-in, since the steps of the differences for f′ depend on the size of the data.
    statement: Statement,
    checked_variables: Result<(), Error>,
}

impl Problem {
    /// Begins to pose uₜ + f(u)ₓ = 0 on [0, 1] with open ends, for two or three conserved variables of these names.
    /// The wave speeds are the eigenvalues of f′, which is found by differences.
    ///
    /// ```
    /// use mas_core::{Mesh, Method, Problem, Scheme, Simulation, Status};
    ///
    /// // Isothermal gas in a pipe with friction, fed at the left with a given flow of mass.
    /// let pipe = Problem::system(["rho", "m"], |[rho, m]| [m, m * m / rho + rho])
    ///     .source(|[rho, m], _x, _t| [0.0, -m * m.abs() / rho])
    ///     .left(1, |_t| 0.2)
    ///     .right(0, |_t| 1.0)
    ///     .starting_from(|_x| [1.0, 0.0])?;
    /// let method = Method::paper(Scheme::Muscl).mesh(Mesh::Uniform).cells(100).cfl(0.9);
    /// let mut run = Simulation::of(&pipe, method, 30.0)?;
    /// assert_eq!(run.run(), Status::Finished);
    ///
    /// // The flow has settled: it is the same everywhere.
    /// assert!(pipe.field_line(run.state(), 1).iter().all(|(_, m)| (m - 0.2).abs() < 1e-3));
    /// # Ok::<(), mas_core::Error>(())
    /// ```
    pub fn system<const N: usize>(
        names: [&str; N],
        flux: impl Fn([f64; N]) -> [f64; N] + Send + Sync + 'static,
    ) -> CustomSystemDraft<N> {
        CustomSystemDraft::new(names, move |u, _| flux(u), false)
    }

    /// The same for uₜ + f(u, x)ₓ = 0.
    pub fn system_in_x<const N: usize>(
        names: [&str; N],
        flux: impl Fn([f64; N], f64) -> [f64; N] + Send + Sync + 'static,
    ) -> CustomSystemDraft<N> {
        CustomSystemDraft::new(names, flux, true)
    }
}

impl<const N: usize> CustomSystemDraft<N> {
    fn new(
        names: [&str; N],
        flux: impl Fn([f64; N], f64) -> [f64; N] + Send + Sync + 'static,
        uses_x: bool,
    ) -> Self {
        const { assert!(N == 2 || N == 3, "a system has two or three variables") };
        let flux: FluxClosure = Arc::new(move |u, x| Vector::from_slice(&flux(from_fn(|k| u[k]), x)));
        let law = TypedSystem::of_closure(&names, flux.clone(), uses_x, Vector([1.0; 3]));
        let statement = Statement::of(Arc::new(law));
        Self { names: names.map(String::from), flux, uses_x, statement, checked_variables: Ok(()) }
    }

    /// Chooses the domain.
    pub fn on(mut self, Range { start, end }: Range<f64>) -> Self {
        self.statement.domain = Domain { start, end };
        self
    }

    /// Chooses between open and periodic ends.
    pub fn ends(mut self, ends: Ends) -> Self {
        self.statement.ends = ends;
        self
    }

    /// Gives the value at the left end, in t, of the variable that has this place among the names. The values given at
    /// an end act as far as the characteristics that come in allow.
    pub fn left(self, variable: usize, value: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        self.give(Side::Left, variable, Arc::new(value))
    }

    /// The same for the right end.
    pub fn right(self, variable: usize, value: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        self.give(Side::Right, variable, Arc::new(value))
    }

    fn give(mut self, end: Side, variable: usize, value: Curve) -> Self {
        match require("variable", variable as f64, variable < N, "below the number of variables") {
            Ok(()) => self.statement.end_values[end][variable] = Some(value),
            refusal => self.checked_variables = refusal,
        }
        self
    }

    /// Adds s(u, x, t) to the right-hand side.
    pub fn source(mut self, source: impl Fn([f64; N], f64, f64) -> [f64; N] + Send + Sync + 'static) -> Self {
        let of_vector = move |u: Vector, x, t| Vector::from_slice(&source(from_fn(|k| u[k]), x, t));
        self.statement.source = Some(Arc::new(of_vector));
        self
    }

    /// Finishes the problem with its variables at t = 0, which may jump.
    ///
    /// # Errors
    /// If the domain is empty, the ends are walls, a periodic end has a value, or a value is given to a variable that
    /// does not exist. If a variable is not finite or beyond ±10⁹. Or if somewhere in the data the flux is not finite,
    /// or the system not hyperbolic.
    pub fn starting_from(
        self,
        data: impl Fn(f64) -> [f64; N] + Send + Sync + 'static,
    ) -> Result<Problem, Error> {
        let names = self.names.each_ref().map(String::as_str);
        let scales = scales(self.statement.domain, &data);
        let equations = Arc::new(TypedSystem::of_closure(&names, self.flux, self.uses_x, scales));
        SystemDraft::stating(Statement { equations, ..self.statement }, self.checked_variables)
            .starting_from(data)
    }
}

/// The size of each variable's data. One that starts at 0 takes that of the largest, and all take 1 if all do.
fn scales<const N: usize>(domain: Domain, data: &impl Fn(f64) -> [f64; N]) -> Vector {
    let states: Vec<[f64; N]> = spaced(domain.start, domain.end, SAMPLES).map(data).collect();
    let sizes: [f64; N] = from_fn(|k| states.iter().fold(0.0, |size, state| state[k].abs().max(size)));
    let largest = Interval::of(&sizes).high;
    Vector::from_slice(&sizes.map(|size| [size, largest].into_iter().find(|&it| it > 0.0).unwrap_or(1.0)))
}
