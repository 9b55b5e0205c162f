//! The array loops that turn a [`System`]'s formulas into [`Equations`].

use std::sync::Arc;

use super::faces::{FaceStates, SpeedBounds};
use super::interface::Equations;
use super::riemann::{RiemannSolution, RiemannSolver};
use super::system::{Conserved, System};
use super::variable::Variable;
use crate::medium::Medium;
use crate::numerics::arrays::max;
use crate::numerics::components::{Layout, Vector, pairs};
use crate::numerics::interval::Interval;
use crate::numerics::lanes::{Lanes, Mask};
use crate::side::{Side, Sides};

/// A jump counts as one shock if it misses the Rankine-Hugoniot conditions by no more than this fraction.
const SHOCK_TOLERANCE: f64 = 0.02;

pub(crate) struct Vectorised<S>(pub S);

impl<S: System> Vectorised<S> {
    const COMPONENTS: usize = S::VARIABLES.len();

    /// The same layout, with a number of components that the compiler knows, and so unrolls.
    #[inline(always)]
    fn unrolled(layout: Layout) -> Layout {
        Layout { components: Self::COMPONENTS, ..layout }
    }

    fn state(&self, u: Vector) -> S::Primitive {
        self.0.primitive(u.in_lanes())
    }

    #[inline(always)]
    fn touches_vacuum(&self, left: Conserved, right: Conserved) -> Mask {
        self.0.is_vacuum(self.0.primitive(left)) | self.0.is_vacuum(self.0.primitive(right))
    }

    /// The law's estimates of the outer waves' speeds; but beside a vacuum, where they fail, its bounds.
    #[inline(always)]
    fn outer_waves_or_escape(&self, left: Conserved, right: Conserved) -> SpeedBounds<Lanes> {
        let estimates = self.0.outer_wave_speeds(self.0.primitive(left), self.0.primitive(right));
        let bounds = self.0.speed_bounds(self.0.primitive(left), self.0.primitive(right));
        let touches_vacuum = self.touches_vacuum(left, right);
        SpeedBounds {
            slowest: touches_vacuum.pick(bounds.slowest, estimates.slowest),
            fastest: touches_vacuum.pick(bounds.fastest, estimates.fastest),
        }
    }

    /// Sets the flux of each face from its two states and its speed.
    #[inline(always)]
    fn fill_faces(
        faces: FaceStates,
        face_speeds: Option<&[f64]>,
        out: &mut [f64],
        flux: impl Fn(Conserved, Conserved, Lanes) -> Conserved,
    ) {
        let layout = Self::unrolled(faces.layout);
        for i in pairs(faces.count()) {
            let face_speed = speeds_of_pair(face_speeds, i);
            layout.store(out, i, flux(layout.load(faces.left, i), layout.load(faces.right, i), face_speed));
        }
    }

    /// Three short loops are quicker than one long one, since the processor can then overlap their divisions and
    /// roots. They find the wave speeds, the approximate fluxes, and the few exact ones. Equal states have no waves.
    fn preferred_fluxes(
        &self,
        faces: FaceStates,
        face_speeds: Option<&[f64]>,
        [slowest, fastest]: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        let law = &self.0;
        let layout = Self::unrolled(faces.layout);
        let needs_exact = |left, right| law.needs_exact_flux(law.primitive(left), law.primitive(right));

        let mut any_needs_exact = Mask::from(false);
        for i in pairs(faces.count()) {
            let left = layout.load(faces.left, i);
            let right = layout.load(faces.right, i);
            if left.is_equal(right).all() {
                continue;
            }
            let waves = law.outer_wave_speeds(law.primitive(left), law.primitive(right));
            waves.slowest.store(slowest, i);
            waves.fastest.store(fastest, i);
            any_needs_exact = any_needs_exact | needs_exact(left, right);
        }

        for i in pairs(faces.count()) {
            let left = layout.load(faces.left, i);
            let right = layout.load(faces.right, i);
            let face_speed = speeds_of_pair(face_speeds, i);
            let flux = if left.is_equal(right).all() {
                law.relative_flux(left, law.primitive(left), face_speed)
            } else {
                let waves =
                    SpeedBounds { slowest: Lanes::load(slowest, i), fastest: Lanes::load(fastest, i) };
                law.approximate_flux(left, right, waves, face_speed)
            };
            layout.store(out, i, flux);
        }

        if !any_needs_exact.any() {
            return;
        }
        for i in pairs(faces.count()) {
            let left = layout.load(faces.left, i);
            let right = layout.load(faces.right, i);
            let is_exact = needs_exact(left, right);
            if is_exact.any() {
                let exact = law.exact_flux(left, right, speeds_of_pair(face_speeds, i));
                layout.store(out, i, Vector::pick(is_exact, exact, layout.load(out, i)));
            }
        }
    }
}

