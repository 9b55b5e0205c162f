//! What the page says of values that were given and are not in use.

use mas_core::settings::Kind;

use crate::draft::Entry;
use crate::formats::text::listed;
use crate::session::Session;

/// A caveat names at most this many values, each by at most this many characters.
const MOST_NAMED: usize = 5;
const LONGEST_QUOTE: usize = 20;

/// Empty unless a value that was to pose the problem is refused.
pub(crate) fn caveat(session: &Session) -> String {
    let draft = &session.draft;
    let in_link = draft.refused_in_link().iter().map(|key| format!("the link's {}", quoted(key)));
    let in_fields = draft.refused(&session.settings).filter(|(_, refusal)| refusal.changes_problem);
    let values: Vec<String> =
        in_link.chain(in_fields.map(|(entry, _)| labelled(entry))).take(MOST_NAMED).collect();
    if values.is_empty() {
        return String::new();
    }
    format!("This is a different problem from the one asked for: {} could not be used.", listed(&values))
}

/// Names the parts of the method that the equation cannot take.
pub(crate) fn put_away(session: &Session) -> Option<String> {
    let mut names: Vec<String> = Vec::new();
    for entry in session.draft.put_away(&session.settings) {
        let name = choice_label(entry).map_or_else(|| labelled(entry), String::from);
        if !names.contains(&name) {
            names.push(name);
        }
    }
    // The latest to be put away comes first in the draft.
    names.reverse();
    let rest = match names.len() {
        0 => return None,
        1 => "It is put away, and comes back with an equation that can take it.",
        _ => "They are put away, and come back with an equation that can take them.",
    };
    Some(format!("{} cannot be used for this problem. {rest}", listed(&names)))
}

fn labelled(entry: &Entry) -> String {
    let key = entry.definition();
    let label = match entry.key.split_once('.') {
        Some((_, variable)) if key.is_of_typed_system() => format!("{} of {variable}", key.label),
        _ => key.label.into(),
    };
    format!("{label} {}", quoted(choice_label(entry).unwrap_or(&entry.text)))
}

fn choice_label(entry: &Entry) -> Option<&'static str> {
    let Kind::Choice(choices) = entry.definition().kind else { return None };
    choices.iter().find(|choice| choice.name == entry.text).map(|choice| choice.label)
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_QUOTE).collect();
    let ellipsis = if start.len() < text.len() { "…" } else { "" };
    format!("“{start}{ellipsis}”")
}
