//! Reads a text line by line, a slice at a time.

use std::rc::Rc;

use crate::cells::{DecimalMark, Dialect, has_tight_comma, words};
use crate::error::{Error, excerpt};
use crate::heading;
use crate::number::Number;
use crate::rows::Rows;
use crate::table::Table;
use crate::text::{check_size, first_line};

/// Reads a whole text at once.
pub fn read(text: &str) -> Result<Table, Error> {
    check_size(text.len())?;
    let mut reader = Reader::new(text.into());
    loop {
        if let Some(table) = reader.work(usize::MAX)? {
            return Ok(table);
        }
    }
}

/// It takes commas between digits for decimal commas until a number shows that they are not, and then starts again.
pub struct Reader {
    text: Rc<str>,
    position: usize,
    /// The number of the line that is being read.
    line: usize,
    mark: DecimalMark,
    has_decimal_commas: bool,
    rows: Rows,
    /// The row that is being read. Within brackets it may span lines.
    row: Vec<Number>,
    open_brackets: usize,
    /// Where the outermost of them opened.
    bracket_line: usize,
}

/// Why reading does not go on with the next line.
enum Interruption {
    Failed(Error),
    CommasDelimit,
}

impl From<Error> for Interruption {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Reader {
    pub fn new(text: Rc<str>) -> Self {
        Self {
            text,
            position: 0,
            line: 0,
            mark: DecimalMark::Comma,
            has_decimal_commas: false,
            rows: Rows::default(),
            row: Vec::new(),
            open_brackets: 0,
            bracket_line: 0,
        }
    }

    /// The fraction of the text that has been read.
    pub fn progress(&self) -> f64 {
        self.position as f64 / self.text.len().max(1) as f64
    }

    /// Reads whole lines of about so many bytes. Once it has returned the table or an error, the reader is spent.
    pub fn work(&mut self, bytes: usize) -> Result<Option<Table>, Error> {
        let text = Rc::clone(&self.text);
        let end = self.position.saturating_add(bytes.max(1)).min(text.len());
        while self.position < end {
            let (line, length) = first_line(&text[self.position..]);
            self.position += length;
            self.line += 1;
            match self.read_line(line.trim_matches(['\u{feff}', '\u{1a}'])) {
                Ok(()) => {}
                Err(Interruption::Failed(error)) => return Err(error),
                Err(Interruption::CommasDelimit) => {
                    *self = Self { mark: DecimalMark::Point, ..Self::new(text) };
                    return Ok(None);
                }
            }
        }
        if self.position < text.len() {
            return Ok(None);
        }
        if self.open_brackets > 0 {
            return Err(Error::Unclosed { line: self.bracket_line });
        }
        std::mem::take(&mut self.rows).finish(self.line, self.has_decimal_commas).map(Some)
    }

