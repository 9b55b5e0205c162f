//! The rays that reach the domain from beyond its ends.
//!
//! On a ring they come from the neighbouring periods. An open end sends in its own value wherever the waves
//! let it (Bardos, le Roux and Nédélec). So a shock that reaches it does not travel on as it would on the whole
//! line. It waits there, and comes back as soon as its speed turns inwards.

use std::sync::Arc;

use crate::numerics::scan::bisect;
use crate::problem::{Characteristics, Curve, Profile, Ray, gauss_mean};

/// What one end sends in can change what the other does. This bounds how often that goes to and fro.
const MOST_CROSSINGS: usize = 8;

/// From left to right, all the rays that can be in [0, 1] at the time `t`.
pub(super) fn reaching(all: &Characteristics, t: f64) -> Vec<Ray> {
    if all.periodic {
        return round_the_ring(all, t);
    }
    let (first, last) = (all.rays[0], all.rays[all.rays.len() - 1]);
    let ends = [(first, 1.0, 0), (last, -1.0, 1)].map(|(corner, inwards, side)| End {
        all,
        corner,
        inwards,
        inflow: all.inflows[side].as_ref(),
        t,
    });
    let sent = ends.each_ref().map(End::sent);
    let mut entering = sent.clone();
    for _ in 0..MOST_CROSSINGS {
        let revised = [0, 1].map(|side| ends[side].entering(&sent[side], &entering[1 - side]));
        if std::mem::replace(&mut entering, revised) == entering {
            break;
        }
    }
    for (end, rays) in ends.iter().zip(&mut entering) {
        let latest = rays[rays.len() - 1];
        rays.push(latest.moved(-end.inwards * (1.0 + t * first.speed.abs().max(last.speed.abs()))));
        rays.remove(0);
    }
    entering[0].reverse();
    [&entering[0], &all.rays[..], &entering[1]].concat()
}

fn round_the_ring(all: &Characteristics, t: f64) -> Vec<Ray> {
    let mass = all.rays[all.rays.len() - 1].mass;
    // The winning foot lies within one period of the foot of the mean value's ray.
    let start = (-t * all.law.flux.speed(mass)).floor() - 1.0;
    let mut rays = Vec::with_capacity(4 * all.rays.len());
    for period in [0.0, 1.0, 2.0, 3.0] {
        let moved =
            |ray: &Ray| Ray { foot: ray.foot + (start + period), mass: ray.mass + period * mass, ..*ray };
        rays.pop(); // The end of one period is the start of the next.
        rays.extend(all.rays.iter().map(moved));
    }
    rays
}

/// One open end, up to the time `t`.
struct End<'a> {
    all: &'a Characteristics,
    /// The ray of u₀ at this end.
    corner: Ray,
    /// 1 at the left end, and −1 at the right.
    inwards: f64,
    /// Without one, it sends in the corner's value.
    inflow: Option<&'a Curve>,
    t: f64,
}

impl End<'_> {
    fn value(&self, t: f64) -> f64 {
        self.inflow.map_or(self.corner.u, |inflow| inflow(t))
    }

    /// Its rays in the order of their starts, from the corner on, as if nothing had ever left through it.
    fn sent(&self) -> Vec<Ray> {
        let (all, t, mut rays) = (self.all, self.t, vec![self.corner]);
        let Some(inflow) = self.inflow.filter(|_| t > 0.0).cloned() else {
            return rays;
        };
        let profile = Profile::new(Arc::new(move |share| inflow(share * t)), f64::MAX);
        if profile.values[0] != self.corner.u {
            all.fan(&profile, &mut rays, profile.values[0]);
        }
        all.trace(&profile, &mut rays, &|before, share, u| {
            let (start, flux) = (share * t, |t: f64| all.law.flux.f(self.value(t)));
            let mass = before.mass - (start - before.start) * gauss_mean(before.start, start, &flux);
            Ray { start, ..all.ray(before.foot, u, mass) }
        });
        rays
    }

    /// The same, given the rays from the other end. Where a shock comes back there are two more: one ends the
    /// rays before it, and the other carries on the action that the shock brings.
    fn entering(&self, sent: &[Ray], opposite: &[Ray]) -> Vec<Ray> {
        let mut rays = sent.to_vec();
        if self.inflow.is_none() && self.inwards * self.corner.speed <= 0.0 {
            return rays;
        }
        let mut turns = [self.turns(&self.all.rays), self.turns(opposite)].concat();
        turns.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (start, action) in turns {
            let place = rays.partition_point(|ray| ray.start <= start).max(1);
            let own = self.all.following(rays[place - 1], self.corner.foot, start, self.value(start));
            if self.all.sense * (action - own.mass) < 0.0 {
                rays[place..].iter_mut().for_each(|later| later.mass += action - own.mass);
                rays.splice(place..place, [own, Ray { mass: action, ..own }]);
            }
        }
        rays
    }

    /// When a ray leaves through this end; ∞ if it never does.
    fn exit(&self, ray: Ray) -> f64 {
        let leaves = self.inwards * ray.speed < 0.0;
        if leaves { ray.start + (self.corner.foot - ray.foot) / ray.speed } else { f64::INFINITY }
    }

    /// The times at which a leaving ray has the same flux as the end, so that a shock between the two would
    /// stand still; each with that ray's action.
    fn turns(&self, rays: &[Ray]) -> Vec<(f64, f64)> {
        let law = &self.all.law.flux;
        let sweeps_out = |ray: Ray| {
            let (exit, flux) = (self.exit(ray), law.f(ray.u));
            exit.is_finite() && self.all.sense * (flux - law.f(self.value(exit.min(self.t)))) > 0.0
        };
        let mut turns = Vec::new();
        for pair in rays.windows(2).filter(|pair| self.exit(pair[0]).min(self.exit(pair[1])) <= self.t) {
            let first = sweeps_out(pair[0]);
            if first != sweeps_out(pair[1]) {
                let at = |share: f64| self.all.between(pair[0], pair[1], share);
                let ray = at(bisect(0.0, 1.0, &mut |share| sweeps_out(at(share)) == first).0);
                let exit = self.exit(ray);
                turns.extend((exit <= self.t).then(|| (exit, ray.action(exit))));
            }
        }
        turns
    }
}
