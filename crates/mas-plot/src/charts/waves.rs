//! The waves in the x–t plane.

use mas_session::{Family, Session};

use super::window;
use crate::chart::{Chart, Curve, Over, Point, name_from};
use crate::palette::Ink;

pub(super) fn waves(session: &Session) -> Option<Chart> {
    let waves = session.wave_diagram()?;
    let mut curves: Vec<Curve> = Vec::new();
    let mut add = |label: &str, ink: Ink, width: f64, is_dashed: bool, points: &[Point]| {
        if let Some(same) = curves.iter_mut().find(|curve| curve.label == label) {
            same.points.extend_from_slice(points);
        } else if waves.field.is_some() && !points.is_empty() {
            curves.push(Curve { width, is_dashed, ..Curve::new(label, ink, points.into()) });
        }
    };
    for (i, family) in waves.families.iter().enumerate() {
        let ink = if family.is_flow {
            Ink::Run6
        } else if i == 0 {
            Ink::Plain
        } else {
            Ink::Run3
        };
        add(family.name, ink, 1.0, false, &family.characteristics);
        add("Fan", Ink::Plain, 1.3, true, &family.fans);
    }
    for family in waves.families.iter().filter(|family| !session.hides(&name_from(jump_label(family)))) {
        // A rim sets the path off from any colour of the map.
        add("", Ink::Paper, 5.0, false, &family.shocks);
    }
    for family in &waves.families {
        add(jump_label(family), Ink::Accent, 2.8, family.is_flow, &family.shocks);
    }
    let title = if waves.is_exact() { "Waves of the exact solution" } else { "Waves of a fine run" };
    let x = window::axis(session, Over::Plane);
    let t = window::axis(session, Over::Time);
    let mut chart = Chart::new(title, Over::Plane, x, t, curves);
    chart.map = waves.field.clone();
    chart.summary = Some(waves.summary());
    chart.playhead = Some(session.time);
    Some(chart)
}

fn jump_label(family: &Family) -> &'static str {
    if family.is_flow {
        "Contact"
    } else if family.is_linear() {
        "Jump"
    } else {
        "Shock"
    }
}
