//! The runs as CSV files.

use super::headings::{CSV_COLUMNS, variable_heading};
use super::true_values::{TrueValues, true_values};
use crate::formats::csv::{CsvFile, Field};
use crate::runs::plan::Plan;
use crate::runs::series::Series;
use crate::session::Session;

/// Each run's solution at the earlier times and at the time shown, one row for each value. A reference adds a
/// column, and each variable of a system adds its values and its true values. A bed comes last.
pub fn solution(session: &Session) -> String {
    let has_reference = session.reference().is_some();
    let variables =
        if session.settings.equation().is_system() { session.problem().variables() } else { Vec::new() };
    let mut columns = vec!["t", "x", "u", "exact"];
    columns.extend(has_reference.then_some("reference"));
    let headings: Vec<String> = variables.iter().map(|name| variable_heading(name, &CSV_COLUMNS)).collect();
    columns.extend(headings.iter().map(String::as_str));
    let mut last_columns = Vec::new();
    for name in &variables {
        last_columns.push(format!("exact_{name}"));
        last_columns.extend(has_reference.then(|| format!("reference_{name}")));
    }
    last_columns.extend(session.problem().has_bed().then(|| "bed".into()));

    let mut file = RunsFile::new(session, columns, &last_columns);
    for run in &session.runs {
        let earlier = session.earlier_times().into_iter().filter_map(|time| run.recalled(time));
        for state in earlier.chain([&run.shown]) {
            let fields = state.fields();
            let truths = true_values(session, state);
            let bed = session.problem().bed_under(state);
            for (i, x) in state.x().into_iter().enumerate() {
                let mut numbers = vec![state.t(), x, fields[0][i]];
                numbers.extend(true_cells(&truths[0], i));
                numbers.extend(fields[..variables.len()].iter().map(|field| field[i]));
                let last_numbers = truths[..variables.len()].iter().flat_map(|truth| true_cells(truth, i));
                file.add_row(&run.plan, &numbers, last_numbers.chain(bed.as_ref().map(|bed| bed[i])));
            }
        }
    }
    file.csv.into_text()
}

/// The exact value, which has a column even if it is not known, and the reference's if there is one.
fn true_cells(truth: &TrueValues, row: usize) -> impl Iterator<Item = f64> {
    let exact = truth.exact.as_ref().map_or(f64::NAN, |values| values[row]);
    [exact].into_iter().chain(truth.reference.as_ref().map(|values| values[row]))
}

/// Each run's figures over time, as far as they have been computed.
pub fn series(session: &Session) -> String {
    let mut file = RunsFile::new(session, Series::names(), &[]);
    for run in &session.runs {
        for numbers in run.history.series.rows() {
            file.add_row(&run.plan, numbers, []);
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
    /// `last_columns` follow those two, whose places are promised.
    fn new<'a>(
        session: &Session,
        columns: impl IntoIterator<Item = &'a str>,
        last_columns: &'a [String],
    ) -> Self {
        let names_runs = session.compares();
        let mut head = vec!["mesh"];
        head.extend(columns);
        if names_runs {
            head.extend(["run", "label"]);
        }
        head.extend(last_columns.iter().map(String::as_str));
        Self { csv: CsvFile::new(head), names_runs }
    }

    fn add_row(&mut self, plan: &Plan, numbers: &[f64], last_numbers: impl IntoIterator<Item = f64>) {
        let mut row = vec![Field::Text(plan.mesh.name())];
        row.extend(numbers.iter().copied().map(Field::Number));
        if self.names_runs {
            row.extend([Field::Number(plan.number as f64), Field::Text(&plan.label)]);
        }
        row.extend(last_numbers.into_iter().map(Field::Number));
        self.csv.add_row(row);
    }
}
