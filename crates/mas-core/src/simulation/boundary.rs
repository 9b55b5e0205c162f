//! The boundary conditions: what the two ends do in a step.

use crate::grid::{GhostRule, Grid, one_sided_slope};
use crate::numerics::components::Vector;
use crate::numerics::interval::Interval;
use crate::problem::{Ends, Problem};
use crate::side::{Side, Sides};
use crate::solution::Solution;

pub(super) struct Boundary<'a> {
    pub problem: &'a Problem,
    /// How far a source has moved the values outside the ends from their initial ones.
    pub drift: Sides<f64>,
    /// See [`Method::resolves_ends`](super::Method::resolves_ends).
    is_resolved: bool,
}

impl<'a> Boundary<'a> {
    pub fn new(problem: &'a Problem, drift: Sides<f64>) -> Self {
        Self { problem, drift, is_resolved: false }
    }

    pub fn resolved(self, is_resolved: bool) -> Self {
        Self { is_resolved, ..self }
    }

    /// The first variable's value, if the problem gives it outside an end, at the time `t`.
    pub fn given(&self, end: Side, t: f64) -> Option<f64> {
        self.problem.statement.end_values[end][0].as_ref().map(|value| value(t))
    }

    /// The state outside an end that is given none: the initial one, as far as a source has moved it.
    pub fn held(&self, end: Side) -> Vector {
        self.problem.initial_end_state(end) + Vector::scalar(self.drift[end])
    }

    /// The state that an open end is set to, given the state next to it; `None` if it just copies that.
    /// A given value acts as far as the waves let it, and fully with viscosity.
    pub fn imposed(&self, end: Side, inside: Vector, t: f64) -> Option<Vector> {
        let equations = &self.problem.end_laws[end];
        match self.problem.statement.given_state(end, t) {
            Some(given) if self.problem.has_viscosity() => Some(given.over(inside)),
            Some(given) => Some(equations.given_end_state(end, given, inside)),
            // What a source does to a system's state outside depends on the flux there too, which nobody knows.
            None if self.problem.has_source() && equations.is_system() => None,
            None if self.is_cut_off(end, inside) => Some(self.held(end)),
            None => equations.held_end_state(end, self.held(end), inside),
        }
    }

    /// Whether no wave and no diffusion passes between an end and the state next to it, as at the speed a = 0.
    fn is_cut_off(&self, end: Side, inside: Vector) -> bool {
        let between = Interval::of(&[self.held(end)[0], inside[0]]);
        !self.problem.has_viscosity()
            && self.problem.end_laws[end].as_scalar().is_some_and(|law| law.max_speed_over(between) == 0.0)
    }

    fn open_end_state(&self, end: Side, inside: Vector, t: f64) -> Vector {
        self.imposed(end, inside, t).unwrap_or(inside)
    }

    pub fn ghost_rules(&self, grid: &Grid, t: f64) -> Sides<GhostRule> {
        Sides::from_fn(|end| match self.problem.statement.ends {
            Ends::Periodic => GhostRule::Copy,
            Ends::Wall => GhostRule::Mirror { signs: self.problem.equations.wall_signs() },
            Ends::Open if self.is_resolved => self.state_on_end(end, grid, t),
            Ends::Open if grid.holds_averages() && self.problem.has_bed() => self.state_over_bed(end, grid),
            // Cell averages have no end nodes, so their ghosts take that part.
            Ends::Open if grid.holds_averages() => {
                GhostRule::Value(self.open_end_state(end, grid.state(end.pick(0, grid.count - 1)), t))
            }
            // Copies would flatten what comes in, and cost a wide stencil its order. But a line could take a system to
            // states that have no flux.
            Ends::Open
                if self.problem.statement.end_values[end][0].is_some() && grid.layout.components == 1 =>
            {
                GhostRule::Extrapolate
            }
            Ends::Open => GhostRule::Copy,
        })
    }

    /// Beyond an open end the bed goes on level from the last cell. So the state that is held outside is the first
    /// average of that cell, which stands on the same bed, and not the data on the end itself.
    fn state_over_bed(&self, end: Side, grid: &Grid) -> GhostRule {
        let cell = end.pick(0, grid.count - 1);
        let width = grid.with_ghosts(0).width[cell];
        let held = self.problem.initial_average(end.pick(0.0, 1.0 - width), end.pick(width, 1.0));
        GhostRule::Value(self.problem.equations.end_state(end, held, grid.state(cell)))
    }