#[inline(always)]
fn speeds_of_pair(face_speeds: Option<&[f64]>, i: usize) -> Lanes {
    face_speeds.map_or(0.0.into(), |speeds| Lanes::load(speeds, i))
}

impl<S: System> Equations for Vectorised<S> {
    fn variables(&self) -> &[Variable] {
        S::VARIABLES
    }

    fn conserved_symbols(&self) -> &[&str] {
        S::CONSERVED_SYMBOLS
    }

    fn flux_text(&self) -> &str {
        S::FLUX_TEXT
    }

    fn for_range(&self, range: Interval) -> Arc<dyn Equations> {
        Arc::new(Self(self.0.for_range(range)))
    }

    fn flux(&self, u: Vector) -> Vector {
        self.0.flux(u.in_lanes(), self.state(u)).lane(0)
    }

    fn fluxes(&self, layout: Layout, u: &[f64], _: Medium, out: &mut [f64]) {
        let layout = Self::unrolled(layout);
        for i in pairs(layout.count(out)) {
            let u = layout.load(u, i);
            layout.store(out, i, self.0.flux(u, self.0.primitive(u)));
        }
    }

    fn characteristic_speeds(&self, primitive: Vector) -> Vector {
        self.0.characteristic_speeds(primitive.in_lanes().into()).lane(0)
    }

    fn max_speed(&self, layout: Layout, primitive: &[f64], _: Medium) -> f64 {
        let layout = Self::unrolled(layout);
        let state = |i: usize| S::Primitive::from(layout.load(primitive, i));
        let size = |bounds: SpeedBounds<Lanes>| bounds.fastest.max(0.0 - bounds.slowest);
        let mut largest = Lanes::from(0.0);
        let mut has_vacuum = Mask::from(false);
        for i in pairs(layout.count(primitive)) {
            let speeds = self.0.characteristic_speeds(state(i));
            largest =
                largest.max(size(SpeedBounds { slowest: speeds[0], fastest: speeds[Self::COMPONENTS - 1] }));
            has_vacuum = has_vacuum | self.0.is_vacuum(state(i));
        }
        // The edge of a vacuum outruns the characteristics on both its sides.
        if has_vacuum.any() {
            for i in pairs(layout.count(primitive) - 1) {
                largest = largest.max(size(self.0.speed_bounds(state(i), state(i + 1))));
            }
        }
        largest.greatest()
    }

    fn speed_bounds(&self, faces: FaceStates, out: SpeedBounds<&mut [f64]>) {
        let layout = Self::unrolled(faces.layout);
        for i in pairs(faces.count()) {
            let left = self.0.primitive(layout.load(faces.left, i));
            let right = self.0.primitive(layout.load(faces.right, i));
            let bounds = self.0.speed_bounds(left, right);
            bounds.slowest.store(out.slowest, i);
            bounds.fastest.store(out.fastest, i);
        }
    }

    fn has_solver(&self, solver: RiemannSolver) -> bool {
        !matches!(solver, RiemannSolver::Exact | RiemannSolver::Roe) || S::OWN_SOLVERS.contains(&solver)
    }

    fn riemann_fluxes(
        &self,
        solver: RiemannSolver,
        faces: FaceStates,
        face_speeds: Option<&[f64]>,
        scratch: [&mut [f64]; 2],
        out: &mut [f64],
    ) {
        let law = &self.0;
        match solver {
            RiemannSolver::Exact => {
                Self::fill_faces(faces, face_speeds, out, |left, right, w| law.exact_flux(left, right, w));
            }
            RiemannSolver::Preferred => self.preferred_fluxes(faces, face_speeds, scratch, out),
            RiemannSolver::Hll => Self::fill_faces(faces, None, out, |left, right, w| {
                law.hll_flux(left, right, self.outer_waves_or_escape(left, right), w)
            }),
            RiemannSolver::Hllc => Self::fill_faces(faces, None, out, |left, right, w| {
                let waves = self.outer_waves_or_escape(left, right);
                // There is no contact beside a vacuum.
                let hll = law.hll_flux(left, right, waves, w);
                Vector::pick(
                    self.touches_vacuum(left, right),
                    hll,
                    law.approximate_flux(left, right, waves, w),
                )
            }),
            RiemannSolver::Roe => Self::fill_faces(faces, None, out, |left, right, _| {
                law.roe_flux(left, right).expect("the law lists Roe's solver")
            }),
        }
    }

