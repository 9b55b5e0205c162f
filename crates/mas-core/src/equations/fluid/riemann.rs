//! The exact solution of a fluid's Riemann problem, vacuum included.
//!
//! A shock or a fan runs into each side. Between them lies the star region, of one pressure and one velocity, with
//! a contact in it. Source: Toro, *Riemann Solvers and Numerical Methods for Fluid Dynamics*, chapter 4.

use crate::equations::riemann::{CurveKind, Plateau, RiemannSolution, Wave, WaveCurves, WaveKind};
use crate::numerics::arrays::max;
use crate::numerics::components::Vector;
use crate::side::{Side, Sides};

/// A wave that changes the density by less than this fraction is not listed.
const WEAKEST_WAVE: f64 = 1e-10;
/// A gas with no pressure at all is taken as the limit of one with this little.
const LEAST_PRESSURE: f64 = 1e-200;

#[derive(Clone, Copy, Default)]
pub(crate) struct FluidState {
    pub rho: f64,
    pub v: f64,
    pub p: f64,
}

/// The mass m that passes through a shock in unit time.
pub(crate) struct ShockMassFlux {
    pub value: f64,
    /// d(m²)/dp, where p is the pressure behind the shock.
    pub slope_of_square: f64,
}

/// What the solver needs to know of a fluid.
pub(crate) trait Fluid: Copy + Send + Sync + 'static {
    /// The place of the primitive variable that alone sets the pressure.
    const PRESSURE_VARIABLE: usize;

    /// The pressure where that variable has this value.
    fn pressure_at(&self, value: f64) -> f64;

    /// In a fan, p is proportional to ρ to this power.
    fn gamma(&self) -> f64;

    /// The largest density that counts as a vacuum.
    fn vacuum(&self) -> f64;

    /// For the shock that takes the state `ahead` to the pressure `p`.
    fn shock_mass_flux(&self, ahead: FluidState, p: f64) -> ShockMassFlux;
}

fn sound_speed(fluid: impl Fluid, state: FluidState) -> f64 {
    if state.rho <= fluid.vacuum() { 0.0 } else { (fluid.gamma() * max(state.p, 0.0) / state.rho).sqrt() }
}

/// How much faster than the flow its edge runs into a vacuum.
fn escape_speed(fluid: impl Fluid, state: FluidState) -> f64 {
    2.0 * sound_speed(fluid, state) / (fluid.gamma() - 1.0)
}

/// `m` is the shock's mass flux.
fn density_behind_shock(ahead: FluidState, p: f64, m: f64) -> f64 {
    ahead.rho / (1.0 - ahead.rho * (p - ahead.p) / (m * m))
}

fn density_behind_fan(fluid: impl Fluid, ahead: FluidState, p: f64) -> f64 {
    ahead.rho * libm::pow(p / ahead.p, 1.0 / fluid.gamma())
}

/// The change of velocity across a wave, as a function of the pressure behind it. Toro calls it f.
struct VelocityChange {
    value: f64,
    slope: f64,
}

fn velocity_change(fluid: impl Fluid, ahead: FluidState, p: f64) -> VelocityChange {
    if p > ahead.p { change_across_shock(fluid, ahead, p) } else { change_across_fan(fluid, ahead, p) }
}

fn change_across_shock(fluid: impl Fluid, ahead: FluidState, p: f64) -> VelocityChange {
    let ShockMassFlux { value: m, slope_of_square } = fluid.shock_mass_flux(ahead, p);
    VelocityChange {
        value: (p - ahead.p) / m,
        slope: (1.0 - 0.5 * (p - ahead.p) * slope_of_square / (m * m)) / m,
    }
}

fn change_across_fan(fluid: impl Fluid, ahead: FluidState, p: f64) -> VelocityChange {
    let sound_ratio = libm::pow(p / ahead.p, 0.5 - 0.5 / fluid.gamma());
    VelocityChange {
        value: escape_speed(fluid, ahead) * (sound_ratio - 1.0),
        slope: sound_ratio * ahead.p / (p * ahead.rho * sound_speed(fluid, ahead)),
    }
}

