//! A table, as text for the page and at full precision for a file.

use super::blocks::Finding;
use crate::formats::csv::{CsvFile, Field};
use crate::formats::table::Table;
use crate::formats::text::number;

pub(super) enum Cell {
    Text(String),
    /// A number with the digits to show of it. NaN shows as a dash.
    Figure {
        value: f64,
        digits: usize,
    },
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
        }
    }

    fn saved(&self) -> Field<'_> {
        match self {
            Self::Text(text) => Field::Text(text),
            Self::Figure { value, .. } => Field::Number(*value),
        }
    }
}

pub(super) fn figure(value: impl Into<Option<f64>>, digits: usize) -> Cell {
    Cell::Figure { value: value.into().unwrap_or(f64::NAN), digits }
}

pub(super) fn table(caption: &str, head: &[&str], rows: &[Vec<Cell>]) -> Finding {
    let mut file = CsvFile::with_byte_order_mark(head.iter().copied());
    for row in rows {
        file.add_row(row.iter().map(Cell::saved));
    }
    let table = Table {
        caption: caption.into(),
        head: head.iter().map(|&name| name.into()).collect(),
        rows: rows.iter().map(|row| row.iter().map(Cell::shown).collect()).collect(),
    };
    Finding::Table { table, csv: file.into_text() }
}