    /// For a scalar law's averages: what comes in through an open end, or else the line through the cells beside it.
    fn state_on_end(&self, end: Side, grid: &Grid, t: f64) -> GhostRule {
        let cell = end.pick(0, grid.count - 1);
        let inside = grid.state(cell);
        let state = self.open_end_state(end, inside, t);
        let outward_speed = end.outwards() * self.problem.speed(state[0]);
        if state != inside || outward_speed <= 0.0 {
            // Viscosity imposes a value against the waves too, but only on a thin layer.
            let is_layer = self.problem.has_viscosity() && outward_speed > 0.0;
            return GhostRule::OnEnd { state, is_inflow: !is_layer };
        }
        let width = grid.with_ghosts(0).width;
        let slope = one_sided_slope(grid.first(), |cell| width[cell], cell, end.opposite());
        let on_line = inside[0] + 0.5 * end.outwards() * width[cell] * slope;
        let (low, high) = self.problem.range();
        let value = on_line.max(low.min(inside[0])).min(high.max(inside[0]));
        GhostRule::OnEnd { state: Vector::scalar(value), is_inflow: false }
    }

    /// For cell averages, the flux through each end that has a value given, at the time `t`.
    pub fn fluxes(&self, grid: &Grid, t: f64) -> Sides<Option<Vector>> {
        Sides::from_fn(|end| {
            let given = self.problem.statement.given_state(end, t).filter(|_| grid.holds_averages())?;
            let inside = grid.state(end.pick(0, grid.count - 1));
            let state = self.problem.end_laws[end].given_end_state(end, given, inside);
            // The scheme knows better than the last average what leaves.
            (state != inside || !self.is_resolved).then(|| self.flux_through(end, grid, state))
        })
    }

    /// The flux of a state on an end, as the cell beside that takes it.
    fn flux_through(&self, end: Side, grid: &Grid, state: Vector) -> Vector {
        let equations = &self.problem.equations;
        let media = grid.face_media();
        let medium =
            if equations.variation().is_quasilinear() { media.beside[end.opposite()] } else { media.on };
        equations.flux_in(state, medium.at(end.pick(0, grid.count)))
    }

    /// Sets the two end nodes after the scheme has set the others. Cell averages have none.
    pub fn set_end_nodes(&self, solution: &mut Solution, t: f64) {
        if solution.holds_averages() {
            return;
        }
        for end in Side::BOTH {
            match self.problem.statement.ends {
                Ends::Periodic => {}
                Ends::Wall => self.stop_at_wall(end, solution),
                Ends::Open => {
                    solution.set_state(end_node(end, solution), self.open_end_node(end, solution, t))
                }
            }
        }
    }

    /// The same at t = 0, where an open end node keeps u₀ unless it has a value given.
    pub fn set_initial_end_nodes(&self, solution: &mut Solution) {
        if solution.holds_averages() {
            return;
        }
        for end in Side::BOTH {
            if self.problem.statement.ends == Ends::Wall {
                self.stop_at_wall(end, solution);
            } else if self.problem.statement.given_state(end, 0.0).is_some() {
                let state = self.open_end_node(end, solution, 0.0);
                if state.is_finite() {
                    solution.set_state(end_node(end, solution), state);
                }
            }
        }
    }

    fn open_end_node(&self, end: Side, solution: &Solution, t: f64) -> Vector {
        let neighbour = end.opposite().step(end_node(end, solution), 1);
        self.open_end_state(end, solution.state(neighbour), t)
    }

    /// A node on a wall is its own mirror image, so what changes sign there is 0.
    fn stop_at_wall(&self, end: Side, solution: &mut Solution) {
        let node = end_node(end, solution);
        let signs = self.problem.equations.wall_signs();
        let state = solution.state(node);
        solution.set_state(node, Vector::from_fn(|k| if signs[k] < 0.0 { 0.0 } else { state[k] }));
    }

    /// The mass that open ends have let in: `past_end_nodes`, and what the half cells of the end nodes have gained
    /// since their values were `before`.
    pub fn mass_let_in(&self, past_end_nodes: f64, before: Sides<f64>, solution: &Solution) -> f64 {
        if self.problem.statement.ends != Ends::Open {
            return 0.0;
        } else if solution.holds_averages() {
            return past_end_nodes;
        }
        let nodes = &solution.nodes;
        let after = Sides::outermost(solution.first());
        let gained = |end: Side| {
            let width = nodes.width(end.pick(0, nodes.cells() - 1));
            let capacity = self.problem.capacities().first().map_or(1.0, |it| it.at(end.pick(0.0, 1.0)));
            capacity * width * (after[end] - before[end])
        };
        past_end_nodes + 0.5 * (gained(Side::Left) + gained(Side::Right))
    }
}

fn end_node(end: Side, solution: &Solution) -> usize {
    end.pick(0, solution.nodes.cells())
}
