//! Why a text is not a formula.

/// Each message is a clause, to follow the name of the field or key that held the text.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum ParseError {
    /// The formula is too long or too deeply nested to be read at all.
    #[error("{0}")]
    PastLimit(String),
    /// The formula has a mistake, and the message points at it.
    #[error("{0}")]
    Syntax(String),
}
