//! Messages about keys and values that cannot be used.

use super::slot::{Slot, can_differ_between_runs};
use super::suggest::suggest_key;
use super::{Key, Settings};

/// A message quotes at most this many characters of what was given.
const EXCERPT_LENGTH: usize = 80;

/// Why a key or its value was not used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Warning {
    /// The key, as it was typed.
    pub key: String,
    /// What was given, why it cannot be used, what is allowed, and what is used.
    pub message: String,
    /// Whether the problem that is solved may differ from the one that was meant.
    #[doc(hidden)]
    pub changes_problem: bool,
}

impl Warning {
    pub(crate) fn new(key: &str, message: String) -> Self {
        Self { key: key.into(), message, changes_problem: false }
    }

    /// For a value that was refused. `typed` is the key as it was typed, and `settings` hold the value in use.
    pub(super) fn unusable(typed: &str, slot: Slot, given: &str, cause: &str, settings: &Settings) -> Self {
        let given = excerpt(given);
        let allowed = slot.key().allowed();
        let used = settings.text_of(slot);
        Self {
            key: typed.into(),
            message: format!(
                "{typed} = “{given}” cannot be used: {cause}. Allowed: {allowed}. Using {used}."
            ),
            changes_problem: !slot.is_further() && slot.key().poses_problem(),
        }
    }

    pub(super) fn unknown_key(typed: &str) -> Self {
        let shown = excerpt(typed);
        if let Some((name, _suffix)) = typed.split_once('.')
            && let Some(slot) = Slot::named(name)
        {
            let reason = if can_differ_between_runs(slot.key()) {
                "further runs are numbered from 2 to 6"
            } else {
                "all runs share the problem and the view, and only their method can differ"
            };
            return Self::new(typed, format!("“{shown}” is ignored: {reason}."));
        }
        let mut message = format!("“{shown}” is not a key, so it is ignored.");
        let suggestion = suggest_key(&shown);
        if let Some(key) = suggestion {
            message += &format!(" The nearest key is {}.", key.name);
        }
        Self { key: typed.into(), message, changes_problem: suggestion.is_some_and(Key::poses_problem) }
    }
}

/// Enough of a text to recognise it by.
pub(super) fn excerpt(text: &str) -> String {
    let text = text.trim();
    let mut start: String = text.chars().take(EXCERPT_LENGTH).collect();
    if start.len() < text.len() {
        start.push('…');
    }
    start
}
