//! The solution at one time, and how its waves move then.

use mas_core::{Problem, State, WaveKind};

use super::family::{Shock, Slice};
use super::field::{Point, height};
use super::plane::Plane;
use crate::runs::piecewise_linear::value_range;

/// A graph keeps at most twice this many points, which bounds the memory.
const DETAIL: f64 = 500.0;
/// A run's shock is a fall in speed of at least this fraction of all the speeds' spread.
const LEAST_FALL: f64 = 0.1;

pub(super) struct Snapshot {
    pub values: Vec<Point>,
    /// One for each family.
    pub slices: Vec<Slice>,
}

impl Snapshot {
    pub fn exact(problem: &Problem, t: f64) -> Option<Self> {
        let exact = problem.exact(t)?;
        let last = problem.variables().len() - 1;
        let mut graphs = vec![exact.curve()];
        for variable in 1..=last {
            graphs.push(problem.exact_field(t, variable)?.curve());
        }
        let mut mapped = graphs[0].clone();
        if problem.has_bed() {
            let surface = problem.exact_surface(t)?;
            mapped.iter_mut().for_each(|(x, height)| *height = surface.at(*x));
        }
        let mut snapshot = Self::smooth(problem, &mapped, &graphs);
        let (low, high) = problem.range();
        let (start, end) = problem.domain();
        for (x, left, right) in exact.shocks() {
            if last == 0 && (left - right).abs() > 1e-4 * (high - low) {
                snapshot.slices[0].shocks.push(shock(problem, x, &[left], &[right]));
            }
        }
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
                snapshot.slices[family].shocks.push(Shock { x, speed });
            }
        }
        Some(snapshot)
    }

    /// A run smears its shocks. They are taken to be where characteristics run in from both sides of a change
    /// that is over within a few cells.
    pub fn of_run(problem: &Problem, state: &State, plane: Plane, may_jump: bool) -> Self {
        let variables = 0..problem.variables().len();
        let graphs: Vec<_> = variables.map(|variable| problem.field_line(state, variable)).collect();
        let surface = problem.surface_line(state);
        let mut snapshot = Self::smooth(problem, &surface, &graphs);
        let u = |x: f64| height(&surface, plane.wrapped(x));
        let change = |x: f64, cells: f64| (u(x + cells * plane.blur) - u(x - cells * plane.blur)).abs();
        let fields = |x: f64| values(&graphs, |graph| height(graph, plane.wrapped(x)));
        // The middle one of three families has no shocks.
        for family in (0..graphs.len()).filter(|&family| may_jump && (family, graphs.len()) != (1, 3)) {
            let slice = &mut snapshot.slices[family];
            let (slowest, fastest) = value_range(&slice.speeds);
            let speed = |fields: &[f64]| problem.characteristic_speeds(fields)[family];
            let mut steepest = (f64::NAN, 0.0);
            for pair in snapshot.values.windows(2) {
                let x = 0.5 * (pair[0].0 + pair[1].0);
                if change(x, 2.0) <= 0.7 * change(x, 6.0) {
                    continue;
                }
                let left = fields(x - 2.0 * plane.blur);
                let right = fields(x + 2.0 * plane.blur);
                let found = shock(problem, x, &left, &right);
                let behind = speed(&left) - found.speed;
                let ahead = found.speed - speed(&right);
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
                let speeds = problem.characteristic_speeds(&values(graphs, |graph| graph[i].1));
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

/// At the speed of Rankine and Hugoniot, for the mass.
fn shock(problem: &Problem, x: f64, left: &[f64], right: &[f64]) -> Shock {
    let flux = |side: &[f64]| if let [mass, v, ..] = side { mass * v } else { problem.flux(side[0]) };
    Shock { x, speed: (flux(right) - flux(left)) / (right[0] - left[0]) }
}
