//! A scalar law whose flux varies in x.
//!
//! Each face solves its Riemann problem with one flux: that of the face's own place (Towers, *Convergence of a
//! difference scheme for conservation laws with a discontinuous flux*, 2000), or that of the cell which asks. So a jump
//! in the medium needs no solver of its own.

use std::sync::Arc;

use super::faces::{FaceStates, SpeedBounds};
use super::hll;
use super::interface::Equations;
use super::riemann::RiemannSolver;
use super::scalar::{ScalarLaw, roe_fluxes};
use super::variable::Variable;
use super::varying_flux::{VaryingFlux, frozen};
use crate::medium::{Local, Medium, Variation};
use crate::numerics::arrays::{max, min, reduce, revise_both};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::numerics::lanes::Lanes;
use crate::numerics::scan::{Sample, find_root, spaced};
use crate::side::{Side, Sides};

/// Over this fraction of the solution's scale, ∂f/∂u is taken to be monotone.
const SMALL_JUMP: f64 = 1.0 / 32.0;
/// A larger jump is searched in this many pieces.
const PIECES: usize = 16;
/// Where there is no scratch array, values are taken so many at a time.
const BLOCK: usize = 128;

#[derive(Clone)]
pub(crate) struct VaryingScalar {
    flux: Arc<dyn VaryingFlux>,
    at_left_end: ScalarLaw,
    small_jump: f64,
}

impl VaryingScalar {
    /// `left_end` is the coefficient there.
    pub fn new(flux: Arc<dyn VaryingFlux>, left_end: f64) -> Self {
        Self { at_left_end: frozen_law(&flux, left_end), flux, small_jump: f64::INFINITY }
    }

    /// Places from `left` to `right` between which ∂f/∂u is monotone.
    fn stations(&self, left: f64, right: f64) -> impl Iterator<Item = f64> {
        spaced(left, right, if self.is_large_jump(left, right) { PIECES } else { 1 })
    }

    fn is_large_jump(&self, left: f64, right: f64) -> bool {
        (right - left).abs() > self.small_jump
    }

    fn speeds_between(&self, left: f64, right: f64, c: f64) -> Interval {
        let speeds = self.stations(left, right).map(|u| self.flux.speed(u, c));
        speeds.fold(Interval::of(&[]), |all, speed| all.union(Interval { low: speed, high: speed }))
    }

    /// Lowers `flux` to the least f between two values that rise, or raises it to the greatest between two that fall.
    fn with_sonic_points(&self, left: f64, right: f64, c: f64, mut flux: f64) -> f64 {
        let sign = if left < right { 1.0 } else { -1.0 };
        let slope = |u: f64| sign * self.flux.speed(u, c);
        let mut before = Sample { place: min(left, right), value: 0.0 };
        for u in self.stations(min(left, right), max(left, right)) {
            let here = Sample { place: u, value: slope(u) };
            if before.value < 0.0 && here.value >= 0.0 {
                let sonic = if here.value == 0.0 { u } else { find_root(before, here, &slope) };
                flux = sign * min(sign * flux, sign * self.flux.f(sonic, c));
            }
            before = here;
        }
        flux
    }

    fn roe_fluxes(&self, faces: FaceStates, scratch: [&mut [f64]; 2], out: &mut [f64]) {
        let f = faces.on_faces().evaluate(|u, medium, f| self.flux.fluxes(u, medium.0[0], f), scratch);
        roe_fluxes(faces, f, out);
    }

    fn godunov_fluxes(&self, faces: FaceStates, [first, second]: [&mut [f64]; 2], out: &mut [f64]) {
        self.roe_fluxes(faces, [first, second], out);
        let speeds = |u: &[f64], medium: Medium, out: &mut [f64]| self.flux.speeds(u, medium.0[0], out);
        let speeds = faces.on_faces().evaluate(speeds, [first, second]);
        let c = faces.media.at_face().0[0];
        for (i, flux) in out.iter_mut().enumerate() {
            let left = faces.left[i];
            let right = faces.right[i];
            if speeds.left[i] * speeds.right[i] < 0.0 || self.is_large_jump(left, right) {
                *flux = self.with_sonic_points(left, right, c[i], *flux);
            }
        }
    }

    fn hll_fluxes(&self, faces: FaceStates, [slowest, fastest]: [&mut [f64]; 2], out: &mut [f64]) {
        self.speed_bounds(faces, SpeedBounds { slowest, fastest });
        let c = faces.media.at_face().0[0];
        for (i, flux) in out.iter_mut().enumerate() {
            let u = Sides { left: faces.left[i], right: faces.right[i] };
            let f = Sides::from_fn(|side| self.flux.f(u[side], c[i]).into());
            let bounds = SpeedBounds { slowest: slowest[i].into(), fastest: fastest[i].into() };
            *flux = hll::scalar_flux(Sides::from_fn(|side| u[side].into()), f, bounds).first();
        }
    }

    /// The largest |∂f/∂u| of these values, each with the coefficient beside it.
    fn largest_speed(&self, u: &[f64], c: &[f64]) -> f64 {
        let mut speeds = [0.0; BLOCK];
        let in_block = |(u, c): (&[f64], &[f64])| {
            let speeds = &mut speeds[..u.len()];
            self.flux.speeds(u, c, speeds);
            // Unlike a maximum, a sum cannot lose a value that is no number.
            let is_finite = speeds.iter().sum::<f64>().is_finite();
            if is_finite { reduce([speeds], 0.0, Lanes::max, |[speed]| speed.abs()) } else { f64::INFINITY }
        };
        u.chunks(BLOCK).zip(c.chunks(BLOCK)).map(in_block).fold(0.0, max)
    }

