//! Splits one line into cells.

/// What the file writes between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub mark: DecimalMark,
    /// Otherwise tabs only align, as spaces do, and two in a row leave no empty cell.
    pub tabs_delimit: bool,
}

impl Dialect {
    /// The text between delimiters, trimmed and out of its quotes. A line with no delimiter is one field.
    pub fn fields(self, line: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let text = rest?;
            let end = self.first_delimiter(text.as_bytes());
            rest = end.map(|end| &text[end + 1..]);
            Some(text[..end.unwrap_or(text.len())].trim().trim_matches(['"', '\'']).trim())
        })
    }

    fn first_delimiter(self, bytes: &[u8]) -> Option<usize> {
        let mut is_quoted = false;
        (0..bytes.len()).find(|&i| {
            is_quoted ^= bytes[i] == b'"';
            let delimits = match bytes[i] {
                b';' | b'|' => true,
                b'\t' => self.tabs_delimit,
                b',' => self.mark == DecimalMark::Point || !is_between_digits(bytes, i),
                _ => false,
            };
            delimits && !is_quoted
        })
    }
}

fn is_between_digits(bytes: &[u8], i: usize) -> bool {
    i > 0 && bytes[i - 1].is_ascii_digit() && bytes.get(i + 1).is_some_and(u8::is_ascii_digit)
}

/// Whether a comma stands between two digits, and so could be a decimal comma.
pub(crate) fn has_tight_comma(text: &str) -> bool {
    text.match_indices(',').any(|(i, _)| is_between_digits(text.as_bytes(), i))
}

/// The words of a field. Columns of a fixed width may touch where a minus fills the gap: `0.50-0.25`.
pub(crate) fn words(field: &str) -> impl Iterator<Item = &str> {
    field.split_whitespace().flat_map(|word| {
        let mut rest = word.trim_matches('"');
        std::iter::from_fn(move || {
            let touch = rest.as_bytes().windows(2).enumerate().position(|(i, pair)| {
                let decimal_follows = || rest.as_bytes()[i + 2..].iter().find(|byte| !byte.is_ascii_digit());
                pair[0].is_ascii_digit() && pair[1] == b'-' && decimal_follows() == Some(&b'.')
            });
            let (first, others) = rest.split_at(touch.map_or(rest.len(), |i| i + 1));
            rest = others;
            (!first.is_empty()).then_some(first)
        })
    })
}
