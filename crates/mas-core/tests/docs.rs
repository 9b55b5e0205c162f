//! The docs' tables and links, against the code. `UPDATE_DOCS=1` rewrites the tables.

mod common;

use std::fs;
use std::path::Path;

use mas_core::settings::{KEYS, Key, Preset};

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");

/// The rows under `header` in docs/links.md must be `rows`.
fn check_table(text: &mut String, header: &str, rows: &str) {
    let rule = "|---".repeat(header.matches('|').count() - 1);
    let start = text.find(header).unwrap_or_else(|| panic!("no table starts with {header}"));
    let end = start + text[start..].find("\n\n").unwrap();
    let table = format!("{header}\n{rule}|{rows}");
    if std::env::var_os("UPDATE_DOCS").is_none() {
        assert_eq!(text[start..end], table, "run this test with UPDATE_DOCS=1");
    }
    text.replace_range(start..end, &table);
}

#[test]
fn the_key_reference_is_the_settings_table() {
    let path = Path::new(DOCS).join("links.md");
    let before = fs::read_to_string(&path).unwrap();
    let mut text = before.clone();
    let row = |key: &Key| {
        let meaning = format!("{} {}", key.help, key.link_note);
        let default = if key.default.is_empty() { "empty".into() } else { format!("`{}`", key.default) };
        format!("\n| `{}` | {} | {default} | {} |", key.name, key.allowed(), meaning.trim_end())
    };
    for (header, is_view) in
        [("| Key | Values | Default | Meaning |", false), ("| View key | Values | Default | Meaning |", true)]
    {
        let rows: String = KEYS.iter().filter(|key| key.is_view == is_view).map(row).collect();
        check_table(&mut text, header, &rows);
    }
    let preset = |preset: &Preset| {
        let keys: Vec<String> = preset.keys().map(|(key, value)| format!("`{key}={value}`")).collect();
        format!("\n| `{preset}` | {} |", keys.join(" "))
    };
    check_table(&mut text, "| Preset | Sets |", &Preset::ALL[1..].iter().map(preset).collect::<String>());
    if text != before {
        fs::write(path, text).unwrap();
    }
}

#[test]
fn every_link_in_the_docs_opens_without_a_warning() {
    let mut count = 0;
    for page in fs::read_dir(DOCS).unwrap().filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok())
    {
        // `#[` begins a Rust attribute, and `# ` a comment.
        for rest in page.split("`#").skip(1).filter(|rest| !rest.starts_with(['[', ' '])) {
            common::settings(rest.split('`').next().unwrap());
            count += 1;
        }
    }
    assert!(count > 30);
}
