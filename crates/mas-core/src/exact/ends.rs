//! The rays that reach the domain from beyond its ends.
//!
//! With periodic ends they come from the neighbouring periods. An open end sends in its own value wherever the waves
//! let it (Bardos, le Roux and Nédélec). So a shock that reaches it does not travel on as it would on the whole
//! line. It waits there, and comes back as soon as its speed turns inwards.
//!
//! A ray's “action” is ∫u dx, as in the Hopf-Lax formula. Where rays meet, it decides which one is the solution.

use std::sync::Arc;

use crate::numerics::scan::bisect;
use crate::problem::{Characteristics, Curve, Profile, Ray, gauss_mean};
use crate::side::{Side, Sides};

/// What one end sends in can change what the other does. This bounds how often that goes to and fro.
const MOST_CROSSINGS: usize = 8;

/// From left to right, all the rays that can be in [0, 1] at the time `t`.
pub(super) fn reaching(characteristics: &Characteristics, t: f64) -> Vec<Ray> {
    if characteristics.periodic {
        return from_nearby_periods(characteristics, t);
    }
    let ends = Sides::from_fn(|side| End::new(characteristics, side, t));
    let sent = Sides::from_fn(|side| ends[side].sent());
    let mut entering = sent.clone();
    for _ in 0..MOST_CROSSINGS {
        let revised = Sides::from_fn(|side| ends[side].entering(&sent[side], &entering[side.opposite()]));
        if revised == entering {
            break;
        }
        entering = revised;
    }

    // One more ray, from far outside, covers all that lies behind an end's latest. The corner is a ray of u₀ already.
    let far = 1.0 + t * ends.left.corner.speed.abs().max(ends.right.corner.speed.abs());
    for side in Side::BOTH {
        let rays = &mut entering[side];
        let latest = rays[rays.len() - 1];
        rays.push(latest.moved(side.outwards() * far));
        rays.remove(0);
    }
    entering.left.reverse();
    [&entering.left, &characteristics.rays[..], &entering.right].concat()
}

fn from_nearby_periods(characteristics: &Characteristics, t: f64) -> Vec<Ray> {
    let one_period = &characteristics.rays;
    // The action of the last ray is the integral of u₀, and so its mean.
    let mean = one_period[one_period.len() - 1].first_action;
    // The winning foot lies within one period of the foot of the mean value's ray.
    let first_period = (-t * characteristics.law.flux.speed(mean)).floor() - 1.0;
    let mut rays = Vec::with_capacity(4 * one_period.len());
    for period in [0.0, 1.0, 2.0, 3.0] {
        rays.pop(); // The end of one period is the start of the next.
        rays.extend(one_period.iter().map(|ray| Ray {
            foot: ray.foot + (first_period + period),
            first_action: ray.first_action + period * mean,
            ..*ray
        }));
    }
    rays
}

/// One open end, up to the time `t`.
struct End<'a> {
    characteristics: &'a Characteristics,
    /// The ray of u₀ at this end.
    corner: Ray,
    /// 1 at the left end, and −1 at the right.
    inwards: f64,
    /// Without one, it sends in the corner's value.
    inflow: Option<&'a Curve>,
    t: f64,
}

/// A time at which a shock that waits on an end may come back, with the action that it brings.
struct Return {
    time: f64,
    action: f64,
}

impl<'a> End<'a> {
    fn new(characteristics: &'a Characteristics, side: Side, t: f64) -> Self {
        let rays = &characteristics.rays;
        Self {
            characteristics,
            corner: rays[side.pick(0, rays.len() - 1)],
            inwards: -side.outwards(),
            inflow: characteristics.inflows[side].as_ref(),
            t,
        }
    }

    fn value(&self, t: f64) -> f64 {
        self.inflow.map_or(self.corner.u, |inflow| inflow(t))
    }

    fn flux(&self, t: f64) -> f64 {
        self.characteristics.law.flux.f(self.value(t))
    }

    /// Its rays in the order of their starts, from the corner on, as if nothing had ever left through it.
    fn sent(&self) -> Vec<Ray> {
        let Self { characteristics, t, .. } = *self;
        let mut rays = vec![self.corner];
        let Some(inflow) = self.inflow.filter(|_| t > 0.0).cloned() else {
            return rays;
        };
        let profile = Profile::new(Arc::new(move |fraction| inflow(fraction * t)), f64::MAX);
        if profile.values[0] != self.corner.u {
            characteristics.add_fan(&profile, &mut rays, profile.values[0]);
        }
        characteristics.add_rays(&profile, &mut rays, &|before, fraction, u| {
            let start = fraction * t;
            let mean_flux = gauss_mean(before.start, start, &|t| self.flux(t));
            let action = before.first_action - (start - before.start) * mean_flux;
            Ray { start, ..characteristics.ray(before.foot, u, action) }
        });
        rays
    }

    /// The rays that it has `sent`, corrected for shocks that return. Where a shock comes back there are two more: one ends the
    /// rays before it, and the other carries on the action that the shock brings.
    fn entering(&self, sent: &[Ray], from_other_end: &[Ray]) -> Vec<Ray> {
        let mut rays = sent.to_vec();
        if self.inflow.is_none() && self.inwards * self.corner.speed <= 0.0 {
            return rays;
        }
        let mut returns = self.returns(&self.characteristics.rays);
        returns.extend(self.returns(from_other_end));
        returns.sort_by(|a, b| a.time.total_cmp(&b.time));
        for Return { time, action } in returns {
            let place = rays.partition_point(|ray| ray.start <= time).max(1);
            let own =
                self.characteristics.ray_near(rays[place - 1], self.corner.foot, time, self.value(time));
            let gain = action - own.first_action;
            if self.characteristics.sense * gain < 0.0 {
                rays[place..].iter_mut().for_each(|later| later.first_action += gain);
                rays.splice(place..place, [own, Ray { first_action: action, ..own }]);
            }
        }
        rays
    }

    /// When a ray leaves through this end; ∞ if it never does.
    fn exit_time(&self, ray: Ray) -> f64 {
        let leaves = self.inwards * ray.speed < 0.0;
        if leaves { ray.start + (self.corner.foot - ray.foot) / ray.speed } else { f64::INFINITY }
    }

    /// Finds by bisection each leaving ray that has the same flux as the end, so that a shock between the two would
    /// stand still.
    fn returns(&self, rays: &[Ray]) -> Vec<Return> {
        let characteristics = self.characteristics;
        let pushes_shock_out = |ray: Ray| {
            let exit = self.exit_time(ray);
            let flux_excess = characteristics.law.flux.f(ray.u) - self.flux(exit.min(self.t));
            exit.is_finite() && characteristics.sense * flux_excess > 0.0
        };
        let mut returns = Vec::new();
        for (&first, &second) in rays.iter().zip(&rays[1..]) {
            let has_left = self.exit_time(first).min(self.exit_time(second)) <= self.t;
            if !has_left || pushes_shock_out(first) == pushes_shock_out(second) {
                continue;
            }
            let between = |fraction: f64| characteristics.between(first, second, fraction);
            let first_pushes = pushes_shock_out(first);
            let (fraction, _) =
                bisect(0.0, 1.0, &mut |fraction| pushes_shock_out(between(fraction)) == first_pushes);
            let ray = between(fraction);
            let time = self.exit_time(ray);
            if time <= self.t {
                returns.push(Return { time, action: ray.action(time) });
            }
        }
        returns
    }
}
