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
    /// The formula uses a name that has not been given a value.
    #[error("{message}")]
    UnknownName { name: String, message: String },
}

impl ParseError {
    /// The same error, as that of a formula which uses the named value that has it.
    pub(crate) fn within(self, value: &str) -> Self {
        let placed = |message: String| format!("in {value}, {message}");
        match self {
            Self::PastLimit(message) | Self::Syntax(message) => Self::Syntax(placed(message)),
            Self::UnknownName { name, message } => Self::UnknownName { name, message: placed(message) },
        }
    }
}
