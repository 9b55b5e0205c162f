//! The initial data and the flux, or the speed where that varies in x, as they are being typed.

use mas_session::Session;
use mas_session::text::drawn_symbols;

use super::bed;
use crate::axis::Axis;
use crate::chart::{Chart, Curve, Over};
use crate::palette::Ink;

const POINTS: u32 = 600;

pub(super) fn initial(session: &Session) -> Option<Chart> {
    let problem = session.previewed();
    let symbols = if session.settings.equation().is_system() { drawn_symbols(problem) } else { vec!["u₀"] };
    Some(Chart::stack(0..symbols.len(), |k| {
        let mut panel = solution_line("Initial data", ["position x", symbols[k]], problem.domain(), |x| {
            problem.initial_fields(x)[k] + problem.bed(x).filter(|_| k == 0).unwrap_or(0.0)
        });
        if symbols.len() > 1 {
            panel.curves[0].label = "At t = 0".into();
        }
        if let Some(ground) = bed::ground(problem).filter(|_| k == 0) {
            panel.curves.insert(0, ground);
            panel = panel.fitted();
        }
        panel
    }))
}

pub(super) fn flux(session: &Session) -> Option<Chart> {
    let problem = (!session.settings.equation().is_system()).then(|| session.previewed())?;
    if problem.varies_in_x() {
        let speed = |x: f64| problem.characteristic_speeds_at(x, &[problem.initial(x)])[0];
        return Some(solution_line("Wave speed at t = 0", ["position x", "speed"], problem.domain(), speed));
    }
    Some(solution_line(
        &format!("Flux f(u) = {}", problem.flux_formula()),
        ["u", "f"],
        problem.range(),
        |u| problem.flux(u),
    ))
}

fn solution_line(
    title: &str,
    labels: [&'static str; 2],
    range: (f64, f64),
    function: impl Fn(f64) -> f64,
) -> Chart {
    let x = Axis::linear(labels[0], range);
    let places = (0..=POINTS).map(|i| x.value(f64::from(i) / f64::from(POINTS)));
    let curve = Curve::new(labels[1], Ink::Second, places.map(|x| (x, function(x))).collect());
    Chart::new(title, Over::Free, x, Axis::linear(labels[1], range), vec![curve]).fitted()
}
