//! The keys that make, change and remove further runs, written as `a=1&b=2`.

use mas_core::Settings;
use mas_core::settings::{KEYS, Meshes};

pub(crate) fn pairs(keys: &str) -> Vec<(&str, &str)> {
    keys.split('&').filter_map(|pair| pair.split_once('=')).collect()
}

/// `scheme` for the main runs, and `scheme.2` for run 2.
fn numbered(key: &str, run: usize) -> String {
    if run > 1 { format!("{key}.{run}") } else { key.into() }
}

fn add(keys: &mut String, key: &str, run: usize, value: &str) {
    if !keys.is_empty() {
        keys.push('&');
    }
    *keys += &format!("{}={value}", numbered(key, run));
}

/// The same keys, for one run.
pub(crate) fn for_run(keys: &str, run: usize) -> String {
    let mut own = String::new();
    for (key, value) in pairs(keys) {
        add(&mut own, key, run, value);
    }
    own
}

/// The keys that take a further run away.
pub(crate) fn removal(settings: &Settings, run: usize) -> String {
    let mut keys = String::new();
    for key in KEYS {
        if settings.text(&numbered(key.name, run)).is_some_and(|value| value != "same") {
            add(&mut keys, key.name, run, "same");
        }
    }
    keys
}

/// `keys`, and with them those that keep every curve shown: the main runs become a further one, if there is
/// room. A change of the problem leaves no curve to keep.
pub(crate) fn keeping(settings: &Settings, keys: &str) -> String {
    let (mut all, mut kept) = (String::from(keys), settings.variants());
    let mut before = settings.clone();
    for (run, _) in &kept {
        before.remove_variant(*run);
    }
    let (mut after, mut uniform) = (before.clone(), before.clone());
    let _ = uniform.set("mesh", "uniform");
    let (mut changed, mut changes_uniform) = (Vec::new(), false);
    for (name, value) in pairs(keys) {
        let Some(key) = KEYS.iter().find(|key| key.name == name && !key.is_view) else { continue };
        let is_method = name != "preset" && settings.text(&numbered(name, 2)).is_some();
        // A value that cannot be used is reported when it is set.
        let _ = after.set(name, value);
        if after.text(name) == before.text(name) || (name, value) == ("mesh", "both") {
            continue;
        } else if !is_method {
            return all;
        }
        changed.push(name);
        changes_uniform |= key.matters(&uniform);
    }
    if changed.is_empty() {
        return all;
    }
    // A uniform run that stays as it is needs no copy.
    if !changes_uniform && before.meshes() == Meshes::Both {
        let _ = (before.set("mesh", "adaptive"), after.set("mesh", "adaptive"));
        changed.push("mesh");
    }
    if let Some(run) = settings.free_variant()
        && !kept.iter().any(|(_, own)| own.same_runs(&before))
    {
        kept.push((run, before));
    }
    for (run, own) in &kept {
        if own.same_runs(&after) {
            all = all + "&" + &removal(settings, *run);
            continue;
        }
        for name in &changed {
            add(&mut all, name, *run, &own.text(name).unwrap_or_default());
        }
    }
    all
}
