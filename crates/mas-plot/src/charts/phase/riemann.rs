//! A Riemann problem's wave curves, and the states that they join.

use mas_core::{CurveKind, Equation, RiemannCurves};
use mas_session::phase::Plane;
use mas_session::{EXACT_CURVE, Session};

use crate::chart::{BREAK, Curve, Interval, Marker, Point};
use crate::palette::Ink;

/// For each kind: its colour, and the labels of its admissible branches and of the others.
const STYLES: [(CurveKind, Ink, [&str; 2]); 3] = [
    (CurveKind::HugoniotLocus, Ink::Accent, ["Hugoniot loci", "Inadmissible loci"]),
    (CurveKind::IntegralCurve, Ink::Second, ["Integral curves", "Inadmissible curves"]),
    (CurveKind::Eigenvector, Ink::Accent, ["Eigenvectors", ""]),
];

/// Two states that differ by less than this fraction are one.
const ROUNDING: f64 = 1e-11;

/// `range` is that of the curves' parameter.
pub(super) fn wave_curves(riemann: &RiemannCurves, plane: Plane, range: Interval) -> Vec<Curve> {
    let branches = riemann.branches(range);
    let mut curves = Vec::new();
    for (kind, ink, [admissible, inadmissible]) in STYLES {
        let points = |is_admissible: bool| {
            let mut points = Vec::new();
            for branch in branches.iter().filter(|one| one.kind == kind && one.is_admissible == is_admissible)
            {
                points.extend(branch.states.iter().map(|&state| plane.point(state)));
                points.push(BREAK);
            }
            points
        };
        // A broad, pale line still shows under the runs that follow it.
        curves.push(Curve {
            width: 6.0,
            opacity: 0.4,
            is_guide: true,
            ..Curve::new(admissible, ink, points(true))
        });
        curves.push(Curve { is_guide: true, ..Curve::thin(inadmissible, ink, points(false)).dashed() });
    }
    curves.retain(|curve| !curve.points.is_empty());
    curves
}

/// A marker for each state. States that are one point of this plane share a marker and a label.
pub(super) fn named_states(session: &Session, riemann: &RiemannCurves, plane: Plane) -> Vec<Curve> {
    let mut states = vec![(side_name(session, "Left", riemann.left), plane.point(riemann.left))];
    let middle: Vec<Point> = riemann.middle.iter().map(|plateau| plane.point(plateau.state)).collect();
    match middle[..] {
        _ if session.hides(EXACT_CURVE) => {}
        [left, right] if !is_same(left, right) => {
            states.extend([("Middle left".into(), left), ("Middle right".into(), right)]);
        }
        [point, ..] => states.push(("Middle".into(), point)),
        [] => {}
    }
    states.push((side_name(session, "Right", riemann.right), plane.point(riemann.right)));

    let mut marks: Vec<Curve> = Vec::new();
    for (name, point) in states {
        match marks.iter_mut().find(|mark| is_same(mark.points[0], point)) {
            Some(mark) => mark.label += &format!(" = {}", name.to_lowercase()),
            None => marks
                .push(Curve { is_tagged: true, ..Curve::dots(&name, Ink::Plain, Marker::Ring, vec![point]) }),
        }
    }
    marks
}

fn side_name(session: &Session, side: &str, [density, ..]: [f64; 3]) -> String {
    match session.settings.equation() {
        Equation::ShallowWater if density == 0.0 => format!("{side} (dry)"),
        Equation::Euler if density == 0.0 => format!("{side} (vacuum)"),
        _ => side.into(),
    }
}

fn is_same(a: Point, b: Point) -> bool {
    let is_near = |a: f64, b: f64| (a - b).abs() <= ROUNDING * a.abs().max(b.abs());
    is_near(a.0, b.0) && is_near(a.1, b.1)
}
