//! A scalar law, uₜ + f(u)ₓ = 0, for any continuous flux. All else is found from f and f′.

use std::f64::consts::LN_2;
use std::sync::Arc;

use super::continued::Continued;
use super::faces::{FaceStates, SpeedBounds};
use super::flux::Flux;
use super::hll;
use super::interface::Equations;
use super::riemann::RiemannSolver;
use super::variable::Variable;
use crate::medium::Medium;
use crate::numerics::arrays::{fill, max, min, revise, revise_both};
use crate::numerics::components::{Layout, Vector};
use crate::numerics::interval::Interval;
use crate::numerics::scan::{Sample, Samples, defined_around, find_root, spaced, turning_points};
use crate::side::{Side, Sides};

/// A shock that a fan is joined to meets Oleinik's condition with nothing to spare, so it gets this much room.
/// A jump that should open whole misses it by 1/8.
const OLEINIK_TOLERANCE: f64 = 1e-4;

/// A value of u at which f′ = 0.
#[derive(Clone, Copy)]
struct SonicPoint {
    u: f64,
    f: f64,
}

/// A value of u at which f′ has an extreme.
#[derive(Clone, Copy)]
struct Inflection {
    u: f64,
    speed: f64,
}

#[derive(Clone)]
pub(crate) struct ScalarLaw {
    pub flux: Arc<dyn Flux>,
    /// Where the flux as it was stated has values. Outside, it is [continued](Continued).
    pub defined: Interval,
    /// Whether an inflection lies within the expected range.
    has_inflection: bool,
    /// From low u to high.
    inflections: Vec<Inflection>,
    sonic_points: Vec<SonicPoint>,
}

impl ScalarLaw {
    /// The law as it is stated. [`Equations::for_range`] then finds its sonic points and inflections.
    pub fn new(flux: Arc<dyn Flux>) -> Self {
        Self {
            flux,
            defined: Interval::ALL,
            has_inflection: false,
            inflections: Vec::new(),
            sonic_points: Vec::new(),
        }
    }

    /// max |f′| over a range of u. For a flux that is not convex it can lie inside.
    pub fn max_speed_over(&self, Interval { low, high }: Interval) -> f64 {
        let at_ends = max(self.flux.speed(low).abs(), self.flux.speed(high).abs());
        let inside = self.inflections.iter().filter(|inflection| (low..high).contains(&inflection.u));
        inside.fold(at_ends, |fastest, inflection| max(fastest, inflection.speed.abs()))
    }

    /// The value that the Riemann solution between two values has where they meet.
    pub fn value_at_face(&self, left: f64, right: f64) -> f64 {
        let with_flux = |u: f64| SonicPoint { u, f: self.flux.f(u) };
        let between = self.sonic_points.iter().copied().filter(|sonic| (left < sonic.u) != (right < sonic.u));
        let mut best = with_flux(left);
        for candidate in between.chain([with_flux(right)]) {
            // Rising values take the least f, and falling ones the greatest.
            if (candidate.f < best.f) == (left < right) {
                best = candidate;
            }
        }
        best.u
    }

    /// Godunov's flux at each face: the least f between the two values if they rise, and the greatest if they
    /// fall (Osher). That can lie at a sonic point between them.
    fn godunov_fluxes(&self, faces: FaceStates, f: Sides<&[f64]>, out: &mut [f64]) {
        roe_fluxes(faces, f, out);
        for sonic in &self.sonic_points {
            revise(out, [faces.left, faces.right], |flux, [left, right]| {
                let is_right_below = right.is_below(sonic.u);
                let if_left_below = is_right_below.pick(flux, flux.min(sonic.f));
                let if_left_above = is_right_below.pick(flux.max(sonic.f), flux);
                left.is_below(sonic.u).pick(if_left_below, if_left_above)
            });
        }
    }

    /// HLL's flux at each face, with the least and the greatest f′ between the two values as its speeds. It is
    /// written as a correction to f on the left, so that constants stay exact.
    fn hll_fluxes(&self, faces: FaceStates, [slowest, fastest]: [&mut [f64]; 2], out: &mut [f64]) {
        self.speed_bounds(faces, SpeedBounds { slowest, fastest });
        fill(out, [faces.left, faces.right, slowest, fastest], |[left, right, slowest, fastest]| {
            let f = Sides { left: self.flux.in_lanes(left), right: self.flux.in_lanes(right) };
            hll::scalar_flux(Sides { left, right }, f, SpeedBounds { slowest, fastest })
        });
    }

