//! Keeps the curves from before a change of the method, by turning the main runs into a further run.

use mas_core::Settings;
use mas_core::settings::{Change, Id, KEYS, Key, Meshes};

/// The key of exactly this name, with no run's number.
pub(crate) fn key_named(name: &str) -> Option<&'static Key> {
    KEYS.iter().find(|key| key.name == name)
}

/// The change that, made after setting `pairs`, keeps every curve that `settings` show. The main runs become a
/// further run if there is room, and the other further runs keep their methods.
pub(crate) fn keeping_curves(settings: &Settings, pairs: &[(&str, &str)]) -> Change {
    let mut kept_runs = settings.variants();
    let mut before = settings.clone();
    for (number, _) in &kept_runs {
        before.remove_variant(*number);
    }
    let mut after = before.clone();
    let mut changed_keys = set_all(&mut after, pairs);
    // A change of the problem leaves no curve to keep.
    if changed_keys.is_empty() || !changed_keys.iter().all(|id| id.key().is_of_method()) {
        return Change::new();
    }

    // A uniform run that stays as it is needs no copy.
    let uniform = with_meshes(&before, Meshes::Uniform);
    let changes_uniform_run = changed_keys.iter().any(|id| id.key().matters(&uniform));
    if !changes_uniform_run && before.meshes() == Meshes::Both {
        before = with_meshes(&before, Meshes::Adaptive);
        after = with_meshes(&after, Meshes::Adaptive);
        changed_keys.push(Id::meshes);
    }

    let is_kept_already = kept_runs.iter().any(|(_, own)| own.same_runs(&before));
    if !is_kept_already && let Some(number) = settings.free_variant() {
        kept_runs.push((number, before));
    }
    let mut change = Change::new();
    for (number, own) in &kept_runs {
        if own.same_runs(&after) {
            // The main runs are about to become this run.
            change = change.then(Change::removal(settings, *number));
            continue;
        }
        for &id in &changed_keys {
            change = change.then(Change::new().copy(id, own).for_run(*number));
        }
    }
    change
}

/// Sets the keys that affect the main runs, and returns those that change a curve.
fn set_all(settings: &mut Settings, pairs: &[(&str, &str)]) -> Vec<Id> {
    let before = settings.clone();
    let mut changed_keys = Vec::new();
    for &(name, value) in pairs {
        let Some(key) = key_named(name) else { continue };
        if key.is_view {
            continue;
        }
        // A value that cannot be used is reported when the session sets it.
        let _ = settings.set(name, value);
        let only_adds_mesh = key.id == Id::meshes && settings.meshes() == Meshes::Both;
        if settings.text(name) != before.text(name) && !only_adds_mesh {
            changed_keys.push(key.id);
        }
    }
    changed_keys
}

/// A copy of the settings that runs on these meshes.
pub(crate) fn with_meshes(settings: &Settings, meshes: Meshes) -> Settings {
    let mut changed = settings.clone();
    // No constraint involves the meshes, so there is no warning to pass on.
    let _ = changed.set_meshes(meshes);
    changed
}
