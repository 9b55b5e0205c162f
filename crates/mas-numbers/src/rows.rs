//! Gathers rows into a table, and judges the text between them.

use crate::error::Error;
use crate::heading;
use crate::number::Number;
use crate::table::{Break, Table};

/// So many lines of text are listed for the reader, and so many above the first row may hold the names.
const KEPT_TEXT_LINES: usize = 5;

#[derive(Default)]
pub(crate) struct Rows {
    table: Table,
    /// The last few lines of text above the first row, each as names.
    headers: Vec<Vec<String>>,
    /// What has come since the last row.
    gap: Option<Gap>,
    label: String,
}

#[derive(Default)]
struct Gap {
    time: Option<f64>,
    /// Text that may be a spoilt row: its count of cells, and what to say if the next row has as many.
    suspect: Option<(usize, Error)>,
}

impl Rows {
    pub fn is_empty(&self) -> bool {
        self.table.numbers.is_empty()
    }

    /// The names of the columns, or before the first row, the line that is likely to give them.
    pub fn names(&self) -> &[String] {
        if self.is_empty() { self.headers.last().map_or(&[], Vec::as_slice) } else { &self.table.names }
    }

    /// Whether this column has held a label or nothing so far.
    pub fn may_hold_label(&self, column: usize) -> bool {
        self.is_empty() || self.table.numbers.get(column).is_some_and(|first| first.is_missing)
    }

    pub fn add_empty_line(&mut self) {
        self.gap.get_or_insert_default().suspect = None;
    }

    pub fn add_comment(&mut self, text: &str) {
        let gap = self.gap.get_or_insert_default();
        gap.time = heading::time(text).or(gap.time);
        gap.suspect = None;
        if self.is_empty() {
            if self.headers.len() == KEPT_TEXT_LINES {
                self.headers.remove(0);
            }
            self.headers.push(heading::names(text));
        }
    }

    /// `fault` says why the line is no row.
    pub fn add_text(
        &mut self,
        line: usize,
        text: &str,
        starts_with_number: bool,
        fault: Error,
    ) -> Result<(), Error> {
        let is_clawpacks = heading::is_clawpacks(text);
        if starts_with_number && !is_clawpacks && !self.is_empty() {
            return Err(fault);
        }
        let follows_row = self.gap.is_none() && !self.is_empty();
        let names = heading::names(text);
        let is_heading = is_clawpacks || text.contains(['=', ':']) || names == self.table.names;
        // Names may be numbers too, as when they are the times of the columns after x.
        let has_number = names.iter().any(|name| Number::parse(name).is_some()) && !has_x(&names);
        let is_like_row = starts_with_number || (has_number && text.contains([',', ';', '\t']));
        self.add_comment(text);
        self.note_text_line(line);
        if (follows_row || is_like_row) && !is_heading && heading::time(text).is_none() {
            self.gap.get_or_insert_default().suspect = Some((names.len(), fault));
        }
        Ok(())
    }

    pub fn add_row(&mut self, line: usize, mut row: &[Number], label: &str) -> Result<(), Error> {
        // A lone number above wider rows is their count or their time.
        if self.table.numbers.len() == 1 && row.len() > 1 {
            self.table.numbers.clear();
            self.table.breaks.clear();
        }
        if self.is_empty() {
            self.start(row);
        }
        let width = self.table.width;
        // A line may end in delimiters.
        if row.len() > width && row[width..].iter().all(|number| number.is_missing) {
            row = &row[..width];
        }
        if row.len() != width {
            return Err(Error::Ragged { line, found: row.len(), expected: width });
        }
        self.close_gap(label)?;
        self.table.numbers.extend(row);
        Ok(())
    }

    /// `line` is the text's last.
    pub fn finish(self, line: usize, has_decimal_commas: bool) -> Result<Table, Error> {
        if self.is_empty() {
            let fault = self.gap.and_then(|gap| gap.suspect);
            return Err(fault.map_or(Error::NoNumbers { line: line.max(1) }, |(_, fault)| fault));
        }
        Ok(Table { has_decimal_commas, ..self.table })
    }

    fn start(&mut self, row: &[Number]) {
        let filled = row.iter().rposition(|number| !number.is_missing).map_or(0, |last| last + 1);
        let widths = filled..=row.len();
        // A line of units may follow the names.
        self.headers.sort_by_key(|names| has_x(names));
        let fitting = self.headers.iter_mut().rev().find_map(|names| {
            while names.len() > filled && names.last().is_some_and(String::is_empty) {
                names.pop();
            }
            widths.contains(&names.len()).then(|| std::mem::take(names))
        });
        self.table.names = fitting.unwrap_or_default();
        self.table.width = self.table.names.len().max(filled);
    }

    fn close_gap(&mut self, label: &str) -> Result<(), Error> {
        if self.gap.is_none() && label == self.label {
            return Ok(());
        }
        let Gap { time, suspect } = self.gap.take().unwrap_or_default();
        if let Some((cells, fault)) = suspect
            && cells == self.table.width
        {
            return Err(fault);
        }
        self.label = label.into();
        self.table.breaks.push(Break { row: self.table.height(), time, label: label.into() });
        Ok(())
    }

    fn note_text_line(&mut self, line: usize) {
        if self.table.text_lines.len() < KEPT_TEXT_LINES {
            self.table.text_lines.push(line);
        }
    }
}

fn has_x(names: &[String]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case("x"))
}