    /// The medium makes waves even where all characteristics stand still. A rise Δf between two values moves them by
    /// Δf/s in a step, and so gives them the speed s = √|f″·Δf|. This is that speed, at the largest rise.
    fn speed_of_new_waves(&self, u: &[f64], c: &[f64]) -> f64 {
        let mut f = [0.0; BLOCK + 1];
        let mut largest_rise = 0.0;
        let mut place = 0;
        for start in (0..u.len() - 1).step_by(BLOCK) {
            let f = &mut f[..(u.len() - start).min(BLOCK + 1)];
            self.flux.fluxes(&u[start..], &c[start..], f);
            for (i, pair) in f.windows(2).enumerate() {
                let rise = (pair[1] - pair[0]).abs();
                if rise > largest_rise {
                    largest_rise = rise;
                    place = start + i;
                }
            }
        }
        let speed_nearby = |by: f64| self.flux.speed(u[place] + by, c[place]);
        let curvature = (speed_nearby(self.small_jump) - speed_nearby(0.0)) / self.small_jump;
        if curvature.is_finite() { (curvature.abs() * largest_rise).sqrt() } else { 0.0 }
    }
}

fn frozen_law(flux: &Arc<dyn VaryingFlux>, c: f64) -> ScalarLaw {
    ScalarLaw::new(Arc::new(frozen(flux.clone(), c)))
}

impl Equations for VaryingScalar {
    fn variables(&self) -> &[Variable] {
        &[Variable::U]
    }

    fn flux_text(&self) -> &str {
        self.flux.text()
    }

    fn for_range(&self, range: Interval) -> Arc<dyn Equations> {
        // The medium can make waves as high as data that is flat.
        let scale = max(range.length(), 0.5 * range.magnitude());
        Arc::new(Self { small_jump: SMALL_JUMP * scale, ..self.clone() })
    }

    fn flux(&self, u: Vector) -> Vector {
        self.at_left_end.flux(u)
    }

    fn fluxes(&self, _: Layout, u: &[f64], medium: Medium, out: &mut [f64]) {
        self.flux.fluxes(u, medium.0[0], out);
    }

    fn characteristic_speeds(&self, u: Vector) -> Vector {
        self.at_left_end.characteristic_speeds(u)
    }

    /// A face's coefficient lies between those of its two cells, so each value is tried with its neighbours' too.
    fn max_speed(&self, _: Layout, u: &[f64], Medium([c, _]): Medium) -> f64 {
        let own = self.largest_speed(u, c);
        if self.variation() == Variation::Advective {
            return own;
        }
        let beside = max(self.largest_speed(&u[1..], c), self.largest_speed(&u[..u.len() - 1], &c[1..]));
        let large_jumps = (1..u.len()).filter(|&i| self.is_large_jump(u[i - 1], u[i]));
        let within_jumps = large_jumps.map(|i| self.speeds_between(u[i - 1], u[i], c[i]).magnitude());
        within_jumps.chain([beside, self.speed_of_new_waves(u, c)]).fold(own, max)
    }

    fn speed_bounds(&self, faces: FaceStates, SpeedBounds { slowest, fastest }: SpeedBounds<&mut [f64]>) {
        let count = faces.count();
        let c = faces.media.at_face().0[0];
        let slowest = &mut slowest[..count];
        self.flux.speeds(faces.left, c, slowest);
        self.flux.speeds(faces.right, c, &mut fastest[..count]);
        revise_both([slowest, fastest], [], |[left, right], []| [left.min(right), left.max(right)]);
        for i in (0..count).filter(|&i| self.is_large_jump(faces.left[i], faces.right[i])) {
            (slowest[i], fastest[i]) = self.speeds_between(faces.left[i], faces.right[i], c[i]).ends();
        }
    }

    fn has_solver(&self, _: RiemannSolver) -> bool {
        true
    }

    fn riemann_fluxes(
        &self,
        solver: RiemannSolver,
        faces: FaceStates,
        _: Option<&[f64]>,
        scratch: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        match solver {
            RiemannSolver::Exact | RiemannSolver::Preferred => self.godunov_fluxes(faces, scratch, out),
            RiemannSolver::Roe => self.roe_fluxes(faces, scratch, out),
            RiemannSolver::Hll | RiemannSolver::Hllc => self.hll_fluxes(faces, scratch, out),
        }
    }

    fn end_state(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        self.at_left_end.end_state(end, outside, inside)
    }

    fn is_shock(&self, left: Vector, right: Vector) -> bool {
        self.at_left_end.is_shock(left, right)
    }

    fn as_varying_scalar(&self) -> Option<&dyn VaryingFlux> {
        Some(&*self.flux)
    }

    fn variation(&self) -> Variation {
        self.flux.variation()
    }

    fn frozen(&self, [c, _]: Local) -> Option<Arc<dyn Equations>> {
        Some(Arc::new(frozen_law(&self.flux, c)))
    }

    fn flux_in(&self, Vector([u, ..]): Vector, [c, _]: Local) -> Vector {
        Vector::scalar(self.flux.f(u, c))
    }

    fn speeds_in(&self, Vector([u, ..]): Vector, [c, _]: Local) -> Vector {
        Vector::scalar(self.flux.speed(u, c))
    }
}
