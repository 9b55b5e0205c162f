//! What a line of text says of the numbers: their names, and their time.

use crate::cells::{DecimalMark, Dialect};
use crate::error::excerpt;
use crate::number::Number;

/// The names in the lines of "value name" that head Clawpack's `fort.q`.
const CLAWPACK_NAMES: [&str; 7] = ["grid_number", "patch_number", "amr_level", "mx", "xlow", "dx", "time"];

/// More columns than this have no names, so that a long line of prose takes little memory.
const MAX_NAMES: usize = 10_000;

/// The line without its mark, if it is a comment of Python, MATLAB, C or Fortran.
pub(crate) fn comment(line: &str) -> Option<&str> {
    let is_comment = line.starts_with(['#', '%', '/', '!']) && Number::parse(line).is_none();
    is_comment.then(|| line.trim_start_matches(['#', '%', '/', '!']).trim())
}

pub(crate) fn is_clawpacks(line: &str) -> bool {
    let name = line.split_whitespace().nth(1).unwrap_or_default();
    CLAWPACK_NAMES.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// The line as names of columns. A unit in brackets belongs to the name before it.
pub(crate) fn names(line: &str) -> Vec<String> {
    let dialect = Dialect { mark: DecimalMark::Point, tabs_delimit: true };
    if dialect.fields(line).nth(1).is_some() {
        return dialect.fields(line).take(MAX_NAMES).map(excerpt).collect();
    }
    let words = line.split_whitespace().filter(|word| !word.starts_with(['[', '(']));
    words.take(MAX_NAMES).map(|word| excerpt(word.trim_matches('"'))).collect()
}

/// The number after the word `t` or `time`, as in `# t = 0.5` or `u(t=0.5)`.
pub(crate) fn time(text: &str) -> Option<f64> {
    let words = || {
        let parts = text.split(|c: char| c.is_whitespace() || "=:;()\"".contains(c));
        parts.map(|word| word.trim_end_matches([',', '.'])).filter(|word| !word.is_empty())
    };
    let is_time = |word: &str| word.eq_ignore_ascii_case("t") || word.eq_ignore_ascii_case("time");
    let (_, value) = words().zip(words().skip(1)).find(|&(name, _)| is_time(name))?;
    Some(Number::parse(value)?.value).filter(|time| time.is_finite())
}
