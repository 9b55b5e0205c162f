//! Each run's error over x, at the time shown: the terms that the discrete norms add up.

use mas_core::Norm;
use mas_session::text::{error_name, number, symbols};
use mas_session::{ByNorm, Run, Session, true_curve};

use super::{parts, window};
use crate::axis::Axis;
use crate::chart::{Chart, Curve, Over};

pub(super) fn over_x(session: &Session) -> Option<Chart> {
    let is_known = session.exact.is_some() || session.reference().is_some();
    is_known.then(|| Chart::stack(parts::shown_variables(session), |variable| panel(session, variable)))
}

fn panel(session: &Session, variable: usize) -> Chart {
    let problem = session.problem();
    let reference = session.reference().and_then(|reference| reference.at(session.time));
    let truth = true_curve(problem, session.time, variable, reference);
    let norm = session.settings.norm();
    let symbols = symbols(&session.settings);
    let of_variable = if symbols.len() > 1 { format!(" of {}", symbols[variable]) } else { String::new() };
    let measured = |run: &Run| {
        // A run that stopped early has no values for this time.
        let truth = truth.as_ref().filter(|_| run.shown.t() == session.time)?;
        let values = problem.grid_function(&run.shown, variable)?;
        let deviations = values.deviations(truth);
        let area =
            if norm == Norm::Area { problem.area_error(&run.shown, variable, truth) } else { f64::NAN };
        let error = ByNorm::new(values.norms_of(&deviations), area).get(norm);
        let note = format!("{}{of_variable}: {}", error_name(norm), number(error, 3));
        Some(Curve::of_run(&run.plan, values.positions.into_iter().zip(deviations).collect()).noted(note))
    };
    let curve = |run: &Run| measured(run).unwrap_or_else(|| Curve::of_run(&run.plan, Vec::new()));
    let against = if session.exact.is_some() { "exact" } else { "reference" };
    let title = format!("Error at t = {}", number(session.time, 3));
    let x = window::axis(session, Over::Position);
    let y = Axis::linear(format!("{} − {against}", symbols[variable]), (0.0, 0.0));
    Chart::new(&title, Over::Position, x, y, session.runs.iter().map(curve).collect()).fitted()
}
