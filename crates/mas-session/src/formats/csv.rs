//! What goes into the cells of a CSV file, so that spreadsheets and pandas read it with no options.

use csv::{Terminator, Writer, WriterBuilder};

/// A file that is written in memory, row by row.
pub struct CsvFile(Writer<Vec<u8>>);

pub enum Field<'a> {
    Text(&'a str),
    /// At full precision, or empty if it is not finite.
    Number(f64),
}

impl CsvFile {
    pub fn new<'a>(head: impl IntoIterator<Item = &'a str>) -> Self {
        Self::starting_with("", head)
    }

    /// The mark makes Excel read labels such as λ as UTF-8.
    pub fn with_byte_order_mark<'a>(head: impl IntoIterator<Item = &'a str>) -> Self {
        Self::starting_with("\u{feff}", head)
    }

    fn starting_with<'a>(prefix: &str, head: impl IntoIterator<Item = &'a str>) -> Self {
        let writer = WriterBuilder::new()
            .terminator(Terminator::CRLF)
            // In many locales a spreadsheet splits at semicolons. This has text with one quoted.
            .comment(Some(b';'))
            .from_writer(Vec::from(prefix));
        let mut file = Self(writer);
        file.add_row(head.into_iter().map(Field::Text));
        file
    }

    /// Needs a field for each column of the head.
    pub fn add_row<'a>(&mut self, fields: impl IntoIterator<Item = Field<'a>>) {
        let cells = fields.into_iter().map(|field| match field {
            Field::Text(text) => text_cell(text),
            Field::Number(number) => number_cell(number),
        });
        self.0.write_record(cells).expect("a row is as long as the head");
    }

    pub fn into_text(self) -> String {
        let bytes = self.0.into_inner().expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("every cell is text")
    }
}

fn number_cell(number: f64) -> String {
    match number.abs() {
        size if !size.is_finite() => String::new(),
        // Leading zeros count against the 17 digits that pandas reads.
        size if size == 0.0 || (0.1..1e15).contains(&size) => number.to_string(),
        _ => format!("{number:e}"),
    }
}

/// Keeps a spreadsheet from taking the text for a formula, or a tab in it for the start of a new cell.
fn text_cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("{guard}{}", text.replace('\t', " "))
}

#[cfg(test)]
mod tests {
    use super::CsvFile;
    use super::Field::{Number, Text};

    #[test]
    fn text_cannot_start_a_formula_or_a_new_cell() {
        let mut file = CsvFile::new(["a", "b", "c", "d"]);
        file.add_row([Text("=1+1"), Number(-0.5), Number(1e-7), Number(f64::NAN)]);
        file.add_row([Text(" @a,\"=b\""), Text("a;=b"), Text("a\t=b"), Text("a\n=b")]);
        assert_eq!(
            file.into_text(),
            "a,b,c,d\r\n'=1+1,-0.5,1e-7,\r\n\"' @a,\"\"=b\"\"\",\"a;=b\",a =b,\"a\n=b\"\r\n"
        );
    }
}
