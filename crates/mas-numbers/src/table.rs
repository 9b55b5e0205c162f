//! The numbers of a text, in rows and columns.

use crate::number::Number;

/// It has at least one number, and all its rows are equally long.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Row after row.
    pub(crate) numbers: Vec<Number>,
    pub(crate) width: usize,
    /// One for each column, or none.
    pub(crate) names: Vec<String>,
    /// In the order of their rows.
    pub(crate) breaks: Vec<Break>,
    pub(crate) has_decimal_commas: bool,
    /// The first few lines that were taken as text, other than comments.
    pub(crate) text_lines: Vec<usize>,
}

/// Empty lines or text above a row, or a change of its label.
#[derive(Clone, Debug, Default)]
pub(crate) struct Break {
    pub row: usize,
    pub time: Option<f64>,
    /// Which run the rows from here on belong to, in the page's own CSV file.
    pub label: String,
}

impl Table {
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.numbers.len() / self.width.max(1)
    }

    /// Row after row.
    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.numbers.iter().map(|number| number.value)
    }

    pub(crate) fn time_above(&self, row: usize) -> Option<f64> {
        self.breaks[self.breaks.binary_search_by_key(&row, |each| each.row).ok()?].time
    }

    pub(crate) fn label_at(&self, row: usize) -> &str {
        let above = &self.breaks[..self.breaks.partition_point(|each| each.row <= row)];
        above.last().map_or("", |each| &each.label)
    }
}