    fn read_line(&mut self, line: &str) -> Result<(), Interruption> {
        if self.open_brackets > 0 {
            return self.read_array(line);
        }
        if let Some(comment) = heading::comment(line.trim().trim_start_matches('"')) {
            self.rows.add_comment(comment);
        } else if line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c)) {
            self.rows.add_empty_line();
        } else if let Some(start) = array_start(line) {
            self.rows.add_comment(&line[..start]);
            self.bracket_line = self.line;
            self.read_array(&line[start..])?;
        } else {
            self.read_cells(line.split_once(" # ").map_or(line, |(cells, _)| cells))?;
        }
        Ok(())
    }

    /// An array as Python prints it. Each innermost pair of brackets is a row.
    fn read_array(&mut self, line: &str) -> Result<(), Interruption> {
        for piece in line.split_inclusive(['[', ']']) {
            let items = piece.split(|c: char| c.is_whitespace() || "[](),".contains(c));
            for word in items.filter(|word| !word.is_empty() && !word.starts_with("np.float")) {
                // Outside the brackets there is only `array(`, `dtype=` and the like.
                if self.open_brackets > 0 && word != "array" {
                    let number = self.number(word)?;
                    self.row.push(number.ok_or_else(|| Error::not_a_number(self.line, word))?);
                }
            }
            if piece.ends_with('[') {
                self.open_brackets += 1;
            } else if piece.ends_with(']') {
                self.open_brackets = self.open_brackets.saturating_sub(1);
                self.end_row("")?;
            }
        }
        Ok(())
    }

    fn read_cells(&mut self, line: &str) -> Result<(), Interruption> {
        let named = self.rows.names().len();
        let dialect = Dialect { mark: self.mark, tabs_delimit: named == line.matches('\t').count() + 1 };
        let is_named = named > 2
            && dialect.fields(line).count() >= named
            && dialect.fields(line).skip(named).all(str::is_empty);
        // A row that starts with a label is taken for text before any of its numbers can show the mark.
        if self.mark == DecimalMark::Comma
            && named > 2
            && line.split(',').count() == named
            && line.contains('.')
        {
            return Err(Interruption::CommasDelimit);
        }
        let mut label = String::new();
        let mut first_text = None;
        for field in dialect.fields(line) {
            let column = self.row.len();
            if let Some(word) = self.read_field(field)? {
                if !is_named || !self.rows.may_hold_label(column) {
                    return self.take_as_text(line, word);
                }
                first_text = first_text.or(Some(word));
                if self.rows.names().get(column).is_some_and(|name| name == "mesh" || name == "label") {
                    label = excerpt(format!("{label} {field}").trim());
                }
                self.row.truncate(column);
                self.row.push(Number::MISSING);
            }
        }
        let numbers = self.row.iter().filter(|number| !number.is_missing).count();
        if let Some(word) = first_text.filter(|_| numbers < 2) {
            return self.take_as_text(line, word);
        }
        if has_tight_comma(line) && first_text.is_none() {
            let has_other_delimiters = line.trim().trim_end_matches(';').contains([';', '\t']);
            if self.mark == DecimalMark::Point && has_other_delimiters {
                return Err(Error::MixedMarks { line: self.line }.into());
            }
            self.has_decimal_commas = self.mark == DecimalMark::Comma;
        }
        Ok(self.end_row(&label)?)
    }

    /// Adds the field's numbers to the row, up to its first word that is no number. Returns that word.
    fn read_field<'a>(&mut self, field: &'a str) -> Result<Option<&'a str>, Interruption> {
        if field.is_empty() {
            self.row.push(Number::MISSING);
        }
        for word in words(field) {
            match self.number(word)? {
                Some(number) => self.row.push(number),
                None => return Ok(Some(word)),
            }
        }
        Ok(None)
    }

    fn number(&self, word: &str) -> Result<Option<Number>, Interruption> {
        if matches!(word, "..." | "…" | "⋮") && (self.open_brackets > 0 || !self.rows.is_empty()) {
            return Err(Error::Shortened { line: self.line }.into());
        }
        let number = Number::parse(word);
        match self.mark {
            DecimalMark::Comma => {
                let rules_out = if number.is_some() { word.contains('.') } else { is_several_numbers(word) };
                if rules_out { Err(Interruption::CommasDelimit) } else { Ok(number) }
            }
            DecimalMark::Point if number.is_some() && word.contains(',') => {
                Err(Error::MixedMarks { line: self.line }.into())
            }
            DecimalMark::Point => Ok(number),
        }
    }

    fn take_as_text(&mut self, line: &str, word: &str) -> Result<(), Interruption> {
        let starts_with_number = self.row.first().is_some_and(|first| !first.is_missing);
        self.row.clear();
        let fault = Error::not_a_number(self.line, word);
        Ok(self.rows.add_text(self.line, line.trim_matches(' '), starts_with_number, fault)?)
    }

    fn end_row(&mut self, label: &str) -> Result<(), Error> {
        if self.row.iter().any(|number| !number.is_missing) {
            self.rows.add_row(self.line, &self.row, label)?;
        }
        self.row.clear();
        Ok(())
    }
}

/// Where an array of numbers opens, as in `[0.1`, `u = [0.1` or `Out[3]: array([0.1`.
fn array_start(line: &str) -> Option<usize> {
    let opens_array = |&(i, _): &(usize, &str)| {
        let before = line[..i].trim_end();
        if !before.is_empty() && !before.ends_with(['(', '=', ':']) {
            return false;
        }
        let mut items = line[i..].split(|c: char| c.is_whitespace() || "[](,".contains(c));
        let first = items.find(|item| !item.is_empty());
        first.is_none_or(|item| {
            item == "array" || item.starts_with("np.float") || Number::parse(item).is_some()
        })
    };
    // A prompt has one bracket of its own. Trying every bracket would take quadratic time.
    line.match_indices('[').take(3).find(opens_array).map(|(i, _)| i)
}

/// Whether the word is numbers with commas between them.
fn is_several_numbers(word: &str) -> bool {
    word.contains(',') && word.split(',').all(|part| Number::parse(part).is_some())
}
