//! How long a formula may be.

use crate::error::ParseError;

/// The most characters that a formula may have once it is normalised.
pub(crate) const MAX_LENGTH: usize = 1000;
/// The most characters that are normalised at all: as many as fit in a link.
pub(crate) const MAX_TYPED_LENGTH: usize = 8192;

pub(crate) fn check_length(text: &str, limit: usize) -> Result<(), ParseError> {
    let length = text.chars().count();
    if length > limit {
        // Either way, `MAX_LENGTH` is the limit that the user has to meet.
        return Err(ParseError::PastLimit(format!("it has {length} characters, and the limit is 1,000")));
    }
    Ok(())
}
