//! How a step uses a custom scheme.

use super::CustomScheme;
use super::rules::{Trial, fastest_speed};
use crate::equations::FaceStates;
use crate::grid::{GHOSTS, Stencil};
use crate::numerics::arrays::{fill, revise, revise_both};
use crate::problem::Problem;
use crate::scheme::{Definition, Form, Needs, Scratch, Step};

/// A ratio of differences is kept below this, so that a limiter such as φ = r never meets ∞·0.
const LARGEST_RATIO: f64 = 1e30;

/// The facts are those of the first flux. A run measures those of the flux that it is given.
pub(in crate::scheme) const FLUX: Definition = Definition {
    needs: Needs::ScalarLaw,
    constant: |cfl| 1.0 + cfl,
    is_constant_proved: false,
    ..Definition::in_space(Form::two_point(fluxes))
};

pub(in crate::scheme) const STENCIL: Definition = Definition {
    needs: Needs::ScalarLaw,
    is_constant_proved: false,
    is_conservative: false,
    ..Definition::in_space(Form::Values(new_values))
};

/// A custom scheme, with what takes a step of the solver's domain [0, 1] to the user's units.
#[derive(Clone)]
pub(crate) struct Custom {
    pub scheme: CustomScheme,
    length: f64,
    speed: f64,
    /// `None` on an adaptive mesh.
    uniform_dx: Option<f64>,
}

impl Custom {
    pub fn new(scheme: CustomScheme, problem: &Problem, uniform_dx: Option<f64>) -> Self {
        let length = problem.length();
        // Only a scalar law takes a custom flux or stencil.
        let speed = if problem.equations.is_system() { f64::NAN } else { fastest_speed(problem) };
        Self { scheme, length, speed, uniform_dx }
    }

    /// For a grid whose cells have the size 1, and a law of this speed.
    pub fn on_unit_cells(scheme: CustomScheme, speed: f64) -> Self {
        Self { scheme, length: 1.0, speed, uniform_dx: Some(1.0) }
    }
}

fn trial<'a>(step: &'a Step) -> Trial<'a> {
    let Custom { length, speed, uniform_dx, .. } = *step.custom;
    Trial { law: &*step.scalar_law().flux, dt: step.dt * length, dx: uniform_dx.unwrap_or(f64::NAN), speed }
}

fn fluxes(step: &Step, faces: FaceStates, [scratch, _]: [&mut [f64]; 2], out: &mut [f64]) {
    let Custom { scheme, length, uniform_dx, .. } = step.custom;
    let gaps = uniform_dx.is_none().then(|| {
        let gaps = &mut scratch[..out.len()];
        fill(gaps, [step.grid.with_ghosts(1).gap], |[gap]| *length * gap);
        &*gaps
    });
    scheme.flux.apply(trial(step), faces, gaps, out);
}

fn new_values(step: &Step, _: &mut Scratch, out: &mut [f64]) -> f64 {
    let stencil = step.custom.scheme.stencil.as_ref().expect("only a run that has a stencil takes this form");
    stencil.apply(trial(step), step.grid.with_ghosts(GHOSTS).u, out);
    step.net_upwind_flux()
}

/// The rise from the middle of each cell to its right face, with one ghost at each end: half the cell's width,
/// times φ(r), times the local slope. A system has waves from both sides, and takes the mean of the two.
pub(in crate::scheme) fn half_rises(step: &Step, [ratio, local, phi]: [&mut [f64]; 3], out: &mut [f64]) {
    let grid = step.grid;
    let Stencil { gap, width, .. } = grid.with_ghosts(2);
    let u = &grid.primitive()[GHOSTS - 2..][..width.len()];
    let [ratio, local, phi] = [ratio, local, phi].map(|array| &mut array[..out.len()]);
    let law = step.equations.as_scalar();
    let directions: &[f64] = if law.is_some() { &[1.0] } else { &[1.0, -1.0] };
    let weight = 0.5 / directions.len() as f64;

    out.fill(0.0);
    for &direction in directions {
        let speed = &mut *phi;
        match law {
            Some(law) => law.flux.speeds(&u[1..=speed.len()], speed),
            None => speed.fill(direction),
        }
        let inputs = [u, &u[1..], &u[2..], gap, &gap[1..], speed];
        revise_both([ratio, local], inputs, |_, [left, own, right, before, after, speed]| {
            let behind = (own - left) / before;
            let ahead = (right - own) / after;
            let moves_left = speed.is_below(0.0);
            let upwind = moves_left.pick(ahead, behind);
            let local = moves_left.pick(behind, ahead);
            let least = upwind * (1.0 / LARGEST_RATIO);
            let local = local.abs().is_below(least.abs()).pick(least, local);
            [local.is_equal(0.0).pick(1.0, upwind / local), local]
        });
        step.custom.scheme.limiter.apply(ratio, phi);
        revise(out, [phi, local, &width[1..]], |rise, [phi, local, h]| rise + weight * h * phi * local);
    }
    grid.stop_slopes_at_fronts(grid.primitive(), out);
}
