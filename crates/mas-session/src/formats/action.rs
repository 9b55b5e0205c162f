//! A change of settings that the page offers as a button.

use mas_core::settings::Change;
use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Action {
    /// What the button says.
    pub label: String,
    /// The keys that it sets, as `a=1&b=2`.
    pub keys: String,
}

impl Action {
    pub(crate) fn new(label: impl Into<String>, change: &Change) -> Self {
        Self { label: label.into(), keys: change.to_string() }
    }
}