/// Finds the star pressure by Newton's method, from the answer for two fans. Needs sides that leave no vacuum. The
/// function rises and is concave, so the iteration cannot stray.
fn star_pressure(fluid: impl Fluid, sides: Sides<FluidState>) -> f64 {
    let Sides { left, right } = sides;
    let exponent = 0.5 - 0.5 / fluid.gamma();
    let weight = |state: FluidState| escape_speed(fluid, state) / libm::pow(state.p, exponent);
    let closing_speed = escape_speed(fluid, left) + escape_speed(fluid, right) + left.v - right.v;
    let two_fans = libm::pow(closing_speed / (weight(left) + weight(right)), 1.0 / exponent);
    let impact = (left.rho + right.rho) * (left.v - right.v) * (left.v - right.v);
    let mut p = two_fans.clamp(1e-300, max(1e-300, 1e3 * (left.p + right.p + impact)));
    for _ in 0..100 {
        let change = Sides::from_fn(|side| velocity_change(fluid, sides[side], p));
        let residual = change.left.value + change.right.value + right.v - left.v;
        let next = max(p - residual / (change.left.slope + change.right.slope), 0.01 * p);
        let has_converged = (next - p).abs() <= 1e-9 * next;
        p = next;
        if has_converged {
            break;
        }
    }
    p
}

/// The shock or fan that runs into one side.
#[derive(Clone, Copy)]
struct OuterWave {
    /// The undisturbed state.
    ahead: FluidState,
    /// The star state on this side of the contact.
    behind: FluidState,
    /// The speed of its outer edge.
    head: f64,
    /// The speed of its inner edge.
    tail: f64,
}

impl OuterWave {
    fn fan_into_vacuum(fluid: impl Fluid, side: Side, ahead: FluidState) -> Self {
        Self {
            ahead,
            behind: FluidState::default(),
            head: ahead.v + side.outwards() * sound_speed(fluid, ahead),
            tail: ahead.v - side.outwards() * escape_speed(fluid, ahead),
        }
    }

    /// The wave that leaves the velocity `v` and the pressure `p` behind it.
    fn to_star(fluid: impl Fluid, side: Side, ahead: FluidState, v: f64, p: f64) -> Self {
        if p > ahead.p {
            let m = fluid.shock_mass_flux(ahead, p).value;
            let rho = density_behind_shock(ahead, p, m);
            let speed = ahead.v + side.outwards() * m / ahead.rho;
            return Self { ahead, behind: FluidState { rho, v, p }, head: speed, tail: speed };
        }
        let behind = FluidState { rho: density_behind_fan(fluid, ahead, p), v, p };
        Self {
            ahead,
            behind,
            head: ahead.v + side.outwards() * sound_speed(fluid, ahead),
            tail: v + side.outwards() * sound_speed(fluid, behind),
        }
    }

