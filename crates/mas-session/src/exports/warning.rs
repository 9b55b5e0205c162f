//! A warning about a key, as the page and `solve` give it.

use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Serialize, Tsify)]
pub struct Warning {
    /// The key as it was typed.
    pub key: String,
    pub message: String,
}

impl From<&mas_core::Warning> for Warning {
    fn from(warning: &mas_core::Warning) -> Self {
        Self { key: warning.key.clone(), message: warning.message.clone() }
    }
}