    /// ∫|f′| du from `low` to `high`, given f at both. Between two sonic points f is monotone.
    pub fn flux_variation(&self, Interval { low, high }: Interval, f_low: f64, f_high: f64) -> f64 {
        let inside = self.sonic_points.iter().filter(|sonic| low < sonic.u && sonic.u < high);
        let mut variation = 0.0;
        let mut f_before = f_low;
        for f in inside.map(|sonic| sonic.f).chain([f_high]) {
            variation += (f - f_before).abs();
            f_before = f;
        }
        variation
    }

    /// Godunov's flux of f − w·u, through a face that moves at the speed w.
    fn godunov_flux_moving(&self, left: f64, right: f64, w: f64) -> f64 {
        // With this sign, the flux wanted is always the least.
        let sign = if left <= right { 1.0 } else { -1.0 };
        let relative_flux = |u: f64| sign * (self.flux.f(u) - w * u);
        let low = min(left, right);
        let high = max(left, right);
        let mut least = min(relative_flux(left), relative_flux(right));

        // Between two inflections f′ − w has one zero at most, and only a dip can hold the least value.
        let inside =
            self.inflections.iter().copied().filter(|inflection| low < inflection.u && inflection.u < high);
        let mut from = Sample { place: low, value: sign * (self.flux.speed(low) - w) };
        for Inflection { u, speed } in inside.chain([Inflection { u: high, speed: self.flux.speed(high) }]) {
            let to = Sample { place: u, value: sign * (speed - w) };
            if from.value < 0.0 && to.value > 0.0 {
                let dip = find_root(from, to, &|u| sign * (self.flux.speed(u) - w));
                least = min(least, relative_flux(dip));
            }
            from = to;
        }
        sign * least
    }

    /// The Rankine-Hugoniot speed of a jump between two values; f′ if they are equal.
    fn jump_speed(&self, a: f64, b: f64) -> f64 {
        if a == b { self.flux.speed(a) } else { (self.flux.f(b) - self.flux.f(a)) / (b - a) }
    }
}

/// Roe's flux at each face, which for a scalar law is f on the side that the jump comes from.
pub(super) fn roe_fluxes(faces: FaceStates, f: Sides<&[f64]>, out: &mut [f64]) {
    fill(out, [faces.left, faces.right, f.left, f.right], |[left, right, f_left, f_right]| {
        right.is_below(left).pick(f_left.max(f_right), f_left.min(f_right))
    });
}

impl Equations for ScalarLaw {
    fn variables(&self) -> &[Variable] {
        &[Variable::U]
    }

    fn flux_text(&self) -> &str {
        self.flux.text()
    }

    /// Samples f and f′ closely over the range, and ever more coarsely as far out as oscillations can go.
    fn for_range(&self, range @ Interval { low, high }: Interval) -> Arc<dyn Equations> {
        // A tangent needs both f and f′.
        let defined = defined_around(range, &|u| self.flux.f(u).abs() + self.flux.speed(u).abs());
        let mut flux = self.flux.clone();
        if defined != Interval::ALL {
            flux = Arc::new(Continued { flux, defined });
        }
        let span = (high - low).max(1e-3 * low.abs()).max(1e-9);
        let distance = |k: i32| span * (libm::exp(f64::from(k) * LN_2 / 16.0) - 1.0) / 64.0;
        let below = (1..=320).rev().map(|k| low - distance(k));
        let above = (1..=320).map(|k| high + distance(k));
        let points: Vec<f64> = below.chain(spaced(low, high, 1024)).chain(above).collect();
        let inflections = turning_points(&Samples::at(points.clone(), &|u| flux.speed(u)));
        let sonic_points = turning_points(&Samples::at(points, &|u| flux.f(u)));
        Arc::new(Self {
            flux: flux.clone(),
            defined,
            has_inflection: inflections.iter().any(|&u| low + 1e-6 * span < u && u < high - 1e-6 * span),
            inflections: inflections.into_iter().map(|u| Inflection { u, speed: flux.speed(u) }).collect(),
            sonic_points: sonic_points.into_iter().map(|u| SonicPoint { u, f: flux.f(u) }).collect(),
        })
    }