    fn kind(&self) -> WaveKind {
        if self.behind.p > self.ahead.p { WaveKind::Shock } else { WaveKind::Fan }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FluidRiemann<F> {
    fluid: F,
    waves: Sides<OuterWave>,
    contact_speed: f64,
}

impl<F: Fluid> FluidRiemann<F> {
    pub fn new(fluid: F, given: Sides<FluidState>) -> Self {
        let is_vacuum = |side: Side| given[side].rho <= fluid.vacuum();
        let states = Sides::from_fn(|side| {
            let p = max(given[side].p, LEAST_PRESSURE);
            if is_vacuum(side) { FluidState::default() } else { FluidState { p, ..given[side] } }
        });

        let mut fans = Sides::from_fn(|side| OuterWave::fan_into_vacuum(fluid, side, states[side]));
        if let Some(empty) = Side::BOTH.into_iter().find(|&side| is_vacuum(side)) {
            let edge = fans[empty.opposite()].tail;
            fans[empty].head = edge;
            fans[empty].tail = edge;
        }
        if fans.left.tail <= fans.right.tail {
            return Self { fluid, waves: fans, contact_speed: 0.5 * (fans.left.tail + fans.right.tail) };
        }

        let p = star_pressure(fluid, states);
        let change = Sides::from_fn(|side| velocity_change(fluid, states[side], p).value);
        let v = 0.5 * (states.left.v + states.right.v + change.right - change.left);
        let waves = Sides::from_fn(|side| OuterWave::to_star(fluid, side, states[side], v, p));
        Self { fluid, waves, contact_speed: v }
    }

    fn within_fan(&self, side: Side, speed: f64) -> FluidState {
        let ahead = self.waves[side].ahead;
        let gamma = self.fluid.gamma();
        let sound_ahead = sound_speed(self.fluid, ahead);
        let sound = (2.0 * sound_ahead + (gamma - 1.0) * side.outwards() * (speed - ahead.v)) / (gamma + 1.0);
        let sound = max(sound, 0.0);
        let sound_ratio = sound / sound_ahead;
        let density_ratio = libm::pow(sound_ratio, 2.0 / (gamma - 1.0));
        FluidState {
            rho: ahead.rho * density_ratio,
            v: speed - side.outwards() * sound,
            p: ahead.p * density_ratio * sound_ratio * sound_ratio,
        }
    }
}

fn is_real_wave(a: FluidState, b: FluidState) -> bool {
    (a.rho - b.rho).abs() > WEAKEST_WAVE * (a.rho + b.rho)
}

impl<F: Fluid> RiemannSolution for FluidRiemann<F> {
    fn at(&self, speed: f64) -> Vector {
        let side_of = |edge: f64| if speed > edge { Side::Right } else { Side::Left };
        let side = side_of(self.contact_speed);
        let wave = &self.waves[side];
        let FluidState { rho, v, p } = if side_of(wave.head) == side {
            wave.ahead
        } else if side_of(wave.tail) != side {
            wave.behind
        } else {
            self.within_fan(side, speed)
        };
        Vector([rho, v, p])
    }

    fn waves(&self, origin: f64) -> Vec<Wave> {
        let Sides { left, right } = self.waves;
        let wave = |kind: WaveKind, speeds: (f64, f64), a: FluidState, b: FluidState| {
            is_real_wave(a, b).then_some(Wave { kind, origin, speeds })
        };
        let waves = [
            wave(left.kind(), (left.head, left.tail), left.ahead, left.behind),
            wave(WaveKind::Contact, (self.contact_speed, self.contact_speed), left.behind, right.behind),
            wave(right.kind(), (right.tail, right.head), right.behind, right.ahead),
        ];
        waves.into_iter().flatten().collect()
    }

    fn wave_curves(&self) -> Option<Box<dyn WaveCurves>> {
        Some(Box::new(*self))
    }
}

impl<F: Fluid> WaveCurves for FluidRiemann<F> {
    fn parameter(&self) -> usize {
        F::PRESSURE_VARIABLE
    }

    fn kinds(&self, side: Side) -> &[CurveKind] {
        if self.waves[side].ahead.rho > 0.0 {
            &[CurveKind::HugoniotLocus, CurveKind::IntegralCurve]
        } else {
            &[]
        }
    }

    fn state_on(&self, side: Side, kind: CurveKind, value: f64) -> Vector {
        let fluid = self.fluid;
        let ahead = self.waves[side].ahead;
        let p = fluid.pressure_at(value);
        let (rho, change) = if kind == CurveKind::HugoniotLocus {
            let m = fluid.shock_mass_flux(ahead, p).value;
            (density_behind_shock(ahead, p, m), change_across_shock(fluid, ahead, p))
        } else {
            (density_behind_fan(fluid, ahead, p), change_across_fan(fluid, ahead, p))
        };
        Vector([rho, ahead.v + side.outwards() * change.value, p])
    }

    fn middle(&self, side: Side) -> Option<Plateau> {
        let OuterWave { ahead, behind, tail, .. } = self.waves[side];
        // With no wave between them, the two differ only by the iteration's rounding.
        let FluidState { rho, v, p } = if is_real_wave(ahead, behind) { behind } else { ahead };
        let speeds = side.pick((tail, self.contact_speed), (self.contact_speed, tail));
        (behind.rho > 0.0).then_some(Plateau { state: [rho, v, p], speeds })
    }
}
