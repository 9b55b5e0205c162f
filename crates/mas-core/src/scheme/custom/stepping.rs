//! How a step uses a custom scheme.

use std::ops::Range;

use super::CustomScheme;
use super::rules::{Trial, fastest_speed};
use crate::equations::{FaceStates, Flux, frozen};
use crate::grid::{GHOSTS, Stencil};
use crate::medium::{Medium, Variation};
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
    needs: Needs::AdvectiveForm,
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

/// `speed` is the a of a typed formula.
fn trial<'a>(step: &Step, law: &'a dyn Flux, speed: f64) -> Trial<'a> {
    let Custom { length, uniform_dx, .. } = *step.custom;
    Trial { law, dt: step.dt * length, dx: uniform_dx.unwrap_or(f64::NAN), speed }
}

/// Applies a rule to all the places at once. But where the law varies, each place has a law of its own, whose a is
/// the local speed of Transport.
fn for_places(step: &Step, medium: Medium, out: &mut [f64], rule: impl Fn(Trial, Range<usize>, &mut [f64])) {
    let Some(flux) = step.equations.as_varying_scalar() else {
        return rule(trial(step, &*step.scalar_law().flux, step.custom.speed), 0..out.len(), out);
    };
    for (i, out) in out.chunks_mut(1).enumerate() {
        let [c, _] = medium.at(i);
        let speed = if flux.variation() == Variation::Advective { c } else { step.custom.speed };
        rule(trial(step, &frozen(flux, c), speed), i..i + 1, out);
    }
}

fn fluxes(step: &Step, faces: FaceStates, [scratch, _]: [&mut [f64]; 2], out: &mut [f64]) {
    let Custom { scheme, length, uniform_dx, .. } = step.custom;
    let gaps = uniform_dx.is_none().then(|| {
        let gaps = &mut scratch[..out.len()];
        fill(gaps, [step.grid.with_ghosts(1).gap], |[gap]| *length * gap);
        &*gaps
    });
    for_places(step, faces.media.at_face(), out, |trial, Range { start, end }, out| {
        let some_faces = match faces.cells {
            Some(cells) => FaceStates::between(faces.layout, &cells[start..=end]),
            None => FaceStates::new(faces.layout, &faces.left[start..end], &faces.right[start..end]),
        };
        scheme.flux.apply(trial, some_faces, gaps.map(|gaps| &gaps[start..]), out);
    });
}

fn new_values(step: &Step, _: &mut Scratch, out: &mut [f64]) -> f64 {
    let stencil = step.custom.scheme.stencil.as_ref().expect("only a run that has a stencil takes this form");
    let old = step.grid.with_ghosts(GHOSTS).u;
    for_places(step, step.grid.medium(0), out, |trial, places, out| {
        stencil.apply(trial, &old[places.start..], out)
    });
    step.net_upwind_flux()
}

/// The rise from the middle of each cell to its right face, with one ghost at each end: half the cell's width,
/// times φ(r), times the local slope. A system has waves from both sides, and takes the mean of the two.
pub(in crate::scheme) fn half_rises(
    step: &Step,
    values: &[f64],
    [ratio, local, phi]: [&mut [f64]; 3],
    out: &mut [f64],
) {
    let grid = step.grid;
    let Stencil { gap, width, .. } = grid.with_ghosts(2);
    let u = &values[GHOSTS - 2..];
    let [ratio, local, phi] = [ratio, local, phi].map(|array| &mut array[..out.len()]);
    let is_system = step.equations.is_system();
    let directions: &[f64] = if is_system { &[1.0, -1.0] } else { &[1.0] };
    let weight = 0.5 / directions.len() as f64;

    out.fill(0.0);
    for &direction in directions {
        let speed = &mut *phi;
        if is_system {
            speed.fill(direction);
        } else {
            step.scalar_speeds(&u[1..=speed.len()], grid.medium(1), speed);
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
    grid.stop_slopes_at_fronts(values, out);
}
