//! What one step does to a wave of each length: its gain, and its speed.

use std::f64::consts::PI;

use mas_core::Stability;
use mas_session::Session;

use crate::axis::Axis;
use crate::chart::{Chart, Curve, Marker, Over, Point};

/// A figure of the physical root, and of the second one if there is one.
type Figures = fn(&Stability) -> (&[f64], Option<&[f64]>);

pub(super) fn gain(session: &Session) -> Option<Chart> {
    let figures: Figures =
        |stability| (&stability.gain, stability.second_root.as_ref().map(|root| &root.gain[..]));
    against_wave_number(session, "Amplification in one step", "|g|", figures)
}

pub(super) fn phase_speed(session: &Session) -> Option<Chart> {
    let figures: Figures = |stability| {
        (&stability.phase_speed, stability.second_root.as_ref().map(|root| &root.phase_speed[..]))
    };
    against_wave_number(session, "Phase speed", "speed / a", figures)
}

fn against_wave_number(session: &Session, title: &str, y_label: &str, figures: Figures) -> Option<Chart> {
    let mut curves = vec![Curve::reference("Exact", vec![(0.0, 1.0), (PI, 1.0)])];
    for run in session.one_run_of_each_method() {
        let stability = run.stability()?;
        let points = |values: &[f64]| -> Vec<Point> {
            stability.theta.iter().copied().zip(values.iter().copied()).collect()
        };
        let label = if session.compares() { &run.plan.label } else { run.plan.settings.scheme().label() };
        let (physical, second) = figures(stability);
        let curve = Curve {
            label: label.into(),
            width: 2.0,
            is_dashed: false,
            ..Curve::of_run(&run.plan, points(physical))
        };
        if let Some(second) = second {
            let label = format!("{label}, second root");
            curves
                .push(Curve { label, points: points(second), ..curve.clone() }.marked(Marker::Ring).dashed());
        }
        curves.push(curve);
    }
    // The axis always holds 0 and 1, so that it stands still while the CFL number changes.
    let heights = curves.iter().flat_map(|curve| &curve.points).map(|&(_, height)| height);
    let range = heights.fold((0.0_f64, 1.1_f64), |(low, high), height| (low.min(height), high.max(height)));
    let x = Axis::linear("θ = wave number × Δx", (0.0, PI));
    Some(Chart::new(title, Over::Free, x, Axis::linear(y_label, range).padded(), curves))
}
