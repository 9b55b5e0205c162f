//! Sound in two uniform layers, with open ends. A wave that meets the interface is partly reflected and partly
//! transmitted, and never comes back to it.
//!
//! Source: LeVeque, *Finite Volume Methods for Hyperbolic Problems*, section 9.10.

use super::curve::ExactCurve;
use super::piecewise::Piecewise;
use crate::medium::Variation;
use crate::numerics::components::Vector;
use crate::problem::{Ends, Problem};
use crate::side::{Side, Sides};

/// Two coefficients that jump this near each other, as under `x < a` and `x <= a`, have one interface.
const SAME_PLACE: f64 = 1e-14;

#[derive(Clone, Copy)]
struct Layer {
    speed: f64,
    impedance: f64,
}

struct TwoLayers {
    problem: Problem,
    interface: f64,
    layers: Sides<Layer>,
    t: f64,
}

/// `None` for any other law, medium or ends.
pub(super) fn solution(problem: &Problem, t: f64, variable: usize) -> Option<impl ExactCurve + use<>> {
    if problem.equations.variation() != Variation::Capacity || problem.statement.ends != Ends::Open {
        return None;
    }
    let layers = Sides::from_fn(|side| Layer::at(problem, side.pick(0.0, 1.0)));
    let medium = TwoLayers { problem: problem.clone(), interface: only_interface(problem)?, layers, t };
    let places = medium.places_of_jumps();
    let pressure = problem.data_range.size();
    let size = [pressure, pressure / layers.left.impedance.max(layers.right.impedance)][variable];
    Some(Piecewise::new(move |x| medium.state(x)[variable], places, size))
}

/// `None` unless the coefficients are constant but for a jump at one place.
fn only_interface(problem: &Problem) -> Option<f64> {
    let mut changes = Vec::new();
    for coefficient in &problem.statement.medium {
        let points = &coefficient.profile.points;
        let values = &coefficient.profile.values;
        let changing = (1..values.len()).filter(|&i| values[i - 1] != values[i]);
        changes.extend(changing.flat_map(|i| [points[i - 1], points[i]]));
    }
    let first = *changes.first()?;
    changes.iter().all(|place| (place - first).abs() < SAME_PLACE).then_some(first)
}

impl Layer {
    fn at(problem: &Problem, x: f64) -> Self {
        let local = problem.statement.local(x);
        let unit_velocity = Vector([0.0, 1.0, 0.0]);
        let bulk = problem.equations.flux_in(unit_velocity, local)[0];
        let speed = problem.equations.speeds_in(unit_velocity, local)[1];
        Self { speed, impedance: bulk / speed }
    }
}

impl TwoLayers {
    fn side_of(&self, x: f64) -> Side {
        if x <= self.interface { Side::Left } else { Side::Right }
    }

    /// The pressure and the velocity.
    fn state(&self, x: f64) -> [f64; 2] {
        let side = self.side_of(x);
        let Layer { speed, impedance } = self.layers[side];
        let distance = (x - self.interface).abs();
        let approaching = self.first_wave(side, side.opposite(), distance + speed * self.t);
        // How long ago the wave that runs away from the interface was there.
        let time_since = distance / speed;
        let leaving = if time_since < self.t {
            self.sent_out(side, self.t - time_since)
        } else {
            self.first_wave(side, side, distance - speed * self.t)
        };
        [leaving + approaching, side.outwards() * (leaving - approaching) / impedance]
    }

    /// The pressure at t = 0 of the wave that runs in this `direction`, at a distance from the interface.
    fn first_wave(&self, side: Side, direction: Side, distance: f64) -> f64 {
        let x = self.interface + side.outwards() * distance.max(SAME_PLACE);
        let Vector([p, v, _]) = self.problem.initial_state(x.clamp(0.0, 1.0));
        0.5 * (p + direction.outwards() * self.layers[side].impedance * v)
    }

    /// The pressure of the wave that the interface sends to this side at the time `t`. It keeps p and v continuous.
    fn sent_out(&self, side: Side, t: f64) -> f64 {
        let arriving = |from: Side| self.first_wave(from, from.opposite(), self.layers[from].speed * t);
        let own = self.layers[side].impedance;
        let other = self.layers[side.opposite()].impedance;
        ((other - own) * arriving(side) + 2.0 * own * arriving(side.opposite())) / (own + other)
    }

    /// Each jump of the data runs both ways, and the interface sends it on and back.
    fn places_of_jumps(&self) -> Vec<f64> {
        let jumps = self.problem.profiles.iter().flat_map(|profile| &profile.jumps);
        let mut places = Vec::new();
        for origin in jumps.map(|&(before, _)| before).chain([self.interface]) {
            let speed = self.layers[self.side_of(origin)].speed;
            let time_left = self.t - (origin - self.interface).abs() / speed;
            for side in Side::BOTH {
                places.push(origin + side.outwards() * speed * self.t);
                places.push(self.interface + side.outwards() * self.layers[side].speed * time_left);
            }
        }
        places
    }
}
