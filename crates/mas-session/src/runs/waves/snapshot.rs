//! The solution at one time, and how its waves move then.

use mas_core::{Exact, Problem, State, WaveKind};

use super::family::{Shock, Slice};
use super::field::{Point, height};
use super::plane::Plane;
use crate::runs::piecewise_linear::value_range;

/// A graph keeps at most twice this many points, which bounds the memory.
const DETAIL: f64 = 500.0;
/// A run's shock is a fall in speed of at least this fraction of all the speeds' spread.
const LEAST_FALL: f64 = 0.1;
/// The two sides of an exact jump are read this fraction of the domain from it.
const BESIDE: f64 = 1e-10;

pub(super) struct Snapshot {
    pub values: Vec<Point>,
    /// One for each family.
    pub slices: Vec<Slice>,
}

impl Snapshot {
    pub fn exact(problem: &Problem, t: f64) -> Option<Self> {
        let variables = 0..problem.variables().len();
        let fields: Vec<Exact> =
            variables.map(|variable| problem.exact_field(t, variable)).collect::<Option<_>>()?;
        let graphs = Vec::from_iter(fields.iter().map(Exact::curve));
        let mut mapped = graphs[0].clone();
        if problem.has_bed() {
            let surface = problem.exact_surface(t)?;
            mapped.iter_mut().for_each(|(x, height)| *height = surface.at(*x));
        }
        let mut snapshot = Self::smooth(problem, &mapped, &graphs);
        match &fields[..] {
            _ if problem.has_linear_waves() => snapshot.add_linear_jumps(problem, &fields),
            [scalar] => snapshot.add_scalar_shocks(problem, scalar),
            _ => snapshot.add_riemann_waves(problem, t),
        }
        Some(snapshot)
    }

    fn add_scalar_shocks(&mut self, problem: &Problem, exact: &Exact) {
        let (low, high) = problem.range();
        for (x, left, right) in exact.shocks() {
            if (left - right).abs() > 1e-4 * (high - low) {
                self.slices[0].shocks.push(shock(problem, x, 0.0, &[left], &[right]));
            }
        }
    }

    /// A jump that moves with one family is that family's. Any other, as at t = 0, holds waves of them all.
    fn add_linear_jumps(&mut self, problem: &Problem, fields: &[Exact]) {
        let (start, end) = problem.domain();
        let mut places = Vec::from_iter(fields.iter().flat_map(Exact::shocks).map(|(x, ..)| x));
        places.sort_by(f64::total_cmp);
        places.dedup();
        for x in places {
            let [left, right] = [-BESIDE, BESIDE].map(|offset| {
                Vec::from_iter(fields.iter().map(|field| field.at(x + offset * (end - start))))
            });
            let own_speed = shock(problem, x, 0.0, &left, &right).speed;
            let speeds = problem.characteristic_speeds_at(x, &left);
            let owner = speeds.iter().position(|speed| (speed - own_speed).abs() <= 1e-3 * speed.abs());
            for (family, speed) in speeds.into_iter().enumerate() {
                if owner.is_none_or(|owner| owner == family) {
                    self.slices[family].shocks.push(Shock { x, speed });
                }
            }
        }
    }

    /// Of water or a gas.
    fn add_riemann_waves(&mut self, problem: &Problem, t: f64) {
        let (start, end) = problem.domain();
        let last = self.slices.len() - 1;
        let waves = problem.waves();
        for (i, wave) in waves.iter().enumerate() {
            let x = wave.origin + t * wave.speeds.0;
            let speed = wave.speeds.0;
            let family = match wave.kind {
                WaveKind::Contact => 1,
                // A shock by itself is of the first family if it leaves the denser side on its right.
                WaveKind::Shock
                    if i == 0 && (waves.len() > 1 || problem.initial(start) < problem.initial(end)) =>
                {
                    0
                }
                WaveKind::Shock => last,
                _ => continue,
            };
            if (start..=end).contains(&x) {
                self.slices[family].shocks.push(Shock { x, speed });
            }
        }
    }