    /// The Riemann solution on the end, which lets waves leave without an echo. A law that has none copies.
    fn end_state(&self, end: Side, outside: Vector, inside: Vector) -> Vector {
        let states = Sides::of_end(end, outside, inside);
        let left = self.primitive(states.left);
        let right = self.primitive(states.right);
        if left == right {
            return states.left;
        }
        self.0.solve_riemann(left, right).map_or(inside, |solution| self.conserved(solution.at(0.0)))
    }

    /// The Rankine-Hugoniot conditions, and Lax's condition for the slowest or the fastest family. So a contact does
    /// not count: holding one on a node leaves a false dip behind it.
    fn is_shock(&self, left: Vector, right: Vector) -> bool {
        let states = Sides { left: self.state(left), right: self.state(right) };
        if (self.0.is_vacuum(states.left) | self.0.is_vacuum(states.right)).any() {
            return false;
        }
        let jump = right - left;
        let flux_jump = self.flux(right) - self.flux(left);
        let speed = flux_jump[0] / jump[0];

        // Each further component is taken to have the units of the one before it, times a speed.
        let bounds = self.0.speed_bounds(states.left, states.right);
        let speed_scale = max(bounds.fastest.first(), -bounds.slowest.first());
        let mut tolerance = SHOCK_TOLERANCE * jump[0].abs() * speed_scale;
        let meets_jump_conditions = (1..Self::COMPONENTS).all(|k| {
            tolerance *= speed_scale;
            (flux_jump[k] - speed * jump[k]).abs() <= tolerance
        });

        let speeds = Sides::from_fn(|side| self.0.characteristic_speeds(states[side]).lane(0));
        let converges = |family: usize| speeds.left[family] > speed && speed > speeds.right[family];
        meets_jump_conditions && (converges(0) || converges(Self::COMPONENTS - 1))
    }

    fn find_strong_shocks(&self, layout: Layout, primitive: &[f64], report: &mut dyn FnMut(usize, Side)) {
        let layout = Self::unrolled(layout);
        for cell in pairs(layout.count(primitive) - 2) {
            let neighbours =
                Sides { left: layout.load(primitive, cell), right: layout.load(primitive, cell + 2) };
            for side in Side::BOTH {
                let is_shock =
                    self.0.is_strong_shock(neighbours[side.opposite()].into(), neighbours[side].into(), side);
                if is_shock.any() {
                    (0..2).filter(|&lane| is_shock.holds_in(lane)).for_each(|lane| report(cell + lane, side));
                }
            }
        }
    }

    fn is_linear(&self) -> bool {
        S::IS_LINEAR
    }

    fn riemann_solution(&self, left: Vector, right: Vector) -> Option<Box<dyn RiemannSolution>> {
        Some(Box::new(self.0.solve_riemann(self.primitive(left), self.primitive(right))?))
    }

    fn primitive(&self, u: Vector) -> Vector {
        self.state(u).into().lane(0)
    }

    fn conserved(&self, primitive: Vector) -> Vector {
        self.0.conserved(primitive.in_lanes().into()).lane(0)
    }

    fn convert_to_primitive(&self, layout: Layout, states: &mut [f64]) {
        Self::unrolled(layout).transform(states, |u| self.0.primitive(u).into());
    }

    fn convert_to_conserved(&self, layout: Layout, states: &mut [f64]) {
        Self::unrolled(layout).transform(states, |primitive| self.0.conserved(primitive.into()));
    }

    fn negative_variable(&self, u: Vector) -> Option<&Variable> {
        let allowed = self.0.allowed_variables(u.in_lanes());
        S::VARIABLES.get(allowed.iter().position(|is_allowed| !is_allowed.all())?)
    }

    fn are_allowed(&self, layout: Layout, u: &[f64], _: Medium) -> bool {
        let layout = Self::unrolled(layout);
        let mut are_allowed = Mask::from(true);
        for i in pairs(layout.count(u)) {
            let [first, second, third] = self.0.allowed_variables(layout.load(u, i));
            are_allowed = are_allowed & first & second & third;
        }
        are_allowed.all()
    }

    fn is_safe_edge(&self, edge: Vector, average: Vector) -> bool {
        self.0.is_safe_edge(edge.in_lanes(), average.in_lanes()).all()
    }

    fn are_safe_edges(&self, layout: Layout, edges: &[f64], averages: &[f64]) -> bool {
        let layout = Self::unrolled(layout);
        let mut are_safe = Mask::from(true);
        for i in pairs(layout.count(edges)) {
            are_safe = are_safe & self.0.is_safe_edge(layout.load(edges, i), layout.load(averages, i));
        }
        are_safe.all()
    }
}