    fn flux(&self, Vector([u, ..]): Vector) -> Vector {
        Vector::scalar(self.flux.f(u))
    }

    fn fluxes(&self, _: Layout, u: &[f64], _: Medium, out: &mut [f64]) {
        self.flux.fluxes(u, out);
    }

    fn characteristic_speeds(&self, Vector([u, ..]): Vector) -> Vector {
        Vector::scalar(self.flux.speed(u))
    }

    fn max_speed(&self, _: Layout, u: &[f64], _: Medium) -> f64 {
        self.max_speed_over(Interval::of(u))
    }

    /// The least and the greatest f′ between the two values.
    fn speed_bounds(&self, faces: FaceStates, SpeedBounds { slowest, fastest }: SpeedBounds<&mut [f64]>) {
        let count = faces.count();
        let slowest = &mut slowest[..count];
        if let Some(cells) = faces.cells {
            self.flux.speeds(cells, &mut fastest[..=count]);
            slowest.copy_from_slice(&fastest[..count]);
            fastest.copy_within(1..=count, 0);
        } else {
            self.flux.speeds(faces.left, slowest);
            self.flux.speeds(faces.right, &mut fastest[..count]);
        }
        revise_both([slowest, fastest], [], |[left, right], []| [left.min(right), left.max(right)]);
        for &Inflection { u, speed } in &self.inflections {
            revise_both([slowest, fastest], [faces.left, faces.right], |[slow, fast], [left, right]| {
                let is_between = ((left - u) * (right - u)).is_below(0.0);
                [is_between.pick(slow.min(speed), slow), is_between.pick(fast.max(speed), fast)]
            });
        }
    }

    fn has_solver(&self, _: RiemannSolver) -> bool {
        true
    }

    /// The exact solver is cheap here, so it is the preferred one too.
    fn riemann_fluxes(
        &self,
        solver: RiemannSolver,
        faces: FaceStates,
        face_speeds: Option<&[f64]>,
        scratch: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        if let Some(face_speeds) = face_speeds {
            for (i, flux) in out.iter_mut().enumerate() {
                *flux = self.godunov_flux_moving(faces.left[i], faces.right[i], face_speeds[i]);
            }
            return;
        }
        let f = |scratch| faces.evaluate(|u, _, f| self.flux.fluxes(u, f), scratch);
        match solver {
            RiemannSolver::Exact | RiemannSolver::Preferred => self.godunov_fluxes(faces, f(scratch), out),
            RiemannSolver::Roe => roe_fluxes(faces, f(scratch), out),
            RiemannSolver::Hll | RiemannSolver::Hllc => self.hll_fluxes(faces, scratch, out),
        }
    }

    fn end_state(&self, end: Side, Vector([outside, ..]): Vector, Vector([inside, ..]): Vector) -> Vector {
        let Sides { left, right } = Sides::of_end(end, outside, inside);
        Vector::scalar(self.value_at_face(left, right))
    }

    /// The end keeps its value while the jump to its neighbour moves strictly inwards. Copying otherwise lets a
    /// shock out.
    fn held_end_state(&self, end: Side, held: Vector, inside: Vector) -> Option<Vector> {
        (end.outwards() * self.jump_speed(held[0], inside[0]) < 0.0).then_some(held)
    }

    /// Oleinik's condition, in this form: Godunov's flux at the jump's speed is that of either side.
    fn is_shock(&self, Vector([left, ..]): Vector, Vector([right, ..]): Vector) -> bool {
        let flux = &self.flux;
        let speed = self.jump_speed(left, right);
        let defect = (self.godunov_flux_moving(left, right, speed) - (flux.f(left) - speed * left)).abs();
        let spread = (flux.speed(left) - speed).abs() + (flux.speed(right) - speed).abs();
        let rounding = 1e-14 * (flux.f(left).abs() + (speed * left).abs() + (speed * right).abs());
        defect <= OLEINIK_TOLERANCE * spread * (right - left).abs() + rounding
    }

    fn has_inflection(&self) -> bool {
        self.has_inflection
    }

    fn as_scalar(&self) -> Option<&ScalarLaw> {
        Some(self)
    }
}
