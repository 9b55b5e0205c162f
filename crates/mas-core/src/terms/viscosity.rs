//! uₜ = ν·uₓₓ by the θ-method. It is implicit, so no cell is too small for it.

use crate::grid::Grid;
use crate::numerics::arrays::{fill, revise};
use crate::numerics::tridiagonal::Tridiagonal;
use crate::problem::Problem;
use crate::side::{Side, Sides};

pub(crate) struct Viscosity {
    /// ν, for x in [0, 1].
    nu: f64,
    /// The first value that diffuses. Open end nodes do not, nor does a periodic last node, which is the first.
    first: usize,
    solver: Tridiagonal,
    /// θ·Δt·ν over the gap, at each face.
    conductance: Vec<f64>,
    /// θ times the change of each value.
    change: Vec<f64>,
}

impl Viscosity {
    /// `None` if the problem has no viscosity.
    pub fn new(problem: &Problem, grid: &Grid) -> Option<Self> {
        let first = usize::from(!(grid.holds_averages() || grid.periodic));
        let count = grid.cells - first;
        problem.has_viscosity().then(|| Self {
            nu: problem.statement.viscosity / problem.length(),
            first,
            solver: Tridiagonal::new(count),
            conductance: vec![0.0; count + 1],
            change: vec![0.0; count],
        })
    }

    /// Takes `values`, on the mesh of `grid`, on by `dt`. θ = ½ is Crank-Nicolson, and 1 is backward Euler. An end is
    /// held at its `dirichlet` value, and without one nothing diffuses through it. Returns the mass that came in.
    pub fn diffuse(
        &mut self,
        grid: &Grid,
        values: &mut [f64],
        dt: f64,
        theta: f64,
        dirichlet: Sides<Option<f64>>,
    ) -> f64 {
        let Self { nu, first, solver, conductance: k, change } = self;
        let count = change.len();
        let last = count - 1;
        let mesh = grid.first_with_ghosts(1);
        let u = &mut values[*first..][..count];

        let strength = theta * dt * *nu;
        fill(k, [&mesh.gap[*first..]], |[gap]| strength / gap);
        let mut outside = Sides { left: u[last], right: u[0] };
        if !grid.periodic {
            for end in Side::BOTH {
                let face = end.pick(0, count);
                if dirichlet[end].is_none() {
                    k[face] = 0.0;
                } else if grid.holds_averages() {
                    // An end is half a cell from the last average.
                    k[face] = strength / (0.5 * mesh.width[end.pick(1, count)]);
                }
                outside[end] = dirichlet[end].unwrap_or(0.0);
            }
        }

        // The right-hand side is the explicit flow into each value.
        fill(
            &mut change[1..last],
            [u, &u[1..], &u[2..], &k[1..], &k[2..]],
            |[left, own, right, k_left, k_right]| k_right * (right - own) - k_left * (own - left),
        );
        let inflow =
            Sides { left: k[0] * (outside.left - u[0]), right: k[count] * (outside.right - u[last]) };
        change[0] = inflow.left + k[1] * (u[1] - u[0]);
        change[last] = inflow.right + k[last] * (u[last - 1] - u[last]);
        solver.solve(&mesh.width[1 + *first..], k, grid.periodic, change);

        let inverse_theta = 1.0 / theta;
        revise(u, [change], |u, [change]| u + inverse_theta * change);
        if grid.periodic {
            let at_seam = values[0];
            values[count..].fill(at_seam);
            return 0.0;
        }
        inverse_theta * (inflow.left - k[0] * change[0] + inflow.right - k[count] * change[last])
    }
}
