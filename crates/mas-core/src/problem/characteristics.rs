//! The characteristics of a problem: every value of u₀, with the straight line that it travels on.
//!
//! The “action” at a point is the potential U there, where Uₓ = u and Uₜ = −f(u). Source: Evans, *Partial
//! Differential Equations*, section 3.4.

use std::sync::Arc;

use super::data_range::END_SAMPLES;
use super::{Curve, Problem, Profile};
use crate::equations::ScalarLaw;
use crate::numerics::interval::Interval;
use crate::numerics::scan::{bisect, spaced};
use crate::side::{Side, Sides};

/// The values inside one jump get this many characteristics, fewer if there are many jumps.
const FAN_RAYS: usize = 512;

/// The line that leaves x = `foot` at the time `start`, and carries the value `u`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Ray {
    pub foot: f64,
    /// 0, unless it comes in through an end.
    pub start: f64,
    pub u: f64,
    pub speed: f64,
    /// The action where it starts. At t = 0 that is ∫₀ u₀ dx up to the foot.
    pub first_action: f64,
    /// u·f′(u) − f(u), the rate at which the action grows along the line.
    pub action_rate: f64,
}

impl Ray {
    pub fn x(&self, t: f64) -> f64 {
        self.foot + (t - self.start) * self.speed
    }

    pub fn action(&self, t: f64) -> f64 {
        self.first_action + (t - self.start) * self.action_rate
    }

    /// The ray of the same value that starts `by` further right.
    pub fn moved(self, by: f64) -> Self {
        Self { foot: self.foot + by, first_action: self.first_action + by * self.u, ..self }
    }
}

/// Where several rays reach one point, the entropy solution follows the one of least action
/// (Lax-Oleinik, for a convex flux) or of greatest (a concave one). For a single jump and any flux the
/// same choice is Osher's form of the convex hull: least for a falling jump, greatest for a rising one.
pub(crate) struct Characteristics {
    pub law: ScalarLaw,
    pub profile: Arc<Profile>,
    pub periodic: bool,
    /// If either end has a value given: what each sends in, over the solver's time; `None` if it never does.
    pub inflows: Sides<Option<Curve>>,
    /// In the order of their feet over [0, 1].
    pub rays: Vec<Ray>,
    /// 1 if the least action wins, −1 if the greatest does.
    pub sense: f64,
}

impl Characteristics {
    /// `None` with viscosity or a source, or if the flux is neither convex nor concave and the data is more
    /// than one jump, inside or at an end.
    pub fn new(problem: &Problem) -> Option<Self> {
        let law = problem.equations.as_scalar().filter(|_| !problem.has_terms())?;
        let inflow_at = |side: Side| if problem.has_end_values() { inflow(problem, law, side) } else { None };
        let (sense, inflows) = match convexity(law, problem.data_range.given).or_else(|| single_jump(problem))
        {
            Some(sense) => (sense, Sides::from_fn(inflow_at)),
            None => jump_at_an_end(problem)?,
        };
        let mut characteristics = Self {
            sense,
            law: law.clone(),
            profile: problem.profiles[0].clone(),
            periodic: problem.periodic,
            inflows,
            rays: Vec::new(),
        };
        characteristics.rays = characteristics.of_initial_data(problem.data_range.size());
        Some(characteristics)
    }

    /// A ray that starts at t = 0.
    pub fn ray(&self, foot: f64, u: f64, first_action: f64) -> Ray {
        let speed = self.law.flux.speed(u);
        Ray { foot, start: 0.0, u, speed, first_action, action_rate: u * speed - self.law.flux.f(u) }
    }

    fn of_initial_data(&self, size: f64) -> Vec<Ray> {
        let profile = &*self.profile;
        let Sides { left: first, right: last } = Sides::outermost(&profile.values);
        let mut rays = vec![self.ray(0.0, first, 0.0)];
        self.add_rays(profile, &mut rays, &|before, foot, u| {
            self.ray(
                foot,
                u,
                before.first_action + (foot - before.foot) * profile.smooth_mean(before.foot, foot),
            )
        });
        if self.periodic && (first - last).abs() > 1e-12 * size {
            self.add_fan(profile, &mut rays, first);
        }
        rays
    }

    /// Adds a ray for each of a profile's points after the first, and a fan for each of its jumps. `next`
    /// makes a ray from the one before it, the point and the value.
    pub fn add_rays(&self, profile: &Profile, rays: &mut Vec<Ray>, next: &dyn Fn(Ray, f64, f64) -> Ray) {
        let mut jumps = profile.jumps.iter().peekable();
        for (&point, &value) in profile.points.iter().zip(&profile.values).skip(1) {
            if jumps.next_if(|&&(_, after)| after == point).is_some() {
                self.add_fan(profile, rays, value);
            } else {
                rays.push(next(rays[rays.len() - 1], point, value));
            }
        }
    }

