//! Transport's speed has one field, and two keys: one for a number, and one for a formula in x.

use mas_core::Settings;
use mas_core::settings::Id;

fn number_key() -> &'static str {
    Id::transport_speed.key().name
}

fn formula_key() -> &'static str {
    Id::speed_formula.key().name
}

/// The keys that a text for `key` sets, with what each gets.
pub(super) fn split<'a>(settings: &Settings, key: &'a str, text: &'a str) -> Vec<(&'a str, &'a str)> {
    if key != number_key() {
        return vec![(key, text)];
    }
    let is_number = Settings::default().with(key, text).is_ok();
    let has_formula = settings.speed_formula().is_some();
    if is_number && has_formula {
        vec![(key, text), (formula_key(), "none")]
    } else if !is_number && (has_formula || text.contains(['x', 'X'])) {
        vec![(formula_key(), text)]
    } else {
        vec![(key, text)]
    }
}

/// The key of the field that shows a key's text.
pub(crate) fn field_of(key: &str) -> &str {
    if key == formula_key() { number_key() } else { key }
}
