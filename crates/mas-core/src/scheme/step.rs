//! What a scheme is given for one step.

use super::Custom;
use crate::equations::{Equations, FaceMedia, FaceStates, RiemannSolver, ScalarLaw};
use crate::grid::{Grid, SlopeLimiter};
use crate::medium::Medium;
use crate::numerics::components::Vector;
use crate::side::{Side, Sides};

#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    /// The mesh and the values û to start from, with their ghosts and primitive variables set.
    pub grid: &'a Grid,
    pub equations: &'a dyn Equations,
    pub dt: f64,
    /// h/Δt, for the smallest cell.
    pub mesh_speed: f64,
    pub limiter: SlopeLimiter,
    pub custom: &'a Custom,
    /// The value that the problem gives outside each end, at the middle of the step.
    pub end_values: Sides<Option<f64>>,
    /// The flux through each end of a mesh of averages, where the problem decides it.
    pub end_fluxes: Sides<Option<Vector>>,
    /// The speed of each face, if the nodes move within the step.
    pub face_speeds: Option<&'a [f64]>,
    /// For a quasilinear law: the side of each face whose cell is to take the flux. The stepper sets it.
    pub seen_from: Option<Side>,
}

impl<'step> Step<'step> {
    /// The coefficients along the faces.
    pub(super) fn media(&self) -> FaceMedia<'step> {
        let media = self.grid.face_media();
        FaceMedia { frozen: self.seen_from.map(|side| media.beside[side]), ..media }
    }

    /// The faces, with the values on both their sides.
    pub(super) fn faces_between_values(&self) -> FaceStates<'step> {
        FaceStates::between(self.grid.layout, self.grid.with_ghosts(1).u).in_media(self.media())
    }

    /// The faces, with these reconstructed states on both their sides.
    pub(super) fn faces<'a>(&self, left: &'a [f64], right: &'a [f64]) -> FaceStates<'a>
    where
        'step: 'a,
    {
        FaceStates::new(self.grid.layout, left, right).in_media(self.media())
    }

    /// f of each value, in the start of `out`.
    pub(super) fn f<'a>(&self, u: &[f64], medium: Medium, out: &'a mut [f64]) -> &'a [f64] {
        let out = &mut out[..u.len()];
        self.equations.fluxes(self.grid.layout, u, medium, out);
        out
    }

    /// f on both sides of each face.
    pub(super) fn f_beside<'a>(&self, faces: FaceStates, scratch: [&'a mut [f64]; 2]) -> Sides<&'a [f64]> {
        faces.evaluate(|u, medium, out| self.equations.fluxes(faces.layout, u, medium, out), scratch)
    }

    /// The flux through each face by one of the law's Riemann solvers.
    pub(super) fn solve(
        &self,
        solver: RiemannSolver,
        faces: FaceStates,
        scratch: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        self.equations.riemann_fluxes(solver, faces, self.face_speeds, scratch, out);
    }

    /// f′ of each value of a scalar law.
    pub(super) fn scalar_speeds(&self, u: &[f64], medium: Medium, out: &mut [f64]) {
        match self.equations.as_varying_scalar() {
            Some(flux) => flux.speeds(u, medium.0[0], out),
            None => self.scalar_law().flux.speeds(u, out),
        }
    }

    /// The net upwind flux into a scalar law's values. A scheme that has no fluxes has its mass held against that.
    /// A speed that varies conserves no mass, and has no such flux.
    pub(super) fn net_upwind_flux(&self) -> f64 {
        let Some(law) = self.equations.as_scalar() else { return 0.0 };
        let u = self.grid.with_ghosts(1).u;
        let end_nodes = usize::from(!self.grid.holds_averages());
        let flux_at = |face: usize| law.flux.f(law.value_at_face(u[face], u[face + 1]));
        flux_at(end_nodes) - flux_at(self.grid.count - end_nodes)
    }

    /// For a scheme that takes only scalar laws that are the same everywhere.
    pub(super) fn scalar_law(&self) -> &ScalarLaw {
        self.equations.as_scalar().expect("a run checks that its scheme suits its law")
    }
}
