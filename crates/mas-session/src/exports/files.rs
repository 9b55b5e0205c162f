//! The runs as CSV files.

use crate::formats::csv::{CsvFile, Field};
use crate::runs::piecewise_linear::PiecewiseLinear;
use crate::runs::plan::Plan;
use crate::runs::series::Series;
use crate::session::Session;

/// Each run's solution at the time shown, one row for each value. A reference adds a column, and so does each
/// variable of a system.
pub fn solution(session: &Session) -> String {
    let reference = session.reference();
    let variables =
        if session.settings.equation().is_system() { session.problem().variables() } else { Vec::new() };
    let mut columns = vec!["t", "x", "u", "exact"];
    columns.extend(reference.map(|_| "reference"));
    columns.extend(&variables);

    let mut file = RunsFile::new(session, columns);
    for run in &session.runs {
        // A run that stopped early is at its own time.
        let t = run.shown.t();
        let exact = session.problem().exact(t);
        let graph = reference.map(|reference| {
            PiecewiseLinear::of_state(session.problem(), &reference.replayed(t), &session.settings)
        });
        let fields = run.shown.fields();
        for (i, x) in run.shown.x().into_iter().enumerate() {
            let mut numbers = vec![t, x, fields[0][i], exact.as_ref().map_or(f64::NAN, |exact| exact.at(x))];
            numbers.extend(graph.as_ref().map(|graph| graph.at(x)));
            numbers.extend(fields[..variables.len()].iter().map(|field| field[i]));
            file.add_row(&run.plan, &numbers);
        }
    }
    file.csv.into_text()
}

/// Each run's figures over time, as far as they have been computed.
pub fn series(session: &Session) -> String {
    let mut file = RunsFile::new(session, Series::names());
    for run in &session.runs {
        for numbers in run.history.series.rows() {
            file.add_row(&run.plan, numbers);
        }
    }
    file.csv.into_text()
}

/// A file in which each row says which run it belongs to.
struct RunsFile {
    csv: CsvFile,
    /// In a comparison the mesh does not tell the runs apart, so two columns are added that do.
    names_runs: bool,
}

impl RunsFile {
    fn new(session: &Session, columns: impl IntoIterator<Item = &'static str>) -> Self {
        let names_runs = session.compares();
        let mut head = vec!["mesh"];
        head.extend(columns);
        if names_runs {
            head.extend(["run", "label"]);
        }
        Self { csv: CsvFile::new(head), names_runs }
    }

    fn add_row(&mut self, plan: &Plan, numbers: &[f64]) {
        let mut row = vec![Field::Text(plan.mesh.name())];
        row.extend(numbers.iter().copied().map(Field::Number));
        if self.names_runs {
            row.extend([Field::Number(plan.number as f64), Field::Text(&plan.label)]);
        }
        self.csv.add_row(row);
    }
}
