//! Von Neumann analysis of any scheme, found by stepping the scheme itself.
//!
//! Source: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, chapter 8; and for the modified equation,
//! Warming and Hyett (1974).

mod limit;
mod linearised;
mod symbol;

use std::f64::consts::{PI, TAU};

use linearised::Linearised;
use num_complex::Complex64;
use symbol::{CELLS, Symbol};

use crate::grid::SlopeLimiter;
use crate::problem::Problem;
use crate::scheme::CustomScheme;
use crate::simulation::{Method, Simulation};

/// A scheme's order is read at this CFL number, where no term of its error vanishes by chance.
const ORDINARY_CFL: f64 = 0.371;
/// At this CFL number the error in time is out of sight.
const TINY_CFL: f64 = 1e-4;
/// With a limiter, Euler's method and those built from it cannot raise TV up to this CFL number (Harten).
const TVD_LIMIT: f64 = 0.5;

/// What a scheme does to small waves on a uniform mesh.
///
/// The law is linearised at the data's fastest value, to uₜ + a·uₓ = 0. A limited scheme is taken without its
/// limiter, and WENO5 with its ideal weights. The ends, viscosity and a source play no part.
///
/// ```
/// use mas_core::{Method, Problem, Scheme, Stability};
///
/// let problem = Problem::scalar(|u| 2.0 * u, |_| 2.0).starting_from(|x| x)?;
/// let upwind = Stability::of(&problem, Method::paper(Scheme::Godunov).cells(100).cfl(0.5)).unwrap();
/// assert_eq!((upwind.limit, upwind.order), (1.0, 1));
/// assert!((upwind.diffusion - 2.0 * 0.01 * (1.0 - 0.5) / 2.0).abs() < 1e-12);
/// # Ok::<(), mas_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stability {
    /// The value of u at which the law is linearised.
    pub value: f64,
    /// The speed a there.
    pub speed: f64,
    /// The CFL number that the figures below are for.
    pub cfl: f64,
    /// The largest stable CFL number, to four digits: 0 if none is, and ∞ if all are.
    pub limit: f64,
    /// The order of accuracy at a fixed CFL number; 0 if the scheme solves another equation.
    pub order: u32,
    /// The same as Δt goes to 0 on a fixed mesh.
    pub order_in_space: u32,
    /// The modified equation is uₜ + a·uₓ = `diffusion`·uₓₓ + `dispersion`·uₓₓₓ + …
    pub diffusion: f64,
    /// See `diffusion`.
    pub dispersion: f64,
    /// The coefficient of each derivative on that right-hand side, from u itself up to the eighth. Those of u and
    /// uₓ are 0 if the scheme solves the right equation.
    pub modified_equation: Vec<f64>,
    /// The wave numbers times Δx, from 0 to π.
    pub theta: Vec<f64>,
    /// The factor by which one step multiplies the amplitude of each.
    pub gain: Vec<f64>,
    /// The speed of each, over a. NaN for a wave that one step wipes out.
    pub phase_speed: Vec<f64>,
    /// A scheme of three time levels has a second root, which belongs to no wave of the law.
    pub second_root: Option<Root>,
}

/// One root of a scheme's characteristic equation, at each of [`Stability::theta`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// See [`Stability::gain`].
    pub gain: Vec<f64>,
    /// See [`Stability::phase_speed`]. The second root's change of sign in each step is not counted as motion.
    pub phase_speed: Vec<f64>,
}

impl Stability {
    /// `None` for a system, if no wave of the data moves, or if the method cannot be used on this problem.
    pub fn of(problem: &Problem, method: Method) -> Option<Self> {
        Self::of_custom(problem, method, &CustomScheme::new())
    }

