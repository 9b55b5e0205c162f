//! A student's numbers over our run and the exact solution, and their difference from our run. Of several files,
//! these show the finest.

use mas_session::Session;
use mas_session::checking::{Measured, Outcome};
use mas_session::text::number;

use super::window;
use crate::axis::Axis;
use crate::chart::{Chart, Curve, Marker, Over, Point};
use crate::palette::Ink;

pub(super) fn numbers(session: &Session) -> Option<Chart> {
    stack(session, |name, outcome, field| {
        let subject = if name.is_empty() { "Your numbers" } else { name };
        let title = format!("{subject} at t = {}", number(outcome.t, 3));
        let truth = if field.exact.is_some() { "Exact" } else { "Reference" };
        let mut curves =
            Vec::from_iter(session.truth_for(field).map(|exact| Curve::exact(truth, exact.curve())));
        curves.push(Curve::new(
            "Our run",
            Ink::Uniform,
            points(field, field.ours.grid.values.iter().copied()),
        ));
        if let Some(values) = &field.explanation {
            curves.push(Curve::thin("With the slip", Ink::Second, points(field, values.iter().copied())));
        }
        curves.push(yours(points(field, field.theirs.grid.values.iter().copied())));
        panel(session, &title, field.symbol.clone(), curves)
    })
}

pub(super) fn difference(session: &Session) -> Option<Chart> {
    stack(session, |_, _, field| {
        let pairs = field.theirs.grid.values.iter().zip(&field.ours.grid.values);
        let curve = yours(points(field, pairs.map(|(theirs, ours)| theirs - ours)));
        let curves = vec![Curve { width: 1.1, ..curve }];
        panel(session, "Difference from our run", format!("{} − ours", field.symbol), curves)
    })
}

fn stack(session: &Session, panel: impl Fn(&str, &Outcome, &Measured) -> Chart) -> Option<Chart> {
    let (name, outcome) = session.checking.outcomes().pop()?;
    let count = outcome.fields.len();
    (count > 0).then(|| Chart::stack(0..count, |field| panel(name, outcome, &outcome.fields[field])))
}

fn panel(session: &Session, title: &str, label: String, curves: Vec<Curve>) -> Chart {
    let x = window::axis(session, Over::Position);
    Chart::new(title, Over::Position, x, Axis::linear(label, (0.0, 0.0)), curves).fitted()
}

fn points(field: &Measured, values: impl Iterator<Item = f64>) -> Vec<Point> {
    field.theirs.grid.positions.iter().copied().zip(values).collect()
}

fn yours(points: Vec<Point>) -> Curve {
    Curve::dots("Yours", Ink::Accent, Marker::Dot, points).at_every_point()
}
