//! A linear system with any data. The data splits into one part for each wave speed, and each part travels
//! unchanged. For sound that is d'Alembert's solution.
//!
//! Source: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, chapter 3.

use super::curve::ExactCurve;
use super::piecewise::Piecewise;
use crate::equations::Equations;
use crate::medium::Variation;
use crate::numerics::components::Vector;
use crate::numerics::eigenvalues::project;
use crate::numerics::interval::Interval;
use crate::problem::{Ends, Problem};

/// Speeds that differ by less than this fraction of the fastest are one. A double root has only half its digits.
const SAME_SPEED: f64 = 1e-6;

/// The waves of one speed.
struct Family {
    speed: f64,
    /// This family's part of each unit vector: the columns of the projection on its eigenvectors.
    parts: Vec<Vector>,
}

/// `None` unless the law is linear, is the same everywhere and has no further terms, and all that comes in through the
/// ends is known.
pub(super) fn solution(problem: &Problem, t: f64, variable: usize) -> Option<impl ExactCurve + use<>> {
    let equations = &*problem.equations;
    let ends = problem.statement.ends;
    let has_one_matrix = equations.is_linear() && equations.variation() == Variation::None;
    let is_plain = has_one_matrix && !problem.has_terms() && !problem.has_end_values();
    if !is_plain || (ends == Ends::Wall && !has_mirror_symmetry(equations)) {
        return None;
    }

    // Each family as how far it has moved, and what each component of the data adds to this variable through it.
    let waves: Vec<(f64, Vector)> = families(equations)?
        .iter()
        .map(|Family { speed, parts }| {
            let weights = Vector::from_fn(|k| parts.get(k).map_or(0.0, |part| part[variable]));
            (shift(ends, speed * t), weights)
        })
        .collect();
    let seams = seams(problem);
    let places = waves.iter().flat_map(|&(shift, _)| seams.iter().map(move |seam| seam + shift)).collect();
    let sizes = Vector::from_fn(|k| problem.profiles.get(k).map_or(0.0, |profile| profile.range.magnitude()));
    let size = waves.iter().map(|(_, weights)| Vector(weights.0.map(f64::abs)).dot(sizes)).sum();

    let problem = problem.clone();
    // The sum is of differences from one state, so that constants stay exact.
    let function = move |x: f64| {
        let base = continued_data(&problem, x - waves[0].0);
        let part =
            |&(shift, weights): &(f64, Vector)| weights.dot(continued_data(&problem, x - shift) - base);
        base[variable] + waves[1..].iter().map(part).sum::<f64>()
    };
    Some(Piecewise::new(function, places, size))
}

fn largest_entry(vectors: impl IntoIterator<Item = Vector>) -> f64 {
    vectors.into_iter().flat_map(|vector| vector.0).map(f64::abs).fold(0.0, f64::max)
}

fn unit_vectors(equations: &dyn Equations) -> impl Iterator<Item = Vector> {
    (0..equations.components()).map(|unit| Vector::from_fn(|k| f64::from(k == unit)))
}

/// A·u, where A is the law's matrix.
fn times_matrix(equations: &dyn Equations, u: Vector) -> Vector {
    equations.flux(u) - equations.flux(Vector::default())
}

/// `None` if the matrix lacks eigenvectors.
fn families(equations: &dyn Equations) -> Option<Vec<Family>> {
    let speeds = &equations.characteristic_speeds(Vector::default()).0[..equations.components()];
    let tolerance = SAME_SPEED * Interval::of(speeds).magnitude();
    let groups = speeds.chunk_by(|slower, faster| faster - slower <= tolerance);
    let speeds: Vec<f64> = groups.map(|group| group.iter().sum::<f64>() / group.len() as f64).collect();
    let matrix_size = largest_entry(unit_vectors(equations).map(|unit| times_matrix(equations, unit)));

    let family = |&speed: &f64| {
        let others = speeds.iter().copied().filter(|&other| other != speed);
        let part_of = |unit| project(unit, speed, others.clone(), |u| times_matrix(equations, u));
        let parts: Vec<Vector> = unit_vectors(equations).map(part_of).collect();
        let miss = largest_entry(parts.iter().map(|&part| times_matrix(equations, part) - part * speed));
        let are_eigenvectors = miss <= SAME_SPEED * matrix_size * largest_entry(parts.clone());
        (speed.is_finite() && are_eigenvectors).then_some(Family { speed, parts })
    };
    speeds.iter().map(family).collect()
}

/// Whether the mirror image of a solution is a solution, so that an image can stand for a wall.
fn has_mirror_symmetry(equations: &dyn Equations) -> bool {
    let signs = equations.wall_signs();
    unit_vectors(equations).enumerate().all(|(column, unit)| {
        let entries = times_matrix(equations, unit);
        (0..equations.components()).all(|row| entries[row] == 0.0 || signs[row] != signs[column])
    })
}

/// A distance within ±2 that has the same effect on the continued data.
fn shift(ends: Ends, distance: f64) -> f64 {
    match ends {
        Ends::Open => distance.clamp(-2.0, 2.0),
        Ends::Periodic | Ends::Wall => distance % 2.0,
    }
}

/// The data on the whole line. An open end holds its state, and a wall has the mirror image behind it.
fn continued_data(problem: &Problem, x: f64) -> Vector {
    match problem.statement.ends {
        Ends::Open => problem.initial_state(x.clamp(0.0, 1.0)),
        Ends::Periodic => problem.initial_state(x.rem_euclid(1.0)),
        Ends::Wall => {
            let x = x.rem_euclid(2.0);
            if x <= 1.0 {
                return problem.initial_state(x);
            }
            let image = problem.initial_state(2.0 - x);
            let signs = problem.equations.wall_signs();
            Vector::from_fn(|k| signs[k] * image[k])
        }
    }
}

/// Where the continued data may jump, as far out as a [`shift`] reaches.
fn seams(problem: &Problem) -> Vec<f64> {
    let jumps = problem.profiles.iter().flat_map(|profile| &profile.jumps).map(|&(before, _)| before);
    let in_domain: Vec<f64> = jumps.chain([0.0, 1.0]).collect();
    let has_walls = problem.statement.ends == Ends::Wall;
    let in_copy = |copy: i32| {
        let is_image = has_walls && copy % 2 != 0;
        in_domain.iter().map(move |&x| f64::from(copy) + if is_image { 1.0 - x } else { x })
    };
    (-2..=2).flat_map(in_copy).collect()
}
