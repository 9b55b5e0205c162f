//! CSV at full precision, in the plain form that spreadsheets and pandas read with no options.

use crate::{Series, Session};

/// Both solutions at the time shown, one row for each value.
pub fn solution(session: &Session) -> String {
    let mut csv = String::from("mesh,t,x,u,exact\r\n");
    for run in &session.runs {
        // A run that stopped early is at its own time.
        let exact = session.problem().exact(run.shown.t());
        for (x, &u) in run.shown.x().into_iter().zip(run.shown.u()) {
            let exact = exact.as_ref().map_or(f64::NAN, |exact| exact.at(x));
            csv += &row(run.mesh.name(), &[run.shown.t(), x, u, exact]);
        }
    }
    csv
}

/// Both runs' figures over time, as far as they have been computed.
pub fn series(session: &Session) -> String {
    let mut csv = format!("mesh,{}\r\n", Series::names().collect::<Vec<_>>().join(","));
    for run in &session.runs {
        csv.extend(run.log.series.rows().iter().map(|numbers| row(run.mesh.name(), numbers)));
    }
    csv
}

/// A label and numbers.
pub fn row(label: &str, numbers: &[f64]) -> String {
    numbers.iter().fold(text_cell(label), |row, &number| row + "," + &number_cell(number)) + "\r\n"
}

/// Empty for a number that is not finite.
pub(crate) fn number_cell(number: f64) -> String {
    match number.abs() {
        size if !size.is_finite() => String::new(),
        // Leading zeros count against the 17 digits that pandas reads.
        size if size == 0.0 || (0.1..1e15).contains(&size) => format!("{number}"),
        _ => format!("{number:e}"),
    }
}

/// Quotes text where needed, and keeps a spreadsheet from taking it for a formula.
pub fn text_cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\r', '\n']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[cfg(test)]
mod tests {
    use super::row;

    #[test]
    fn text_cannot_start_a_formula_or_a_new_cell() {
        assert_eq!(row("=1+1", &[-0.5, 1e-7, f64::NAN]), "'=1+1,-0.5,1e-7,\r\n");
        assert_eq!(row(" @a,\"=b\"", &[]), "\"' @a,\"\"=b\"\"\"\r\n");
    }
}
