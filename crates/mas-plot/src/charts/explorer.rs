//! The recursion for a λ and a C of the reader's choice.

use mas_core::theory::Coupling;
use mas_session::text::{number, steps};
use mas_session::{Exploration, Session};

use super::theory::limit;
use crate::axis::Axis;
use crate::chart::{BREAK, Chart, Curve, Marker, Over, Point};
use crate::palette::Ink;

const FEWEST_SHOWN: usize = 8;

/// The extremes as they lie behind the shock, alternately above and below its top.
pub(super) fn wake(session: &Session) -> Option<Chart> {
    let Exploration { coupling, extremes, growth } = Exploration::new(&session.settings);
    let peak = extremes.closed_form().iter().copied().fold(0.0, f64::max);
    let last_seen = extremes.closed_form().iter().rposition(|&size| size > 0.002 * peak).unwrap_or(0);
    let shown = (last_seen + 2).max(FEWEST_SHOWN);
    let zigzag = |size: &dyn Fn(usize) -> f64| -> Vec<Point> {
        (1..=shown).map(|m| (m as f64, if m % 2 == 1 { size(m) } else { -size(m) })).collect()
    };
    let of = |sizes: &[f64]| zigzag(&|m| sizes.get(m - 1).copied().unwrap_or(0.0));
    let uniform =
        zigzag(&|m| coupling.uniform_bound(m, 1.0).filter(|_| coupling.factor() < 1.0).unwrap_or(f64::NAN));
    let curves = vec![
        Curve::reference("Uniform bound", uniform)
            .noted(if coupling.factor() < 1.0 { "" } else { "none that falls with m" }.into()),
        Curve::dots("Closed form", Ink::Accent, Marker::Square, of(extremes.closed_form())),
        Curve::new("Recursion", Ink::Adaptive, of(extremes.recursion())).marked(Marker::Dot).at_every_point(),
    ];
    let x = Axis::linear("extreme m, counted from the shock", (1.0, shown as f64)).padded();
    let y = Axis::linear("±Eₘᵏ", (0.0, 1.0));
    Some(
        Chart::new(&format!("The extremes after {}", steps(growth.len() as u64)), Over::Free, x, y, curves)
            .fitted(),
    )
}

pub(super) fn growth(session: &Session) -> Option<Chart> {
    let Exploration { coupling, growth, .. } = Exploration::new(&session.settings);
    let steps = (0.0, growth.len() as f64);
    let column = |which: usize| growth.iter().zip(1..).map(|(row, k)| (f64::from(k), row[which])).collect();
    let curves = vec![
        limit("B₁", Ink::Second, coupling.first_bound(1.0), steps),
        limit("B₂", Ink::Plain, coupling.second_bound(1.0), steps),
        Curve::new("2Iₜₒₜ", Ink::Accent, column(1)).marked(Marker::Square),
        Curve::new("2ΣEₘᵏ", Ink::Adaptive, column(0)).marked(Marker::Dot),
    ];
    let x = Axis::linear("step k", steps);
    let y = Axis::log("TV increase");
    Some(Chart::new("The variation that they add", Over::Free, x, y, curves).fitted())
}

pub(super) fn region(session: &Session) -> Option<Chart> {
    let settings = &session.settings;
    let chosen = Coupling::new(settings.explored_lambda(), settings.explored_constant());
    Some(stable_region("Where λ + 3λC < 1", &[("Your choice", chosen)]))
}

/// The plane of C and λ, with some points in it.
pub(super) fn stable_region(title: &str, points: &[(&str, Coupling)]) -> Chart {
    let widest = points.iter().map(|point| 1.3 * point.1.constant).fold(2.0, f64::max);
    let edge: Vec<Point> =
        (0..=60).map(|i| widest * f64::from(i) / 60.0).map(|c| (c, 1.0 / (1.0 + 3.0 * c))).collect();
    let hatching = edge.iter().flat_map(|&(c, lambda)| [(c, 0.0), (c, lambda), BREAK]).collect();
    let mut curves = vec![
        Curve::new("", Ink::Adaptive, hatching).faint(),
        Curve::new("λ + 3λC = 1", Ink::Adaptive, edge).noted("bounded below it".into()),
    ];
    for (&(label, coupling), (ink, marker)) in
        points.iter().zip([(Ink::Accent, Marker::Ring), (Ink::Second, Marker::Square)])
    {
        let dot = Curve::dots(label, ink, marker, vec![(coupling.constant, coupling.lambda)]);
        curves.push(dot.noted(number(coupling.factor(), 4)));
    }
    Chart::new(title, Over::Free, Axis::linear("C", (0.0, widest)), Axis::linear("λ", (0.0, 1.03)), curves)
}