    /// A run smears its shocks. They are taken to be where characteristics run in from both sides of a change
    /// that is over within a few cells.
    pub fn of_run(
        problem: &Problem,
        state: &State,
        plane: Plane,
        with_shocks: impl Iterator<Item = usize>,
    ) -> Self {
        let variables = 0..problem.variables().len();
        let graphs: Vec<_> = variables.map(|variable| problem.field_line(state, variable)).collect();
        let surface = problem.surface_line(state);
        let mut snapshot = Self::smooth(problem, &surface, &graphs);
        let u = |x: f64| height(&surface, plane.wrapped(x));
        let change = |x: f64, cells: f64| (u(x + cells * plane.blur) - u(x - cells * plane.blur)).abs();
        let fields = |x: f64| values(&graphs, |graph| height(graph, plane.wrapped(x)));
        for family in with_shocks {
            let slice = &mut snapshot.slices[family];
            let (slowest, fastest) = value_range(&slice.speeds);
            let speed =
                |x: f64, fields: &[f64]| problem.characteristic_speeds_at(plane.wrapped(x), fields)[family];
            let mut steepest = (f64::NAN, 0.0);
            for pair in snapshot.values.windows(2) {
                let x = 0.5 * (pair[0].0 + pair[1].0);
                if change(x, 2.0) <= 0.7 * change(x, 6.0) {
                    continue;
                }
                let reach = 2.0 * plane.blur;
                let left = fields(x - reach);
                let right = fields(x + reach);
                // Where only the medium slows the waves down, they crowd together and never meet.
                if speed(x, &left) == speed(x, &right) {
                    continue;
                }
                let found = shock(problem, x, reach, &left, &right);
                let behind = speed(x - reach, &left) - found.speed;
                let ahead = found.speed - speed(x + reach, &right);
                let least = LEAST_FALL * (fastest - slowest);
                // All of a system's shocks have characteristics running in from both sides.
                let slack = if graphs.len() > 1 { 0.0 } else { least };
                if !(behind.max(ahead) > least && behind.min(ahead) > -slack) {
                    continue;
                }
                let slope = ((pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0)).abs();
                let is_same = x - steepest.0 < 5.0 * plane.blur;
                if !is_same || slope > steepest.1 {
                    slice.shocks.truncate(slice.shocks.len() - usize::from(is_same));
                    slice.shocks.push(found);
                    steepest = (x, slope);
                }
            }
        }
        snapshot
    }

    /// Thins the variables' graphs, which share their x, evenly along the `graph` that is mapped. It keeps both ends of
    /// a jump.
    fn smooth(problem: &Problem, graph: &[Point], graphs: &[Vec<Point>]) -> Self {
        let (start, end) = problem.domain();
        let mut variation = f64::MIN_POSITIVE;
        for pair in graph.windows(2) {
            variation += (pair[1].1 - pair[0].1).abs();
        }
        let mut slices: Vec<_> =
            graphs.iter().map(|_| Slice { speeds: Vec::new(), shocks: Vec::new() }).collect();
        let mut kept = Vec::new();
        let mut walked = f64::INFINITY;
        for (i, &(x, u)) in graph.iter().enumerate() {
            let stride = |next: &Point| (next.0 - x) / (end - start) + (next.1 - u).abs() / variation;
            let ahead = graph.get(i + 1).map_or(f64::INFINITY, stride);
            if walked + ahead > 2.0 / DETAIL {
                kept.push((x, u));
                let speeds = problem.characteristic_speeds_at(x, &values(graphs, |graph| graph[i].1));
                for (slice, speed) in slices.iter_mut().zip(speeds) {
                    slice.speeds.push((x, speed));
                }
                walked = 0.0;
            }
            walked += ahead;
        }
        Self { values: kept, slices }
    }
}

/// A value of each variable.
fn values(graphs: &[Vec<Point>], value: impl Fn(&[Point]) -> f64) -> Vec<f64> {
    graphs.iter().map(|graph| value(graph)).collect()
}

/// At the speed of Rankine and Hugoniot for the first variable, between the states that lie `reach` from `x`.
fn shock(problem: &Problem, x: f64, reach: f64, left: &[f64], right: &[f64]) -> Shock {
    let flux_jump = problem.first_flux_at(x + reach, right) - problem.first_flux_at(x - reach, left);
    Shock { x, speed: flux_jump / (right[0] - left[0]) }
}
