//! A table, as text for the page and at full precision for a file.

use super::blocks::Finding;
use crate::formats::csv::{CsvFile, Field};
use crate::formats::latex;
use crate::formats::table::Table;
use crate::formats::text::number;

pub(super) enum Cell {
    Text(String),
    /// A number with the digits to show of it. NaN shows as a dash.
    Figure {
        value: f64,
        digits: usize,
    },
    /// An order of convergence, to two decimals.
    Order(Option<f64>),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Cell {
    fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Figure { value, digits } => number(*value, *digits),
            Self::Order(Some(order)) => two_decimals(*order).replace('-', "−"),
            Self::Order(None) => "–".into(),
        }
    }

    fn in_latex(&self) -> String {
        match self {
            Self::Text(text) => latex::text(text),
            Self::Figure { value, digits } => latex::number(*value, *digits),
            Self::Order(order) => order.map_or("--".into(), |order| format!("${}$", two_decimals(order))),
        }
    }

    fn saved(&self) -> Field<'_> {
        match self {
            Self::Text(text) => Field::Text(text),
            Self::Figure { value, .. } => Field::Number(*value),
            Self::Order(order) => Field::Number(order.unwrap_or(f64::NAN)),
        }
    }
}

/// With no sign if it rounds to 0.
fn two_decimals(order: f64) -> String {
    format!("{:.2}", if order.abs() < 0.005 { 0.0 } else { order })
}

pub(super) fn figure(value: impl Into<Option<f64>>, digits: usize) -> Cell {
    Cell::Figure { value: value.into().unwrap_or(f64::NAN), digits }
}

pub(super) fn table(caption: &str, head: &[&str], rows: &[Vec<Cell>]) -> Finding {
    with_latex(caption, head, rows, String::new())
}

/// A table that can also be saved as LaTeX. There it stands alone, so `details` are added to its caption.
pub(super) fn report_table(caption: &str, details: &str, head: &[&str], rows: &[Vec<Cell>]) -> Finding {
    let latex_head: Vec<String> = head.iter().map(|name| latex::text(name)).collect();
    let latex_rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(Cell::in_latex).collect()).collect();
    with_latex(caption, head, rows, latex::table(&format!("{caption}. {details}."), &latex_head, &latex_rows))
}

fn with_latex(caption: &str, head: &[&str], rows: &[Vec<Cell>], latex: String) -> Finding {
    let mut file = CsvFile::with_byte_order_mark(head.iter().copied());
    for row in rows {
        file.add_row(row.iter().map(Cell::saved));
    }
    let table = Table {
        caption: caption.into(),
        head: head.iter().map(|&name| name.into()).collect(),
        rows: rows.iter().map(|row| row.iter().map(Cell::shown).collect()).collect(),
    };
    Finding::Table { table, csv: file.into_text(), latex }
}
