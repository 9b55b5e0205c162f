//! A scheme's response to one small impulse, which is all that there is to know of it once it is linear.

use std::sync::Arc;

use super::symbol::{CELLS, Symbol};
use crate::equations::{Equations, ScalarLaw, Transport};
use crate::grid::{Grid, SlopeLimiter};
use crate::numerics::scan::spaced;
use crate::problem::Problem;
use crate::remesh::Update;
use crate::scheme::{Assembly, Custom, CustomScheme, Step, Stepper, Trial};
use crate::side::Sides;
use crate::simulation::Method;
use crate::solution::{Nodes, Solution};

/// So small that WENO5 takes it for smooth. A power of 2 divides out exactly.
const IMPULSE: f64 = 1.0 / (1_u128 << 70) as f64;

/// The weights of a custom scheme come from finite differences, and are good to this.
const NOISE_OF_DIFFERENCES: f64 = 1e-8;

/// A method on the linear law uₜ + a·uₓ = 0.
pub(super) struct Linearised<'a> {
    /// The value of u at which the law has the speed a.
    pub value: f64,
    pub speed: f64,
    equations: Arc<dyn Equations>,
    assembly: Assembly,
    holds_averages: bool,
    /// A custom scheme may have the law written into it, so it is linearised by itself, on the problem's own law.
    custom: Option<CustomSource<'a>>,
}

#[derive(Clone, Copy)]
struct CustomSource<'a> {
    scheme: &'a CustomScheme,
    problem: &'a Problem,
    cells: usize,
}

impl<'a> Linearised<'a> {
    /// At the data's fastest value, or where the law varies, at its fastest place. `None` for a system, or if no wave
    /// moves.
    pub fn new(problem: &'a Problem, method: &Method, scheme: &'a CustomScheme) -> Option<Self> {
        if problem.equations.is_system() || (problem.varies_in_x() && method.assembly().is_custom()) {
            return None;
        }
        let (low, high) = problem.range();
        let (start, end) = problem.domain();
        let candidates: Vec<(f64, f64)> = if problem.varies_in_x() {
            let at_place =
                |x: f64| (problem.initial(x), problem.characteristic_speeds_at(x, &[problem.initial(x)])[0]);
            spaced(start, end, 512).map(at_place).collect()
        } else {
            spaced(low, high, 1024).map(|u| (u, problem.speed(u))).collect()
        };
        // Of two values that are equally fast, the one whose wave moves to the right is taken.
        let rank = |&(_, speed): &(f64, f64)| (speed.abs(), speed);
        let (value, speed) = candidates
            .into_iter()
            .reduce(|best, next| if rank(&next) >= rank(&best) { next } else { best })?;
        let custom =
            method.assembly().is_custom().then_some(CustomSource { scheme, problem, cells: method.cells });
        (speed != 0.0).then(|| Self { custom, ..Self::at(value, speed, method) })
    }

    pub fn at(value: f64, speed: f64, method: &Method) -> Self {
        Self {
            value,
            speed,
            equations: Arc::new(ScalarLaw::new(Transport::at(speed))),
            assembly: method.assembly(),
            holds_averages: method.update == Update::Conservative,
            custom: None,
        }
    }

    fn linear_custom_scheme(&self, cfl: f64) -> Option<CustomScheme> {
        let CustomSource { scheme, problem, cells } = self.custom?;
        let trial = Trial::new(problem, cells, cfl)?.at_speed(self.speed);
        Some(scheme.linearised(trial, self.value, problem.data_range.given))
    }

    /// Takes a step of this CFL number on a periodic mesh of unit cells.
    pub fn symbol(&self, cfl: f64) -> Symbol {
        let dt = cfl / self.speed.abs();
        let nodes = Nodes::new((0..=CELLS).map(|i| i as f64).collect());
        let zero = Solution::zero(nodes, CELLS + usize::from(!self.holds_averages), 1);
        let mut grid = Grid::new(&zero, true);
        let mut stepper = Stepper::new(self.assembly, &*self.equations, &grid);
        let mut start = Solution { earlier: stepper.first_earlier_level(), ..zero };
        start.earlier.dt = dt;

        let custom = Custom::on_unit_cells(self.linear_custom_scheme(cfl).unwrap_or_default(), self.speed);

        let mut step_from = |mut solution: Solution| {
            grid.load(&solution);
            let step = Step {
                grid: &grid,
                equations: &*self.equations,
                dt,
                mesh_speed: 1.0 / dt,
                limiter: SlopeLimiter::Unlimited,
                custom: &custom,
                end_values: Sides::default(),
                end_fluxes: Sides::default(),
                face_speeds: None,
                seen_from: None,
            };
            stepper.step(&step, &mut solution);
            solution
        };
        let per_unit =
            |response: &[f64]| response[..CELLS].iter().map(|value| value / IMPULSE).collect::<Vec<f64>>();

        // With no flux in the step before, the impulse is at both time levels.
        let mut impulse = start.clone();
        impulse.values[CELLS / 2] = IMPULSE;
        let to_both_levels = per_unit(&step_from(impulse).values);

        // A flux in the step before is a change since the earlier level, and so an impulse of the opposite sign there.
        let mut to_earlier_level = vec![0.0; CELLS];
        if let Some(flux) = start.earlier.fluxes.get_mut(CELLS / 2) {
            *flux = -IMPULSE;
            to_earlier_level = per_unit(&step_from(start).earlier.fluxes);
        }
        let to_present_level: Vec<f64> =
            to_both_levels.iter().zip(&to_earlier_level).map(|(both, earlier)| both - earlier).collect();
        let noise = if self.custom.is_some() { NOISE_OF_DIFFERENCES } else { 0.0 };
        Symbol::new(cfl.copysign(self.speed), &to_present_level, &to_earlier_level, noise)
    }
}
