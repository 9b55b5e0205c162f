//! The errors, total variation and mass of a student's numbers, and the order of several meshes.

use mas_core::{Errors, Norm};

use super::blocks::{Finding, say};
use super::table::{Cell, figure, table};
use crate::checking::Outcome;
use crate::formats::text::{capitalized, count, error_name, number};
use crate::runs::accuracy::ByNorm;
use crate::session::Session;

const NORMS: [Norm; 3] = [Norm::L1, Norm::L2, Norm::Max];

pub(super) fn findings(session: &Session) -> Vec<Finding> {
    let outcomes = session.checking.outcomes();
    let mut blocks = if outcomes.len() > 1 { orders(session, &outcomes) } else { Vec::new() };
    blocks.extend(outcomes.last().map(|&(name, outcome)| figures(session, name, outcome)));
    blocks
}

fn in_norm(errors: Option<Errors>, norm: Norm) -> Option<f64> {
    errors.map(|errors| ByNorm::new(errors, f64::NAN).get(norm))
}

fn against(session: &Session) -> &'static str {
    if session.reference().is_some() { ", with errors against the reference" } else { "" }
}

/// A column for the student's numbers and one for our run, for each variable.
fn figures(session: &Session, name: &str, outcome: &Outcome) -> Finding {
    let mut head = vec![String::from("Figure")];
    let names = NORMS.map(|norm| capitalized(error_name(norm))).into_iter();
    let names = names.chain(["Total variation".into(), "Mass".into()]);
    let mut rows: Vec<Vec<Cell>> = names.map(|name| vec![Cell::Text(name)]).collect();
    for field in &outcome.fields {
        let truth = session.truth_for(field);
        for (whose, values) in [("Yours", &field.theirs), ("Our run", &field.ours)] {
            head.push(if outcome.fields.len() > 1 {
                format!("{whose}: {}", field.symbol)
            } else {
                whose.into()
            });
            let errors = truth.as_ref().and_then(|truth| values.errors(truth));
            let errors = NORMS.map(|norm| figure(in_norm(errors, norm), 4));
            let cells = errors.into_iter().chain([figure(values.total_variation, 6), figure(values.mass, 6)]);
            rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
        }
    }
    let subject = if name.is_empty() { "Your numbers" } else { name };
    let caption = format!("{subject} at t = {}{}", number(outcome.t, 6), against(session));
    table(&caption, &head.iter().map(String::as_str).collect::<Vec<_>>(), &rows)
}

/// Of the first variable, from each file to the next finer one.
fn orders(session: &Session, outcomes: &[(&str, &Outcome)]) -> Vec<Finding> {
    let measure = |(_, outcome): &(&str, &Outcome)| {
        let field = outcome.fields.first()?;
        field.theirs.errors(&*session.truth_for(field)?)
    };
    let errors: Vec<Option<Errors>> = outcomes.iter().map(measure).collect();
    let order = |finer: usize, norm: Norm| {
        let coarser = finer.checked_sub(1)?;
        let fall = in_norm(errors[coarser], norm)? / in_norm(errors[finer], norm)?;
        let refinement = outcomes[finer].1.cells() as f64 / outcomes[coarser].1.cells() as f64;
        Some(libm::log(fall) / libm::log(refinement)).filter(|order| order.is_finite())
    };
    let mut rows = Vec::new();
    for (i, &(name, outcome)) in outcomes.iter().enumerate() {
        let mut row = vec![name.into(), figure(outcome.cells() as f64, 7)];
        for norm in NORMS {
            row.extend([figure(in_norm(errors[i], norm), 3), Cell::Order(order(i, norm))]);
        }
        rows.push(row);
    }
    let finest = outcomes.len() - 1;
    let [from, to] = [finest - 1, finest].map(|i| count(outcomes[i].1.cells() as u64));
    let statement = match order(finest, Norm::L1) {
        Some(order) => format!("From {from} to {to} cells, your L1 error has order {}.", number(order, 3)),
        None => "An order needs two different meshes, and an error on each.".into(),
    };
    let head =
        ["File", "Cells", "L1 error", "L1 order", "L2 error", "L2 order", "Maximum error", "Maximum order"];
    vec![say(&statement), table(&format!("Your orders{}", against(session)), &head, &rows)]
}