    /// Adds rays that start where the last one does, for the values up to `to`.
    pub fn add_fan(&self, profile: &Profile, rays: &mut Vec<Ray>, to: f64) {
        let from = rays[rays.len() - 1];
        let count = (8 * FAN_RAYS / (profile.jumps.len() + 1)).clamp(4, FAN_RAYS);
        let ray = |u: f64| Ray { start: from.start, ..self.ray(from.foot, u, from.first_action) };
        rays.extend(spaced(from.u, to, count).skip(1).map(ray));
    }

    /// The ray at this fraction of the way from one neighbour to the next.
    pub fn between(&self, left: Ray, right: Ray, fraction: f64) -> Ray {
        let along = |from: f64, to: f64| from + fraction * (to - from);
        let foot = along(left.foot, right.foot);
        let start = along(left.start, right.start);
        let u = match &self.inflows[if foot > 0.5 { Side::Right } else { Side::Left }] {
            Some(inflow) if left.start != right.start => inflow(start),
            _ if left.foot == right.foot || left.u == right.u => along(left.u, right.u),
            _ => self.initial(foot),
        };
        self.ray_near(left, foot, start, u)
    }

    /// A ray that starts near another. The action grows with x at the rate u, and falls with t at the rate f.
    pub fn ray_near(&self, near: Ray, foot: f64, start: f64, u: f64) -> Ray {
        let ray = self.ray(foot, u, 0.0);
        let flux = |ray: Ray| ray.u * ray.speed - ray.action_rate;
        let gain = (near.u + u) * (foot - near.foot) - (flux(near) + flux(ray)) * (start - near.start);
        Ray { start, first_action: near.first_action + 0.5 * gain, ..ray }
    }

    /// u₀ continued beyond [0, 1].
    fn initial(&self, foot: f64) -> f64 {
        self.profile.at(if self.periodic { foot - foot.floor() } else { foot.clamp(0.0, 1.0) })
    }
}

/// What an end sends in. A value whose waves would leave acts as the one whose waves stand still.
fn inflow(problem: &Problem, law: &ScalarLaw, side: Side) -> Option<Curve> {
    let flux = law.flux.clone();
    let Interval { low, high } = problem.data_range.given;
    let length = problem.length();
    let enters = move |u: f64| side.outwards() * flux.speed(u) < 0.0;
    if !(enters(low) || enters(high)) {
        return None;
    }
    let (below, above) = bisect(low, high, &mut |u| enters(u) == enters(low));
    let sonic = if enters(low) { above } else { below };
    let given = problem.statement.end_values[side][0].clone();
    let initial = problem.initial_end_state(side)[0];
    Some(Arc::new(move |t| {
        let value = given.as_ref().map_or(initial, |value| value(t * length));
        if enters(value) && value.is_finite() { value } else { sonic }
    }))
}

/// 1 if f′ never falls over the data's range, −1 if it never rises.
fn convexity(law: &ScalarLaw, range @ Interval { low, high }: Interval) -> Option<f64> {
    let speeds: Vec<f64> = spaced(low, high, 1024).map(|u| law.flux.speed(u)).collect();
    let noise = 1e-13 * law.max_speed_over(range);
    [1.0, -1.0].into_iter().find(|sense| speeds.windows(2).all(|pair| sense * (pair[1] - pair[0]) >= -noise))
}

/// For a Riemann problem, 1 if the jump falls and −1 if it rises.
fn single_jump(problem: &Problem) -> Option<f64> {
    let values = &problem.profiles[0].values;
    problem.is_single_jump().then(|| (values[0] - values[values.len() - 1]).signum())
}

/// Constant data, with another constant at just one end, is a Riemann problem too. Returns its sense, and that
/// constant as the end's inflow. Whatever of its solution lies outside the domain goes unseen.
fn jump_at_an_end(problem: &Problem) -> Option<(f64, Sides<Option<Curve>>)> {
    let (inside, highest) = problem.profiles[0].range.ends();
    let [left, right] = Side::BOTH.map(|end| match &problem.statement.end_values[end][0] {
        Some(value) => {
            spaced(0.0, problem.horizon, END_SAMPLES).all(|t| value(t) == value(0.0)).then(|| value(0.0))
        }
        None => Some(inside),
    });
    let outside = Sides { left: left?, right: right? };
    let inflow = |end: Side| (outside[end] != inside).then(|| Arc::new(move |_| outside[end]) as Curve);
    let is_one_jump = inside == highest && (outside.left == inside || outside.right == inside);
    is_one_jump.then(|| ((outside.left - outside.right).signum(), Sides::from_fn(inflow)))
}
