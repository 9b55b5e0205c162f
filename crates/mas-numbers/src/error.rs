//! Why a text cannot be read.

/// A message quotes no more of the text than this many characters.
const EXCERPT_LENGTH: usize = 30;

/// Lines count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("This is over 20 MB. Save fewer times, or only the last.")]
    TooLarge,
    #[error("Line 1: this is not a text file. Save the numbers as text or CSV, as np.savetxt does.")]
    NotText,
    #[error(
        "Line {line}: the text ends with no row of numbers. Give u, or x and u, with one point to a line."
    )]
    NoNumbers { line: usize },
    #[error("Line {line}: “{word}” is not a number.")]
    NotANumber { line: usize, word: String },
    #[error("Line {line} has a row of {found}, but the rows above it have {expected} numbers each.")]
    Ragged { line: usize, found: usize, expected: usize },
    #[error(
        "Line {line}: “...” stands for numbers that were left out. To print a NumPy array whole, use \
         print(u.tolist()), or save it with np.savetxt(\"u.txt\", u)."
    )]
    Shortened { line: usize },
    #[error("Line {line}: the bracket that opens here is never closed. Some numbers may be missing.")]
    Unclosed { line: usize },
    #[error(
        "Line {line}: a comma here could be a decimal comma, or could group thousands. Use one decimal mark \
         throughout, and no grouping."
    )]
    MixedMarks { line: usize },
}

impl Error {
    pub(crate) fn not_a_number(line: usize, word: &str) -> Self {
        Self::NotANumber { line, word: excerpt(word) }
    }
}

pub(crate) fn excerpt(text: &str) -> String {
    let mut letters = text.chars();
    let start: String = letters.by_ref().take(EXCERPT_LENGTH).collect();
    if letters.next().is_some() { start + "…" } else { start }
}
