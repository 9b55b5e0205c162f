//! Messages about keys and values that cannot be used.

use super::family::NAME_RULE;
use super::slot::{Slot, can_differ_between_runs, family_with_prefix};
use super::suggest::suggest_key;
use super::value::{Input, Value};
use super::{Id, Key, Kind, Settings};

/// A message quotes at most this many characters of what was given.
const EXCERPT_LENGTH: usize = 80;

/// Each phrase that names a link's keys, with what a message beside a field says in its place.
const PHRASES_FOR_FIELDS: [(&str, &str); 3] = [
    ("xmax must be above xmin", "the right end must be above the left"),
    ("the domain's ends, xmin and xmax,", "the domain's ends"),
    ("needs dt ≥", "needs Δt ≥"),
];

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
        // Any text is allowed, and the one in use is too long to repeat.
        if matches!(slot.key().kind, Kind::Text) {
            return Self::new(typed, format!("{} cannot be used: {cause}.", slot.key().label));
        }
        let allowed =
            allowed(slot, given, settings).map_or(String::new(), |values| format!(" Allowed: {values}."));
        let given = excerpt(given);
        let subject = if slot.is_further() {
            format!("{} of further run {}: “{given}”", slot.key().label, slot.run)
        } else {
            format!("{typed} = “{given}”")
        };
        let used = match settings.values[slot] {
            Value::Same => settings.of_run(slot.run).text_of(slot.id.into()),
            _ => settings.text_of(slot),
        };
        Self {
            key: typed.into(),
            message: format!("{subject} cannot be used: {cause}.{allowed} Using {used}."),
            changes_problem: !slot.is_further() && slot.key().poses_problem(),
        }
    }

    /// For a link's typed system that was given up as a whole.
    pub(super) fn unusable_system(typed: &str, names: &str, cause: &str) -> Self {
        let names = excerpt(names);
        let message =
            format!("The system with {typed} = “{names}” cannot be used: {cause}. Using the example system.");
        Self { key: typed.into(), message, changes_problem: true }
    }

    /// For a text that was refused, worded to stand beside the field that shows it. `settings` hold the value in
    /// use.
    pub(super) fn beside_field(slot: Slot, cause: &str, settings: &Settings) -> Self {
        let key = slot.key();
        let cause = without_key_names(cause);
        let mut letters = cause.chars();
        let mut message: String =
            letters.next().map(|first| first.to_ascii_uppercase()).into_iter().collect();
        message += letters.as_str();
        message += ".";
        let used = match (&settings.of_run(slot.run).values[slot.id], &key.kind) {
            // The whole system waits, and the statement of the problem shows the one in use.
            _ if key.is_of_typed_system() => None,
            (Value::Unset | Value::Text(_), _) => None,
            (Value::Choice(index), Kind::Choice(choices)) => Some(choices[*index].label.into()),
            (value, _) => Some(excerpt(&key.write(value))),
        };
        if let Some(used) = used {
            message += &format!(" Using {used} meanwhile.");
        }
        Self { key: slot.to_string(), message, changes_problem: !slot.is_further() && key.poses_problem() }
    }

    pub(super) fn unknown_key(typed: &str) -> Self {
        let shown = excerpt(typed);
        if let Some((prefix, _name)) = typed.split_once('.')
            && let Some(family) = family_with_prefix(prefix).filter(|_| Slot::named(prefix).is_none())
        {
            let message = format!("“{shown}” is ignored: {NAME_RULE}, and holds for all runs.");
            return Self { key: typed.into(), message, changes_problem: family.poses_problem() };
        }
        if let Some((name, _suffix)) = typed.split_once('.')
            && let Some(slot) = Slot::named(name)
            && slot != Id::lesson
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

/// The values that the slot takes beside the other settings. `None` if a list of them would hold what was `given`,
/// which was then refused for the sake of another key.
fn allowed(slot: Slot, given: &str, settings: &Settings) -> Option<String> {
    let key = slot.key();
    let is_readable = settings.read(slot, given).is_ok() || settings.check_is_variable(slot).is_err();
    match key.kind {
        // The equation rules out some schemes and some ends.
        Kind::Choice(choices) if matches!(slot.id, Id::scheme | Id::ends) => {
            let fits = |name: &&str| settings.checked_change(slot, &Input::Text((*name).into())).is_ok();
            let names: Vec<&str> = choices.iter().map(|choice| choice.name).filter(fits).collect();
            Some(names.join(", "))
        }
        _ => (!is_readable).then(|| key.allowed()),
    }
}

pub(super) fn without_key_names(text: &str) -> String {
    PHRASES_FOR_FIELDS.iter().fold(text.into(), |text, (in_link, in_field)| text.replace(in_link, in_field))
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
