//! One run's numbers in plain columns, which `np.loadtxt`, gnuplot and Octave's `load` read with no options.

use serde::Serialize;
use tsify::Tsify;

use super::headings::variable_heading;
use super::true_values::true_values;
use crate::runs::run::Run;
use crate::runs::series::Series;
use crate::session::Session;

/// A run that has such files.
#[derive(Serialize, Tsify)]
pub struct RunName {
    /// As in a link: `uniform`, `uniform.2`.
    name: String,
    label: String,
}

struct Column {
    name: String,
    values: Vec<f64>,
}

pub fn run_names(session: &Session) -> Vec<RunName> {
    let name = |run: &Run| RunName { name: run.plan.curve_name(), label: run.plan.label.clone() };
    session.runs.iter().map(name).collect()
}

/// The solution at the time shown: x, each variable, and then each one's exact or reference value. A bed comes last.
pub fn solution(session: &Session, run_name: &str) -> Option<String> {
    let run = run_named(session, run_name)?;
    let t = run.shown.t();
    let x = run.shown.x();
    let variables = session.problem().variables();

    let mut columns = vec![Column { name: "x".into(), values: x.clone() }];
    for (&name, values) in variables.iter().zip(run.shown.fields()) {
        columns.push(Column { name: variable_heading(name, &[]), values });
    }
    for (name, truth) in variables.iter().zip(true_values(session, &run.shown)) {
        if let Some(values) = truth.exact {
            columns.push(Column { name: format!("exact_{name}"), values });
        } else if let Some(values) = truth.reference {
            columns.push(Column { name: format!("reference_{name}"), values });
        }
    }
    columns
        .extend(session.problem().bed_under(&run.shown).map(|values| Column { name: "bed".into(), values }));
    let names = columns.iter().map(|column| column.name.as_str());
    let rows = (0..x.len()).map(|i| columns.iter().map(|column| column.values[i]).collect::<Vec<f64>>());
    Some(file(&format!("the {run_name} run at t = {t}"), names, rows))
}

/// The run's figures over time, as far as they have been computed.
pub fn series(session: &Session, run_name: &str) -> Option<String> {
    let rows = run_named(session, run_name)?.history.series.rows().iter();
    Some(file(&format!("the {run_name} run over time"), Series::names(), rows))
}

fn run_named<'a>(session: &'a Session, name: &str) -> Option<&'a Run> {
    session.runs.iter().find(|run| run.plan.curve_name() == name)
}

/// All of it is ASCII, since NumPy reads a file in the system's encoding.
fn file<'a>(
    subject: &str,
    names: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = impl AsRef<[f64]>>,
) -> String {
    let mut lines = vec![format!("# MAS Lab: {subject}"), format!("# {}", Vec::from_iter(names).join(" "))];
    for row in rows {
        let numbers: Vec<String> = row.as_ref().iter().map(|number| format!("{number:e}")).collect();
        lines.push(numbers.join(" "));
    }
    lines.join("\n") + "\n"
}
