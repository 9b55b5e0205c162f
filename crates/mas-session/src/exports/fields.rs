//! What a field shows, where that is more than its key's value.

use std::collections::BTreeMap;

use mas_core::settings::{Id, Key, Kind};
use serde::Serialize;
use tsify::Tsify;

use crate::draft::field_of;
use crate::session::Session;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct FieldState {
    /// The key's name in a link, such as `n` or `n.2`.
    pub key: String,
    pub text: String,
    /// Why the runs do not use this text. Empty if they do.
    pub error: String,
    /// Says that a number was read from a text that may have meant another.
    pub doubts: String,
}

pub fn fields(session: &Session) -> Vec<FieldState> {
    let settings = &session.settings;
    let mut fields = BTreeMap::new();
    let mut show = |key: &str, text: &str, error: &str, doubts: &str| {
        let key = field_of(key);
        let state =
            FieldState { key: key.into(), text: text.into(), error: error.into(), doubts: doubts.into() };
        fields.insert(key.to_owned(), state);
    };

    // A named law's flux is there to be edited. A speed that varies has none.
    let speed = settings.speed_formula();
    if settings.flux_formula().is_none() && speed.is_none() && !settings.equation().is_system() {
        show(Id::flux_formula.key().name, session.problem().flux_formula(), "", "");
    }
    // So is the flux that a custom scheme starts with.
    if settings.numerical_flux().is_none() && settings.uses_typed_flux() {
        show(Id::numerical_flux.key().name, &settings.typed_flux(), "", "");
    }
    let is_number = |key: &str| Key::named(key).is_some_and(|key| matches!(key.kind, Kind::Number(_)));
    for (key, text) in session.draft.typed().filter(|(key, _)| is_number(key) && settings.key_matters(key)) {
        let Some((_, doubts)) = settings.reading(key, text) else { continue };
        let doubts: Vec<&str> = doubts.iter().map(|doubt| doubt.message.as_str()).collect();
        if !doubts.is_empty() {
            show(key, &settings.text(key).unwrap_or_default(), "", &doubts.join(" "));
        }
    }
    if let Some(text) = speed {
        let key = Id::speed_formula.key().name;
        let doubts = settings.reading(key, &text).map_or(Vec::new(), |(_, doubts)| doubts);
        show(key, &text, "", &Vec::from_iter(doubts.into_iter().map(|doubt| doubt.message)).join(" "));
    }
    // A link keeps an update line with round brackets, which would look odd to whoever pasted it.
    let stencil = Id::stencil.key().name;
    if let Some((_, text)) =
        session.draft.typed().find(|(key, _)| *key == stencil && settings.stencil().is_some())
    {
        show(stencil, text, "", "");
    }
    // A link keeps a typed system's formulas in lower case, and its names with semicolons.
    if settings.is_typed_system() {
        show(Id::variable_names.key().name, &settings.variable_names().join(", "), "", "");
    }
    for (key, text) in settings.system_formulas() {
        let typed = session.draft.typed().find(|(typed_key, _)| *typed_key == key);
        show(&key, typed.map_or(&text, |(_, typed)| typed), "", "");
    }
    for entry in session.draft.held_back() {
        show(&entry.key, &entry.text, "", "");
    }
    for (entry, refusal) in session.draft.refused(settings) {
        show(&entry.key, &entry.text, &refusal.message, "");
    }
    fields.into_values().collect()
}
