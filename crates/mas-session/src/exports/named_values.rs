//! Named values, for their controls, and the question about a name that has no value yet.

use mas_core::Settings;
use serde::Serialize;
use tsify::Tsify;

use crate::session::Session;

/// What a letter in a scheme may stand for, each with the formula that says so.
const MEANINGS_IN_SCHEMES: [(&str, &str); 5] = [
    ("The speed a", "a"),
    ("Δt/Δx", "dt/dx"),
    ("The Courant number aΔt/Δx", "a*dt/dx"),
    ("Δt", "dt"),
    ("Δx", "dx"),
];
const A_NUMBER: (&str, &str) = ("A number, with a slider", "1");
/// A system's flux often names a pressure or an area, whose formula is then typed over the 1.
const A_NUMBER_OR_FORMULA: (&str, &str) = ("A number or a formula", "1");

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct NamedValue {
    pub name: String,
    pub text: String,
    /// Whether any formula uses it.
    pub is_used: bool,
}

pub(super) fn named_values(settings: &Settings) -> Vec<NamedValue> {
    let describe =
        |(name, text): (String, String)| NamedValue { is_used: settings.uses_name(&name), name, text };
    settings.named_values().into_iter().map(describe).collect()
}

/// Asks what a name in a formula stands for.
#[derive(Debug, Serialize, Tsify)]
pub struct Question {
    pub name: String,
    pub answers: Vec<Answer>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct Answer {
    pub label: &'static str,
    /// The value that it gives the name.
    pub text: &'static str,
}

/// The question that must be answered before `text` can be the formula of `key`, if there is one.
pub fn question(session: &Session, key: &str, text: &str) -> Option<Question> {
    let settings = session.draft.reading_settings(&session.settings);
    let name = settings.unknown_name(key, text)?;
    let is_scheme = mas_core::settings::Key::named(key)?.is_typed_scheme();
    let own_value = if settings.is_typed_system() { A_NUMBER_OR_FORMULA } else { A_NUMBER };
    let meanings = MEANINGS_IN_SCHEMES.into_iter().filter(|_| is_scheme).chain([own_value]);
    Some(Question { name, answers: meanings.map(|(label, text)| Answer { label, text }).collect() })
}
