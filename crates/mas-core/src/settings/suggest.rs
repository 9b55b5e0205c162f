//! Suggests the key that was meant by a name that is no key.

use strsim::osa_distance;

use super::{KEYS, Key};
use crate::choice::normalize_name;

/// The key that has `typed` as its label or as another usual name. Failing that, the one whose name is the
/// fewest typing errors away, by the optimal string alignment distance.
pub(super) fn suggest_key(typed: &str) -> Option<&'static Key> {
    let typed = normalize_name(typed);
    if typed.is_empty() {
        return None;
    }
    let is_known_as =
        |key: &&Key| typed == normalize_name(key.label) || key.other_names.contains(&typed.as_str());
    if let Some(key) = KEYS.iter().find(is_known_as) {
        return Some(key);
    }
    let distance = |key: &&Key| osa_distance(&typed, key.name);
    KEYS.iter().filter(|key| distance(key) <= max_typing_errors(&typed, key.name)).min_by_key(distance)
}

/// Any two short names are only an error or two apart, so those must match more closely.
fn max_typing_errors(typed: &str, name: &str) -> usize {
    match typed.len().min(name.len()) {
        0..3 => 0,
        3..7 => 1,
        _ => 2,
    }
}
