//! Messages about keys and values that cannot be used.

use super::slips::likely_key;
use super::{Key, Settings, Slot};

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

    pub(super) fn unusable(typed: &str, slot: Slot, given: &str, cause: &str, settings: &Settings) -> Self {
        let key = slot.key();
        let (given, allowed, used) = (excerpt(given), key.allowed(), key.write(&settings.values[slot]));
        let message =
            format!("{typed} = “{given}” cannot be used: {cause}. Allowed: {allowed}. Using {used}.");
        Self { changes_problem: slot.run == 1 && key.poses_problem(), ..Self::new(typed, message) }
    }

    pub(crate) fn unknown_key(typed: &str) -> Self {
        if let Some(slot) = typed.split_once('.').and_then(|(name, _)| Slot::named(name)) {
            let why = if slot.of_run(2).exists() {
                "further runs are numbered from 2 to 6"
            } else {
                "all runs share the problem and the view, and only their method can differ"
            };
            return Self::new(typed, format!("“{}” is ignored: {why}.", excerpt(typed)));
        }
        let meant = likely_key(&excerpt(typed));
        let hint = meant.map(|key| format!(" The nearest key is {}.", key.name)).unwrap_or_default();
        let message = format!("“{}” is not a key, so it is ignored.{hint}", excerpt(typed));
        Self { changes_problem: meant.is_some_and(Key::poses_problem), ..Self::new(typed, message) }
    }
}

/// Enough of a text to recognise it by.
pub(crate) fn excerpt(text: &str) -> String {
    let mut start: String = text.trim().chars().take(80).collect();
    if start.len() < text.trim().len() {
        start.push('…');
    }
    start
}