    /// The same for a method that says `Custom`. Also `None` if that scheme has no finite linearisation.
    pub fn of_custom(problem: &Problem, method: Method, custom: &CustomScheme) -> Option<Self> {
        method.assembly().check_suits(&*problem.equations).ok()?;
        let method = method.for_custom(problem, custom);
        let scheme = Linearised::new(problem, &method, custom)?;
        let cfl = method.cfl;
        let dx = problem.length() / method.cells as f64;
        let dt = cfl * dx / scheme.speed.abs();
        if !(dt > 0.0 && dt.is_finite()) {
            return None;
        }

        let symbol = scheme.symbol(cfl);
        let mut power_of_dx = 1.0 / dx;
        let in_users_units = |error: f64| {
            power_of_dx *= dx;
            error * power_of_dx / dt
        };
        let modified_equation: Vec<f64> = symbol.errors().into_iter().map(in_users_units).collect();
        if !modified_equation.iter().all(|coefficient| coefficient.is_finite()) {
            return None;
        }
        let Root { gain, phase_speed } = root(&symbol, |wave| symbol.roots(wave).physical);
        Some(Self {
            value: scheme.value,
            speed: scheme.speed,
            cfl,
            limit: limit::largest_stable_cfl(&scheme),
            order: order(&scheme.symbol(ORDINARY_CFL), 0.0),
            order_in_space: order(&scheme.symbol(TINY_CFL), 10.0 * TINY_CFL * TINY_CFL),
            diffusion: modified_equation[2],
            dispersion: modified_equation[3],
            modified_equation,
            theta: (0..=CELLS / 2).map(symbol::theta).collect(),
            gain,
            phase_speed,
            second_root: symbol.has_two_roots().then(|| root(&symbol, |wave| -symbol.roots(wave).second)),
        })
    }
}

/// One less than the first derivative in the error whose coefficient is above `negligible`.
fn order(symbol: &Symbol, negligible: f64) -> u32 {
    let errors = symbol.errors();
    let leading = errors.iter().position(|error| error.abs() > negligible).unwrap_or(errors.len());
    leading.saturating_sub(1) as u32
}

/// The gain and the phase speed of the amplification factor that `factor` gives for each wave.
fn root(symbol: &Symbol, factor: impl Fn(usize) -> Complex64) -> Root {
    let mut gain = Vec::new();
    let mut phase_speed = Vec::new();
    let mut phase = 0.0;
    for wave in 0..=CELLS / 2 {
        let g = factor(wave);
        gain.push(g.norm());
        if g.norm() < 1e-9 {
            phase_speed.push(f64::NAN);
            continue;
        }
        // The phase is followed from long waves to short ones, so that it may pass ±π.
        phase += (g.arg() - phase + PI).rem_euclid(TAU) - PI;
        phase_speed.push(-phase / (symbol.courant * symbol::theta(wave)));
    }
    // The speed is even in θ, so this is its limit at 0 to fourth order.
    phase_speed[0] = (4.0 * phase_speed[1] - phase_speed[2]) / 3.0;
    Root { gain, phase_speed }
}

impl Simulation {
    /// What its scheme does to small waves. See [`Stability::of_custom`].
    pub fn stability(&self) -> Option<Stability> {
        Stability::of_custom(self.problem(), *self.method(), self.custom_scheme())
    }

    /// [`Method::stability_limit_on`] its problem. That of a custom scheme is computed at the data's fastest value.
    pub fn stability_limit(&self) -> f64 {
        let analysis = self.method().assembly().is_custom().then(|| self.stability()).flatten();
        analysis.map_or_else(|| self.method().stability_limit_on(self.problem()), |stability| stability.limit)
    }
}

impl Method {
    /// Whether its flux looks to one side only, and some of the problem's waves come from the other.
    pub fn is_downwind_on(&self, problem: &Problem) -> bool {
        self.assembly().is_downwind_on(problem)
    }

    /// The largest CFL number at which this method is stable on a uniform mesh, for a linear flux whose waves go the
    /// way that this problem's do. For a scheme with other parts than its own, it is computed. A method does not
    /// hold a custom scheme's formula, so only [`Simulation::stability_limit`] knows the limit of that.
    pub fn stability_limit_on(&self, problem: &Problem) -> f64 {
        let assembly = self.assembly();
        if assembly.is_plain() || assembly.is_custom() {
            return self.scheme.stability_limit_on(problem);
        }
        let speeds = problem.speeds();
        let directions =
            [(speeds.high > 0.0 || speeds.low >= 0.0).then_some(1.0), (speeds.low < 0.0).then_some(-1.0)];
        let limits = directions
            .into_iter()
            .flatten()
            .map(|speed| limit::largest_stable_cfl(&Linearised::at(0.0, speed, self)));
        let linear = limits.fold(f64::INFINITY, f64::min);
        let is_limited = self.scheme.takes_limiter() && self.limiter != SlopeLimiter::Unlimited;
        if is_limited && assembly.has_monotone_flux() && !assembly.is_downwind_on(problem) {
            linear.max(TVD_LIMIT)
        } else {
            linear
        }
    }
}
