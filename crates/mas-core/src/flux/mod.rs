//! The flux f of uₜ + f(u)ₓ = 0, and its wave speeds.

mod laws;

use std::sync::Arc;

use crate::arrays::{fill, max};
use crate::choice::choices;
use crate::scan::{spaced, turning_points};

choices! {
    /// The conservation law, named for its flux.
    pub enum Equation: Option<Arc<dyn Law>> {
        Transport("transport", "Transport", "advection linear linearadvection convection lineartransport transportequation") => Some(Arc::new(laws::Transport)),
        Burgers("burgers", "Burgers", "burger burgerss inviscidburgers burgersequation") => Some(Arc::new(laws::Burgers)),
    }
}

/// A flux function.
pub(crate) trait Law: Send + Sync {
    /// f as a formula in u.
    fn text(&self) -> &str;

    fn f(&self, u: f64) -> f64;

    /// f′(u).
    fn speed(&self, u: f64) -> f64;

    /// f over a whole array, so that a scheme pays for one dynamic call and not one per value.
    fn apply(&self, u: &[f64], out: &mut [f64]) {
        fill(out, [u], |[u]| self.f(u));
    }
}

/// A law, with the places where f′ turns.
#[derive(Clone)]
pub(crate) struct Flux {
    pub law: Arc<dyn Law>,
    /// (u, |f′(u)|) at each extreme of f′.
    inflections: Vec<(f64, f64)>,
}

impl Flux {
    /// Studies `law` closely over the data's range, and more coarsely as far as oscillations can go.
    pub fn new(law: Arc<dyn Law>, (low, high): (f64, f64)) -> Self {
        let span = (high - low).max(1e-3 * low.abs()).max(1e-9);
        let beyond = |k: i32| span * (libm::exp2(f64::from(k) / 16.0) - 1.0) / 64.0;
        let points: Vec<f64> = ((1..=320).rev().map(|k| low - beyond(k)))
            .chain(spaced(low, high, 1024))
            .chain((1..=320).map(|k| high + beyond(k)))
            .collect();
        let turns = turning_points(&points, &|u| law.speed(u));
        let inflections = turns.into_iter().map(|u| (u, law.speed(u).abs())).collect();
        Self { law, inflections }
    }

    /// max |f′| over [low, high]. For a non-convex flux it can lie between the two.
    pub fn max_speed(&self, (low, high): (f64, f64)) -> f64 {
        let at_ends = max(self.law.speed(low).abs(), self.law.speed(high).abs());
        let between = self.inflections.iter().filter(|(u, _)| (low..high).contains(u));
        between.fold(at_ends, |fastest, &(_, speed)| max(fastest, speed))
    }

    /// The Rankine-Hugoniot speed of a jump between two values; f′ if they are equal.
    pub fn jump_speed(&self, a: f64, b: f64) -> f64 {
        if a == b { self.law.speed(a) } else { (self.law.f(b) - self.law.f(a)) / (b - a) }
    }
}
