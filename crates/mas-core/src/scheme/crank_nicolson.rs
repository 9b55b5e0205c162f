//! Crank-Nicolson for Transport: centred in space, and the trapezoid rule in time. It is implicit.

use super::{Definition, Form, Needs, Scratch, Step};
use crate::grid::Stencil;
use crate::numerics::arrays::fill;
use crate::side::Sides;

pub(super) const DEFINITION: Definition = Definition {
    needs: Needs::LinearFlux,
    order: 2,
    is_constant_proved: false,
    stability_limit: f64::INFINITY,
    ..Definition::of(Form::Fluxes(face_fluxes))
};

/// The value beyond an end of the unknowns, as `constant` + `factor`·(the unknown next to it).
#[derive(Clone, Copy)]
struct Outside {
    constant: f64,
    factor: f64,
}

impl Outside {
    fn known(constant: f64) -> Self {
        Self { constant, factor: 0.0 }
    }
}

/// Fᵢ₊½ = a·(vᵢ + vᵢ₊₁)/2, where v is the mean of the old and the new solution. So v solves the tridiagonal system
/// vᵢ + a·Δt/(4hᵢ)·(vᵢ₊₁ − vᵢ₋₁) = ûᵢ. The unknown is v − û, so that constants stay exact.
fn face_fluxes(step: &Step, [change, response, factors, ..]: &mut Scratch, out: &mut [f64]) {
    let Stencil { u, width, .. } = step.grid.with_ghosts(1);
    let speed = step.scalar_law().flux.speed(0.0);
    let system = System { width, coupling: 0.25 * speed * step.dt };
    let change = &mut change[..u.len()];
    fill(&mut change[1..u.len() - 1], [u, &u[2..]], |[left, right]| system.coupling * (left - right));
    if step.grid.periodic {
        system.solve_periodic(step.grid.cells, change, response, factors);
    } else {
        solve_open(step, &system, speed, change, factors);
    }
    fill(out, [u, change, &u[1..], &change[1..]], |[u, change, u_next, change_next]| {
        0.5 * speed * ((u + change) + (u_next + change_next))
    });
}

/// The end that the waves leave by copies its neighbour. The other takes the value that comes in at the half step.
fn solve_open(step: &Step, system: &System, speed: f64, change: &mut [f64], factors: &mut [f64]) {
    let u = step.grid.with_ghosts(1).u;
    // An end node is no unknown: it takes the part of the ghost.
    let end_nodes = usize::from(!step.grid.holds_averages());
    let beyond = Sides { left: end_nodes, right: u.len() - 1 - end_nodes };
    let outside = Sides::from_fn(|end| {
        let ghost = u[beyond[end]];
        let inside = u[end.opposite().step(beyond[end], 1)];
        match step.end_values[end] {
            _ if end.outwards() * speed >= 0.0 => Outside { constant: inside - ghost, factor: 1.0 },
            None => Outside::known(0.0),
            // For averages the end is a face, midway between the ghost and the first cell.
            Some(given) if end_nodes == 0 => Outside { constant: 2.0 * given - inside - ghost, factor: -1.0 },
            Some(given) => Outside::known(given - ghost),
        }
    });
    system.solve(beyond, outside, change, factors);
    if end_nodes > 0 {
        change[0] = 0.0;
        change[u.len() - 1] = 0.0;
    }
}

/// hᵢ·yᵢ + `coupling`·(yᵢ₊₁ − yᵢ₋₁) = bᵢ.
struct System<'a> {
    width: &'a [f64],
    coupling: f64,
}

impl System<'_> {
    /// Replaces b by y between the two indices `beyond`, and sets y at those from `outside`. It is Thomas's
    /// elimination, which needs no pivoting here: the matrix is a positive diagonal plus a skew one.
    fn solve(&self, beyond: Sides<usize>, outside: Sides<Outside>, y: &mut [f64], factors: &mut [f64]) {
        // Elimination leaves each row as yᵢ = (its constant) + factorᵢ·yᵢ₊₁.
        y[beyond.left] = outside.left.constant;
        factors[beyond.left] = outside.left.factor;
        for i in beyond.left + 1..beyond.right {
            let pivot = self.width[i] - self.coupling * factors[i - 1];
            y[i] = (y[i] + self.coupling * y[i - 1]) / pivot;
            factors[i] = -self.coupling / pivot;
        }
        let last = beyond.right - 1;
        let Outside { constant, factor } = outside.right;
        y[beyond.right] = (constant + factor * y[last]) / (1.0 - factor * factors[last]);
        for i in (beyond.left..=last).rev() {
            y[i] += factors[i] * y[i + 1];
        }
    }

    /// The same for `period` unknowns from index 1 on, with all the rest of `y` set from them. It solves for the
    /// others with the first held at 0, and for their response to a first of 1. The first's own row then mixes the two.
    fn solve_periodic(&self, period: usize, y: &mut [f64], response: &mut [f64], factors: &mut [f64]) {
        let beyond = Sides { left: 1, right: period + 1 };
        let first_b = y[1];
        self.solve(beyond, Sides::from_fn(|_| Outside::known(0.0)), y, factors);
        response.fill(0.0);
        self.solve(beyond, Sides::from_fn(|_| Outside::known(1.0)), response, factors);

        let across_first = |y: &[f64]| self.coupling * (y[2] - y[period]);
        let first = (first_b - across_first(y)) / (self.width[1] + across_first(response));
        for i in 1..=period {
            y[i] += first * response[i];
        }
        y[0] = y[period];
        for i in period + 1..y.len() {
            y[i] = y[i - period];
        }
    }
}
