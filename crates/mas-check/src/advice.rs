//! What can be said of numbers that no run gives.

use mas_core::{Equation, Scheme};

use crate::exercise::Exercise;
use crate::target::largest;
use crate::words::{counted, number};

/// A difference lies in a region if that holds this share of it.
const MOST: f64 = 0.8;
/// Values that are so many times larger than ours have blown up.
const BLOWN_UP: f64 = 100.0;
/// A change of mass by this fraction of ∫|u| is more than conventions make.
const LOST_MASS: f64 = 1e-3;

/// One variable of the student's result, beside ours.
pub(crate) struct Comparison<'a> {
    pub exercise: &'a Exercise,
    pub x: &'a [f64],
    pub widths: &'a [f64],
    pub theirs: &'a [f64],
    pub ours: &'a [f64],
    /// How far each of their values may be off by rounding.
    pub allowances: &'a [f64],
    /// Whether the variable is conserved.
    pub has_mass: bool,
}

impl Comparison<'_> {
    pub fn sentences(&self) -> Vec<String> {
        if largest(self.theirs) > BLOWN_UP * largest(self.ours).max(f64::MIN_POSITIVE) {
            return vec![format!(
                "Your values have grown to {}, so your run is unstable. Check the side that you difference on, the \
                 sign of the update, and the CFL number.",
                number(largest(self.theirs), 2)
            )];
        }
        let sentences = [Some(self.place()), self.has_mass.then(|| self.mass()), self.speed(), self.medium()];
        sentences.into_iter().flatten().collect()
    }

    /// Textbooks carry a scheme over to a varying medium in several ways, and only ours is tried.
    fn medium(&self) -> Option<String> {
        let problem = &self.exercise.problem;
        let is_layered = self.exercise.settings.equation() == Equation::Acoustics;
        let is_diffusive = matches!(self.exercise.settings.scheme(), Scheme::LaxFriedrichs | Scheme::Rusanov);
        let ours = if is_layered && is_diffusive {
            "Ours weights its diffusion by 1/K and ρ, so as to conserve p/K and ρv"
        } else {
            "Ours may take a coefficient at a face where yours takes it in a cell, or the reverse"
        };
        problem.varies_in_x().then(|| {
            format!("Where the medium varies, right codes differ too. {ours}. Try yours in a uniform medium first.")
        })
    }

    fn place(&self) -> String {
        let count = self.x.len();
        let excess =
            |point: usize| ((self.theirs[point] - self.ours[point]).abs() - self.allowances[point]).max(0.0);
        let total: f64 = (0..count).map(excess).sum();
        let holds_most = |is_inside: &dyn Fn(usize) -> bool| {
            (0..count).filter(|&point| is_inside(point)).map(excess).sum::<f64>() >= MOST * total
        };
        let reach = (count / 16).max(3);
        let rise = |point: usize| (self.ours[point] - self.ours[point - 1]).abs();
        let variation: f64 = (1..count).map(rise).sum();
        // A smooth wave shares its variation among many more cells.
        let is_steep = |&point: &usize| rise(point) > variation * (5.0 / count as f64).max(0.03);
        let steep: Vec<usize> = (1..count).filter(is_steep).collect();
        let worst = (0..count).max_by(|&a, &b| excess(a).total_cmp(&excess(b))).unwrap_or(0);
        let x = number(self.x[worst], 3);

        let at_left = |point: usize| point < reach;
        let at_right = |point: usize| point + reach >= count;
        if holds_most(&at_left) {
            "The difference lies at the left end: look at the boundary condition there.".into()
        } else if holds_most(&at_right) {
            "The difference lies at the right end: look at the boundary condition there.".into()
        } else if holds_most(&|point| at_left(point) || at_right(point)) {
            "The difference lies at both ends: look at the boundary conditions.".into()
        } else if holds_most(&|point| steep.iter().any(|&jump| jump.abs_diff(point) <= reach)) {
            format!(
                "The difference lies at the shock or jump near x = {x}: look at the flux, and at any limiter."
            )
        } else if holds_most(&|point| point.abs_diff(worst) <= 2 * reach) {
            format!("The difference lies around x = {x}.")
        } else {
            format!(
                "The difference is everywhere, and largest at x = {x}: look at the update, and at Δt and Δx."
            )
        }
    }

    fn mass(&self) -> String {
        let integral =
            |values: &[f64]| values.iter().zip(self.widths).map(|(value, width)| value * width).sum::<f64>();
        let sizes: Vec<f64> = self.ours.iter().map(|value| value.abs()).collect();
        let theirs = integral(self.theirs);
        let ours = integral(self.ours);
        if (theirs - ours).abs() <= integral(self.allowances) + LOST_MASS * integral(&sizes) {
            return "Mass is kept: yours is within 0.1% of ours.".into();
        }
        // What is left of a mass of 0 is rounding.
        let [theirs, ours] =
            [theirs, ours].map(|mass| if mass.abs() < 1e-12 * integral(&sizes) { 0.0 } else { mass });
        format!(
            "Mass is not kept: yours is {}, and ours {}. See that the update is a difference of fluxes, and what passes the ends.",
            number(theirs, 4),
            number(ours, 4)
        )
    }

    /// Whether moving our solution sideways would remove much of the difference. `None` if that tells nothing.
    fn speed(&self) -> Option<String> {
        let count = self.x.len() as f64;
        self.ours.iter().find(|&&value| value != self.ours[0])?;
        let distances =
            std::iter::successors(Some(0.25), |cells: &f64| Some(cells + (0.02 * cells).max(0.25)))
                .take_while(|&cells| cells < count / 2.0);
        let misses =
            distances.flat_map(|cells| [cells, -cells]).map(|cells| (cells, self.miss_after_moving(cells)));
        let (cells, miss) = misses.min_by(|a, b| a.1.total_cmp(&b.1))?;
        if miss > 0.6 * self.miss_after_moving(0.0) {
            // Waves of several speeds can each be out of place, with no one move that mends them all.
            let has_one_speed = self.exercise.components() == 1 && !self.exercise.problem.varies_in_x();
            return has_one_speed.then(|| "The wave is in the right place, so its speed is right.".into());
        }
        let side = if cells > 0.0 { "right" } else { "left" };
        let distance = number(cells.abs() * self.exercise.length() / count, 2);
        Some(format!("The wave lies about {distance} too far {side}, so its speed or the time is wrong."))
    }

    fn miss_after_moving(&self, cells: f64) -> f64 {
        let count = self.ours.len() as isize;
        let is_periodic = self.exercise.is_periodic();
        let ours = |index: isize| {
            self.ours[if is_periodic { index.rem_euclid(count) } else { index.clamp(0, count - 1) } as usize]
        };
        let miss = |(point, theirs): (usize, &f64)| {
            let source = point as f64 - cells;
            let before = source.floor();
            let moved = ours(before as isize)
                + (source - before) * (ours(before as isize + 1) - ours(before as isize));
            (theirs - moved).abs()
        };
        self.theirs.iter().enumerate().map(miss).sum()
    }
}

/// Where NaN and infinity start. `broken` are the points that have them, and `moment` names their snapshot.
pub(crate) fn not_finite(broken: &[usize], x: &[f64], moment: &str) -> String {
    let place = match broken {
        _ if broken.len() == x.len() => "every value is NaN or infinite".into(),
        [first, .., last] => format!(
            "NaN or infinity starts at x = {}, and takes {} up to x = {}",
            number(x[*first], 4),
            counted(broken.len(), "point"),
            number(x[*last], 4)
        ),
        _ => format!("NaN or infinity starts at x = {}", number(x[broken[0]], 4)),
    };
    format!(
        "{moment} {place}. Look for an unstable step (the CFL number, the upwind side), a division by 0, as in a \
         limiter's ratio, or the root of a negative number."
    )
}
